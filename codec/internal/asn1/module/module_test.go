package module_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/internal/testkit/moduletest"
)

// resolved is all that a load gives.
type resolved struct {
	types       map[string]*module.Type
	values      map[string]*module.Value
	missing     []string
	diagnostics []diag.Diagnostic
	texts       []string
}

func resolve(texts ...string) resolved {
	r := moduletest.Resolve(texts...)
	got := resolved{types: map[string]*module.Type{}, values: map[string]*module.Value{}, texts: texts}
	for _, m := range r.Modules() {
		for _, d := range m.Definitions {
			if t := r.Type(d); t != nil {
				got.types[d.Name] = t
			}
			if v, _ := r.Value(d); v != nil {
				got.values[d.Name] = v
			}
			r.Check(d)
		}
	}
	got.missing, got.diagnostics = r.Missing(), r.Diagnostics.List()
	return got
}

// listDiagnostics lists the diagnostics other than the note about a missing header, each with the text that it marks.
func (r resolved) listDiagnostics() string {
	var lines []string
	for _, d := range r.diagnostics {
		if d.Code != "no-header" {
			lines = append(lines, fmt.Sprintf("%s %s at %q", d.Severity, d.Code, r.texts[d.Source][d.Offset:d.Offset+d.Length]))
		}
	}
	return strings.Join(lines, "; ")
}

// outline writes a type's tags, to two levels of fields: U2, C0(U1), U16{a U2, b? U5}.
func outline(t *module.Type, depth int) string {
	text := ""
	if t.Tag != (module.Tag{}) {
		text = fmt.Sprintf("%c%d", "UACP"[t.Tag.Class], t.Tag.Number)
	}
	var parts []string
	switch {
	case t.Kind == module.Explicit:
		return text + "(" + outline(t.Inner, depth) + ")"
	case t.Kind == module.Open:
		return text + "any"
	case depth == 2:
		return text + "…"
	case t.Member != nil:
		return text + "*" + outline(t.Member, depth+1)
	}
	for _, f := range t.Fields {
		parts = append(parts, f.Name+map[bool]string{true: "?"}[f.IsOptional]+" "+outline(f.Type, depth+1))
	}
	for _, item := range t.Items {
		parts = append(parts, item.Name+"="+item.Number.String())
	}
	if parts == nil {
		return text
	}
	return text + "{" + strings.Join(parts, ", ") + "}"
}

func in(tagging, body string) string {
	return "M DEFINITIONS " + tagging + " ::= BEGIN\n" + body + "\nEND"
}

func TestTypes(t *testing.T) {
	for text, want := range map[string]string{
		in("", "T ::= [1] INTEGER"): "C1(U2)",
		in("IMPLICIT TAGS", "T ::= [APPLICATION n] INTEGER  n INTEGER ::= 7"):                 "A7",
		in("IMPLICIT TAGS", "T ::= [1] CHOICE { a NULL }"):                                    "C1({a U5})",
		in("IMPLICIT TAGS", "T ::= [1] U  U ::= [2] EXPLICIT NULL"):                           "C1(U5)",
		in("AUTOMATIC TAGS", "T ::= SEQUENCE { a NULL, ..., [[ 2: b NULL ]], ..., c NULL }"):  "U16{a C0, b C2, c C1}",
		in("AUTOMATIC TAGS", "T ::= SET { a NULL, COMPONENTS OF U } U ::= SET { b NULL }"):    "U17{a C0, b C1}",
		in("", "T ::= SEQUENCE { COMPONENTS OF U } U ::= SEQUENCE { a NULL, ..., b NULL }"):   "U16{a U5}",
		in("", "T ::= ENUMERATED { a, b(0), c, ..., d, e(9), f }"):                            "U10{a=1, b=0, c=2, d=3, e=9, f=10}",
		in("", "T ::= b < U  U ::= CHOICE { a NULL, b [3] BOOLEAN }"):                         "C3(U1)",
		in("", "T ::= SEQUENCE SIZE (1..MAX) OF item INTEGER"):                                "U16*U2",
		in("", "T ::= INSTANCE OF TYPE-IDENTIFIER"):                                           "U8{type-id U6, value C0(any)}",
		in("", "T ::= L { INTEGER }  L { X } ::= SEQUENCE { x X, next L { X } OPTIONAL }"):    "U16{x U2, next? U16{x U2…, next? U16…}}",
		in("IMPLICIT TAGS", "T ::= B { NULL }  B { X } ::= SEQUENCE { a [0] X, b [1] NULL }"): "U16{a C0(U5), b C1}",
		in("", "C ::= CLASS { &T } o C ::= { &T BOOLEAN } T ::= o.&T"):                        "U1",
		in("", "T INTEGER ::= { 1 | 2 }"):                                                     "U2",
		in("", "T ::= DATE  DATE ::= INTEGER"):                                                "U2",
		in("", "T ::= SEQUENCE { a DATE, b OID-IRI } /* a /* nested */ comment */"):           "U16{a U31, b U35}",
		in("", "T ::= SEQUENCE { a -- one -- INTEGER, b NULL -- two\n }"):                     "U16{a U2, b U5}",
	} {
		got := resolve(text)
		EqualFor(t, text, outline(got.types["T"], 0)+got.listDiagnostics(), want)
	}
}

