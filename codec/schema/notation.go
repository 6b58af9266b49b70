package schema

import (
	_ "embed" // for the definitions
	"strconv"
	"strings"
	"sync"

	"oidlab/codec/ber"
	"oidlab/codec/internal/scan"
	"oidlab/codec/oid"
)

// structures.txt has one definition a line; an indented line continues the one before.
//
//	seq Name [tag] field...      a SEQUENCE. A field is name:type, or name?type if it is OPTIONAL or has a DEFAULT
//	choice Name name:type...     a CHOICE; the first alternative whose tag fits is taken
//	is Name type                 another name for a type
//	int|enum|flags Name item...  named numbers or bits. They count from 0, or from an item written name:number
//	table name oid:type...       the types that an OID chooses
//	root …                       a structure that is looked for at the top level; see the file
//
// A type is a name (with "_" in front if it is not to be shown), one of the basic types of values.go, or:
//
//	[0]T  [A0]T   T with an implicit context or application tag
//	(0)T          T inside an explicit tag
//	*T  +T  %T    a SEQUENCE OF, one with at least one member, a SET OF
//	octets>T      a string that holds T; also bits>T
//	@table        the type that the latest OID chooses: the first of this SEQUENCE, or of its AlgorithmIdentifier
//	T=0-5         a number in a range
//
//go:embed structures.txt
var definitions string

type kind uint8

const (
	basic kind = iota // also a string that holds inner
	reference
	sequence
	list
	choice
	explicit
	open
)

// typ is a type expression. A named type is a reference, so that names can be used before they are defined.
type typ struct {
	kind kind
	name string
	// tag is what an element must have, unless it is zero. It overrides the tag of what a reference leads to.
	tag    ber.Tag
	basic  *basicType
	inner  *typ
	fields []field
	// items names numbers or bits.
	items     string
	nonEmpty  bool
	ranged    bool
	low, high int
}

type field struct {
	name     string
	optional bool
	typ      *typ
}

// Structure is a type that is looked for at the top level.
type Structure struct {
	Name string
	// PEMLabel is what PEM calls it, or "".
	PEMLabel string
	// Private reports that it holds a private key, encrypted or not.
	Private bool

	typ      *typ
	fewest   int
	evidence []oid.OID
}

type library struct {
	types      map[string]*typ
	structures []*Structure
}

// loadLibrary runs at first use rather than at start-up. The definitions are
// part of the program, and a test holds every name in them to be defined.
var loadLibrary = sync.OnceValue(func() *library {
	l := &library{types: map[string]*typ{}}
	for line := range strings.SplitSeq(strings.ReplaceAll(definitions, "\n ", " "), "\n") {
		if words := strings.Fields(line); len(words) > 2 && words[0] != "#" {
			l.define(words[0], words[1], words[2:])
		}
	}
	return l
})

// named returns the reference for a name, whose inner type is set by its definition.
func (l *library) named(name string) *typ {
	if l.types[name] == nil {
		l.types[name] = &typ{kind: reference, name: name}
	}
	return l.types[name]
}

func (l *library) define(keyword, name string, words []string) {
	var t *typ
	switch keyword {
	case "root":
		l.defineRoot(name, words)
		return
	case "is":
		t = l.parse(words[0])
	case "table":
		name, t = "@"+name, &typ{kind: open}
		l.addFields(t, words)
	case "choice":
		t = &typ{kind: choice}
		l.addFields(t, words)
	case "seq":
		t = &typ{kind: sequence, tag: ber.UniversalTag(ber.TagSequence)}
		if words[0][0] == '[' {
			t.tag, _ = parseTag(words[0])
			words = words[1:]
		}
		l.addFields(t, words)
	default:
		t = l.parse(keyword)
		t.items = strings.Join(words, " ")
	}
	l.named(name).inner = t
}

func (l *library) addFields(t *typ, words []string) {
	for _, word := range words {
		at := strings.IndexAny(word, ":?")
		t.fields = append(t.fields, field{word[:at], word[at] == '?', l.parse(word[at+1:])})
	}
}

func (l *library) defineRoot(name string, words []string) {
	s := &Structure{Name: name, typ: l.named(name), PEMLabel: strings.ReplaceAll(strings.Trim(words[1], "-"), "_", " ")}
	s.fewest, _ = strconv.Atoi(words[0])
	for _, word := range words[2:] {
		if word == "private" {
			s.Private = true
		} else {
			s.evidence = append(s.evidence, oid.MustParse(word))
		}
	}
	l.structures = append(l.structures, s)
}

// parseTag reads the "[0]", "[A0]" or "(0)" at the start of text.
func parseTag(text string) (tag ber.Tag, rest string) {
	tag.Class, rest = ber.ContextSpecific, text[1:]
	if rest[0] == 'A' {
		tag.Class, rest = ber.Application, rest[1:]
	}
	end := scan.Skip(rest, 0, scan.Digit)
	tag.Number, _ = strconv.ParseUint(rest[:end], 10, 64)
	return tag, rest[end+1:]
}

func (l *library) parse(text string) *typ {
	switch text[0] {
	case '[':
		tag, rest := parseTag(text)
		return &typ{kind: reference, tag: tag, inner: l.parse(rest)}
	case '(':
		tag, rest := parseTag(text)
		return &typ{kind: explicit, tag: tag, inner: l.parse(rest)}
	case '*', '+':
		return &typ{kind: list, tag: ber.UniversalTag(ber.TagSequence), inner: l.parse(text[1:]), nonEmpty: text[0] == '+'}
	case '%':
		return &typ{kind: list, tag: ber.UniversalTag(ber.TagSet), inner: l.parse(text[1:])}
	}
	if name, inner, holds := strings.Cut(text, ">"); holds {
		t := l.parse(name)
		t.inner = l.parse(inner)
		return t
	}
	if name, bounds, ranged := strings.Cut(text, "="); ranged {
		t := &typ{kind: reference, inner: l.parse(name), ranged: true}
		low, high, _ := strings.Cut(bounds, "-")
		t.low, _ = strconv.Atoi(low)
		t.high, _ = strconv.Atoi(high)
		return t
	}
	for i := range basicTypes {
		if b := &basicTypes[i]; b.name == text {
			return &typ{basic: b, tag: ber.Tag{Number: b.number}}
		}
	}
	return l.named(text)
}
