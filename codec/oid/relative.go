package oid

import (
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/oidrules"
)

// Relative is a valid RELATIVE-OID: one or more arcs below a root that the
// context supplies. It is comparable. The zero value has no arcs.
type Relative struct{ contents string }

// ParseRelative reads strict dotted text, without a leading dot, such as "8571.3.2".
func ParseRelative(dotted string) (Relative, error) {
	contents, err := appendAny(nil, dotted, false)
	return Relative{string(contents)}, err
}

// RelativeFromContents reads contents octets, without tag and length.
func RelativeFromContents(contents []byte) (Relative, error) {
	o, err := FromContents(contents)
	return Relative(o), err
}

// DecodeRelative reads exactly one DER element.
func DecodeRelative(der []byte) (Relative, error) {
	contents, err := checkedContents(der, RelativeTag, true)
	return Relative{string(contents)}, err
}

// DecodeRelativeBER is DecodeRelative, but accepts a length that takes more bytes than it needs.
func DecodeRelativeBER(ber []byte) (Relative, error) {
	contents, err := checkedContents(ber, RelativeTag, false)
	return Relative{string(contents)}, err
}

// IsZero reports whether r is the zero value.
func (r Relative) IsZero() bool { return r.contents == "" }

// String returns the dotted text, without a leading dot.
func (r Relative) String() string { return dottedString(r.contents, false) }

// Contents returns the contents octets.
func (r Relative) Contents() []byte { return []byte(r.contents) }

// DER returns the whole element: tag, length and contents.
func (r Relative) DER() []byte { return r.AppendDER(make([]byte, 0, r.EncodedLen())) }

// AppendDER appends the whole element to dst.
func (r Relative) AppendDER(dst []byte) []byte { return appendElement(dst, RelativeTag, r.contents) }

// EncodedLen returns the length of the whole element.
func (r Relative) EncodedLen() int { return elementLen(len(r.contents)) }

// Resolve returns the OID that r names below root.
func (r Relative) Resolve(root OID) (OID, error) {
	if root.IsZero() {
		return OID{}, errZero()
	}
	if len(root.contents)+len(r.contents) > diag.MaxOIDBytes {
		return OID{}, diag.Errorf(diag.CodeLimit, oidrules.OverLimit)
	}
	return OID{root.contents + r.contents}, nil
}

// RelativeTo returns the arcs of o that follow root.
func (o OID) RelativeTo(root OID) (Relative, error) {
	if root.IsZero() {
		return Relative{}, errZero()
	}
	if o == root || !o.HasPrefix(root) {
		return Relative{}, diag.Errorf("not-under-root", "%s is not below %s", diag.Excerpt(o.String()), diag.Excerpt(root.String()))
	}
	return Relative{o.contents[len(root.contents):]}, nil
}
