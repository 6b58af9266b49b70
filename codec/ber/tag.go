package ber

import (
	"math"
	"math/bits"
	"strconv"
)

// Class is the class of a tag.
type Class uint8

// The classes, in their canonical order.
const (
	Universal Class = iota
	Application
	ContextSpecific
	Private
)

// The universal tag numbers (X.680 8.6).
const (
	TagBoolean          = 1
	TagInteger          = 2
	TagBitString        = 3
	TagOctetString      = 4
	TagNull             = 5
	TagOID              = 6
	TagObjectDescriptor = 7
	TagExternal         = 8
	TagReal             = 9
	TagEnumerated       = 10
	TagEmbeddedPDV      = 11
	TagUTF8String       = 12
	TagRelativeOID      = 13
	TagTime             = 14
	TagSequence         = 16
	TagSet              = 17
	TagNumericString    = 18
	TagPrintableString  = 19
	TagT61String        = 20
	TagVideotexString   = 21
	TagIA5String        = 22
	TagUTCTime          = 23
	TagGeneralizedTime  = 24
	TagGraphicString    = 25
	TagVisibleString    = 26
	TagGeneralString    = 27
	TagUniversalString  = 28
	TagCharacterString  = 29
	TagBMPString        = 30
	TagDate             = 31
	TagTimeOfDay        = 32
	TagDateTime         = 33
	TagDuration         = 34
	TagOIDIRI           = 35
	TagRelativeOIDIRI   = 36
)

var universalNames = [...]string{
	"", "BOOLEAN", "INTEGER", "BIT STRING", "OCTET STRING", "NULL", "OBJECT IDENTIFIER", "ObjectDescriptor",
	"EXTERNAL", "REAL", "ENUMERATED", "EMBEDDED PDV", "UTF8String", "RELATIVE-OID", "TIME", "",
	"SEQUENCE", "SET", "NumericString", "PrintableString", "T61String", "VideotexString", "IA5String", "UTCTime",
	"GeneralizedTime", "GraphicString", "VisibleString", "GeneralString", "UniversalString", "CHARACTER STRING", "BMPString", "DATE",
	"TIME-OF-DAY", "DATE-TIME", "DURATION", "OID-IRI", "RELATIVE-OID-IRI",
}

// Sets of universal tag numbers, one bit each.
const (
	characterStrings = 1<<TagObjectDescriptor | 1<<TagUTF8String | 1<<TagBMPString | 1<<(TagUniversalString+1) - 1<<TagNumericString
	stringTypes      = characterStrings | 1<<TagBitString | 1<<TagOctetString
	constructedTypes = 1<<TagSequence | 1<<TagSet | 1<<TagExternal | 1<<TagEmbeddedPDV | 1<<TagCharacterString
	// notationTypes are encoded as the characters of their value notation.
	notationTypes = 1<<TagTime | 1<<(TagRelativeOIDIRI+1) - 1<<TagDate
	// usefulTypes are the strings that X.690 8.25 defines by way of other strings.
	usefulTypes = 1<<TagObjectDescriptor | 1<<TagUTCTime | 1<<TagGeneralizedTime
)

// inSet reports whether a set of tag numbers, such as stringTypes, has this number.
func inSet(set, number uint64) bool { return set>>number&1 != 0 }

// The parts of the first identifier octet (X.690 8.1.2).
const (
	constructedBit = 0x20
	numberMask     = 0x1f
)

// HugeNumber is the Number of a Tag whose number does not fit 64 bits.
const HugeNumber = math.MaxUint64

// Tag is the decoded identifier octets of an element.
type Tag struct {
	Class       Class
	Constructed bool
	Number      uint64
}

// UniversalTag returns the tag of a universal type in its DER form.
func UniversalTag(number uint64) Tag {
	return Tag{Constructed: inSet(constructedTypes, number), Number: number}
}

// UniversalName returns the name of a universal type, or "" for a number that has none.
func UniversalName(number uint64) string {
	if number < uint64(len(universalNames)) {
		return universalNames[number]
	}
	return ""
}

// Is reports whether t is the universal type with this number, in either form.
func (t Tag) Is(number uint64) bool { return t.Class == Universal && t.Number == number }

// IsText reports whether t is a character string type. The two time types count, as in X.680.
func (t Tag) IsText() bool { return t.Class == Universal && inSet(characterStrings, t.Number) }

func (t Tag) isString() bool { return t.Class == Universal && inSet(stringTypes, t.Number) }

// String returns the name as ASN.1 writes it: "INTEGER", "[0]" or "[APPLICATION 1]".
func (t Tag) String() string {
	if name := UniversalName(t.Number); t.Class == Universal && name != "" {
		return name
	}
	return t.Class.bracket(strconv.FormatUint(t.Number, 10))
}

// String returns the keyword of the class, which is empty for context-specific tags.
func (c Class) String() string { return [...]string{"UNIVERSAL", "APPLICATION", "", "PRIVATE"}[c&3] }

func (c Class) bracket(number string) string {
	if c == ContextSpecific {
		return "[" + number + "]"
	}
	return "[" + c.String() + " " + number + "]"
}

// Append appends the identifier octets.
func (t Tag) Append(dst []byte) []byte {
	if t.Number < numberMask {
		return append(dst, t.leadingBits()|byte(t.Number))
	}
	return t.AppendLongForm(dst, t.LongFormLen())
}

// LongFormLen returns the minimum size of the number in the high-tag-number form.
//
// Deprecated: This is internal to oidlab. Use [Tag.Append].
func (t Tag) LongFormLen() int { return max(bits.Len64(t.Number)+6, 7) / 7 }

// AppendLongForm appends the high-tag-number form with size bytes after the first, at least LongFormLen.
//
// Deprecated: This is internal to oidlab. Use [Tag.Append].
func (t Tag) AppendLongForm(dst []byte, size int) []byte {
	dst = append(dst, t.leadingBits()|numberMask)
	for ; size > 1; size-- {
		dst = append(dst, 0x80|byte(t.Number>>(7*(size-1))))
	}
	return append(dst, byte(t.Number)&0x7f)
}

func (t Tag) leadingBits() byte {
	if t.Constructed {
		return byte(t.Class)<<6 | constructedBit
	}
	return byte(t.Class) << 6
}

// readTag returns the tag at the start of data and its size, which is past len(data) if it never ends.
func readTag(data []byte) (tag Tag, size int) {
	tag = Tag{Class(data[0] >> 6), data[0]&constructedBit != 0, uint64(data[0] & numberMask)}
	if tag.Number < numberMask {
		return tag, 1
	}
	tag.Number = 0
	for size = 1; size < len(data); size++ {
		if tag.Number >= 1<<57 {
			tag.Number = HugeNumber
		} else {
			tag.Number = tag.Number<<7 | uint64(data[size]&0x7f)
		}
		if data[size] < 0x80 {
			break
		}
	}
	return tag, size + 1
}
