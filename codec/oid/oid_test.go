package oid_test

import (
	"crypto/x509"
	"encoding/json"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	. "oidlab/codec/internal/testkit"
	"oidlab/codec/oid"
)

func TestWorkedExamples(t *testing.T) {
	for _, c := range Cases(t, "worked-examples.jsonl", "encode") {
		Equal(t, Must(oid.AppendDER(nil, c.Input)), Hex(c.Hex))
		Equal(t, string(Must(oid.AppendDotted(nil, Hex(c.Hex)))), c.Input)
		Equal(t, Must(oid.EncodedLen(c.Input)), len(c.Hex)/2)
	}
	for _, c := range Cases(t, "worked-examples.jsonl", "relative") {
		Equal(t, Must(oid.ParseRelative(c.Input)).DER(), Hex(c.Hex))
		Equal(t, Must(oid.DecodeRelative(Hex(c.Hex))).String(), c.Input)
	}
}

func TestGoOIDTable(t *testing.T) {
	for _, row := range TSV(Public(t, "go-oid/expected.tsv")) {
		o, err := oid.Decode(Hex(row["hex"]))
		Equal(t, err == nil, row["verdict"] == "valid-der")
		if err == nil {
			Equal(t, o.String(), row["reason"])
			Equal(t, oid.MustParse(row["reason"]).DER(), Hex(row["hex"]))
		}
	}
}

// randomArcs favours values at the edges of 7-bit groups and of machine words.
func randomArcs(random *rand.Rand) []*big.Int {
	arcs := []*big.Int{big.NewInt(random.Int64N(3))}
	for range 1 + random.IntN(random.IntN(40)+1) {
		arc := new(big.Int).Lsh(big.NewInt(1), uint(random.IntN(random.IntN(140)+1)))
		arcs = append(arcs, arc.Abs(arc.Add(arc, big.NewInt(random.Int64N(164)-82))))
	}
	if arcs[0].Int64() < 2 {
		arcs[1] = big.NewInt(random.Int64N(40))
	}
	return arcs
}

func TestAgreesWithX509(t *testing.T) {
	random := Random()
	var previous oid.OID
	for range 5000 {
		arcs := randomArcs(random)
		o := Must(oid.FromBigArcs(arcs...))
		reference := Must(x509.ParseOID(strings.Trim(strings.ReplaceAll(string(Must(json.Marshal(arcs))), ",", "."), "[]")))
		Equal(t, o.Contents(), Must(reference.MarshalBinary()))
		Equal(t, o.String(), reference.String())
		Equal(t, Must(oid.AppendDER([]byte{9}, o.String())), o.AppendDER([]byte{9}))
		Equal(t, string(Must(oid.AppendDotted(nil, o.DER()))), reference.String())
		Equal(t, o.Compare(previous), slices.CompareFunc(arcs, previous.BigArcs(), (*big.Int).Cmp))
		previous = o
	}
}

func TestTextErrors(t *testing.T) {
	for _, c := range []struct {
		input, code, words string
		offset             int
	}{
		{"", "empty", "empty", 0},
		{"4.1.1", "root-range", "0, 1 or 2", 0},
		{"10.1", "root-range", "10", 0},
		{"1.40.1", "second-arc-range", "0 to 39", 2},
		{"0.18446744073709551617", "second-arc-range", "0 to 39", 2},
		{"1", "too-few-arcs", "one arc", 0},
		{"1.2..3", "empty-arc", "arc 3", 4},
		{"1.2.", "empty-arc", "arc 3", 3},
		{".1.2", "empty-arc", "arc 1", 0},
		{"1.2.03", "leading-zero", "arc 3", 4},
		{"1.2.00", "leading-zero", "arc 3", 4},
		{"1.2.3x", "stray-character", "'x'", 5},
		{"1.2.-3", "stray-character", "'-'", 4},
		{"1.2 ", "stray-character", "' '", 3},
		{"1.2.٣", "stray-character", "U+0663", 4},
	} {
		kept, err := oid.AppendDER([]byte{9}, c.input)
		Equal(t, Fails(t, err, c.code, c.words).Offset, c.offset)
		Equal(t, kept, []byte{9})
	}
}

func TestByteErrors(t *testing.T) {
	for _, c := range []struct {
		input, code string
		offset      int
	}{
		{"", "empty", 0},
		{"0600", "empty", 2},
		{"04012a", "wrong-tag", 0},
		{"06", "wrong-length", 1},
		{"06032a", "wrong-length", 1},
		{"06802a0000", "wrong-length", 1},
		{"068200", "wrong-length", 1},
		{"0681012a", "non-minimal-length", 1},
		{"06012a00", "trailing-bytes", 3},
		{"06032a8001", "padded-arc", 3},
		{"06022a81", "unfinished-arc", 3},
		{"0688ffffffffffffffff", "limit", 1},
	} {
		Equal(t, Fails(t, Err(oid.Decode(Hex(c.input))), c.code, "").Offset, c.offset)
		Equal(t, Fails(t, Err(oid.AppendDotted(nil, Hex(c.input))), c.code, "").Offset, c.offset)
	}
	Equal(t, Must(oid.DecodeBER(Hex("068200012a"))).String(), "1.2")
	Equal(t, oid.Unpad(Hex("80805180800181 8000")), Hex("5101818000"))
}

