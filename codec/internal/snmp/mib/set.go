package mib

import (
	"slices"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/syntax"
)

// MaxSharing bounds the definitions that are found by one name or one OID.
const MaxSharing = 64

// Environment is what a Set knows beside its own modules.
type Environment interface {
	HasModule(name string) bool
	// Find returns the dotted OIDs of "name" or "MODULE::name", the likeliest first.
	Find(name string) []string
	// IsStandard reports whether a built-in MIB gives this name to this OID.
	IsStandard(name, dotted string) bool
	// Parse turns value notation without braces into the dotted form.
	Parse(notation string) (string, error)
}

// Set holds modules that may come in any order. Adding one costs in proportion to it and to what depends on it.
type Set struct {
	env     Environment
	modules map[string]*Module
	// byName, in lower case, has all definitions, and byOID the resolved ones. The last of a list is the likeliest.
	byName, byOID map[string][]*Definition
	// users has the definitions whose parent was sought in a module, and seekers those that wait for a name.
	users, seekers map[string][]*Definition
	// importers counts the modules that import from a module, and missing lists those that were not there.
	importers map[string]int
	missing   []string
	loads     int
	walks     int32
}

// NewSet returns an empty set.
func NewSet(env Environment) *Set {
	return &Set{
		env: env, modules: map[string]*Module{}, importers: map[string]int{},
		byName: map[string][]*Definition{}, byOID: map[string][]*Definition{},
		users: map[string][]*Definition{}, seekers: map[string][]*Definition{},
	}
}

// Listed returns a module without a name, of names whose OIDs are known already. entry gives each in turn.
func Listed(count int, entry func(i int) (name, dotted string)) *Module {
	m := &Module{Definitions: make([]*Definition, count)}
	for i := range count {
		name, dotted := entry(i)
		m.Definitions[i] = &Definition{Name: name, Dotted: dotted, Module: m}
	}
	return m
}

// Add resolves modules, and what waited for them. One of a known name replaces the earlier one.
// It returns how many names got an OID, and tells findings of each that did not.
func (s *Set) Add(modules []*Module, findings *syntax.Findings) (added int) {
	s.loads++
	l := linker{Set: s, findings: findings, former: map[*Definition]string{}}
	for _, m := range modules {
		l.register(m)
	}
	count := 0
	for _, m := range modules {
		count += len(m.Definitions)
	}
	if len(s.byName) == 0 && len(s.byOID) == 0 {
		s.byName, s.byOID = make(map[string][]*Definition, count), make(map[string][]*Definition, count)
	}
	work := make([]*Definition, 0, count)
	for _, m := range modules {
		if !m.isRemoved {
			l.noteImports(m)
			work = append(work, m.Definitions...)
		}
	}
	for _, d := range slices.Backward(work) {
		push(s.byName, strings.ToLower(d.Name), d)
	}
	for _, m := range modules {
		for _, d := range s.users[m.Name] {
			l.unsettle(d)
		}
		delete(s.users, m.Name)
	}
	return l.link(append(work, l.unsettled...))
}

func (l *linker) register(m *Module) {
	m.load = l.loads
	if m.Name == "" {
		return
	}
	if old := l.modules[m.Name]; old != nil {
		if old.load == l.loads {
			l.warn(m, place{}, "duplicate-module",
				"there are two modules called %s, and the last counts", diag.Excerpt(m.Name))
		}
		l.remove(old)
	}
	l.modules[m.Name] = m
}

// Discard takes back modules of the last Add in which nothing resolved.
func (s *Set) Discard(modules []*Module) {
	l := linker{Set: s, former: map[*Definition]string{}}
	for _, m := range modules {
		l.remove(m)
	}
}

func (l *linker) remove(m *Module) {
	m.isRemoved = true
	for _, d := range m.Definitions {
		l.unsettle(d)
		drop(l.byName, strings.ToLower(d.Name), d)
	}
	if m.load < l.loads {
		for _, n := range m.needs {
			l.importers[n.module]--
		}
	}
	// The lists of users may still point here.
	m.Definitions, m.byName, m.types, m.imports = nil, nil, nil, nil
}