func TestValues(t *testing.T) {
	got := resolve(in("", `
		c OBJECT IDENTIFIER ::= { b r n }   b OBJECT IDENTIFIER ::= { iso member-body us(840) }
		r RELATIVE-OID ::= { 5 6 }   n INTEGER ::= 18446744073709551616
		bits BIT STRING { x(1), y(9) } ::= { x, y }   octets OCTET STRING ::= '0A F'H
		text IA5String ::= { "a""b", { 0, 10 }, other }   other IA5String ::= "c
		    d"
		real REAL ::= { mantissa 3, base 2, exponent -2 }
		P ::= SEQUENCE { x INTEGER { none(-1) }, y CHOICE { z BOOLEAN }, any ANY }
		p P ::= { x none, y z : TRUE, any INTEGER : 5 }`))
	Equal(t, got.listDiagnostics(), "")
	Equal(t, got.values["c"].Text, "1.2.840.5.6.18446744073709551616")
	Equal(t, *got.values["bits"], module.Value{Text: "\x40\x40", Bits: 10})
	Equal(t, got.values["octets"].Text, "\x0a\xf0")
	Equal(t, got.values["text"].Text, "a\"b\ncd")
	Equal(t, got.values["real"].Text, "3p-2")
	members := got.values["p"].Members
	Equal(t, []string{members[0].Value.Key(), members[1].Value.Key(), members[2].Value.Key()}, []string{"-1", "1", "5"})
	Equal(t, members[2].Value.Actual.Universal, 2)
}

func TestImportsBindToTheirModule(t *testing.T) {
	got := resolve(
		"A DEFINITIONS ::= BEGIN IMPORTS X FROM B Y FROM Gone { 1 2 }; T ::= SEQUENCE { x X, y [0] IMPLICIT Y, z C.X } END",
		"C DEFINITIONS ::= BEGIN X ::= NULL END",
		"B DEFINITIONS IMPLICIT TAGS ::= BEGIN IMPORTS T FROM A; X ::= [5] SET OF T END")
	Equal(t, outline(got.types["T"], 0), "U16{x C5*U16…, y C0any, z U5}")
	Equal(t, got.missing, []string{"Gone"})
	Equal(t, got.listDiagnostics(), `warning missing-import at "Gone"`)
}

func TestTablesSelectTypes(t *testing.T) {
	got := resolve(in("", `
		OP ::= CLASS { &code INTEGER UNIQUE, &Arg OPTIONAL } WITH SYNTAX { CODE &code [TAKES &Arg] }
		ping OP ::= { CODE 1 }   Ops OP ::= { ping | { CODE 2 TAKES BOOLEAN } }
		Call { OP:Set } ::= SEQUENCE { code OP.&code({Set}), inner SEQUENCE { arg OP.&Arg({Set}{@code}) } }
		T ::= Call { {Ops} }`))
	table := got.types["T"].Field("inner").Type.Field("arg").Type.Table
	Equal(t, got.listDiagnostics(), "")
	Equal(t, table.Key[0] == got.types["T"].Field("code") && table.Types["1"] == nil && !table.IsExtensible, true)
	Equal(t, outline(table.Types["2"], 0), "U1")
}

