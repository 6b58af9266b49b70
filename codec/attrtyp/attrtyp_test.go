package attrtyp_test

import (
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"oidlab/codec/attrtyp"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/oid"
)

func Example() {
	table := attrtyp.Windows()
	fmt.Println(table.ToOID(0x0009005a))

	table.Random = func(int) int { return 0x1234 }
	fmt.Println(table.Add(oid.MustParse("1.3.6.1.4.1.32473.1.16384")))
	// Output:
	// 1.2.840.113556.1.4.90 <nil>
	// 0x12348000 <nil>
}

func checkBothWays(t *testing.T, table *attrtyp.Table, dotted, number string) {
	t.Helper()
	value := attrtyp.Value(Must(strconv.ParseUint(number, 0, 32)))
	Equal(t, Must(table.ToAttrtyp(oid.MustParse(dotted))), value)
	Equal(t, Must(table.ToOID(value)).String(), dotted)
	NoError(t, table.Oddity(value))
}

func entriesOf(rows []map[string]string) (entries []attrtyp.Entry) {
	for _, row := range rows {
		entries = append(entries, attrtyp.Entry{Index: uint16(Must(strconv.Atoi(row["index"]))), Prefix: Hex(row["prefix_hex"])})
	}
	return entries
}

func TestBuiltInTables(t *testing.T) {
	rows := TSV(CaseFile("builtin-prefixes.tsv"))
	Equal(t, attrtyp.Windows().Entries(), entriesOf(rows))
	Equal(t, attrtyp.Spec().Entries(), entriesOf(slices.DeleteFunc(rows, func(row map[string]string) bool { return row["in_spec"] == "no" })))
	for _, c := range Cases(t, "worked-examples.jsonl", "attrtyp") {
		checkBothWays(t, attrtyp.Spec(), c.Input, c.Attrtyp)
	}
}

func TestBaseSchema(t *testing.T) {
	table, rows := attrtyp.Windows(), TSV(Public(t, "ad/attrtyp.tsv"))
	Equal(t, len(rows), 1768)
	for _, row := range rows {
		checkBothWays(t, table, row["oid"], row["attrtyp"])
	}
	for _, row := range TSV(Public(t, "ad/ntds-columns.tsv")) {
		s := attrtyp.Parse(row["column"])[0]
		Equal(t, fmt.Sprintf("0x%08x 2.5.5.%d", uint32(s.Value), s.Syntax), row["attrtyp"]+" "+row["syntax"])
	}
}

func TestSavedTables(t *testing.T) {
	for _, file := range strings.Fields(`windows-exchange2016.bin windows-exchange2016.hex windows-exchange2016.ldif windows-14entries.bin
		samba-extended.bin samba-extended.base64.ldif samba-extended.ldbsearch.ldif drs-table.bin`) {
		stem, _, _ := strings.Cut(file, ".")
		data := Public(t, "ad/"+file)
		want := entriesOf(TSV(Public(t, "ad/"+stem+".expected.tsv")))
		if strings.HasPrefix(stem, "windows") {
			want = append(attrtyp.Windows().Entries(), want...)
		}
		table := Must(attrtyp.Read(data))
		Equal(t, table.Entries(), want)
		if strings.HasSuffix(file, ".bin") {
			Equal(t, Must(attrtyp.ReadText(hex.EncodeToString(data))).Entries(), want)
			Equal(t, Must(attrtyp.ReadText(base64.StdEncoding.EncodeToString(data))).Entries(), want)
			Equal(t, attrtyp.Detect(data), true)
			for size := range len(data) {
				if Err(attrtyp.ReadBinary(data[:size])) == nil {
					t.Errorf("%s cut to %d bytes was read", file, size)
				}
			}
		}
		if stem == "windows-exchange2016" || stem == "samba-extended" {
			for _, row := range TSV(Public(t, "ad/"+stem+".vectors.tsv")) {
				checkBothWays(t, table, row["oid"], row["attrtyp"])
			}
		}
		checkWrittenForms(t, table)
	}
	windows := Public(t, "ad/windows-14entries.bin")
	Equal(t, Must(Must(attrtyp.Read(windows)).WindowsValue()), windows)
	Equal(t, *Must(attrtyp.Read(Public(t, "ad/drs-table.bin"))).SchemaInfo, attrtyp.SchemaInfo{Revision: 10, InvocationID: "a08e55d3-9af8-4d5f-93e9-de492a083fa7"})
}

func checkWrittenForms(t *testing.T, table *attrtyp.Table) {
	t.Helper()
	fromJSON := Must(attrtyp.ReadText(table.JSON()))
	Equal(t, fromJSON.Entries(), table.Entries())
	Equal(t, fromJSON.SchemaInfo, table.SchemaInfo)
	if table.Len() > 0 {
		Equal(t, Must(attrtyp.ReadText(table.SambaText())).Entries(), table.Entries())
	}
	if value, err := table.WindowsValue(); err == nil {
		fromValue := Must(attrtyp.Read(value))
		for _, e := range table.Entries() {
			prefix, _ := fromValue.Prefix(e.Index)
			Equal(t, prefix, e.Prefix)
		}
	}
}

