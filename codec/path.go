package codec

import (
	"strconv"
	"strings"

	"oidlab/codec/ber"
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
