package oiddefs_test

import (
	"fmt"
	"strings"
	"testing"

	"oidlab/codec/internal/asn1/oiddefs"
	"oidlab/codec/internal/asn1/syntax"
	. "oidlab/codec/internal/testkit"
)

// environment has one built-in module, SMI, which defines enterprises.
type environment struct{}

func (environment) HasModule(name string) bool  { return name == "SMI" }
func (environment) IsStandard(_, _ string) bool { return true }

func (environment) Find(name string) []string {
	if strings.TrimPrefix(name, "SMI::") == "enterprises" {
		return []string{"1.3.6.1.4.1"}
	}
	return nil
}

// load adds modules one by one. Each is written as "Name body", with OID for OBJECT IDENTIFIER.
// It returns the OID of x, or "", followed by the codes of the last load's diagnostics.
func load(modules ...string) string {
	set := oiddefs.NewSet[bool](environment{})
	var diagnostics syntax.Diagnostics
	for _, module := range modules {
		name, body, _ := strings.Cut(strings.ReplaceAll(module, " OID ", " OBJECT IDENTIFIER "), " ")
		diagnostics = syntax.Diagnostics{}
		visit := func(*syntax.Module, *syntax.Assignment) bool { return false }
		set.Add(Must(oiddefs.Read(name+" DEFINITIONS ::= BEGIN "+body+" END", 0, &diagnostics, visit)), &diagnostics)
	}
	result := set.Named("x")[0].Dotted
	for _, d := range diagnostics.List() {
		result += " " + d.Code
	}
	return result
}

func TestModulesLinkInAnyOrder(t *testing.T) {
	modules := []string{
		"A IMPORTS b, path, Id FROM B; x Id ::= { b path 1 }",
		"B IMPORTS c, n, Id FROM C; b OID ::= { c 2 }  path RELATIVE-OID ::= { n 4 }",
		"C IMPORTS enterprises FROM SMI; c OID ::= { enterprises 9 }  n INTEGER ::= 3  Id ::= OBJECT IDENTIFIER",
	}
	for _, order := range [][3]int{{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}} {
		Equal(t, load(modules[order[0]], modules[order[1]], modules[order[2]]), "1.3.6.1.4.1.9.2.3.4.1")
	}
}

func TestLinking(t *testing.T) {
	const user, used = "A IMPORTS b, n FROM B; x OID ::= { y 1 }  y OID ::= { b n }", "B b OID ::= { 1 2 }  n INTEGER ::= 3"
	for _, c := range []struct {
		want    string
		modules []string
	}{
		{" missing-import unknown-parent unresolved-parent", []string{user}},
		{"1.2.4.1", []string{user, used, "B b OID ::= { 1 2 }  n INTEGER ::= 4"}},
		{"2.5.3.1", []string{used, user, "B b OID ::= { 2 5 }  n INTEGER ::= 3"}},
		{" unknown-name unresolved-parent", []string{user, used, "B b OID ::= { 1 2 }"}},
		{"", []string{"A IMPORTS T FROM B; x T ::= { 1 2 }", "B T ::= RELATIVE-OID"}},
		{"1.2.1 not-imported", []string{"A x OID ::= { b 1 }", used}},
		{" unknown-parent", []string{used, "C b OID ::= { 2 5 }", "A x OID ::= { b 1 }"}},
		{" cycle cycle", []string{"A IMPORTS b FROM B; x OID ::= { b 1 }", "B IMPORTS x FROM A; b OID ::= { x 1 }"}},
		{"1.2.1 duplicate-name", []string{"A b OID ::= { 1 2 }  b OID ::= { 1 3 }  x OID ::= { b 1 }"}},
		{"1.2.840.7", []string{"A-MIB a OID ::= { iso 2 us(840) 5 }  x OID ::= { us 7 }"}},
		{"1.2.0.5", []string{"A a OID ::= { 1 2 }  x TRAP-TYPE ENTERPRISE a ::= 5"}},                        // RFC 3584 2.1.2
		{"1.3.6.1.6.3.1.1.5.3", []string{"A a OID ::= { 1 3 6 1 2 1 11 }  x TRAP-TYPE ENTERPRISE a ::= 2"}}, // linkDown
	} {
		EqualFor(t, fmt.Sprint(c.modules), load(c.modules...), c.want)
	}
}

func TestReferencesThatMultiplyMeetALimit(t *testing.T) {
	for format, count := range map[string]int{" r%d RELATIVE-OID ::= { r%[2]d r%[2]d }": 60, " r%d INTEGER ::= r%d": 1000} {
		module := "A x OID ::= { 1 2 r0 }"
		for i := range count {
			module += fmt.Sprintf(format, i, i+1)
		}
		Equal(t, load(module+fmt.Sprintf(" r%d INTEGER ::= 1", count)), " limit")
	}
}
