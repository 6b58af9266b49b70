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
	"oidlab/codec/diag"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/names"
	"oidlab/codec/oid"
)

const exampleTables = "1.3.6.1.4.1.32473.7."

func withMIBs(texts []string) codec.Options {
	registry := &names.Registry{}
	Must(registry.LoadAll(texts...))
	return codec.Options{Names: registry}
}

func withExampleMIB(t testing.TB) codec.Options {
	return withMIBs(Texts(t, "testdata/mibs/EXAMPLE-INDEX-MIB.txt"))
}

func withPublicMIBs(t testing.TB) codec.Options { return withMIBs(PublicTexts(t, "mibs/modules/*")) }

// outcomeOf is the OID, with ? before the code of each warning and ! before that of an error.
func outcomeOf(c codec.Conversion) string {
	text := strings.TrimPrefix(c.OID.String(), exampleTables)
	for _, d := range c.Diagnostics {
		switch d.Severity {
		case diag.SeverityWarning:
			text += " ?" + d.Code
		case diag.SeverityError:
			text += " !" + d.Code
		default:
		}
	}
	return strings.TrimSpace(text)
}

func TestInstancesAreRead(t *testing.T) {
	options := withExampleMIB(t)
	const ipv6 = "254.128.0.0.0.0.0.0.0.0.0.0.0.0.0.1"
	for _, c := range [][2]string{
		{`exPeerState.ipv4."192.0.2.1".22`, "1.1.1.1.4.192.0.2.1.22"},
		{`exPeerState.1."192.0.2.1".22`, "1.1.1.1.4.192.0.2.1.22"},
		{`exPeerState[ipv4z]["10.0.0.1%258"][22]`, "1.1.1.3.8.10.0.0.1.0.0.1.2.22"},
		{`exPeerState.ipv6."fe80::1".22`, "1.1.1.2.16." + ipv6 + ".22"},
		{`exPeerState.dns."a.b".22`, "1.1.1.16.3.97.46.98.22 ?lossy-index"},
		{`exPeerState.ipv5."a".22`, "!unknown-name"},
		{`exPeerState."a"`, "!bad-index"},
		{`exPeerState[1.2]`, "!bad-index"},
		{`exJobState."a b".'='`, "2.1.1.3.97.32.98.61"},
		{`exJobState.\"a\".\'b\'`, "2.1.1.1.97.98"},
		{`exJobState."a" ]\".'b'`, "2.1.1.5.97.34.32.93.92.98 ?ambiguous"},
		{`exJobState[STRING: a b][STRING: c]`, "2.1.1.3.97.32.98.99"},
		{`exJobState[STRING: é][STRING: c].5`, "2.1.1.2.195.169.99.5 ?lossy-index"},
		{`exJobState."a"."b"`, "2.1.1.1.97.98 ?bad-index"},
		{`exJobState."a".'b'.'c'`, "!bad-index"},
		{`exJobState."a`, "!bad-index"},
		{`exJobState[.9.97.98`, "!bad-index"},
		{`exJobState."` + strings.Repeat("a", 200) + `"`, "!bad-index"},
		{`exLinkState[STRING: 2:0:0:0:0:ff][STRING: a:b][10.0.0.1]`, "3.1.1.2.0.0.0.0.255.2.10.11.10.0.0.1"},
		{`exLinkState.'......'."".10.0.0.1`, "3.1.1.46.46.46.46.46.46.0.10.0.0.1 ?lossy-index"},
		{`exLinkState."02:00:00:00:00:ff"`, "3.1.1.2.0.0.0.0.255"},
		{`exLinkState[STRING: 2:0:0]`, "!bad-index"},
		{`exViewState[high][IF-MIB::ifDescr[3].4]["k"]`, "4.1.1.2.12.1.3.6.1.2.1.2.2.1.2.3.4.1.107"},
		{`exViewState[low][iso][""]`, "4.1.1.1.1.1.0"},
		{`exFarState."ab"`, "5.1.1.2.97.98"},
		{`exFarState.'ab'`, "5.1.1.97.98"},
		{`exFarState[STRING: ab]`, "!unknown-index"},
		{`exFarState.up`, "!unknown-name"},
		{`exFarState.1."10.0.0.1"`, "5.1.1.1.4.10.0.0.1 ?unknown-index"},
	} {
		for _, form := range []string{"%s", "EXAMPLE-INDEX-MIB::%s", `%s = STRING: "2.5.4.3"`, "%s = 5", "%s 2.5.4.3"} {
			input := fmt.Sprintf(form, c[0])
			EqualFor(t, input, outcomeOf(codec.Convert(input, options)), c[1])
		}
	}
}

