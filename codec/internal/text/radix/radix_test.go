package radix

import (
	"bytes"
	"math/big"
	"strings"
	"testing"

	"oidlab/codec/internal/testkit"
)

func TestAgreesWithMathBig(t *testing.T) {
	random := testkit.Random()
	samples := [][]byte{{1}, bytes.Repeat([]byte{0xff}, 4096), {1, 0, 0, 0, 0, 0, 0, 0, 0}}
	for range 500 {
		samples = append(samples, append([]byte{1}, testkit.RandomBytes(random, random.IntN(80))...))
	}
	for _, sample := range samples {
		number := new(big.Int).SetBytes(sample)
		testkit.Equal(t, string(AppendDecimal(nil, sample, 8, 0)), number.String())
		testkit.Equal(t, AppendDigits(nil, number.String(), 8, 0), sample)
		less := new(big.Int).Sub(number, big.NewInt(1)).String()
		testkit.Equal(t, string(AppendDecimal(nil, sample, 8, 1)), less)
		testkit.Equal(t, AppendDigits(nil, less, 8, 1), sample)
	}
}

func TestLongestDecimalFits(t *testing.T) {
	nines := strings.Repeat("9", MaxDecimalDigits)
	want, _ := new(big.Int).SetString(nines, 10)
	testkit.Equal(t, AppendDigits(nil, nines, 8, 0), want.Bytes())
}
