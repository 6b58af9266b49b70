package paste

import (
	"slices"
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/scan"
)

// widestLine is the most bytes that any tool puts beside a text column.
const widestLine = 256

func (d *dump) readLine(line dumpLine) {
	text, start := d.text[:line.end], len(d.data)
	at, gap, width := line.data, 0, 0
	for at < len(text) {
		if c := text[at]; c == '|' && len(d.data) == start { // certutil draws the nesting with bars.
			at = scan.Skip(text, at+1, scan.Blank)
			continue
		}
		bytes := d.data[start:]
		// A text column may look like hex, so it is known by spelling the bytes before it.
		if len(bytes) > 0 && len(bytes) <= widestLine && (gap > 1 || len(bytes) >= 4 || d.hasText) && spells(text[at:], bytes) {
			d.hasText, at = true, len(text)
			break
		}
		from := at
		if scan.Has(text, at, "0x") {
			from += 2
		}
		end := scan.Skip(text, from, scan.Hex)
		joined := scan.Has(text, end, "-") && scan.At(text, end+1, scan.Hex) // OpenSSL's mark in mid-line
		// Past a wide gap, what fits a text column is one, even if an edit has made it disagree.
		isColumn := gap > 1 && d.hasText && len(text)-at <= len(bytes)
		if width == 0 {
			width = end - from
		}
		if isColumn || end < len(text) && !scan.At(text, end, scan.Blank) && !joined || end-from > width || !d.appendGroup(text[from:end]) {
			break
		}
		if at = scan.Skip(text, end, scan.Blank); joined {
			at++
		}
		gap = at - end
	}
	d.lastLine = len(d.data) - start
	switch rest := text[at:]; {
	case rest == "", rest[0] == ';', skipComment(rest, 0) > 0 && gap > 0:
	case gap > 1 && len([]rune(strings.Trim(strings.ReplaceAll(rest, " ", ""), "|><"))) <= d.lastLine:
		d.mismatches++
	default:
		d.err = diag.TextErrorf("bad-dump", at, max(scan.Skip(text, at, scan.Word)-at, 1), "this is not a group of hex digits, nor the text of the bytes before it")
	}
}

func (d *dump) appendGroup(digits string) bool {
	start := len(d.data)
	if d.digits == 0 {
		if len(digits)%2 != 0 {
			return false
		}
		d.data = scan.AppendHex(d.data, digits)
	} else if value, err := strconv.ParseUint(digits, d.base, 8*d.size); err == nil && len(digits) == d.digits {
		for i := d.size - 1; i >= 0; i-- {
			d.data = append(d.data, byte(value>>(8*i)))
		}
	}
	if d.swapped {
		slices.Reverse(d.data[start:])
	}
	if len(d.data) > start {
		d.lastSize = len(d.data) - start
	}
	return len(d.data) > start
}

// spells reports whether column is the text column for data. Spaces are ignored, since copying often changes them.
func spells(column string, data []byte) bool {
	if last := len(column) - 1; last > 0 && (column[0] == '|' && column[last] == '|' || column[0] == '>' && column[last] == '<') && spellsPlainly(column[1:last], data) {
		return true
	}
	return spellsPlainly(column, data)
}

func spellsPlainly(column string, data []byte) bool {
	for _, r := range column {
		if r == ' ' {
			continue
		}
		for len(data) > 0 && data[0] == ' ' {
			data = data[1:]
		}
		// Tools differ in what they show as a dot, or as a letter of some code page. All show letters and digits.
		if len(data) == 0 || r != rune(data[0]) && (scan.Is(data[0], scan.Letter|scan.Digit) || r < 0x80 && scan.Is(byte(r), scan.Letter|scan.Digit)) {
			return false
		}
		data = data[1:]
	}
	return strings.Trim(scan.String(data), " ") == ""
}
