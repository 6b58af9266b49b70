package ber_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"oidlab/codec/ber"
	. "oidlab/codec/internal/testkit"
)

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
