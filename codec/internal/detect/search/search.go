// Package search finds BER values in any text or bytes, without knowing what wraps them.
//
// It cuts text into pieces of Base64, hex or byte numbers (piece.go), joins those that belong
// together (run.go), and keeps what has too much structure to be chance (probe.go).
// What decodes to text is searched again. Time and memory are linear in the input.
package search

import (
	"encoding/binary"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// MaxLayers is how many encodings, one inside the other, are undone.
const MaxLayers = 4

// A Find is a value, whole or damaged.
type Find struct {
	// Label is the key or element in front of it, if there is one.
	Label string
	Bytes []byte
	// Damage says why it is not whole, if it is not.
	Damage string
	// Start and End bound it in what was searched. In text, that is the whole run that holds it.
	Start, End int
	// Spelling names its encodings, such as "Base64" or "hex in Base64". It is empty for plain bytes.
	Spelling string
	// Run is what the text between Start and End decodes to.
	Run []byte
	// Padding and Left count the zeros, and the other bytes, of the run that belong to no value.
	// Only the run's first find has them.
	Padding, Left int
	// Strong reports that it has more structure than a signature or a bare key.
	Strong bool
}

type searcher struct {
	layers int
	visit  func(decoded []byte)
	finds  []Find
	// owed is how many bytes a value that broke off still lacks. What they hold is no value of its own.
	owed int
}

// Text returns the values in text, in order.
func Text(text string) []Find {
	s := searcher{layers: MaxLayers}
	s.search(text)
	return s.finds
}

// EachDecoded calls visit with the bytes of each run in text, at each layer, whatever they hold.
func EachDecoded(text string, visit func(decoded []byte)) {
	s := searcher{layers: MaxLayers, visit: visit}
	s.search(text)
}

// Bytes returns the values that stand in data, or else those that are spelled in it as text.
func Bytes(data []byte) []Find {
	if finds := Values(data); finds != nil {
		return finds
	}
	text := narrow(data)
	s := searcher{layers: MaxLayers - 1}
	s.search(scan.String(text))
	for i := range s.finds {
		if len(text) != len(data) {
			s.finds[i].Start, s.finds[i].End = 0, len(data)
		}
	}
	return s.finds
}

// Values returns the values in data. The parts of a damaged one are not among them.
func Values(data []byte) (finds []Find) {
	for at, expected := 0, 0; at < len(data) && len(finds) <= diag.MaxItems; {
		if at == expected && HasLengthPrefix(data[at:]) {
			at, expected = at+LengthPrefix, at+LengthPrefix
		}
		needed := overwhelming
		if at == expected {
			needed = convincing
		} else if at = scan.Find(scan.String(data), at, string(rune(tagSequence))); at == len(data) {
			break
		}
		s := probe(data[at:])
		if s.whole && at == expected && IsPadding(data[at+s.size:min(len(data), at+s.size+longPiece)]) {
			s.evidence += exactEnd
		}
		end := len(data)
		if s.size > 0 {
			end = min(end, at+s.size)
		}
		if s.evidence < needed {
			at++
			continue
		}
		if s.isChance(data[at:end], needed) {
			at += max(s.reached, 1)
			continue
		}
		finds = append(finds, Find{
			Bytes: data[at:end:end], Damage: s.damage(end - at),
			Start: at, End: end, Strong: s.evidence >= overwhelming,
		})
		at, expected = end, end
	}
	return finds
}

// LengthPrefix is the size of the length that stands before a Kerberos message on TCP (RFC 4120 7.2.2).
const LengthPrefix = 4

// HasLengthPrefix reports whether data starts with the size that the message after it declares.
func HasLengthPrefix(data []byte) bool {
	if len(data) <= LengthPrefix || data[0] != 0 {
		return false
	}
	h, ok := readHeader(data[LengthPrefix:])
	return ok && h.length > 0 && isMessageTag(h.tag) && int(binary.BigEndian.Uint32(data)) == h.size+h.length
}

// isChance tells a value from the text and the tables of small numbers that are regular enough to pass for one.
func (s shape) isChance(value []byte, needed int) bool {
	const shortestDamaged = 16
	if !s.whole && (!s.isMessage || len(value) < shortestDamaged || s.evidence-s.repeats < needed) {
		return true
	}
	return s.evidence < overwhelming && startsAsText(value)
}

func (s shape) damage(present int) string {
	switch {
	case s.whole:
		return ""
	case s.size > present:
		return "it is cut short, or a part is missing: it has " + diag.Count(present, "byte") + " and lacks " +
			diag.Count(s.size-present, "byte")
	case s.broken:
		return "it stops being BER after " + diag.Count(s.reached, "byte")
	}
	return "it is cut short after " + diag.Count(present, "byte")
}

// IsPadding reports whether data is only zeros and white space.
func IsPadding(data []byte) bool {
	return strings.TrimLeft(scan.String(data), "\x00\r\n\t ") == ""
}

// search takes the pieces of all alphabets in the order of the text. Each alphabet passes over it once.
func (s *searcher) search(text string) {
	alphabets := [...]alphabet{hex, decimal, base64}
	var ahead [len(alphabets)]piece
	for i, a := range alphabets {
		ahead[i] = a.next(text, 0, len(text))
	}
	for taken := 0; len(s.finds) <= diag.MaxItems; {
		turn := 0
		for i := range ahead {
			if ahead[i].start < ahead[turn].start {
				turn = i
			}
		}
		a, p := alphabets[turn], ahead[turn]
		if p.digits == 0 {
			return
		}
		if p.start >= taken {
			if first, ok := a.opening(text, p); ok {
				r := gather(a, text, first)
				finds := s.examine(r)
				s.keep(finds, r, text[max(taken, r.start-labelReach):r.start])
				if p.end = r.last.end; finds != nil {
					taken = p.end
				}
			}
		}
		ahead[turn] = a.next(text, max(p.end, taken), len(text))
	}
}

// opening returns the piece with which a run starts at p, if p is worth following.
func (a alphabet) opening(text string, p piece) (piece, bool) {
	const shortest = 6 // bytes
	if a.bytesIn(p) < shortest {
		// A SEQUENCE may start in the last columns of a line, or be written a byte to a line.
		word := text[p.start:p.end]
		return p, a == base64 && word[0] == 'M' && (len(word) == 1 || word[1] >= 'A' && word[1] <= 'P') ||
			a == decimal && scan.Has(word, 0, "48") ||
			a == hex && (scan.Has(word, 0, "30") || scan.Has(word, 1, "x30"))
	}
	// Signs that are digits of Base64 also end the path of a URL, or start the line of a diff.
	var room [headCharacters]byte
	for i := p.start + 1; a == base64 && i < min(p.end-longPiece, p.start+headCharacters); i++ {
		if text[i] == 'M' && strings.IndexByte("/+-_", text[i-1]) >= 0 && probe(a.head(text, i, room[:])).promises() &&
			!probe(a.head(text, p.start, room[:])).promises() {
			return a.read(text, i, nil), true
		}
	}
	return p, a.bytesIn(p) >= longPiece || a != base64 || probe(a.head(text, p.start, room[:])).evidence >= plausible
}

// examine returns the values in a run, or in the text that it decodes to.
func (s *searcher) examine(r *run) []Find {
	if s.visit != nil {
		s.visit(r.data)
	}
	finds := Values(r.data)
	if finds == nil {
		if s.layers == 1 || !startsAsText(r.data) {
			return nil
		}
		inner := searcher{layers: s.layers - 1, visit: s.visit}
		inner.search(scan.String(narrow(r.data)))
		for i := range inner.finds {
			inner.finds[i].Spelling += " in "
		}
		return inner.finds
	}
	first, last := &finds[0], &finds[len(finds)-1]
	if s.owed > 0 && (first.Start > 0 || last.End < len(r.data)) && len(r.data) <= s.owed {
		s.owed -= len(r.data)
		return nil
	}
	s.owed = r.declared - len(r.data)
	if last.End == r.beforeLast && last.Damage == "" {
		r.data, r.last.end = r.data[:last.End], r.previousEnd // The last piece was a word after the value.
	} else if last.End == len(r.data) && last.Damage == "" && r.endsInMidByte() {
		last.Damage = "it ends in mid-byte: a character is wrong or left over"
	}
	// A character too many shifts all that follows it, so the value is not to be trusted.
	const slip = 3
	if extra := r.data[last.End:]; len(extra) <= slip && !IsPadding(extra) && last.Damage == "" {
		last.Damage = "it is " + diag.Count(len(extra), "byte") + " longer than it says: a character may be left over"
		return finds
	}
	from := 0
	for _, f := range finds {
		first.leaveOut(r.data[from:f.Start])
		from = f.End
	}
	first.leaveOut(r.data[from:])
	return finds
}

func (f *Find) leaveOut(data []byte) {
	if IsPadding(data) {
		f.Padding += len(data)
	} else {
		f.Left += len(data)
	}
}

// keep records the finds of a run. before is the text in front of it.
func (s *searcher) keep(finds []Find, r *run, before string) {
	if finds == nil {
		return
	}
	label := labelIn(before)
	if label == "" && len(s.finds) > 0 && len(before) < labelReach {
		label = s.finds[len(s.finds)-1].Label // The next item of a list.
	}
	for _, f := range finds {
		f.Start, f.End, f.Run = r.start, r.last.end, r.data
		f.Spelling += r.String()
		if label != "" {
			f.Label = label
		}
		s.finds = append(s.finds, f)
	}
}
