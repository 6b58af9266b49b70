package codec_test

import (
	"fmt"
	"strings"
	"testing"

	"oidlab/codec"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/oid"
)

func TestPasteCases(t *testing.T) {
	for _, c := range Cases(t, "paste.jsonl", "") {
		want := "oid " + c.OID
		if c.Hex != "" {
			want = "oid " + Must(oid.Decode(Hex(c.Hex))).String()
		} else if c.RelativeOID != "" {
			want = "relative-oid " + c.RelativeOID
		}
		checkReadings(t, map[string]string{c.Input: want})
		for _, d := range convert(c.Input).Diagnostics {
			t.Errorf("%s: %s", c.Form, d.Message)
		}
	}
}

func TestAmbiguityIsShown(t *testing.T) {
	checkReadings(t, map[string]string{
		"[6, 3, 42]":          "oid !wrong-length | relative-oid 6.3.42 | oid 0.6.3.42",
		"[2, 1, 5]":           "ber | oid 2.1.5",
		"[2, 5, 4, 3]":        "oid 2.5.4.3 | ber !truncated",
		"[]byte{2, 1, 5}":     "ber | oid 2.1.5",
		"[6, 3, 55, 4, 3]":    "oid 1.15.4.3 | oid 2.5.4.3",
		"[1, 40, 999]":        "oid !second-arc-range",
		"version 1.2.3":       "oid 1.2.3",
		"2.5.4.3 (cn)":        "oid 2.5.4.3",
		"2.5.4.3, 2.5.4.6":    "table",
		"1.2.840 113549":      "oid !stray-character",
		"6162636465":          "ber !truncated",
		"C = US, O = A":       "name",
		"2.5.4.3=#0c0161":     "name",
		"sysUpTime.0 = 5":     "oid 1.3.6.1.2.1.1.3.0",
		"2a86":                "oid !unfinished-arc",
		"Key Usage: critical": "unknown !unrecognized",
		"Signature Algorithm: sha256WithRSAEncryption": "oid 1.2.840.113549.1.1.11",
		"SNMPv2-MIB::ifDescr.1":                        "oid !unknown-name",
	})
	Equal(t, convert("version 1.2.3").Diagnostics[0].Code, "uncertain")
	Equal(t, convert("subject=C = US, O = A").Name, "O=A,C=US")
	Equal(t, convert("C=US, O=A").Name, "O=A,C=US") // A country is the first RDN.
	Equal(t, convert("C=US, O=A").Alternatives[0].Name, "C=US,O=A")
}

func TestEveryNotationWrittenReadsBack(t *testing.T) {
	random := Random()
	for range 400 {
		arcs := []uint64{random.Uint64N(3), random.Uint64N(40)}
		if random.IntN(3) == 0 {
			arcs = [][]uint64{{1, 3, 6, 1, 4, 1}, {2, 5, 4}, {2, 999}, {2, 25}}[random.IntN(4)]
		}
		for range random.IntN(random.IntN(12) + 1) {
			arcs = append(arcs, random.Uint64()>>random.IntN(64))
		}
		o := Must(oid.FromArcs(arcs...))
		for _, n := range codec.Describe(o, codec.Options{}).Notations {
			options := codec.Options{}
			if n.ID == "contents" || n.ID == "attrtyp" {
				options.As = n.ID // Neither says what it is, so another reading may come first.
			}
			if c := codec.Convert(n.Text, options); c.OID != o && n.ID != "nds-ratio" {
				t.Errorf("%s of %s: %s was read as %s, %s", n.ID, o, n.Text, c.ReadAs, gist(c))
			}
		}
		relative := Must(oid.RelativeFromArcs(arcs...))
		for _, n := range relative.Notations() {
			if c := codec.Convert(n.Text, codec.Options{As: "relative-oid"}); c.Relative != relative && n.ID != "contents" {
				t.Errorf("%s of relative %s: %s was read as %s, %s", n.ID, relative, n.Text, c.ReadAs, gist(c))
			}
		}
	}
}

func TestSpreadsheets(t *testing.T) {
	const sheet = "Liste für Köln,,\n,,\nNo,Name,OID\n1,\"cn, \"\"short\"\"\",2.5.4.3\n,,\n2,\"two\nlines\",1.40.1\n3,sn,2.5.4.4\n"
	for _, delimiter := range []string{",", ";", "\t"} {
		for name, file := range Encodings(strings.ReplaceAll(sheet, ",", delimiter)) {
			c := codec.ConvertFile(file, codec.Options{})
			Equal(t, fmt.Sprint(name, rowGists(c)), name+"[4 oid 2.5.4.3 6 oid !second-arc-range 8 oid 2.5.4.4]")
			Equal(t, c.Table.Columns, []string{"No", "Name", "OID"})
			Equal(t, c.Table.Row(0).Cells, []string{"1", "cn" + delimiter + ` "short"`, "2.5.4.3"})
			Contains(t, c.Table.Title[0], "für Köln")
		}
	}
	Equal(t, rowGists(codec.Convert(sheet, codec.Options{Column: 2}))[2], "8 oid 2.5.4.4")
}

