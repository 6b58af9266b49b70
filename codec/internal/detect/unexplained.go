package detect

import (
	"slices"
	"unicode/utf8"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/text/leftover"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/paste"
)

// reportUnexplained warns of the longest part of the text that r leaves out, unless r has such a warning already.
// Where other words are expected, as around PEM or in a log line, only encoded data counts.
func reportUnexplained(in *input, r *Reading) {
	isWarned := slices.ContainsFunc(r.Diagnostics, func(d diag.Diagnostic) bool { return d.Code == paste.CodeUnexplained })
	if r.spans == nil || isWarned {
		return
	}
	find, what := findWords, "this part of the input was not read"
	if r.Cover != evidence.Part || r.inProse {
		find, what = findEncodedData, "this looks like encoded data too, but was not read"
	}
	if left := leftover.Longest(in.text, r.spans, find); left.End > left.Start {
		r.report(diag.SeverityWarning, diag.TextErrorf(paste.CodeUnexplained, left.Start, left.End-left.Start,
			"%s: %q", what, diag.Excerpt(in.text[left.Start:left.End])))
	}
}

// coverOf returns Part if the spans leave out any word of the text, and otherwise Whole.
func coverOf(text string, spans []paste.Span) evidence.Cover {
	if spans == nil || leftover.Longest(text, spans, findWords) == (paste.Span{}) {
		return evidence.Whole
	}
	return evidence.Part
}

// findWords returns text from start without the white space around it, if it has more than one letter or digit.
func findWords(text string, start int) paste.Span {
	for i, letters := start, 0; i < len(text); i++ {
		if scan.Is(text[i], scan.Letter|scan.Digit) || text[i] >= utf8.RuneSelf {
			letters++
		}
		if letters > 1 {
			from, to := scan.Trim(text[start:])
			return paste.Span{Start: start + from, End: start + to}
		}
	}
	return paste.Span{}
}

// findEncodedData returns the first run from start that is too long for a word, and mixes letters and digits.
func findEncodedData(text string, start int) paste.Span {
	const minLength, minDigits = 44, 4 // A SHA-1 thumbprint in hex has 40 characters, and does not count.
	for start < len(text) {
		end, digits := start, 0
		for ; scan.At(text, end, scan.Letter|scan.Digit) || scan.Has(text, end, "+"); end++ {
			if scan.Is(text[end], scan.Digit) {
				digits++
			}
		}
		if end-start >= minLength && digits >= minDigits && digits < end-start {
			return paste.Span{Start: start, End: end}
		}
		start = end + 1
	}
	return paste.Span{}
}
