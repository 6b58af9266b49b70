package paste

import (
	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/search"
)

// The constructed bit of a BER identifier octet, and the length octet after which the long forms start.
const constructed, indefiniteLength = 0x20, 0x80

// FindInBytes returns the values that isKnown accepts in bytes that are not whole BER as they stand:
// behind a header, before padding, or encoded as PEM, Base64 or hex. Notes say what was left out.
//
// Deprecated: This is internal to oidlab. Use [oidlab/codec.ConvertFile].
func FindInBytes(data []byte, isKnown func(value []byte) bool) (Reading, bool) {
	if _, rest, ok := search.CutElement(data); ok && len(rest) == 0 && data[0]&constructed != 0 && data[1] > indefiniteLength {
		return Reading{}, false // This is one large value that is damaged inside, not a wrapper.
	}
	r := Reading{Form: FormSearch, ReadAs: "a value found in the bytes", Marked: true}
	from, whole, isEncoded := 0, false, false
	for _, m := range search.Bytes(data) {
		if len(r.Blocks) == maxBlocks {
			break
		}
		// A binary match may be chance, so it must be of a known type. One in encoded text need not be.
		if m.Encoding == "" && (len(m.Bytes) == len(data) || !isKnown(m.Bytes)) {
			continue
		}
		block := Block{Label: m.Label, Bytes: m.Bytes}
		if m.Damage != "" {
			block.Err = diag.Errorf("damaged", "this starts as BER, but %s", m.Damage)
		}
		r.Blocks, whole = append(r.Blocks, block), whole || block.Err == nil
		if isEncoded = m.Encoding != ""; isEncoded {
			r.ReadAs = m.Encoding + " found in the bytes"
		} else {
			r.noteLeftOut(data, from, m.Start, "before")
			from = m.End
		}
		if m.Left > 0 {
			r.note(diag.SeverityWarning, diag.BytesErrorf(CodeUnexplained, m.Start, m.End-m.Start,
				"left out %s before or after the value", diag.Count(m.Left, "byte")))
		}
	}
	if isEncoded {
		r.note(diag.SeverityNote, diag.Errorf("layer", "the bytes are text, which was decoded in turn"))
	} else {
		r.noteLeftOut(data, from, len(data), "after")
	}
	return r, whole || isEncoded
}

// noteLeftOut notes that data[start:end] was left out. where is "before" or "after" the value.
func (r *Reading) noteLeftOut(data []byte, start, end int, where string) {
	switch count := diag.Count(end-start, "byte"); {
	case start == end:
	case end-start == search.LengthPrefix && search.HasLengthPrefix(data[start:]):
		r.note(diag.SeverityNote, diag.BytesErrorf("length-prefix", start, end-start,
			"left out the %s before the value that give its length, as Kerberos sends them over TCP", count))
	case search.IsPadding(data[start:end]):
		r.note(diag.SeverityNote, diag.BytesErrorf("padding", start, end-start,
			"left out %s of padding %s the value", count, where))
	default:
		r.note(diag.SeverityWarning, diag.BytesErrorf(CodeUnexplained, start, end-start,
			"left out %s %s the value", count, where))
	}
}
