package derascii

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

// Locate is like Assemble, and also maps a cursor (a byte offset in text) to the offset of the byte
// written there, so that an editor can highlight it. A cursor between tokens belongs to the previous token
// on its line, or else to the next token. A brace maps to its length octets. The offset is -1 if text has no token.
func Locate(text string, cursor int) (data []byte, offset int, err error) {
	cursor = min(max(cursor, 0), len(text))
	tracker := &cursorTracker{cursor: cursor, lineStart: strings.LastIndexByte(text[:cursor], '\n') + 1, mark: -1}
	a := assembler{text: text, tracker: tracker}
	if data, err = a.assemble(); err != nil || tracker.mark < 0 {
		return data, -1, err
	}
	return data, a.out.OffsetOf(tracker.mark), nil
}

// cursorTracker finds the token under the cursor during assembly. A mark is an output position from ber.Writer.Mark.
type cursorTracker struct {
	cursor, lineStart int
	mark              int // the best match so far, or -1
	// isOnLine is set if the token of mark ends on the cursor's line or later.
	isOnLine bool
	// lengths has the mark of each open brace.
	lengths []int
}

// addToken considers the token text[start:end], whose output lies between the marks from and to.
func (t *cursorTracker) addToken(text string, start, end, from, to int) {
	mark, last := from, len(t.lengths)-1
	switch {
	case text[start] == '{':
		t.lengths = append(t.lengths, from)
	case text[start] == '}':
		mark, t.lengths = t.lengths[last], t.lengths[:last]
	case from == to && scan.Is(text[end-1], scan.Word): // A modifier goes with the length that follows.
	case from == to && last >= 0:
		mark = t.lengths[last]
	case text[start] == '`' && start < t.cursor && t.cursor < end && from < to: // Hex may hold many elements.
		mark = min(from+(t.cursor-start-1)/2, to-1)
	}
	if start <= t.cursor || !t.isOnLine {
		t.mark, t.isOnLine = mark, end > t.lineStart
	}
}
