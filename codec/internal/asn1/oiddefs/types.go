package oiddefs

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/oidrules"
	"oidlab/codec/internal/asn1/syntax"
)

// valueType is what must be known of a type to use its values in an OID.
type valueType[C any] struct {
	// kind is Unknown for a type that refers to another, whose name is then "Name" or "Module::Name".
	kind oidrules.Kind
	name string
	// numbers has the value of each named number of an INTEGER, as written.
	numbers []namedNumber
	clauses C
	isClass bool
}

type namedNumber struct{ name, value string }

// readType ignores tags and constraints. t is nil for a class.
func readType[C any](t *syntax.Type, clauses C) *valueType[C] {
	t = t.Untagged()
	typ := &valueType[C]{kind: oidrules.Other, clauses: clauses, isClass: t == nil}
	switch {
	case typ.isClass:
	case t.Kind == syntax.Reference && t.Path == nil:
		typ.kind, typ.name = oidrules.Unknown, t.Name
		if t.Module != "" {
			typ.name = t.Module + "::" + t.Name
		}
	case t.Kind == syntax.Reference: // A field of a class, which is not followed.
		typ.kind = oidrules.Unknown
	default:
		typ.kind = syntax.OIDKind(t.Number)
	}
	if typ.kind == oidrules.Integer {
		for _, item := range t.Items {
			typ.numbers = append(typ.numbers, namedNumber{item.Name, strings.Replace(item.Value.String(), ".", "::", 1)})
		}
	}
	return typ
}

// kindOf returns the kind of d's type, which is Unknown if that is not defined in the set.
// user is linked again when a module that was searched is added.
func (s *Set[C]) kindOf(d, user *Definition[C]) oidrules.Kind {
	if d.typ == nil {
		return oidrules.OID
	}
	t, _ := s.baseType(d, user)
	return t.kind
}

// baseType follows the type of d through references as far as it can, and returns it with its module.
func (s *Set[C]) baseType(d, user *Definition[C]) (*valueType[C], *Module[C]) {
	t, m := d.typ, d.Module
	for hops := 0; t.name != "" && hops < diag.MaxDepth; hops++ {
		in, name, _ := s.findReference(m, t.name, user)
		if in == nil || in.types[name] == nil {
			break
		}
		t, m = in.types[name], in
	}
	return t, m
}