func TestUnknownModuleIsWarnedOf(t *testing.T) {
	for _, form := range []string{"%s", "%s = INTEGER: 1", "see %s, please"} {
		input := fmt.Sprintf(form, "ACME-MIB::ifDescr.1")
		EqualFor(t, input, outcomeOf(convert(input)), "1.3.6.1.2.1.2.2.1.2.1 ?unknown-module")
	}
}

func rowsOf(c codec.Conversion) []string { return describeRows(c, ":", outcomeOf) }

func TestValuesStayWithTheirRows(t *testing.T) {
	const descr, name = "1.3.6.1.2.1.1.1.0", "1.3.6.1.2.1.1.5.0"
	styles := []struct{ first, last string }{
		{"SNMPv2-MIB::sysDescr.0 = STRING: ", "SNMPv2-MIB::sysName.0 = STRING: x"},
		{"sysDescr.0 = STRING: ", "sysName.0 = \"\""},
		{"sysDescr.0 = ", "sysName.0 = x"},
		{"sysDescr.0 ", "sysName.0 x"},
		{"SNMPv2-MIB::sysDescr.0 ", "SNMPv2-MIB::sysName.0 x"},
		{"." + descr + " ", "." + name + " 2.5.4.3"},
		{"iso.3.6.1.2.1.1.1.0 = ", "iso.3.6.1.2.1.1.5.0 = x"},
	}
	for _, style := range styles {
		for _, value := range []string{
			"\"a \\\" b\nIF-MIB::ifDescr.1 = STRING: x\n\n2.5.4.3\"",
			"Router, 1.2.3\nOID 2.5.4.3\ncommonName\nversion.1 = 2",
			"key\n-----BEGIN X-----\nMAMBAf8=\n-----END X-----",
			"\"never closed\n06 03 55 04 03\nb\nc",
		} {
			for _, lineEnd := range []string{"\n", "\r\n"} {
				first := strings.ReplaceAll(style.first+value+"\n", "\n", lineEnd)
				EqualFor(t, first, rowsOf(convert(first)), []string{descr})
				EqualFor(t, first+style.last, rowsOf(convert(first+style.last)), []string{"1:" + descr, "5:" + name})
			}
		}
	}
	walk := "sysDescr.0 = Hex-STRING: 06 03 55 04 03 \n06 03 55 04 03 \nsysName.0 = STRING: a\nacmeFan.1 = 5\n" +
		"sysName.0 = INTEGER: 1\n2.5.4.3\nsysName.0 = STRING: a\n2.5.4.3"
	want := []string{"1:" + descr, "3:" + name, "4:!unknown-name", "5:" + name, "6:2.5.4.3",
		"7:" + name + " ?unexplained"}
	Equal(t, rowsOf(convert(walk)), want)
}

func TestFindKeepsInstancesWhole(t *testing.T) {
	options := withExampleMIB(t)
	text := `trap (EXAMPLE-INDEX-MIB::exJobState."a b".'c'), [IF-MIB::ifDescr[3]] and "IF-MIB::ifDescr.4.", "x"; ` +
		`not EXAMPLE-INDEX-MIB::exJobState."cut`
	var got []string
	for _, found := range codec.FindOIDs(text, options) {
		got = append(got, found.OID.String())
	}
	want := []string{exampleTables + "2.1.1.3.97.32.98.99", "1.3.6.1.2.1.2.2.1.2.3", "1.3.6.1.2.1.2.2.1.2.4"}
	Equal(t, got, want)
}

func TestPublicWalk(t *testing.T) {
	rows := TSV(Public(t, "mibs/walk.tsv"))
	for _, options := range []codec.Options{withPublicMIBs(t), {}} {
		check := func(row map[string]string, input string, c codec.Conversion) {
			isRight, isQuiet := c.OID.String() == row["oid"], outcomeOf(c) == c.OID.String()
			if !isRight && (isQuiet || options.Names != nil && row["lossy"] == "no") {
				t.Errorf("%s is %s, want %s (MIBs loaded: %t)", input, outcomeOf(c), row["oid"], options.Names != nil)
			}
		}
		for _, form := range []string{"default", "-Os", "-Of", "-OX", "-On"} {
			for style := range 4 {
				var lines []string
				for _, row := range rows {
					row["-On"] = "." + row["oid"]
					bare := row["value"][strings.LastIndexByte(row["value"], ':')+1:]
					bare = strings.TrimLeft(bare, "= ")
					line := row[form] + []string{"", " " + row["value"], " = " + bare, " " + bare}[style]
					lines = append(lines, line)
					check(row, line, codec.Convert(line, options))
				}
				table := codec.Convert(strings.Join(lines, "\n"), options).Table
				if table == nil || table.Len() != len(rows) {
					t.Errorf("the walk of %s in style %d does not have a row for each variable", form, style)
					continue
				}
				for i, row := range rows {
					check(row, lines[i], table.Row(i).Conversion)
				}
			}
		}
	}
}

