package ber

import (
	"bytes"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/radix"
	"oidlab/codec/internal/text/scan"
)

// realNumber is a REAL in its DER form (X.690 8.5 and 11.3).
type realNumber struct {
	// der is nil if the exponent is too large for the form.
	der []byte
	// A binary REAL has the magnitude mantissa × 2^exponent, with an odd mantissa. Both are nil in other forms.
	mantissa, exponent *big.Int
}

const (
	realBinary   = 0x80
	realNegative = 0x40
	realNR3      = 3
)

var specialReals = [...]string{"PLUS-INFINITY", "MINUS-INFINITY", "NOT-A-NUMBER", "-0"}

// parseReal returns the value, and the rule that contents break if there is one.
func parseReal(contents []byte) (r realNumber, broken *rule) {
	nonDER := nonDERBinaryReal
	switch {
	case len(contents) == 0:
		return realNumber{der: []byte{}}, nil
	case contents[0]&realBinary != 0:
		r, broken = parseBinaryReal(contents)
	case contents[0]&0x40 == 0:
		r, broken = parseDecimalReal(contents[0], scan.String(contents[1:]))
		nonDER = nonDERDecimalReal
	case len(contents) > 1 || int(contents[0]-0x40) >= len(specialReals):
		return r, realSpecial
	default:
		r.der = contents
	}
	if broken == nil && !bytes.Equal(r.der, contents) {
		broken = nonDER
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
	case first&3 == 3 && radix.IsPadded(rest[:size]):
		return r, realPadded
	}
	negative, mantissa := first&realNegative != 0, new(big.Int).SetBytes(rest[size:])
	if mantissa.Sign() == 0 {
		return r, zeroRule(negative)
	}
	exponent := signedBigInt(rest[:size])
	exponent.Mul(exponent, big.NewInt(int64(bitsPerDigit))).Add(exponent, big.NewInt(int64(scale)))
	return newBinaryReal(negative, mantissa, exponent), nil
}

// newBinaryReal encodes ±mantissa × 2^exponent as DER requires (X.690 11.3.1). It changes both numbers.
func newBinaryReal(negative bool, mantissa, exponent *big.Int) realNumber {
	zeros := mantissa.TrailingZeroBits()
	r := realNumber{mantissa: mantissa.Rsh(mantissa, zeros), exponent: exponent.Add(exponent, big.NewInt(int64(zeros)))}
	exponentOctets := bigIntContents(exponent)
	header := []byte{realBinary | byte(min(len(exponentOctets)-1, 3))}
	if negative {
		header[0] |= realNegative
	}
	if len(exponentOctets) > 3 {
		header = append(header, byte(len(exponentOctets)))
	}
	if len(exponentOctets) <= 0xff {
		r.der = slices.Concat(header, exponentOctets, mantissa.Bytes())
	}
	return r
}

// zeroRule returns the rule that a zero with a mantissa breaks.
func zeroRule(negative bool) *rule {
	if negative {
		return realMinusZero
	}
	return realZero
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
	case (r.mantissa.BitLen()+7)/8 >= diag.MaxArcBytes:
		return Value{Text: "0x" + hexText(contents), Note: "the contents octets"}
	}
	sign := ""
	if contents[0]&realNegative != 0 {
		sign = "-"
	}
	formula := sign + radix.Decimal(bigIntContents(r.mantissa)) + "×2^" + radix.Decimal(bigIntContents(r.exponent))
	if e := r.exponent.Int64(); r.exponent.IsInt64() && r.mantissa.BitLen() <= 53 && e > -1000 && e < 960 {
		value := math.Ldexp(float64(r.mantissa.Int64()), int(e))
		return Value{Text: sign + strconv.FormatFloat(value, 'g', -1, 64), Note: formula}
	}
	return Value{Text: formula}
}
