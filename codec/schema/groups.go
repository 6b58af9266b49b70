package schema

import (
	"bytes"

	"oidlab/codec/ber"
)

// The parameters of DSA and Diffie-Hellman are only INTEGERs, so their evidence is in the numbers themselves.

// The sizes in octets of a group's prime, and of the order of a small subgroup.
const (
	shortestPrime, longestPrime = 64, 2048
	shortestOrder, longestOrder = 20, 65
)

func isDSAGroup(e ber.Element) bool {
	n := firstFields(e, 3)
	return len(n) == 3 && hasSubgroup(n[0], n[1])
}

func isX942Group(e ber.Element) bool {
	n := firstFields(e, 3)
	return len(n) == 3 && hasSubgroup(n[0], n[2])
}

// isPublishedGroup knows the groups of IKE and TLS (RFC 2409, 3526 and 7919): their primes start and end with 64
// ones, and their generator is 2. A third number is a length in bits, where X9.42 has an order.
func isPublishedGroup(e ber.Element) bool {
	const ones = "\xff\xff\xff\xff\xff\xff\xff\xff"
	n := firstFields(e, 3)
	if len(n) < 2 || len(n[0]) < shortestPrime || string(n[1]) != "\x02" || len(n) == 3 && len(n[2]) > 2 {
		return false
	}
	return bytes.HasPrefix(n[0], []byte("\x00"+ones)) && bytes.HasSuffix(n[0], []byte(ones))
}

// isSubgroupOrder goes by the size alone, so that a damaged private key is still known for one.
func isSubgroupOrder(e ber.Element) bool {
	size := len(e.Contents())
	return !e.Incomplete() && size >= shortestOrder && size <= longestOrder
}

// hasSubgroup reports whether q divides p - 1, and is either small or about half of p, which bounds the work.
func hasSubgroup(p, q []byte) bool {
	if len(p) < shortestPrime || len(p) > longestPrime || len(q) < shortestOrder || len(q) > len(p) {
		return false
	}
	if len(q) > longestOrder && len(q) < len(p)-1 {
		return false
	}
	q = bytes.TrimLeft(q, "\x00")
	return len(q) >= shortestOrder && string(remainder(p, q)) == "\x01"
}

// remainder divides bit by bit, since math/big would not fit the wasm size budget. All three numbers are unsigned
// and big-endian. The divisor is no longer than n, and neither it nor the result starts with a zero octet.
func remainder(n, divisor []byte) []byte {
	head := len(divisor) - 1
	divisor = append([]byte{0}, divisor...)
	rest := append([]byte{0, 0}, n[:head]...)
	for _, octet := range n[head:] {
		for bit := 7; bit >= 0; bit-- {
			shiftIn(rest, octet>>bit&1)
			if bytes.Compare(rest, divisor) >= 0 {
				subtract(rest, divisor)
			}
		}
	}
	return bytes.TrimLeft(rest, "\x00")
}

func shiftIn(n []byte, bit byte) {
	for i := len(n) - 1; i >= 0; i-- {
		n[i], bit = n[i]<<1|bit, n[i]>>7
	}
}

func subtract(n, other []byte) {
	borrow := 0
	for i := len(n) - 1; i >= 0; i-- {
		difference := int(n[i]) - int(other[i]) + borrow
		n[i], borrow = byte(difference), difference>>8
	}
}