func (l *linker) noteImports(m *Module) {
	for _, n := range m.needs {
		count, isListed := l.importers[n.module]
		l.importers[n.module] = count + 1
		if l.HasModule(n.module) {
			continue
		}
		if !isListed {
			l.missing = append(l.missing, n.module)
		}
		l.warn(m, n.at, "missing-import",
			"the module %s is not loaded, and what needs it waits for it", diag.Excerpt(n.module))
	}
}

// Missing returns the modules that are imported and are not known, in the order in which they were first needed.
func (s *Set) Missing() []string {
	var missing []string
	for _, name := range s.missing {
		if s.importers[name] == 0 {
			delete(s.importers, name)
		} else if s.modules[name] == nil {
			missing = append(missing, name)
		}
	}
	s.missing = missing
	return slices.Clone(missing)
}

// HasModule reports whether a module is in the set or its environment.
func (s *Set) HasModule(name string) bool { return s.modules[name] != nil || s.env.HasModule(name) }

// Module returns the module of this name, or nil.
func (s *Set) Module(name string) *Module { return s.modules[name] }

// Named returns the definitions of a name in any letter case, resolved or not, the likeliest last.
func (s *Set) Named(name string) []*Definition { return s.byName[strings.ToLower(name)] }

// At returns the definitions of an OID, the likeliest last.
func (s *Set) At(dotted string) []*Definition { return s.byOID[dotted] }

// ByOID returns what At does, for every OID. The caller must not change it.
func (s *Set) ByOID() map[string][]*Definition { return s.byOID }

// Definition follows a name through imports, which a module may pass on.
// If no module of the set defines it, from is the last one that it is imported from, if any.
func (s *Set) Definition(m *Module, name string) (d *Definition, from string) {
	m, from = s.definer(m, name, nil)
	if m == nil {
		return nil, from
	}
	return m.byName[name], from
}

// Type is Definition for a type. It also returns the module that defines it.
func (s *Set) Type(m *Module, name string) (t *Syntax, in *Module, from string) {
	m, from = s.definer(m, name, nil)
	if m == nil {
		return nil, nil, from
	}
	return m.types[name], m, from
}

// definer finds the module that assigns to a name. user, if not nil, is bound anew when a module on the way arrives.
func (s *Set) definer(m *Module, name string, user *Definition) (in *Module, from string) {
	for hops := 0; m != nil && hops < diag.MaxDepth; hops++ {
		if m.byName[name] != nil || m.types[name] != nil {
			return m, from
		}
		if m.imports[name] == "" {
			break
		}
		from = m.imports[name]
		s.use(from, user)
		m = s.modules[from]
	}
	return nil, from
}

func (s *Set) use(module string, user *Definition) {
	if user != nil {
		s.users[module] = enlist(s.users[module], user)
	}
}

// enlist appends to a list. Whenever that is full it forgets the definitions of replaced modules.
func enlist(list []*Definition, d *Definition) []*Definition {
	if len(list) == cap(list) {
		list = slices.DeleteFunc(list, func(old *Definition) bool { return old.Module.isRemoved })
		list = slices.Grow(list, len(list))
	}
	return append(list, d)
}

func push(index map[string][]*Definition, key string, d *Definition) {
	list := index[key]
	if len(list) == MaxSharing {
		list = slices.Delete(list, 0, 1)
	}
	index[key] = append(list, d)
}

func drop(index map[string][]*Definition, key string, d *Definition) {
	index[key] = slices.DeleteFunc(index[key], func(other *Definition) bool { return other == d })
	if len(index[key]) == 0 {
		delete(index, key)
	}
}

// Resolve resolves the modules of one text by themselves. It returns the definitions that count, in the text's order.
func Resolve(modules []*Module, env Environment, findings *syntax.Findings) []*Definition {
	var all []*Definition
	for _, m := range modules {
		all = append(all, m.Definitions...)
	}
	NewSet(env).Add(modules, findings)
	all = slices.DeleteFunc(all, func(d *Definition) bool { return !d.Counts() || d.isPassed || d.Module.isRemoved })
	slices.SortFunc(all, func(a, b *Definition) int { return int(a.at.start - b.at.start) })
	return all
}
