package codec_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"oidlab/codec"
	"oidlab/codec/derascii"
	"oidlab/codec/diag"
	. "oidlab/codec/internal/testkit"
)

func convert(text string) codec.Conversion { return codec.Convert(text, codec.Options{}) }

func assemble(derASCII string) []byte { return Must(derascii.Assemble(derASCII)) }

// gist is a reading in one line: its kind, then its identifier or its error's code.
func gist(c codec.Conversion) string {
	if err := c.Err(); err != nil {
		return string(c.Kind) + " !" + diag.From(err).Code
	}
	return strings.TrimSpace(string(c.Kind) + " " + c.OID.String() + c.Relative.String())
}

// checkReadings takes, for each input, the gist of the best reading and of any alternatives that must be offered.
func checkReadings(t *testing.T, cases map[string]string) {
	t.Helper()
	for input, want := range cases {
		c := convert(input)
		got := []string{gist(c)}
		for _, other := range c.Alternatives {
			got = append(got, gist(other))
			Equal(t, gist(codec.Convert(input, codec.Options{As: other.Form})), gist(other))
		}
		wanted := strings.Split(want, " | ")
		isMissing := func(alternative string) bool { return !slices.Contains(got[1:], alternative) }
		if got[0] != wanted[0] || slices.ContainsFunc(wanted[1:], isMissing) {
			t.Errorf("%q\n got %s (%s)\nwant %s", input, strings.Join(got, " | "), c.ReadAs, want)
		}
	}
}

func TestWorkedExamples(t *testing.T) {
	for _, c := range Cases(t, "worked-examples.jsonl", "convert") {
		checkReadings(t, map[string]string{c.Input: "oid " + c.OID})
	}
	for _, c := range Cases(t, "worked-examples.jsonl", "encode") {
		Equal(t, convert(c.Input).DER, Hex(c.Hex))
		checkReadings(t, map[string]string{c.Hex: "oid " + c.Input})
	}
	for _, c := range Cases(t, "worked-examples.jsonl", "relative") {
		Equal(t, codec.Convert(c.Input, codec.Options{As: "relative-oid"}).DER, Hex(c.Hex))
		checkReadings(t, map[string]string{c.Hex: "relative-oid " + c.Input})
	}
	for _, c := range Cases(t, "worked-examples.jsonl", "definitions") {
		for i, want := range c.OIDs {
			Equal(t, convert(c.Input).Table.Row(i).OID.String(), want)
		}
	}
}

func TestOIDReadings(t *testing.T) {
	checkReadings(t, map[string]string{
		"":                                      "unknown !empty",
		"hello world":                           "unknown !unrecognized",
		" 2.999.3\n":                            "oid 2.999.3",
		`"2.5.4.3"`:                             "oid 2.5.4.3",
		"06027901":                              "oid 2.41.1",
		"06062a9080808000":                      "oid 1.2.4294967296",
		"1":                                     "oid !too-few-arcs",
		"1.40.1":                                "oid !second-arc-range | relative-oid 1.40.1",
		"1 40 1":                                "oid !second-arc-range",
		"4.1.1.1":                               "oid !root-range",
		"1.2..3":                                "oid !empty-arc",
		"1.2.840.":                              "oid !empty-arc | oid 1.2.840",
		"1.02.0003":                             "oid !leading-zero | oid 1.2.3",
		"1.2.3x":                                "oid !stray-character",
		"1.2.840,113549":                        "oid !stray-character",
		"06092A864886FC6B048000":                "oid !padded-arc | oid 1.2.840.114283.4.0",
		"06022a81":                              "oid !unfinished-arc",
		"06042a8648":                            "oid !wrong-length | oid 1.2.840",
		"06012a00":                              "oid !trailing-bytes | oid 1.2",
		"2a 86 48 86":                           "oid !unfinished-arc",
		"0681032b0601":                          "oid 1.3.6.1",
		"06 01 2A":                              "oid 1.2 | oid 0.6.1.42",
		"88 37 03":                              "oid 2.999.3",
		".1.3.6.1.2.1.1.3.0":                    "oid 1.3.6.1.2.1.1.3.0 | relative-oid 1.3.6.1.2.1.1.3.0",
		".8571.3.2":                             "relative-oid 8571.3.2 | oid !root-range",
		"iso.3.6.1.2.1.1.1.0":                   "oid 1.3.6.1.2.1.1.1.0",
		"urn:oid:1.40":                          "oid !second-arc-range",
		"110(h'01011d')":                        "relative-oid 1.1.29",
		"112(h'')":                              "oid 1.3.6.1.4.1",
		"BgNVBAM=":                              "oid 2.5.4.3",
		"060355040":                             "unknown !odd-hex",
		"06 03 5g 04 03":                        "unknown !stray-character",
		"a OBJECT IDENTIFIER ::= { nowhere 1 }": "oid !unknown-parent",
	})
	Equal(t, convert("0681032b0601").Diagnostics[0].Code, "non-minimal-length")
}

