package typed

import "oidlab/codec/internal/asn1/module"

// What each way to account for an element or a field costs. A reading without faults is cheaper than any with one,
// and one fault is cheaper than two.
const (
	costOpen      = 1
	costExtension = 2
	costContents  = 600
	costStray     = 1000
	costMissing   = 1000
	costMistagged = 1001
	costForbidden = 1 << 28
	mostCredit    = 50

	// maxCells bounds the work. Beyond it, the reading by tags stands.
	maxCells = 1 << 16
)

type move uint8

const (
	pair move = iota
	mistag
	skipField
	skipElement
	extend
)

// cell is the cheapest reading of the elements from one on as the fields from one on, and its first move.
type cell struct {
	cost int32
	move move
}

func (c *cell) offer(m move, cost int32) {
	if cost < c.cost {
		*c = cell{cost, m}
	}
}

// weigh finds the reading of a SEQUENCE with the fewest faults, as an edit distance does. It looks at contents,
// since after a missing field its neighbours often have the same tag.
func (w *Walker) weigh(n *Node, nodes []Node) {
	t := n.Type
	width := len(t.Fields) + 1
	if len(nodes)+1 > maxCells/width {
		return
	}
	cells := make([]cell, (len(nodes)+1)*width)
	for at := len(cells) - 2; at >= 0; at-- {
		i, k, c := at/width, at%width, &cells[at]
		hasElement, hasField := i < len(nodes), k < len(t.Fields)
		c.cost = costForbidden
		if hasElement && hasField {
			m, cost := w.pairing(n, &nodes[i], k)
			c.offer(m, cost+cells[at+width+1].cost)
		}
		if hasField && t.Fields[k].IsMandatory() && (hasElement || !n.Incomplete()) {
			c.offer(skipField, costMissing+cells[at+1].cost)
		} else if hasField {
			c.offer(skipField, cells[at+1].cost)
		}
		if hasElement && k == t.Insertion && w.mayExtend(t, &nodes[i]) && !w.isAddition(t, &nodes[i]) {
			c.offer(extend, costExtension+cells[at+width].cost)
		} else if hasElement {
			c.offer(skipElement, costStray+cells[at+width].cost)
		}
	}
	follow(n, nodes, cells)
}

func follow(n *Node, nodes []Node, cells []cell) {
	width := len(n.Type.Fields) + 1
	for i, k := 0, 0; i < len(nodes); {
		m, child := cells[i*width+k].move, &nodes[i]
		if m == skipField {
			k++
			continue
		}
		n.place(child, child.Element, nil, Extra)
		if m == extend {
			child.Role = Extension
		} else if m != skipElement {
			child.assign(k)
			k++
		}
		if m == mistag {
			child.Role = Mistagged
		}
		i++
	}
}

func (w *Walker) pairing(n, child *Node, index int) (move, int32) {
	f := n.Type.Fields[index]
	switch c := w.claimOf(f.Type, child.Tag()); {
	case c == noClaim && f.IsMandatory():
		return mistag, costMistagged
	case c == noClaim:
		return mistag, costForbidden
	case c != byTag && w.hasRival(n.Type.Fields, index, child):
		return pair, costContents + 1
	case c == byExtension:
		return pair, costExtension
	case c == byOpenType:
		return pair, costOpen
	}
	fit, ok := w.trial(n, child.Element, f.Type)
	if ok {
		return pair, 0
	}
	// The later the fault, the likelier the field.
	return pair, costContents - int32(min(fit.Explained, mostCredit))
}

// hasRival reports whether a field that could stand in the same place has child's very tag. A bad value of that
// field must not pass for a good one of an open type.
func (w *Walker) hasRival(fields []*module.Field, index int, child *Node) bool {
	for index > 0 && !fields[index-1].IsMandatory() {
		index--
	}
	at, _, _ := w.nextField(fields, index, child.Tag())
	return at >= 0 && w.claimOf(fields[at].Type, child.Tag()) == byTag
}

// isAddition reports whether child has the tag of a known addition, and so should not pass for an unknown one.
func (w *Walker) isAddition(t *module.Type, child *Node) bool {
	for _, f := range t.Fields {
		if f.IsAddition && w.claimOf(f.Type, child.Tag()) == byTag {
			return true
		}
	}
	return false
}
