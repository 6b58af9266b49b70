package derascii_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"oidlab/codec/ber"
	"oidlab/codec/derascii"
	. "oidlab/codec/internal/testkit"
)

func Example() {
	der, _ := derascii.Assemble(`SEQUENCE { INTEGER long-form:1 { -129 } [0 PRIMITIVE] { "hi" } }`)
	fmt.Printf("%x\n", der)
	text, _ := derascii.Format(ber.Parse(der), nil)
	fmt.Print(text)
	// Output:
	// 3009028102ff7f80026869
	// SEQUENCE {
	//   INTEGER long-form:1 { -129 }
	//   [0 PRIMITIVE] { "hi" }
	// }
}

func TestReferenceSample(t *testing.T) {
	Equal(t, Must(derascii.Assemble(string(Public(t, "der-ascii/cert.txt")))), Public(t, "der-ascii/cert.der"))
}

func TestTokens(t *testing.T) {
	for text, want := range map[string]string{
		`"a\\\"\n\x00é"`:                            "615c220a00c3a9",
		`u"é🚗\ud800\x41"`:                           "00e9 d83dde97 d800 0041",
		`U"é\Uffffffff"`:                            "000000e9 ffffffff",
		"`AbCd` ``":                                 "abcd",
		"b`10101010` b`1010` b`1010|101` b``":       "00aa 04a0 04aa 00",
		"0 127 128 -128 -129 -0 007":                "00 7f 0080 80 ff7f 00 07",
		"18446744073709551616":                      "010000000000000000",
		"2.999.3 .8571.3 TRUE FALSE":                "883703 c27b03 ff 00",
		"[0] [0 PRIMITIVE] [APPLICATION 31]":        "a0 80 7f1f",
		"[PRIVATE 200] [UNIVERSAL 2 PRIMITIVE]":     "ff8148 02",
		"[long-form:2 INTEGER] [SET PRIMITIVE]":     "1f8002 11",
		"EXTERNAL RELATIVE_OID DATE-TIME":           "08 0d 1f21",
		"SEQUENCE[0]{}#c\nNULL{}":                   "30 a000 0500",
		"SET indefinite { NULL long-form:2 {} }":    "3180 05820000 0000",
		"adjust-length:-1 long-form:1 { `aabb` }":   "8101aabb",
		"{ adjust-length:200 {} } { long-form:1{}}": "0281c8 028100",
	} {
		Equal(t, Must(derascii.Assemble(text)), Hex(want))
	}
}

func TestErrorsGiveLineAndColumn(t *testing.T) {
	for text, want := range map[string]string{
		"SEQUENCE {\n  \"é\" INTEGR {}\n}": `line 2, column 7: "INTEGR" is not`,
		"SET {\n SET { }":                  "line 1, column 5: this brace is never closed",
		"{}}":                              "line 1, column 3: this brace closes nothing",
		"\n `abc`":                         "line 2, column 2: odd number",
		"`ag`":                             "column 3: stray character 'g'",
		`"a`:                               "column 1: this quote",
		`"\q"`:                             "column 2: unknown escape",
		"b`1010|10101`":                    "column 12: the padding",
		"indefinite 5":                     "column 1: a length modifier",
		"[0 BIG]":                          "column 1: a tag looks like",
		"[long-form:1 200]":                "from 2 to 255",
		"OBJECT_IDENTIFIER { 1.40 }":       "column 23: the second arc",
		"adjust-length:-1 {}":              "negative",
		"long-form:1 {`" + strings.Repeat("00", 256) + "`}": "does not fit",
	} {
		Contains(t, fmt.Sprint(Err(derascii.Assemble(text))), want)
	}
}

func checkRoundTrip(t *testing.T, data []byte) {
	t.Helper()
	text := Must(derascii.Format(ber.Parse(data), func(ber.Element) string { return "a\nb" }))
	if again, err := derascii.Assemble(text); err != nil || !bytes.Equal(again, data) {
		t.Errorf("%x became %x, %v, by way of\n%.2000s", data, again, err, text)
	}
}

func TestAnyBytesSurviveAsText(t *testing.T) {
	random := Random()
	for range 3000 {
		data := RandomBER(random, 3)
		checkRoundTrip(t, data)
		checkRoundTrip(t, Damage(random, data))
		checkRoundTrip(t, RandomBytes(random, random.IntN(12)))
	}
	checkRoundTrip(t, Hex("9fffffffffffffffffff7f810140"))
	checkRoundTrip(t, Hex(strings.Repeat("3080", 300)+strings.Repeat("0000", 300)))
}

func FuzzRoundTrip(f *testing.F) {
	random := Random()
	for range 40 {
		f.Add(RandomBER(random, 2))
	}
	f.Fuzz(checkRoundTrip)
}

func FuzzAssemble(f *testing.F) {
	f.Add("[long-form:1 SET] indefinite { u\"\\u0041\" b`1|0` `00` 1.2 .3 -5 adjust-length:1 {} } # c")
	f.Fuzz(func(t *testing.T, text string) {
		data, err := derascii.Assemble(text)
		if err != nil {
			Contains(t, err.Error(), "line ")
			return
		}
		checkRoundTrip(t, data)
	})
}
