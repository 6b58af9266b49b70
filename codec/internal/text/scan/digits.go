package scan

import (
	"encoding/hex"
	"strings"
)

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

// Base64Digits is the standard alphabet of RFC 4648. The URL alphabet has "-" and "_" for the last two.
const Base64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

var base64Values = func() (values [256]int8) {
	for c := range values {
		values[c] = int8(strings.IndexByte(Base64Digits, byte(c)))
	}
	values['-'], values['_'] = values['+'], values['/']
	return values
}()

// IsBase64 reports whether c is a digit of either Base64 alphabet.
func IsBase64(c byte) bool { return base64Values[c] >= 0 }

// Base64Value returns the six bits of a digit of either Base64 alphabet.
func Base64Value(c byte) byte { return byte(base64Values[c]) }
