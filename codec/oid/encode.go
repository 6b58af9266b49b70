package oid

import (
	"math"
	"math/bits"
	"strconv"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/radix"
	"oidlab/codec/internal/text/scan"
)

// AppendDER appends the whole element for dotted text to dst. It allocates
// only if dst lacks room. On an error it returns dst as it was.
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
	var room [9]byte
	length := AppendLength(room[:0], size)
	dst = append(dst, length[1:]...)
	copy(dst[start+1+len(length):], dst[start+2:])
	copy(dst[start+1:], length)
	return dst, nil
}

// EncodedLen returns the length of the whole element for dotted text.
func EncodedLen(dotted string) (int, error) {
	var room [128]byte
	der, err := AppendDER(room[:0], dotted)
	return len(der), err
}

// AppendContents is AppendDER without the tag and length.
func AppendContents(dst []byte, dotted string) ([]byte, error) {
	if contents, ok := appendCommon(dst, dotted); ok {
		return contents, nil
	}
	return appendAny(dst, dotted, true)
}

// appendCommon is the fast path: valid text whose arcs have at most 19 digits.
// It leaves all else, and so every error message, to appendAny.
func appendCommon(dst []byte, dotted string) ([]byte, bool) {
	if len(dotted) < 3 || len(dotted) > diag.MaxOIDBytes || dotted[1] != '.' || dotted[0]-'0' > 2 {
		return nil, false
	}
	merged := 40 * uint64(dotted[0]-'0')
	most := uint64(math.MaxUint64)
	if merged < 80 {
		most = 39
	}
	for i := 2; i < len(dotted); i++ {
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
		if i-start > 19 || arc > most {
			return nil, false
		}
		switch arc += merged; {
		case arc < 1<<7:
			dst = append(dst, byte(arc))
		case arc < 1<<14:
			dst = append(dst, byte(arc>>7)|0x80, byte(arc)&0x7f)
		case arc < 1<<21:
			dst = append(dst, byte(arc>>14)|0x80, byte(arc>>7)|0x80, byte(arc)&0x7f)
		default:
			dst = appendBase128(dst, arc)
		}
		if i == len(dotted) {
			return dst, true
		}
		merged, most = 0, math.MaxUint64
	}
	return nil, false
}

func appendAny(dst []byte, dotted string, absolute bool) ([]byte, error) {
	if dotted == "" {
		return dst, diag.TextErrorf("empty", 0, 0, "the text is empty; an OID looks like 2.5.4.3")
	}
	arcs := arcEncoder{start: len(dst), absolute: absolute}
	out := dst
	for start := 0; start <= len(dotted); {
		end := scan.Skip(dotted, start, scan.Digit)
		if end < len(dotted) && dotted[end] != '.' {
			return dst, diag.Stray(dotted, end, "a digit or a dot")
		}
		if start == end {
			return dst, errEmptyArc(arcs.count+1, min(start, len(dotted)-1))
		}
		var err error
		if out, err = arcs.append(out, dotted[start:end], start); err != nil {
			return dst, err
		}
		start = end + 1
	}
	if err := arcs.finish(0, len(dotted)); err != nil {
		return dst, err
	}
	return out, nil
}

// arcEncoder checks and encodes arcs one at a time, whichever notation they came in.
type arcEncoder struct {
	absolute bool
	start    int // where the contents begin in the output
	count    int
	root     uint32
}

// append adds an arc given as decimal digits, which stand at offset in the input.
func (e *arcEncoder) append(dst []byte, digits string, offset int) ([]byte, error) {
	e.count++
	if len(digits) > 1 && digits[0] == '0' {
		return nil, diag.TextErrorf("leading-zero", offset, len(digits),
			"arc %d is %s, but an arc must not have a leading zero", e.count, diag.Excerpt(digits))
	}
	var merged uint32
	switch {
	case e.absolute && e.count == 1:
		if len(digits) > 1 || digits[0] > '2' {
			return nil, diag.TextErrorf("root-range", offset, len(digits),
				"the first arc is %s, but it must be 0, 1 or 2", diag.Excerpt(digits))
		}
		e.root = uint32(digits[0] - '0')
		return dst, nil
	case e.absolute && e.count == 2:
		if e.root < 2 && (len(digits) > 2 || len(digits) == 2 && digits[0] > '3') {
			return nil, diag.TextErrorf("second-arc-range", offset, len(digits),
				"the second arc is %s, but under root %d it must be 0 to 39", diag.Excerpt(digits), e.root)
		}
		merged = 40 * e.root // X.690 8.19.4
	}

	before := len(dst)
	switch {
	case len(digits) <= 19:
		arc, _ := strconv.ParseUint(digits, 10, 64) // 19 digits always fit.
		dst = appendBase128(dst, arc+uint64(merged))
	case len(digits) <= radix.MaxDecimalDigits:
		dst = radix.AppendDigits(dst, digits, 7, merged)
		for i := before; i < len(dst)-1; i++ {
			dst[i] |= 0x80
		}
	}
	if len(digits) > radix.MaxDecimalDigits || len(dst)-before > diag.MaxArcBytes {
		return nil, diag.TextErrorf(diag.CodeLimit, offset, len(digits), "arc %d is over the limit of 4,096 encoded bytes", e.count)
	}
	if len(dst)-e.start > diag.MaxOIDBytes {
		return nil, diag.TextErrorf(diag.CodeLimit, offset, len(digits), overOIDLimit)
	}
	return dst, nil
}

func (e *arcEncoder) finish(offset, length int) error {
	if e.absolute && e.count < 2 {
		return diag.TextErrorf("too-few-arcs", offset, length,
			"there is only one arc, but an OID needs at least two, which share its first byte")
	}
	return nil
}

const overOIDLimit = "the OID is over the limit of 64 KiB encoded"

func errEmptyArc(number, dot int) error {
	return diag.TextErrorf("empty-arc", dot, 1, "arc %d is empty; a dot must stand between two arcs", number)
}

func appendBase128(dst []byte, value uint64) []byte {
	for shift := (bits.Len64(value) - 1) / 7 * 7; shift > 0; shift -= 7 {
		dst = append(dst, byte(value>>shift)|0x80)
	}
	return append(dst, byte(value)&0x7f)
}
