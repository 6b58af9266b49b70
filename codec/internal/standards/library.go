package standards

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/standards/format"
)

// library resolves the built-in modules, each when it is first needed.
type library struct {
	resolver module.Resolver
	// unbound holds the standards that have been parsed, and whose declarations are not yet in the bindings.
	unbound []*standard
}

// Widely accepted files break their standards' constraints, with an empty list of extensions or a negative counter.
// So the library shapes, which drops the constraints, recognizes and labels values, and fullTypes checks them.
var (
	fullTypes library
	shapes    = library{resolver: module.Resolver{Environment: module.Environment{SkipsConstraints: true}}}
	// libraryLock guards both libraries, and the replacement of currentBindings.
	libraryLock sync.Mutex
)

// bindings holds the declarations of the standards by the resolved types and fields that they are about,
// so that none applies to a user's type of the same name.
type bindings struct {
	openFields         map[*module.Field]*openField
	formatters         map[*module.Type]format.Func
	lenientTypes       map[*module.Type]bool
	hiddenTypes        map[*module.Type]bool
	hiddenAlternatives map[*module.Field]bool
}

func (b *bindings) clone() *bindings {
	return &bindings{
		clone(b.openFields), clone(b.formatters), clone(b.lenientTypes), clone(b.hiddenTypes), clone(b.hiddenAlternatives),
	}
}

// clone is maps.Clone with a result that is never nil.
func clone[K comparable, V any](m map[K]V) map[K]V {
	copied := make(map[K]V, len(m))
	maps.Copy(copied, m)
	return copied
}

// currentBindings is replaced by a larger copy when a module is parsed, so that labels need no lock.
var currentBindings atomic.Pointer[bindings]

var noBindings bindings

// bound returns the bindings of all the built-in types that have been handed out. They must not be changed.
func bound() *bindings {
	if b := currentBindings.Load(); b != nil {
		return b
	}
	return &noBindings
}

// lazy returns a function that finds a built-in type at its first call.
func (l *library) lazy(moduleName, name string) func() *module.Type {
	return sync.OnceValue(func() *module.Type { return l.find(moduleName, name) })
}

// find returns a built-in type, or nil.
func (l *library) find(moduleName, name string) *module.Type {
	libraryLock.Lock()
	defer libraryLock.Unlock()
	l.resolver.Load = l.load
	t := l.resolve(moduleName, name)
	if len(l.unbound) == 0 {
		return t
	}
	b := bound().clone()
	for len(l.unbound) > 0 { // Binding one standard may parse another.
		s := l.unbound[0]
		l.unbound = l.unbound[1:]
		l.bind(s, b)
	}
	currentBindings.Store(b)
	return t
}

// load returns the text of the file that has a module, or "".
func (l *library) load(moduleName string) string {
	for _, s := range catalog() {
		if slices.Contains(s.modules, moduleName) {
			l.unbound = append(l.unbound, s)
			return s.text
		}
	}
	return ""
}

func (l *library) resolve(moduleName, name string) *module.Type {
	m := l.resolver.Module(moduleName)
	if m == nil || m.Definition(name) == nil {
		return nil
	}
	return l.resolver.Type(m.Definition(name))
}

// bind adds the declarations of s to b.
func (l *library) bind(s *standard, b *bindings) {
	for _, declared := range s.OpenFields {
		owner, field, _ := strings.Cut(declared.Field, ".")
		t := l.resolve(s.locate(owner)).Untagged()
		b.openFields[t.Field(field)] = &openField{declared, l.selections(declared.Table)}
	}
	for name, formatter := range s.Formatters {
		b.formatters[l.resolve(s.locate(name))] = formatter
	}
	for _, name := range s.LenientTypes {
		b.lenientTypes[l.resolve(s.locate(name))] = true
	}
	for _, name := range s.HiddenNames {
		owner, alternative, isAlternative := strings.Cut(name, ".")
		t := l.resolve(s.locate(owner))
		if !isAlternative {
			b.hiddenTypes[t] = true
		}
		for _, f := range t.Fields {
			if alternative == f.Name || alternative == "*" {
				b.hiddenAlternatives[f] = true
			}
		}
	}
}

// selections gathers the rows of a table from all the standards, by key.
func (l *library) selections(table string) map[string][]func() *module.Type {
	rows := map[string][]func() *module.Type{}
	for _, s := range catalog() {
		for _, row := range s.Selections {
			if row.Table == table {
				rows[row.Key] = append(rows[row.Key], l.lazy(s.locate(row.Type)))
			}
		}
	}
	return rows
}
