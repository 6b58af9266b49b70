package search

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

const (
	// The next piece of a run is among so many pieces, and so many characters, after the last.
	reachPieces, reachCharacters = 24, 256
	// longPiece is more bytes than a word spells.
	longPiece = 12
	// headCharacters spell enough of a piece to tell what it starts.
	headCharacters = 160
	// widestLine is the most digits at which anything wraps its lines.
	widestLine = 256
)

// A run is the pieces that spell one string of bytes. The layout tells them from what stands
// between them, such as a log's prefix, and the length of a BER value tells where they end.
type run struct {
	sink
	alphabet
	text        string
	start       int
	last        candidate
	count       int
	width       int // digits in a line, once two in a row agree
	isBER       bool
	embeds      bool // a value starts inside it, behind a header
	softBreaks  bool // its lines end in "="
	declared    int  // bytes, or 0 if that is unknown
	margin      byte // the sign that a diff puts before each line
	beforeLast  int  // bytes without the last piece
	previousEnd int
}

// A candidate is a piece that may continue a run.
type candidate struct {
	piece
	skipped int // pieces between it and the run
	column  int // -1 if it is not the first on its line to be taken
	// adjoins reports that only white space, quotes, comment marks and operators lie between it and the run.
	adjoins bool
	// isFar reports that other lines lie between, such as a page break or another program's entry in a log.
	isFar bool
}

func (a alphabet) bytesIn(p piece) int { return p.digits * int(a) / 8 }

// head decodes the start of the piece at text[start].
func (a alphabet) head(text string, start int, room []byte) []byte {
	out := sink{data: room[:0]}
	a.read(text[:min(len(text), start+headCharacters)], start, &out)
	return out.data
}

func gather(a alphabet, text string, first piece) *run {
	r := &run{alphabet: a, text: text, start: first.start}
	r.data = make([]byte, 0, a.bytesIn(first))
	before := text[max(0, first.start-reachCharacters):first.start]
	column := len(before) - strings.LastIndexByte(before, '\n') - 1
	if a == base64 && column == 1 && (before[len(before)-1] == '+' || before[len(before)-1] == '-') {
		r.margin = before[len(before)-1]
	}
	for next, ok := (candidate{piece: first, skipped: -1, column: column}), true; ok; next, ok = r.choose() {
		r.add(next)
	}
	return r
}

func (r *run) add(c candidate) {
	r.beforeLast, r.previousEnd = len(r.data), r.last.end
	r.read(r.text[:c.end], c.start, &r.sink)
	if c.digits == r.last.digits {
		r.width = c.digits
	}
	r.last, r.count = c, r.count+1
	const sample = 64
	if r.beforeLast < sample && (!r.isBER || r.declared == 0) {
		s := probe(r.data[:min(len(r.data), sample)])
		r.isBER, r.declared = s.evidence >= plausible && !s.broken, 0
		if r.isBER {
			r.declared = s.size
		}
	}
	// Quoted-printable mail ends a full line with "=".
	const quotedPrintableWidth = 76
	if c.padded && c.column+c.end-c.start == quotedPrintableWidth && !scan.Has(r.text, c.end-2, "==") {
		r.softBreaks = r.softBreaks || r.count <= 2 && (r.missing() > 0 || r.isBER && r.declared == 0)
		r.last.padded = !r.softBreaks
	}
}

// missing returns how many digits the value still lacks.
// It is negative if that is unknown, or if the run goes on past it.
func (r *run) missing() int {
	if r.declared < len(r.data) || r.declared == 0 {
		return -1
	}
	bits := int(r.alphabet)
	return ((r.declared-len(r.data))*8 - r.spare + bits - 1) / bits
}

// choose returns the piece that continues the run.
func (r *run) choose() (best candidate, ok bool) {
	if r.last.padded || r.missing() == 0 {
		return best, false
	}
	bestScore, lineStart, isFar := 0, -1, false
	for skipped, from := 0, r.last.end; skipped < reachPieces && bestScore < perfect; skipped++ {
		c := candidate{piece: r.next(r.text, from, r.last.end+reachCharacters), skipped: skipped, column: -1}
		if c.digits == 0 {
			break
		}
		if newline := strings.LastIndexByte(r.text[from:c.start], '\n'); newline >= 0 {
			isFar = lineStart >= 0
			if isFar && (bestScore >= fitting || !r.isBER || r.width != r.last.digits) {
				break
			}
			lineStart = from + newline + 1
		}
		if c.start == lineStart && r.text[c.start] == r.margin {
			c.start, c.digits = c.start+1, c.digits-1
		}
		if lineStart >= 0 {
			c.column, c.isFar = c.start-lineStart, isFar
		}
		c.adjoins = skipped == 0 && isGlue(r.text[:c.start], from)
		if score := r.score(c); score > bestScore || score == bestScore && c.digits > best.digits {
			best, bestScore = c, score
		}
		from = c.end
	}
	return best, bestScore > 0 && !r.startsAnother(best) && !r.passesOverMore(best)
}

// passesOverMore reports whether a run that shows nothing would skip something better to reach
// a candidate. It is then the prefix of each line, and not what the lines hold.
func (r *run) passesOverMore(c candidate) bool {
	if c.skipped == 0 || r.isBER || startsAsText(r.data) {
		return false
	}
	var room [headCharacters]byte
	for p := r.next(r.text, r.last.end, c.start); p.end <= c.start && p.digits > 0; p = r.next(r.text, p.end, c.start) {
		if r.bytesIn(p) < longPiece {
			continue
		}
		if p.digits > c.digits || probe(r.head(r.text, p.start, room[:])).promises() {
			return true
		}
	}
	return false
}

