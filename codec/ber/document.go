// Package ber reads, checks, repairs and writes the Basic and Distinguished
// Encoding Rules of X.690, without a schema.
//
// Parse indexes any bytes, valid or not, in one pass. The index is flat and
// holds no pointers, and values are formatted only when asked for.
package ber

import (
	"sort"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/radix"
)

// Verdict is the strictest encoding that a document keeps to.
type Verdict string

// A document with a warning is BER, and one with an error is invalid.
const (
	DER     Verdict = "der"
	BER     Verdict = "ber"
	Invalid Verdict = "invalid"
)

// Document is indexed bytes. Its elements are numbered in document order, from 0.
type Document struct {
	Verdict Verdict
	// Diagnostics holds the first diag.MaxDiagnostics findings, and Findings counts them all.
	Diagnostics []diag.Diagnostic
	Findings    int

	data []byte
	// The index is in pages, so that growing it never copies it or leaves garbage behind.
	pages [][]node
	count int
	// firstError is kept even when it comes after the last finding in Diagnostics.
	firstError error
}

const (
	pageBits = 13
	pageSize = 1 << pageBits
)

// node is the 16-byte record of one element.
type node struct {
	offset, length uint32
	parent         int32
	headerLen      uint8
	depth          uint8
	identifier     uint8 // the first octet
	flags          flags
}

type flags uint8

const (
	indefinite   flags = 1 << iota
	incomplete         // its container ends before it does
	unreadable         // not an element: bytes that could not be framed
	encapsulated       // inside a guess
	segment            // part of a constructed string
	faulty             // has an error
	loose              // has a warning
	dirty              // it or a descendant, guesses aside, has a warning
)

func (d *Document) node(i int) *node { return &d.pages[i>>pageBits][i&(pageSize-1)] }

func (n *node) contentsStart() int { return int(n.offset) + int(n.headerLen) }

func (n *node) end() int {
	end := n.contentsStart() + int(n.length)
	if n.flags&(indefinite|incomplete) == indefinite {
		return end + 2
	}
	return end
}

// Bytes returns the input.
func (d *Document) Bytes() []byte { return d.data }

// Len returns the number of elements, encapsulated ones included.
func (d *Document) Len() int { return d.count }

// Err returns the first error if the verdict is Invalid, and otherwise nil.
func (d *Document) Err() error { return d.firstError }

// Element returns element i, which must be from 0 to Len()-1.
func (d *Document) Element(i int) Element { return Element{d, d.node(i), i} }

// First returns the first element. It fails only for empty input.
func (d *Document) First() (Element, bool) { return d.elementBelow(0, -1) }

func (d *Document) elementBelow(i, parent int) (Element, bool) {
	if i >= d.count || int(d.node(i).parent) != parent {
		return Element{}, false
	}
	return d.Element(i), true
}

// At returns the innermost element that holds the byte at offset.
func (d *Document) At(offset int) (Element, bool) {
	i := sort.Search(d.count, func(i int) bool { return int(d.node(i).offset) > offset }) - 1
	for i >= 0 && d.node(i).end() <= offset {
		i = int(d.node(i).parent)
	}
	if i < 0 {
		return Element{}, false
	}
	return d.Element(i), true
}

// Element is a place in a Document. End-of-contents octets belong to the element that they close.
type Element struct {
	doc   *Document
	node  *node
	index int
}

// Index returns the element's number.
func (e Element) Index() int { return e.index }

// DocumentLen returns the number of elements in e's document.
func (e Element) DocumentLen() int { return e.doc.count }

// Offset returns where the element starts in the input.
func (e Element) Offset() int { return int(e.node.offset) }

// HeaderLen returns the size of the identifier and length octets.
func (e Element) HeaderLen() int { return int(e.node.headerLen) }

// Depth is 0 at the top level.
func (e Element) Depth() int { return int(e.node.depth) }

// Indefinite reports whether the element has the indefinite length form.
func (e Element) Indefinite() bool { return e.node.flags&indefinite != 0 }

// Incomplete reports whether the element is cut short. Its contents are then what there is of them.
func (e Element) Incomplete() bool { return e.node.flags&incomplete != 0 }

// Unreadable reports that these are bytes that could not be framed. They have no header or tag.
func (e Element) Unreadable() bool { return e.node.flags&unreadable != 0 }

