package ber_test

import (
	"bytes"
	"crypto/ecdh"
	"crypto/x509"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"oidlab/codec/ber"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/paste"
)

func TestPublicVerdicts(t *testing.T) {
	for _, set := range []string{"strozhevsky", "asn1js-vectors", "asn1js-examples", "go-oid", "x690", "rfc9090", "der-ascii"} {
		for _, row := range TSV(Public(t, set+"/expected.tsv")) {
			data := Public(t, set+"/"+row["file"])
			if row["verdict"] == "valid-cbor" {
				continue
			}
			if set == "asn1js-examples" {
				data = Must(paste.ReadFile(data)).Blocks[0].Bytes
			}
			doc := ber.Parse(data)
			if want := strings.TrimPrefix(row["verdict"], "valid-"); string(doc.Verdict) != want {
				t.Errorf("%s/%s is %s, want %s: %v", set, row["file"], doc.Verdict, want, doc.Diagnostics)
			}
			checkInvariants(t, data)
		}
	}
}

func TestValuesAgreeWithASN1JS(t *testing.T) {
	for _, row := range TSV(Public(t, "asn1js-vectors/expected.tsv")) {
		e := ber.Parse(Public(t, "asn1js-vectors/"+row["file"])).Element(0)
		shown := strings.Split(row["asn1js_shows"], `\n`)
		want := shown[0]
		if strings.HasPrefix(want, "(") {
			want = shown[len(shown)-1]
		}
		value := e.Value(1 << 16)
		isHex := e.Tag().Is(ber.TagBitString) && len(want) > 64
		if row["verdict"] != "invalid" && want != "" && want[0] != '(' && !isHex && !strings.EqualFold(value.Text, want) && value.Note != `"`+want+`"` {
			t.Errorf("%s shows %+v, want %s", row["file"], value, want)
		}
	}
}

func TestOffsetsAgreeWithOpenSSL(t *testing.T) {
	pki := NewPKI(t)
	line := regexp.MustCompile(`(?m)^ *(\d+):d=(\d+) +hl=(\d+) +l= *(\d+|inf) +(?:prim|cons): (\S+)`)
	for verdict, documents := range map[ber.Verdict][][]byte{ber.DER: {pki.Certificate(), pki.CRL()}, ber.BER: {pki.StreamedCMS()}} {
		for _, data := range documents {
			var want, got []string
			for _, match := range line.FindAllStringSubmatch(string(Run(t, "", data, "openssl", "asn1parse", "-inform", "DER")), -1) {
				if match[5] != "EOC" {
					want = append(want, strings.Join(match[1:5], " "))
				}
			}
			doc := ber.Parse(data)
			for i := range doc.Len() {
				if e := doc.Element(i); e.Indefinite() {
					got = append(got, fmt.Sprint(e.Offset(), e.Depth(), e.HeaderLen(), " inf"))
				} else if !e.Encapsulated() {
					got = append(got, fmt.Sprint(e.Offset(), e.Depth(), e.HeaderLen(), len(e.Contents())))
				}
			}
			Equal(t, got, want)
			Equal(t, doc.Verdict, verdict)
			if verdict == ber.BER {
				Equal(t, Must(doc.ToDER()), Run(t, "", data, "openssl", "cms", "-cmsout", "-inform", "DER", "-outform", "DER"))
			}
		}
	}
}

// text returns an element with these contents, in hex.
func text(identifier byte, contents string) string {
	return fmt.Sprintf("%x", Wrap(identifier, []byte(contents)))
}

