package format

import (
	"testing"

	. "oidlab/codec/internal/testkit"
)

func TestUnixMillis(t *testing.T) {
	Equal(t, UnixMillis(1_000_000_000_005), "2001-09-09 01:46:40.005 UTC")
	Equal(t, UnixMillis(1<<64-1), "after the year 9999")
}
