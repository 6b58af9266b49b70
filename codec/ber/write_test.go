package ber_test

import (
	"bytes"
	"encoding/asn1"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"oidlab/codec/ber"
	. "oidlab/codec/internal/testkit"
	"oidlab/codec/oid"
)

func Example() {
	doc := ber.Parse([]byte{0x30, 0x80, 0x01, 0x01, 0x01, 0x00, 0x00})
	fmt.Println(doc.Verdict)
	for _, d := range doc.Diagnostics {
		fmt.Printf("%d: %s (%s)\n", d.Offset, d.Message, d.Clause)
	}
	der, _ := doc.ToDER()
	fmt.Printf("% X\n", der)
	// Output:
	// ber
	// 1: the length is indefinite, and DER needs a definite one (X.690 10.1)
	// 4: DER writes TRUE as FF (X.690 11.1)
	// 30 03 01 01 FF
}

func ExampleBuilder() {
	var b ber.Builder
	b.AddSequence(func(b *ber.Builder) {
		b.AddString(ber.TagIA5String, "Smith")
		b.AddBoolean(true)
	})
	der, err := b.Bytes()
	fmt.Printf("%x %v\n", der, err)
	// Output: 300a1605536d6974680101ff <nil>
}

func TestToDER(t *testing.T) {
	repairs := map[string]string{
		"311c300f06035504030c08746573742e636f6d3009060355040613024247": "311c3009060355040613024247300f06035504030c08746573742e636f6d",

		"3108 2403040102 040101":          "3106 040101 040102",
		"3108 8100 a0800000 8200":         "3106 a000 8100 8200",
		"2300":                            "030100",
		"0304066e5de0":                    "0304066e5dc0",
		"048104 02810105":                 "0404 02810105",
		"0903a4fe0c":                      "090380fb03",
		"09058100010100":                  "0903800901",
		text(9, "\x02 -01,50"):            text(9, "\x03-15.E-1"),
		text(9, "\x01+100"):               text(9, "\x031.E2"),
		text(9, "\x030.7e1"):              text(9, "\x037.E+0"),
		text(0x17, "9912312330-0100"):     text(0x17, "000101003000Z"),
		text(0x17, "920520240000Z"):       text(0x17, "920521000000Z"),
		text(0x18, "2024030100,2575+01"):  text(0x18, "20240229231527Z"),
		text(0x18, "202401010000.001Z"):   text(0x18, "20240101000000.06Z"),
		text(0x18, "19920722132100.30Z"):  text(0x18, "19920722132100.3Z"),
		text(0x18, "20170101005960+0100"): text(0x18, "20161231235960Z"),
	}
	for _, c := range Cases(t, "worked-examples.jsonl", "toDER") {
		repairs[c.Input] = c.Hex
	}
	for input, want := range repairs {
		Equal(t, Must(ber.Parse(Hex(input)).ToDER()), Hex(want))
	}
	Fails(t, Err(ber.Parse(Hex(text(0x18, "20240101000000"))).ToDER()), "no-der-form", "local time")
	Fails(t, Err(ber.Parse(Hex(text(0x17, "491231230000-0200"))).ToDER()), "no-der-form", "year")
	Fails(t, Err(ber.Parse(Hex("0202007f")).ToDER()), "padded-integer", "no DER form")
}

func build(add func(*ber.Builder)) ([]byte, error) {
	var b ber.Builder
	add(&b)
	return b.Bytes()
}

