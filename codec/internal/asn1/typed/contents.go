package typed

import (
	"cmp"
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

// IntegerOf decodes the contents octets of an INTEGER or ENUMERATED. It fails if there are none.
func IntegerOf(contents []byte) (module.Integer, bool) {
	const int64Size = 8
	switch {
	case len(contents) == 0:
		return module.Integer{}, false
	case len(contents) <= int64Size:
		return module.Int(radix.Int64(contents)), true
	}
	// No number in a module is as long as this limit, so the rest decides nothing.
	return module.ParseInteger(radix.Decimal(contents[:min(len(contents), diag.MaxArcBytes)]))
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
	case isText(t) && (t.Universal == ber.TagBMPString || t.Universal == ber.TagUniversalString || !utf8.Valid(contents)):
		if text, ok := universal(n).Text(); ok {
			return []byte(text)
		}
	default:
		return contents
	}
	return nil
}

func hasNamedBits(t *module.Type) bool { return t.Universal == ber.TagBitString && len(t.Items) > 0 }

// bitsOf splits the contents of a BIT STRING into its octets and its length in bits.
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
	if strings.Contains(value.Note, "×") { // Binary, and shown exactly.
		number, err := strconv.ParseFloat(value.Text, 64)
		return number, err == nil
	}
	specials := map[string]string{"PLUS-INFINITY": "INF", "MINUS-INFINITY": "-INF", "NOT-A-NUMBER": "NaN"}
	return parseReal(cmp.Or(specials[value.Text], strings.Replace(value.Text, ",", ".", 1)))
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
