// Package schema recognizes well-known structures in BER, such as certificates
// and LDAP messages, and gives their elements the standards' field names.
//
// The structures are data (structures.txt) for one small matcher. Labels are
// worked out for the elements asked for, so a large document costs no more to open.
package schema

import (
	"cmp"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
)

// Structures returns the types that can be recognized or chosen.
func Structures() []*Structure { return append([]*Structure(nil), loadLibrary().structures...) }

// Find returns the structure with this name.
func Find(name string) (*Structure, error) {
	for _, s := range loadLibrary().structures {
		if s.Name == name {
			return s, nil
		}
	}
	return nil, diag.Errorf("unknown-structure", "there is no structure called %q", diag.Excerpt(name))
}

// Matches reports whether e, as far as it is there, is a value of s.
func (s *Structure) Matches(e ber.Element) bool { return matches(s.typ, e) }

// Recognize returns the one structure that e is, or nil. A wrong label is worse
// than none, so a match must have enough in it to be no accident, and be the only one.
func Recognize(e ber.Element) *Structure {
	if e.Raw()[0] != 0x30 { // Every structure is a SEQUENCE.
		return nil
	}
	var found *Structure
	size := e.EndIndex() - e.Index()
	for _, s := range loadLibrary().structures {
		if size < s.fewest || e.Incomplete() && size < 4 || !s.Matches(e) || !s.hasEvidence(e) {
			continue
		}
		if found != nil {
			return nil
		}
		found = s
	}
	return found
}

func (s *Structure) hasEvidence(e ber.Element) bool {
	for seen, ok := 0, true; ok && seen < 12; seen++ {
		o, isOID := e.OID()
		for _, arc := range s.evidence {
			if isOID && o.HasPrefix(arc) {
				return true
			}
		}
		if child, opens := e.FirstChild(); opens {
			e = child
		} else {
			e, ok = e.Next()
		}
	}
	return s.evidence == nil
}

// Label is what a structure says about an element. Each part may be empty.
type Label struct {
	// Field is the name in the enclosing SEQUENCE, or else that of the alternative.
	Field string
	// Choice is the alternative of a CHOICE that a named field took.
	Choice string
	Type   string
	// Value is the element's value as its type shows it: an address, named bits, a Name on one line.
	Value ber.Value
	// IsOID reports that Value is an OID, even if the tag is implicit.
	IsOID bool
}

// Labeler labels the elements of one document. It is not safe for concurrent use.
type Labeler struct {
	// Choose returns the structure of a top-level element, or nil. If it is nil, Recognize chooses.
	Choose func(ber.Element) *Structure

	// path holds the latest binding at each depth, so that a run of rows shares the work on its ancestors.
	path []step
}

type step struct {
	index int
	binding
}

// Label labels e, with a value from at most valueLimit bytes.
func (l *Labeler) Label(e ber.Element, valueLimit int) Label {
	b := l.binding(e)
	label := Label{Field: b.field, Choice: b.choice, Type: b.name, Value: b.value(e, valueLimit)}
	if label.Field == "" {
		label.Field, label.Choice = label.Choice, ""
	}
	label.IsOID = e.Tag().Is(ber.TagOID) || b.typ != nil && b.typ.kind == basic && b.typ.basic.number == ber.TagOID
	return label
}

// Field returns Label(e).Field without the work of a value.
func (l *Labeler) Field(e ber.Element) string {
	b := l.binding(e)
	return cmp.Or(b.field, b.choice)
}

func (l *Labeler) binding(e ber.Element) binding {
	depth := e.Depth()
	if depth < len(l.path) && l.path[depth].index == e.Index() {
		return l.path[depth].binding
	}
	var b binding
	if parent, ok := e.Parent(); ok {
		b = bindChild(l.binding(parent), parent, e)
	} else if s := l.structureOf(e); s != nil {
		b = bindOrNothing(s.typ, e, "")
	}
	l.path = append(l.path[:depth], step{e.Index(), b})
	return b
}

func (l *Labeler) structureOf(e ber.Element) *Structure {
	if l.Choose == nil {
		return Recognize(e)
	}
	return l.Choose(e)
}

func bindOrNothing(t *typ, e ber.Element, key string) binding {
	if b, ok := bind(t, e, key); ok && !e.Unreadable() {
		return b
	}
	return binding{}
}

func bindChild(outer binding, parent, e ber.Element) binding {
	t := outer.typ
	switch {
	case t == nil || t.kind == basic && t.inner == nil:
		return binding{}
	case t.kind == basic && parent.Tag().Constructed:
		// A segment of the string, which may hold the whole of what the string does.
		return binding{typ: t, key: outer.key}
	case t.kind == sequence:
		return bindField(t.fields, parent, e)
	case t.kind != list && e.Index() != parent.Index()+1, !matches(t.inner, e):
		return binding{}
	}
	return bindOrNothing(t.inner, e, outer.key)
}

// bindField lines the children up with the fields as far as e. After one that does not fit, none has a label.
func bindField(fields []field, parent, e ber.Element) binding {
	key := ""
	for child, ok := parent.FirstChild(); ok; child, ok = child.Next() {
		if fields = skipAbsent(fields, child); len(fields) == 0 {
			break
		}
		b, fits := bind(fields[0].typ, child, "")
		if !fits || child.Unreadable() {
			break
		}
		if child.Index() == e.Index() {
			b = bindOrNothing(fields[0].typ, e, key)
			b.field = fields[0].name
			return b
		}
		id := child
		if first, opens := child.FirstChild(); opens && b.name == "AlgorithmIdentifier" {
			id = first
		}
		if o, isOID := id.OID(); isOID && key == "" {
			key = o.String()
		}
		fields = fields[1:]
	}
	return binding{}
}
