package ber

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

const notADuration = "it must be numbers with the units Y, M, D and after a T with H, M, S, in that order, or W alone"

// unitNames has the names of the units in each part of a duration, by their letters in order.
var unitNames = map[string][]string{"W": {"week"}, "YMD": {"year", "month", "day"}, "HMS": {"hour", "minute", "second"}}

// parseDuration reads what follows the P of a duration. It returns the DER form and a description such as "1 year 2 months".
func parseDuration(text string) (der, description, problem string) {
	date, clock, hasClock := strings.Cut(strings.ReplaceAll(text, ",", "."), "T")
	switch {
	case scan.Has(text, 0, "P"):
		return "", "", "it has a P too many: DURATION is encoded without its P"
	case text == "" || hasClock && clock == "":
		return "", "", notADuration
	}
	units := "YMD"
	if !hasClock && strings.HasSuffix(date, "W") {
		units = "W"
	}
	der, description, problem = parseAmounts(date, units, !hasClock)
	if hasClock && problem == "" {
		clockDER, clockDescription, clockProblem := parseAmounts(clock, "HMS", true)
		der, description, problem = der+"T"+clockDER, description+clockDescription, clockProblem
	}
	return der, strings.TrimPrefix(description, " "), problem
}

// parseAmounts reads numbers with their units. DER drops each zero but the last of the duration (X.690 11.9.1 d).
func parseAmounts(text, units string, endsDuration bool) (der, description, problem string) {
	for next := 0; text != ""; {
		size := scan.Skip(text, 0, scan.Digit|scan.Dot)
		if size == len(text) {
			return "", "", notADuration
		}
		amount, unit := text[:size], strings.IndexByte(units, text[size])
		whole, fraction, hasFraction := strings.Cut(amount, ".")
		isLast := endsDuration && size+1 == len(text)
		switch {
		case unit < next || whole == "" || hasFraction && !scan.All(fraction, scan.Digit):
			return "", "", notADuration
		case len(whole) > 1 && whole[0] == '0':
			return "", "", "a number has a leading zero"
		case hasFraction && !isLast:
			return "", "", "only its last number may have a fraction"
		}
		if amount != "0" || isLast {
			der += text[:size+1]
			description += " " + amount + " " + unitNames[units][unit]
			if amount != "1" {
				description += "s"
			}
		}
		text, next = text[size+1:], unit+1
	}
	return der, description, ""
}
