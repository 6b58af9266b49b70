package paste

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/search"
	"oidlab/codec/internal/text/scan"
)

// CodeUnexplained is the code of a finding about a part of the input that a reading leaves out.
const CodeUnexplained = "unexplained"

// shortestSearched is the fewest characters that spell a value with real structure and wrap it.
const shortestSearched = 16

// withSearch weighs what the readers of whole texts made of a text against what the search finds in it.
func withSearch(text string, readings []Reading, err error) ([]Reading, error) {
	if len(text) < shortestSearched || err != nil && diag.From(err).Code == diag.CodeLimit {
		return readings, err
	}
	if readings == nil {
		if finds := search.Text(text); finds != nil && !explainsBetter(err, finds) {
			return []Reading{searchReading(text, finds)}, nil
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
	finds := search.Text(text)
	switch {
	case finds == nil, !hasWhole(finds) && (best.Spans == nil || best.Marked && len(best.Blocks) == 1):
		return readings, nil
	case strings.HasPrefix(best.Form, "dump") && best.Marked: // Its offsets vouch for its bytes.
		if finds[0].Strong && strings.HasSuffix(finds[0].Spelling, "Base64") {
			readings = append(readings, searchReading(text, finds))
		}
		return readings, nil
	case !holdsAll(best.Blocks, finds), best.Form == "base64" && followsWord(text, finds[0]):
	case best.Spans == nil || allWhole(best.Blocks):
		return readings, nil
	case len(best.Blocks) == 1:
		return append(readings, searchReading(text, finds)), nil
	}
	return append([]Reading{searchReading(text, finds)}, readings...), nil
}

// explainsBetter reports whether a reader's error says more exactly what is wrong than the finds do.
func explainsBetter(err error, finds []search.Find) bool {
	if err == nil {
		return false
	}
	fault, first := diag.From(err), finds[0]
	if fault.Code == "bad-dump" {
		return !hasWhole(finds) || first.Left > 0
	}
	const separator = 8
	isInside := fault.Offset >= first.Start && fault.Offset <= first.End+separator
	return !hasWhole(finds) && isInside && fault.Code != "not-a-byte"
}

// followsWord reports whether a find has something before it on the first line, which is then no part of its Base64.
func followsWord(text string, f search.Find) bool {
	start := scan.Skip(text, 0, scan.Space)
	return f.Start > start && f.Start < lineEnd(text, start) && scan.At(text, f.Start-1, scan.Blank)
}

func hasWhole(finds []search.Find) bool {
	for i := range finds {
		if finds[i].Damage == "" {
			return true
		}
	}
	return false
}

func allWhole(blocks []Block) bool {
	for _, block := range blocks {
		if block.Err != nil || !search.IsWhole(block.Bytes) {
			return false
		}
	}
	return true
}

// holdsAll reports whether the blocks have, in order, the bytes that the search decoded.
func holdsAll(blocks []Block, finds []search.Find) bool {
	at := 0
	for i, f := range finds {
		if i > 0 && f.Start == finds[i-1].Start {
			continue
		}
		for ; len(blocks) > 0; blocks, at = blocks[1:], 0 {
			at = scan.Find(scan.String(blocks[0].Bytes), at, scan.String(f.Run))
			if at < len(blocks[0].Bytes) && blocks[0].Err == nil {
				break
			}
		}
		at += len(f.Run)
	}
	return len(blocks) > 0
}

func searchReading(text string, finds []search.Find) Reading {
	r := Reading{Form: FormSearch, ReadAs: finds[0].Spelling + " found in the text"}
	for _, f := range finds {
		// A signature or an extension in a long report is a detail of it, and not what it is about.
		const report = 400
		r.Marked = r.Marked || f.Strong || len(text)-(f.End-f.Start) < report
		if f.Spelling != finds[0].Spelling {
			r.ReadAs = "bytes found in the text"
		}
		r.addFind(f)
	}
	return r
}

func (r *Reading) addFind(f search.Find) {
	block, span := Block{Label: f.Label, Bytes: f.Bytes}, Span{f.Start, f.End}
	if f.Damage != "" {
		block.Err = diag.TextErrorf("damaged", f.Start, f.End-f.Start,
			"this %s starts as BER, but %s", f.Spelling, f.Damage)
	}
	r.Blocks = append(r.Blocks, block)
	if len(r.Spans) == 0 || r.Spans[len(r.Spans)-1] != span {
		r.Spans = append(r.Spans, span)
	}
	if f.Left > 0 {
		r.note(diag.SeverityWarning, diag.TextErrorf(CodeUnexplained, f.Start, f.End-f.Start,
			"left out %s of this %s, before or after the value", diag.Count(f.Left, "byte"), f.Spelling))
	} else if f.Padding > 0 {
		r.note(diag.SeverityNote, diag.TextErrorf("padding", f.Start, f.End-f.Start,
			"left out %s of padding", diag.Count(f.Padding, "byte")))
	}
}

func (r *Reading) note(severity diag.Severity, finding error) {
	const mostNotes = 10
	if len(r.Notes) < mostNotes {
		note := diag.From(finding)
		note.Severity = severity
		r.Notes = append(r.Notes, note)
	}
}

// complete improves a reading that has a span for each block. It mends the blocks whose lines have
// something between them, and adds the values that stand elsewhere. Those come last, so that a block keeps its number.
func (r *Reading) complete(text string) {
	var others Reading
	var spans []Span
	from := 0
	for i := 0; i <= len(r.Spans); i++ {
		span := Span{len(text), len(text)}
		if i < len(r.Spans) {
			span = r.Spans[i]
			r.Blocks[i].mend(text[span.Start:span.End])
		}
		known := len(others.Spans)
		for _, f := range search.Text(text[from:span.Start]) {
			// The report that tools print before PEM shows parts of it again, in hex.
			if f.Strong && strings.HasSuffix(f.Spelling, "Base64") {
				f.Start, f.End = f.Start+from, f.End+from
				others.addFind(f)
			}
		}
		spans, from = append(append(spans, others.Spans[known:]...), span), span.End
	}
	if others.Blocks != nil {
		r.ReadAs += ", and Base64 found in the text"
		r.Blocks, r.Notes, r.Spans = append(r.Blocks, others.Blocks...), others.Notes, spans[:len(spans)-1]
	}
}

// mend replaces a block whose Base64 was misread, if its text spells exactly one whole value.
func (b *Block) mend(text string) {
	if b.Err == nil && search.IsWhole(b.Bytes) {
		return
	}
	if b.Err != nil && diag.From(b.Err).Code != "stray-character" && diag.From(b.Err).Code != "bad-base64" {
		return
	}
	finds := search.Text(text)
	if len(finds) == 1 && finds[0].Damage == "" && len(finds[0].Run) == len(finds[0].Bytes) &&
		(b.Err != nil || !holdsAll([]Block{*b}, finds)) {
		b.Bytes, b.Err = finds[0].Bytes, nil
	}
}