func TestArcLimit(t *testing.T) {
	over := new(big.Int).Lsh(big.NewInt(1), 7*4096)
	largest := "1.2." + new(big.Int).Sub(over, big.NewInt(1)).String()
	Equal(t, Must(oid.Decode(oid.MustParse(largest).DER())).String(), largest)
	Fails(t, Err(oid.Parse("1.2."+over.String())), "limit", "4,096")
	Fails(t, Err(oid.Parse("1.2."+strings.Repeat("9", 1<<20))), "limit", "4,096")
	Fails(t, Err(oid.FromContents(Hex(strings.Repeat("81", 4096)+"00"))), "limit", "4,096")
}

func TestOIDLimit(t *testing.T) {
	longest := oid.MustParse("1.2" + strings.Repeat(".1", 65535))
	Equal(t, Must(oid.Decode(longest.DER())), longest)
	Equal(t, Must(oid.ParseValue(longest.Value())), longest)
	Fails(t, Err(oid.Parse(longest.String()+".1")), "limit", "64 KiB")
	Fails(t, Err(oid.FromContents(make([]byte, 65537))), "limit", "64 KiB")
	Fails(t, Err(longest.Child(1)), "limit", "64 KiB")
}

func TestAppendFormsDoNotAllocate(t *testing.T) {
	for _, dotted := range []string{"1.2.840.113549", "2.25.329800735698586629295641978511506172918", "1.2" + strings.Repeat(".1", 200)} {
		o, der, text := oid.MustParse(dotted), make([]byte, 0, 512), make([]byte, 0, 512)
		Equal(t, testing.AllocsPerRun(10, func() {
			Must(oid.AppendDotted(text, Must(oid.AppendDER(der, dotted))))
			Must(o.AppendText(text))
			o.AppendDER(der)
		}), 0)
	}
}

func TestParentsChildrenAndArcs(t *testing.T) {
	rsadsi := Must(oid.FromArcs(1, 2, 840, 113549))
	us, ok := rsadsi.Parent()
	Equal(t, []any{us.String(), ok}, []any{"1.2.840", true})
	Equal(t, Must(us.Child(113549)), rsadsi)
	_, ok = oid.MustParse("2.999").Parent()
	Equal(t, ok, false)
	Equal(t, rsadsi.HasPrefix(us), true)
	Equal(t, rsadsi.HasPrefix(oid.MustParse("1.2.84")), false)
	Equal(t, Must(rsadsi.RelativeTo(us)), Must(oid.RelativeFromArcs(113549)))
	Equal(t, Must(Must(oid.ParseRelative("113549")).Resolve(us)), rsadsi)
	Fails(t, Err(us.RelativeTo(rsadsi)), "not-under-root", "not below")
	arcs, _ := rsadsi.Arcs()
	Equal(t, arcs, []uint64{1, 2, 840, 113549})
	_, ok = oid.MustParse("2.25.18446744073709551616").Arcs()
	Equal(t, ok, false)
}

func TestMarshalling(t *testing.T) {
	type record struct {
		Set, Unset oid.OID
		Tail       oid.Relative
	}
	const text = `{"Set":"2.5.4.3","Unset":"","Tail":"8571.3"}`
	var decoded record
	NoError(t, json.Unmarshal([]byte(text), &decoded))
	Equal(t, string(Must(json.Marshal(decoded))), text)
	NoError(t, decoded.Unset.UnmarshalBinary(Hex("550403")))
	Equal(t, decoded.Unset, decoded.Set)
	Fails(t, decoded.Set.UnmarshalText([]byte("3.1")), "root-range", "")
	Equal(t, Must(decoded.Set.MarshalBinary()), Hex("550403"))
}

func FuzzParse(f *testing.F) {
	f.Add("1.2.840.113549")
	f.Add("2.18446744073709551615.0")
	f.Fuzz(func(t *testing.T, text string) {
		o, err := oid.Parse(text)
		reference, referenceErr := x509.ParseOID(text)
		// crypto/x509 lets leading zeros pass.
		Equal(t, err == nil, referenceErr == nil && reference.String() == text && (err == nil || len(text) < 8000))
		if err == nil {
			Equal(t, o.Contents(), Must(reference.MarshalBinary()))
		}
	})
}

func FuzzDecode(f *testing.F) {
	f.Add(Hex("06062a864886f70d"))
	f.Add(Hex("060a82808080808080808000"))
	f.Fuzz(func(t *testing.T, der []byte) {
		dotted, err := oid.AppendDotted(nil, der)
		Equal(t, Err(oid.Decode(der)), err)
		if err == nil {
			Equal(t, Must(oid.AppendDER(nil, string(dotted))), der)
		}
	})
}
