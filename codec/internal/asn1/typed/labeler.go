package typed

import (
	"cmp"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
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
	// steps holds the latest binding at each depth, so that a run of rows shares the work on its ancestors.
	// If keepsAll, it holds that of each element instead, since summaries go back and forth.
	steps    []step
	keepsAll bool
	room     *room
}

// smallDocument is the most elements whose bindings are all kept.
const smallDocument = 256

type step struct {
	Binding
	// end is one more than the element's index, so that the zero value is of no element.
	end int
	// fields are those of a SEQUENCE or SET, once one has been asked for.
	fields []Node
	// used is the height of the walker's stack with this step on it.
	used int
}

// Bind returns what the type says about e. An element with the wrong tag has no binding, and its siblings keep theirs.
// What a hint names is bound only if it Matches.
func (l *Labeler) Bind(e ber.Element) Binding { return *l.Binding(e) }

// Binding is Bind without the copy. What it points to is valid until the next call.
func (l *Labeler) Binding(e ber.Element) *Binding {
	if l.steps == nil {
		l.start(e.DocumentLen())
	}
	at := l.placeOf(e)
	if at >= len(l.steps) || l.steps[at].end != e.Index()+1 {
		l.enter(e)
	}
	return &l.steps[at].Binding
}

func (l *Labeler) start(elements int) {
	l.walker.Hints, l.keepsAll = l.Hints, elements <= smallDocument
	l.steps = []step{}
	if l.keepsAll {
		l.room, _ = rooms.Get().(*room)
		l.steps, l.walker.nodes = l.room.sizedFor(elements)
	}
}

func (l *Labeler) placeOf(e ber.Element) int {
	if l.keepsAll {
		return e.Index()
	}
	return e.Depth()
}

// enter makes the step of e.
func (l *Labeler) enter(e ber.Element) {
	at, w := l.placeOf(e), &l.walker
	var n *Node
	if parent, ok := e.Parent(); ok {
		l.Binding(parent)
		n = l.child(&l.steps[l.placeOf(parent)], e)
	} else if t := l.Choose(e); t != nil {
		l.rewind(0)
		n = w.Root(t, e)
	}
	if !l.keepsAll {
		l.steps = append(l.steps[:at], step{})
	}
	s := &l.steps[at]
	l.settle(n, &s.Binding)
	s.end, s.used = e.Index()+1, w.used
}

// rewind gives up the nodes of the steps that are about to be replaced.
func (l *Labeler) rewind(used int) {
	if !l.keepsAll {
		l.walker.used = used
	}
}

func (l *Labeler) child(outer *step, e ber.Element) *Node {
	w, n := &l.walker, outer.Node
	l.rewind(outer.used)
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
			if outer.fields[i].Element.Index() == e.Index() {
				return &outer.fields[i]
			}
		}
	case n.Type.IsList():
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

// settle follows n through the alternatives and open types of its element, and fills in the empty b.
func (l *Labeler) settle(n *Node, b *Binding) {
	if n != nil && n.Role == Segment {
		b.Node = n
	}
	if n == nil || n.Role != Expected {
		return
	}
	b.Node, b.Name = n, n.Type.Name
	if n.Field != nil {
		b.Field = n.Field.Name
	}
	for (n.Type.Kind == module.Choice || n.Type.Kind == module.Open) && !n.IsTooDeep() && !n.Bare() {
		n = l.walker.narrow(n)
		if n == nil || n.Role != Expected || n.IsHinted && !l.walker.Matches(n.Type, n.Element) {
			break
		}
		b.Node, b.Name = n, cmp.Or(n.Type.Name, b.Name)
		if n.Field != nil {
			b.Choice = cmp.Or(b.Choice, n.Field.Name)
		}
	}
}
