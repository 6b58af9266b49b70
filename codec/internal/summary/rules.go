package summary

import (
	"math/bits"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
)

// Rule summarizes the values of one type. If it returns "", the general summary is used.
type Rule func(s *Summarizer, e ber.Element) string

// Template returns a rule that writes phrases one after another. Each phrase has the path of one field in braces:
//
//	Template("{owner}", ", expires {period.end}")
//
// A phrase is left out if its field is absent or has no text, and the line never starts with a separator.
func Template(phrases ...string) Rule {
	type phrase struct{ before, path, after string }
	parsed := make([]phrase, len(phrases))
	for i, text := range phrases {
		before, rest, _ := strings.Cut(text, "{")
		path, after, _ := strings.Cut(rest, "}")
		parsed[i] = phrase{before, path, after}
	}
	return func(s *Summarizer, e ber.Element) string {
		line := ""
		for _, p := range parsed {
			text := s.FieldText(e, p.path)
			if text == "" {
				continue
			}
			if line == "" && p.before != "" {
				p.before = strings.TrimLeft(p.before, ",:= ")
			}
			line += p.before + text + p.after
		}
		return line
	}
}

// WithInstanceNames returns rule with all the OIDs that it meets named by [Namer.InstanceName].
func WithInstanceNames(rule Rule) Rule {
	return func(s *Summarizer, e ber.Element) string {
		outer := s.usesInstanceNames
		s.usesInstanceNames = true
		text := rule(s, e)
		s.usesInstanceNames = outer
		return text
	}
}

// Field returns the element at a path such as "period.end" in e, inside any explicit tag or string that holds it.
func (s *Summarizer) Field(e ber.Element, path string) (ber.Element, bool) {
	name, rest, isNested := strings.Cut(path, ".")
	child, more := e.FirstChild()
	for skipped := 0; more && s.types.Binding(child).Field != name; skipped++ {
		child, more = child.Next()
		more = more && skipped < maxFields
	}
	if !more {
		return child, false
	}
	if inner, ok := child.FirstChild(); ok && (s.isExplicit(child) || s.holdsValue(child)) {
		child = inner
	}
	if isNested {
		return s.Field(child, rest)
	}
	return child, true
}

func (s *Summarizer) isExplicit(e ber.Element) bool {
	n := s.types.Binding(e).Node
	return n != nil && n.Type.Kind == module.Explicit
}

// FieldText describes the field at a path in e, or returns "" if it is absent.
func (s *Summarizer) FieldText(e ber.Element, path string) string {
	if child, ok := s.Field(e, path); ok {
		return s.member(child)
	}
	return ""
}

// Note returns the note that its type's formatter gives the primitive e, or "".
func (s *Summarizer) Note(e ber.Element) string {
	return s.labeler.Format(s.types.Binding(e).Node, ber.Value{}).Note
}

// AllFieldsKnown reports whether every child of e has a type, so that a field which is not found is really absent.
func (s *Summarizer) AllFieldsKnown(e ber.Element) bool {
	child, more := e.FirstChild()
	for i := 0; more && i < maxFields && s.types.Binding(child).Node != nil; i++ {
		child, more = child.Next()
	}
	return !more
}

// Join puts a separator between two texts, unless one of them is empty.
func Join(first, separator, second string) string {
	if first == "" || second == "" {
		return first + second
	}
	return first + separator + second
}

// Wrap returns text between before and after, or "" if text is empty.
func Wrap(before, text, after string) string {
	if text == "" {
		return ""
	}
	return before + text + after
}

// Count gives the number of children of e, as in "3 items".
func Count(e ber.Element, noun string) string {
	switch number := countChildren(e); {
	case number > maxCounted:
		return "more than " + diag.Count(maxCounted, noun)
	case e.Incomplete():
		return diag.Count(number, noun) + " before the cut"
	default:
		return diag.Count(number, noun)
	}
}

// countChildren stops counting just past maxCounted.
func countChildren(e ber.Element) int {
	number := 0
	for child, more := e.FirstChild(); more && number <= maxCounted; child, more = child.Next() {
		number++
	}
	return number
}

// SizeInBits gives the size of an INTEGER read as unsigned, as in "2048 bits", or "" if it is truncated.
func SizeInBits(e ber.Element) string {
	const maxPadding = 64
	contents := e.Contents()
	for i := 0; i < maxPadding && len(contents) > 1 && contents[0] == 0; i++ {
		contents = contents[1:]
	}
	if len(contents) == 0 || contents[0] == 0 || e.Incomplete() {
		return ""
	}
	return diag.Count(8*(len(contents)-1)+bits.Len8(contents[0]), "bit")
}
