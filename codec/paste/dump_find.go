package paste

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

// These bound the search for a dump, which every input goes through.
const (
	maxLinesBefore = 100
	maxLogPrefix   = 256
	maxLogLine     = 1024
)

const (
	usualOffsetDigits = 4 // a shorter offset needs a colon
	maxOffsetDigits   = 16
	odOffsetDigits    = 7
	minCheckedBytes   = 4 // fewer could match a text column by chance
)

// dumpLine is the part of a line that belongs to a dump.
type dumpLine struct {
	offset string // empty in a dump without offsets
	// start is past any log prefix, data is past the offset, and end is before trailing space.
	start, data, end int
	// colon reports that a colon or the like sets the offset off.
	colon bool
}

// trimmedLine returns the bounds of the line that starts at start, without the space around it.
func trimmedLine(text string, start int) Span {
	from, to := scan.Trim(text[start:lineEnd(text, start)])
	return Span{start + from, start + to}
}

func nextLine(text string, i int) int { return scan.Skip(text, lineEnd(text, i), scan.Space) }

// cutOffset reads the offset that a line starts with.
func cutOffset(text string, at Span) (line dumpLine, ok bool) {
	text = text[:at.End]
	start := at.Start
	if scan.Has(text, start, "0x") {
		start += len("0x")
	} else if scan.Has(text, start, "[") { // Samba
		start++
	}
	end := scan.Skip(text, start, scan.Hex)
	line = dumpLine{offset: text[start:end], start: at.Start, end: at.End}
	if line.offset == "" || len(line.offset) > maxOffsetDigits {
		return line, false
	}
	for _, mark := range [...]string{":", " - ", "]", "h:", " :"} {
		if scan.Has(text, end, mark) {
			end, line.colon = end+len(strings.TrimRight(mark, " ")), true
			break
		}
	}
	line.data = scan.Skip(text, end, scan.Blank)
	if len(line.offset) < usualOffsetDigits {
		return line, line.colon && line.data > end && line.groupDigits(text) > 0
	}
	return line, line.data > end || end == len(text)
}

// groupDigits returns the size of the line's first group, or 0 if it starts with something else.
func (l *dumpLine) groupDigits(text string) int {
	text = text[:l.end]
	start, end := groupAt(text, skipBars(text, l.data))
	if end-start < 2 || !endsGroup(text, end) {
		return 0
	}
	return end - start
}

// isRow reports whether the line has only groups of hex, and perhaps a text column.
func (l *dumpLine) isRow(text string) bool {
	trial := dump{text: text, layout: bytesInOrder}
	column, _ := trial.readRow(*l)
	return column != notAColumn
}

func (l *dumpLine) isAtZero() bool { return l.offset != "" && strings.Trim(l.offset, "0") == "" }

// dumpStart is the first line of a dump, which sets the shape of the rest.
type dumpStart struct {
	dumpLine
	linesBefore  int
	hasLogPrefix bool // Other text, such as a time, stands before the offset.
	isSure       bool // The line cannot be plain hex in groups.
}

// findDump returns the first line of a dump. A prompt, a heading or other lines of a log may come before it.
func findDump(text string) (first dumpStart, found bool) {
	start := scan.Skip(text, 0, scan.Space)
	for before := 0; before < maxLinesBefore && start < len(text); before++ {
		at := trimmedLine(text, start)
		first, found = startAtMargin(text, at, before == 0)
		if !found {
			first, found = startInLine(text, at)
		}
		if found {
			first.linesBefore = before
			return first, true
		}
		start = nextLine(text, at.End)
	}
	return first, false
}

// startAtMargin finds a first line that starts with its offset. Below other text, the test is stricter.
func startAtMargin(text string, at Span, isTop bool) (first dumpStart, found bool) {
	line, ok := cutOffset(text, at)
	if !ok {
		return first, false
	}
	digits, width := line.groupDigits(text), len(line.offset)
	isOd := width == odOffsetDigits && line.data < line.end // od's other formats get an error, and are not misread.
	if digits == 0 && !isOd {
		return first, false
	}
	// A number in front of a dump's offset is a log's, such as the time in seconds.
	inner, hasInner := cutOffset(text, Span{line.data, line.end})
	if hasInner && !line.colon && line.offset[0] != '0' && inner.groupDigits(text) > 0 &&
		(inner.colon || inner.groupDigits(text) == 2) {
		return first, false
	}
	first.dumpLine = line
	first.isSure = line.isSurelyOffset(text, digits)
	if isTop {
		isRound := line.offset[0] == '0' && line.offset[width-1] == '0'
		return first, first.isSure || line.colon || digits != width || isRound
	}
	return first, first.isSure && (line.isAtZero() || line.colon && digits > 0)
}

