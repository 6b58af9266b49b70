package derascii

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

// Locate is Assemble that also returns the offset of the byte that a cursor, a byte offset in text, stands for.
// Between tokens it goes with the one before it on its line, or else with the next. A brace stands for its length.
// The offset is -1 if the text has no token.
func Locate(text string, cursor int) (data []byte, offset int, err error) {
	cursor = min(max(cursor, 0), len(text))
	follower := &follower{cursor: cursor, lineStart: strings.LastIndexByte(text[:cursor], '\n') + 1, mark: -1}
	a := assembler{text: text, follower: follower}
	if data, err = a.assemble(); err != nil || follower.mark < 0 {
		return data, -1, err
	}
	return data, a.out.OffsetOf(follower.mark), nil
}

// follower watches the tokens for the one that has the cursor. Its marks are those of ber.Writer.
type follower struct {
	cursor, lineStart int
	mark              int
	// isOnLine reports that the token of mark reaches the cursor's line, or comes after it.
	isOnLine bool
	// lengths has the mark of each open brace.
	lengths []int
}

// see takes the token at text[start:end], which wrote from one mark to another.
func (f *follower) see(text string, start, end, from, to int) {
	mark, last := from, len(f.lengths)-1
	switch {
	case text[start] == '{':
		f.lengths = append(f.lengths, from)
	case text[start] == '}':
		mark, f.lengths = f.lengths[last], f.lengths[:last]
	case from == to && scan.Is(text[end-1], scan.Word): // A modifier goes with the length that follows.
	case from == to && last >= 0:
		mark = f.lengths[last]
	case text[start] == '`' && start < f.cursor && f.cursor < end && from < to: // Hex may hold many elements.
		mark = min(from+(f.cursor-start-1)/2, to-1)
	}
	if start <= f.cursor || !f.isOnLine {
		f.mark, f.isOnLine = mark, end > f.lineStart
	}
}
