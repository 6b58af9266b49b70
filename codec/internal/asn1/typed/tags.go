package typed

import (
	"slices"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
)

// claim is how strongly a type asks for a tag.
type claim uint8

const (
	noClaim claim = iota
	// byExtension is that of an extensible CHOICE on the tags that it does not know.
	byExtension
	byOpenType
	byTag
)

// maxChoices bounds the untagged CHOICEs inside one another that are searched for a tag.
const maxChoices = 512

func (w *Walker) claimOf(t *module.Type, tag ber.Tag) claim {
	w.choices = w.choices[:0]
	return w.searchClaim(t, tag)
}

func (w *Walker) searchClaim(t *module.Type, tag ber.Tag) claim {
	switch {
	case t.Tag != module.Tag{}:
		if t.Tag.Number == tag.Number && ber.Class(t.Tag.Class) == tag.Class {
			return byTag
		}
		return noClaim
	case tag == ber.Tag{}: // Unreadable bytes.
		return noClaim
	case t.Kind != module.Choice, len(w.choices) >= maxChoices:
		return byOpenType
	case slices.Contains(w.choices, t.Body):
		return noClaim
	}
	w.choices = append(w.choices, t.Body)
	best := noClaim
	if t.IsExtensible {
		best = byExtension
	}
	for i := 0; i < len(t.Fields) && best != byTag; i++ {
		best = max(best, w.searchClaim(t.Fields[i].Type, tag))
	}
	return best
}

func (w *Walker) roleOf(t *module.Type, e ber.Element) Role {
	tag := e.Tag()
	if w.claimOf(t, tag) == noClaim || !allowsForm(t, tag) {
		return Mistagged
	}
	return Expected
}

func allowsForm(t *module.Type, tag ber.Tag) bool {
	switch t.Kind {
	case module.Open, module.Choice:
		return true
	case module.Simple:
		return !tag.Constructed || isBinary(t) || isText(t)
	}
	return tag.Constructed
}

func isBinary(t *module.Type) bool {
	return t.Universal == ber.TagOctetString || t.Universal == ber.TagBitString
}

func isText(t *module.Type) bool { return ber.Tag{Number: uint64(t.Universal)}.IsText() }

func isInteger(t *module.Type) bool {
	return t.Universal == ber.TagInteger || t.Universal == ber.TagEnumerated
}

// narrow takes a node for the element of a CHOICE or an open type, as the type that it has. It may be nil.
// The type of bare bytes is that of the message in them.
func (w *Walker) narrow(n *Node) *Node {
	if n.Type.Kind == module.Open {
		t, isHinted := w.held(n)
		e, ok := n.ValueElement()
		if t == nil || !ok {
			return nil
		}
		inner := w.inside(n, e, t)
		inner.IsHinted = isHinted
		return inner
	}
	inner := &w.take(1)[0]
	n.place(inner, n.Element, nil, Extension)
	if i := w.choose(n, n.Element, nil); i >= 0 {
		inner.assign(i)
	}
	return inner
}

// ValueElement returns the element that has the value of an open type, or that was guessed in a string.
// In bare bytes that is the message, which in IAKERB follows a header.
func (n *Node) ValueElement() (ber.Element, bool) {
	if n.Type.Kind == module.Open && !n.Bare() {
		return n.Element, true
	}
	first, ok := firstChild(n.Element)
	if ok && n.Bare() && first.Tag().Class != ber.Application {
		if second, isThere := nextChild(first); isThere {
			return second, true
		}
	}
	return first, ok
}

// assign makes n the field at index of its parent, whose type claims n's tag.
func (n *Node) assign(index int) {
	n.Index, n.Field = index, n.Parent.Type.Fields[index]
	n.Type, n.Role = n.Field.Type, Expected
	if !allowsForm(n.Type, n.Tag()) {
		n.Role = Mistagged
	}
}

// choose returns the index of the field of a CHOICE or a SET that e is, or -1. Rivals are told apart by e's contents.
func (w *Walker) choose(n *Node, e ber.Element, isTaken []bool) int {
	tag, fields := e.Tag(), n.Type.Fields
	best, strongest := -1, noClaim
	for i, f := range fields {
		if isTaken != nil && isTaken[i] {
			continue
		}
		// A CHOICE that has itself as an alternative must not take that for ever.
		w.choices = w.choices[:0]
		for outer := n; f.Type.Kind == module.Choice && outer != nil && outer.Element == e; outer = outer.Parent {
			w.choices = append(w.choices, outer.Type.Body)
		}
		c := w.searchClaim(f.Type, tag)
		if c > strongest || c == byTag && !w.try(n, e, fields[best].Type) && w.try(n, e, f.Type) {
			best, strongest = i, c
		}
	}
	return best
}
