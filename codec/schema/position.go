package schema

import (
	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
)

// Position is what its type says of where an element stands and of how its children do. Without a type it is zero.
type Position struct {
	// Field is the name in the enclosing SEQUENCE or SET, and Choice the alternative that the element took.
	Field, Choice string
	// Universal is the tag number of the built-in type, whatever tag stands for it.
	Universal int
	// IsWrapper marks an explicit tag or a string, whose child is no further step of a path.
	IsWrapper bool
	// HasFields marks a SEQUENCE or SET of named fields, and HasNamedBits a BIT STRING whose last zeros mean nothing.
	HasFields, HasNamedBits bool
}

// Position returns the position of e.
func (l *Labeler) Position(e ber.Element) Position {
	b := l.bind(e)
	if b.Node == nil {
		return Position{Field: b.Field}
	}
	label, t := namesOf(b), b.Node.Type
	p := Position{
		Field: b.Field, Choice: label.Choice, Universal: t.Universal,
		IsWrapper:    t.Kind == module.Explicit || t.Kind == module.Simple,
		HasFields:    t.Kind == module.Sequence || t.Kind == module.Set,
		HasNamedBits: t.Universal == ber.TagBitString && t.Items != nil,
	}
	if b.Field == "" {
		p.Choice = label.Field
	}
	return p
}

// IsDefault reports whether e is a field with the value that it would have if it were left out.
func (l *Labeler) IsDefault(e ber.Element) bool {
	n := l.bind(e).Node
	for n != nil && outer(n) != nil {
		n = outer(n)
	}
	return n != nil && n.Field != nil && n.Field.Default != nil && new(typed.Walker).Equal(n, n.Field.Default)
}
