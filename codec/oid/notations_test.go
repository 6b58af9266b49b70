package oid_test

import (
	"fmt"
	"strings"
	"testing"

	. "oidlab/codec/internal/testkit"
	"oidlab/codec/oid"
)

func TestParseValue(t *testing.T) {
	for input, want := range map[string]string{
		"{1 2 840}":                       "1.2.840",
		"{ iso(1) member-body (2) 840 }":  "1.2.840",
		"iso member-body us( 840 )":       "1.2.840",
		"ISO(1).member-body(2).840":       "1.2.840",
		"iso.3.6":                         "1.3.6",
		"{itu-t recommendation x 509}":    "0.0.24.509",
		"{ccitt identified-organization}": "0.4",
		"{ 2 -- two -- 5 -- rest\n 4 }":   "2.5.4",
		"{iso(1)member-body(2)}":          "1.2",
	} {
		EqualFor(t, input, Must(oid.ParseValue(input)).String(), want)
	}
	for _, c := range []struct {
		input, code string
		offset      int
	}{
		{"{1 2", "unclosed-brace", 0},
		{"{1 2} 3", "stray-character", 6},
		{"{ }", "empty", 0},
		{"{ 1 40 }", "second-arc-range", 4},
		{"{ iso }", "too-few-arcs", 2},
		{"{ iso(2) 5 }", "name-mismatch", 6},
		{"{ iso nowhere 5 }", "unknown-name", 6},
		{"{ 1 a(x) }", "stray-character", 6},
		{"1.2.3x", "stray-character", 5},
		{"1.2.3 1.2.4", "stray-character", 5},
		{"1 2.3", "stray-character", 3},
		{"iso..3", "empty-arc", 4},
	} {
		EqualFor(t, c.input, Fails(t, Err(oid.ParseValue(c.input)), c.code, "").Offset, c.offset)
	}
}

func TestURIs(t *testing.T) {
	Equal(t, Must(oid.ParseURN("URN:OID:2.5.4.3")).String(), "2.5.4.3")
	Equal(t, Fails(t, Err(oid.ParseURN("urn:oid:1.40")), "second-arc-range", "").Offset, 10)
	for _, iri := range []string{"/Joint-ISO-ITU-T/Example", "/2/999", "/Example"} {
		Equal(t, Must(oid.ParseIRI(iri)).String(), "2.999")
	}
	Equal(t, oid.MustParse("1.2.840").IRI(), "/ISO/Member-Body/840")
	Fails(t, Err(oid.ParseIRI("/ISO/Member-Body/US")), "unknown-name", `"US"`)

	const uuid, dotted = "f81d4fae-7dec-11d0-a765-00a0c91e6bf6", "2.25.329800735698586629295641978511506172918" // X.667
	Equal(t, Must(oid.ParseUUID("{"+strings.ToUpper(uuid)+"}")).String(), dotted)
	for input, want := range map[string]string{
		dotted: uuid, "2.25.1": "00000000-0000-0000-0000-000000000001",
		"2.25.1.1": "", "2.25.340282366920938463463374607431768211456": "",
	} {
		got, _ := oid.MustParse(input).UUID()
		Equal(t, got, want)
	}
}

func TestRFC9090(t *testing.T) {
	sha256 := Public(t, "rfc9090/sha256.cbor")
	Equal(t, Must(oid.DecodeCBOR(sha256))[0].OID.DER(), Public(t, "rfc9090/sha256.ber"))
	Equal(t, oid.MustParse("2.16.840.1.101.3.4.2.1").CBOR(), sha256)
	relative := Must(oid.DecodeRelative(Public(t, "rfc9090/mib-relative.ber")))
	Equal(t, relative.CBOR(), Public(t, "rfc9090/mib-relative.cbor"))
	Equal(t, Must(oid.DecodeCBOR(relative.CBOR()))[0].Relative.String(), "1.1.29")
	var keys []string
	for _, found := range Must(oid.DecodeCBOR(Public(t, "rfc9090/dn-factored.cbor"))) {
		keys = append(keys, found.OID.String())
	}
	Equal(t, strings.Join(keys, " "), "2.5.4.6 2.5.4.7 2.5.4.8 2.5.4.17 2.5.4.9 2.5.4.15 0.9.2342.19200300.100.1.48")
}

