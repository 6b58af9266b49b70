package jer_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/jer"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/internal/testkit/moduletest"
)

const (
	// late has its key after its open type.
	late = `C ::= CLASS { &id INTEGER UNIQUE, &Type OPTIONAL }
		Known C ::= { { &id 0 } | { &id 1, &Type BOOLEAN } | { &id 2, &Type SEQUENCE OF NULL }, ... }
		T ::= SEQUENCE { value [0] C.&Type({Known}{@id}), id C.&id({Known}) DEFAULT 2 }`
	record = `T ::= SEQUENCE { serialNumber INTEGER { none(0) }, items SET OF INTEGER (0..9) OPTIONAL,
		colour ENUMERATED { red, green } DEFAULT red, any [0] ANY OPTIONAL, bits BIT STRING OPTIONAL }`
)

func compact(text string) string {
	var out bytes.Buffer
	if err := json.Compact(&out, []byte(text)); err != nil {
		return err.Error()
	}
	return out.String()
}

func TestBothWays(t *testing.T) {
	for _, c := range []struct{ types, json, der string }{
		{"T ::= INTEGER", "-9223372036854775808", "0208 8000000000000000"},
		{"T ::= INTEGER", "18446744073709551616", "0209 010000000000000000"},
		{"T ::= INTEGER", "[1,2]", "020101 020102"},
		{"T ::= REAL", "0.1", "0909 80c9 0ccccccccccccd"},
		{"T ::= REAL", "-100.0", "0903 c002 19"},
		{"T ::= REAL", "5e-324", "0904 81fbce 01"},
		{"T ::= REAL", "-0.0", "0901 43"},
		{"T ::= REAL", `"NaN"`, "0901 42"},
		{"T ::= REAL", "1e999", "0907 03 312e45393939"},
		{"T ::= REAL", "9007199254740993.0", "0915 03 39303037313939323534373430393933 2e452b30"},
		{"T ::= DATE", `"2012-12-21"`, "1f1f08 3230313231323231"},
		{"T ::= [1] TIME-OF-DAY", `"23:59:00"`, "8106 323335393030"},
		{"T ::= DURATION", `"P1Y"`, "1f2202 3159"},
		{"T ::= [1] BMPString", `"é\u0001"`, "8104 00e90001"},
		{"T ::= TeletexString", `"C265"`, "1402 c265"},
		{"T ::= [99] RELATIVE-OID", `"128.1"`, "9f6303 810001"},
		{"T ::= BIT STRING { a(0) } (SIZE(12))", `"8000"`, "0302 0780"}, // X.690 11.2.2, note 1
		{"T ::= BIT STRING { a(0) } (SIZE(8))", `"00"`, "0301 00"},      // note 2
		{"T ::= BIT STRING (SIZE(8, ...))", `{"value":"80","length":8}`, "0302 0080"},
		{"T ::= EXTERNAL", `{"direct-reference":"1.2","encoding":{"octet-aligned":"01"}}`, "2806 06012a 810101"},
		{late, `{"value":true,"id":1}`, "3008 a0030101ff 020101"},
		{late, `{"value":[null]}`, "3006 a00430020500"},
		{late, `{"value":"0500","id":7}`, "3007 a0020500 020107"},
	} {
		t.Run(c.json, func(t *testing.T) {
			found := typeOf(t, c.types)
			der := Must(jer.FromJSON(found, c.json))
			Equal(t, der, Hex(c.der))
			Equal(t, compact(checkRoundTrip(t, found, der)), c.json)
		})
	}
}

func TestJSONIsMadeCanonical(t *testing.T) {
	for _, c := range []struct{ types, json, der string }{
		{record, `{"colour":"red","items":[2,1],"serialNumber":-0}`, "300b 020100 3106020101020102"},
		{record, `{"any":"30800101010000","serialNumber":0}`, "300a 020100 a00530030101ff"},
		{"T ::= OCTET STRING", `"aB"`, "0401ab"},
		{"T ::= UTCTime", `"2501011300+0100"`, "170d 3235303130313132303030305a"},
		{"T ::= SEQUENCE { r [0] EXPLICIT REAL DEFAULT 0.5 }", `{"r":0.5}`, "3000"},
		{"T ::= SEQUENCE { s SET OF INTEGER DEFAULT {2, 1} }", `{"s":[1,2]}`, "3000"},
		{"T ::= SET { b [2] NULL, c CHOICE { x [3] NULL, y [1] NULL } }", `{"b":null,"c":{"y":null}}`, "3104 8100 8200"},
	} {
		t.Run(c.json, func(t *testing.T) { Equal(t, Must(jer.FromJSON(typeOf(t, c.types), c.json)), Hex(c.der)) })
	}
}

