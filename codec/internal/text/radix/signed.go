package radix

import (
	"bytes"
	"strconv"

	"oidlab/codec/internal/text/scan"
)

// Negate replaces a big-endian number with its two's complement.
func Negate(number []byte) {
	carry := 1
	for i := len(number) - 1; i >= 0; i-- {
		carry += int(^number[i])
		number[i], carry = byte(carry), carry>>8
	}
}

// IsPadded reports whether a big-endian two's complement number has a redundant
// first byte, which means that its first nine bits are all the same (X.690 8.3.2).
func IsPadded(number []byte) bool {
	return len(number) > 1 && (number[0] == 0 && number[1] < 0x80 || number[0] == 0xff && number[1] >= 0x80)
}

// Unpad returns a big-endian two's complement number without its redundant leading bytes.
func Unpad(number []byte) []byte {
	for IsPadded(number) {
		number = number[1:]
	}
	return number
}

// Int64 decodes a big-endian two's complement number of one to eight bytes.
func Int64(number []byte) int64 {
	n := int64(int8(number[0]))
	for _, b := range number[1:] {
		n = n<<8 | int64(b)
	}
	return n
}

// Decimal formats a big-endian two's complement number of one to diag.MaxArcBytes bytes.
func Decimal(number []byte) string {
	const int64Size, maxDigitsPerByte = 8, 3
	switch {
	case len(number) <= int64Size:
		return strconv.FormatInt(Int64(number), 10)
	case number[0] < 0x80:
		return scan.String(AppendDecimal(make([]byte, 0, maxDigitsPerByte*len(number)), number, 8, 0))
	}
	magnitude := bytes.Clone(number)
	Negate(magnitude)
	return string(AppendDecimal([]byte{'-'}, magnitude, 8, 0))
}
