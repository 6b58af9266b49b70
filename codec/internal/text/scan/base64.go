package scan

import (
	"encoding/base64"
	"strings"
)

// base64Digits is the standard alphabet of RFC 4648. The URL alphabet has "-" and "_" for the last two.
const base64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

var base64Values = func() (values [256]int8) {
	for c := range values {
		values[c] = int8(strings.IndexByte(base64Digits, byte(c)))
	}
	values['-'], values['_'] = values['+'], values['/']
	return values
}()

// IsBase64 reports whether c is a digit of either Base64 alphabet.
func IsBase64(c byte) bool { return base64Values[c] >= 0 }

// Base64Value returns the six bits of a digit of either Base64 alphabet.
func Base64Value(c byte) byte { return byte(base64Values[c]) }

// Base64Run is a decoded run of Base64 digits and white space.
type Base64Run struct {
	Data []byte
	// Digits counts the digits, and LastDigit is the offset of the last.
	Digits, LastDigit int
	// End is the offset of the padding or other character that ends the run, or the length of the text.
	End int
	// Truncated reports that the digits end in the middle of a byte.
	Truncated bool
}

// DecodeBase64 decodes the run at the start of text, in either alphabet.
// For strict, padded Base64, use encoding/base64.
//
// It works in buffer, which is as long as text. To save memory that may be text's own bytes,
// of which only those from End on stay unchanged.
func DecodeBase64(buffer []byte, text string) Base64Run {
	digits, last, end := buffer[:0], 0, 0
	for ; end < len(text); end++ {
		if c := text[end]; IsBase64(c) {
			digits, last = append(digits, base64Digits[Base64Value(c)]), end
		} else if !Is(c, Space) {
			break
		}
	}
	// Decoding in place is safe, since the output never overtakes the input.
	n, err := base64.RawStdEncoding.Strict().Decode(digits, digits)
	return Base64Run{Data: digits[:n:n], Digits: len(digits), LastDigit: last, End: end, Truncated: err != nil}
}