func TestLists(t *testing.T) {
	for text, want := range map[string]string{
		"```\n2.5.4.3\n2.5.4.4\n```":                  "[2 oid 2.5.4.3 3 oid 2.5.4.4]",
		"OID\n2.5.4.3\n2.5.4.4":                       "[2 oid 2.5.4.3 3 oid 2.5.4.4]",
		"Our list\n\nname\ncn\nsn":                    "[4 oid 2.5.4.3 5 oid 2.5.4.4]",
		"\"2.5.4.3\"\n\"2.5.4.4\"":                    "[1 oid 2.5.4.3 2 oid 2.5.4.4]",
		"2.5.4.3,a\n2.5.4.4,b":                        "[1 oid 2.5.4.3 2 oid 2.5.4.4]",
		"b,2.5.4.4\na,\"open\nc,2.5.4.6":              "[1 oid 2.5.4.4 2 unknown !unrecognized 3 oid 2.5.4.6]",
		"[2, 5, 4, 3]\n0x06, 0x01, 0x2a":              "[1 oid 2.5.4.3 2 oid 1.2]",
		"BgNVBAM=\nBgNVBAY=":                          "[1 oid 2.5.4.3 2 oid 2.5.4.6]",
		"1.40\n4.1":                                   "[1 oid !second-arc-range 2 oid !root-range]",
		"row;attid\n1;589914\n2;590045":               "[2 attrtyp 1.2.840.113556.1.4.90 3 attrtyp 1.2.840.113556.1.4.221]",
		"589914\n590045":                              "[1 attrtyp 1.2.840.113556.1.4.90 2 attrtyp 1.2.840.113556.1.4.221]",
		"2.5.4.3\u00a0\n\u200b\n２.５.４.４":              "[1 oid 2.5.4.3 3 oid 2.5.4.4]",
		"30 0a\n06 03 55 04 03\n06 03 55 04 06":       "[ber]",
		"06 08 2A 86 48\n86 F7 0D 02 05":              "[oid 1.2.840.113549.2.5]",
		"{ iso(1)\n  member-body(2)\n  us(840) 5 }\n": "[oid 1.2.840.5]",
	} {
		EqualFor(t, text, fmt.Sprint(rowGists(convert(text))), want)
	}
	for name, file := range Encodings("dn: CN=Köln\nprefixMap: 0:2.5.4;40:2.9 \n 99\n") {
		Equal(t, name+codec.ConvertFile(file, codec.Options{}).PrefixTable.SambaText(), name+"0:2.5.4\n40:2.999\n")
	}
}

func TestAControlByteInTextIsNamed(t *testing.T) {
	found := codec.ConvertFile([]byte("name,oid\ncommon\x00name,2.5.4.3\nsurname,2.5.4.4\n"), codec.Options{}).Diagnostics
	Contains(t, found[len(found)-1].Message, "control byte 00 at offset 15")
}

func TestFindOIDs(t *testing.T) {
	const text = `Jan 1 1.1.1.1 sshd 2.5.4.3:443 OpenSSL 1.1.1 on Android 2.3.4, took 1.5 s, from 192.168.1.2.3, v1.2.3.4.5.6, build 1.0.2345.6
		attributetype ( 2.5.4.3 NAME 'cn' SYNTAX 1.3.6.1.4.1.1466.115.121.1.15{64} )
		iso.3.6.1.2.1.1.2.0 = OID: .1.3.6.1.4.1.8072 and IF-MIB::ifDescr.2 = STRING: x
		Policy: 2.23.140.1 See 1.2.840.113549.`
	var got []string
	for _, found := range codec.FindOIDs(text, codec.Options{}) {
		got = append(got, found.OID.String()+map[bool]string{false: "?"}[found.Certain])
	}
	Equal(t, strings.Join(got, " "), "1.1.1.1? 2.5.4.3? 1.1.1? 2.3.4? 1.0.2345.6? 2.5.4.3 1.3.6.1.4.1.1466.115.121.1.15 "+
		"1.3.6.1.2.1.1.2.0 1.3.6.1.4.1.8072 1.3.6.1.2.1.2.2.1.2.2 2.23.140.1 1.2.840.113549")
	row := convert(text).Table.Row(5)
	Equal(t, []any{row.Line, row.Name}, []any{2, "commonName"})

	pki := NewPKI(t)
	for _, command := range []string{"x509 -in cert.pem -text -noout", "x509 -in cert.pem -text"} {
		Contains(t, fmt.Sprint(rowGists(codec.Convert(string(pki.OpenSSL(command)), codec.Options{As: "find"}))), "oid 2.23.140.1.2.1")
	}
	Equal(t, convert(string(pki.OpenSSL("x509 -in cert.pem -text -noout"))).Form, "find")
	Equal(t, convert(string(pki.OpenSSL("x509 -in cert.pem -text"))).Document.Structure.Name, "Certificate")
}

func TestWordsThatToolsPrint(t *testing.T) {
	for words, want := range map[string]string{
		"TLS Web Server Authentication": "1.3.6.1.5.5.7.3.1",
		"  X509v3 Key Usage:":           "2.5.29.15",
		"Authority Information Access:": "1.3.6.1.5.5.7.1.1",
		"smart card logon":              "1.3.6.1.4.1.311.20.2.2",
		"SHA256withRSA":                 "1.2.840.113549.1.1.11",
	} {
		EqualFor(t, words, convert(words).OID.String(), want)
	}
}
