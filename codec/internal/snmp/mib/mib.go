// Package mib reads what the SMI says about the OIDs of a MIB: each object's syntax, description and index, and the
// textual conventions. Package oiddefs resolves the OIDs themselves, and carries these clauses along.
//
// [Read] parses a text, and a [Set] holds its modules.
package mib

import (
	"oidlab/codec/internal/asn1/oiddefs"
	"oidlab/codec/internal/asn1/syntax"
)

// Module is an [oiddefs.Module] with the SMI's clauses.
type Module = oiddefs.Module[*Clauses]

// Definition is an [oiddefs.Definition] with the SMI's clauses.
type Definition = oiddefs.Definition[*Clauses]

// Environment is [oiddefs.Environment].
type Environment = oiddefs.Environment

// Read is [oiddefs.Read], with the clauses of each macro and type.
func Read(text string, index int, findings *syntax.Findings, visit syntax.Visitor) ([]*Module, error) {
	return oiddefs.Read(text, index, findings, func(m *syntax.Module, a *syntax.Assignment) *Clauses {
		if visit != nil {
			visit(m, a)
		}
		return readClauses(a)
	})
}

// Listed is [oiddefs.Listed].
func Listed(count int, entry func(i int) (name, dotted string)) *Module {
	return oiddefs.Listed[*Clauses](count, entry)
}

// Resolve is [oiddefs.Resolve].
func Resolve(modules []*Module, env Environment, findings *syntax.Findings) []*Definition {
	return oiddefs.Resolve(modules, env, findings)
}

// Set is an [oiddefs.Set] that also finds the syntax of types.
type Set struct{ oiddefs.Set[*Clauses] }

// NewSet returns an empty set.
func NewSet(env Environment) *Set { return &Set{*oiddefs.NewSet[*Clauses](env)} }

// Type follows the name of a type through m's imports, and returns its syntax and the module that defines it.
// If no module of the set does, from is the last one that it is imported from, if any.
func (s *Set) Type(m *Module, name string) (t *Syntax, in *Module, from string) {
	clauses, in, from := s.TypeClauses(m, name)
	if clauses == nil {
		return nil, in, from
	}
	return clauses.Syntax, in, from
}
