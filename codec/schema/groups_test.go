package schema

import (
	"math/big"
	"testing"

	"oidlab/codec/internal/testkit"
)

func TestRemaindersAgreeWithBig(t *testing.T) {
	random := testkit.Random()
	for range 2000 {
		n := make([]byte, 1+random.IntN(40))
		divisor := make([]byte, 1+random.IntN(len(n)))
		for _, number := range [][]byte{n, divisor} {
			for i := range number {
				number[i] = byte(random.IntN(256))
			}
		}
		divisor[0] = max(divisor[0], 1)
		want := new(big.Int).Mod(new(big.Int).SetBytes(n), new(big.Int).SetBytes(divisor))
		testkit.Equal(t, string(remainder(n, divisor)), string(want.Bytes()))
	}
}
