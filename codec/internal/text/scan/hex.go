package scan

import "encoding/hex"

// Nibble returns the value of a hex digit.
func Nibble(c byte) byte { return c&0xf + c>>6*9 }

// AppendHex appends a byte for each pair of hex digits at the start of text, and stops at anything else.
// It grows dst for all of text, so cut a run out of a longer text first, with Skip(text, i, Hex).
func AppendHex(dst []byte, text string) []byte {
	dst, _ = hex.AppendDecode(dst, Bytes(text)) // The error only says why it stopped.
	return dst
}

// HexAt returns the value of the n hex digits at text[i:], if they are there.
func HexAt(text string, i, n int) (value uint32, ok bool) {
	if i+n > len(text) || !All(text[i:i+n], Hex) {
		return 0, false
	}
	for _, c := range Bytes(text[i : i+n]) {
		value = value<<4 | uint32(Nibble(c))
	}
	return value, true
}
