package typed_test

import (
	"encoding/hex"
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

// eachSet checks the values of the project's own modules, and then the third-party ones if they are present.
func eachSet(t *testing.T, check func(*testing.T, []moduletest.Row)) {
	t.Helper()
	var own []moduletest.Row
	r := moduletest.Library(t)
	for _, m := range r.Modules() {
		for _, d := range m.Definitions {
			if v, typ := r.Value(d); v != nil {
				der := Must(new(jer.Encoder).Encode(typ, v))
				own = append(own, moduletest.Row{Type: d.Name, DER: hex.EncodeToString(der), Resolved: typ})
			}
		}
	}
	t.Run("own", func(t *testing.T) { check(t, own) })
	t.Run("public", func(t *testing.T) { check(t, moduletest.Rows(t, "values.jsonl")) })
}

func TestValidValues(t *testing.T) { eachSet(t, checkValidValues) }

func checkValidValues(t *testing.T, values []moduletest.Row) {
	var w typed.Walker
	for _, r := range values {
		d := parse(r.DER)
		for _, v := range w.Violations(r.Resolved, d) {
			// One real certificate has UTF-8 in a VisibleString of its policies, where the peers do not look.
			isKnownViolation := r.Set == "rfc5912-cmp" && v.Code == "alphabet" && strings.HasSuffix(v.Path, ".extnValue") &&
				d.Bytes()[v.Offset] > '~'
			if !isKnownViolation {
				t.Errorf("%s %s: %+v", r.Set, r.Type, v)
			}
		}
		if _, fits := w.Fits(r.Resolved, d.Element(0)); !fits || !w.Matches(r.Resolved, d.Element(0)) {
			t.Errorf("%s %s does not fit or match", r.Set, r.Type)
		}
		for cut := 2; cut < len(d.Bytes()); cut += 1 + cut/8 {
			if part := ber.Parse(d.Bytes()[:cut]).Element(0); !part.Unreadable() && !w.Matches(r.Resolved, part) {
				t.Errorf("%s %s does not match when cut at %d", r.Set, r.Type, cut)
			}
		}
	}
}

func TestPublicInvalidValues(t *testing.T) {
	var w typed.Walker
	for _, r := range moduletest.Rows(t, "invalid.jsonl") {
		d := parse(r.DER)
		violations := w.Violations(r.Resolved, d)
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
	for _, r := range moduletest.Rows(t, "ber-to-der.jsonl") {
		d := parse(r.BER)
		violations := w.Violations(r.Resolved, d)
		if violations == nil && d.Verdict == ber.DER {
			t.Errorf("%s (%s) passes for DER", r.Type, r.Why)
		}
		for _, v := range violations {
			if v.Severity != diag.SeverityWarning || v.Clause == "" {
				t.Errorf("%s (%s): %+v", r.Type, r.Why, v)
			}
		}
		Equal(t, summary(w.Violations(r.Resolved, parse(r.DER))), "")
	}
}

func TestDamagedValues(t *testing.T) { eachSet(t, checkDamagedValues) }

func checkDamagedValues(t *testing.T, values []moduletest.Row) {
	var w typed.Walker
	random := Random()
	for _, r := range values {
		data := Hex(r.DER)
		for range 40 {
			d := ber.Parse(Damage(random, data))
			if d.Len() == 0 {
				continue
			}
			hasError := false
			for _, v := range w.Violations(r.Resolved, d) {
				hasError = hasError || v.Severity == diag.SeverityError
				if v.Offset < 0 || v.Offset+v.Length > len(d.Bytes()) {
					t.Fatalf("%s %x: %+v is outside the bytes", r.Type, d.Bytes(), v)
				}
			}
			if _, fits := w.Fits(r.Resolved, d.Element(0)); !fits && !hasError && !d.Element(0).Unreadable() {
				t.Fatalf("%s %x neither fits nor has an error", r.Type, d.Bytes())
			}
			inOrder := strings.Fields(labels(r.Resolved, typed.Hints{}, d))
			l := typed.Labeler{Choose: func(ber.Element) *module.Type { return r.Resolved }}
			for _, i := range random.Perm(d.Len()) {
				Equal(t, label(l.Binding(d.Element(i))), inOrder[i])
			}
		}
	}
}

func TestCheckingAllocatesNothing(t *testing.T) {
	rows := moduletest.Rows(t, "values.jsonl")
	for _, set := range []string{"rfc5280-pkix88", "rfc5912-pkix09"} {
		var w typed.Walker
		r := rows[slices.IndexFunc(rows, func(r moduletest.Row) bool { return r.Set == set && r.Type == "Certificate" })]
		d := parse(r.DER)
		Equal(t, testing.AllocsPerRun(10, func() { w.Violations(r.Resolved, d) }), 0)
	}
}
