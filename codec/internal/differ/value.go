package differ

import (
	"bytes"

	"oidlab/codec/ber"
	"oidlab/codec/schema"
)

// value is an element with what its type says.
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

func (v value) isString() bool {
	number := v.number()
	return number == ber.TagOctetString || number == ber.TagBitString || ber.UniversalTag(number).IsText()
}

func (v value) hasSameTag(other value) bool {
	return !v.Unreadable() && !other.Unreadable() && v.TagName() == other.TagName()
}

// hasParts reports whether v is compared child by child. The segments of a string are no parts, but what it holds is.
func (v value) hasParts() bool {
	if v.Tag().Constructed {
		return !v.isString()
	}
	_, holds := v.FirstChild()
	return holds
}

// framingAgainst compares what is around the children of two elements with the same tag.
func (v value) framingAgainst(other value) (cause Cause, differs bool) {
	if v.Tag().Constructed != other.Tag().Constructed {
		return Tag, true
	}
	return LengthForm, v.Indefinite() != other.Indefinite() || v.spareHeader() != other.spareHeader()
}

// spareHeader counts the octets by which the length is longer than it need be.
func (v value) spareHeader() int {
	if v.Indefinite() || v.Incomplete() {
		return 0
	}
	spare := v.HeaderLen() - len(v.Identifier()) - 1
	if length := len(v.Contents()); length >= 0x80 {
		for ; length > 0; length >>= 8 {
			spare--
		}
	}
	return spare
}

// causeAgainst tells how two unequal elements differ that are compared as wholes.
func (v value) causeAgainst(other value) Cause {
	switch {
	case v.Unreadable() || other.Unreadable() || v.Incomplete() || other.Incomplete():
		return Value
	case !v.hasSameTag(other) && v.saysTheSame(other):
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

// saysTheSame reports whether two strings of different types have the same characters, or two times the same moment.
func (v value) saysTheSame(other value) bool {
	if v.isTime() && other.isTime() {
		moment := v.moment()
		return moment != "" && moment == other.moment()
	}
	text, isText := v.Text()
	otherText, isOtherText := other.Text()
	return isText && isOtherText && text == otherText
}

func (v value) isTime() bool { return v.Tag().Is(ber.TagUTCTime) || v.Tag().Is(ber.TagGeneralizedTime) }

// moment returns a time as DER writes a GeneralizedTime, or "". A UTCTime is from 1950 to 2049 (RFC 5280 4.1.2.5.1).
func (v value) moment() string {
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
	tag := ber.UniversalTag(number)
	tag.Constructed = v.Tag().Constructed
	der, err := ber.Parse(append(tag.Append(nil), v.Raw()[len(v.Identifier()):]...)).ToDER()
	switch {
	case number == ber.TagInteger || number == ber.TagEnumerated:
		return unpadded(v.Contents()) // Padding is invalid, but leaves no doubt about the number.
	case err != nil:
		return nil
	case v.HasNamedBits:
		return append([]byte{0}, bytes.TrimRight(ber.Parse(der).Element(0).Contents()[1:], "\x00")...)
	}
	return der
}

func unpadded(integer []byte) []byte {
	for len(integer) > 1 && (integer[0] == 0 && integer[1] < 0x80 || integer[0] == 0xff && integer[1] >= 0x80) {
		integer = integer[1:]
	}
	return integer
}