func TestFindings(t *testing.T) {
	for input, want := range map[string]string{
		"":                                "invalid empty@0",
		"0681032b0601":                    "ber non-minimal-length@1",
		"2480040201020000":                "ber indefinite-length@1 constructed-string@0",
		"020101020102":                    "der several-values@3",
		"3106 020102 020101":              "ber unsorted-set@0",
		"3105 3000 130141":                "der",
		"3105 130141 3000":                "der",
		"3106 020101 020101":              "der",
		"1f0201 05":                       "invalid padded-tag@0",
		"9f801f 00":                       "invalid padded-tag@1",
		"0f00":                            "der reserved-tag@0",
		"1000":                            "invalid wrong-form@0",
		"2203 020101":                     "invalid wrong-form@0",
		"0500 00000000 00":                "invalid stray-end-of-contents@2",
		"3003 020501 0500":                "invalid truncated@2 several-values@5",
		"3010 3008 0205 01":               "invalid truncated@0 truncated@4",
		"3080 0500":                       "invalid indefinite-length@1 truncated@0",
		"06032a8001":                      "invalid padded-arc@3",
		"0200":                            "invalid empty-integer@0",
		"0a02ff80":                        "invalid padded-integer@2",
		"030107":                          "invalid unused-bits@2",
		text(0x13, "a@b"):                 "invalid alphabet@3",
		text(0x12, "1 a"):                 "invalid alphabet@4",
		text(0x16, "é"):                   "invalid alphabet@2",
		text(0x1a, "a\n"):                 "invalid alphabet@3",
		text(0x0c, "é\xed\xa0\x80"):       "invalid alphabet@4",
		text(0x0c, "\ufffd"):              "der",
		"1e03004100":                      "invalid string-length@4",
		"1e04d83dde97":                    "invalid alphabet@2",
		"1c0400110000":                    "invalid alphabet@2",
		"2c03 0401e2":                     "invalid constructed-string@0 alphabet@0",
		text(0x17, "230229000000Z"):       "invalid bad-time@2",
		text(0x17, "000229000000Z"):       "der",
		text(0x17, "240101000000"):        "invalid bad-time@2",
		text(0x17, "240101000060Z"):       "invalid bad-time@2",
		text(0x17, "2401010000+2400"):     "invalid bad-time@2",
		text(0x18, "19000229000000Z"):     "invalid bad-time@2",
		text(0x18, "20161231235960Z"):     "der",
		text(0x18, "20240101000000.Z"):    "invalid bad-time@2",
		text(0x18, "20240101000000"):      "ber time-form@2",
		text(9, "\x0315.E-1"):             "der",
		text(9, "\x031.E+0"):              "der",
		text(9, "\x031.E+1"):              "ber real-form@2",
		text(9, "\x011.5"):                "invalid bad-real@2",
		"040b 3009 010101 0500 0500 0500": "der boolean-true@6",
	} {
		doc := ber.Parse(Hex(input))
		got := string(doc.Verdict)
		for _, d := range doc.Diagnostics {
			got += fmt.Sprintf(" %s@%d", d.Code, d.Offset)
			Contains(t, d.Clause, "X.690 ")
		}
		EqualFor(t, input, got, want)
	}
}

// The fast paths and the full checks must agree, whatever follows the element.
func TestEveryByteAtEveryOffset(t *testing.T) {
	for size := 1; size <= 18; size++ {
		for offset := range size {
			for b := range 256 {
				contents := bytes.Repeat([]byte{'a'}, size)
				contents[offset] = byte(b)
				verdict := func(tag byte) bool {
					return ber.Parse(Wrap(0x30, Wrap(tag, contents), Wrap(0x80, make([]byte, 20)))).Verdict == ber.DER
				}
				printable := printableString.Match(contents)
				oidErr := new(x509.OID).UnmarshalBinary(contents)
				if verdict(0x13) != printable || verdict(0x16) != (b < 0x80) || verdict(0x0c) != utf8.Valid(contents) || verdict(6) != (oidErr == nil) {
					t.Fatalf("wrong verdict on %x", contents)
				}
			}
		}
	}
}

var printableString = regexp.MustCompile(`^[A-Za-z0-9 '()+,./:=?-]*$`) // X.680 41.4

func TestValues(t *testing.T) {
	for input, want := range map[string]ber.Value{
		"2480040201020000":            {Text: "0102"},
		"2c80 0401e2 040282ac 0000":   {Text: "€"},
		text(0x17, "1401070000Z"):     {Text: "2014-01-07 00:00 UTC"},
		text(0x17, "500101000000Z"):   {Text: "1950-01-01 00:00:00 UTC"},
		text(0x18, "2024010112,5"):    {Text: "2024-01-01 12.5 local time"},
		"1401ef":                      {Text: "ï", Note: "read as Latin-1; T.61 gives ŉ"},
		"1402c3a9":                    {Text: "é", Note: "read as UTF-8"},
		"1402c265":                    {Text: "é", Note: "read as T.61; Latin-1 gives Âe"},
		"1e04004100e9":                {Text: "Aé"},
		"1c040001f697":                {Text: "🚗"},
		"0c0241ff":                    {Text: `A\xFF`},
		"090380fb05":                  {Text: "0.15625", Note: "5×2^-5"},
		"0903e4fe03":                  {Text: "-0.0234375", Note: "-3×2^-7"},
		"090141":                      {Text: "MINUS-INFINITY"},
		"0209800001010101010101":      {Text: "-2361182958856022458111"},
		"0606808051808001":            {Text: "2.1.1", Note: "read leniently"},
		"82054a6f6e6573":              {Text: "4a6f6e6573", Note: `"Jones"`},
		text(0x0c, "aééééééé"):        {Text: "aééé…", Cut: true},
		text(4, "\x01\x02\x03456789"): {Text: "0102033435363738…", Cut: true},
	} {
		Equal(t, ber.Parse(Hex(input)).Element(0).Value(8), want)
	}
	Equal(t, ber.Parse(Hex("9fffffffffffffffffff7f0140")).Element(0).TagName(), "[1180591620717411303423]")
}

