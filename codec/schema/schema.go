// Package schema applies ASN.1 types to BER: those of a user's modules (Load), and the built-in ones, such as
// certificates and LDAP messages (Recognize). It gives elements their field names, checks values, and turns them
// into JSON and back. Labels are worked out for the elements asked for, so a large document costs no more to open.
// All but a Labeler is safe for concurrent use.
//
// # Adding a built-in standard
//
// A standard is two files, and needs no change to any other:
//
//   - modules/NAME.asn has its modules, which import from the other built-in ones by name. Each assignment, and
//     each END, starts a line. Write them from the facts, with only the types that are needed.
//   - std_NAME.go embeds that text and registers a standard (standard.go), whose tables say what ASN.1 cannot: the
//     types that are tried at the top level and on what evidence (roots), the fields whose type an OID selects
//     (slots), what each OID selects (selections), and how values are shown.
//
// A selection may go into the table of another standard's slot, so a new certificate extension is its type and one
// row in "extension". A module is read when a value first needs it. The tests hold every module to have no
// findings, and every name in a table to exist.
package schema

import (
	"slices"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/syntax"
	"oidlab/codec/internal/asn1/typed"
)

// Schema is a set of modules that were loaded together. A nil Schema has only the built-in types.
type Schema struct {
	// Types has the types in the order written, without those that take parameters.
	Types  []*Structure
	Values []Value
	// Missing names the modules that are imported and were not given.
	Missing []string
	// Diagnostics has the faults, and what was forgiven. The Source of each is an index of Load's sources.
	Diagnostics []diag.Diagnostic
}

// Value is a value assignment.
type Value struct {
	Module, Name string
	DER          []byte
}

// Structures returns the built-in types that can be recognized.
func Structures() []*Structure {
	var list []*Structure
	for _, c := range candidates() {
		list = append(list, c.structure)
	}
	return list
}

// Find returns the built-in type called "Type" or "Module.Type".
func Find(name string) (*Structure, error) {
	for _, c := range candidates() {
		if c.structure.isCalled(name) {
			return c.structure, nil
		}
	}
	var found []*Structure
	bare := name[strings.IndexByte(name, '.')+1:]
	for _, s := range standards() {
		// The types of a standard that only varies another's are found by their module.
		if own := s.moduleOf(bare); own != "" && syntax.IsUpper(bare) && (!s.isVariant || bare != name) {
			found = append(found, builtInStructure(own, bare))
		}
	}
	return only(found, name)
}

// Find returns the type called "Type" or "Module.Type": one of s if there is one, or else a built-in one.
func (s *Schema) Find(name string) (*Structure, error) {
	if s != nil && slices.ContainsFunc(s.Types, func(t *Structure) bool { return t.isCalled(name) }) {
		return only(s.Types, name)
	}
	return Find(name)
}

// only returns the one type with this name. Where a module was given twice, the later counts, as for imports.
func only(types []*Structure, name string) (*Structure, error) {
	const mostListed = 8
	var found *Structure
	var modules []string
	for _, t := range types {
		switch {
		case !t.isCalled(name):
		case t.Module == "":
			return t, nil // It has no other name.
		case !slices.Contains(modules, t.Module) && len(modules) < mostListed:
			found, modules = t, append(modules, t.Module)
		default:
			found = t
		}
	}
	switch {
	case found == nil:
		return nil, diag.Errorf("unknown-structure", "there is no structure called %q", diag.Excerpt(name))
	case len(modules) > 1:
		return nil, diag.Errorf("ambiguous-structure", "%s is a type in each of %s; choose one, as in %s.%[1]s",
			diag.Excerpt(name), strings.Join(modules, ", "), modules[0])
	}
	return found, nil
}

// Fitting returns the types of s that a sample of e fits. Other names for one type count as that type, and a type
// that fits only by being open, as ANY and SEQUENCE OF ANY do, does not count.
func (s *Schema) Fitting(e ber.Element) []*Structure {
	if s == nil {
		return nil
	}
	w := typed.Walker{Hints: hints}
	var fitting []*Structure
	places := map[*module.Type]int{}
	for _, structure := range s.Types {
		t := structure.full()
		if fit, ok := w.Fits(t, e); !ok || fit.IsVague() {
			continue
		}
		first := original(t)
		if at, isListed := places[first]; !isListed {
			places[first], fitting = len(fitting), append(fitting, structure)
		} else if t == first {
			fitting[at] = structure
		}
	}
	return fitting
}

// original returns the type that t is only another name for, or t.
func original(t *module.Type) *module.Type {
	for base := t.Base; base != nil; base = t.Base {
		isSame := base.Tag == t.Tag && base.Inner == t.Inner && base.Contained == t.Contained
		if !isSame || len(base.Constraints) != len(t.Constraints) {
			break
		}
		t = base
	}
	return t
}