func TestBuilderAgreesWithEncodingASN1(t *testing.T) {
	random := Random()
	for range 300 {
		var v struct {
			Flag    bool
			Small   int64
			Large   *big.Int
			Choice  asn1.Enumerated
			Bits    asn1.BitString
			Octets  []byte
			ID      asn1.ObjectIdentifier
			Text    string    `asn1:"utf8"`
			Short   time.Time `asn1:"utc"`
			Long    time.Time `asn1:"generalized"`
			Members []int64   `asn1:"set"`
			Tagged  int64     `asn1:"explicit,tag:200"`
		}
		v.Flag, v.Small, v.Choice = random.IntN(2) == 0, int64(random.Uint64())>>random.IntN(64), asn1.Enumerated(random.IntN(300))
		v.Large = new(big.Int).Lsh(big.NewInt(v.Small), uint(random.IntN(99)))
		v.Bits = asn1.BitString{Bytes: []byte{0xaa, 0x80}, BitLength: 9 + random.IntN(8)}
		v.Octets, v.ID, v.Text = RandomBytes(random, random.IntN(300)), asn1.ObjectIdentifier{2, 999, 3}, "Aé"
		v.Short, v.Long = time.Unix(random.Int64N(2e9), 0).UTC(), time.Unix(random.Int64N(2e11), 0).UTC()
		v.Members = []int64{random.Int64N(999), -1, random.Int64N(999)}
		der := Must(build(func(b *ber.Builder) {
			b.AddSequence(func(b *ber.Builder) {
				b.AddBoolean(v.Flag)
				b.AddInt(v.Small)
				b.AddBigInt(v.Large)
				b.AddEnumerated(int64(v.Choice))
				b.AddBitString(v.Bits.Bytes, v.Bits.BitLength)
				b.AddOctetString(v.Octets)
				b.AddOID(oid.MustParse("2.999.3"))
				b.AddString(ber.TagUTF8String, v.Text)
				b.AddUTCTime(v.Short)
				b.AddGeneralizedTime(v.Long)
				b.AddSetOf(func(b *ber.Builder) {
					for _, member := range v.Members {
						b.AddInt(member)
					}
				})
				b.AddNested(ber.Tag{Class: ber.ContextSpecific, Constructed: true, Number: 200}, func(b *ber.Builder) { b.AddInt(0) })
			})
		}))
		Equal(t, der, Must(asn1.Marshal(v)))
		doc := ber.Parse(der)
		Equal(t, doc.Element(3).Value(64).Text, v.Large.String())
		Equal(t, doc.Element(3).BigInt().String(), v.Large.String())
		last, _ := doc.At(len(der) - 1)
		Equal(t, Must(doc.Element(last.Index()-6).Time()), v.Long)
	}
}

func TestBuilderOtherTypes(t *testing.T) {
	Equal(t, Must(build(func(b *ber.Builder) {
		b.AddNull()
		b.AddReal(0.15625)
		b.AddReal(math.Inf(-1))
		b.AddString(ber.TagBMPString, "Aé")
		b.AddRelativeOID(Must(oid.ParseRelative("8571.3.2")))
		b.AddSet(func(b *ber.Builder) { b.AddEncoded(Hex("8100 a000")) })
	})), Hex("0500 090380fb05 090141 1e04004100e9 0d04c27b0302 3104a0008100"))
	random := Random()
	for range 300 {
		value := random.NormFloat64() * 1e30
		doc := ber.Parse(Must(build(func(b *ber.Builder) { b.AddReal(value) })))
		Equal(t, []any{doc.Verdict, Must(strconv.ParseFloat(doc.Element(0).Value(64).Text, 64))}, []any{ber.DER, value})
	}
	Fails(t, Err(build(func(b *ber.Builder) { b.AddString(ber.TagPrintableString, "a@b") })), "alphabet", "PrintableString")
	Fails(t, Err(build(func(b *ber.Builder) { b.AddUTCTime(time.Unix(3e9, 0)) })), "bad-time", "2049")
}

func TestOIDList(t *testing.T) {
	for _, c := range Cases(t, "worked-examples.jsonl", "oidList") {
		oids := []oid.OID{oid.MustParse(c.Input)}
		Equal(t, Must(ber.EncodeOIDList(oids)), Hex(c.Hex))
		Equal(t, Must(ber.Parse(Hex(c.Hex)).OIDList()), oids)
	}
	Equal(t, Fails(t, Err(ber.Parse(Hex("300506012a0500")).OIDList()), "wrong-tag", "NULL").Offset, 5)
	Fails(t, Err(ber.Parse(Hex("30000500")).OIDList()), "trailing-bytes", "")
}

// Few letters and long common prefixes give many equal members, and many that differ only late.
func TestSetOfIsSortedAsItsBytesCompare(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		shared, letters, spread := random.IntN(140), 1+random.IntN(256)>>random.IntN(8), 1+random.IntN(12)
		members := make([][]byte, 3+random.IntN(1500))
		for i := range members {
			contents := make([]byte, shared)
			for range random.IntN(spread) {
				contents = append(contents, byte(random.IntN(letters)))
			}
			members[i] = Wrap(0x80|byte(random.IntN(2)), contents)
		}
		contents := bytes.Join(members, nil)
		repaired := Must(ber.Parse(Wrap(0x31, contents)).ToDER())
		ber.SortSetOf(contents)
		slices.SortFunc(members, bytes.Compare)
		want := bytes.Join(members, nil)
		if !bytes.Equal(contents, want) || !bytes.Equal(repaired, Wrap(0x31, want)) {
			t.Fatalf("%d members that share %d bytes are out of order", len(members), shared)
		}
	}
}
