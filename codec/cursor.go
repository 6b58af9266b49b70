package codec

import (
	"bytes"

	"oidlab/codec/ber"
	"oidlab/codec/derascii"
	"oidlab/codec/schema"
)

// IndexInText returns the element that a cursor is in, where text is the document in DER ASCII and cursor is a byte
// offset in it. It is -1 if there is none, or if the text assembles to other bytes.
func (d *Document) IndexInText(text string, cursor int) int {
	data, offset, err := derascii.Locate(text, cursor)
	if err != nil || !bytes.Equal(data, d.Bytes()) {
		return -1
	}
	return d.indexAt(offset)
}

// IndexInJER is IndexInText for the JSON of the document's value. It is -1 without a Structure, or for JSON that does
// not fit it. A value that DER leaves out, such as a DEFAULT, gives its parent.
func (d *Document) IndexInJER(json string, cursor int) int {
	if d.Structure == nil {
		return -1
	}
	der, offset, err := d.Structure.LocateInJER(json, cursor)
	if err != nil {
		return -1
	}
	if bytes.Equal(der, d.Bytes()) {
		return d.indexAt(offset)
	}
	// The document is not the exact DER of its JSON, so offsets differ, and elements are matched one by one.
	exact := &Document{Document: ber.Parse(der), labeler: schema.Labeler{
		Choose: func(ber.Element) *schema.Structure { return d.Structure },
	}}
	e, ok := exact.At(offset)
	if !ok {
		return -1
	}
	index, _ := d.counterpart(exact, e)
	return index
}

func (d *Document) indexAt(offset int) int {
	if e, ok := d.At(offset); ok {
		return e.Index()
	}
	return -1
}

// counterpart returns the element of d that corresponds to e, an element of exact.
// If there is none, it returns the counterpart of the nearest ancestor, or -1.
func (d *Document) counterpart(exact *Document, e ber.Element) (index int, isFound bool) {
	ancestor := -1
	sibling, more := d.First()
	parent, hasParent := e.Parent()
	if hasParent {
		if ancestor, isFound = d.counterpart(exact, parent); !isFound {
			return ancestor, false
		}
		sibling, more = d.Element(ancestor).FirstChild()
	}
	field, position := exact.labeler.Position(e).Field, exact.siblingIndex(e)
	// DER sorts the members of a SET OF, so a match by value is better than one by position.
	sameValue, samePlace := -1, -1
	for at := 0; more; at++ {
		switch {
		case field != "":
			if d.labeler.Position(sibling).Field == field {
				return sibling.Index(), true
			}
		case (sameValue < 0 || at == position) && hasDER(sibling, e.Raw()):
			sameValue = sibling.Index()
		case at == position:
			samePlace = sibling.Index()
		}
		sibling, more = sibling.Next()
	}
	switch {
	case sameValue >= 0:
		return sameValue, true
	case samePlace >= 0:
		return samePlace, true
	}
	return ancestor, false
}

func hasDER(e ber.Element, der []byte) bool {
	repaired, err := ber.Parse(e.Raw()).ToDER()
	return err == nil && bytes.Equal(repaired, der)
}
