// Package ipaddr formats IP addresses.
package ipaddr

import (
	"encoding/binary"
	"fmt"
	"net/netip"
)

// Format formats an address of 4 or 16 bytes. An IPv4-mapped address stays in hex, as in "::ffff:c000:201".
func Format(address []byte) string {
	ip, _ := netip.AddrFromSlice(address)
	if ip.Is4In6() {
		return fmt.Sprintf("::ffff:%x:%x", binary.BigEndian.Uint16(address[12:]), binary.BigEndian.Uint16(address[14:]))
	}
	return ip.String()
}