func TestJSONErrors(t *testing.T) {
	for _, c := range []struct{ types, json, message, marked string }{
		{record, `{"serialnumbr":1}`,
			`serialnumbr: the type has no field "serialnumbr"; did you mean "serialNumber"?`, `"serialnumbr"`},
		{record, `{"x":1}`, `x: the type has no field "x"; it has serialNumber, items`, `"x"`},
		{record, `{"serialNumber":1,"serialNumber":2}`, "serialNumber: this field is given twice", `"serialNumber"`},
		{record, `{}`, "serialNumber: this mandatory field is missing", `{}`},
		{record, `{"serialNumber":"none"}`, "serialNumber: this must be the number 0", `"none"`},
		{record, `{"serialNumber":1.0}`, "serialNumber: an INTEGER is written without", "1.0"},
		{record, `{"serialNumber":1,"items":[10,1]}`, "items[0]: 10 breaks", "10"},
		{record, `{"serialNumber":1,"items":[1,]}`, "items[1]: stray character ']'", "]"},
		{record, `{"serialNumber":1,"colour":"gren"}`, `colour: the type has no item "gren"; did you mean "green"?`, `"gren"`},
		{record, `{"serialNumber":1,"any":"05000500"}`, "any: this must be the hex of one whole element", `"05000500"`},
		{record, `{"serialNumber":1,"any":"0205"}`, "any: this must be the hex of one whole element", `"0205"`},
		{record, `{"serialNumber":1,"bits":"80"}`, `bits: this must be {"value"`, `"80"`},
		{record, `{"serialNumber":1,"bits":{"value":"C0","length":1}}`, "bits: a bit is set beyond", `"C0"`},
		{record, `{"serialNumber":1,"bits":{"value":"C0","length":9}}`, "bits: a length of 9 bits takes 2 bytes", `"C0"`},
		{late, `{"value":1,"id":1}`, "value: this must be true or false", "1"},
		{"T ::= CHOICE { a NULL, b INTEGER }", `{}`, "a CHOICE takes one alternative, not 0: a, b", "{}"},
		{"T ::= PrintableString", `"a@"`, "PrintableString does not allow '@'", `"a@"`},
		{"T ::= BMPString", `"😀"`, "'😀' (U+1F600) cannot be written", `"😀"`},
		{"T ::= GeneralizedTime", `"2025010112"`, "this GeneralizedTime has no DER form", `"2025010112"`},
		{"T ::= OBJECT IDENTIFIER", ` "1.40"`, "the second arc is 40", `"1.40"`},
		{"T ::= OCTET STRING", `"abc"`, "hex takes two digits", `"abc"`},
		{"T ::= OCTET STRING (CONTAINING SEQUENCE { n INTEGER (0) })", `"3003020101"`, "n: 1 breaks", `"3003020101"`},
	} {
		t.Run(c.json, func(t *testing.T) {
			err := Err(jer.FromJSON(typeOf(t, c.types), c.json))
			if err == nil || !strings.HasPrefix(err.Error(), c.message) {
				t.Fatalf("got %v, want %s", err, c.message)
			}
			diagErr := diag.From(err)
			Equal(t, c.json[diagErr.Offset:][:diagErr.Length], c.marked)
		})
	}
}

func TestLargestIntegers(t *testing.T) {
	integer := typeOf(t, "T ::= INTEGER")
	least := new(big.Int).Lsh(big.NewInt(-1), 8*diag.MaxArcBytes-1)
	der := Must(jer.FromJSON(integer, least.String()))
	Equal(t, ber.Parse(der).Element(0).BigInt(), least)
	Equal(t, checkRoundTrip(t, integer, der), least.String())
	Fails(t, Err(jer.FromJSON(integer, least.Neg(least).String())), diag.CodeLimit, "4,096")
}

func TestFloatsAreExact(t *testing.T) {
	found, random := typeOf(t, "T ::= REAL"), Random()
	for i := range 2000 {
		want := math.Float64frombits(random.Uint64())
		if i%2 == 0 || math.IsNaN(want) {
			want = random.NormFloat64() * math.Pow10(i%30-10)
		}
		var b ber.Builder
		b.AddReal(want)
		der := Must(jer.FromJSON(found, string(Must(json.Marshal(want)))))
		Equal(t, der, Must(b.Bytes()))
		var got float64
		NoError(t, json.Unmarshal([]byte(checkRoundTrip(t, found, der)), &got))
		Equal(t, got, want)
	}
}

func TestNesting(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("[", depth) + strings.Repeat("]", depth) }
	list := typeOf(t, "T ::= SEQUENCE OF T")
	der := Must(jer.FromJSON(list, nested(diag.MaxDepth)))
	Equal(t, compact(checkRoundTrip(t, list, der)), nested(diag.MaxDepth))
	Fails(t, Err(jer.FromJSON(list, nested(diag.MaxDepth+1))), diag.CodeLimit, "256")
	tagged := typeOf(t, "T ::= SEQUENCE OF [0] EXPLICIT T")
	Fails(t, Err(jer.FromJSON(tagged, nested(200))), diag.CodeLimit, "256")
}

