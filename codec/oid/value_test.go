package oid

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestFastPathAgreesWithGeneralParser(t *testing.T) {
	lookup := func(name string) []OID {
		if name == "unknown" {
			return nil
		}
		return []OID{MustParse("2.999"), MustParse("1.3.6.1")}
	}
	starts := []string{"0", "1", "2", "3", "name", "A-MIB::name", "unknown", "iso", "CCITT", "name--"}
	pieces := []string{
		".0", ".1", ".39", ".40", ".128", ".01", ".", " ", "x", "(1)", ".9999999999999999999", ".18446744073709551616",
	}
	random, taken := rand.New(rand.NewPCG(1, 2)), 0
	for range 5000 {
		text := starts[random.IntN(len(starts))]
		for range random.IntN(5) {
			text += pieces[random.IntN(len(pieces))]
		}
		got, ok := parseCommonValue(text, lookup)
		if !ok {
			continue
		}
		taken++
		if want, err := parseAnyValue(text, lookup); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q is %v, want %v, %v", text, got, want, err)
		}
	}
	if taken < 500 {
		t.Errorf("only %d texts took the fast path", taken)
	}
}
