// Package moduletest holds the ASN.1 modules and values that tests share.
// It is apart from testkit because the tests of package syntax, which it imports, use testkit.
package moduletest

import (
	"testing"

	"oidlab/codec/internal/asn1/module"
	. "oidlab/codec/internal/testkit"
)

// Text returns a module with these assignments and implicit tags.
func Text(name, assignments string) string {
	return name + " DEFINITIONS IMPLICIT TAGS ::= BEGIN\n" + assignments + "\nEND\n"
}

// Resolve returns a resolver of the modules in texts.
func Resolve(texts ...string) *module.Resolver {
	r := &module.Resolver{}
	for _, text := range texts {
		Must(r.Add(text))
	}
	return r
}

// Type returns the named type of some assignments, which have implicit tags.
func Type(t testing.TB, name, assignments string) *module.Type {
	t.Helper()
	r := Resolve(Text("M", assignments))
	found := r.Type(r.Module("M").Definition(name))
	if found == nil {
		t.Fatalf("no type %s in %s: %+v", name, assignments, r.Diagnostics)
	}
	return found
}

// Library returns the project's own modules. The test fails if a definition that it used did not resolve.
func Library(t testing.TB) *module.Resolver {
	t.Helper()
	r := Resolve(Texts(t, "codec/internal/asn1/testdata/library.asn")...)
	t.Cleanup(func() { Equal(t, r.Diagnostics.List(), nil) })
	return r
}

// PublicSet returns the texts of a third-party set of modules.
func PublicSet(t testing.TB, set string) []string {
	t.Helper()
	return PublicTexts(t, "modules/sets/"+set+"/*.asn")
}

// Row is a value of a type in a third-party set. DER and BER are in hex.
// If the value is not valid, Kind, Path and Why say how and where.
type Row struct {
	Set, Module, Type, DER, BER, JER, Kind, Path, Why string
	Resolved                                          *module.Type
}

// Rows reads a JSON Lines file of the third-party modules, and resolves each row's type.
func Rows(t testing.TB, file string) []Row {
	t.Helper()
	rows, sets := JSONLines[Row](t, Public(t, "modules/"+file)), map[string]*module.Resolver{}
	for i, r := range rows {
		if sets[r.Set] == nil {
			sets[r.Set] = Resolve(PublicSet(t, r.Set)...)
		}
		rows[i].Resolved = sets[r.Set].Type(sets[r.Set].Module(r.Module).Definition(r.Type))
	}
	return rows
}

// EachRow runs a subtest on each of the Rows of a file.
func EachRow(t *testing.T, file string, test func(*testing.T, Row)) {
	t.Helper()
	for _, r := range Rows(t, file) {
		t.Run(r.Set+"/"+r.Type, func(t *testing.T) { test(t, r) })
	}
}
