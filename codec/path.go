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
		return "[" + strconv.Itoa(d.rank(e)) + "]"
	}
	path, around := d.pathTo(parent), d.labeler.Position(parent)
	if around.Choice != "" {
		path += "." + around.Choice
	}
	if field := d.labeler.Position(e).Field; field != "" {
		return path + "." + field
	}
	if around.IsWrapper && e.Index() == parent.Index()+1 && e.EndIndex() == parent.EndIndex() {
		return path
	}
	return path + "[" + strconv.Itoa(d.rank(e)) + "]"
}

// counted is an element whose place among its siblings is known.
type counted struct{ parent, index, rank int }

// rank counts the siblings before e. It goes on from the last answer at that depth, so a run of paths is linear.
func (d *Document) rank(e ber.Element) int {
	from := counted{parent: -1}
	if parent, ok := e.Parent(); ok {
		from = counted{parent: parent.Index(), index: parent.Index() + 1}
	}
	for len(d.ranks) <= e.Depth() {
		d.ranks = append(d.ranks, counted{parent: -1})
	}
	if last := d.ranks[e.Depth()]; last.parent == from.parent && last.index <= e.Index() {
		from = last
	}
	for from.index < e.Index() {
		from.index, from.rank = d.Element(from.index).EndIndex(), from.rank+1
	}
	d.ranks[e.Depth()] = from
	return from.rank
}
