package schema

import (
	"slices"
	"strings"
	"sync"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
)

// library resolves the built-in modules, each at its first need. A test holds them to have no findings.
type library struct {
	resolver module.Resolver
	// unbound holds the standards that have been read, and whose tables are not yet bound to their types.
	unbound []*standard
}

// Files that everyone accepts break their standards' constraints, with an empty list of extensions or a negative
// counter. So values are recognized and labelled by shapes, which lack them, and all else is done by fullTypes.
var (
	fullTypes library
	shapes    = library{resolver: module.Resolver{Environment: module.Environment{SkipsConstraints: true}}}
)

// bound holds the standards' tables by the types that they are about, so that none applies to a user's type of the
// same name. Its lock guards the libraries too.
var bound = struct {
	sync.Mutex
	slots        map[*module.Field]*boundSlot
	shows        map[*module.Type]show
	types        map[*module.Type]bool
	alternatives map[*module.Field]bool
}{
	slots: map[*module.Field]*boundSlot{}, shows: map[*module.Type]show{},
	types: map[*module.Type]bool{}, alternatives: map[*module.Field]bool{},
}

type boundSlot struct {
	key     string
	isLoose bool
	// selections has the types of each OID.
	selections map[string][]func() *module.Type
}

// lazy returns a function that finds a built-in type at its first call.
func (l *library) lazy(moduleName, name string) func() *module.Type {
	return sync.OnceValue(func() *module.Type { return l.find(moduleName, name) })
}

// find returns a built-in type, or nil.
func (l *library) find(moduleName, name string) *module.Type {
	bound.Lock()
	defer bound.Unlock()
	l.resolver.Load = l.load
	t := l.resolve(moduleName, name)
	for len(l.unbound) > 0 {
		s := l.unbound[0]
		l.unbound = l.unbound[1:]
		l.bind(s)
	}
	return t
}

func (l *library) load(moduleName string) string {
	s := standardOf(moduleName)
	if s == nil {
		return ""
	}
	l.unbound = append(l.unbound, s)
	return s.text
}

func (l *library) resolve(moduleName, name string) *module.Type {
	m := l.resolver.Module(moduleName)
	if m == nil || m.Definition(name) == nil {
		return nil
	}
	return l.resolver.Type(m.Definition(name))
}

func (l *library) bind(s *standard) {
	for i, at := range slices.Concat(s.slots, s.looseSlots) {
		owner, field, _ := strings.Cut(at.field, ".")
		t := l.resolve(s.locate(owner)).Untagged()
		bound.slots[t.Field(field)] = &boundSlot{at.key, i >= len(s.slots), l.selections(at.table)}
	}
	for name, shown := range s.shows {
		bound.shows[l.resolve(s.locate(name))] = shown
	}
	for _, name := range s.unlabelled {
		owner, alternative, isAlternative := strings.Cut(name, ".")
		t := l.resolve(s.locate(owner))
		if !isAlternative {
			bound.types[t] = true
		}
		for _, f := range t.Fields {
			if alternative == f.Name || alternative == "*" {
				bound.alternatives[f] = true
			}
		}
	}
}

// selections gathers a table's rows from all the standards.
func (l *library) selections(table string) map[string][]func() *module.Type {
	rows := map[string][]func() *module.Type{}
	for _, s := range standards() {
		for _, row := range s.selections {
			if row.table == table {
				rows[row.oid] = append(rows[row.oid], l.lazy(s.locate(row.typ)))
			}
		}
	}
	return rows
}

// hints apply to the built-in types wherever they stand, in a user's types too.
var hints = typed.Hints{Holds: selectedType, IsForgiving: isKeyDescription}

// selectedType returns what the OID beside n selects, if n is in a slot.
func selectedType(w *typed.Walker, n *typed.Node) *module.Type {
	_, field := n.Owner()
	bound.Lock()
	at := bound.slots[field]
	bound.Unlock()
	if at == nil || isSelected(n, field) {
		return nil
	}
	types := at.selections[string(w.Key(n, at.key))]
	if at.isLoose {
		if types == nil {
			types = at.selections[""]
		}
		return fittingType(w, n, types)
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

// fittingType returns the first of types that the value in a loose slot matches, or nil.
// An application tag is evidence enough, so that the faults of such a value are reported.
func fittingType(w *typed.Walker, n *typed.Node, types []func() *module.Type) *module.Type {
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

// isSelected reports whether n is what its slot holds, or a part of that.
func isSelected(n *typed.Node, slot *module.Field) bool {
	for n.Field != slot && !n.IsHinted {
		n = n.Parent
	}
	return n.IsHinted
}

// hasLabel reports whether the name of t is shown.
func hasLabel(t *module.Type) bool {
	if t.Base != nil && t.Base.Name == t.Name && t.Base.Module == t.Module { // A tagged or constrained copy.
		t = t.Base
	}
	bound.Lock()
	defer bound.Unlock()
	return t.Name != "" && !bound.types[t]
}

func isLabelled(alternative *module.Field) bool {
	bound.Lock()
	defer bound.Unlock()
	return !bound.alternatives[alternative]
}

// builtInShow returns how the standards' tables show t, or nil.
func builtInShow(t *module.Type) show {
	bound.Lock()
	defer bound.Unlock()
	for ; t != nil; t = t.Base {
		if shown := bound.shows[t]; shown != nil {
			return shown
		}
	}
	return nil
}

// standIn returns the built-in type for one that is imported from a module that was not given, or nil.
func standIn(from, name string) *module.Type {
	for _, s := range standards() {
		if own := s.moduleOf(name); own != "" && (own == from || s.standsIn(from)) {
			return fullTypes.find(own, name)
		}
	}
	return nil
}