func TestOffsetsPointIntoTheTextAsGiven(t *testing.T) {
	const text = "\u00a0１.２\u200b.03"
	d := convert(text).Diagnostics[0]
	Equal(t, text[d.Offset:d.Offset+d.Length], "03")
}

func TestForcedReadings(t *testing.T) {
	Equal(t, gist(codec.Convert("2.5.4.3", codec.Options{As: "relative-oid"})), "relative-oid 2.5.4.3")
	Equal(t, gist(codec.Convert("04012a", codec.Options{As: "element"})), "oid !wrong-tag")
	Equal(t, gist(codec.Convert("2.5.4.3", codec.Options{As: "nonsense"})), "unknown !not-that-kind")
}

// describeRows describes each row of a table after its line number and a separator, or else c alone.
func describeRows(c codec.Conversion, separator string, describe func(codec.Conversion) string) (rows []string) {
	if c.Table == nil {
		return []string{describe(c)}
	}
	for i := range c.Table.Len() {
		row := c.Table.Row(i)
		rows = append(rows, fmt.Sprint(row.Line, separator, describe(row.Conversion)))
	}
	return rows
}

func rowGists(c codec.Conversion) []string { return describeRows(c, " ", gist) }

func TestBadLineDoesNotStopTheRest(t *testing.T) {
	Equal(t, rowGists(convert("not an oid\n2.5.4.3\r\n\n1.40\r0603550406\n")),
		[]string{"1 unknown !unrecognized", "2 oid 2.5.4.3", "4 oid !second-arc-range", "5 oid 2.5.4.6"})
	Equal(t, rowGists(convert("0603550403\n0603550406")), []string{"1 oid 2.5.4.3", "2 oid 2.5.4.6"})
}

func TestFactoredCBOR(t *testing.T) {
	Equal(t, rowGists(codec.ConvertFile(Public(t, "rfc9090/dn-factored.cbor"), codec.Options{}))[6], "7 oid 0.9.2342.19200300.100.1.48")
}

func FuzzConvert(f *testing.F) {
	for _, file := range []string{"paste.jsonl", "pitfalls.jsonl"} {
		for _, c := range Cases(f, file, "") {
			f.Add([]byte(c.Input))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, best := range []codec.Conversion{convert(string(data)), codec.ConvertFile(data, codec.Options{})} {
			for _, c := range append(best.Alternatives, best) {
				checkOffsets(t, c)
				for i := 0; c.Table != nil && i < c.Table.Len(); i++ {
					checkOffsets(t, c.Table.Row(i).Conversion)
				}
			}
		}
	})
}

func checkOffsets(t *testing.T, c codec.Conversion) {
	t.Helper()
	for _, d := range c.Diagnostics {
		size := map[diag.Unit]int{diag.InText: len(c.Text), diag.InBytes: len(c.Bytes)}[d.Unit]
		if d.Message == "" || d.Code == "internal" || d.Offset < 0 || d.Length < 0 || d.Offset+d.Length > size {
			t.Errorf("%s: %+v is not within %d", c.ReadAs, d, size)
		}
	}
}