func TestForgivenMistakesAreReported(t *testing.T) {
	for text, want := range map[string]string{
		"T ::= SEQUENCE { a INTEGER\n b NULL }":                                     `warning missing-comma at "b"`,
		"T ::= SEQUENCE { a INTEGER, b NULL, }":                                     `warning extra-comma at ","`,
		"T ::= SEQUENCE { a\u00a0INTEGER, b NULL }":                                 `note typography at "\u00a0"`,
		"T ::= SEQUENCE { a INTEGER SIZE(8), b NULL }":                              `warning bare-size at "SIZE(8)"`,
		"T ::= SEQUENCE { a My-\n Int, b NULL } My-Int ::= INTEGER":                 `note broken-name at "My-\n "`,
		"T ::= SEQUENCE { a My_Int, b NULL } My_Int ::= INTEGER":                    `note underscore at "My_Int"`,
		"It's defined as follows\nT ::= SEQUENCE { a INTEGER, b NULL }":             `note prose at "It's defined as follows"`,
		"T ::= SEQUENCE { a INTEGER, -- so -- as said above\n b NULL }":             `note comment-end at "--"`,
		"T ::= SEQUENCE { a INTEGER,\nDoe   Informational  [Page 3]\n\f\n b NULL }": `note page-break at "Doe   Informational  [Page 3]"`,
	} {
		got := resolve(text)
		Equal(t, outline(got.types["T"], 0)+" "+got.listDiagnostics(), "U16{a U2, b U5} "+want)
	}
	nameless := resolve("T ::= SEQUENCE { Id, Id, INTEGER OPTIONAL } Id ::= NULL")
	Equal(t, outline(nameless.types["T"], 0), "U16{id U5, id-2 U5, integer? U2}")
	redefined := resolve("UTF8String ::= [UNIVERSAL 12] IMPLICIT OCTET STRING  T ::= UTF8String")
	Equal(t, redefined.types["T"].Universal, 12)
	Equal(t, resolve(`T ::= IA5String (PATTERN "a+")`).listDiagnostics(), `note unchecked-constraint at "PATTERN \"a+\""`)
}

func TestAnErrorAffectsOnlyItsOwnAssignment(t *testing.T) {
	for bad, want := range map[string]string{
		"X ::= SEQUENCE { a INTEGER, b }":      `error syntax at "}"`,
		"X ::= SEQUENCE { a [0 INTEGER }":      `error syntax at "INTEGER"`,
		"X ::= INTEGER (1..":                   `error unclosed-brace at "("`,
		"X ::= Y  Y ::= X":                     `error cycle at "X"`,
		"X ::= SEQUENCE { COMPONENTS OF X }":   `error cycle at "X"`,
		"X ::= SEQUENCE { a Nowhere }":         `error unknown-name at "Nowhere"`,
		"x INTEGER ::= y  y INTEGER ::= x":     `error cycle at "x"`,
		"x INTEGER ::= TRUE":                   `error syntax at "TRUE"`,
		"X ::= P { NULL, NULL } P { Y } ::= Y": `error wrong-arguments at "P { NULL, NULL }"`,
	} {
		got := resolve(in("", "A ::= NULL\n"+bad+"\nB ::= SEQUENCE { a A }"))
		Equal(t, outline(got.types["B"], 0)+" "+got.listDiagnostics(), "U16{a U5} "+want)
	}
}

