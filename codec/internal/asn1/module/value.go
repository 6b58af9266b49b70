package module

import (
	"cmp"
	"strconv"
	"strings"
)

// Value is an abstract value. Its type determines which fields are used.
type Value struct {
	// Integer is that of an INTEGER or ENUMERATED, and 0 or 1 for a BOOLEAN.
	Integer Integer
	// Text is the characters of a string or time in UTF-8, the dotted arcs of an OID, or the octets of an
	// OCTET STRING or BIT STRING. A REAL is "INF", "-INF", "NaN", a decimal such as "-1.5e3", or "3p-2" for 3×2⁻².
	Text string
	// Bits is the length of a BIT STRING.
	Bits int
	// Members are the fields that are given, the one alternative of a CHOICE, or a list's members without names.
	Members []Member
	// Actual is the type that the value of an Open type, or one with CONTAINING, has. The other fields are that type's.
	Actual *Type
}

// Member is a part of a Value.
type Member struct {
	Name  string
	Value *Value
}

// Key returns the key of v in Table.Types: its text, or its number in decimal.
func (v *Value) Key() string {
	if len(v.Members) == 1 { // An alternative, such as the local or global code of an operation.
		return v.Members[0].Value.Key()
	}
	return cmp.Or(v.Text, v.Integer.String())
}

// FieldOrDefault returns what v gives for a field or an alternative, or else the field's DEFAULT, which may be nil.
func (v *Value) FieldOrDefault(f *Field) *Value {
	for _, member := range v.Members {
		if member.Name == f.Name {
			return member.Value
		}
	}
	return f.Default
}

// Integer is an integer of any size. It is comparable with ==.
type Integer struct {
	small int64
	// large is the decimal text of one that does not fit.
	large string
}

// Int returns n as an Integer.
func Int(n int64) Integer { return Integer{small: n} }

// ParseInteger reads decimal digits, with a minus sign if it is negative.
func ParseInteger(text string) (Integer, bool) {
	digits, isNegative := strings.CutPrefix(text, "-")
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return Integer{}, false
	}
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return Int(n), true
	}
	digits = strings.TrimLeft(digits, "0")
	if isNegative {
		digits = "-" + digits
	}
	return Integer{large: digits}, true
}

// Int64 returns n, if it fits.
func (n Integer) Int64() (value int64, fits bool) { return n.small, n.large == "" }

func (n Integer) String() string {
	if n.large != "" {
		return n.large
	}
	return strconv.FormatInt(n.small, 10)
}

// Compare returns -1, 0 or 1 as n is less than, equal to or greater than other.
func (n Integer) Compare(other Integer) int {
	if n.large == "" && other.large == "" {
		return cmp.Compare(n.small, other.small)
	}
	sign := n.largeSign()
	if sign != other.largeSign() {
		return cmp.Compare(sign, other.largeSign())
	}
	return sign * cmp.Or(cmp.Compare(len(n.large), len(other.large)), strings.Compare(n.large, other.large))
}

// largeSign is 0 for every integer that fits 64 bits.
func (n Integer) largeSign() int {
	switch {
	case n.large == "":
		return 0
	case n.large[0] == '-':
		return -1
	}
	return 1
}
