package schema

import (
	"cmp"
	"encoding/binary"
	"strings"
	"unicode/utf8"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/text/scan"
)

// These bound the work and the text of one summary, whatever the size of its element.
const (
	mostVisited = 48      // elements that are put into words
	mostCounted = 100_000 // members of a list
	mostFields  = 64      // elements that are searched for a field
	valueBytes  = 128     // of one value
	hexDigits   = 64      // of one value that is only bytes
	numberBytes = 21      // of an INTEGER that is given by its value: a serial number with a sign octet
	enoughText  = 120     // after which no further field or member is added
	longestLine = 400
)

const ellipsis = "…"

// summarizer writes one summary. It reads elements as the Labeler binds them, so it agrees with the rows inside.
type summarizer struct {
	labeler *Labeler
	nameOf  func(dotted string) string
	visited int
	// isForWhole reports that the latest words would have been others, had they been a part or the whole instead.
	isForWhole bool
}

// Summary returns one line that stands for e when it is folded, or "" if e has no type or nothing inside it.
// nameOf returns the name of an OID, or "".
func (l *Labeler) Summary(e ber.Element, nameOf func(dotted string) string) string {
	if _, isOpen := e.FirstChild(); !isOpen && !e.Tag().Constructed {
		return ""
	}
	if n := l.bind(e).Node; n == nil || n.Role != typed.Expected {
		return ""
	}
	s := summarizer{labeler: l, nameOf: nameOf}
	return oneLine(s.words(e, true))
}

func oneLine(text string) string {
	if len(text) > longestLine {
		end := longestLine
		for end > 0 && !utf8.RuneStart(text[end]) {
			end--
		}
		text = text[:end] + ellipsis
	}
	if isPlainLine(text) {
		return text
	}
	return strings.Map(func(r rune) rune {
		if r < ' ' || r == '\u0085' || r == '\u2028' || r == '\u2029' {
			return ' '
		}
		return r
	}, text)
}

