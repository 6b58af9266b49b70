// Package oid converts object identifiers and relative OIDs between dotted
// text, arcs, BER and DER (X.690 8.19 and 8.20) and the other notations in
// use, and explains their encoding step by step.
//
// Start with [Parse] or [Decode], which give an [OID]. [AppendDER] and [AppendDotted] convert without allocating.
//
// Arcs may be of any size up to the limits in package diag. Errors are of type *diag.Error.
package oid

import (
	"cmp"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/oidrules"
	"oidlab/codec/internal/text/scan"
)

// The identifier octets of the two types.
const (
	Tag         = 0x06
	RelativeTag = 0x0d
)

// OID is a valid object identifier of at least two arcs. It is comparable, so
// it can be a map key. The zero OID stands for no identifier.
type OID struct{ contents string }

// Parse reads strict dotted text such as "2.5.4.3".
func Parse(dotted string) (OID, error) {
	var buffer [64]byte
	contents, err := AppendContents(buffer[:0], dotted)
	return OID{string(contents)}, err
}

// MustParse is Parse for constants: it panics on an error.
func MustParse(dotted string) OID {
	o, err := Parse(dotted)
	if err != nil {
		panic(err)
	}
	return o
}

// FromContents reads contents octets, without tag and length.
func FromContents(contents []byte) (OID, error) {
	if err := CheckContents(contents); err != nil {
		return OID{}, err
	}
	return OID{string(contents)}, nil
}

// Decode reads exactly one DER element.
func Decode(der []byte) (OID, error) {
	contents, err := checkedContents(der, Tag, true)
	return OID{string(contents)}, err
}

// DecodeBER is Decode, but accepts a length that takes more bytes than it needs.
func DecodeBER(ber []byte) (OID, error) {
	contents, err := checkedContents(ber, Tag, false)
	return OID{string(contents)}, err
}

// IsZero reports whether o is the zero OID.
func (o OID) IsZero() bool { return o.contents == "" }

// String returns the dotted text, which is empty for the zero OID.
func (o OID) String() string { return dottedString(o.contents, true) }

// Contents returns the contents octets.
func (o OID) Contents() []byte { return []byte(o.contents) }

// DER returns the whole element: tag, length and contents.
func (o OID) DER() []byte { return o.AppendDER(make([]byte, 0, o.EncodedLen())) }

// AppendDER appends the whole element to dst.
func (o OID) AppendDER(dst []byte) []byte { return appendElement(dst, Tag, o.contents) }

// EncodedLen returns the length of the whole element.
func (o OID) EncodedLen() int { return elementLen(len(o.contents)) }

// Parent returns o without its last arc. An OID of two arcs has none, since one arc cannot be encoded.
func (o OID) Parent() (parent OID, ok bool) {
	end := len(o.contents) - 1
	for end > 0 && o.contents[end-1] >= 0x80 {
		end--
	}
	if end <= 0 {
		return OID{}, false
	}
	return OID{o.contents[:end]}, true
}

// Child returns o with one more arc. For larger arcs, see Relative.Resolve.
func (o OID) Child(arc uint64) (OID, error) {
	return Relative{string(oidrules.AppendBase128(nil, arc))}.Resolve(o)
}

// HasPrefix reports whether o is prefix or lies below it.
func (o OID) HasPrefix(prefix OID) bool { return strings.HasPrefix(o.contents, prefix.contents) }

// Compare orders OIDs arc by arc, a parent before its children. It returns -1, 0 or +1.
func (o OID) Compare(other OID) int {
	a, b := o.contents, other.contents
	for a != "" && b != "" {
		// Subidentifiers are minimal, so the longer one is the greater.
		sizeA, sizeB := subidentifierLen(a), subidentifierLen(b)
		if order := cmp.Or(cmp.Compare(sizeA, sizeB), strings.Compare(a[:sizeA], b[:sizeB])); order != 0 {
			return order
		}
		a, b = a[sizeA:], b[sizeB:]
	}
	return cmp.Compare(len(a), len(b))
}

func dottedString(contents string, absolute bool) string {
	var buffer [128]byte
	dotted, _ := appendDotted(buffer[:0], scan.Bytes(contents), absolute) // Only the zero value fails, and it is "".
	return string(dotted)
}

func errZero() error { return diag.Errorf("empty", "the zero value has no arcs") }
