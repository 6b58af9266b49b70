package schema

import (
	"net/netip"
	"testing"

	"oidlab/codec/internal/testkit"
)

func TestEveryNameIsDefined(t *testing.T) {
	for name, reference := range loadLibrary().types {
		if reference.inner == nil {
			t.Errorf("%s is used but not defined", name)
		}
	}
}

func TestAddressesAgreeWithNetip(t *testing.T) {
	random := testkit.Random()
	for range 2000 {
		var address [16]byte
		for range random.IntN(8) {
			address[random.IntN(16)] = byte(random.IntN(255))
		}
		testkit.Equal(t, addressText(address[:]), netip.AddrFrom16(address).String())
	}
}