func TestCBOREdgeCases(t *testing.T) {
	Equal(t, Must(oid.DecodeCBOR(Hex("d87040")))[0].OID.String(), "1.3.6.1.4.1")
	Equal(t, Must(oid.DecodeCBOR(Hex("d86f 5f 4155 420403 ff")))[0].OID.String(), "2.5.4.3")
	Fails(t, Err(oid.DecodeCBOR(Hex("d86f4355"))), "wrong-length", "ends inside")
	Fails(t, Err(oid.DecodeCBOR(Hex("d86f415500"))), "trailing-bytes", "")
	Fails(t, Err(oid.DecodeCBOR(Hex("d8714155"))), "wrong-tag", "")
	Fails(t, Err(oid.DecodeCBOR(Hex("d86f"+strings.Repeat("81", 300)))), "limit", "256")
	Equal(t, Fails(t, Err(oid.DecodeCBOR(Hex("d86f43558001"))), "padded-arc", "").Offset, 4)
}

func summarize(definitions []oid.Definition) string {
	var lines []string
	for _, d := range definitions {
		if d.Err != nil {
			lines = append(lines, d.Name+"! "+d.Err.Error())
		} else {
			lines = append(lines, d.Name+"="+d.OID.String())
		}
	}
	return strings.Join(lines, "\n")
}

func TestDefinitions(t *testing.T) {
	for _, c := range Cases(t, "worked-examples.jsonl", "definitions") {
		for i, d := range oid.ParseDefinitions(c.Input, nil) {
			Equal(t, d.OID.String(), c.OIDs[i])
		}
	}
	Equal(t, summarize(oid.ParseDefinitions(`M DEFINITIONS ::= BEGIN IMPORTS x, OBJECT-TYPE FROM Y;
		leaf OBJECT-TYPE SYNTAX INTEGER { up(1) } DESCRIPTION "a ::= { b 1 }" ::= { alias 7 }
		-- gone OBJECT IDENTIFIER ::= { 1 2 }
		Kind ::= OBJECT IDENTIFIER
		alias OBJECT IDENTIFIER ::= top
		typed Kind ::= { top 1 }
		other Point ::= { x 1, y 2 }
		top OBJECT IDENTIFIER ::= { root 3 }
		root OBJECT IDENTIFIER ::= { 1 } END`, nil)), "leaf=1.3.7\nalias=1.3\ntyped=1.3.1\ntop=1.3\nroot=")

	errors := summarize(oid.ParseDefinitions(`c OBJECT IDENTIFIER ::= { a 1 }
		a OBJECT IDENTIFIER ::= { b 1 }  b OBJECT IDENTIFIER ::= { a 2 }
		d OBJECT IDENTIFIER ::= { missing 1 }
		e OBJECT IDENTIFIER ::= { 1 2
		f OBJECT IDENTIFIER ::= { 1 2 }  f OBJECT IDENTIFIER ::= { 1 3 }`, nil))
	for _, want := range []string{
		"c! its parent a", "b! the definitions form a cycle: a → b → a", "d! the parent missing of d",
		"e! the brace is never closed", "f=1.2\nf! f is defined twice",
	} {
		Contains(t, errors, want)
	}
}

func TestLongChainOfDefinitions(t *testing.T) {
	var text strings.Builder
	for i := range 50_000 {
		fmt.Fprintf(&text, "n%d OBJECT IDENTIFIER ::= n%d\n", i, i+1)
	}
	Equal(t, oid.ParseDefinitions(text.String()+"n50000 OBJECT IDENTIFIER ::= {2 5}", nil)[0].OID.String(), "2.5")
}

func FuzzNotations(f *testing.F) {
	for _, seed := range []string{"{ iso(1) member-body 840 }", "/ISO/2/840", "urn:oid:2.5", "f81d4fae-7dec-11d0-a765-00a0c91e6bf6"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, parse := range []func(string) (oid.OID, error){oid.ParseValue, oid.ParseIRI, oid.ParseURN, oid.ParseUUID} {
			if o, err := parse(text); err == nil {
				Equal(t, Must(oid.ParseValue(o.Value())), o)
				Equal(t, Must(oid.ParseIRI(o.IRI())), o)
			}
		}
	})
}

func FuzzDefinitions(f *testing.F) {
	f.Add("a OBJECT IDENTIFIER ::= { b 1 } b OBJECT IDENTIFIER ::= { iso } c OBJECT-TYPE \"x\" ::= { a 2 }")
	f.Fuzz(func(t *testing.T, text string) {
		for _, d := range oid.ParseDefinitions(text, nil) {
			Equal(t, strings.HasPrefix(text[d.Offset:d.End], d.Name), true)
			if !d.OID.IsZero() {
				Equal(t, oid.MustParse(d.OID.String()), d.OID)
			}
		}
	})
}

func FuzzCBOR(f *testing.F) {
	f.Add(Hex("d86f82a1435504066255535f4155ff"))
	f.Fuzz(func(t *testing.T, data []byte) {
		found, _ := oid.DecodeCBOR(data)
		for _, item := range found {
			if item.Tag != oid.CBORRelative {
				Equal(t, Must(oid.DecodeCBOR(item.OID.CBOR()))[0].OID, item.OID)
			}
		}
	})
}
