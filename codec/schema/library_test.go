package schema

import (
	"maps"
	"net/netip"
	"os"
	"slices"
	"strings"
	"testing"

	"oidlab/codec/ber"
	"oidlab/codec/internal/testkit"
)

func TestBuiltInModulesHaveNoFindings(t *testing.T) {
	var texts []string
	for _, s := range standards() {
		texts = append(texts, s.text)
	}
	loaded := testkit.Must(Load(texts...))
	testkit.Equal(t, loaded.Diagnostics, nil)
	for _, structure := range loaded.Types {
		testkit.Equal(t, standardOf(structure.Module).moduleOf(structure.Name), structure.Module)
		name := structure.Module + "." + structure.Name
		found := testkit.Must(Find(name))
		if found.shape() == nil || found.full() == nil {
			t.Errorf("%s does not resolve", name)
		}
		_, err := found.FromJER(testkit.Must(found.Template()))
		testkit.NoError(t, err)
	}
	testkit.Equal(t, fullTypes.resolver.Findings.List(), nil)
	testkit.Equal(t, shapes.resolver.Findings.List(), nil)
}

func TestEveryNameInATableExists(t *testing.T) {
	tables := map[string]bool{}
	for _, s := range standards() {
		for _, at := range slices.Concat(s.slots, s.looseSlots) {
			owner, field, _ := strings.Cut(at.field, ".")
			fields := fullTypes.find(s.locate(owner)).Untagged()
			if fields.Field(field) == nil || at.key != "" && fields.Field(at.key) == nil {
				t.Errorf("the slot %v names no field", at)
			}
			tables[at.table] = true
		}
	}
	for _, s := range standards() {
		for _, row := range s.selections {
			isKey := strings.Trim(row.oid, "0123456789") == "" || checkOID(row.oid) == nil
			if !tables[row.table] || !isKey || fullTypes.find(s.locate(row.typ)) == nil {
				t.Errorf("the selection %v has no slot, OID or type", row)
			}
		}
		for _, name := range slices.AppendSeq(slices.Clone(s.unlabelled), maps.Keys(s.shows)) {
			owner, alternative, _ := strings.Cut(name, ".")
			found := fullTypes.find(s.locate(owner))
			if found == nil || alternative != "" && alternative != "*" && found.Field(alternative) == nil {
				t.Errorf("there is no %s", name)
			}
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
	var read []string
	for _, m := range append(shapes.resolver.Modules(), fullTypes.resolver.Modules()...) {
		read = append(read, m.Name)
	}
	testkit.Equal(t, read, []string{"PKIX1Explicit88", "PKIX1Implicit88"})
}

func TestAddressesAgreeWithNetip(t *testing.T) {
	random := testkit.Random()
	for range 2000 {
		var address [16]byte
		for range random.IntN(8) {
			address[random.IntN(16)] = byte(random.IntN(255))
		}
		testkit.Equal(t, addressText(address[:]), netip.AddrFrom16(address).String())
	}
}
