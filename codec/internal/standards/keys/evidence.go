package keys

import (
	"bytes"
	"math/big"

	"oidlab/codec/ber"
	"oidlab/codec/internal/standards/spec"
)

// Keys and group parameters are mostly bare INTEGERs, so the evidence for them is in the numbers themselves.

// The sizes in octets of a group's prime, and of the order of a small subgroup.
const (
	minPrimeSize, maxPrimeSize = 64, 2048
	minOrderSize, maxOrderSize = 20, 65
)

// isKeySized accepts a string that is at least as long as a key on the smallest named curve.
func isKeySized(e ber.Element) bool { return e.Incomplete() || len(e.Contents()) >= 14 }

// isModulus and isExponent tell an RSA key from an ECDSA signature,
// and from Diffie-Hellman parameters with the generator 2 or 5, which are two INTEGERs too.
func isModulus(e ber.Element) bool {
	n := e.Contents()
	return e.Incomplete() || len(n) >= 32 && n[len(n)-1]&1 == 1
}

func isExponent(e ber.Element) bool {
	if e.Incomplete() {
		return true
	}
	n := e.Contents()
	if len(n) == 0 || len(n) > 8 || n[0] >= 0x80 || n[len(n)-1]&1 == 0 {
		return false
	}
	return len(n) > 1 || n[0] == 3 || n[0] > 5
}

func isDSAGroup(e ber.Element) bool {
	n := spec.FirstFields(e, 3)
	return len(n) == 3 && hasSubgroup(n[0], n[1])
}

func isX942Group(e ber.Element) bool {
	n := spec.FirstFields(e, 3)
	return len(n) == 3 && hasSubgroup(n[0], n[2])
}

// isPublishedGroup accepts the groups of IKE and TLS (RFC 2409, 3526 and 7919): their primes start and end with 64
// ones, and their generator is 2. A third number is a length in bits, where X9.42 has an order.
func isPublishedGroup(e ber.Element) bool {
	const ones = "\xff\xff\xff\xff\xff\xff\xff\xff"
	n := spec.FirstFields(e, 3)
	if len(n) < 2 || len(n[0]) < minPrimeSize || string(n[1]) != "\x02" || len(n) == 3 && len(n[2]) > 2 {
		return false
	}
	return bytes.HasPrefix(n[0], []byte("\x00"+ones)) && bytes.HasSuffix(n[0], []byte(ones))
}

// isSubgroupOrder goes by the size alone, so that a damaged private key is still recognized.
func isSubgroupOrder(e ber.Element) bool {
	size := len(e.Contents())
	return !e.Incomplete() && size >= minOrderSize && size <= maxOrderSize
}

// hasSubgroup reports whether q divides p - 1, and is either small or about half of p, which bounds the work.
func hasSubgroup(p, q []byte) bool {
	if len(p) < minPrimeSize || len(p) > maxPrimeSize || len(q) < minOrderSize || len(q) > len(p) {
		return false
	}
	if len(q) > maxOrderSize && len(q) < len(p)-1 {
		return false
	}
	if len(bytes.TrimLeft(q, "\x00")) < minOrderSize {
		return false
	}
	remainder := new(big.Int).Mod(new(big.Int).SetBytes(p), new(big.Int).SetBytes(q))
	return remainder.Cmp(big.NewInt(1)) == 0
}
