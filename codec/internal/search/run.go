package search

import (
	"strings"

	"oidlab/codec/internal/scan"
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
	isBER       bool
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
	if c.column+c.end-c.start == quotedPrintableWidth && r.missing() > 0 && !scan.Has(r.text, c.end-2, "==") {
		r.last.padded = false
	}
}

// missing returns how many digits the value still lacks. It is negative if that is unknown, or if the run goes on past it.
func (r *run) missing() int {
	if r.declared < len(r.data) || r.declared == 0 {
		return -1
	}
	bits := int(r.alphabet)
	return ((r.declared-len(r.data))*8 - r.spare + bits - 1) / bits
}

// choose returns the piece that continues the run, on the same line or on the next that has any.
func (r *run) choose() (best candidate, ok bool) {
	if r.last.padded || r.missing() == 0 {
		return best, false
	}
	bestScore, lineStart := 0, -1
	for skipped, from := 0, r.last.end; skipped < reachPieces && bestScore < perfect; skipped++ {
		c := candidate{piece: r.next(r.text, from, r.last.end+reachCharacters), skipped: skipped, column: -1}
		if c.digits == 0 {
			break
		}
		if newline := strings.LastIndexByte(r.text[from:c.start], '\n'); newline >= 0 {
			if lineStart >= 0 {
				break
			}
			lineStart = from + newline + 1
		}
		if c.start == lineStart && r.text[c.start] == r.margin {
			c.start, c.digits = c.start+1, c.digits-1
		}
		if lineStart >= 0 {
			c.column = c.start - lineStart
		}
		c.adjoins = skipped == 0 && isGlue(r.text[:c.start], from)
		if score := r.score(c); score > bestScore || score == bestScore && c.digits > best.digits {
			best, bestScore = c, score
		}
		from = c.end
	}
	return best, bestScore > 0 && !r.startsAnother(best)
}

// isGlue reports whether text[i:] only breaks a line or joins two strings.
func isGlue(text string, i int) bool {
	separates := false
	for i < len(text) {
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
	missing, isLong := r.missing(), r.bytesIn(c.piece) >= longPiece
	aligned := c.column >= 0 && c.column == r.last.column || c.skipped == r.last.skipped && c.skipped > 0
	score := 0
	if c.adjoins {
		score += adjoining
	}
	if aligned || c.adjoins && r.last.adjoins && c.column < 0 && r.last.column < 0 {
		score += inLine
	}
	switch {
	case !r.isBER && r.last.digits > widestLine && (!c.adjoins || strings.Contains(r.text[r.last.end:c.start], ",")):
		return 0 // The next value of a list.
	case isLong && (c.digits == missing || c.digits == r.last.digits):
		return score + fitting
	case isLong && (score > 0 || c.column >= 0 && r.isBER):
		return score + long
	case c.digits == missing && r.alphabet == base64 && c.padded && r.endsValue(c):
		return score + fitting
	case score == 0, r.alphabet == base64 && !r.endsValue(c) && c.digits != r.last.digits:
		return 0
	case c.digits == missing, c.digits == r.last.digits:
		return score + fitting - 1
	case r.alphabet == base64 && r.count > 1 && r.bytesIn(r.last.piece) < longPiece && !c.padded:
		return 0 // Two short words in a row are prose.
	case r.alphabet == hex && c.digits%2 != 0 && missing < 0:
		return 0
	}
	return score
}

// endsValue tells a short last piece of Base64 from a key, or from the first word of a sentence.
func (r *run) endsValue(c candidate) bool {
	if c.padded {
		return (r.spare+c.digits*int(base64))%8 != 0 && !scan.At(r.text, c.end, scan.Letter)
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
	missing := r.missing()
	if c.digits == r.last.digits && c.digits <= widestLine && r.count > 1 || c.digits == missing {
		return false
	}
	var room [headCharacters]byte
	head := r.head(r.text, c.start, room[:])
	if s := probe(head); s.evidence >= convincing && !s.broken {
		return !r.isBER || r.declared > 0 && s.size > r.declared-len(r.data)
	}
	return !r.isBER && r.count == 1 && startsAsText(head) && !startsAsText(r.data) && len(r.data) >= longPiece
}

// endsInMidByte reports whether digits are left over that no padding explains.
func (r *run) endsInMidByte() bool {
	return r.spare >= int(r.alphabet) || r.bits&(1<<r.spare-1) != 0
}
