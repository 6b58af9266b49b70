// Package radix converts big numbers between decimal and big-endian digits of up to
// 8 bits, such as the arcs of an OID and the contents of an INTEGER.
//
// Unlike math/big it never allocates, which the Append functions of package oid promise.
// In wasm it is also faster: with math/big, listing a certificate's elements takes 15% longer.
package radix

import (
	"math/bits"
	"strconv"

	"oidlab/codec/diag"
)

// MaxDecimalDigits is the length of the largest number of diag.MaxArcBytes bytes.
const MaxDecimalDigits = 9865

// A chunk is nine decimal digits, the most that always fit a limb.
const (
	chunkDigits  = 9
	chunkBase    = 1_000_000_000
	chunksAtOnce = 4
)

// natural is a number in little-endian 32-bit limbs, without leading zero limbs.
type natural struct {
	limbs [diag.MaxArcBytes/4 + 2]uint32
	used  int
}

func (n *natural) multiplyAdd(factor, addend uint64) {
	carry := addend
	for i, limb := range n.limbs[:n.used] {
		carry += uint64(limb) * factor
		n.limbs[i] = uint32(carry)
		carry >>= 32
	}
	if carry > 0 {
		n.limbs[n.used] = uint32(carry)
		n.used++
	}
}

// divideByChunks divides n by chunkBase four times and returns the remainders, the lowest first.
// The four divisions share one pass and overlap in the processor. With one division per pass,
// formatting a 2048-bit number takes 1.8 times as long in wasm and 2.3 times natively.
func (n *natural) divideByChunks() [chunksAtOnce]uint32 {
	var a, b, c, d uint64
	limbs := n.limbs[:n.used]
	for i := len(limbs) - 1; i >= 0; i-- {
		a = a<<32 | uint64(limbs[i])
		quotient := a / chunkBase
		a, b = a-quotient*chunkBase, b<<32|quotient
		quotient = b / chunkBase
		b, c = b-quotient*chunkBase, c<<32|quotient
		quotient = c / chunkBase
		c, d = c-quotient*chunkBase, d<<32|quotient
		quotient = d / chunkBase
		d, limbs[i] = d-quotient*chunkBase, uint32(quotient)
	}
	n.trim()
	return [...]uint32{uint32(a), uint32(b), uint32(c), uint32(d)}
}

func (n *natural) trim() {
	for n.used > 0 && n.limbs[n.used-1] == 0 {
		n.used--
	}
}

// AppendDigits appends the number decimal + plus as big-endian digits of width bits, one per byte,
// without leading zeros. decimal holds only ASCII digits, at most MaxDecimalDigits of them.
func AppendDigits(dst []byte, decimal string, width int, plus uint32) []byte {
	var n natural
	for len(decimal) > 0 {
		size := min(len(decimal), chunkDigits)
		factor, chunk := uint64(1), uint64(0)
		for i := range size {
			factor, chunk = factor*10, chunk*10+uint64(decimal[i]-'0')
		}
		n.multiplyAdd(factor, chunk)
		decimal = decimal[size:]
	}
	n.multiplyAdd(1, uint64(plus))
	if n.used == 0 {
		return append(dst, 0)
	}
	bitLength := (n.used-1)*32 + bits.Len32(n.limbs[n.used-1])
	for bit := (bitLength - 1) / width * width; bit >= 0; bit -= width {
		pair := uint64(n.limbs[bit/32]) | uint64(n.limbs[bit/32+1])<<32
		dst = append(dst, byte(pair>>(bit%32))&byte(1<<width-1))
	}
	return dst
}

// AppendDecimal appends the number digits − minus in decimal. Each byte holds one big-endian digit in its
// low width bits. digits is at most diag.MaxArcBytes long, and its value is at least minus.
func AppendDecimal(dst, digits []byte, width int, minus uint32) []byte {
	var n natural
	for i, digit := range digits {
		bit := (len(digits) - 1 - i) * width
		pair := uint64(digit&byte(1<<width-1)) << (bit % 32)
		n.limbs[bit/32] |= uint32(pair)
		n.limbs[bit/32+1] |= uint32(pair >> 32)
	}
	n.used = len(digits)*width/32 + 1
	for i := 0; minus > 0; i++ {
		n.limbs[i], minus = bits.Sub32(n.limbs[i], minus, 0)
	}

	var chunks [MaxDecimalDigits/chunkDigits + 1 + chunksAtOnce]uint32
	count := 0
	for n.trim(); n.used > 0 || count == 0; count += chunksAtOnce {
		*(*[chunksAtOnce]uint32)(chunks[count:]) = n.divideByChunks()
	}
	for count > 1 && chunks[count-1] == 0 {
		count--
	}
	dst = strconv.AppendUint(dst, uint64(chunks[count-1]), 10)
	for i := count - 2; i >= 0; i-- {
		high, middle, low := chunks[i]/1e6, chunks[i]/1e3%1e3, chunks[i]%1e3
		dst = append(dst,
			'0'+byte(high/100), '0'+byte(high/10%10), '0'+byte(high%10),
			'0'+byte(middle/100), '0'+byte(middle/10%10), '0'+byte(middle%10),
			'0'+byte(low/100), '0'+byte(low/10%10), '0'+byte(low%10),
		)
	}
	return dst
}
