package nds_test

import (
	"fmt"
	"strings"
	"testing"

	. "oidlab/codec/internal/testkit"
	"oidlab/codec/nds"
	"oidlab/codec/oid"
)

func Example() {
	widget, _ := nds.Derive(oid.MustParse(nds.SubRegistry+".1"), nds.Classes, 1)
	fmt.Println(widget)
	fmt.Println(nds.CInitializer(oid.MustParse("2.5.4.0")))
	// Output:
	// 2.16.840.1.113719.2.1.1.1
	// Asn1ID_T id = { 5, { 0x06, 0x03, 0x55, 0x04, 0x00 } }; <nil>
}

func TestWorkedExample(t *testing.T) {
	for _, c := range Cases(t, "worked-examples.jsonl", "nds") {
		o := oid.MustParse(c.Input)
		text, encoded := nds.SizeRatio(o)
		Equal(t, fmt.Sprint(text, ":", encoded), c.Ratio)
		Equal(t, Must(nds.Encode(o)), Hex(c.Hex))
		structure := Must(nds.EncodeStruct(o))
		Equal(t, structure[:], Hex("0e000000"+c.Hex+strings.Repeat("00", 18)))
	}
}

func TestEveryFormReadsBack(t *testing.T) {
	for _, o := range []oid.OID{{}, oid.MustParse("2.5.4.0"), oid.MustParse("1.2.840.0"), oid.MustParse("1.2.4294967294"), oid.MustParse("1.2" + strings.Repeat(".0", 29))} {
		array, structure := Must(nds.EncodeArray(o)), Must(nds.EncodeStruct(o))
		Equal(t, Must(nds.Decode(array[:])), o)
		Equal(t, Must(nds.Decode(structure[:])), o)
	}
}

func TestRules(t *testing.T) {
	for dotted, code := range map[string]string{
		"2.5": "nds-too-few-arcs", "2.40.1": "nds-second-arc", "1.2.4294967295": "nds-arc-size", "1.2" + strings.Repeat(".1", 30): "nds-too-long",
	} {
		Fails(t, Err(nds.Encode(oid.MustParse(dotted))), code, "NDS")
		Fails(t, Err(nds.Decode(oid.MustParse(dotted).DER())), code, "NDS")
	}
	Equal(t, len(nds.Check(oid.MustParse("2."+strings.Repeat("9", 80)))), 4)
	Fails(t, Err(nds.Decode(Hex("0603550403"+strings.Repeat("00", 26)+"01"))), "trailing-bytes", "")
	Fails(t, Err(nds.Decode(Hex("04000000 0603550403"+strings.Repeat("00", 27)))), "wrong-length", "is 4")
}

func TestNames(t *testing.T) {
	prefix, name, err := nds.SplitName("NDS:Widget")
	Equal(t, []any{prefix, name, err}, []any{"NDS", "Widget", nil})
	for text, words := range map[string]string{"Widget": "colon", ":W": "one to eight", "ABCDEFGHI:W": "has 9", "N-S:W": "letters and digits", "NDS:": "must follow"} {
		_, _, err := nds.SplitName(text)
		Fails(t, err, "nds-name", words)
	}
}
