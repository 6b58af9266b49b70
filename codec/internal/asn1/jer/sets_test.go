package jer_test

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/jer"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/testkit"
)

func resolve(t testing.TB, texts ...string) *module.Resolver {
	t.Helper()
	r := &module.Resolver{}
	for _, text := range texts {
		testkit.NoError(t, testkit.Err(r.Add(text)))
	}
	return r
}

// typeOf returns the type T of some assignments, which have implicit tags.
func typeOf(t testing.TB, assignments string) *module.Type {
	t.Helper()
	r := resolve(t, "M DEFINITIONS IMPLICIT TAGS ::= BEGIN\n"+assignments+"\nEND")
	found := r.Type(r.Module("M").Definition("T"))
	if found == nil {
		t.Fatalf("no type T in %s: %+v", assignments, r.Findings)
	}
	return found
}

func publicSets(t testing.TB) map[string]*module.Resolver {
	t.Helper()
	sets := map[string]*module.Resolver{}
	for _, set := range testkit.Must(os.ReadDir(testkit.PublicPath(t, "modules/sets"))) {
		sets[set.Name()] = resolve(t, testkit.PublicTexts(t, "modules/sets/"+set.Name()+"/*.asn")...)
	}
	return sets
}

// eachSet checks the project's own modules, and then the third-party sets if they are present.
func eachSet(t *testing.T, check func(*testing.T, *module.Resolver)) {
	t.Helper()
	t.Run("own", func(t *testing.T) {
		r := resolve(t, string(testkit.Must(os.ReadFile("../testdata/library.asn"))))
		check(t, r)
		testkit.Equal(t, r.Findings.List(), nil) // No definition may drop out of the test unnoticed.
	})
	t.Run("public", func(t *testing.T) {
		sets := publicSets(t)
		for _, set := range slices.Sorted(maps.Keys(sets)) {
			t.Run(set, func(t *testing.T) { check(t, sets[set]) })
		}
	})
}

func eachType(t *testing.T, check func(t *testing.T, name string, found *module.Type)) {
	t.Helper()
	eachSet(t, func(t *testing.T, r *module.Resolver) {
		for _, m := range r.Modules() {
			for _, d := range m.Definitions {
				if found := r.Type(d); found != nil {
					check(t, m.Name+"."+d.Name, found)
				}
			}
		}
	})
}

type row struct{ Set, Module, Type, DER, BER, JER, Path, Kind string }

func eachRow(t *testing.T, file string, check func(*testing.T, *module.Type, row)) {
	t.Helper()
	sets := publicSets(t)
	for line := range bytes.Lines(testkit.Public(t, "modules/"+file)) {
		var r row
		testkit.NoError(t, json.Unmarshal(line, &r))
		resolver := sets[r.Set]
		found := resolver.Type(resolver.Module(r.Module).Definition(r.Type))
		t.Run(r.Set+"/"+r.Type, func(t *testing.T) { check(t, found, r) })
	}
}

func parseJSON(t testing.TB, text string) (value any) {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	testkit.NoError(t, decoder.Decode(&value))
	return value
}

func toJSON(found *module.Type, hex string) (string, error) {
	return jer.ToJSON(found, ber.Parse(testkit.Hex(hex)))
}

func toExact(found *module.Type, hex string) ([]byte, error) {
	return jer.ToExactDER(found, ber.Parse(testkit.Hex(hex)), typed.Hints{})
}

func TestPublicValuesBothWays(t *testing.T) {
	eachRow(t, "values.jsonl", func(t *testing.T, found *module.Type, r row) {
		text, err := toJSON(found, r.DER)
		testkit.NoError(t, err)
		testkit.Equal(t, parseJSON(t, text), parseJSON(t, r.JER))
		var indented bytes.Buffer
		testkit.NoError(t, json.Indent(&indented, []byte(text), "", "  "))
		testkit.Equal(t, text, indented.String())

		der, err := jer.FromJSON(found, r.JER)
		testkit.NoError(t, err)
		testkit.Equal(t, der, testkit.Hex(r.DER))
		der, err = toExact(found, r.DER)
		testkit.NoError(t, err)
		testkit.Equal(t, der, testkit.Hex(r.DER))
	})
}

func TestPublicRepairs(t *testing.T) {
	eachRow(t, "ber-to-der.jsonl", func(t *testing.T, found *module.Type, r row) {
		der, err := toExact(found, r.BER)
		testkit.NoError(t, err)
		testkit.Equal(t, der, testkit.Hex(r.DER))
		der, err = jer.FromJSON(found, testkit.Must(toJSON(found, r.BER)))
		testkit.NoError(t, err)
		testkit.Equal(t, der, testkit.Hex(r.DER))
	})
}

// A value that does not match its type has no JSON. Any other has, and is refused on the way back.
func TestPublicInvalidValues(t *testing.T) {
	eachRow(t, "invalid.jsonl", func(t *testing.T, found *module.Type, r row) {
		text, err := toJSON(found, r.DER)
		unit := diag.InBytes
		if !slices.Contains(strings.Fields("missing extra tag contents enum table"), r.Kind) {
			testkit.NoError(t, err)
			err, unit = testkit.Err(jer.FromJSON(found, text)), diag.InText
		}
		if err == nil {
			t.Fatalf("%s is accepted", text)
		}
		diagErr := diag.From(err)
		testkit.Equal(t, diagErr.Path, r.Path)
		testkit.Equal(t, diagErr.Unit, unit)
		testkit.Equal(t, strings.HasPrefix(diagErr.Message, r.Path), true)
	})
}

// checkRoundTrip checks that der is valid and needs no repair, and returns its JSON.
func checkRoundTrip(t testing.TB, name string, found *module.Type, der []byte) (json string) {
	t.Helper()
	d := ber.Parse(der)
	if violations := new(typed.Walker).Violations(found, d); d.Verdict != ber.DER || len(violations) > 0 {
		t.Errorf("%s: %x is %s, with %v", name, der, d.Verdict, violations)
	}
	if exact, err := jer.ToExactDER(found, d, typed.Hints{}); !bytes.Equal(exact, der) {
		t.Errorf("%s: %x is repaired to %x, %v", name, der, exact, err)
	}
	json, err := jer.ToJSON(found, d)
	if err != nil {
		t.Errorf("%s: %x: %v", name, der, err)
	}
	return json
}

func TestEveryTypeHasATemplate(t *testing.T) {
	eachType(t, func(t *testing.T, name string, found *module.Type) {
		text, err := jer.Template(found)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			return
		}
		der, err := jer.FromJSON(found, text)
		if err != nil {
			t.Errorf("%s: %s: %v", name, text, err)
			return
		}
		testkit.Equal(t, checkRoundTrip(t, name, found, der), text)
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
				der, err := encoder.Encode(found, v)
				if err != nil {
					t.Errorf("%s: %v", d.Name, err)
					continue
				}
				checkRoundTrip(t, d.Name, found, der)
			}
		}
	})
}
