package differ

import (
	"bytes"

	"oidlab/codec/ber"
	"oidlab/codec/internal/text/radix"
	"oidlab/codec/oid"
	"oidlab/codec/schema"
)

// value is an element with what is known of its type.
type value struct {
	ber.Element
	schema.Position
}

func newValue(s Side, i int32) value {
	e := s.Element(int(i))
	return value{e, s.Position(e)}
}

// number returns the tag number of the built-in type, or 0 if that is not known.
func (v value) number() uint64 {
	if v.Tag().Class == ber.Universal {
		return v.Tag().Number
	}
	return uint64(v.Universal)
}

func (v value) hasSameTag(other value) bool {
	return !v.Unreadable() && !other.Unreadable() && v.TagName() == other.TagName()
}

// hasComparableChildren reports whether v is compared child by child.
// The segments of a constructed string are not, but DER encapsulated in a primitive string is.
func (v value) hasComparableChildren() bool {
	if v.Tag().Constructed {
		number := v.number()
		return number != ber.TagOctetString && number != ber.TagBitString && !ber.UniversalTag(number).IsText()
	}
	_, hasChildren := v.FirstChild()
	return hasChildren
}

// excessLengthOctets counts the octets by which the length is longer than in DER.
func (v value) excessLengthOctets() int {
	if v.Indefinite() || v.Incomplete() {
		return 0
	}
	return v.HeaderLen() - len(v.Identifier()) - oid.LengthLen(len(v.Contents()))
}

// compareWhole returns how two unequal elements differ, without looking at their children.
func (v value) compareWhole(other value) Cause {
	switch {
	case v.Unreadable() || other.Unreadable() || v.Incomplete() || other.Incomplete():
		return Value
	case !v.hasSameTag(other) && v.hasSameTextOrTime(other):
		return StringType
	case !v.hasSameTag(other):
		return Tag
	case v.Tag() == other.Tag() && bytes.Equal(v.Contents(), other.Contents()):
		return LengthForm
	}
	if canonical := v.canonical(); canonical != nil && bytes.Equal(canonical, other.canonical()) {
		return ValueForm
	}
	return Value
}

// hasSameTextOrTime reports whether two strings of different types have the same characters, or two times the same instant.
func (v value) hasSameTextOrTime(other value) bool {
	if v.isTime() && other.isTime() {
		instant := v.generalizedTime()
		return instant != "" && instant == other.generalizedTime()
	}
	text, isText := v.Text()
	otherText, isOtherText := other.Text()
	return isText && isOtherText && text == otherText
}

func (v value) isTime() bool { return v.Tag().Is(ber.TagUTCTime) || v.Tag().Is(ber.TagGeneralizedTime) }

// generalizedTime returns a time as DER writes a GeneralizedTime, or "". A UTCTime is from 1950 to 2049 (RFC 5280 4.1.2.5.1).
func (v value) generalizedTime() string {
	der := v.canonical()
	if der == nil {
		return ""
	}
	digits := string(ber.Parse(der).Element(0).Contents())
	switch {
	case !v.Tag().Is(ber.TagUTCTime):
		return digits
	case digits < "50":
		return "20" + digits
	}
	return "19" + digits
}

// canonical returns the value in DER under its built-in type's tag, or nil if it has no such form.
func (v value) canonical() []byte {
	number := v.number()
	if number == 0 {
		return nil
	}
	der, err := v.Retagged(number).ToDER()
	switch {
	case number == ber.TagInteger || number == ber.TagEnumerated:
		return radix.Unpad(v.Contents()) // Padding is invalid, but leaves no doubt about the number.
	case err != nil:
		return nil
	case v.HasNamedBits:
		return append([]byte{0}, bytes.TrimRight(ber.Parse(der).Element(0).Contents()[1:], "\x00")...)
	}
	return der
}
