package oid

import (
	"math"
	"slices"

	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/oidrules"
)

// AppendDER appends the whole element for dotted text to dst. It allocates
// only if dst lacks capacity. On an error it returns dst as it was.
func AppendDER(dst []byte, dotted string) ([]byte, error) {
	start := len(dst)
	dst, err := AppendContents(append(dst, Tag, 0), dotted)
	if err != nil {
		return dst[:start], err
	}
	size := len(dst) - start - 2
	if size < 0x80 {
		dst[start+1] = byte(size)
		return dst, nil
	}
	var buffer [9]byte
	return slices.Replace(dst, start+1, start+2, AppendLength(buffer[:0], size)...), nil
}

// EncodedLen returns the length of the whole element for dotted text.
func EncodedLen(dotted string) (int, error) {
	var buffer [128]byte
	der, err := AppendDER(buffer[:0], dotted)
	return len(der), err
}

// AppendContents is AppendDER without the tag and length.
func AppendContents(dst []byte, dotted string) ([]byte, error) {
	if contents, ok := appendCommon(dst, dotted, true); ok {
		return contents, nil
	}
	return appendAny(dst, dotted, true)
}

// appendCommon is the fast path for valid text whose arcs fit 64 bits: a whole OID such as "2.5.4" if absolute is set,
// and otherwise further arcs such as ".4.3". It leaves all else, and so every error message, to its caller.
// Without it, encoding a dotted OID takes 5 times as long.
func appendCommon(dst []byte, dotted string, absolute bool) ([]byte, bool) {
	i, rootTerm, maxArc := 0, uint64(0), uint64(math.MaxUint64)
	if absolute && dotted != "" {
		i, rootTerm = 1, 40*uint64(dotted[0]-'0') // X.690 8.19.4
		if rootTerm < 80 {
			maxArc = 39
		}
	}
	if i >= len(dotted) || len(dotted) > diag.MaxOIDBytes || dotted[i] != '.' || rootTerm > 80 {
		return nil, false
	}
	for i++; i < len(dotted); i++ {
		start := i
		arc := uint64(dotted[i]) - '0'
		if arc > 9 {
			return nil, false
		}
		for i++; i < len(dotted) && dotted[i] != '.'; i++ {
			digit := uint64(dotted[i]) - '0'
			if digit > 9 || arc == 0 {
				return nil, false
			}
			arc = arc*10 + digit
		}
		if i-start > oidrules.MaxUint64Digits || arc > maxArc {
			return nil, false
		}
		if arc += rootTerm; arc < 0x80 {
			dst = append(dst, byte(arc))
		} else {
			dst = oidrules.AppendBase128(dst, arc)
		}
		if i == len(dotted) {
			return dst, true
		}
		rootTerm, maxArc = 0, math.MaxUint64
	}
	return nil, false
}

func appendAny(dst []byte, dotted string, absolute bool) ([]byte, error) {
	if dotted == "" {
		return dst, diag.TextErrorf("empty", 0, 0, "the text is empty; an OID looks like 2.5.4.3")
	}
	encoder := oidrules.Encoder{IsRelative: !absolute}
	contents, err := encoder.AppendDotted(dst, dotted)
	if err == nil {
		err = encoder.Finish(0, len(dotted))
	}
	if err != nil {
		return dst, err
	}
	return contents, nil
}
