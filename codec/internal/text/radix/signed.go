package radix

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