func TestBERToJSON(t *testing.T) {
	for _, c := range []struct{ types, ber, json string }{
		{record, "3080 020101 310602010a020101 0a0100 0000", `{"serialNumber":1,"items":[1,10]}`},
		{"T ::= [0] BIT STRING", "a008 030200ff 030207ff", `{"value":"FF80","length":9}`},
		{"T ::= BIT STRING (SIZE(4))", "03020780", `{"value":"80","length":1}`},
		{"T ::= SET OF GeneralizedTime", "3118 180a32303235303130313133 180a32303235303130313132",
			`["2025010112","2025010113"]`},
		{"T ::= REAL", "0905 02 312c3530", "1.5"},
		{"T ::= PrintableString", "130140", `"@"`},
	} {
		t.Run(c.ber, func(t *testing.T) { Equal(t, compact(Must(toJSON(typeOf(t, c.types), c.ber))), c.json) })
	}
}

func TestToJSONRefusesWhatItWouldLose(t *testing.T) {
	for _, c := range []struct {
		types, ber, code, words string
		offset                  int
	}{
		{"T ::= SEQUENCE { a SEQUENCE { ... } }", "3004 3002 0500", "no-json-form", "a: this NULL is an extension", 4},
		{"T ::= CHOICE { a INTEGER, ... }", "0500", "no-json-form", "extension", 0},
		{"T ::= ENUMERATED { a, ... }", "0a0100 0a0105", "enum", "[1]: 5 is not", 3},
		{"T ::= REAL", "090a 8000 ffffffffffffffff", "no-json-form", "round", 0},
		{"T ::= REAL", "0904 81fbcd 01", "no-json-form", "round", 0},
		{"T ::= IA5String", "1601e9", "alphabet", "none of its characters", 0},
		{"T ::= SEQUENCE OF NULL", "3004 0500", "truncated", "", 1},
	} {
		diagErr := Fails(t, Err(toJSON(typeOf(t, c.types), c.ber)), c.code, c.words)
		if c.code != "truncated" {
			Equal(t, diagErr.Offset, c.offset)
		}
	}
}

func TestExactDER(t *testing.T) {
	const holder = "T ::= OCTET STRING (CONTAINING SEQUENCE { b BOOLEAN DEFAULT FALSE })"
	for _, c := range []struct{ types, ber, der string }{
		{holder, "0405 3003010100", "0402 3000"},
		{holder, "2480 04023080 04050101010000 0000", "0405 30030101ff"},
		{holder, "0406 3003010100 00", "0406 3003010100 00"},
		{holder, "0406 300402810101", "0406 300402810101"},
		{"T ::= BIT STRING (CONTAINING [0] BOOLEAN)", "0304 00 800101", "0304 00 8001ff"},
		{"T ::= SET { a [5] BOOLEAN, ... }", "3106 850101 010101", "3106 0101ff 8501ff"},
		{"T ::= SEQUENCE { a ANY }", "3007 30800101010000", "3005 30030101ff"},
		{"T ::= [0] BOOLEAN", "800101 800100", "8001ff 800100"},
		{"T ::= [0] INTEGER (0)", "80810105", "800105"},
		{late, "300b a006308005000000 020102", "3006 a00430020500"},
	} {
		t.Run(c.ber, func(t *testing.T) { Equal(t, Must(toExact(typeOf(t, c.types), c.ber)), Hex(c.der)) })
	}
	Fails(t, Err(toExact(typeOf(t, record), "3000")), "missing", "serialNumber: ")
}

func TestExactDERFollowsHints(t *testing.T) {
	hinted := typeOf(t, "T ::= SEQUENCE { b BOOLEAN DEFAULT FALSE }")
	hints := typed.Hints{InnerType: func(*typed.Walker, *typed.Node) *module.Type { return hinted }}
	outer := typeOf(t, "T ::= SEQUENCE { s OCTET STRING, a ANY, other ANY }")
	der := Must(jer.ToExactDER(outer, ber.Parse(Hex("300f 04053003010100 3003010100 010101")), hints))
	Equal(t, der, Hex("3009 04023000 3000 0101ff"))
}

// encodeV encodes the value that the assignments call v.
func encodeV(t *testing.T, assignments string) ([]byte, error) {
	t.Helper()
	r := moduletest.Resolve(moduletest.Text("M", assignments))
	v, found := r.Value(r.Module("M").Definition("v"))
	if v == nil {
		t.Fatalf("no value v in %s: %+v", assignments, r.Diagnostics)
	}
	return new(jer.Encoder).Encode(found, v)
}

