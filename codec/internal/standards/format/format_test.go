package format

import (
	"testing"

	. "oidlab/codec/internal/testkit"
)

func TestIPText(t *testing.T) {
	Equal(t, IPText(Hex("c0000201")), "192.0.2.1")
	Equal(t, IPText(Hex("2001 0db8 0000 0000 0001 0000 0000 0001")), "2001:db8::1:0:0:1") // RFC 5952 4.2.3
	Equal(t, IPText(Hex("0000 0000 0000 0000 0000 ffff c000 0201")), "::ffff:c000:201")
}

func TestUnixMillis(t *testing.T) {
	Equal(t, UnixMillis(1_000_000_000_005), "2001-09-09 01:46:40.005 UTC")
	Equal(t, UnixMillis(1<<64-1), "after the year 9999")
}