func TestArcBoundaries(t *testing.T) {
	random := Random()
	table := attrtyp.Windows()
	table.Random = random.IntN
	for range 5000 {
		arc := uint64(1)<<(7*random.IntN(10)) - 1 + random.Uint64N(3)
		if random.IntN(2) == 0 {
			arc = random.Uint64() >> random.IntN(64)
		}
		o := Must(oid.FromArcs(2, random.Uint64N(3)*500, arc))
		value := Must(table.Add(o))
		wantLower := arc % 16384 // [MS-DRSR] 5.16.4
		if arc >= 16384 {
			wantLower += 0x8000
		}
		Equal(t, uint64(value.LowerWord()), wantLower)
		checkBothWays(t, table, o.String(), value.String())
	}
	checkWrittenForms(t, table)
}

func TestWhatHasNoOID(t *testing.T) {
	table := attrtyp.Windows()
	Fails(t, Err(table.ToOID(0x8a8bae9c)), "int-id", "msDS-IntId=-1970557284")
	Fails(t, Err(table.ToOID(0xc0000000)), "reserved-range", "")
	Fails(t, Err(table.ToOID(0xffff0000)), "internal-range", "")
	Fails(t, Err(table.ToOID(0x48232b51)), "unknown-index", "prefixMap")
	Fails(t, Err(table.ToOID(0x00098005)), "bad-attrtyp", "minimal")
	Fails(t, table.Oddity(0x00094100), "bit-14", "")
	Fails(t, table.Oddity(0x00098100), "never-produced", "")
	for _, dotted := range []string{"2.5", "1.2", "2.48", "2.999"} {
		Fails(t, Err(table.Add(oid.MustParse(dotted))), "no-round-trip", "two arcs")
	}
	Fails(t, Err(table.ToAttrtyp(oid.MustParse("2.999.1"))), "unknown-prefix", "2.999")
	Equal(t, table.Len(), 39)
	checkBothWays(t, table, "0.5", Must(table.Add(oid.MustParse("0.5"))).String())
	checkWrittenForms(t, table)
}

func TestFullTable(t *testing.T) {
	table := &attrtyp.Table{Random: func(int) int { return 100 }}
	for i := range uint64(0x8000) {
		NoError(t, Must(table.Add(Must(oid.FromArcs(2, 999, i, 1)))).CheckRange())
	}
	Fails(t, Err(table.Add(oid.MustParse("2.998.1"))), "table-full", "")
	Equal(t, table.Len(), 0x8000)
}

func TestTranslate(t *testing.T) {
	from, to := Must(attrtyp.ReadText("7:2.999:0x81;8:2.998")), Must(attrtyp.ReadText("300:2.999:0x81"))
	Equal(t, Must(from.Translate(0x00078001, to, false)), 0x012c8001)
	Equal(t, Must(from.Translate(0x8a8bae9c, to, false)), 0x8a8bae9c)
	Fails(t, Err(from.Translate(0x00080001, to, false)), "unknown-prefix", "")
	Equal(t, Must(to.ToOID(Must(from.Translate(0x00080001, to, true)))).String(), "2.998.1")
}

func TestDamagedTables(t *testing.T) {
	for _, c := range []struct {
		input, words string
		offset       int
	}{
		{"01000000 0e000000 2800 0300 8837", "a prefix needs 3 bytes", 12},
		{"01000000 0f000000 2800 0200 8837", "the size says 15", 4},
		{"01000000 0e000000 0900 0200 8837", "index 9 has both", 8},
		{"01000000 0e000000 2800 0200 8001", "not the start of an OID", 8},
		{"01000000 00000200 02000000", "its array has 2", 8},
		{"0:2.5.4\n1:2.5.4", "line 2, column 1: the prefix 2.5.4 is at both", 8},
		{"0:2.5.4;70000:2.5.6", "0 to 65535", 8},
		{"dn: x\nprefixMap: 0:2.5\n .4;1:2.5.x", "line 3, column 11", 33},
		{`{"format":"oidlab-prefix-table","version":2}`, "newer oidlab", 42},
	} {
		err := Err(attrtyp.ReadText(c.input))
		Contains(t, fmt.Sprint(err), c.words)
		Contains(t, fmt.Sprint(err), fmt.Sprintf("(at offset %d)", c.offset))
	}
}

func TestSpellings(t *testing.T) {
	for text, want := range map[string]string{
		"0x0009005a": "0x0009005A", "589914": "0x0009005A 0x00589914", "9005a": "0x0009005A", "-1970557284": "0x8A8BAE9C",
		"ATTb-2121969718": "0x81854FCA", "INDEX_000900DD": "0x000900DD", "INDEX_P_00000003_0409": "0x00000003",
		"Att 90290 (userPrincipalName)": "0x00090290", "Attribute: 9005a (unicodePwd)": "0x0009005A", "3 (cn)": "0x00000003",
		"msDS-IntId: -1970557284": "0x8A8BAE9C", "4294967296": "", "-2147483649": "", "0x123456789": "", "ATTz5": "", "attribute 2.5.4.3": "",
	} {
		var got []string
		for _, s := range attrtyp.Parse(text) {
			got = append(got, s.Value.String())
		}
		EqualFor(t, text, strings.Join(got, " "), want)
	}
}

func FuzzRead(f *testing.F) {
	table := Must(attrtyp.ReadText("0:2.5.4;40:2.999:0x81"))
	f.Add([]byte(table.JSON()))
	f.Add([]byte("prefixMap: " + table.SambaText()))
	f.Add(Must(table.WindowsValue()))
	f.Add(Hex("4244534400000000 01000000 00000200 01000000 00000000 02000000 04000200 02000000 5504"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if table, err := attrtyp.Read(data); err == nil {
			checkWrittenForms(t, table)
		}
	})
}