func TestPublicWalkIsWrittenAsNetSNMPDoes(t *testing.T) {
	options := withPublicMIBs(t)
	for _, row := range TSV(Public(t, "mibs/walk.tsv")) {
		c := codec.Convert(row["oid"], options)
		if got := c.Name + c.Nearest; row["lossy"] == "no" && got != row["-Os"] && got != row["default"] {
			t.Errorf("%s is %s, want %s", row["oid"], got, row["-Os"])
		}
	}
}

// randomIndex strings together numbers, counted strings and addresses, which fit an INDEX often but not always.
func randomIndex(random *rand.Rand) string {
	const awkward = "ab1 .:\"'\\[]=,-%{}\x00\n\xc3\xa9"
	var text strings.Builder
	for range 1 + random.IntN(4) {
		size := []int{0, 1, 2, 3, 4, 6, 8, 16, 20}[random.IntN(9)]
		if random.IntN(2) == 0 {
			fmt.Fprint(&text, ".", []uint64{0, 1, 2, 3, 4, 16, 300, 1 << 32}[random.IntN(8)])
		}
		fmt.Fprint(&text, ".", size)
		letters := 1 + random.IntN(len(awkward))
		for range size {
			fmt.Fprint(&text, ".", awkward[random.IntN(letters)])
		}
	}
	return text.String()
}

func TestSymbolicInstancesReadBack(t *testing.T) {
	options, random := withExampleMIB(t), rand.New(rand.NewPCG(13, 1))
	quoted := 0
	for range 4000 {
		o := oid.MustParse(fmt.Sprint(exampleTables, 1+random.IntN(5), ".1.1", randomIndex(random)))
		symbolic := codec.Convert(o.String(), options).Nearest
		if strings.ContainsAny(symbolic, `"'`) {
			quoted++
		}
		for _, input := range []string{symbolic, symbolic + ` = STRING: "a"`} {
			if back := codec.Convert(input, options); back.OID != o {
				t.Fatalf("%s is written %s, which is %s", o, input, outcomeOf(back))
			}
		}
	}
	if quoted < 200 {
		t.Errorf("only %d instances had a quoted string", quoted)
	}
}

func TestIndexIsDescribed(t *testing.T) {
	options := withExampleMIB(t)
	for arcs, want := range map[string]string{
		"1.1.1.2.16.32.1.13.184.0.0.0.0.0.1.0.0.0.0.0.1.22": "[{exPeerType ipv6 11 1} " +
			"{exPeerAddress 2001:db8::1:0:0:1 12 17} {exPeerPort 22 29 1}]",
		"2.1.1.2.195.169.0.1": "[{exJobOwner é 11 3} {exJobName 00:01 14 2}]",
		"3.1.1.65.66.67.68.69.70.0.10.0.0.1": "[{exLinkMac 41:42:43:44:45:46 11 6} {exLinkPhys  17 1} " +
			"{exLinkHost 10.0.0.1 18 4}]",
		"4.1.1.3.2.1.3.9.97": "[{exViewLevel 3 11 1} {exViewTree 1.3 12 3}]",
		"5.1.1.1.97":         "[]",
	} {
		d := codec.Describe(oid.MustParse(exampleTables+arcs), options)
		EqualFor(t, arcs, []string{fmt.Sprint(d.Index), d.Module, d.Syntax}, []string{want, "EXAMPLE-INDEX-MIB", "Integer32"})
	}
}

func BenchmarkWalk(b *testing.B) {
	var walk strings.Builder
	for _, row := range TSV(Public(b, "mibs/walk.tsv")) {
		fmt.Fprintln(&walk, row["default"], row["value"])
	}
	for b.Loop() {
		table := codec.Convert(walk.String(), codec.Options{}).Table
		for i := range table.Len() {
			table.Row(i)
		}
	}
}

func FuzzInstances(f *testing.F) {
	f.Add(`exJobState."a b".'c' = STRING: "x` + "\ny\"\nsysName.0 z")
	f.Add(`EXAMPLE-INDEX-MIB::exViewState[high][IF-MIB::ifDescr[3].4]["k"]`)
	f.Add(`exLinkState[STRING: 2:0:0:0:0:ff][STRING: a:b][10.0.0.1]`)
	f.Add(`exPeerState.ipv6z.\"fe80::1%2\".22`)
	options := withExampleMIB(f)
	f.Fuzz(func(t *testing.T, text string) {
		c := codec.Convert(text, options)
		rowsOf(c)
		if symbolic := c.Nearest; strings.HasPrefix(symbolic, "ex") && codec.Convert(symbolic, options).OID != c.OID {
			t.Errorf("%s does not read back as %s", symbolic, c.OID)
		}
	})
}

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
