package oidrules

import (
	"math/bits"
	"strconv"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/radix"
	"oidlab/codec/internal/text/scan"
)

// MaxUint64Digits is how many decimal digits always fit a uint64.
const MaxUint64Digits = 19

// OverLimit is the message of the error for more than diag.MaxOIDBytes of contents octets.
const OverLimit = "the OID is over the limit of 64 KiB encoded"

// Encoder checks and encodes the arcs of one value in order, whichever notation they came in.
type Encoder struct {
	IsRelative bool
	// Count is the number of arcs so far.
	Count int

	root uint32
	size int // of the contents octets so far
}

// AppendDotted appends the contents octets of arcs that are joined by dots. An error points into dotted.
func (e *Encoder) AppendDotted(dst []byte, dotted string) (_ []byte, err error) {
	for start := 0; start <= len(dotted); {
		end := scan.Skip(dotted, start, scan.Digit)
		if end < len(dotted) && dotted[end] != '.' {
			return nil, diag.Stray(dotted, end, "a digit or a dot")
		}
		if start == end {
			return nil, errEmptyArc(e.Count+1, min(start, len(dotted)-1))
		}
		if dst, err = e.AppendArc(dst, dotted[start:end], start); err != nil {
			return nil, err
		}
		start = end + 1
	}
	return dst, nil
}

// AppendArc appends the contents octets of an arc in decimal digits, which stand at offset in the input.
func (e *Encoder) AppendArc(dst []byte, digits string, offset int) ([]byte, error) {
	e.Count++
	if len(digits) > 1 && digits[0] == '0' {
		return nil, diag.TextErrorf("leading-zero", offset, len(digits),
			"arc %d is %s, but an arc must not have a leading zero", e.Count, diag.Excerpt(digits))
	}
	var rootTerm uint32 // The first subidentifier is 40 × the root arc + the second arc (X.690 8.19.4).
	switch {
	case e.IsRelative:
	case e.Count == 1:
		if len(digits) > 1 || digits[0] > '2' {
			return nil, diag.TextErrorf("root-range", offset, len(digits),
				"the first arc is %s, but it must be 0, 1 or 2", diag.Excerpt(digits))
		}
		e.root = uint32(digits[0] - '0')
		return dst, nil
	case e.Count == 2:
		if e.root < 2 && (len(digits) > 2 || len(digits) == 2 && digits[0] > '3') {
			return nil, diag.TextErrorf("second-arc-range", offset, len(digits),
				"the second arc is %s, but under root %d it must be 0 to 39", diag.Excerpt(digits), e.root)
		}
		rootTerm = 40 * e.root
	}

	before := len(dst)
	switch {
	case len(digits) <= MaxUint64Digits:
		arc, _ := strconv.ParseUint(digits, 10, 64)
		dst = AppendBase128(dst, arc+uint64(rootTerm))
	case len(digits) <= radix.MaxDecimalDigits:
		dst = radix.AppendDigits(dst, digits, 7, rootTerm)
		for i := before; i < len(dst)-1; i++ {
			dst[i] |= 0x80
		}
	}
	if len(digits) > radix.MaxDecimalDigits || len(dst)-before > diag.MaxArcBytes {
		return nil, diag.TextErrorf(diag.CodeLimit, offset, len(digits), "arc %d is over the limit of 4,096 encoded bytes", e.Count)
	}
	if e.size += len(dst) - before; e.size > diag.MaxOIDBytes {
		return nil, diag.TextErrorf(diag.CodeLimit, offset, len(digits), OverLimit)
	}
	return dst, nil
}

// Finish reports an OID that has too few arcs to be encoded, at the given place in the input.
func (e *Encoder) Finish(offset, length int) error {
	if !e.IsRelative && e.Count < 2 {
		return diag.TextErrorf("too-few-arcs", offset, length,
			"there is only one arc, but an OID needs at least two, which share its first byte")
	}
	return nil
}

func errEmptyArc(number, dot int) error {
	return diag.TextErrorf("empty-arc", dot, 1, "arc %d is empty; a dot must stand between two arcs", number)
}

// AppendBase128 appends one subidentifier (X.690 8.19.2).
func AppendBase128(dst []byte, value uint64) []byte {
	for shift := (bits.Len64(value) - 1) / 7 * 7; shift > 0; shift -= 7 {
		dst = append(dst, byte(value>>shift)|0x80)
	}
	return append(dst, byte(value)&0x7f)
}
