package detect

import (
	"slices"
	"unicode/utf8"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/paste"
)

// warnOfUnexplained marks what a reading leaves out. Where words are to be expected, only encoded data counts.
func warnOfUnexplained(in *input, r *Reading) {
	isWarned := slices.ContainsFunc(r.Diagnostics, func(d diag.Diagnostic) bool { return d.Code == paste.CodeUnexplained })
	if r.spans == nil || isWarned {
		return
	}
	find, what := findWords, "this part of the input was not read"
	if r.Cover != evidence.Part || r.inProse {
		find, what = findEncodedData, "this looks like encoded data too, but was not read"
	}
	if left := longestLeftOut(in.text, r.spans, find); left.End > left.Start {
		r.report(diag.SeverityWarning, diag.TextErrorf(paste.CodeUnexplained, left.Start, left.End-left.Start,
			"%s: %q", what, diag.Excerpt(in.text[left.Start:left.End])))
	}
}

// coverOf tells whether spans leave any word of the text out.
func coverOf(text string, spans []paste.Span) evidence.Cover {
	if spans == nil || longestLeftOut(text, spans, findWords) == (paste.Span{}) {
		return evidence.Whole
	}
	return evidence.Part
}

// longestLeftOut returns the longest span that find sees between the spans, or the zero Span.
func longestLeftOut(text string, spans []paste.Span, find func(text string, start int) paste.Span) paste.Span {
	var longest paste.Span
	start := 0
	for i := 0; i <= len(spans); i++ {
		next := paste.Span{Start: len(text), End: len(text)}
		if i < len(spans) {
			next = spans[i]
		}
		if found := find(text[:next.Start], start); found.End-found.Start > longest.End-longest.Start {
			longest = found
		}
		start = next.End
	}
	return longest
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
	const minLength, minDigits = 44, 4 // More than a SHA-1 thumbprint in hex.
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
