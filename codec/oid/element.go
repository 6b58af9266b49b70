package oid

import (
	"math/bits"

	"oidlab/codec/diag"
)

// AppendLength appends the DER length octets for n contents octets (X.690 10.1).
//
// Deprecated: This is internal to oidlab. Use [OID.DER], or the Builder of package ber for other elements.
func AppendLength(dst []byte, n int) []byte {
	if n < 0x80 {
		return append(dst, byte(n))
	}
	size := LengthLen(n) - 1
	dst = append(dst, 0x80|byte(size))
	for size > 0 {
		size--
		dst = append(dst, byte(n>>(8*size)))
	}
	return dst
}

// LengthLen returns how many bytes AppendLength writes for n.
//
// Deprecated: This is internal to oidlab. Use [OID.EncodedLen].
func LengthLen(n int) int {
	if n < 0x80 {
		return 1
	}
	return 1 + (bits.Len(uint(n))+7)/8
}

func elementLen(contentsLen int) int { return 1 + LengthLen(contentsLen) + contentsLen }

func appendElement(dst []byte, tag byte, contents string) []byte {
	return append(AppendLength(append(dst, tag), len(contents)), contents...)
}

// SplitElement returns the unchecked contents octets of exactly one BER element
// whose tag is Tag or RelativeTag. On a "trailing-bytes" error it returns them too.
//
// Deprecated: This is internal to oidlab. Use [DecodeBER] or [DecodeRelativeBER].
func SplitElement(element []byte, tag byte) ([]byte, error) {
	switch {
	case len(element) == 0:
		return nil, diag.BytesErrorf("empty", 0, 0, "there are no bytes; an encoded OID starts with its tag, %02X", tag)
	case element[0] != tag:
		return nil, diag.BytesErrorf("wrong-tag", 0, 1, "the tag is %02X, but it must be %02X", element[0], tag)
	case len(element) == 1:
		return nil, diag.BytesErrorf("wrong-length", 1, 0, "the length is missing after the tag")
	case element[1] == 0x80 || element[1] == 0xff: // X.690 8.1.3.2, 8.1.3.5
		return nil, diag.BytesErrorf("wrong-length", 1, 1, "the length byte is %02X, but an OID needs a definite length", element[1])
	}
	header, length := 2, int(element[1])
	if length > 0x80 {
		header += length & 0x7f
		if header > len(element) {
			return nil, diag.BytesErrorf("wrong-length", 1, len(element)-1, "the input ends inside the length")
		}
		length = 0
		for _, b := range element[2:header] {
			if length = length<<8 | int(b); length > diag.MaxOIDBytes {
				return nil, diag.BytesErrorf(diag.CodeLimit, 1, header-1, "the length is over the limit of 64 KiB for an OID")
			}
		}
	}
	contents := element[header:]
	switch {
	case length > len(contents):
		return nil, diag.BytesErrorf("wrong-length", 1, header-1,
			"the length says %s, but the input has %d after it", diag.Count(length, "byte"), len(contents))
	case length < len(contents):
		return contents[:length], diag.BytesErrorf("trailing-bytes", header+length, len(contents)-length,
			"%s after the end of the OID", diag.Count(len(contents)-length, "trailing byte"))
	}
	return contents, nil
}
