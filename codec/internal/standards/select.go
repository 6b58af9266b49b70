package standards

import (
	"slices"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/standards/spec"
)

// openField is a declared open field with the types that each key selects.
type openField struct {
	spec.OpenField
	typesByKey map[string][]func() *module.Type
}

// Hints resolves the open fields of the built-in types wherever they occur, inside a user's types too.
func Hints() typed.Hints { return typed.Hints{InnerType: selectedType, BindsPartially: isLenient} }

func isLenient(t *module.Type) bool { return bound().lenientTypes[t] }

// selectedType returns the type that its key selects if n is in an open field, and otherwise nil.
func selectedType(w *typed.Walker, n *typed.Node) *module.Type {
	_, field := n.Owner()
	open := bound().openFields[field]
	if open == nil || isInsideSelection(n, field) {
		return nil
	}
	types := open.typesByKey[string(w.Key(n, open.KeyField))]
	if open.OnlyIfMatching {
		if types == nil {
			types = open.typesByKey[""]
		}
		return firstMatch(w, n, types)
	}
	if len(types) == 0 {
		return nil
	}
	if len(types) == 1 {
		return types[0]()
	}
	matching := slices.IndexFunc(types, func(t func() *module.Type) bool { return w.Matches(t(), n.Element) })
	return types[max(matching, 0)]()
}

// firstMatch returns the first of types that the value in n matches, or nil.
// An application tag is evidence enough, so that the violations inside such a value are reported.
func firstMatch(w *typed.Walker, n *typed.Node, types []func() *module.Type) *module.Type {
	e, ok := n.ValueElement()
	if !ok {
		return nil
	}
	tag := module.Tag{Class: module.Application, Number: e.Tag().Number}
	for _, get := range types {
		if t := get(); t.Tag == tag && e.Tag().Class == ber.Application || w.Matches(t, e) {
			return t
		}
	}
	return nil
}

// isInsideSelection reports whether n is, or is a part of, a value whose type has already been selected for field.
func isInsideSelection(n *typed.Node, field *module.Field) bool {
	for n.Field != field && !n.IsFromHint {
		n = n.Parent
	}
	return n.IsFromHint
}