// Encapsulated reports whether the element was found, by a guess, inside a primitive OCTET STRING or BIT STRING.
func (e Element) Encapsulated() bool { return e.node.flags&encapsulated != 0 }

// Severity returns that of the worst finding about this element itself, or "".
func (e Element) Severity() diag.Severity {
	switch {
	case e.node.flags&(faulty|loose) == 0:
		return ""
	case e.Encapsulated():
		return diag.SeverityNote
	case e.node.flags&faulty != 0:
		return diag.SeverityError
	}
	return diag.SeverityWarning
}

// Raw returns the whole element.
func (e Element) Raw() []byte { return e.doc.data[e.Offset():e.node.end():e.node.end()] }

// Contents returns the contents octets, without any end-of-contents octets.
func (e Element) Contents() []byte {
	return e.doc.data[e.node.contentsStart():][:e.node.length:e.node.length]
}

// Identifier returns the identifier octets.
func (e Element) Identifier() []byte {
	if e.node.headerLen == 0 {
		return nil
	}
	start, size := e.Offset(), 1
	if e.node.identifier&numberMask == numberMask {
		_, size = readTag(e.Raw())
	}
	return e.doc.data[start:][:size:size]
}

// Tag returns the tag, which is zero for unreadable bytes. That of bare bytes is universal, with HugeNumber.
func (e Element) Tag() Tag {
	if first := e.node.identifier; first&numberMask != numberMask && e.node.headerLen != 0 {
		return Tag{Class(first >> 6), first&constructedBit != 0, uint64(first & numberMask)}
	}
	return e.rareTag()
}

func (e Element) rareTag() Tag {
	if e.node.headerLen == 0 {
		if e.Unreadable() {
			return Tag{}
		}
		return bareTag
	}
	tag, _ := readTag(e.Raw())
	return tag
}

// TagName is Tag().String(), but exact for a number of any size.
func (e Element) TagName() string {
	switch tag := e.Tag(); {
	case e.Unreadable():
		return "(unreadable)"
	case e.Bare():
		return "(token)"
	case tag.Number == HugeNumber:
		return tag.Class.bracket(string(radix.AppendDecimal(nil, e.Identifier()[1:], 7, 0)))
	default:
		return tag.String()
	}
}

// Parent returns the element that holds e.
func (e Element) Parent() (Element, bool) {
	if e.node.parent < 0 {
		return Element{}, false
	}
	return e.doc.Element(int(e.node.parent)), true
}

// FirstChild returns the first element inside e, which for a primitive string is a guess.
func (e Element) FirstChild() (Element, bool) { return e.doc.elementBelow(e.index+1, e.index) }

// Next returns the next element with the same parent.
func (e Element) Next() (Element, bool) { return e.doc.elementBelow(e.EndIndex(), int(e.node.parent)) }

// EndIndex returns the number of the first element that follows e and its descendants.
func (e Element) EndIndex() int {
	if next := e.index + 1; next == e.doc.count || int(e.doc.node(next).parent) != e.index {
		return next
	}
	end := e.node.end()
	// Galloping makes the search logarithmic in the subtree rather than the document.
	low, step := e.index+1, 1
	for low+step <= e.doc.count && int(e.doc.node(low+step-1).offset) < end {
		low, step = low+step, step*2
	}
	for high := min(low+step-1, e.doc.count); low < high; {
		if middle := (low + high) / 2; int(e.doc.node(middle).offset) < end {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// Joined returns the contents of a string as its primitive form would have
// them, and for any other element its contents.
func (e Element) Joined() []byte { return e.joined(diag.MaxInput) }

// joined stops once it has more than limit bytes.
func (e Element) joined(limit int) []byte {
	tag := e.Tag()
	if !tag.Constructed || !tag.isString() {
		return e.Contents()
	}
	var joined []byte
	if tag.Number == TagBitString {
		joined = []byte{0}
	}
	for i, end := e.index+1, e.EndIndex(); i < end && len(joined) <= limit; i++ {
		part := e.doc.Element(i)
		if part.node.identifier&constructedBit != 0 || part.Unreadable() {
			continue
		}
		contents := part.Contents()
		if tag.Number == TagBitString && len(contents) > 0 {
			joined[0], contents = contents[0], contents[1:]
		}
		joined, i = append(joined, contents[:min(len(contents), limit+1)]...), part.EndIndex()-1
	}
	return joined
}
