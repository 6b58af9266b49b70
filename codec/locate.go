package codec

import (
	"bytes"
	"strconv"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/derascii"
	"oidlab/codec/schema"
)

// Path returns where element i is, as in "tbsCertificate.extensions[2].critical", with [n] where there is no name.
// It is "" for the only top-level value. An explicit tag and the value inside it have the same path.
func (d *Document) Path(i int) string {
	return strings.TrimPrefix(d.pathTo(d.Element(i)), ".")
}

func (d *Document) pathTo(e ber.Element) string {
	parent, hasParent := e.Parent()
	if !hasParent {
		if _, hasNext := e.Next(); e.Index() == 0 && !hasNext {
			return ""
		}
		return "[" + strconv.Itoa(d.siblingIndex(e)) + "]"
	}
	path, outer := d.pathTo(parent), d.labeler.Position(parent)
	if outer.Choice != "" {
		path += "." + outer.Choice
	}
	if field := d.labeler.Position(e).Field; field != "" {
		return path + "." + field
	}
	if outer.IsWrapper && e.Index() == parent.Index()+1 && e.EndIndex() == parent.EndIndex() {
		return path
	}
	return path + "[" + strconv.Itoa(d.siblingIndex(e)) + "]"
}

// siblingPosition says that element index is child number position of element parent, counted from 0.
type siblingPosition struct{ parent, index, position int }

// siblingIndex counts the siblings before e. It resumes from the last result at that depth,
// so asking for many paths in document order takes linear time.
func (d *Document) siblingIndex(e ber.Element) int {
	from := siblingPosition{parent: -1}
	if parent, ok := e.Parent(); ok {
		from = siblingPosition{parent: parent.Index(), index: parent.Index() + 1}
	}
	for len(d.lastSibling) <= e.Depth() {
		d.lastSibling = append(d.lastSibling, siblingPosition{parent: -1})
	}
	if last := d.lastSibling[e.Depth()]; last.parent == from.parent && last.index <= e.Index() {
		from = last
	}
	for from.index < e.Index() {
		from.index, from.position = d.Element(from.index).EndIndex(), from.position+1
	}
	d.lastSibling[e.Depth()] = from
	return from.position
}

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