func TestADamagedModuleKeepsItsOtherTypes(t *testing.T) {
	random := Random()
	for _, file := range []string{
		"rfc4511-ldap/Lightweight-Directory-Access-Protocol-V3.asn", "rfc3447-pkcs1/PKCS-1.asn",
		"rfc5912-pkix09/AlgorithmInformation-2009.asn", "otp-pkcs5/PKCS5v2-0.asn", "rfc5912-pkix09/PKIX1Implicit-2009.asn",
	} {
		text := string(Public(t, "modules/sets/"+file))
		whole := len(resolve(text).types)
		tokens := regexp.MustCompile(`--.*|::=|[\w&-]+|\s+|.`).FindAllString(text, -1)
		for range 150 {
			damaged := slices.Clone(tokens)
			at := random.IntN(len(tokens))
			damaged[at] = " " + tokens[random.IntN(len(tokens))] + " "
			// The assignment itself, and the next if its name is taken for a part of it.
			if got := resolve(strings.Join(damaged, "")); len(got.types) < whole-2 {
				t.Errorf("%s: %d of %d types are left after %q", file, len(got.types), whole, damaged[max(at-8, 0):at+1])
			}
		}
	}
}

func numbered(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format+"\n", i, i+1)
	}
	return text.String()
}

func TestEndlessDefinitionsMeetALimit(t *testing.T) {
	for _, text := range []string{
		"T ::= P { NULL }  P { X } ::= SEQUENCE { a P { SEQUENCE OF X } }",
		"T ::= P { NULL }  P { X } ::= SEQUENCE { a P { SET OF X }, b P { SEQUENCE OF X } }",
		"T ::= " + strings.Repeat("SEQUENCE OF ", 100_000) + "NULL",
		"T ::= INTEGER " + strings.Repeat("(", 100_000) + "1" + strings.Repeat(")", 100_000),
		numbered(10_000, "T%d ::= T%d") + "T10000 ::= NULL",
		numbered(60, "T%d ::= SEQUENCE { COMPONENTS OF T%[2]d, COMPONENTS OF T%[2]d }") + "T60 ::= SEQUENCE { a NULL }",
		numbered(60, "s%d IA5String ::= { s%[2]d, s%[2]d }") + `s60 IA5String ::= "a"`,
	} {
		EqualFor(t, text, resolve(text).diagnostics[0].Code, "limit")
	}
	Fails(t, Err(new(module.Resolver).Add(strings.Repeat("T ::= NULL ", module.MaxAssignments+1))), "limit", "500,000")
	Fails(t, Err(new(module.Resolver).Add("T ::= SET {"+strings.Repeat("a NULL,", 1_000_001))), "limit", "1 million")
}

func TestLongChainsNeedNoStack(t *testing.T) {
	got := resolve(numbered(20_000, "T%d ::= SEQUENCE { a T%d }") + "T20000 ::= NULL\n" +
		numbered(20_000, "o%d OBJECT IDENTIFIER ::= o%d") + "o20000 OBJECT IDENTIFIER ::= { 1 2 }")
	Equal(t, got.listDiagnostics(), "")
	Equal(t, got.values["o0"].Text, "1.2")
}

func TestIntegersCompare(t *testing.T) {
	rising := strings.Fields("-100000000000000000000 -99999999999999999999 -5 0 9223372036854775807 9223372036854775808")
	for i, a := range rising {
		for k, b := range rising {
			x, _ := module.ParseInteger(a)
			y, _ := module.ParseInteger(b)
			Equal(t, x.Compare(y), max(-1, min(1, i-k)))
		}
	}
}

func FuzzResolve(f *testing.F) {
	f.Add(in("AUTOMATIC TAGS", `IMPORTS A FROM B; T ::= SEQUENCE { a INTEGER (0..5, ...) DEFAULT 1, ..., [[ b A ]] }`))
	f.Add(`C ::= CLASS { &id INTEGER, &T } WITH SYNTAX { ID &id [T &T] } S C ::= { { ID 1 T NULL }, ... }
		P { C:X } ::= SET { a C.&id({X}), b C.&T({X}{@.a}) } U ::= P { {S} } (WITH COMPONENTS { ..., a (1) PRESENT })`)
	f.Add(`a OBJECT-TYPE SYNTAX BITS { b(0) } DESCRIPTION "c" ::= { iso 3 } v CHOICE { a IA5String } ::= a : "b" -- c`)
	f.Fuzz(func(t *testing.T, text string) {
		for _, d := range resolve(text).diagnostics {
			if d.Message == "" || d.Offset < 0 || d.Length < 0 || d.Offset+d.Length > len(text) {
				t.Errorf("%+v is not within the text", d)
			}
		}
	})
}
