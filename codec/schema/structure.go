package schema

import (
	"strings"
	"sync"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/jer"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
)

// Structure is a type that a top-level value may have.
type Structure struct {
	Name string
	// Module is "" for a type that was written without a module's header.
	Module string
	// PEMLabel is what PEM calls it, or "".
	PEMLabel string
	// Private reports that it holds a private key, encrypted or not.
	Private bool

	// shape is for labels, and full for all else. They differ only for a built-in type.
	shape, full func() *module.Type
}

// Violation is a place where a value breaks its type, or breaks DER in a way that only its type shows.
type Violation struct {
	diag.Diagnostic
	// Path is "" for the whole value, and otherwise like "tbsCertificate.extensions[2].critical".
	Path string
}

func builtInStructure(moduleName, name string) *Structure {
	return &Structure{
		Name: name, Module: moduleName, shape: shapes.lazy(moduleName, name), full: fullTypes.lazy(moduleName, name),
	}
}

func userStructure(d *module.Definition, t *module.Type) *Structure {
	get := func() *module.Type { return t }
	return &Structure{Name: d.Name, Module: d.Module.Name, shape: get, full: get}
}

func (s *Structure) isCalled(name string) bool {
	if moduleName, bare, ok := strings.Cut(name, "."); ok {
		return s.Module == moduleName && s.Name == bare
	}
	return s.Name == name
}

// These spare each match, and each check, the making of a stack.
var (
	walkers       = sync.Pool{New: func() any { return new(typed.Walker) }}
	hintedWalkers = sync.Pool{New: func() any { return &typed.Walker{Hints: hints} }}
)

// Matches reports whether e, as far as it is there, has the shape of s. Of a long list it looks at the start.
func (s *Structure) Matches(e ber.Element) bool {
	w, _ := walkers.Get().(*typed.Walker)
	isMatch := w.Matches(s.shape(), e)
	w.Release()
	walkers.Put(w)
	return isMatch
}

// Violations checks each top-level value of d as an s, and returns the first 1,000 violations.
func (s *Structure) Violations(d *ber.Document) []Violation {
	w, _ := hintedWalkers.Get().(*typed.Walker)
	all := w.Violations(s.full(), d)
	w.Release()
	hintedWalkers.Put(w)
	var violations []Violation
	for _, found := range all {
		v := Violation(found)
		v.Diagnostic.Path = v.Path
		violations = append(violations, v)
	}
	return violations
}

// ToJER returns the value of d as JSON, or an array if it has several.
func (s *Structure) ToJER(d *ber.Document) (string, error) { return jer.ToJSON(s.full(), d) }

// ToExactDER is d.ToDER with the repairs that need the type, such as leaving out a DEFAULT.
func (s *Structure) ToExactDER(d *ber.Document) ([]byte, error) {
	return jer.ToExactDER(s.full(), d, hints)
}

// FromJER returns the DER of a value in JSON. An error has its path, and its place in the text.
func (s *Structure) FromJER(json string) ([]byte, error) { return jer.FromJSON(s.full(), json) }

// LocateInJER returns the DER of a value in JSON, and the offset of the element that a cursor in the text is in.
func (s *Structure) LocateInJER(json string, cursor int) (der []byte, offset int, err error) {
	return jer.Locate(s.full(), json, cursor)
}

// Template returns the JSON of a smallest valid value, to start from.
func (s *Structure) Template() (string, error) { return jer.Template(s.full()) }
