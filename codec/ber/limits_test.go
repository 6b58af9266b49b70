package ber_test

import (
	"bytes"
	"slices"
	"testing"

	"oidlab/codec/ber"
	. "oidlab/codec/internal/testkit"
)

// The innermost element is a level too, so 255 wrappers make the 256 levels that are allowed.
func TestNestingLimit(t *testing.T) {
	null := Hex("0500")
	Equal(t, ber.Parse(Nest(0x30, 255, null)).Verdict, ber.DER)
	Equal(t, ber.Parse(Nest(0x30, 255, Hex("3000"))).Verdict, ber.DER)
	Fails(t, ber.Parse(Nest(0x30, 256, null)).Err(), "limit", "256")

	indefinite := func(levels int) []byte {
		return slices.Concat(bytes.Repeat(Hex("3080"), levels-1), null, make([]byte, 2*(levels-1)))
	}
	Equal(t, Must(ber.Parse(indefinite(256)).ToDER()), Nest(0x30, 255, null))
	Fails(t, ber.Parse(indefinite(257)).Err(), "limit", "256")
	checkInvariants(t, indefinite(1000))
}

func TestNestingLimitCountsEncapsulation(t *testing.T) {
	below := ber.Parse(Nest(0x04, 255, Hex("0500")))
	Equal(t, []any{below.Len(), below.Findings}, []any{256, 0})
	// Encapsulated elements never change the verdict, so here the limit is a note.
	above := ber.Parse(Nest(0x04, 256, Hex("0500")))
	Equal(t, []any{above.Len(), above.Verdict, above.Diagnostics[0].Code}, []any{256, ber.DER, "limit"})
}

func TestElementLimit(t *testing.T) {
	nulls := bytes.Repeat(Hex("0500"), 32_000_001)
	below := ber.Parse(nulls[2:])
	Equal(t, []any{below.Len(), below.Verdict}, []any{32_000_000, ber.DER})
	Fails(t, ber.Parse(nulls).Err(), "limit", "32 million")
}

func TestInputLimit(t *testing.T) {
	largest := append(Hex("808407fffffa"), make([]byte, 128<<20-6)...)
	Equal(t, ber.Parse(largest).Verdict, ber.DER)
	Fails(t, ber.Parse(append(largest, 0)).Err(), "limit", "128 MiB")
}

func TestDiagnosticsLimit(t *testing.T) {
	for _, count := range []int{1000, 1001, 1_000_000} {
		doc := ber.Parse(Wrap(0x30, bytes.Repeat(Hex("010101"), count-1), Hex("0200")))
		Equal(t, []any{len(doc.Diagnostics), doc.Findings, doc.Verdict}, []any{1000, count, ber.Invalid})
		Fails(t, doc.Err(), "empty-integer", "")
	}
}

func TestLongerIntegersAreValidAndShownInHex(t *testing.T) {
	for size, start := range map[int]string{4096: "", 4097: "0x55", 1 << 20: "0x55"} {
		doc := ber.Parse(Wrap(2, bytes.Repeat([]byte{0x55}, size)))
		if size == 4096 {
			start = doc.Element(0).BigInt().String()
		}
		Equal(t, []any{doc.Verdict, doc.Element(0).Value(1 << 16).Text[:len(start)]}, []any{ber.DER, start})
	}
}
