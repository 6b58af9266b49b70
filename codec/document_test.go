package codec_test

import (
	"bytes"
	"cmp"
	"strings"
	"testing"

	"oidlab/codec"
	"oidlab/codec/ber"
	"oidlab/codec/diag"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/schema"
)

func TestAnIntegerOfAnySizeIsCheckedAgainstItsRange(t *testing.T) {
	options := codec.Options{Schema: Must(schema.Load("N ::= INTEGER (0..MAX)")), Structure: "N"}
	for fill, want := range map[byte]int{0x55: 0, 0xaa: 1} {
		der := append(Hex("0282 1388"), bytes.Repeat([]byte{fill}, 5000)...)
		Equal(t, len(codec.Inspect(der, options).Violations()), want)
	}
}

func TestABadStructureNameIsReported(t *testing.T) {
	modules := Must(schema.Load("A DEFINITIONS ::= BEGIN T ::= NULL END B DEFINITIONS ::= BEGIN T ::= NULL END"))
	null := pemOf("X", "NULL {}")
	for name, code := range map[string]string{"Certficate": "unknown-structure", "T": "ambiguous-structure"} {
		options := codec.Options{Schema: modules, Structure: name}
		want := Fails(t, Err(modules.Find(name)), code, name)
		for _, c := range []codec.Conversion{
			codec.Convert(null, options), codec.Convert("2.5.4.3", options), codec.ConvertFile(Hex("0500"), options),
			codec.Convert(null+null, options).Bundle.Convert(2),
		} {
			Equal(t, c.Diagnostics, []diag.Diagnostic{diag.Diagnostic(want)})
			Equal(t, c.DER != nil, true)
		}
		d := codec.Inspect(Hex("0500"), options)
		want.Severity = diag.SeverityWarning
		Equal(t, []any{d.Diagnostics, d.Verdict, d.Err()}, []any{[]diag.Diagnostic{diag.Diagnostic(want)}, ber.DER, nil})
		Equal(t, Must(d.ToDER()), Hex("0500"))
		Fails(t, Err(d.ToJER()), code, name)
		Fails(t, Err(d.ToExactDER()), code, name)
	}
	d := codec.Convert(null, codec.Options{Structure: codec.NoStructure}).Document
	Equal(t, len(d.Diagnostics), 0)
	Fails(t, Err(d.ToJER()), "no-structure", "choose a structure")
}

func FuzzTypedDocument(f *testing.F) {
	modules := Must(schema.Load(`M DEFINITIONS AUTOMATIC TAGS ::= BEGIN
		C ::= CLASS { &id INTEGER, &T } S C ::= { { &id 1, &T T } | { &id 2, &T REAL } }
		T ::= SEQUENCE { id C.&id({S}), open C.&T({S}{@id}) OPTIONAL, bits BIT STRING { a(0) } DEFAULT { a },
			pick CHOICE { time UTCTime, text BMPString (SIZE(1..2)), list SET OF T } OPTIONAL, ...,
			[[ inner OCTET STRING (CONTAINING T), set SET { a BOOLEAN, b OBJECT IDENTIFIER } ]] }
		END`))
	f.Add(Hex("3008 800101 a103 020105"))
	f.Add(Hex("3080 800102 a103090140 82020780 a304 81020041 8405 3003800101 a506 8001ff 81012a 0000"))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, options := range []codec.Options{{Schema: modules, Structure: "T"}, {Schema: modules}, {Structure: "Certificate"}} {
			d := codec.Inspect(data, options)
			for i := range d.Len() {
				d.Node(i, 64)
			}
			for _, v := range d.Violations() {
				if v.Message == "" || v.Offset+v.Length > len(data) {
					t.Errorf("%+v is not within the bytes", v)
				}
			}
			_, _ = d.ToJER() // It may refuse, but not panic.
			if der, err := d.ToExactDER(); err == nil && options.Structure != "" {
				Equal(t, Must(codec.Inspect(der, options).ToExactDER()), der)
			}
		}
	})
}

func TestAVariableBindingIsSummarizedByItsInstance(t *testing.T) {
	d := codec.Inspect(Hex("3027 020101 040464656d6f a01c 020401234567 020100 020100 300e 300c 06082b06010201010500 0500"), codec.Options{})
	Contains(t, d.Summary(8), "sysName.0 = ")
}

// correctedShows replaces the column "shows" where it is wrong. This ROA has one address, 93 1c 2d of family 1,
// and OpenSSL prints the same prefix from its certificate.
var correctedShows = map[string]string{"pyasn1-rfc6482-RPKIROA.der": "147.28.45.0/24"}

func TestPublicMessages(t *testing.T) {
	for _, row := range TSV(Public(t, "messages/expected.tsv")) {
		t.Run(row["file"], func(t *testing.T) {
			d := codec.ConvertFile(Public(t, "messages/"+row["file"]), codec.Options{}).Document
			if d == nil || d.Structure == nil {
				t.Fatalf("it is not recognized as %s", row["structure"])
			}
			Equal(t, d.Structure.Name, row["structure"])
			fields := map[string]bool{"-": true}
			var shown strings.Builder
			for i := range d.Len() {
				n := d.Node(i, 256)
				fields[n.Field], fields[n.Choice] = true, true
				shown.WriteString(n.Label.Value.Text + "\n" + n.Label.Value.Note + "\n" + d.Summary(i) + "\n")
			}
			for field := range strings.FieldsSeq(row["fields"]) {
				EqualFor(t, "field "+field, fields[field], true)
			}
			want := cmp.Or(correctedShows[row["file"]], row["shows"])
			if want != "-" && !strings.Contains(shown.String(), want) {
				t.Errorf("nothing shows %q", want)
			}
		})
	}
}
