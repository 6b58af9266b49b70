package schema

import (
	"testing"
	"time"

	"oidlab/codec/internal/testkit"
)

func TestMillisecondsAgreeWithPackageTime(t *testing.T) {
	random := testkit.Random()
	for range 5000 {
		at := random.Int64N(253_402_300_800_000) >> random.IntN(12)
		testkit.Equal(t, millisecondsText(uint64(at)), time.UnixMilli(at).UTC().Format("2006-01-02 15:04:05.000 UTC"))
	}
}
