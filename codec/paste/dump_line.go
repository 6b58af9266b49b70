package paste

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"oidlab/codec/internal/text/scan"
)

const (
	usualRowBytes = 16
	maxRowBytes   = 256 // the most bytes that any tool puts beside a text column
)

// columnKind is what follows the bytes of a row. The text column is where a dump shows them again, as characters.
type columnKind int

const (
	noColumn        columnKind = iota // nothing, or a comment
	matchingColumn                    // a text column that matches the bytes
	differingColumn                   // a text column that does not
	notAColumn                        // anything else
)

// skipBars skips the bars with which certutil draws the nesting.
func skipBars(text string, i int) int {
	for scan.Has(text, i, "|") {
		i = scan.Skip(text, i+1, scan.Blank)
	}
	return i
}

// groupAt returns the bounds of the digits of the group at text[i].
func groupAt(text string, i int) (start, end int) {
	if scan.Has(text, i, "0x") {
		i += len("0x")
	}
	return i, scan.Skip(text, i, scan.Hex)
}

func endsGroup(text string, i int) bool {
	return i == len(text) || scan.Is(text[i], scan.Blank) || text[i] == ';' || midRowDash(text, i) > 0
}

// midRowDash returns the length of the dash that OpenSSL and others put in the middle of a row, or 0.
func midRowDash(text string, i int) int {
	for _, dash := range [...]string{"-", " - "} {
		if scan.Has(text, i, dash) && scan.At(text, i+len(dash), scan.Hex) {
			return len(dash)
		}
	}
	return 0
}

// readRow appends the bytes of a line to the current block, and returns what follows them and where.
func (d *dump) readRow(line dumpLine) (column columnKind, columnAt int) {
	text, start := d.text[:line.end], len(d.data)
	at, gap := skipBars(text, line.data), 0
	width, wasShort := 0, false // Only the last group may be shorter than the first.
	for at < len(text) {
		bytes := d.data[start:]
		if d.isTextOf(bytes, text[at:], gap) {
			return matchingColumn, at
		}
		// Past a wide gap, what fits a text column is one, even if an edit has made it disagree.
		fitsColumn := gap > 1 && d.hasText && len(text)-at <= len(bytes) && (gap > 2 || len(bytes) >= d.widest)
		from, end := groupAt(text, at)
		if width == 0 {
			width = end - from
		}
		if fitsColumn || wasShort || !endsGroup(text, end) || end-from > width || !d.appendGroup(text[from:end]) {
			break
		}
		wasShort = end-from < width
		at = scan.Skip(text, end, scan.Blank)
		gap = at - end
		if dash := midRowDash(text, end); dash > 0 && !d.isTextOf(d.data[start:], text[at:], gap) {
			at, gap = end+dash, 1
		}
	}
	return d.classifyRest(text[at:], gap, len(d.data)-start), at
}

// classifyRest classifies the rest of a line after count bytes and a gap, given that it does not match them.
func (d *dump) classifyRest(rest string, gap, count int) columnKind {
	switch {
	case rest == "", rest[0] == ';', gap > 0 && skipComment(rest, 0) > 0:
		return noColumn
	case (gap > 1 || count == usualRowBytes) && countShown(strings.Trim(rest, "|><")) <= count:
		return differingColumn
	}
	return notAColumn
}

// appendGroup appends the bytes of a group, and reports whether its digits fit the layout.
func (d *dump) appendGroup(digits string) bool {
	start := len(d.data)
	switch {
	case d.digits == 0 && len(digits)%2 == 0:
		d.data = scan.AppendHex(d.data, digits)
	case d.digits == len(digits):
		value, err := strconv.ParseUint(digits, d.base, 8*d.size)
		for i := d.size - 1; i >= 0 && err == nil; i-- {
			d.data = append(d.data, byte(value>>(8*i)))
		}
	}
	if len(d.data) == start {
		return false
	}
	if d.swapped {
		slices.Reverse(d.data[start:])
	}
	d.lastGroup = len(d.data) - start
	return true
}

// isTextOf reports whether rest, after a gap, is the text column for the bytes before it.
// A text column may look like hex, so it is recognized by matching them.
func (d *dump) isTextOf(bytes []byte, rest string, gap int) bool {
	if len(bytes) == 0 || len(bytes) > maxRowBytes || len(rest) > utf8.UTFMax*len(bytes)+len("| |") {
		return false
	}
	if gap <= 1 && len(bytes) < minCheckedBytes && !d.hasText {
		return false
	}
	// Where more groups could follow, every byte but a space must be shown.
	isInPlace := gap > 2 || len(bytes) >= max(d.widest, usualRowBytes)
	last := len(rest) - 1
	isFramed := last > 0 && (rest[0] == '|' && rest[last] == '|' || rest[0] == '>' && rest[last] == '<')
	return isFramed && columnMatches(rest[1:last], bytes, isInPlace) || columnMatches(rest, bytes, isInPlace)
}

// columnMatches reports whether column shows data as characters. Spaces are ignored, since copying often changes them.
func columnMatches(column string, data []byte, allowBlanks bool) bool {
	next := 0
	for _, r := range column {
		if r == ' ' || r == '\n' {
			continue
		}
		for next < len(data) && !isAlphanumeric(rune(data[next])) && !mayShow(data[next], r) {
			next++
		}
		if next == len(data) || !mayShow(data[next], r) {
			return false
		}
		next++
	}
	visible := 0
	for i, b := range data {
		if i >= next && isAlphanumeric(rune(b)) {
			return false
		}
		if b != ' ' && (!allowBlanks || !mayBeBlank(b)) {
			visible++
		}
	}
	return countShown(column) >= visible
}

// mayShow reports whether some tool shows b as r. All show letters and digits as they are.
// The rest may be a dot, or a character of some code page.
func mayShow(b byte, r rune) bool {
	switch {
	case r == rune(b):
		return true
	case isAlphanumeric(rune(b)), isAlphanumeric(r):
		return false
	}
	return r == '.' || b < ' ' || b > '~'
}

// mayBeBlank reports whether b may leave no mark. Format-Hex shows bytes as Latin-1, and zero as a space.
func mayBeBlank(b byte) bool {
	const noBreakSpace, softHyphen = 0xa0, 0xad
	return b == 0 || b > '~' && b <= noBreakSpace || b == softHyphen
}

func isAlphanumeric(r rune) bool {
	return r < utf8.RuneSelf && scan.Is(byte(r), scan.Letter|scan.Digit)
}

// countShown counts the characters of a text column other than spaces.
func countShown(column string) int {
	return utf8.RuneCountInString(column) - strings.Count(column, " ")
}
