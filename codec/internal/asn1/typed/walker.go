// Package typed applies a module.Type to the elements of a BER document.
//
// All of it rests on one way to line a value up with its type: Root makes the
// first Node, and Walker.Children gives the nodes one step further in.
//
//	func show(w *typed.Walker, n *typed.Node) {
//		for child := range w.Children(n) {
//			if child.Role == typed.Expected {
//				show(w, child)
//			}
//		}
//	}
//
// A Labeler finds the node of any one element. Walker.Matches, Walker.Fits and
// Walker.Violations judge a value, and Walker.Equal compares it with a module.Value.
package typed

import (
	"iter"
	"strconv"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
)

// Role is how an element stands to the type around it.
type Role uint8

// The roles.
const (
	// Expected has a tag and a form that its Type allows. What is inside it may still be wrong.
	Expected Role = iota
	// Mistagged stands where its Type should, with another tag or form.
	Mistagged
	// Missing is a mandatory field, or the inside of an explicit tag, that is not there. Its Element is its parent's.
	Missing
	// Extra has no place and no Type. It has a Field if it repeats that field of a SET.
	Extra
	// Extension is a field or an alternative that a later version of the type may have. It has no Type.
	Extension
	// Segment is a part of a constructed string, with the string's Type. Only a Labeler gives these.
	Segment
)

// Node is an element with a type. An element has several, one inside the other, if its type is a CHOICE or open.
type Node struct {
	ber.Element
	Type *module.Type
	// Field is the component or the alternative that this is of Parent.
	Field  *module.Field
	Parent *Node
	// Index is the place of Field among the fields, or of a member in its list. A Labeler does not count members.
	Index int
	Role  Role
	// IsHinted reports that Hints gave the Type.
	IsHinted bool

	// isRecord marks one of several top-level values.
	isRecord bool
	// copies counts the strings around the element that were parsed as documents of their own.
	copies uint8
	depth  int32
	// siblings are all the fields of Parent.
	siblings []Node
}

// Hints say what ASN.1 cannot. Each may be nil.
type Hints struct {
	// Holds returns the type of an open type, or of what an OCTET STRING or BIT STRING holds, or nil. It is asked
	// only where the module does not say. Node.Owner tells where n is, and Walker.Key reads the values around it.
	Holds func(w *Walker, n *Node) *module.Type
	// Accepts is a further test, for Matches and Fits, of the whole contents of a Simple type that has a name.
	Accepts func(t *module.Type, contents []byte) bool
	// IsForgiving reports that a Labeler binds what it can of a hinted type in a string, though it does not match.
	IsForgiving func(t *module.Type) bool
}

// Walker lines elements up with types. The zero value is ready, and uses no hints. It is not safe for concurrent
// use, and allocates nothing for each element, or for each value if it is used again.
type Walker struct {
	Hints Hints

	// nodes is a stack, of which used are taken. isPresent is one too, with a run for each SEQUENCE or SET in work.
	nodes     []Node
	used      int
	isPresent []bool
	// choices are those that the search for a tag has been through.
	choices  []*module.Body
	text     []byte
	implicit ber.ImplicitChecker
	judgement
}

const (
	// maxDepth is in nodes, of which a level of elements may take several. Each takes five frames of the stack.
	maxDepth = 1024
	// maxCopies bounds how often the same bytes are parsed.
	maxCopies = 16
	// leastNodes is the first size of a Walker's stack.
	leastNodes = 48
)

// Root returns the node of e as a value of t. Its Role is Expected or Mistagged.
func (w *Walker) Root(t *module.Type, e ber.Element) *Node {
	return &Node{Element: e, Type: t, Role: w.roleOf(t, e)}
}

// Record is Root for the value at index in a file of several, whose paths start with that index.
func (w *Walker) Record(t *module.Type, e ber.Element, index int) *Node {
	n := w.Root(t, e)
	n.Index, n.isRecord = index, true
	return n
}

// Children gives the nodes one step inside n, which are valid until the loop goes on. By the kind of n.Type:
//
//   - Sequence, Set: one for each element in the order of the bytes, and then the Missing fields.
//   - SequenceOf, SetOf: the members.
//   - Explicit: the value or a Missing one, and then any Extra elements.
//   - Choice: the same element as the alternative that it takes, or as an Extension.
//   - Open: the same element as the type that a table or a hint selects, if one does.
//   - Simple: what a string holds by CONTAINING or a hint, if that is known. It may be in a document of its own.
//
// There are none unless n is Expected, or if it IsTooDeep. Nothing is Missing for being cut off.
func (w *Walker) Children(n *Node) iter.Seq[*Node] {
	return func(yield func(*Node) bool) { w.each(n, yield) }
}

