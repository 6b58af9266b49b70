package oid

import (
	"math/rand/v2"
	"testing"

	. "oidlab/codec/internal/testkit"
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
		if got, ok := parseCommonValue(text, lookup); ok {
			taken++
			want, err := parseAnyValue(text, lookup)
			EqualFor(t, text, []any{got, err}, []any{want, nil})
		}
	}
	EqualFor(t, "texts that took the fast path", min(taken, 500), 500)
}
