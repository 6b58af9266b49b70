package typed_test

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/jer"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/testkit"
)

type row struct {
	Set, Module, Type, DER, BER, Path, Kind, Why string
	typ                                          *module.Type
}

func rows(t testing.TB, file string) []row {
	t.Helper()
	var all []row
	sets := map[string]*module.Resolver{}
	for line := range bytes.Lines(testkit.Public(t, "modules/"+file)) {
		var r row
		testkit.NoError(t, json.Unmarshal(line, &r))
		if sets[r.Set] == nil {
			sets[r.Set] = resolve(testkit.PublicTexts(t, "modules/sets/"+r.Set+"/*.asn")...)
		}
		r.typ = sets[r.Set].Type(sets[r.Set].Module(r.Module).Definition(r.Type))
		all = append(all, r)
	}
	return all
}

// eachSet checks the values of the project's own modules, and then the third-party ones if they are present.
func eachSet(t *testing.T, check func(*testing.T, []row)) {
	t.Helper()
	var own []row
	r := resolve(string(testkit.Must(os.ReadFile("../testdata/library.asn"))))
	for _, m := range r.Modules() {
		for _, d := range m.Definitions {
			if v, typ := r.Value(d); v != nil {
				der := testkit.Must(new(jer.Encoder).Encode(typ, v))
				own = append(own, row{Type: d.Name, DER: hex.EncodeToString(der), typ: typ})
			}
		}
	}
	testkit.Equal(t, r.Findings.List(), nil)
	t.Run("own", func(t *testing.T) { check(t, own) })
	t.Run("public", func(t *testing.T) { check(t, rows(t, "values.jsonl")) })
}

func TestValidValues(t *testing.T) { eachSet(t, checkValidValues) }

func checkValidValues(t *testing.T, values []row) {
	var w typed.Walker
	for _, r := range values {
		d := parse(r.DER)
		for _, v := range w.Violations(r.typ, d) {
			// One real certificate has UTF-8 in a VisibleString of its policies, where the peers do not look.
			isKnownViolation := r.Set == "rfc5912-cmp" && v.Code == "alphabet" && strings.HasSuffix(v.Path, ".extnValue") &&
				d.Bytes()[v.Offset] > '~'
			if !isKnownViolation {
				t.Errorf("%s %s: %+v", r.Set, r.Type, v)
			}
		}
		if _, fits := w.Fits(r.typ, d.Element(0)); !fits || !w.Matches(r.typ, d.Element(0)) {
			t.Errorf("%s %s does not fit or match", r.Set, r.Type)
		}
		for cut := 2; cut < len(d.Bytes()); cut += 1 + cut/8 {
			if part := ber.Parse(d.Bytes()[:cut]).Element(0); !part.Unreadable() && !w.Matches(r.typ, part) {
				t.Errorf("%s %s does not match when cut at %d", r.Set, r.Type, cut)
			}
		}
	}
}

func TestPublicInvalidValues(t *testing.T) {
	var w typed.Walker
	for _, r := range rows(t, "invalid.jsonl") {
		d := parse(r.DER)
		violations := w.Violations(r.typ, d)
		want := r.Kind + "@" + r.Path
		if r.Kind == "contents" { // These have the codes of package ber.
			want = "@" + r.Path
		}
		if !strings.Contains(summary(violations)+" ", want+" ") {
			t.Errorf("%s (%s): got %+v, want %s", r.Type, r.Why, violations, want)
		}
	}
}

func TestPublicBERHasNoError(t *testing.T) {
	var w typed.Walker
	for _, r := range rows(t, "ber-to-der.jsonl") {
		d := parse(r.BER)
		violations := w.Violations(r.typ, d)
		if violations == nil && d.Verdict == ber.DER {
			t.Errorf("%s (%s) passes for DER", r.Type, r.Why)
		}
		for _, v := range violations {
			if v.Severity != diag.SeverityWarning || v.Clause == "" {
				t.Errorf("%s (%s): %+v", r.Type, r.Why, v)
			}
		}
		testkit.Equal(t, summary(w.Violations(r.typ, parse(r.DER))), "")
	}
}

func TestDamagedValues(t *testing.T) { eachSet(t, checkDamagedValues) }

func checkDamagedValues(t *testing.T, values []row) {
	var w typed.Walker
	random := testkit.Random()
	for _, r := range values {
		data := testkit.Hex(r.DER)
		for range 40 {
			d := ber.Parse(testkit.Damage(random, data))
			if d.Len() == 0 {
				continue
			}
			hasError := false
			for _, v := range w.Violations(r.typ, d) {
				hasError = hasError || v.Severity == diag.SeverityError
				if v.Offset < 0 || v.Offset+v.Length > len(d.Bytes()) {
					t.Fatalf("%s %x: %+v is outside the bytes", r.Type, d.Bytes(), v)
				}
			}
			if _, fits := w.Fits(r.typ, d.Element(0)); !fits && !hasError && !d.Element(0).Unreadable() {
				t.Fatalf("%s %x neither fits nor has an error", r.Type, d.Bytes())
			}
			inOrder := strings.Fields(labels(r.typ, typed.Hints{}, d))
			l := typed.Labeler{Choose: func(ber.Element) *module.Type { return r.typ }}
			for _, i := range random.Perm(d.Len()) {
				testkit.Equal(t, label(l.Binding(d.Element(i))), inOrder[i])
			}
		}
	}
}

func certificateRow(t testing.TB, set string) row {
	t.Helper()
	for _, r := range rows(t, "values.jsonl") {
		if r.Set == set && r.Type == "Certificate" {
			return r
		}
	}
	t.Fatal("there is no certificate in", set)
	return row{}
}

func TestCheckingAllocatesNothing(t *testing.T) {
	for _, set := range []string{"rfc5280-pkix88", "rfc5912-pkix09"} {
		var w typed.Walker
		r := certificateRow(t, set)
		d := parse(r.DER)
		testkit.Equal(t, testing.AllocsPerRun(10, func() { w.Violations(r.typ, d) }), 0)
	}
}
