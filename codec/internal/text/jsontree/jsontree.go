// Package jsontree reads strict JSON (RFC 8259) into a tree that keeps each value's place and each number's digits.
// Package jsonwalk reads exports instead: it keeps nothing, and must go on forgiving what it always has.
package jsontree

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// Kind is a kind of JSON value.
type Kind uint8

// The kinds.
const (
	Null Kind = iota
	Boolean
	Number
	String
	Array
	Object
)

func (k Kind) String() string {
	return [...]string{"null", "true or false", "a number", "a string", "an array", "an object"}[k]
}

// Node is a JSON value.
type Node struct {
	Kind Kind
	// Text is the characters of a string, or a number or literal as written.
	Text string
	// Members are in the order written. Those of an object have a Name, which need not be unique.
	Members     []*Node
	Name        *Node
	Offset, End int
}

// Member returns the first member of an object that has this name, or nil.
func (n *Node) Member(name string) *Node {
	for _, member := range n.Members {
		if member.Name != nil && member.Name.Text == name {
			return member
		}
	}
	return nil
}

// Errorf returns an error about the text of n.
func (n *Node) Errorf(code, format string, args ...any) error {
	return diag.TextErrorf(code, n.Offset, n.End-n.Offset, format, args...)
}

// InField puts a name in front of the path of an error. Nil stays nil.
func InField(err error, name string) error {
	if err == nil {
		return nil
	}
	located := diag.Error(diag.From(err))
	if located.Path != "" && located.Path[0] != '[' {
		name += "."
	}
	located.Path = name + located.Path
	return &located
}

// InMember puts an index in front of the path of an error. Nil stays nil.
func InMember(err error, index int) error {
	if err == nil {
		return nil
	}
	return InField(err, "["+strconv.Itoa(index)+"]")
}

// Parse reads one value. An error has the Path of the value that it is in.
func Parse(text string) (*Node, error) {
	if err := diag.CheckSize(len(text)); err != nil {
		return nil, err
	}
	p := parser{text: text}
	p.take("\ufeff") // RFC 8259 8.1
	root, err := p.value(0)
	if err == nil && p.skipSpace() < len(text) {
		return nil, diag.Stray(text, p.at, "the end of the JSON")
	}
	return root, err
}

type parser struct {
	text       string
	at, values int
}

func (p *parser) skipSpace() int {
	for p.at < len(p.text) && strings.IndexByte(" \n\t\r", p.text[p.at]) >= 0 {
		p.at++
	}
	return p.at
}

func (p *parser) take(token string) bool {
	isFound := scan.Has(p.text, p.at, token)
	if isFound {
		p.at += len(token)
	}
	return isFound
}

func (p *parser) takeAfterSpace(token string) bool {
	p.skipSpace()
	return p.take(token)
}

func (p *parser) value(depth int) (*Node, error) {
	n := &Node{Offset: p.skipSpace()}
	p.values++
	var err error
	switch {
	case p.values > diag.MaxItems:
		err = diag.TextErrorf(diag.CodeLimit, p.at, 0, "the JSON has more than the limit of 2 million values")
	case depth >= diag.MaxDepth:
		err = diag.TextErrorf(diag.CodeLimit, p.at, 0, "the JSON is nested deeper than the limit of 256 levels")
	case p.take("{"):
		n.Kind, err = Object, p.members(n, "}", depth)
	case p.take("["):
		n.Kind, err = Array, p.members(n, "]", depth)
	case p.take(`"`):
		n.Kind = String
		n.Text, err = p.characters()
	default:
		n.Kind, err = p.literal()
		n.Text = p.text[n.Offset:p.at]
	}
	n.End = p.at
	return n, err
}

func (p *parser) members(parent *Node, closing string, depth int) error {
	for !p.takeAfterSpace(closing) {
		if len(parent.Members) > 0 && !p.take(",") {
			return diag.Stray(p.text, p.at, "a comma or "+closing)
		}
		read := p.element
		if closing == "}" {
			read = p.namedMember
		}
		member, err := read(len(parent.Members), depth+1)
		if err != nil {
			return err
		}
		parent.Members = append(parent.Members, member)
	}
	return nil
}

func (p *parser) element(index, depth int) (*Node, error) {
	member, err := p.value(depth)
	return member, InMember(err, index)
}