// isGlue reports whether text[i:] only breaks a line or joins two strings.
func isGlue(text string, i int) bool {
	separates, sameLine := false, true
	for i < len(text) {
		sameLine = sameLine && text[i] != '\n'
		if sameLine && text[i] == ';' { // The end of a statement.
			return false
		}
		var c byte
		c, i = CharAt(text, i)
		if scan.Is(c, scan.Space) || c == '"' || c == '\'' || c == '`' {
			separates = true
		} else if strings.IndexByte(`+-,.:;\&_>#*/|^%!`, c) < 0 {
			return false
		}
	}
	return separates
}

// What speaks for a candidate.
const (
	adjoining = 1
	long      = 2
	inLine    = 3 // it stands where the last piece did
	fitting   = 6 // it is as long as the last piece, or just what is missing
	perfect   = inLine + fitting
)

// score returns how well a candidate continues the run, or 0 if it cannot.
func (r *run) score(c candidate) int {
	isLong, isEven := r.bytesIn(c.piece) >= longPiece, c.digits == r.last.digits
	place := 0
	if c.adjoins {
		place = adjoining
	}
	if c.column >= 0 && c.column == r.last.column || c.skipped > 0 && c.skipped == r.last.skipped ||
		c.adjoins && (r.last.adjoins || c.column < 0 && isEven) {
		place += inLine
	}
	switch {
	case !r.isBER && r.last.digits > widestLine && (!c.adjoins || strings.Contains(r.gap(c), ",")):
		return 0 // The next value of a list.
	case isLong && (isEven || c.digits == r.missing()):
		return place + fitting
	case c.isFar:
		return 0
	case isLong && (place > 0 || c.column >= 0 && r.isBER):
		return place + long
	case c.padded && c.digits == r.missing() && r.endsValue(c):
		return place + fitting
	case isLong || place == 0:
		return 0
	case isEven:
		return place + fitting - 1
	case r.isWord(c, place):
		return 0
	case c.digits == r.missing():
		return place + fitting - 1
	}
	return place
}

func (r *run) gap(c candidate) string { return r.text[r.last.end:c.start] }

// isWord tells a word or a number after a run from its short last line. A value
// that is cut short must not be completed by what happens to follow it.
func (r *run) isWord(c candidate, place int) bool {
	switch {
	case r.missing() > 0 && c.digits > r.missing() && !c.padded:
		return true
	case r.count > 1 && place < inLine && c.digits != r.missing():
		return true
	case r.alphabet == decimal: // Its lines hold as many numbers as fit.
		return false
	case r.width > 0 && (r.last.digits < r.width || c.digits > r.width): // Only a last line is shorter.
		return true
	case r.count == 1 && r.last.digits > widestLine: // A value on one line, unless it is a joined string.
		return !c.adjoins || strings.Count(r.gap(c), `"`) != 2 || strings.Contains(r.gap(c), ",")
	case r.alphabet == hex:
		return c.digits%2 != 0 && r.missing() < 0
	}
	return !r.endsValue(c) || r.count > 1 && r.bytesIn(r.last.piece) < longPiece && r.width == 0 && !c.padded
}

// endsValue tells a short last piece of Base64 from a key, or from the first word of a sentence.
func (r *run) endsValue(c candidate) bool {
	if c.padded {
		return (r.spare+c.digits*int(base64))%8 != 0 && !scan.At(r.text, c.end, alphanumeric)
	}
	after := c.end
	if scan.Has(r.text, after, `"`) {
		after++
	}
	after = scan.Skip(r.text, after, scan.Blank)
	return !scan.At(r.text, after, alphanumeric) && !scan.Has(r.text, after, ":") && !scan.Has(r.text, after, "=")
}

// startsAnother reports whether a candidate is the start of a value of its own.
func (r *run) startsAnother(c candidate) bool {
	isNextLine := c.digits == r.last.digits && c.digits <= widestLine && !c.isFar
	if isNextLine && (r.count > 1 || r.isBER) || c.digits == r.missing() {
		return false
	}
	var room [headCharacters]byte
	head := r.head(r.text, c.start, room[:])
	switch s := probe(head); {
	case s.promises() && r.isBER:
		return r.declared > 0 && s.size > r.declared-len(r.data)
	case s.promises():
		r.embeds = r.embeds || endsWithinValue(r.data)
		return !r.embeds && (s.evidence >= convincing || !startsAsText(r.data))
	}
	return !r.isBER && r.count == 1 && startsAsText(head) && !startsAsText(r.data) && len(r.data) >= longPiece
}

// endsWithinValue reports whether a SEQUENCE starts in the last bytes of data and goes on past them.
func endsWithinValue(data []byte) bool {
	const reach, largest = 2048, 1 << 16
	for at := max(0, len(data)-reach); at < len(data); at++ {
		if data[at] != tagSequence {
			continue
		}
		s := probe(data[at:])
		if s.evidence >= plausible && !s.whole && !s.broken && s.size < largest {
			return true
		}
		if s.evidence >= convincing {
			at += max(s.reached-1, 0)
		}
	}
	return false
}

// endsInMidByte reports whether digits are left over that no padding explains.
func (r *run) endsInMidByte() bool {
	return r.spare >= int(r.alphabet) || r.bits&(1<<r.spare-1) != 0
}
