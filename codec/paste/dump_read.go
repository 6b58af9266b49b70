package paste

import (
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// dump is one attempt to read a text in one layout.
type dump struct {
	text  string
	first dumpStart
	layout
	radix int // of the offsets

	blocks []Block
	notes  []diag.Diagnostic
	spans  []Span
	err    error

	lines         int
	total         int  // bytes in the finished blocks
	widest        int  // bytes in the longest row
	mismatches    int  // text columns that disagree with their bytes, and the like
	hasText       bool // Some row has a text column that matches its bytes.
	hasOtherLines bool // Some line is not part of the dump.
	abbreviated   bool // A * line stands for repeated rows.

	// These describe the current block.
	data      []byte
	origin    string // its first offset
	lastRow   int    // bytes in the latest row
	lastGroup int    // bytes in its last group
	prefix    int    // the length of its log prefix
	repeats   bool   // a * line awaits the offset that says how often the last row repeats
}

func (d *dump) read() {
	start := scan.Skip(d.text, 0, scan.Space)
	for start < len(d.text) && d.err == nil && len(d.blocks) <= maxBlocks {
		at := trimmedLine(d.text, start)
		if line, ok := d.findLine(at); ok {
			at.End = d.readLine(line)
			d.prefix = line.start - at.Start
			d.addSpan(at)
		} else {
			d.readOtherLine(at)
		}
		start = nextLine(d.text, at.End)
	}
	if d.repeats && d.err == nil {
		d.err = diag.TextErrorf("bad-dump", len(d.text), 0,
			"the dump ends after a * line, so the number of repeats is unknown")
	}
	d.finishBlock()
	if d.blocks == nil && d.err == nil {
		d.err = diag.Errorf("empty", "the dump has no bytes")
	}
}

// findLine finds the part of a line that has the shape of the dump's first.
func (d *dump) findLine(at Span) (line dumpLine, found bool) {
	switch {
	case at.End == d.first.end:
		return d.first.dumpLine, true
	case d.first.offset == "":
		return d.findLineWithoutOffset(at)
	case at.End < d.first.start:
		return line, false
	case !d.first.hasLogPrefix:
		line, found = cutOffset(d.text, at)
	default:
		line, found = findOffset(d.text, at)
		if !found { // The closing offset has no row by which to recognize it.
			line, found = cutOffset(d.text, d.pastPrefix(at))
			found = found && line.data == line.end && len(line.offset) == len(d.first.offset)
		}
	}
	return line, found && line.colon == d.first.colon && len(line.offset) >= len(d.first.offset)
}

func (d *dump) findLineWithoutOffset(at Span) (line dumpLine, found bool) {
	for _, part := range [...]Span{d.pastPrefix(at), at} {
		if line, found = findBytesByColumn(d.text, part, 1); found {
			return line, true
		}
	}
	// Its text is blank, cut off or at odds with the bytes.
	at = d.pastPrefix(at)
	line = dumpLine{start: at.Start, data: at.Start, end: at.End}
	return line, line.groupDigits(d.text) == d.first.groupDigits(d.text) && line.isRow(d.text)
}

// pastPrefix returns the rest of a line after a log prefix as long as the last, or all of it if it has none.
func (d *dump) pastPrefix(at Span) Span {
	start := at.Start + d.prefix
	if d.prefix == 0 || start >= at.End || scan.At(d.text, start-1, scan.Word) {
		return at
	}
	return Span{scan.Skip(d.text, start, scan.Blank), at.End}
}

// readLine reads an offset and a row. It returns the line's end, which moves if the text column has a line break.
func (d *dump) readLine(line dumpLine) int {
	d.lines++
	if line.offset != "" {
		d.applyOffset(line)
	}
	if d.err != nil || line.data == line.end {
		return line.end
	}
	start := len(d.data)
	column, columnAt := d.readRow(line)
	bytes := d.data[start:]
	d.lastRow, d.widest = len(bytes), max(d.widest, len(bytes))
	if end := d.brokenColumnEnd(bytes, columnAt, line.end); end > line.end {
		column, line.end = matchingColumn, end
	}
	switch column {
	case noColumn:
	case matchingColumn:
		d.hasText = true
	case differingColumn:
		d.mismatches++
		d.warn("text-column", Span{columnAt, line.end},
			"this text does not match the bytes before it: one of them was changed, and the bytes were taken")
	case notAColumn:
		length := max(scan.Skip(d.text, columnAt, scan.Word)-columnAt, 1)
		d.err = diag.TextErrorf("bad-dump", columnAt, length,
			"this is not a group of hex digits, nor the text of the bytes before it")
	}
	return line.end
}

// brokenColumnEnd returns where a text column ends that goes on past the end of its line, or else end.
// Windows PowerShell shows the byte 0x85 as the control that Clean takes for a line break.
func (d *dump) brokenColumnEnd(bytes []byte, start, end int) int {
	breaks := strings.Count(scan.String(bytes), "\x85")
	if breaks == 0 || len(bytes) > usualRowBytes {
		return end
	}
	later := lineEnd(d.text, end)
	for ; breaks > 0 && later < len(d.text); breaks-- {
		later = lineEnd(d.text, later+1)
	}
	column := strings.TrimRight(d.text[start:later], " \r\n")
	if !columnMatches(column, bytes, true) {
		return end
	}
	return start + len(column)
}

// readOtherLine reads a line that has no bytes.
func (d *dump) readOtherLine(at Span) {
	rest := d.pastPrefix(at)
	line := d.text[rest.Start:rest.End]
	switch {
	case line == "*" && d.lines > 0:
		d.repeats, d.abbreviated = true, true
		d.addSpan(at)
	case isDecoration(line):
		d.addSpan(at)
	default:
		d.hasOtherLines = true
		// Above the dump, a heading is expected, but a row that has lost its offset is not.
		if row := (dumpLine{end: len(line)}); d.lines > 0 || row.groupDigits(line) == 2 {
			d.warn("ignored-line", at, "this line is not part of the dump and was left out")
		}
		if d.first.offset == "" { // Nothing says that the bytes after it go on from those before.
			d.finishBlock()
		}
	}
}

// addSpan adds a line to the spans.
func (d *dump) addSpan(at Span) {
	last := len(d.spans) - 1
	if last >= 0 && scan.Skip(d.text, d.spans[last].End, scan.Space) >= at.Start {
		d.spans[last].End = at.End
	} else {
		d.spans = append(d.spans, at)
	}
}

// warn adds a note. Lines that were left out cannot crowd out a wrong text column.
func (d *dump) warn(code string, at Span, message string) {
	if len(d.notes) < maxNotes || code == "text-column" && d.mismatches <= maxNotes {
		note := diag.From(diag.TextErrorf(code, at.Start, at.End-at.Start, "%s", message))
		note.Severity = diag.SeverityWarning
		d.notes = append(d.notes, note)
	}
}

func (d *dump) finishBlock() {
	if len(d.data) > 0 {
		d.blocks = append(d.blocks, Block{Bytes: d.data})
		d.total += len(d.data)
	}
	d.data = nil
}

// applyOffset checks a line's offset against the data so far, which it extends after a * line and trims at the last.
func (d *dump) applyOffset(line dumpLine) {
	if d.data == nil || line.isAtZero() {
		d.finishBlock()
		d.origin = line.offset
		return
	}
	const offsetBits = 62
	origin, originErr := strconv.ParseUint(d.origin, d.radix, offsetBits)
	offset, err := strconv.ParseUint(line.offset, d.radix, offsetBits)
	size := int(offset) - int(origin)
	switch {
	case err != nil || originErr != nil || !d.allowsGap(size-len(d.data), line.data == line.end):
		d.err = diag.TextErrorf("bad-dump", line.start, len(line.offset),
			"this offset does not follow from the %s before it: a line is missing, repeated or damaged",
			diag.Count(len(d.data), "byte"))
	case size > diag.MaxInput-d.total:
		d.err = diag.TextErrorf(diag.CodeLimit, line.start, len(line.offset),
			"the dump stands for more than the limit of 128 MiB")
	default:
		for len(d.data) < size {
			d.data = append(d.data, d.data[len(d.data)-d.lastRow:]...)
		}
		d.data, d.repeats = d.data[:size], false
	}
}

// allowsGap reports whether an offset may be gap bytes past the data so far.
func (d *dump) allowsGap(gap int, isClosing bool) bool {
	switch {
	case !d.repeats: // The closing offset tells how much of the last word is padding.
		return gap == 0 || isClosing && gap < 0 && -gap < d.lastGroup
	case gap <= 0 || d.lastRow == 0:
		return false
	case gap%d.lastRow != 0 && isClosing: // Some versions of hexdump abbreviate a short last line too.
		d.mismatches++
		return true
	}
	return gap%d.lastRow == 0
}
