package oid

import (
	"bytes"
	"strconv"

	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/oidrules"
	"oidlab/codec/internal/text/radix"
)

// AppendDotted appends the dotted text of exactly one DER element to dst. It
// allocates only if dst lacks capacity. On an error it returns dst as it was.
func AppendDotted(dst, der []byte) ([]byte, error) {
	// A short, valid element is checked as it is written. With a separate check, decoding takes 1.8 times as long.
	if len(der) > 2 && der[0] == Tag && der[1] < 0x80 && int(der[1]) == len(der)-2 {
		if dotted, ok := appendDotted(dst, der[2:], true); ok {
			return dotted, nil
		}
	}
	contents, err := checkedContents(der, Tag, true)
	if err != nil {
		return dst, err
	}
	dst, _ = appendDotted(dst, contents, true)
	return dst, nil
}

// CheckContents reports the first error in the contents octets of an OID or a relative OID.
func CheckContents(contents []byte) error {
	if len(contents) == 0 {
		return diag.BytesErrorf("empty", 0, 0, "there are no contents octets, but an OID needs at least one")
	}
	if len(contents) > diag.MaxOIDBytes {
		return diag.BytesErrorf(diag.CodeLimit, diag.MaxOIDBytes, len(contents)-diag.MaxOIDBytes, oidrules.OverLimit)
	}
	start, number := 0, 1
	for i, b := range contents {
		switch {
		case b == 0x80 && i == start: // X.690 8.19.2
			return diag.BytesErrorf("padded-arc", i, 1, "subidentifier %d starts with the padding byte 80, which is forbidden", number)
		case i-start == diag.MaxArcBytes:
			return diag.BytesErrorf(diag.CodeLimit, start, i-start+1, "an arc is over the limit of 4,096 encoded bytes")
		case b < 0x80:
			start, number = i+1, number+1
		}
	}
	if start < len(contents) {
		return diag.BytesErrorf("unfinished-arc", start, len(contents)-start,
			"the last arc is unfinished: its final byte %02X has the continuation bit set", contents[len(contents)-1])
	}
	return nil
}

// Unpad returns contents octets without the 80 bytes that some smart cards and
// SNMP agents put in front of a subidentifier. It is the lenient reading of a "padded-arc" error.
func Unpad(contents []byte) []byte {
	out := make([]byte, 0, len(contents))
	atStart := true
	for i, b := range contents {
		if atStart && b == 0x80 && i < len(contents)-1 {
			continue
		}
		out, atStart = append(out, b), b < 0x80
	}
	return out
}

// appendDotted appends the dotted text of contents octets. It returns false for invalid ones,
// and leaves the limits and the error messages to CheckContents.
func appendDotted(dst, contents []byte, absolute bool) ([]byte, bool) {
	if len(contents) == 0 || contents[len(contents)-1] >= 0x80 {
		return dst, false
	}
	for i := 0; i < len(contents); i++ {
		start := i
		arc := uint64(contents[i])
		if arc < 10 && i > 0 { // Most arcs are one digit. Without this, decoding takes 1.2 times as long.
			dst = append(dst, '.', '0'+byte(arc))
			continue
		}
		if arc == 0x80 {
			return dst, false
		}
		if arc > 0x80 {
			for arc &= 0x7f; contents[i] >= 0x80; i++ {
				arc = arc<<7 | uint64(contents[i+1]&0x7f)
			}
		}
		large := i-start >= 9
		var rootTerm uint64
		if start > 0 {
			dst = append(dst, '.')
		} else if absolute {
			root := uint64(2)
			if !large && arc < 80 {
				root = arc / 40
			}
			dst, rootTerm = append(dst, '0'+byte(root), '.'), 40*root
		}
		// With strconv for arcs below 1,000 too, decoding takes 1.4 times as long.
		switch arc -= rootTerm; {
		case large:
			dst = radix.AppendDecimal(dst, contents[start:i+1], 7, uint32(rootTerm))
		case arc < 10:
			dst = append(dst, '0'+byte(arc))
		case arc < 100:
			dst = append(dst, digitPairs[2*arc], digitPairs[2*arc+1])
		case arc < 1000:
			low := arc % 100
			dst = append(dst, '0'+byte(arc/100), digitPairs[2*low], digitPairs[2*low+1])
		case arc >= 100_000 && arc < 1_000_000: // As in 1.2.840.113549. With strconv, decoding takes 1.1 times as long.
			high, middle, low := arc/10_000, arc/100%100, arc%100
			dst = append(dst, digitPairs[2*high], digitPairs[2*high+1],
				digitPairs[2*middle], digitPairs[2*middle+1], digitPairs[2*low], digitPairs[2*low+1])
		default:
			dst = strconv.AppendUint(dst, arc, 10)
		}
	}
	return dst, true
}

// digitPairs is "00", "01" and so on up to "99".
var digitPairs = func() (pairs [200]byte) {
	for n := range byte(100) {
		pairs[2*n], pairs[2*n+1] = '0'+n/10, '0'+n%10
	}
	return pairs
}()

func subidentifierLen(contents string) int {
	size := 1
	for contents[size-1] >= 0x80 {
		size++
	}
	return size
}

func checkedContents(element []byte, tag byte, minimal bool) ([]byte, error) {
	contents, err := SplitElement(element, tag)
	if err != nil {
		return nil, err
	}
	header := len(element) - len(contents)
	if minimal && len(element) != elementLen(len(contents)) {
		return nil, diag.BytesErrorf("non-minimal-length", 1, header-1,
			"the length is not minimal: DER writes % X as % X", bytes.Clone(element[1:header]), AppendLength(nil, len(contents)))
	}
	if err := CheckContents(contents); err != nil {
		return nil, diag.Shift(err, header)
	}
	return contents, nil
}
