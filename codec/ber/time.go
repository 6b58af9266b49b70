package ber

import (
	"fmt"
	"strings"
	"time"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// timestamp is a UTCTime or GeneralizedTime as it is written. A time.Time cannot hold all that
// these allow: hour 24, a leap second, a fraction of an hour or a minute, or local time.
type timestamp struct {
	year, month, day, hour, minute, second int
	// fields counts which of hour, minute and second are there. A fraction is of the last of them.
	fields   int
	fraction string // with its dot or comma
	zone     string // "Z", an offset, or "" for local time
	offset   int    // minutes east of UTC
}

// parseTime parses a UTCTime or a GeneralizedTime (X.680 47 and 46). problem says what is wrong, or is "".
func parseTime(text string, utc bool) (t timestamp, problem string) {
	digits := scan.Skip(text, 0, scan.Digit)
	pair := func(i int) int { return int(text[i]-'0')*10 + int(text[i+1]-'0') }
	yearDigits := 4
	if utc {
		yearDigits = 2
	}
	t.fields = (digits - yearDigits - 4) / 2
	switch {
	case utc && digits != 10 && digits != 12:
		return t, "it must start with the digits YYMMDDhhmm, with or without seconds"
	case digits%2 != 0 || t.fields < 1 || t.fields > 3:
		return t, "it must start with the digits YYYYMMDDhh, with or without minutes and seconds"
	case !utc:
		t.year = pair(0)*100 + pair(2)
	case pair(0) >= 50: // RFC 5280 4.1.2.5.1
		t.year = 1900 + pair(0)
	default:
		t.year = 2000 + pair(0)
	}
	t.month, t.day, t.hour = pair(yearDigits), pair(yearDigits+2), pair(yearDigits+4)
	if t.fields > 1 {
		t.minute = pair(yearDigits + 6)
	}
	if t.fields > 2 {
		t.second = pair(yearDigits + 8)
	}
	end := digits
	if !utc && end+1 < len(text) && (text[end] == '.' || text[end] == ',') && scan.Is(text[end+1], scan.Digit) {
		end = scan.Skip(text, end+1, scan.Digit)
	}
	t.fraction, t.zone = text[digits:end], text[end:]

	switch size := len(t.zone); {
	case t.zone == "Z" || size == 0 && !utc:
	case (size == 5 || size == 3 && !utc) && (t.zone[0] == '+' || t.zone[0] == '-') && scan.All(t.zone[1:], scan.Digit):
		minutes := 0
		if size == 5 {
			minutes = pair(end + 3)
		}
		if pair(end+1) > 23 || minutes > 59 {
			return t, "its offset from UTC is out of range"
		}
		if t.offset = pair(end+1)*60 + minutes; t.zone[0] == '-' {
			t.offset = -t.offset
		}
	default:
		return t, "it must end in Z, +hhmm or -hhmm"
	}
	return t, t.rangeProblem(utc)
}

func (t *timestamp) rangeProblem(utc bool) string {
	switch {
	case t.month < 1 || t.month > 12:
		return "its month is not 01 to 12"
	case t.day < 1 || t.day > daysIn(t.year, t.month):
		return "its month has no such day"
	case t.hour > 24 || t.hour == 24 && (t.minute > 0 || t.second > 0 || strings.Trim(t.fraction, ".,0") != ""):
		return "its hour is not 00 to 23"
	case t.minute > 59:
		return "its minute is not 00 to 59"
	case t.second > 60 || t.second == 60 && utc: // Only ISO 8601, and so GeneralizedTime, has leap seconds.
		return "its second is not 00 to 59"
	}
	return ""
}

// daysIn returns the length of a month. With time.Date, indexing certificates in wasm takes a tenth longer.
func daysIn(year, month int) int {
	if month == 2 && year%4 == 0 && (year%100 != 0 || year%400 == 0) {
		return 29
	}
	return int([...]uint8{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}[month-1])
}

func (t *timestamp) isDER() bool {
	return t.fields == 3 && t.zone == "Z" && t.hour < 24 && (t.fraction == "" || t.fraction[0] == '.' && t.fraction[len(t.fraction)-1] != '0')
}

func (p *parser) checkTime(n *node, number uint8, text []byte, start int) {
	invalid, nonDER := badGeneralTime, nonDERGeneralTime
	if number == TagUTCTime {
		invalid, nonDER = badUTCTime, nonDERUTCTime
	}
	if t, problem := parseTime(scan.String(text), number == TagUTCTime); problem != "" {
		p.reportContents(n, invalid, start, len(text), problem)
	} else if !t.isDER() {
		p.reportContents(n, nonDER, start, len(text))
	}
}

func (t *timestamp) String() string {
	text := make([]byte, 0, len("2006-01-02 15:04:05 UTC+07:00"))
	text = appendPair(appendPair(text, t.year/100), t.year%100)
	text = appendPair(append(text, '-'), t.month)
	text = appendPair(append(text, '-'), t.day)
	text = appendPair(append(text, ' '), t.hour)
	if t.fields > 1 {
		text = appendPair(append(text, ':'), t.minute)
	}
	if t.fields > 2 {
		text = appendPair(append(text, ':'), t.second)
	}
	if t.fraction != "" {
		text = append(append(text, '.'), t.fraction[1:]...)
	}
	zone := " UTC"
	if t.zone == "" {
		zone = " local time"
	} else if t.zone != "Z" {
		zone += t.zone[:3] + ":" + (t.zone + "00")[3:5]
	}
	return string(append(text, zone...))
}

// appendPair appends a number below 100 as two digits.
func appendPair(text []byte, number int) []byte {
	return append(text, '0'+byte(number/10), '0'+byte(number%10))
}

// toUTC returns the minute in UTC, with the second and the digits of its fraction apart so that a leap second survives.
func (t *timestamp) toUTC() (minute time.Time, second int, fraction string) {
	digits := []byte(t.fraction[min(1, len(t.fraction)):])
	clock := [...]int{t.hour, t.minute, t.second}
	for field := t.fields; field < len(clock); field++ {
		// Multiply the decimal fraction by 60, digit by digit to stay exact. The carry is the next field.
		for i := len(digits) - 1; i >= 0; i-- {
			product := int(digits[i]-'0')*60 + clock[field]
			digits[i], clock[field] = '0'+byte(product%10), product/10
		}
	}
	minute = time.Date(t.year, time.Month(t.month), t.day, clock[0], clock[1]-t.offset, 0, 0, time.UTC)
	return minute, clock[2], strings.TrimRight(string(digits), "0")
}

// canonicalTime returns the DER contents for a valid time, or why there are none.
func canonicalTime(text []byte, utc bool) (der []byte, problem string) {
	t, _ := parseTime(scan.String(text), utc)
	if t.zone == "" {
		return nil, "it is in local time, and DER needs UTC"
	}
	minute, second, fraction := t.toUTC()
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
	t, problem := parseTime(string(e.Joined()), tag.Is(TagUTCTime))
	if !tag.Is(TagUTCTime) && !tag.Is(TagGeneralizedTime) || problem != "" || t.zone == "" {
		return time.Time{}, diag.BytesErrorf("bad-time", e.Offset(), len(e.Raw()), "this is not a time with a time zone")
	}
	minute, second, fraction := t.toUTC()
	rest, err := time.ParseDuration(fmt.Sprintf("%d.%.9s0s", second, fraction))
	return minute.Add(rest), err
}