func (p *parser) namedMember(_, depth int) (*Node, error) {
	start := p.skipSpace()
	if !p.take(`"`) {
		return nil, diag.Stray(p.text, p.at, "a name in double quotes")
	}
	text, err := p.characters()
	if err != nil {
		return nil, err
	}
	name := &Node{Kind: String, Text: text, Offset: start, End: p.at}
	if !p.takeAfterSpace(":") {
		return nil, InField(diag.Stray(p.text, p.at, "a colon"), diag.Excerpt(text))
	}
	member, err := p.value(depth)
	member.Name = name
	return member, InField(err, diag.Excerpt(text))
}

func (p *parser) literal() (Kind, error) {
	switch {
	case p.take("null"):
		return Null, nil
	case p.take("true"), p.take("false"):
		return Boolean, nil
	case p.take("-"), scan.At(p.text, p.at, scan.Digit):
		return Number, p.number()
	}
	return Null, diag.Stray(p.text, p.at, "a JSON value")
}

func (p *parser) number() error {
	if scan.Has(p.text, p.at, "0") && scan.At(p.text, p.at+1, scan.Digit) {
		return diag.TextErrorf("bad-json", p.at, 1, "a number in JSON has no leading zero")
	}
	isSound := p.takeDigits()
	if isSound && p.take(".") {
		isSound = p.takeDigits()
	}
	if isSound && (p.take("e") || p.take("E")) {
		if !p.take("-") {
			p.take("+")
		}
		isSound = p.takeDigits()
	}
	if !isSound {
		return diag.Stray(p.text, p.at, "a digit")
	}
	return nil
}

func (p *parser) takeDigits() bool {
	start := p.at
	p.at = scan.Skip(p.text, start, scan.Digit)
	return p.at > start
}

// characters reads the rest of a string. One without escapes is not copied.
func (p *parser) characters() (string, error) {
	var unescaped []byte
	for start := p.at; ; {
		r, size := utf8.DecodeRuneInString(p.text[p.at:])
		switch {
		case r == '"':
			rest := p.text[start:p.at]
			p.at++
			if unescaped == nil {
				return rest, nil
			}
			return scan.String(append(unescaped, rest...)), nil
		case r == '\\':
			unescaped = append(unescaped, p.text[start:p.at]...)
			escaped, err := p.escape()
			if err != nil {
				return "", err
			}
			unescaped, start = utf8.AppendRune(unescaped, escaped), p.at
		case r < ' ' || size == 0:
			return "", diag.Stray(p.text, p.at, "a closing quote or an escape")
		case r == utf8.RuneError && size == 1:
			return "", diag.TextErrorf("bad-json", p.at, 1, "the string is not valid UTF-8")
		default:
			p.at += size
		}
	}
}

// The letters that follow a backslash, and the characters that they stand for.
const escapeLetters, escapedCharacters = `"\bfnrt/`, "\"\\\b\f\n\r\t/"

func (p *parser) escape() (rune, error) {
	start := p.at
	if start+1 < len(p.text) {
		if i := strings.IndexByte(escapeLetters, p.text[start+1]); i >= 0 {
			p.at += 2
			return rune(escapedCharacters[i]), nil
		}
	}
	r, ok := p.takeCodeUnit()
	if !ok {
		return 0, diag.TextErrorf("bad-json", start, 1, `a backslash takes one of %s, or u and four hex digits`, escapeLetters)
	}
	if !utf16.IsSurrogate(r) {
		return r, nil
	}
	low, _ := p.takeCodeUnit()
	if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
		return pair, nil
	}
	return 0, diag.TextErrorf("bad-json", start, len(`\uD800`), "half of a surrogate pair is no character")
}

func (p *parser) takeCodeUnit() (rune, bool) {
	unit, ok := scan.HexAt(p.text, p.at+len(`\u`), 4)
	if !ok || !p.take(`\u`) {
		return 0, false
	}
	p.at += 4
	return rune(unit), true
}

// AppendString appends valid UTF-8 as a JSON string.
func AppendString(dst []byte, text string) []byte {
	const hexDigits = "0123456789abcdef"
	dst = append(dst, '"')
	for _, c := range scan.Bytes(text) {
		if c >= ' ' && c != '"' && c != '\\' {
			dst = append(dst, c)
		} else if i := strings.IndexByte(escapedCharacters, c); i >= 0 {
			dst = append(dst, '\\', escapeLetters[i])
		} else {
			dst = append(dst, '\\', 'u', '0', '0', hexDigits[c>>4], hexDigits[c&0xf])
		}
	}
	return append(dst, '"')
}
