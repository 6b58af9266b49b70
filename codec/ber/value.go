package ber

import (
	"encoding/hex"
	"math/big"
	"math/bits"
	"unicode/utf8"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/radix"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

// Value is an element's value, formatted for display.
type Value struct {
	Text string
	// Note adds what the text does not say, such as a size or which character set was assumed.
	Note string
	// Cut is set if Text was truncated at the limit, and ends in an ellipsis.
	Cut bool
}

// Value formats the value from at most limit bytes of a string or of hex. Invalid
// contents are decoded leniently where that is possible, and otherwise shown in hex.
func (e Element) Value(limit int) Value {
	tag := e.Tag()
	switch {
	case e.Bare():
		return e.bareValue(limit)
	case tag.Class != Universal:
		return e.ValueAs(TagOctetString, limit)
	case e.node.flags&segment != 0 && tag.IsText() && !utf8.Valid(e.joined(limit)):
		return e.ValueAs(TagOctetString, limit)
	}
	return e.ValueAs(tag.Number, limit)
}

// ValueAs is like Value for an implicitly tagged element, given the number of its universal type.
func (e Element) ValueAs(number uint64, limit int) Value {
	tag := e.Tag()
	if tag.Constructed && inSet(externalTypes, number) {
		return externalValue(e, number)
	}
	if tag.Constructed && !tag.isString() {
		return Value{}
	}
	limit = min(max(limit, 4), diag.MaxInput) &^ 3 // whole characters of any width
	contents := e.joined(max(limit, 32))
	if !e.Incomplete() {
		if value, ok := scalarValue(number, contents); ok {
			return value
		}
	}

	var value Value
	if number == TagBitString && len(contents) > 0 && contents[0] < 8 {
		size := max(8*(len(contents)-1)-int(contents[0]), 0)
		if contents = contents[1:]; !tag.Constructed || len(contents) < limit {
			value.Note = diag.Count(size, "bit")
		}
		if size <= 64 {
			value.Text = bitText(contents, size)
			return value
		}
	}
	isText := inSet(characterStrings, number) || inSet(notationTypes, number)
	if value.Cut = len(contents) > limit; value.Cut {
		for minLimit := limit - 3; limit > minLimit && characterWidth(number) == 1 && isText && !utf8.RuneStart(contents[limit]); {
			limit--
		}
		contents = contents[:limit]
	}
	switch {
	case isText:
		value.Text, value.Note, _ = decodeText(number, contents)
	case number == TagInteger || number == TagEnumerated:
		value.Text, value.Note = "0x"+hexText(contents), "two's complement"
	case number == TagOctetString && isReadable(contents):
		value.Text, value.Note = hexText(contents), `"`+string(contents)+`"`
	default:
		value.Text = hexText(contents)
	}
	if value.Cut {
		value.Text += "…"
	}
	return value
}

// maxNotationLen is the size beyond which a time or an OID-IRI is shown as plain text, which can be truncated.
const maxNotationLen = 128

// scalarValue formats the types that are never truncated. It returns false for other types and for contents that it cannot decode.
func scalarValue(number uint64, contents []byte) (Value, bool) {
	switch number {
	case TagBoolean:
		if len(contents) == 1 && contents[0] == 0 {
			return Value{Text: "FALSE"}, true
		}
		return Value{Text: "TRUE"}, len(contents) == 1
	case TagInteger, TagEnumerated:
		if len(contents) == 0 || len(contents) > diag.MaxArcBytes {
			return Value{}, len(contents) == 0
		}
		value := Value{Text: radix.Decimal(contents)}
		if len(contents) > 8 && contents[0] < 0x80 && !radix.IsPadded(contents) {
			value.Note = diag.Count(8*(len(contents)-1)+bits.Len8(contents[0]), "bit")
		}
		return value, true
	case TagOID, TagRelativeOID:
		return oidValue(number, contents)
	case TagReal:
		r, broken := parseReal(contents)
		if broken != nil && broken.severity == breaksBER {
			return Value{}, false
		}
		return formatReal(contents, r), true
	case TagUTCTime, TagGeneralizedTime:
		if t, problem := parseTime(scan.String(contents), number == TagUTCTime); problem == "" && len(contents) <= 32 {
			return Value{Text: t.String()}, true
		}
	case TagTime, TagDate, TagTimeOfDay, TagDateTime, TagDuration:
		if len(contents) <= maxNotationLen {
			return isoTimeValue(number, string(contents))
		}
	case TagOIDIRI:
		if len(contents) <= maxNotationLen {
			return iriValue(string(contents))
		}
	}
	return Value{}, false
}

func oidValue(number uint64, contents []byte) (value Value, ok bool) {
	if number == TagOID {
		if o, err := oid.FromContents(contents); err == nil {
			return Value{Text: o.String()}, true
		}
	}
	if oid.CheckContents(contents) != nil && len(contents) <= diag.MaxOIDBytes {
		contents, value.Note = oid.Unpad(contents), "read leniently"
	}
	if number == TagOID {
		o, err := oid.FromContents(contents)
		value.Text = o.String()
		return value, err == nil
	}
	r, err := oid.RelativeFromContents(contents)
	value.Text = r.String()
	return value, err == nil
}

func hexText(data []byte) string { return scan.String(hex.AppendEncode(nil, data)) }

func bitText(data []byte, size int) string {
	text := make([]byte, size)
	for i := range text {
		text[i] = '0' + data[i/8]>>(7-i%8)&1
	}
	return string(text)
}

// isReadable reports whether data looks like text: UTF-8 without control characters, and at least half ASCII.
func isReadable(data []byte) bool {
	ascii := 0
	for _, b := range data {
		if b < ' ' || b == 0x7f {
			return false
		}
		ascii += int(^b >> 7)
	}
	return len(data) > 1 && ascii*2 >= len(data) && utf8.Valid(data)
}

// BigInt returns the contents as a two's complement number, as an INTEGER or ENUMERATED has them.
func (e Element) BigInt() *big.Int { return signedBigInt(e.Contents()) }

func signedBigInt(contents []byte) *big.Int {
	n := new(big.Int).SetBytes(contents)
	if len(contents) > 0 && contents[0] >= 0x80 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(contents))))
	}
	return n
}

// OID returns the value of a complete, valid OBJECT IDENTIFIER.
func (e Element) OID() (oid.OID, bool) {
	if e.node.identifier != TagOID || e.node.flags&(incomplete|unreadable) != 0 {
		return oid.OID{}, false
	}
	o, err := oid.FromContents(e.Contents())
	return o, err == nil
}
