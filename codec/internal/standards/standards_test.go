package standards

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"oidlab/codec/ber"
	"oidlab/codec/internal/testkit"
	"oidlab/codec/oid"
)

// A rule that no built-in type meets has a mistyped name or field.
func TestEveryTypeResolvesAndEveryRuleApplies(t *testing.T) {
	unused := maps.Clone(allRules().typesByName)
	for _, s := range catalog() {
		for name, moduleName := range s.moduleOf {
			shape := shapes.find(moduleName, name)
			if shape == nil || fullTypes.find(moduleName, name) == nil {
				t.Fatalf("%s.%s does not resolve", moduleName, name)
			}
			if named := allRules().typesByName[name]; named != nil && allRules().forType(name, shape) == nil {
				t.Errorf("%s.%s lacks the fields of the rule with its name", moduleName, name)
			}
			unused[name] = slices.DeleteFunc(slices.Clone(unused[name]), func(r typeRule) bool {
				return r.appliesTo(shape.Untagged())
			})
		}
	}
	testkit.Equal(t, slices.Concat(slices.Collect(maps.Values(unused))...), nil)
	testkit.Equal(t, fullTypes.resolver.Diagnostics.List(), nil)
	testkit.Equal(t, shapes.resolver.Diagnostics.List(), nil)
}

func TestEveryDeclaredNameExists(t *testing.T) {
	tables := map[string]bool{}
	for _, s := range catalog() {
		for _, open := range s.OpenFields {
			owner, field, _ := strings.Cut(open.Field, ".")
			fields := fullTypes.find(s.locate(owner)).Untagged()
			if fields.Field(field) == nil || open.KeyField != "" && fields.Field(open.KeyField) == nil {
				t.Errorf("the open field %v names no field", open)
			}
			tables[open.Table] = true
		}
	}
	for _, s := range catalog() {
		for _, row := range s.Selections {
			isKey := strings.Trim(row.Key, "0123456789") == "" || testkit.Err(oid.EncodedLen(row.Key)) == nil
			if !tables[row.Table] || !isKey || fullTypes.find(s.locate(row.Type)) == nil {
				t.Errorf("the selection %v has no table, key or type", row)
			}
		}
		for _, name := range slices.AppendSeq(slices.Concat(s.HiddenNames, s.LenientTypes), maps.Keys(s.Formatters)) {
			owner, alternative, _ := strings.Cut(name, ".")
			found := fullTypes.find(s.locate(owner))
			if found == nil || alternative != "" && alternative != "*" && found.Field(alternative) == nil {
				t.Errorf("there is no %s", name)
			}
		}
	}
	for _, root := range Recognizable() {
		if root.Shape() == nil {
			t.Errorf("there is no %s", root.Name)
		}
	}
}

// The libraries are shared, so this needs a process in which nothing else has used them.
func TestACertificateNeedsOnlyItsOwnModules(t *testing.T) {
	if os.Getenv("OIDLAB_TEST_ALONE") == "" {
		t.Setenv("OIDLAB_TEST_ALONE", "1")
		output := testkit.Run(t, "", nil, os.Args[0], "-test.v", "-test.run=^"+t.Name()+"$")
		testkit.Contains(t, string(output), t.Name())
		return
	}
	certificate, _ := ber.Parse(testkit.NewPKI(t).Certificate()).First()
	testkit.Equal(t, len(shapes.resolver.Modules()), 0)
	testkit.Equal(t, Recognize(certificate).Name, "Certificate")
	var parsed []string
	for _, m := range append(shapes.resolver.Modules(), fullTypes.resolver.Modules()...) {
		parsed = append(parsed, m.Name)
	}
	testkit.Equal(t, parsed, []string{"PKIX1Explicit88", "PKIX1Implicit88"})
}
