// Package radix converts unsigned numbers between decimal and big-endian
// digits of 7 or 8 bits. Unlike math/big it never allocates, which the Append
// functions of package oid promise, and it keeps some 50 KB out of the wasm.
package radix

import (
	"math/bits"
	"strconv"

	"oidlab/codec/diag"
)

// MaxDecimalDigits is the length of the largest number of diag.MaxArcBytes bytes.
const MaxDecimalDigits = 9865

const (
	chunkDigits = 9
	chunkBase   = 1_000_000_000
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

func (n *natural) divideByChunk() (remainder uint64) {
	for i := n.used - 1; i >= 0; i-- {
		value := remainder<<32 | uint64(n.limbs[i])
		n.limbs[i], remainder = uint32(value/chunkBase), value%chunkBase
	}
	n.trim()
	return remainder
}

func (n *natural) trim() {
	for n.used > 0 && n.limbs[n.used-1] == 0 {
		n.used--
	}
}

// AppendDigits appends decimal + plus as the fewest digits of width bits, one
// a byte. decimal holds only digits, at most MaxDecimalDigits of them.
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

// AppendDecimal appends digits − minus in decimal, taking the low width bits
// of each byte. digits is at most diag.MaxArcBytes long, and not less than minus.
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

	var chunks [MaxDecimalDigits/chunkDigits + 1]uint32
	count := 0
	for n.trim(); n.used > 0 || count == 0; count++ {
		chunks[count] = uint32(n.divideByChunk())
	}
	dst = strconv.AppendUint(dst, uint64(chunks[count-1]), 10)
	for i := count - 2; i >= 0; i-- {
		for place := uint32(chunkBase / 10); place > 0; place /= 10 {
			dst = append(dst, '0'+byte(chunks[i]/place%10))
		}
	}
	return dst
}

// Negate replaces a big-endian number with its two's complement.
func Negate(number []byte) {
	carry := 1
	for i := len(number) - 1; i >= 0; i-- {
		carry += int(^number[i])
		number[i], carry = byte(carry), carry>>8
	}
}
