package paste

import (
	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/search"
)

// FindInBytes returns the values that isKnown accepts in bytes that are not whole BER as they stand:
// behind a header, before padding, or spelled as PEM, Base64 or hex. Notes say what was left out.
func FindInBytes(data []byte, isKnown func(value []byte) bool) (Reading, bool) {
	if _, rest, ok := search.CutElement(data); ok && len(rest) == 0 && data[0]&0x20 != 0 && data[1] > 0x80 {
		return Reading{}, false // A value that is damaged inside. Its parts are not the answer.
	}
	r := Reading{Form: FormSearch, ReadAs: "a value found in the bytes", Marked: true}
	from, whole, spelled := 0, false, false
	for _, f := range search.Bytes(data) {
		if len(r.Blocks) == maxBlocks {
			break
		}
		// Text that spells a value has marked it, as a header does not.
		if f.Spelling == "" && (len(f.Bytes) == len(data) || !isKnown(f.Bytes)) {
			continue
		}
		block := Block{Label: f.Label, Bytes: f.Bytes}
		if f.Damage != "" {
			block.Err = diag.Errorf("damaged", "this starts as BER, but %s", f.Damage)
		}
		r.Blocks, whole = append(r.Blocks, block), whole || block.Err == nil
		if spelled = f.Spelling != ""; spelled {
			r.ReadAs = f.Spelling + " found in the bytes"
		} else {
			r.noteLeft(data, from, f.Start, "before")
			from = f.End
		}
		if f.Left > 0 {
			r.note(diag.SeverityWarning, diag.BytesErrorf(CodeUnexplained, f.Start, f.End-f.Start,
				"left out %s before or after the value", diag.Count(f.Left, "byte")))
		}
	}
	if spelled {
		r.note(diag.SeverityNote, diag.Errorf("layer", "the bytes are text, which was decoded in turn"))
	} else {
		r.noteLeft(data, from, len(data), "after")
	}
	return r, whole || spelled
}

func (r *Reading) noteLeft(data []byte, start, end int, where string) {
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
