package typed

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/text/radix"
	"oidlab/codec/oid"
)

// Contents returns the contents of a Simple node as its primitive form has them, even behind an implicit tag.
func Contents(n *Node) []byte {
	if !n.Tag().Constructed {
		return n.Contents()
	}
	return universal(n).Joined()
}

// universal returns n's element with the tag of its built-in type.
func universal(n *Node) ber.Element {
	number := uint64(n.Type.Universal)
	if n.Tag().Is(number) {
		return n.Element
	}
	return n.Retagged(number).Element(0)
}

// maxIntegerBytes is how much of an INTEGER is read. No number in a module is as long, so the rest decides nothing.
const maxIntegerBytes = diag.MaxArcBytes

// IntegerOf decodes the contents octets of an INTEGER or ENUMERATED. It fails if there are none.
func IntegerOf(contents []byte) (module.Integer, bool) {
	const int64Size = 8
	if len(contents) == 0 {
		return module.Integer{}, false
	}
	if len(contents) <= int64Size {
		small := int64(int8(contents[0]))
		for _, b := range contents[1:] {
			small = small<<8 | int64(b)
		}
		return module.Int(small), true
	}
	var sign []byte
	magnitude := append([]byte(nil), contents[:min(len(contents), maxIntegerBytes)]...)
	if contents[0] >= 0x80 {
		sign = []byte{'-'}
		radix.Negate(magnitude)
	}
	return module.ParseInteger(string(radix.AppendDecimal(sign, magnitude, 8, 0)))
}

// textOf returns a Simple value as module.Value.Key has it, or nil if it is invalid. It is valid until the next call.
func (w *Walker) textOf(n *Node) []byte {
	contents := Contents(n)
	switch t := n.Type; {
	case isInteger(t):
		number, ok := IntegerOf(contents)
		if small, fits := number.Int64(); ok && fits {
			w.text = strconv.AppendInt(w.text[:0], small, 10)
			return w.text
		} else if ok {
			return []byte(number.String())
		}
	case t.Universal == ber.TagOID:
		// The element that AppendDotted reads is put before the text.
		element := append(oid.AppendLength(append(w.text[:0], oid.Tag), len(contents)), contents...)
		if both, err := oid.AppendDotted(element, element); err == nil {
			w.text = both
			return both[len(element):]
		}
	case t.Universal == ber.TagRelativeOID:
		if r, err := oid.RelativeFromContents(contents); err == nil {
			return []byte(r.String())
		}
	case isText(t) && (widthOf(t) > 1 || !utf8.Valid(contents)):
		if text, ok := universal(n).Text(); ok {
			return []byte(text)
		}
	default:
		return contents
	}
	return nil
}

// widthOf returns the bytes that a character takes, but for UTF-8.
func widthOf(t *module.Type) int {
	switch t.Universal {
	case ber.TagBMPString:
		return 2
	case ber.TagUniversalString:
		return 4
	}
	return 1
}

func hasNamedBits(t *module.Type) bool { return t.Universal == ber.TagBitString && len(t.Items) > 0 }

func bitsOf(contents []byte) (octets []byte, length int) {
	if len(contents) == 0 {
		return nil, 0
	}
	return contents[1:], max(8*(len(contents)-1)-int(contents[0]), 0)
}

func bitAt(octets []byte, i int) byte { return octets[i/8] >> (7 - i%8) & 1 }

// significantBits returns the length without trailing zeros.
func significantBits(octets []byte, length int) int {
	for length > 0 && bitAt(octets, length-1) == 0 {
		length--
	}
	return length
}

// realOf reads a REAL. It fails if that is invalid, or a float64 might confuse it with another.
func realOf(n *Node) (float64, bool) {
	const maxBytes = 64
	if len(n.Contents()) > maxBytes || n.Retagged(ber.TagReal).Err() != nil {
		return 0, false
	}
	value := n.ValueAs(ber.TagReal, maxBytes)
	switch text := value.Text; {
	case text == "PLUS-INFINITY":
		return math.Inf(1), true
	case text == "MINUS-INFINITY":
		return math.Inf(-1), true
	case text == "NOT-A-NUMBER":
		return math.NaN(), true
	case strings.Contains(value.Note, "×"): // Binary, and shown exactly.
		number, err := strconv.ParseFloat(text, 64)
		return number, err == nil
	}
	return parseReal(strings.Replace(value.Text, ",", ".", 1))
}

// parseReal reads a REAL as module.Value has it, and fails as realOf does.
func parseReal(text string) (float64, bool) {
	const exactDigits, exactBits, minMagnitude = 15, 54, 1e-300
	if mantissa, exponent, isBinary := strings.Cut(text, "p"); isBinary {
		m, mantissaErr := strconv.ParseInt(mantissa, 10, exactBits)
		e, exponentErr := strconv.ParseInt(exponent, 10, 10)
		return math.Ldexp(float64(m), int(e)), mantissaErr == nil && exponentErr == nil
	}
	number, err := strconv.ParseFloat(text, 64)
	mantissa, _, _ := strings.Cut(strings.ToLower(text), "e")
	digits := strings.Trim(strings.Replace(mantissa, ".", "", 1), "+-0")
	isLost := digits != "" && math.Abs(number) < minMagnitude
	return number, err == nil && len(digits) <= exactDigits && !isLost
}
