package ber

import (
	"bytes"
	"math"
	"math/bits"
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// realNumber is a REAL in its DER form (X.690 8.5 and 11.3).
type realNumber struct {
	// der is nil if the exponent is too large for the form.
	der []byte
	// The parts of a binary REAL: the value is mantissa × 2^exponent.
	mantissa, exponent []byte
}

const (
	realBinary   = 0x80
	realNegative = 0x40
	realNR3      = 3
)

var specialReals = [...]string{"PLUS-INFINITY", "MINUS-INFINITY", "NOT-A-NUMBER", "-0"}

// parseReal returns the value, and the rule that contents break if there is one.
func parseReal(contents []byte) (r realNumber, broken *rule) {
	loose := looseBinaryReal
	switch {
	case len(contents) == 0:
		return realNumber{der: []byte{}}, nil
	case contents[0]&realBinary != 0:
		r, broken = parseBinaryReal(contents)
	case contents[0]&0x40 == 0:
		r, broken = parseDecimalReal(contents[0], scan.String(contents[1:]))
		loose = looseDecimal
	case len(contents) > 1 || int(contents[0]-0x40) >= len(specialReals):
		return r, realSpecial
	default:
		r.der = contents
	}
	if broken == nil && !bytes.Equal(r.der, contents) {
		broken = loose
	}
	return r, broken
}

func parseBinaryReal(contents []byte) (r realNumber, broken *rule) {
	first, rest := contents[0], contents[1:]
	bitsPerDigit, scale, size := [...]int{1, 3, 4, 0}[first>>4&3], int(first>>2&3), int(first&3)+1
	if size == 4 && len(rest) > 0 {
		size, rest = int(rest[0]), rest[1:]
	}
	switch {
	case bitsPerDigit == 0:
		return r, realBase
	case size == 0 || len(rest) < size:
		return r, realShort
	case len(rest) == size:
		return r, realNoMantissa
	case first&3 == 3 && isPadded(rest[:size]):
		return r, realPadded
	}
	padded := bytes.TrimLeft(rest[size:], "\x00")
	mantissa := bytes.TrimRight(padded, "\x00")
	if len(mantissa) == 0 {
		return r, zeroRule(first&realNegative != 0)
	}
	shift := bits.TrailingZeros8(mantissa[len(mantissa)-1])
	r.mantissa = bytes.TrimLeft(shiftRight(mantissa, shift), "\x00")
	r.exponent = multiplyAdd(rest[:size], bitsPerDigit, scale+shift+8*(len(padded)-len(mantissa)))

	header := []byte{realBinary | first&realNegative | byte(min(len(r.exponent)-1, 3))}
	if len(r.exponent) > 3 {
		header = append(header, byte(len(r.exponent)))
	}
	if len(r.exponent) <= 0xff {
		r.der = append(append(header, r.exponent...), r.mantissa...)
	}
	return r, nil
}

// zeroRule returns the rule against writing a zero out.
func zeroRule(negative bool) *rule {
	if negative {
		return realMinusZero
	}
	return realZero
}

func shiftRight(number []byte, shift int) []byte {
	shifted := make([]byte, len(number))
	var previous byte
	for i, b := range number {
		shifted[i], previous = previous<<(8-shift)|b>>shift, b
	}
	return shifted
}

// multiplyAdd returns number × factor + addend in the shortest two's complement. Neither operand may be negative.
func multiplyAdd(number []byte, factor, addend int) []byte {
	const headroom = 5
	sign := byte(int8(number[0]) >> 7)
	result := append(bytes.Repeat([]byte{sign}, headroom), number...)
	for i, carry := len(result)-1, addend; i >= 0; i-- {
		carry += int(result[i]) * factor
		result[i], carry = byte(carry), carry>>8
	}
	for isPadded(result) {
		result = result[1:]
	}
	return result
}

// parseDecimalReal reads the three forms of ISO 6093.
func parseDecimalReal(form byte, text string) (r realNumber, broken *rule) {
	if form < 1 || form > realNR3 {
		return r, realForm
	}
	text = strings.TrimLeft(text, " ")
	sign, text := cutSign(text)
	wholeEnd := scan.Skip(text, 0, scan.Digit)
	whole, fraction, rest := text[:wholeEnd], "", text[wholeEnd:]
	hasMark := scan.Has(rest, 0, ".") || scan.Has(rest, 0, ",")
	if hasMark {
		end := scan.Skip(rest, 1, scan.Digit)
		fraction, rest = rest[1:end], rest[end:]
	}
	exponentSign, exponentDigits := "", "0"
	if form == realNR3 && scan.HasFold(rest, 0, "e") {
		exponentSign, exponentDigits = cutSign(rest[1:])
		rest = ""
	} else if form == realNR3 {
		return r, realDigits
	}
	// NR3 without its decimal mark is common enough to pass as BER.
	if rest != "" || whole+fraction == "" || !scan.All(exponentDigits, scan.Digit) || form == 1 && hasMark || form == 2 && !hasMark {
		return r, realDigits
	}
	padded := strings.TrimLeft(whole+fraction, "0")
	digits := strings.TrimRight(padded, "0")
	if digits == "" {
		return r, zeroRule(sign != "")
	}

	power := exponentSign + strings.TrimLeft(exponentDigits, "0")
	if adjust := len(padded) - len(digits) - len(fraction); adjust != 0 || len(power) < 2 {
		exponent, err := strconv.ParseInt(exponentSign+exponentDigits, 10, 60)
		if err != nil {
			return r, nil
		}
		if power = strconv.FormatInt(exponent+int64(adjust), 10); power == "0" {
			power = "+0"
		}
	}
	r.der = []byte("\x03" + sign + digits + ".E" + power)
	return r, nil
}

// cutSign returns "-" or "", and the rest.
func cutSign(text string) (sign, rest string) {
	if rest, negative := strings.CutPrefix(text, "-"); negative {
		return "-", rest
	}
	return "", strings.TrimPrefix(text, "+")
}

// formatReal shows a valid REAL. A binary one that a float64 holds exactly gets its formula as the note.
func formatReal(contents []byte, r realNumber) Value {
	switch {
	case len(contents) == 0:
		return Value{Text: "0"}
	case contents[0] <= realNR3:
		return Value{Text: strings.TrimLeft(string(contents[1:]), " "), Note: "decimal"}
	case r.mantissa == nil:
		return Value{Text: specialReals[contents[0]&3]}
	case len(r.mantissa) >= diag.MaxArcBytes:
		return Value{Text: "0x" + hexText(contents), Note: "the contents octets"}
	}
	sign := ""
	if contents[0]&realNegative != 0 {
		sign = "-"
	}
	mantissa, exponent := integerText(append([]byte{0}, r.mantissa...)), integerText(r.exponent)
	formula := sign + mantissa + "×2^" + exponent
	m, mantissaErr := strconv.ParseUint(mantissa, 10, 53)
	if e, err := strconv.Atoi(exponent); err == nil && mantissaErr == nil && e > -1000 && e < 960 {
		return Value{Text: sign + strconv.FormatFloat(math.Ldexp(float64(m), e), 'g', -1, 64), Note: formula}
	}
	return Value{Text: formula}
}
