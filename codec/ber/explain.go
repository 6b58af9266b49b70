package ber

import (
	"fmt"

	"oidlab/codec/diag"
)

// Part explains a range of an element's bytes.
type Part struct {
	Role           string // "identifier", "length", "contents" or "end"
	Offset, Length int
	Meaning        string
}

// Explain describes the identifier, length and contents of e. The parts cover all its bytes, in order.
func (e Element) Explain() []Part {
	if e.Bare() {
		return e.explainBare()
	}
	var parts []Part
	offset := e.Offset()
	add := func(role string, length int, format string, args ...any) {
		parts = append(parts, Part{role, offset, length, fmt.Sprintf(format, args...)})
		offset += length
	}
	size := len(e.Contents())
	if e.Unreadable() {
		add("contents", size, "bytes that are not an element")
		return parts
	}

	tag, first, lengthOctets := e.Tag(), e.node.identifier, e.Raw()[len(e.Identifier()):e.HeaderLen()]
	class := [...]string{"universal", "application", "context-specific", "private"}[tag.Class]
	form := [...]string{"primitive", "constructed"}[first>>5&1]
	number := fmt.Sprintf("number %d", tag.Number)
	if first&numberMask == numberMask {
		number = "the number follows in 7-bit groups"
	}
	add("identifier", len(e.Identifier()), "%02b %s, %b %s, %05b %s: %s", first>>6, class, first>>5&1, form, first&numberMask, number, e.TagName())

	count := diag.Count(size, "byte")
	if e.Incomplete() {
		count = "more than the " + count + " left"
	}
	switch {
	case e.Indefinite():
		add("length", 1, "indefinite: the contents run until 00 00")
	case len(lengthOctets) == 1:
		add("length", 1, "short form: %s", count)
	default:
		add("length", len(lengthOctets), "long form, in the next %s: %s", diag.Count(len(lengthOctets)-1, "byte"), count)
	}

	meaning := "the value"
	if _, hasChildren := e.FirstChild(); tag.Constructed {
		meaning = "the elements inside"
	} else if hasChildren {
		meaning = "the value, which seems to be DER itself"
	}
	if tag == UniversalTag(TagBitString) && size > 0 {
		add("contents", 1, "%s unused in the last byte", diag.Count(int(e.Contents()[0]), "bit"))
		size--
	}
	if size > 0 {
		add("contents", size, "%s", meaning)
	}
	if e.Indefinite() && !e.Incomplete() {
		add("end", 2, "the end-of-contents marker")
	}
	return parts
}