// IsTooDeep reports that n is at the limit of nesting, so that it has no Children whatever it holds.
func (n *Node) IsTooDeep() bool { return n.depth >= maxDepth || n.copies >= maxCopies }

// each is Children without the iterator. It ends when visit returns false.
func (w *Walker) each(n *Node, visit func(*Node) bool) {
	if n.Role != Expected || n.IsTooDeep() {
		return
	}
	used := w.used
	var only *Node
	switch n.Type.Kind {
	case module.Sequence, module.Set:
		w.eachField(n, visit)
	case module.SequenceOf, module.SetOf, module.Explicit:
		w.eachMember(n, visit)
	case module.Choice, module.Open:
		only = w.narrow(n)
	case module.Simple:
		if t, isHinted := w.held(n); t != nil {
			only, _ = w.open(n, t, isHinted)
		}
	}
	if only != nil {
		visit(only)
	}
	w.used = used
}

func (w *Walker) eachMember(n *Node, visit func(*Node) bool) {
	child := &w.take(1)[0]
	e, more := firstChild(n.Element)
	if !more && n.Type.Kind == module.Explicit && !n.Incomplete() {
		n.place(child, n.Element, n.Type.Inner, Missing)
		visit(child)
	}
	for i := 0; more; i++ {
		w.placeMember(n, child, e, i)
		if !visit(child) {
			return
		}
		e, more = nextChild(e)
	}
}

func (w *Walker) placeMember(n, child *Node, e ber.Element, index int) {
	switch {
	case n.Type.Kind != module.Explicit:
		n.place(child, e, n.Type.Member, w.roleOf(n.Type.Member, e))
		child.Index = index
	case index == 0:
		n.place(child, e, n.Type.Inner, w.roleOf(n.Type.Inner, e))
	default:
		n.place(child, e, nil, Extra)
	}
}

// take returns room for nodes. Those taken before stay where they are, so pointers to them hold.
func (w *Walker) take(count int) []Node {
	w.used += count
	if w.used > len(w.nodes) {
		w.nodes = make([]Node, max(2*w.used, leastNodes))
	}
	return w.nodes[w.used-count : w.used : w.used]
}

// place makes child a node inside n.
func (n *Node) place(child *Node, e ber.Element, t *module.Type, role Role) {
	*child = Node{Element: e, Type: t, Parent: n, Role: role, copies: n.copies, depth: n.depth + 1}
}

// inside takes a node for e as a value of t inside n.
func (w *Walker) inside(n *Node, e ber.Element, t *module.Type) *Node {
	child := &w.take(1)[0]
	n.place(child, e, t, w.roleOf(t, e))
	return child
}

// Path is where n is in the whole value, as in "tbsCertificate.extensions[2].critical".
func (n *Node) Path() string { return string(n.appendPath(nil)) }

func (n *Node) appendPath(path []byte) []byte {
	if n.Parent != nil {
		path = n.Parent.appendPath(path)
	}
	switch {
	case n.Field != nil && len(path) > 0:
		return append(append(path, '.'), n.Field.Name...)
	case n.Field != nil:
		return append(path, n.Field.Name...)
	case n.isRecord || n.Parent != nil && n.Parent.Type.IsList():
		return append(strconv.AppendInt(append(path, '['), int64(n.Index), 10), ']')
	}
	return path
}

// Owner returns the nearest SEQUENCE or SET around n, and its field that n is or is inside. Both may be nil.
func (n *Node) Owner() (*module.Type, *module.Field) {
	for ; n.Parent != nil; n = n.Parent {
		if hasComponents(n.Parent.Type) {
			return n.Parent.Type, n.Field
		}
	}
	return nil, nil
}

func hasComponents(t *module.Type) bool { return t.Kind == module.Sequence || t.Kind == module.Set }

func firstChild(e ber.Element) (ber.Element, bool) { return unlessStump(e.FirstChild()) }
func nextChild(e ber.Element) (ber.Element, bool)  { return unlessStump(e.Next()) }

// The stump of a header at the end of a truncated element is not held against it.
func unlessStump(e ber.Element, ok bool) (ber.Element, bool) {
	if ok && e.Unreadable() {
		parent, _ := e.Parent()
		ok = !parent.Incomplete()
	}
	return e, ok
}
