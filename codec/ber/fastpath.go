package ber

import "encoding/binary"

// The quick checks of the hot loop. They take several bytes a step, since in wasm every turn of a loop is an indirect jump.

const asciiTypes = 1<<TagPrintableString | 1<<TagUTF8String | 1<<TagIA5String

// allowedTypes returns the bits of the types whose alphabets have every byte of text.
func allowedTypes(text []byte) uint32 {
	allowed := ^uint32(0)
	for ; len(text) > 4; text = text[4:] {
		allowed &= alphabets[text[0]] & alphabets[text[1]] & alphabets[text[2]] & alphabets[text[3]]
	}
	if n := len(text); n > 0 {
		allowed &= alphabets[text[0]] & alphabets[text[n>>2]] & alphabets[text[n>>1]] & alphabets[text[n-1]]
	}
	return allowed
}

// isShortValidOID is true if the first size bytes of rest are a valid OID. False says nothing:
// it looks at 16 bytes whatever the size, and gives up on any byte 80, without which none is padding.
func isShortValidOID(rest []byte, size int) bool {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	if len(rest) < 16 || uint(size-1) >= 16 {
		return false
	}
	a, b := binary.LittleEndian.Uint64(rest)^highs, binary.LittleEndian.Uint64(rest[8:])^highs
	return ((a-ones)&^a|(b-ones)&^b)&highs == 0 && rest[size-1] < 0x80
}