func TestEncapsulatedDERIsDetected(t *testing.T) {
	key := func(n int) []byte { return bytes.Repeat([]byte{0xc7}, n) }
	for _, c := range []struct {
		name  string
		data  []byte
		opens bool
	}{
		{"basic constraints", Hex("04023000"), true},
		{"key identifier", Wrap(4, Wrap(4, key(20))), true},
		{"Ed25519 private key", Wrap(4, Wrap(4, key(32))), true},
		{"DSA public key", Wrap(3, []byte{0}, Wrap(2, key(256))), true},
		{"template name", Wrap(4, Wrap(0x1e, []byte("\x00M\x00a\x00c\x00h\x00i\x00n\x00e"))), true},
		{"streamed content", Hex("040d 3080 020101 020102 020103 0000"), true},
		{"hash that starts 04 1E", Wrap(4, Wrap(4, key(30))), false},
		{"P-256 point that starts 04 3F", Wrap(3, []byte{0}, Wrap(4, key(63))), false},
		{"key that looks like an INTEGER", Wrap(4, Wrap(2, key(30))), false},
		{"key that looks like a time", Wrap(3, []byte{0}, Wrap(0x17, key(30))), false},
		{"unused bits", Hex("0303 010500"), false},
	} {
		doc := ber.Parse(c.data)
		if _, opens := doc.Element(0).FirstChild(); opens != c.opens || doc.Verdict != ber.DER {
			t.Errorf("%s: opens is %v, verdict %s", c.name, opens, doc.Verdict)
		}
	}
	random := Random()
	for range 100_000 {
		Equal(t, ber.Parse(Wrap(4, RandomBytes(random, 16+16*random.IntN(4)))).Len(), 1)
	}
	for range 1000 {
		point := Must(ecdh.P256().NewPrivateKey(append([]byte{1}, RandomBytes(random, 31)...))).PublicKey().Bytes()
		Equal(t, ber.Parse(Wrap(3, []byte{0}, point)).Len(), 1)
	}
}

// checkInvariants holds for any bytes: the elements tile the input, and a repair is DER that stays as it is.
func checkInvariants(t *testing.T, data []byte) {
	t.Helper()
	doc := ber.Parse(data)
	covered := 0
	for e, ok := doc.First(); ok; e, ok = e.Next() {
		Equal(t, e.Offset(), covered)
		covered += len(e.Raw())
	}
	Equal(t, covered, len(data))
	for i := range doc.Len() {
		e := doc.Element(i)
		e.Value(16)
		at, _ := doc.At(e.Offset())
		Equal(t, at.Index(), i)
		explained := 0
		for _, part := range e.Explain() {
			explained += part.Length
		}
		Equal(t, explained, len(e.Raw()))
	}
	for _, d := range doc.Diagnostics {
		if d.Offset < 0 || d.Offset+d.Length > len(data) || strings.Contains(d.Message, "%!") {
			t.Errorf("%x: %+v", data, d)
		}
	}
	der, err := doc.ToDER()
	if err != nil {
		if doc.Verdict != ber.Invalid {
			Fails(t, err, "no-der-form", "")
		}
		return
	}
	again := ber.Parse(der)
	if again.Verdict != ber.DER || (doc.Verdict == ber.DER) != bytes.Equal(der, data) {
		t.Errorf("%x is %s and repairs to %x, which is %s", data, doc.Verdict, der, again.Verdict)
	}
	Equal(t, Must(again.ToDER()), der)
}

func TestRandomDocuments(t *testing.T) {
	random := Random()
	for range 3000 {
		data := RandomBER(random, 4)
		NoError(t, Err(ber.Parse(data).ToDER()))
		checkInvariants(t, data)
		checkInvariants(t, Damage(random, data))
	}
}

func FuzzParse(f *testing.F) {
	random := Random()
	for range 40 {
		f.Add(RandomBER(random, 2))
	}
	f.Fuzz(checkInvariants)
}
