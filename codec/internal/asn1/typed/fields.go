package typed

import (
	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
)

// maxStrays is how many more elements than it has fields are searched for the fields of a SEQUENCE or SET.
const maxStrays = 1000

func (w *Walker) eachField(n *Node, visit func(*Node) bool) {
	nodes, rest, more := w.lineUp(n)
	i := 0
	for ; i < len(nodes) && nodes[i].Role != Missing; i++ {
		if !visit(&nodes[i]) {
			return
		}
	}
	for ; more; rest, more = nextChild(rest) {
		if !w.visitStray(n, rest, visit) {
			return
		}
	}
	for i < len(nodes) && visit(&nodes[i]) {
		i++
	}
}

func (w *Walker) visitStray(n *Node, e ber.Element, visit func(*Node) bool) bool {
	stray := &w.take(1)[0]
	n.place(stray, e, nil, Extra)
	if n.Type.IsExtensible {
		stray.Role = Extension
	}
	ok := visit(stray)
	w.used--
	return ok
}

// lineUp takes nodes for the elements of a SEQUENCE or SET and for its missing fields. rest is any beyond maxStrays.
func (w *Walker) lineUp(n *Node) (nodes []Node, rest ber.Element, more bool) {
	fields, start := n.Type.Fields, w.used
	nodes = w.take(len(fields))[:0]
	for rest, more = firstChild(n.Element); more && len(nodes) < len(fields)+maxStrays; rest, more = nextChild(rest) {
		nodes = w.extend(nodes)
		n.place(&nodes[len(nodes)-1], rest, nil, Extra)
	}
	base := len(w.isPresent)
	w.isPresent = append(w.isPresent, make([]bool, len(fields))...)
	isPresent := w.isPresent[base:]
	if n.Type.Kind == module.Set {
		w.lineUpSet(n, nodes, isPresent)
	} else {
		w.lineUpSequence(n, nodes)
	}
	nodes = w.addMissing(n, nodes, isPresent)
	w.isPresent = w.isPresent[:base]
	if cap(nodes) == len(fields) {
		w.used = start + len(nodes)
	}
	for i := range nodes {
		nodes[i].siblings = nodes
	}
	return nodes, rest, more
}

// extend makes nodes one longer.
func (w *Walker) extend(nodes []Node) []Node {
	if len(nodes) == cap(nodes) {
		nodes = append(w.take(2*len(nodes) + 1)[:0], nodes...)
	}
	return nodes[:len(nodes)+1]
}

func (w *Walker) lineUpSet(n *Node, nodes []Node, isPresent []bool) {
	for i := range nodes {
		child := &nodes[i]
		if at := w.choose(n, child.Element, isPresent); at >= 0 {
			child.assign(at)
			isPresent[at] = true
			continue
		}
		at := w.choose(n, child.Element, nil)
		if at >= 0 && w.claimOf(n.Type.Fields[at].Type, child.Tag()) == byTag {
			child.Field = n.Type.Fields[at]
		} else if n.Type.IsExtensible && !child.Unreadable() {
			child.Role = Extension
		}
	}
}

func (w *Walker) addMissing(n *Node, nodes []Node, isPresent []bool) []Node {
	fields, reached := n.Type.Fields, 0
	for i := range nodes {
		if nodes[i].Type != nil {
			isPresent[nodes[i].Index], reached = true, nodes[i].Index
		}
	}
	if n.Incomplete() && n.Type.Kind == module.Set {
		return nodes
	} else if n.Incomplete() {
		fields = fields[:reached]
	}
	for i, f := range fields {
		if isPresent[i] || f.IsOptional || f.IsAddition && !isGroupPresent(n.Type.Fields, isPresent, f.Group) {
			continue
		}
		nodes = w.extend(nodes)
		missing := &nodes[len(nodes)-1]
		n.place(missing, n.Element, f.Type, Missing)
		missing.Field, missing.Index = f, i
	}
	return nodes
}

func isGroupPresent(fields []*module.Field, isPresent []bool, group int) bool {
	for i := 0; group != 0 && i < len(fields); i++ {
		if isPresent[i] && fields[i].Group == group {
			return true
		}
	}
	return false
}

// lineUpSequence goes by tags, which settle every value of a legal type. Anything else is weighed.
func (w *Walker) lineUpSequence(n *Node, nodes []Node) {
	t := n.Type
	next, isSound, hasRivals, isPastKnown := 0, true, false, false
	for i := range nodes {
		child := &nodes[i]
		at, stop, claims := w.nextField(t.Fields, next, child.Tag())
		hasRivals = hasRivals || claims > 1
		switch {
		case at >= 0:
			child.assign(at)
			next = at + 1
			isSound = isSound && (!isPastKnown || at >= t.Insertion)
		case next <= t.Insertion && t.Insertion <= stop && w.mayExtend(t, child):
			child.Role, isPastKnown = Extension, true
		default:
			isSound = false
		}
	}
	for _, f := range t.Fields[next:] {
		isSound = isSound && (!f.IsMandatory() || n.Incomplete())
	}
	// Where one fault ends the work, it does not matter which.
	if hasRivals || !isSound && (w.mode == walking || w.mode == reporting) {
		w.weigh(n, nodes)
	}
}

// nextField looks from next as far as the first mandatory field, at stop, for the one with the best claim on tag.
func (w *Walker) nextField(fields []*module.Field, next int, tag ber.Tag) (at, stop, claims int) {
	at = -1
	strongest := noClaim
	for stop = next; stop < len(fields); stop++ {
		c := w.claimOf(fields[stop].Type, tag)
		if c > strongest {
			at, strongest = stop, c
		}
		if c != noClaim {
			claims++
		}
		if fields[stop].IsMandatory() {
			break
		}
	}
	return at, stop, claims
}

// mayExtend reports whether a later version could add child: not with the tag of an optional field just before it.
func (w *Walker) mayExtend(t *module.Type, child *Node) bool {
	if !t.IsExtensible || child.Unreadable() {
		return false
	}
	for i := t.Insertion - 1; i >= 0 && t.Fields[i].IsOptional; i-- {
		if w.claimOf(t.Fields[i].Type, child.Tag()) == byTag {
			return false
		}
	}
	return true
}
