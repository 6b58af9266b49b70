package paste

import (
	"slices"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/search"
	"oidlab/codec/internal/text/scan"
)

// CodeUnexplained is the code of a warning about a part of the input that a reading leaves out.
const CodeUnexplained = "unexplained"

// minSearchLength is the length of the shortest text that can hold a recognizable value and a wrapper.
const minSearchLength = 16

// mergeSearch searches text for BER, and merges the matches with the result of the readers.
// The matches replace an error, fill in for no readings, or become one more reading, before or after the others.
func mergeSearch(text string, readings []Reading, err error) ([]Reading, error) {
	if len(text) < minSearchLength || err != nil && diag.From(err).Code == diag.CodeLimit {
		return readings, err
	}
	if readings == nil {
		if matches := search.Text(text); matches != nil && !explainsBetter(err, matches) {
			return []Reading{searchReading(text, matches)}, nil
		}
		return nil, err
	}
	best := &readings[0]
	switch {
	case best.Form == "pem" || best.Form == "ldif":
		best.complete(text)
		return readings, nil
	case best.Spans == nil && best.Notes == nil && (best.Marked && best.Form != "base64" || allWhole(best.Blocks)):
		return readings, nil
	}
	matches := search.Text(text)
	switch {
	case matches == nil, !hasWhole(matches) && (best.Spans == nil || best.Marked && len(best.Blocks) == 1):
		return readings, nil
	case strings.HasPrefix(best.Form, "dump") && best.Marked: // A dump's offsets confirm its bytes.
		if matches[0].Strong && strings.HasSuffix(matches[0].Encoding, "Base64") {
			readings = append(readings, searchReading(text, matches))
		}
		return readings, nil
	case !containsAll(best.Blocks, matches), best.Form == "base64" && followsWord(text, matches[0]):
		// The reader missed or misread a value, so the search comes first.
	case best.Spans == nil || allWhole(best.Blocks):
		return readings, nil
	case len(best.Blocks) == 1:
		return append(readings, searchReading(text, matches)), nil
	}
	return append([]Reading{searchReading(text, matches)}, readings...), nil
}

// explainsBetter reports whether a reader's error says more exactly what is wrong than the matches do.
func explainsBetter(err error, matches []search.Match) bool {
	if err == nil {
		return false
	}
	cause, first := diag.From(err), matches[0]
	if cause.Code == "bad-dump" {
		return !hasWhole(matches) || first.Left > 0
	}
	const maxSeparator = 8
	isInside := cause.Offset >= first.Start && cause.Offset <= first.End+maxSeparator
	return !hasWhole(matches) && isInside && cause.Code != "not-a-byte"
}

// followsWord reports whether a match follows a word on the first line, which the Base64 reader took for data.
func followsWord(text string, m search.Match) bool {
	start := scan.Skip(text, 0, scan.Space)
	return m.Start > start && m.Start < lineEnd(text, start) && scan.At(text, m.Start-1, scan.Blank)
}

func hasWhole(matches []search.Match) bool {
	return slices.ContainsFunc(matches, func(m search.Match) bool { return m.Damage == "" })
}

// allWhole reports whether every block is undamaged, complete BER.
func allWhole(blocks []Block) bool {
	return !slices.ContainsFunc(blocks, func(b Block) bool { return b.Err != nil || !search.IsWhole(b.Bytes) })
}

// containsAll reports whether the blocks have, in order, the bytes that the search decoded.
func containsAll(blocks []Block, matches []search.Match) bool {
	at := 0
	for i, m := range matches {
		if i > 0 && m.Start == matches[i-1].Start {
			continue
		}
		for ; len(blocks) > 0; blocks, at = blocks[1:], 0 {
			at = scan.Find(scan.String(blocks[0].Bytes), at, scan.String(m.Run))
			if at < len(blocks[0].Bytes) && blocks[0].Err == nil {
				break
			}
		}
		at += len(m.Run)
	}
	return len(blocks) > 0
}

func searchReading(text string, matches []search.Match) Reading {
	r := Reading{Form: FormSearch, ReadAs: matches[0].Encoding + " found in the text"}
	for _, m := range matches {
		// A signature or an extension in a long report is a detail of it, and not what it is about.
		const minReportSize = 400
		r.Marked = r.Marked || m.Strong || len(text)-(m.End-m.Start) < minReportSize
		if m.Encoding != matches[0].Encoding {
			r.ReadAs = "bytes found in the text"
		}
		r.addMatch(m)
	}
	return r
}

func (r *Reading) addMatch(m search.Match) {
	block, span := Block{Label: m.Label, Bytes: m.Bytes}, Span{m.Start, m.End}
	if m.Damage != "" {
		block.Err = diag.TextErrorf("damaged", m.Start, m.End-m.Start,
			"this %s starts as BER, but %s", m.Encoding, m.Damage)
	}
	r.Blocks = append(r.Blocks, block)
	if len(r.Spans) == 0 || r.Spans[len(r.Spans)-1] != span {
		r.Spans = append(r.Spans, span)
	}
	if m.Left > 0 {
		r.note(diag.SeverityWarning, diag.TextErrorf(CodeUnexplained, m.Start, m.End-m.Start,
			"left out %s of this %s, before or after the value", diag.Count(m.Left, "byte"), m.Encoding))
	} else if m.Padding > 0 {
		r.note(diag.SeverityNote, diag.TextErrorf("padding", m.Start, m.End-m.Start,
			"left out %s of padding", diag.Count(m.Padding, "byte")))
	}
}

// complete improves a reading of PEM or LDIF, which has a span for each block. It repairs the blocks
// whose lines have other text between them, and adds the Base64 values outside the blocks.
// Those come last, so that a block keeps its number.
func (r *Reading) complete(text string) {
	var others Reading
	var spans []Span
	from := 0
	for i := 0; i <= len(r.Spans); i++ {
		span := Span{len(text), len(text)}
		if i < len(r.Spans) {
			span = r.Spans[i]
			r.Blocks[i].repair(text[span.Start:span.End])
		}
		known := len(others.Spans)
		for _, m := range search.Text(text[from:span.Start]) {
			// The report that tools print before PEM shows parts of it again, in hex.
			if m.Strong && strings.HasSuffix(m.Encoding, "Base64") {
				m.Start, m.End = m.Start+from, m.End+from
				others.addMatch(m)
			}
		}
		spans, from = append(append(spans, others.Spans[known:]...), span), span.End
	}
	if others.Blocks != nil {
		r.ReadAs += ", and Base64 found in the text"
		r.Blocks, r.Notes, r.Spans = append(r.Blocks, others.Blocks...), others.Notes, spans[:len(spans)-1]
	}
}

// repair replaces a block whose Base64 was misread, if its text encodes exactly one whole value.
func (b *Block) repair(text string) {
	if b.Err == nil && search.IsWhole(b.Bytes) {
		return
	}
	if b.Err != nil && diag.From(b.Err).Code != "stray-character" && diag.From(b.Err).Code != "bad-base64" {
		return
	}
	matches := search.Text(text)
	if len(matches) == 1 && matches[0].Damage == "" && len(matches[0].Run) == len(matches[0].Bytes) &&
		(b.Err != nil || !containsAll([]Block{*b}, matches)) {
		b.Bytes, b.Err = matches[0].Bytes, nil
	}
}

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
