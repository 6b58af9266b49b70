package ber

import "encoding/binary"

// These serve the fast paths of parseChildren, whose comment gives the gains.

const (
	asciiTypes      = 1<<TagPrintableString | 1<<TagUTF8String | 1<<TagIA5String
	explicitTagBits = byte(ContextSpecific)<<6 | constructedBit
)

// allowedTypes returns the set of string types whose alphabets have every byte of text. It takes four bytes a step.
func allowedTypes(text []byte) uint32 {
	allowed := ^uint32(0)
	for ; len(text) > 4; text = text[4:] {
		allowed &= alphabets[text[0]] & alphabets[text[1]] & alphabets[text[2]] & alphabets[text[3]]
	}
	if n := len(text); n > 0 { // These four indexes cover any length from 1 to 4.
		allowed &= alphabets[text[0]] & alphabets[text[n>>2]] & alphabets[text[n>>1]] & alphabets[text[n-1]]
	}
	return allowed
}

// isShortValidOID returns true only if rest[:size] is the contents of a valid OID, and false if in doubt.
// An OID is valid if its last byte ends an arc and no arc starts with the padding byte 0x80.
// This looks for any 0x80 in the first 16 bytes of rest, eight at a time.
func isShortValidOID(rest []byte, size int) bool {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	if len(rest) < 16 || uint(size-1) >= 16 {
		return false
	}
	a, b := binary.LittleEndian.Uint64(rest)^highs, binary.LittleEndian.Uint64(rest[8:])^highs
	return ((a-ones)&^a|(b-ones)&^b)&highs == 0 && rest[size-1] < 0x80
}
