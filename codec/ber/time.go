package ber

import (
	"fmt"
	"strings"
	"time"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// moment is a UTCTime or GeneralizedTime as it is written.
type moment struct {
	year, month, day, hour, minute, second int
	// fields counts which of hour, minute and second are there. A fraction is of the last of them.
	fields   int
	fraction string // with its dot or comma
	zone     string // "Z", an offset, or "" for local time
	offset   int    // minutes east of UTC
}

// parseTime reads X.680 46 and 47. It names the fault if there is one.
func parseTime(text string, utc bool) (m moment, fault string) {
	digits := scan.Skip(text, 0, scan.Digit)
	pair := func(i int) int { return int(text[i]-'0')*10 + int(text[i+1]-'0') }
	yearDigits := 4
	if utc {
		yearDigits = 2
	}
	m.fields = (digits - yearDigits - 4) / 2
	switch {
	case utc && digits != 10 && digits != 12:
		return m, "it must start with the digits YYMMDDhhmm, with or without seconds"
	case digits%2 != 0 || m.fields < 1 || m.fields > 3:
		return m, "it must start with the digits YYYYMMDDhh, with or without minutes and seconds"
	case !utc:
		m.year = pair(0)*100 + pair(2)
	case pair(0) >= 50: // RFC 5280 4.1.2.5.1
		m.year = 1900 + pair(0)
	default:
		m.year = 2000 + pair(0)
	}
	m.month, m.day, m.hour = pair(yearDigits), pair(yearDigits+2), pair(yearDigits+4)
	if m.fields > 1 {
		m.minute = pair(yearDigits + 6)
	}
	if m.fields > 2 {
		m.second = pair(yearDigits + 8)
	}
	end := digits
	if !utc && end+1 < len(text) && (text[end] == '.' || text[end] == ',') && scan.Is(text[end+1], scan.Digit) {
		end = scan.Skip(text, end+1, scan.Digit)
	}
	m.fraction, m.zone = text[digits:end], text[end:]

	switch size := len(m.zone); {
	case m.zone == "Z" || size == 0 && !utc:
	case (size == 5 || size == 3 && !utc) && (m.zone[0] == '+' || m.zone[0] == '-') && scan.All(m.zone[1:], scan.Digit):
		minutes := 0
		if size == 5 {
			minutes = pair(end + 3)
		}
		if pair(end+1) > 23 || minutes > 59 {
			return m, "its offset from UTC is out of range"
		}
		if m.offset = pair(end+1)*60 + minutes; m.zone[0] == '-' {
			m.offset = -m.offset
		}
	default:
		return m, "it must end in Z, +hhmm or -hhmm"
	}
	return m, m.rangeFault(utc)
}

func (m *moment) rangeFault(utc bool) string {
	switch {
	case m.month < 1 || m.month > 12:
		return "its month is not 01 to 12"
	case m.day < 1 || m.day > daysIn(m.year, m.month):
		return "its month has no such day"
	case m.hour > 24 || m.hour == 24 && (m.minute > 0 || m.second > 0 || strings.Trim(m.fraction, ".,0") != ""):
		return "its hour is not 00 to 23"
	case m.minute > 59:
		return "its minute is not 00 to 59"
	case m.second > 60 || m.second == 60 && utc: // Only ISO 8601, and so GeneralizedTime, has leap seconds.
		return "its second is not 00 to 59"
	}
	return ""
}

func daysIn(year, month int) int {
	if month == 2 && year%4 == 0 && (year%100 != 0 || year%400 == 0) {
		return 29
	}
	return int([...]uint8{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}[month-1])
}

func (m *moment) isDER() bool {
	return m.fields == 3 && m.zone == "Z" && m.hour < 24 && (m.fraction == "" || m.fraction[0] == '.' && m.fraction[len(m.fraction)-1] != '0')
}

func (p *parser) checkTime(n *node, number uint8, text []byte, start int) {
	utc := number == TagUTCTime
	switch m, fault := parseTime(scan.String(text), utc); {
	case fault != "" && utc:
		p.reportIn(n, badUTCTime, start, len(text), fault)
	case fault != "":
		p.reportIn(n, badGeneralTime, start, len(text), fault)
	case m.isDER():
	case utc:
		p.reportIn(n, looseUTCTime, start, len(text))
	default:
		p.reportIn(n, looseGeneral, start, len(text))
	}
}

func (m *moment) String() string {
	text := make([]byte, 0, len("2006-01-02 15:04:05 UTC+07:00"))
	text = appendPair(appendPair(text, m.year/100), m.year%100)
	text = appendPair(append(text, '-'), m.month)
	text = appendPair(append(text, '-'), m.day)
	text = appendPair(append(text, ' '), m.hour)
	if m.fields > 1 {
		text = appendPair(append(text, ':'), m.minute)
	}
	if m.fields > 2 {
		text = appendPair(append(text, ':'), m.second)
	}
	if m.fraction != "" {
		text = append(append(text, '.'), m.fraction[1:]...)
	}
	zone := " UTC"
	if m.zone == "" {
		zone = " local time"
	} else if m.zone != "Z" {
		zone += m.zone[:3] + ":" + (m.zone + "00")[3:5]
	}
	return string(append(text, zone...))
}

// appendPair appends a number below 100 as two digits.
func appendPair(text []byte, number int) []byte {
	return append(text, '0'+byte(number/10), '0'+byte(number%10))
}

// toUTC returns the minute in UTC, with the second and the digits of its fraction apart so that a leap second survives.
func (m *moment) toUTC() (minute time.Time, second int, fraction string) {
	digits := []byte(m.fraction[min(1, len(m.fraction)):])
	clock := [...]int{m.hour, m.minute, m.second}
	for field := m.fields; field < len(clock); field++ {
		// Sixty times a fraction of an hour or a minute, exactly: the carry is the next field.
		for i := len(digits) - 1; i >= 0; i-- {
			product := int(digits[i]-'0')*60 + clock[field]
			digits[i], clock[field] = '0'+byte(product%10), product/10
		}
	}
	minute = time.Date(m.year, time.Month(m.month), m.day, clock[0], clock[1]-m.offset, 0, 0, time.UTC)
	return minute, clock[2], strings.TrimRight(string(digits), "0")
}

// canonicalTime returns the DER contents for a valid time, or why there are none.
func canonicalTime(text []byte, utc bool) (der []byte, fault string) {
	m, _ := parseTime(scan.String(text), utc)
	if m.zone == "" {
		return nil, "it is in local time, and DER needs UTC"
	}
	minute, second, fraction := m.toUTC()
	year, month, day := minute.Date()
	if utc && (year < 1950 || year > 2049) || year < 0 || year > 9999 {
		return nil, "in UTC it falls in a year that this type cannot hold"
	}
	if fraction != "" {
		fraction = "." + fraction
	}
	der = fmt.Appendf(nil, "%04d%02d%02d%02d%02d%02d%sZ", year, int(month), day, minute.Hour(), minute.Minute(), second, fraction)
	if utc {
		der = der[2:]
	}
	return der, ""
}

// Time returns the instant of a UTCTime or GeneralizedTime, in UTC. Local time is an error.
func (e Element) Time() (time.Time, error) {
	tag := e.Tag()
	m, fault := parseTime(string(e.Joined()), tag.Is(TagUTCTime))
	if !tag.Is(TagUTCTime) && !tag.Is(TagGeneralizedTime) || fault != "" || m.zone == "" {
		return time.Time{}, diag.BytesErrorf("bad-time", e.Offset(), len(e.Raw()), "this is not a time with a time zone")
	}
	minute, second, fraction := m.toUTC()
	rest, err := time.ParseDuration(fmt.Sprintf("%d.%.9s0s", second, fraction))
	return minute.Add(rest), err
}
