package mib_test

import (
	"testing"

	"oidlab/codec/internal/asn1/oiddefs"
	"oidlab/codec/internal/asn1/syntax"
	"oidlab/codec/internal/snmp/mib"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/names"
)

func read(text string) []*mib.Module { return Must(mib.Read(text, 0, &syntax.Diagnostics{}, nil)) }

func objectWith(clauses string) *mib.Clauses {
	return read("x OBJECT-TYPE " + clauses + " ::= { 1 2 }")[0].Definitions[0].Clauses
}

func TestSyntax(t *testing.T) {
	for text, want := range map[string]mib.Syntax{
		"INTEGER { up(1) down(-2), }":  {Base: mib.BaseInteger, Labels: []mib.Label{{"up", 1}, {"down", -2}}},
		"OCTET STRING (SIZE (6..6))":   {Base: mib.BaseString, HasSize: true, FixedSize: 6},
		"DisplayString (SIZE (4 | 8))": {Base: mib.BaseNamed, Name: "DisplayString", HasSize: true},
		"Integer32 (5)":                {Base: mib.BaseNamed, Name: "Integer32"},
		"BITS { a(0) }":                {Base: mib.BaseString},
		"OBJECT IDENTIFIER":            {Base: mib.BaseOID},
		"SEQUENCE OF Row":              {Base: mib.BaseSequence},
	} {
		want.Text = text
		Equal(t, *objectWith("SYNTAX " + text + " STATUS current").Syntax, want)
	}
}

func TestRowClauses(t *testing.T) {
	row := objectWith(`SYNTAX Row DESCRIPTION "No INDEX { z }." INDEX { a OCTET STRING, IMPLIED b }`)
	Equal(t, row.Description, "No INDEX { z }.")
	var index []any
	for _, part := range row.Index {
		index = append(index, part.Text, part.IsImplied)
	}
	Equal(t, index, []any{"a", false, "OCTET STRING", false, "b", true})
	Equal(t, objectWith("SYNTAX Row AUGMENTS { other }").Augments, "other")
}

func TestTypeFollowsImports(t *testing.T) {
	modules := read(`A DEFINITIONS ::= BEGIN IMPORTS Mac FROM B Lost FROM Gone; END
		B DEFINITIONS ::= BEGIN Mac ::= TEXTUAL-CONVENTION DISPLAY-HINT "1x:" SYNTAX OCTET STRING (SIZE (6)) END`)
	set := oiddefs.NewSet[*mib.Clauses](new(names.Registry).Scope())
	set.Add(modules, &syntax.Diagnostics{})
	mac, in, _ := set.TypeClauses(modules[0], "Mac")
	Equal(t, []any{mac.Syntax.Hint, mac.Syntax.FixedSize, in.Name}, []any{"1x:", 6, "B"})
	lost, _, from := set.TypeClauses(modules[0], "Lost")
	Equal(t, []any{lost == nil, from, set.Missing()}, []any{true, "Gone", []string{"Gone"}})
}