func TestValueAssignments(t *testing.T) {
	for assignments, der := range map[string]string{
		"v REAL ::= { mantissa 12, base 2, exponent -3 }":                   "0903 80ff03",
		"v REAL ::= -1.50e2":                                                "0907 03 2d31352e4531",
		"v REAL ::= { 0, 10, 5 }":                                           "0900",
		"v BIT STRING { a(0), b(2) } ::= '1010000'B":                        "0302 05a0",
		`v UniversalString ::= "a"`:                                         "1c04 00000061",
		"v OCTET STRING (CONTAINING INTEGER) ::= CONTAINING 5":              "0403 020105",
		"v SEQUENCE { a ANY } ::= { a BOOLEAN : TRUE }":                     "3003 0101ff",
		"T ::= SEQUENCE { t T DEFAULT { t {} } } v T ::= { t {} }":          "3002 3000",
		"v SET { b [1] NULL, a [0] INTEGER DEFAULT 1 } ::= { b NULL, a 1 }": "3102 8100",
	} {
		t.Run(assignments, func(t *testing.T) { Equal(t, Must(encodeV(t, assignments)), Hex(der)) })
	}
	Fails(t, Err(encodeV(t, "v SEQUENCE { a NULL } ::= {}")), "missing", "a: ")
	Fails(t, Err(encodeV(t, `v TeletexString ::= "é"`)), "alphabet", "U+00E9")
}

func TestSharedPartsAreBounded(t *testing.T) {
	values, types := "T ::= SEQUENCE OF T v T ::= v40 v0 T ::= {}", "T ::= T40 T0 ::= NULL"
	for i := range 40 {
		values += fmt.Sprintf("\nv%d T ::= { v%d, v%[2]d }", i+1, i)
		types += fmt.Sprintf("\nT%d ::= SEQUENCE { a T%d, b T%[2]d }", i+1, i)
	}
	Fails(t, Err(encodeV(t, values)), diag.CodeLimit, "expand")
	Fails(t, Err(jer.Template(typeOf(t, types))), diag.CodeLimit, "search")
}

func TestTemplates(t *testing.T) {
	const pair = "P ::= SEQUENCE { a INTEGER OPTIONAL, b BOOLEAN OPTIONAL } "
	for _, c := range []struct{ types, json string }{
		{record, `{"serialNumber":0}`},
		{late, `{"value":false,"id":1}`},
		{"T ::= INTEGER (5<..10, ...)", "6"},
		{"T ::= INTEGER (MIN..-3)", "-3"},
		{"T ::= INTEGER (ALL EXCEPT (0..4))", "-1"},
		{"T ::= INTEGER (99999999999999999999..MAX)", "99999999999999999999"},
		{"T ::= REAL (2.5..3)", "2.5"},
		{"T ::= REAL (0<..<1)", "0.5"},
		{"T ::= NumericString (SIZE(2..4))", `"00"`},
		{`T ::= IA5String (FROM("x".."z") ^ SIZE(1 | 3))`, `"x"`},
		{"T ::= SET SIZE(2) OF BIT STRING (SIZE(9))", `["0000","0000"]`},
		{"T ::= OCTET STRING (CONTAINING INTEGER (7))", `"020107"`},
		{"T ::= CHOICE { sum SEQUENCE { a T, b T }, not [0] T, leaf NULL }", `{"leaf":null}`},
		{pair + "T ::= P (WITH COMPONENTS { a (3) PRESENT } | WITH COMPONENTS { b PRESENT })", `{"a":3}`},
		{"L ::= SEQUENCE { next L OPTIONAL } T ::= L (WITH COMPONENTS { next PRESENT })", `{"next":{}}`},
		{"C ::= CHOICE { a NULL, b BOOLEAN } T ::= C (WITH COMPONENTS { ..., a ABSENT })", `{"b":false}`},
		{"T ::= SEQUENCE { t TIME, d DATE-TIME, i OID-IRI, r RELATIVE-OID-IRI }",
			`{"t":"2000-01-01T00:00:00","d":"2000-01-01T00:00:00","i":"/2/999","r":"0"}`},
	} {
		t.Run(c.types, func(t *testing.T) {
			found := typeOf(t, c.types)
			text := Must(jer.Template(found))
			Equal(t, compact(text), c.json)
			NoError(t, Err(jer.FromJSON(found, text)))
		})
	}
	Fails(t, Err(jer.Template(typeOf(t, "T ::= SEQUENCE { t T }"))), "no-value", "t: the type must contain")
	Fails(t, Err(jer.Template(typeOf(t, "T ::= INTEGER (1)(2)"))), "no-value", "constraints")
}
