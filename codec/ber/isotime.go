package ber

import (
	"slices"
	"strconv"
	"strings"

	"oidlab/codec/internal/text/scan"
)

// The time types of X.680 38. TIME is encoded as ISO 8601's extended format. DATE, TIME-OF-DAY and DATE-TIME
// drop its hyphens, colons and T, and DURATION drops its P (X.690 8.26).

const firstGregorianYear = 1582

// parseISOTime returns the DER contents of a time type, or says what is wrong with text.
func parseISOTime(number uint64, text string) (der, problem string) {
	switch number {
	case TagTime:
		return parseTimeValue(text)
	case TagDuration:
		der, _, problem = parseDuration(text)
		return der, problem
	}
	_, problem = addSeparators(number, text)
	return text, problem
}

// addSeparators checks a DATE, TIME-OF-DAY or DATE-TIME, and returns it with its separators put back.
func addSeparators(number uint64, digits string) (text, problem string) {
	layout := "YYYYMMDDhhmmss"
	switch number {
	case TagDate:
		layout = "YYYYMMDD"
	case TagTimeOfDay:
		layout = "hhmmss"
	}
	if len(digits) != len(layout) || !scan.All(digits, scan.Digit) {
		return "", "it is encoded as the digits " + layout + " and nothing else"
	}
	if number != TagTimeOfDay {
		if decimal(digits[:4]) < firstGregorianYear {
			return "", "its year is before 1582"
		}
		text, digits = digits[:4]+"-"+digits[4:6]+"-"+digits[6:8], digits[8:]
	}
	if number != TagDate {
		text = strings.TrimPrefix(text+"T"+digits[:2]+":"+digits[2:4]+":"+digits[4:], "T")
	}
	_, _, problem = parseTimePoint(text)
	return text, problem
}

// parseTimeValue reads a TIME: a point, a duration, an interval of two of these, or an interval that recurs.
func parseTimeValue(text string) (der, problem string) {
	if scan.Has(text, 0, "R") {
		count := scan.Skip(text, 1, scan.Digit)
		if !scan.Has(text, count, "/") || !strings.ContainsAny(text[count+1:], "/P") {
			return "", "a recurrence is R, an optional count, a slash and an interval"
		}
		der, text = text[:count+1], text[count+1:]
	}
	startText, endText, isInterval := strings.Cut(text, "/")
	start, startZone, problem := parseIntervalBound(startText)
	if !isInterval || problem != "" {
		return der + start + startZone, problem
	}
	end, endZone, problem := parseIntervalBound(endText)
	if scan.Has(start, 0, "P") && scan.Has(end, 0, "P") {
		return "", "an interval cannot be two durations"
	}
	if endZone == startZone && endZone != "Z" {
		endZone = "" // X.690 11.9.1 c
	}
	return der + start + startZone + "/" + end + endZone, problem
}

func parseIntervalBound(text string) (der, zone, problem string) {
	if duration, ok := strings.CutPrefix(text, "P"); ok {
		der, _, problem = parseDuration(duration)
		return "P" + der, "", problem
	}
	return parseTimePoint(text)
}

// parseTimePoint reads a date, a time of day or both. It returns the DER form with the time zone apart.
func parseTimePoint(text string) (der, zone, problem string) {
	date, clock, hasBoth := strings.Cut(text, "T")
	if !hasBoth && scan.Skip(text, 0, scan.Digit) == len("hh") && !strings.HasSuffix(text, "C") {
		return parseClock(text)
	}
	if problem = dateProblem(date); problem != "" || !hasBoth {
		return date, "", problem
	}
	der, zone, problem = parseClock(clock)
	return date + "T" + der, zone, problem
}

func dateProblem(date string) string {
	const notADate = "it must be as ISO 8601 writes it with separators, such as 2012-12-21, 23:59:00Z or P1Y"
	unsigned := date
	if scan.Has(date, 0, "+") || scan.Has(date, 0, "-") {
		unsigned = date[1:]
	}
	digits := scan.Skip(unsigned, 0, scan.Digit)
	rest, wanted := unsigned[digits:], len("YYYY")
	if rest == "C" { // a century
		rest, wanted = "", len("YY")
	}
	if digits < wanted || digits > wanted && unsigned == date {
		return notADate
	}
	// The last four digits decide a leap year.
	t := timestamp{year: decimal(unsigned[digits-wanted : digits]), month: 1, day: 1}
	switch layoutOf(rest) {
	case "":
	case "-00":
		t.month = decimal(rest[1:])
	case "-00-00":
		t.month, t.day = decimal(rest[1:3]), decimal(rest[4:])
	case "-000":
		const daysOutsideFebruary = 337
		if day := decimal(rest[1:]); day < 1 || day > daysOutsideFebruary+daysIn(t.year, 2) {
			return "its year has no such day"
		}
	case "-W00", "-W00-0":
		week, day := decimal(rest[2:4]), rest[4:]
		if week < 1 || week > 53 || day == "-0" || day > "-7" {
			return "its week is not 01 to 53, or its day not 1 to 7"
		}
	default:
		return notADate
	}
	return t.rangeProblem(false)
}

func parseClock(text string) (der, zone, problem string) {
	end := strings.IndexAny(text+"Z", "Z+-")
	der, zone = strings.Replace(text[:end], ",", ".", 1), text[end:]
	clock, fraction, hasFraction := strings.Cut(der, ".")
	isClock := slices.Contains([]string{"00", "00:00", "00:00:00"}, layoutOf(clock))
	if !isClock || hasFraction && !scan.All(fraction, scan.Digit) {
		return "", "", "its time of day must be hh, hh:mm or hh:mm:ss, with an optional fraction"
	}
	clock += ":00:00"
	t := timestamp{month: 1, day: 1, fraction: fraction}
	t.hour, t.minute, t.second = decimal(clock[:2]), decimal(clock[3:5]), decimal(clock[6:8])
	if zone == "" || zone == "Z" {
		return der, zone, t.rangeProblem(false)
	}
	zone = zone[:1] + canonicalOffset(zone[1:])
	if len(zone) == 1 || zone[0] == 'Z' {
		return "", "", "its time zone must be Z, or a sign and hh or hh:mm"
	}
	return der, zone, t.rangeProblem(false)
}

// canonicalOffset returns hh or hh:mm without minutes of zero (X.690 11.9.1 b), or "" if offset is neither.
func canonicalOffset(offset string) string {
	if layoutOf(offset) == "00" {
		offset += ":00"
	}
	if layoutOf(offset) != "00:00" || decimal(offset[:2]) > 23 || decimal(offset[3:]) > 59 {
		return ""
	}
	return strings.TrimSuffix(offset, ":00")
}

// layoutOf returns text with 0 for each digit, such as "00:00" for "23:59".
func layoutOf(text string) string {
	return strings.Map(func(r rune) rune {
		if r >= '0' && r <= '9' {
			return '0'
		}
		return r
	}, text)
}

// decimal converts a few digits that the caller has checked.
func decimal(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// isoTimeValue shows a valid time as ASN.1 writes it.
func isoTimeValue(number uint64, contents string) (Value, bool) {
	switch number {
	case TagTime:
		_, problem := parseTimeValue(contents)
		return Value{Text: contents}, problem == ""
	case TagDuration:
		_, description, problem := parseDuration(contents)
		return Value{Text: "P" + contents, Note: description}, problem == ""
	}
	text, problem := addSeparators(number, contents)
	if number != TagDate {
		text = strings.Replace(text, "T", " ", 1) + " local time"
	}
	return Value{Text: text}, problem == ""
}
