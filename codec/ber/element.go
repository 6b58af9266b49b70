package ber

import (
	"oidlab/codec/diag"
	"oidlab/codec/internal/text/radix"
)

// Element is one tag-length-value in a Document. It is a small handle, to be passed by value.
// End-of-contents octets belong to the element that they close.
type Element struct {
	doc   *Document
	node  *node
	index int
}

// Index returns the element's number in document order, as Document.Element takes it.
func (e Element) Index() int { return e.index }

// DocumentLen returns the number of elements in e's document.
//
// Deprecated: This is internal to oidlab. Use [Document.Len].
func (e Element) DocumentLen() int { return e.doc.count }

// Offset returns where the element starts in the input.
func (e Element) Offset() int { return int(e.node.offset) }

// HeaderLen returns the size of the identifier and length octets.
func (e Element) HeaderLen() int { return int(e.node.headerLen) }

// Depth is 0 at the top level.
func (e Element) Depth() int { return int(e.node.depth) }

// Indefinite reports whether the element has the indefinite length form.
func (e Element) Indefinite() bool { return e.node.flags&indefinite != 0 }

// Incomplete reports whether the element is truncated. Contents then returns the bytes that are present.
func (e Element) Incomplete() bool { return e.node.flags&incomplete != 0 }

// Unreadable reports whether e stands for bytes that have no usable header, and so no tag.
func (e Element) Unreadable() bool { return e.node.flags&unreadable != 0 }

// Encapsulated reports whether the element was detected, by heuristics, inside a primitive OCTET STRING or BIT STRING.
func (e Element) Encapsulated() bool { return e.node.flags&encapsulated != 0 }

// Severity returns the severity of the worst finding about this element itself, or "".
func (e Element) Severity() diag.Severity {
	switch {
	case e.node.flags&(hasError|hasWarning) == 0:
		return ""
	case e.Encapsulated():
		return diag.SeverityNote
	case e.node.flags&hasError != 0:
		return diag.SeverityError
	}
	return diag.SeverityWarning
}

// Raw returns the whole encoding of the element, with its header.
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

// Tag returns the tag. It is zero if e is Unreadable, and universal with HugeNumber if e is Bare.
func (e Element) Tag() Tag {
	if first := e.node.identifier; first&numberMask != numberMask && e.node.headerLen != 0 {
		return Tag{Class(first >> 6), first&constructedBit != 0, uint64(first & numberMask)}
	}
	return e.slowTag()
}

// slowTag handles a high tag number or a missing header. If every tag came this way,
// checking a certificate against its type would take a tenth longer.
func (e Element) slowTag() Tag {
	if e.node.headerLen == 0 {
		if e.Unreadable() {
			return Tag{}
		}
		return bareTag
	}
	tag, _ := readTag(e.Raw())
	return tag
}

// TagName is like Tag().String(), but also shows a tag number beyond 64 bits.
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

// FirstChild returns the first element inside e, which in a primitive string is an encapsulated one.
func (e Element) FirstChild() (Element, bool) { return e.doc.childAt(e.index+1, e.index) }

// Next returns the next element with the same parent.
func (e Element) Next() (Element, bool) { return e.doc.childAt(e.EndIndex(), int(e.node.parent)) }

// EndIndex returns the number of the first element that follows e and its descendants.
func (e Element) EndIndex() int {
	if next := e.index + 1; next == e.doc.count || int(e.doc.node(next).parent) != e.index {
		return next
	}
	end := e.node.end()
	// An exponential search is logarithmic in the size of the subtree rather than of the document.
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

// Joined returns the concatenated segments of a constructed string, as its primitive
// form would have them. For any other element it returns Contents.
func (e Element) Joined() []byte { return e.joined(diag.MaxInput) }

// joined is like Joined, but stops once it has more than limit bytes.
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

// Expect returns an error unless e is of this universal type.
func (e Element) Expect(number uint64) error {
	if e.Tag().Is(number) {
		return nil
	}
	return diag.BytesErrorf("wrong-tag", e.Offset(), e.HeaderLen(), "%s stands where %s was expected", e.TagName(), UniversalName(number))
}
