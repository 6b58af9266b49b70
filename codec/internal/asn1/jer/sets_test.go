package jer_test

import (
	"bytes"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/jer"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/internal/testkit/moduletest"
)

func typeOf(t testing.TB, assignments string) *module.Type {
	t.Helper()
	return moduletest.Type(t, "T", assignments)
}

// eachSet checks the project's own modules, and then the third-party sets if they are present.
func eachSet(t *testing.T, check func(*testing.T, *module.Resolver)) {
	t.Helper()
	t.Run("own", func(t *testing.T) { check(t, moduletest.Library(t)) })
	t.Run("public", func(t *testing.T) {
		for _, set := range Must(os.ReadDir(PublicPath(t, "modules/sets"))) {
			r := moduletest.Resolve(moduletest.PublicSet(t, set.Name())...)
			t.Run(set.Name(), func(t *testing.T) { check(t, r) })
		}
	})
}

// eachType runs a subtest on each type of eachSet.
func eachType(t *testing.T, check func(*testing.T, *module.Type)) {
	t.Helper()
	eachSet(t, func(t *testing.T, r *module.Resolver) {
		for _, m := range r.Modules() {
			for _, d := range m.Definitions {
				if found := r.Type(d); found != nil {
					t.Run(m.Name+"."+d.Name, func(t *testing.T) { check(t, found) })
				}
			}
		}
	})
}

func toJSON(found *module.Type, hex string) (string, error) {
	return jer.ToJSON(found, ber.Parse(Hex(hex)))
}

func toExact(found *module.Type, hex string) ([]byte, error) {
	return jer.ToExactDER(found, ber.Parse(Hex(hex)), typed.Hints{})
}

func TestPublicValuesBothWays(t *testing.T) {
	moduletest.EachRow(t, "values.jsonl", func(t *testing.T, r moduletest.Row) {
		text := Must(toJSON(r.Resolved, r.DER))
		Equal(t, ParseJSON(t, text), ParseJSON(t, r.JER))
		var indented bytes.Buffer
		NoError(t, json.Indent(&indented, []byte(text), "", "  "))
		Equal(t, text, indented.String())
		Equal(t, Must(jer.FromJSON(r.Resolved, r.JER)), Hex(r.DER))
		Equal(t, Must(toExact(r.Resolved, r.DER)), Hex(r.DER))
	})
}

func TestPublicRepairs(t *testing.T) {
	moduletest.EachRow(t, "ber-to-der.jsonl", func(t *testing.T, r moduletest.Row) {
		Equal(t, Must(toExact(r.Resolved, r.BER)), Hex(r.DER))
		Equal(t, Must(jer.FromJSON(r.Resolved, Must(toJSON(r.Resolved, r.BER)))), Hex(r.DER))
	})
}

// A value that does not match its type has no JSON. Any other has, and is refused on the way back.
func TestPublicInvalidValues(t *testing.T) {
	moduletest.EachRow(t, "invalid.jsonl", func(t *testing.T, r moduletest.Row) {
		text, err := toJSON(r.Resolved, r.DER)
		unit := diag.InBytes
		if !slices.Contains(strings.Fields("missing extra tag contents enum table"), r.Kind) {
			NoError(t, err)
			err, unit = Err(jer.FromJSON(r.Resolved, text)), diag.InText
		}
		if err == nil {
			t.Fatalf("%s is accepted", text)
		}
		diagErr := diag.From(err)
		Equal(t, diagErr.Path, r.Path)
		Equal(t, diagErr.Unit, unit)
		Equal(t, strings.HasPrefix(diagErr.Message, r.Path), true)
	})
}

// checkRoundTrip checks that der is valid and needs no repair, and returns its JSON.
func checkRoundTrip(t testing.TB, found *module.Type, der []byte) (json string) {
	t.Helper()
	d := ber.Parse(der)
	if violations := new(typed.Walker).Violations(found, d); d.Verdict != ber.DER || len(violations) > 0 {
		t.Errorf("%x is %s, with %v", der, d.Verdict, violations)
	}
	if exact, err := jer.ToExactDER(found, d, typed.Hints{}); !bytes.Equal(exact, der) {
		t.Errorf("%x is repaired to %x, %v", der, exact, err)
	}
	json, err := jer.ToJSON(found, d)
	if err != nil {
		t.Errorf("%x: %v", der, err)
	}
	return json
}

func TestEveryTypeHasATemplate(t *testing.T) {
	eachType(t, func(t *testing.T, found *module.Type) {
		text := Must(jer.Template(found))
		Equal(t, checkRoundTrip(t, found, Must(jer.FromJSON(found, text))), text)
	})
}

func TestEveryValueEncodes(t *testing.T) {
	eachSet(t, func(t *testing.T, r *module.Resolver) {
		var encoder jer.Encoder
		for _, m := range r.Modules() {
			for _, d := range m.Definitions {
				v, found := r.Value(d)
				if v == nil || found.Universal == ber.TagOID && !strings.Contains(v.Text, ".") {
					continue
				}
				t.Run(d.Name, func(t *testing.T) { checkRoundTrip(t, found, Must(encoder.Encode(found, v))) })
			}
		}
	})
}