// isSurelyOffset reports whether a line's first number cannot be a group of bytes. digits is the size of the groups after it.
func (l *dumpLine) isSurelyOffset(text string, digits int) bool {
	width := len(l.offset)
	switch {
	case l.colon:
		return width >= usualOffsetDigits || l.isAtZero()
	case digits != 2:
		return l.isAtZero() && digits != width
	}
	isSetOff := scan.At(text, l.data-2, scan.Blank) || text[l.data-1] == '\t'
	isFullRow := l.end-l.data >= usualRowBytes*len("00 ")-1
	return strings.HasPrefix(l.offset, "00") || l.offset[width-1] == '0' && (isSetOff || isFullRow)
}

// startInLine finds a first line that has a log prefix, or a text column in place of an offset.
func startInLine(text string, at Span) (first dumpStart, found bool) {
	first.dumpLine, found = findOffset(text, at)
	endsPrefix := found && len(first.offset) < usualOffsetDigits && !strings.HasSuffix(first.offset, "0") // "worker 7:"
	if !found || endsPrefix {
		first.dumpLine, found = findFirstBytesByColumn(text, at)
	}
	first.hasLogPrefix = first.start > at.Start
	return first, found
}

// nextWord returns where the next word of a log prefix starts, or the end of text.
func nextWord(text string, i int) int {
	for i < len(text) && !scan.Is(text[i], scan.Blank) && text[i] != ']' && text[i] != '>' {
		i++
	}
	return scan.Skip(text, min(i+1, len(text)), scan.Blank)
}

// prefixEnd returns how far into a line a log prefix may reach.
func prefixEnd(at Span) int {
	if at.End-at.Start > maxLogLine {
		return at.Start
	}
	return min(at.End, at.Start+maxLogPrefix)
}

// findOffset finds the first word of a line that is an offset with nothing but a dump's row after it.
func findOffset(text string, at Span) (line dumpLine, found bool) {
	text = text[:at.End]
	for i := at.Start; i < prefixEnd(at); i = nextWord(text, i) {
		line, ok := cutOffset(text, Span{i, at.End})
		if !ok || !line.colon && scan.Has(text, i, "0x") { // The latter is the address of a thread or a buffer.
			continue
		}
		if digits := line.groupDigits(text); (digits == 2 || digits > 0 && line.colon) && line.isRow(text) {
			return line, true
		}
	}
	return line, false
}

// findFirstBytesByColumn is findBytesByColumn where no earlier line shows how long the prefix is. A bare offset of
// 00 or 20 could pass for a byte that the text column shows as a space.
func findFirstBytesByColumn(text string, at Span) (line dumpLine, found bool) {
	line, found = findBytesByColumn(text, at, minCheckedBytes)
	if !found || !scan.HasOneOf(text, line.start, "00 ", "20  ") {
		return line, found
	}
	if later, ok := findBytesByColumn(text, Span{nextWord(text, line.start), at.End}, minCheckedBytes); ok {
		return later, true
	}
	return line, true
}

// findBytesByColumn finds where the bytes of a line without an offset start: at the first word
// from which at least minBytes match the text column.
func findBytesByColumn(text string, at Span, minBytes int) (line dumpLine, found bool) {
	text = text[:at.End]
	if rest := text[at.Start:]; scan.All(rest, scan.Hex|scan.Blank) && !strings.Contains(rest, "  ") {
		return line, false
	}
	trial := dump{text: text, layout: bytesInOrder}
	for i := at.Start; i < prefixEnd(at); i = nextWord(text, i) {
		line, trial.data = dumpLine{start: i, data: i, end: at.End}, trial.data[:0]
		if column, _ := trial.readRow(line); column == matchingColumn && len(trial.data) >= minBytes {
			return line, true
		}
	}
	return line, false
}

// isDecoration reports whether a line is one that a tool prints with a dump:
// a heading, a rule, a bracket, a comment or the numbers of the columns.
func isDecoration(line string) bool {
	start := skipBars(line, 0)
	return strings.Trim(line[start:], "])}- ") == "" || strings.HasPrefix(line, "00 01 02 03") ||
		scan.HasOneOf(line, start, ";", "Label: ", "Path: ", "Offset", "CertUtil: ", "ber_dump: ")
}
