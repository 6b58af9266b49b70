package schema

import (
	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
)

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

	types  typed.Labeler
	recent *[mostRecent]recent
	// recognized is what Recognize last said, which was of root.
	recognized *Structure
	root       ber.Element
}

// Recognize is the function of that name, but keeps its answer for when e is labelled.
func (l *Labeler) Recognize(e ber.Element) *Structure {
	if l.root != e {
		l.root, l.recognized = e, Recognize(e)
	}
	return l.recognized
}

// Label labels e, with a value from at most valueLimit bytes.
func (l *Labeler) Label(e ber.Element, valueLimit int) Label {
	b := l.bind(e)
	label := namesOf(b)
	label.Value = l.valueOf(e, b.Node, valueLimit)
	label.IsOID = e.Tag().Is(ber.TagOID) || b.Node != nil && b.Node.Type.Universal == ber.TagOID
	return label
}

// Field returns Label(e).Field without the work of a value.
func (l *Labeler) Field(e ber.Element) string { return namesOf(l.bind(e)).Field }

// bind returns what is valid until the next call.
func (l *Labeler) bind(e ber.Element) *typed.Binding {
	if l.types.Choose == nil {
		l.types.Hints, l.types.Choose = hints, l.typeOf
	}
	return l.types.Binding(e)
}

func (l *Labeler) typeOf(e ber.Element) *module.Type {
	choose := l.Choose
	if choose == nil {
		choose = l.Recognize
	}
	if s := choose(e); s != nil {
		return s.shape()
	}
	return nil
}

// namesOf takes the outermost alternative and the innermost type's name, as far as they are labelled.
func namesOf(b *typed.Binding) Label {
	label := Label{Field: b.Field}
	for n := b.Node; n != nil && n.Role == typed.Expected; n = outer(n) {
		isAlternative := outer(n) != nil && n.Field != nil
		if isAlternative {
			label.Choice = n.Field.Name
		}
		if isAlternative && !isLabelled(n.Field) {
			label.Choice = ""
			if len(n.Parent.Type.Fields) == 1 {
				continue // A CHOICE of one, as Name is, is known by its own name.
			}
		}
		if label.Type == "" && hasLabel(n.Type) {
			label.Type = n.Type.Name
		}
	}
	if label.Field == "" {
		label.Field, label.Choice = label.Choice, ""
	}
	return label
}

// outer returns the CHOICE or the open type that n narrows, or nil.
func outer(n *typed.Node) *typed.Node {
	if n.Parent != nil && n.Parent.Element == n.Element {
		return n.Parent
	}
	return nil
}
