package typed

import (
	"cmp"

	"oidlab/codec/ber"
	"oidlab/codec/internal/module"
)

// Binding is what a type says about one element. The zero value says nothing.
type Binding struct {
	// Node is the innermost that is Expected, after every alternative and open type, or else a Segment or nil.
	// Those of the same element, and then of its ancestors, follow by Parent. It is valid until the next Bind.
	Node *Node
	// Field is the name in the enclosing SEQUENCE or SET, and Choice that of the outermost alternative taken.
	Field, Choice string
	// Name is that of the innermost type that has one.
	Name string
}

// Labeler finds the types of the elements of one document as they are asked for. It is not safe for concurrent use.
type Labeler struct {
	Hints Hints
	// Choose returns the type of a top-level element, or nil.
	Choose func(ber.Element) *module.Type

	walker Walker
	// path holds the latest binding at each depth, so that a run of rows shares the work on its ancestors.
	path []step
}

type step struct {
	Binding
	index int
	// fields are those of a SEQUENCE or SET, once one has been asked for.
	fields []Node
	// used is the height of the walker's stack with this step on it.
	used int
}

// Bind returns what the type says about e. An element with the wrong tag has no binding, and its siblings keep theirs.
// What a hint names is bound only if it Matches.
func (l *Labeler) Bind(e ber.Element) Binding {
	depth, w := e.Depth(), &l.walker
	if depth < len(l.path) && l.path[depth].index == e.Index() {
		return l.path[depth].Binding
	}
	var n *Node
	if parent, ok := e.Parent(); ok {
		l.Bind(parent)
		n = l.child(&l.path[depth-1], e)
	} else if t := l.Choose(e); t != nil {
		w.Hints, w.used = l.Hints, 0
		n = w.Root(t, e)
	}
	b := l.settle(n)
	l.path = append(l.path[:depth], step{Binding: b, index: e.Index(), used: w.used})
	return b
}

func (l *Labeler) child(outer *step, e ber.Element) *Node {
	w, n := &l.walker, outer.Node
	w.used = outer.used
	if n != nil && n.Bare() {
		return l.contained(n, e)
	}
	if n == nil || n.Type.Kind == module.Open || n.Type.Kind == module.Choice || n.IsTooDeep() {
		return nil
	}
	switch isFirst := e.Index() == n.Element.Index()+1; {
	case hasComponents(n.Type):
		if outer.fields == nil {
			outer.fields, _, _ = w.lineUp(n)
			outer.used = w.used
		}
		for i := range outer.fields {
			if outer.fields[i].Element == e {
				return &outer.fields[i]
			}
		}
	case isList(n.Type):
		return w.inside(n, e, n.Type.Member)
	case n.Type.Kind == module.Simple && n.Tag().Constructed:
		segment := w.inside(n, e, n.Type)
		segment.Role = Segment
		return segment
	case isFirst && n.Type.Kind == module.Explicit:
		return w.inside(n, e, n.Type.Inner)
	case isFirst:
		return l.contained(n, e)
	}
	return nil
}

// contained binds what was guessed inside a string, or inside a segment, which may hold all that the string does.
func (l *Labeler) contained(n *Node, e ber.Element) *Node {
	w, whole := &l.walker, n
	for whole.Role == Segment {
		whole = whole.Parent
	}
	t, isHinted := w.held(whole)
	if t == nil {
		return nil
	}
	isForgiven := isHinted && w.Hints.IsForgiving != nil && w.Hints.IsForgiving(t)
	if (isHinted && !isForgiven || whole != n) && !w.Matches(t, e) {
		return nil
	}
	inner := w.inside(whole, e, t)
	inner.IsHinted = isHinted
	return inner
}

// settle follows n through the alternatives and open types of its element.
func (l *Labeler) settle(n *Node) Binding {
	switch {
	case n != nil && n.Role == Segment:
		return Binding{Node: n}
	case n == nil || n.Role != Expected:
		return Binding{}
	}
	b := Binding{Node: n, Name: n.Type.Name}
	if n.Field != nil {
		b.Field = n.Field.Name
	}
	for !n.IsTooDeep() && !n.Bare() && (n.Type.Kind == module.Choice || n.Type.Kind == module.Open) {
		n = l.walker.narrow(n)
		if n == nil || n.Role != Expected || n.IsHinted && !l.walker.Matches(n.Type, n.Element) {
			break
		}
		b.Node, b.Name = n, cmp.Or(n.Type.Name, b.Name)
		if n.Field != nil {
			b.Choice = cmp.Or(b.Choice, n.Field.Name)
		}
	}
	return b
}
