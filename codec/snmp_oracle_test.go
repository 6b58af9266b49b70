package codec_test

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"oidlab/codec"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/names"
)

// sampleArcs returns the arcs of a value of part, with a dot before each.
func sampleArcs(part names.IndexPart, random *rand.Rand) string {
	arcs, size := "", 4
	switch {
	case part.Convention == "InetAddressType":
		return ".1"
	case part.Kind == names.IndexInteger:
		return fmt.Sprint(".", 1+random.IntN(3))
	case part.Kind == names.IndexNetworkAddress:
		return ".1.10.0.0.1"
	case part.Kind == names.IndexIPAddress:
		return ".10.0.0.1"
	case part.Kind == names.IndexOID:
		arcs, size = ".1.3.6.1.4.1.32473", 7
	default:
		size = cmp.Or(part.FixedSize, size)
		for range size {
			arcs += fmt.Sprint(".", 'a'+random.IntN(26))
		}
	}
	if part.IsImplied || part.FixedSize > 0 {
		return arcs
	}
	return fmt.Sprint(".", size, arcs)
}

func TestEveryTableAgainstSnmptranslate(t *testing.T) {
	options, random := withPublicMIBs(t), rand.New(rand.NewPCG(13, 2))
	columns := map[string]string{}
	for dotted, object := range options.Names.Objects() {
		if table := dotted[:strings.LastIndexByte(dotted, '.')+1]; object.IsLeaf && len(object.Index) > 0 {
			columns[table] = max(columns[table], dotted)
		}
	}
	var instances []string
	for _, table := range slices.Sorted(maps.Keys(columns)) {
		dotted := "." + columns[table]
		object, _ := options.Names.Object(columns[table])
		for _, part := range object.Index {
			dotted += sampleArcs(part, random)
		}
		instances = append(instances, dotted)
	}
	for _, form := range []string{"-OS", "-Os", "-Of", "-OX", "-OE"} {
		args := append([]string{"-M", PublicPath(t, "mibs/modules"), "-m", "ALL", "-Ir", form}, instances...)
		output := strings.TrimSpace(string(Run(t, ".", nil, "snmptranslate", args...)))
		lines := strings.Split(strings.ReplaceAll(output, "\n\n", "\n"), "\n")
		if len(lines) != len(instances) || len(lines) < 100 {
			t.Fatalf("%d lines for %d instances", len(lines), len(instances))
		}
		for i, line := range lines {
			if c := codec.Convert(line, options); "."+c.OID.String() != instances[i] {
				t.Errorf("%s is %s, want %s", line, outcomeOf(c), instances[i])
			}
		}
		t.Log(form, len(lines), "tables")
	}
}
