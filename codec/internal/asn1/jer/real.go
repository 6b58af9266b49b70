package jer

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/text/radix"
)

// The first contents octet of a REAL (X.690 8.5.6 to 8.5.9).
const (
	realBinary       = 0x80
	realNegative     = 0x40
	realLongExponent = 0x03
	realSpecial      = 0x40
	realNR3          = 0x03
)

// specialReals are in the order of their contents octets.
var specialReals = []string{"INF", "-INF", "NaN", "-0"}

// realContents returns the DER contents octets for the Text of a module.Value.
func realContents(text string) ([]byte, error) {
	mantissa, exponent, isBinary := strings.Cut(text, "p")
	if !isBinary {
		mantissa, exponent = cutExponent(text)
	}
	digits, isNegative := strings.CutPrefix(mantissa, "-")
	if strings.Trim(digits, "0.") == "" {
		if !isNegative {
			return nil, nil
		}
		text = "-0"
	}
	if i := slices.Index(specialReals, text); i >= 0 {
		return []byte{realSpecial | byte(i)}, nil
	}
	if !isBinary {
		return repairedContents(ber.TagReal, append([]byte{realNR3}, mantissa+"E"+exponent...))
	}
	power, _ := module.ParseInteger(strings.TrimPrefix(exponent, "+"))
	powerOctets, err := integerContents(power)
	if err != nil || len(powerOctets) > math.MaxUint8 || len(digits) > radix.MaxDecimalDigits {
		return nil, diag.Errorf(diag.CodeLimit, "the REAL is too large to encode")
	}
	unnormalized := append([]byte{realBinary | realLongExponent, byte(len(powerOctets))}, powerOctets...)
	if isNegative {
		unnormalized[0] |= realNegative
	}
	return repairedContents(ber.TagReal, radix.AppendDigits(unnormalized, digits, 8, 0))
}

func cutExponent(decimal string) (mantissa, exponent string) {
	if at := strings.IndexAny(decimal, "eE"); at >= 0 {
		return decimal[:at], decimal[at+1:]
	}
	return decimal, "0"
}

// significantDigits returns the mantissa without its sign, point, and leading and trailing zeros.
func significantDigits(decimal string) string {
	mantissa, _ := cutExponent(decimal)
	return strings.Trim(strings.Replace(mantissa, ".", "", 1), "-0")
}

// realOfNumber returns a JSON number as the text of a module.Value. It is in base 2, as other JER encoders have it,
// if it is how a float64 is printed. Any other stays in base 10, where it loses no digit.
func realOfNumber(number string) string {
	digits := significantDigits(number)
	f, err := strconv.ParseFloat(number, 64)
	if err != nil || f == 0 {
		return number
	}
	shortest, asLong := strconv.FormatFloat(f, 'e', -1, 64), strconv.FormatFloat(f, 'e', len(digits)-1, 64)
	if digits != significantDigits(shortest) && digits != significantDigits(asLong) {
		return number
	}
	return strconv.FormatFloat(f, 'b', -1, 64)
}

// realJSON returns the JSON of DER contents.
func realJSON(contents []byte) (string, error) {
	switch {
	case len(contents) == 0:
		return "0.0", nil
	case contents[0] == realNR3:
		return decimalJSON(string(contents[1:])), nil
	case contents[0]&realBinary != 0:
		return binaryJSON(contents)
	}
	special := specialReals[contents[0]-realSpecial]
	if special == "-0" {
		return "-0.0", nil
	}
	return `"` + special + `"`, nil
}

func binaryJSON(contents []byte) (string, error) {
	const mantissaBits = 53
	inexact := diag.Errorf("no-json-form", "this REAL is not a 64-bit float, so a JSON number would round it")
	powerSize := int(contents[0]&realLongExponent) + 1
	mantissa := new(big.Int).SetBytes(contents[1+powerSize:])
	if powerSize > 2 || mantissa.BitLen() > mantissaBits {
		return "", inexact
	}
	whole, power := float64(mantissa.Int64()), int(radix.Int64(contents[1:1+powerSize]))
	f := math.Ldexp(whole, power)
	if math.Ldexp(f, -power) != whole {
		return "", inexact
	}
	if contents[0]&realNegative != 0 {
		f = -f
	}
	return decimalJSON(strconv.FormatFloat(f, 'e', -1, 64)), nil
}

// decimalJSON reformats a number such as "15.E-1", whose first digit is not 0. The exponent is kept only for a very
// large or small number.
func decimalJSON(decimal string) string {
	const minPlainPower, maxPlainPower = -4, 15
	mantissa, exponent := cutExponent(decimal)
	unsigned := strings.TrimPrefix(mantissa, "-")
	sign, digits := mantissa[:len(mantissa)-len(unsigned)], significantDigits(unsigned)
	whole, _, _ := strings.Cut(unsigned, ".")
	written, err := strconv.ParseInt(exponent, 10, 32)
	if err != nil {
		return strings.TrimSuffix(mantissa, ".") + "e" + exponent
	}
	power := int(written) + len(whole) - 1
	switch {
	case power < minPlainPower || power > maxPlainPower:
		return sign + strings.TrimSuffix(digits[:1]+"."+digits[1:], ".") + "e" + strconv.Itoa(power)
	case power < 0:
		return sign + "0." + strings.Repeat("0", -power-1) + digits
	}
	digits += strings.Repeat("0", max(power+2-len(digits), 0))
	return sign + digits[:power+1] + "." + digits[power+1:]
}

// comparableReal returns the JSON of a DER REAL in any tags, or der itself if it has none.
// Equal values may differ in their bytes, since 0.5 is in base 10 in a module, and in base 2 in JSON.
func comparableReal(der []byte) string {
	e := ber.Parse(der).Element(0)
	for inner, ok := e.FirstChild(); ok && e.Tag().Constructed; inner, ok = e.FirstChild() {
		e = inner
	}
	json, err := realJSON(e.Contents())
	if err != nil {
		return string(der)
	}
	return json
}