// isPlainLine reports whether text is ASCII without control characters.
func isPlainLine(text string) bool {
	// Taking a space from a control character sets its high bit.
	const wordSize, spaces, highBits = 8, 0x2020202020202020, 0x8080808080808080
	for ; len(text) >= wordSize; text = text[wordSize:] {
		word := binary.LittleEndian.Uint64(scan.Bytes(text))
		if (word|(word-spaces))&highBits != 0 {
			return false
		}
	}
	for i := range len(text) {
		if text[i] < ' ' || text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// words puts e into words. isWhole reports that they are all of the summary, and not a part of another's.
// Words that the bound on visits did not touch are remembered with their cost, so no summary depends on an earlier one.
func (s *summarizer) words(e ber.Element, isWhole bool) string {
	before := s.visited
	known := s.labeler.recall(e)
	if known.visits > 0 && before+int(known.visits) < mostVisited && (known.isSameWhole || !isWhole) {
		s.visited += int(known.visits)
		s.isForWhole = !known.isSameWhole
		return known.words
	}
	s.visited++
	if s.visited > mostVisited {
		return ellipsis
	}
	text, isSameWhole := s.newWords(e, isWhole)
	s.isForWhole = !isSameWhole
	if s.visited < mostVisited && (isSameWhole || !isWhole) {
		known = s.labeler.recall(e)
		known.words, known.visits, known.isSameWhole = text, uint8(s.visited-before), isSameWhole
	}
	return text
}

// newWords also reports whether isWhole makes no difference.
func (s *summarizer) newWords(e ber.Element, isWhole bool) (text string, isSameWhole bool) {
	n := s.labeler.bind(e).Node
	if n == nil {
		if e.Tag().Constructed {
			return s.joined(e, ", ", s.member), true
		}
		return s.value(e, nil), true
	}
	if isX501Name(n) {
		if name := s.labeler.valueOf(e, n, valueBytes).Text; name != "" {
			return name, true
		}
	}
	t := n.Type
	if text := s.special(e, n); text != "" {
		return text, true
	}
	inner, hasInner := e.FirstChild()
	switch {
	case t.Kind == module.SequenceOf || t.Kind == module.SetOf:
		return s.list(e, t, isWhole), false
	case t.Kind == module.Simple && !s.holdsValue(e), !e.Tag().Constructed && t.Kind != module.Simple:
		return s.value(e, s.labeler.bind(e).Node), true
	case hasInner && (t.Kind == module.Explicit || t.Kind == module.Simple):
		text = s.words(inner, isWhole)
		return text, !s.isForWhole
	case !hasInner && isWhole && !e.Incomplete():
		return "empty", false
	}
	return s.joined(e, ", ", s.component), hasInner
}

func (s *summarizer) isExplicit(e ber.Element) bool {
	n := s.labeler.bind(e).Node
	return n != nil && n.Type.Kind == module.Explicit
}

// holdsValue reports whether the string e is known to hold what was guessed inside it.
func (s *summarizer) holdsValue(e ber.Element) bool {
	inner, ok := e.FirstChild()
	if !ok || e.Tag().Constructed {
		return false
	}
	return s.labeler.bind(inner).Node != nil || e.HoldsCleanGuess() && s.labeler.bind(e).Field == "extnValue"
}

// value gives a plain value as its type shows it. n is nil if it has none.
func (s *summarizer) value(e ber.Element, n *typed.Node) string {
	number := e.Tag().Number
	switch {
	case n != nil && n.Type.Kind == module.Simple:
		number = uint64(n.Type.Universal)
	case e.Tag().Class != ber.Universal:
		number = ber.TagOctetString
	}
	if number == ber.TagInteger && len(e.Contents()) > numberBytes {
		return sizeInBits(e)
	}
	shown := s.labeler.valueOf(e, n, valueBytes)
	plain := shown
	if !isShownPlainly(n, number) {
		plain = e.ValueAs(number, valueBytes)
	}
	if number == ber.TagOID {
		return cmp.Or(s.nameOf(plain.Text), plain.Text)
	}
	switch {
	case number == ber.TagNull && n != nil && outer(n) != nil && n.Field != nil:
		return n.Field.Name
	case shown.Text != plain.Text:
		return shown.Text
	case shown.Note != plain.Note:
		return shown.Note
	case number == ber.TagOctetString && plain.Note != "" && plain.Cut:
		return strings.TrimSuffix(plain.Note, `"`) + ellipsis
	case number == ber.TagOctetString && plain.Note != "":
		return plain.Note
	case (number == ber.TagOctetString || number == ber.TagBitString) && len(plain.Text) > hexDigits:
		return plain.Text[:hexDigits/2] + ellipsis
	}
	return plain.Text
}

// isShownPlainly is true if valueOf is sure to give n as the universal type with this number.
func isShownPlainly(n *typed.Node, number uint64) bool {
	if n == nil || n.Type.Kind != module.Simple {
		return false
	}
	return number != ber.TagOctetString && number != ber.TagBitString && showOf(n) == nil
}

func (s *summarizer) member(e ber.Element) string { return s.words(e, false) }

// component is words with the field's name, where the value alone would say nothing.
func (s *summarizer) component(e ber.Element) string {
	b := s.labeler.bind(e)
	label, n := namesOf(b), b.Node
	if n == nil {
		return s.member(e)
	}
	t, isName := n.Type.Untagged(), isX501Name(n)
	text := s.member(e)
	switch {
	case t.Universal == ber.TagBoolean && text == "TRUE", text == "" && t.Universal == ber.TagNull:
		return label.Field
	case text == "":
		return label.Choice
	case label.Field != "" && (t.Universal == ber.TagInteger || t.Universal == ber.TagBoolean):
		return label.Field + " " + text
	case label.Choice != "" && t.Kind == module.Sequence && !isName:
		return label.Choice + ": " + text
	}
	return text
}

// joined gives the words of the elements in e, until there are enough.
func (s *summarizer) joined(e ber.Element, separator string, words func(ber.Element) string) string {
	text := ""
	for child, more := e.FirstChild(); more; child, more = child.Next() {
		if len(text) >= enoughText || s.visited >= mostVisited {
			return join(strings.TrimSuffix(text, separator+ellipsis), separator, ellipsis)
		}
		text = join(text, separator, words(child))
	}
	return text
}

func join(first, separator, second string) string {
	if first == "" || second == "" {
		return first + second
	}
	return first + separator + second
}

// list gives the members. On its own, a list of structures leads with its count, and a long one has no more.
func (s *summarizer) list(e ber.Element, t *module.Type, isWhole bool) string {
	const mostListed = 3
	kind := t.Member.Untagged().Kind
	isOfStructures := kind == module.Sequence || kind == module.Set
	separator := ", "
	if isOfStructures {
		separator = "; "
	}
	number, amount := count(e, "item")
	if isWhole && (number == 0 || isOfStructures && number > mostListed) {
		return amount
	}
	text := s.joined(e, separator, s.member)
	switch {
	case isWhole && number == 1 && text != "" && t.Kind == module.SetOf: // as an RDN or an attribute's values
		return text
	case isWhole && (isOfStructures || text == "" || strings.HasSuffix(text, ellipsis)):
		return join(amount, ": ", text)
	case number > 1 && strings.HasSuffix(text, separator+ellipsis):
		return text + " (" + amount + ")"
	}
	return text
}

// count returns the number of elements in e, as far as mostCounted, and that in words.
func count(e ber.Element, noun string) (number int, text string) {
	child, more := e.FirstChild()
	for ; more && number < mostCounted; child, more = child.Next() {
		number++
	}
	text = diag.Count(number, noun)
	if more {
		return number, "more than " + text
	} else if e.Incomplete() {
		return number, text + " before the cut"
	}
	return number, text
}
