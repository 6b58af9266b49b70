package ipaddr

import (
	"testing"

	. "oidlab/codec/internal/testkit"
)

func TestFormat(t *testing.T) {
	Equal(t, Format(Hex("c0000201")), "192.0.2.1")
	Equal(t, Format(Hex("2001 0db8 0000 0000 0001 0000 0000 0001")), "2001:db8::1:0:0:1") // RFC 5952 4.2.3
	Equal(t, Format(Hex("0000 0000 0000 0000 0000 ffff c000 0201")), "::ffff:c000:201")
}
