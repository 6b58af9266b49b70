// Package derascii lets you edit BER and DER as text, for example to make a
// malformed certificate for a test. The language is DER ASCII, which
// github.com/google/der-ascii defines:
//
//	SEQUENCE { INTEGER { 1 } UTF8String { "a" } }
//
// [Format] turns a parsed document into text, and [Assemble] turns text into bytes,
// filling in the lengths. Any bytes, valid or not, survive the round trip exactly.
package derascii

import (
	"strconv"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/text/radix"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

// Assemble returns the bytes that text stands for. An error's message starts with its line and column.
func Assemble(text string) ([]byte, error) { return (&assembler{text: text}).assemble() }

func (a *assembler) assemble() ([]byte, error) {
	if err := diag.CheckSize(len(a.text)); err != nil {
		return nil, err
	}
	if scan.Has(a.text, 0, "\ufeff") {
		a.at = len("\ufeff")
	}
	if err := a.run(); err != nil {
		return nil, diag.WithLine(err, a.text)
	}
	return a.out.Bytes(), nil
}

// assembler turns text into bytes. It keeps open braces in a slice instead of recursing,
// so deep nesting cannot overflow the stack.
type assembler struct {
	text    string
	at      int
	out     ber.Writer
	scratch []byte
	braces  []brace
	// next collects the modifiers for the next opening brace.
	next        brace
	hasModifier bool
	// tracker is set only by Locate.
	tracker *cursorTracker
}

// brace is an opening brace with the modifiers that say how to write its length.
type brace struct {
	offset, adjust int32
	longForm       uint8
	indefinite     bool
}

func syntaxError(offset, length int, format string, args ...any) error {
	return diag.TextErrorf("syntax", offset, length, format, args...)
}

func (a *assembler) run() error {
	for a.skipSpaceAndComments(); a.at < len(a.text); a.skipSpaceAndComments() {
		start, mark := a.at, a.out.Mark()
		if err := a.token(); err != nil {
			return err
		}
		if a.tracker != nil {
			a.tracker.addToken(a.text, start, a.at, mark, a.out.Mark())
		}
		if a.out.Len() > diag.MaxInput {
			return diag.TextErrorf(diag.CodeLimit, start, 1, "the bytes are over the limit of 128 MiB")
		}
	}
	if a.hasModifier {
		return a.danglingModifierError()
	}
	if open := len(a.braces); open > 0 {
		return syntaxError(int(a.braces[open-1].offset), 1, "this brace is never closed")
	}
	return nil
}

func (a *assembler) danglingModifierError() error {
	return syntaxError(int(a.next.offset), 1, "a length modifier must be followed by {")
}

func (a *assembler) skipSpaceAndComments() { a.at = scan.SkipHashComments(a.text, a.at) }

// token assembles the token at a.at and advances past it.
func (a *assembler) token() (err error) {
	text, start := a.text, a.at
	data := a.scratch[:0]
	switch c := text[start]; {
	case c == '{':
		return a.openBrace()
	case c == '}':
		return a.closeBrace()
	case c == '"':
		data, a.at, err = appendQuoted(data, text, start, 1)
	case scan.Has(text, start, `u"`):
		data, a.at, err = appendQuoted(data, text, start+1, 2)
	case scan.Has(text, start, `U"`):
		data, a.at, err = appendQuoted(data, text, start+1, 4)
	case c == '`':
		data, a.at, err = appendHexLiteral(data, text, start)
	case scan.Has(text, start, "b`"):
		data, a.at, err = appendBitLiteral(data, text, start+1)
	case c == '[':
		data, a.at, err = appendTagExpression(data, text, start)
	default:
		for a.at++; a.at < len(text) && !scan.Is(text[a.at], scan.Space) && strings.IndexByte("{}[]`\"#", text[a.at]) < 0; {
			a.at++
		}
		word := text[start:a.at]
		if isModifier, err := a.modifier(word, start); isModifier {
			return err
		}
		data, err = appendWord(data, word)
		err = diag.Shift(err, start)
	}
	if err == nil && a.hasModifier {
		return a.danglingModifierError()
	}
	a.out.Append(data...)
	a.scratch = data
	return err
}

// modifier records word for the next brace if it is "indefinite", "long-form:N" or "adjust-length:N".
func (a *assembler) modifier(word string, start int) (isModifier bool, err error) {
	switch name, argument, _ := strings.Cut(word, ":"); {
	case word == "indefinite":
		a.next.indefinite = true
	case name == "long-form":
		size, err := strconv.ParseUint(argument, 10, 7)
		if err != nil || size == 0 {
			return true, syntaxError(start, len(word), "long-form takes a size from 1 to 127, as in long-form:2")
		}
		a.next.longForm = uint8(size)
	case name == "adjust-length":
		adjust, err := strconv.ParseInt(argument, 10, 32)
		if err != nil {
			return true, syntaxError(start, len(word), "adjust-length takes a number, as in adjust-length:-1")
		}
		a.next.adjust = int32(adjust)
	default:
		return false, nil
	}
	if a.next.indefinite && (a.next.longForm != 0 || a.next.adjust != 0) {
		return true, syntaxError(start, len(word), "an indefinite length takes no other modifier")
	}
	a.next.offset, a.hasModifier = int32(start), true
	return true, nil
}

func (a *assembler) openBrace() error {
	if len(a.braces) == diag.MaxItems {
		return diag.TextErrorf(diag.CodeLimit, a.at, 1, "more than the limit of 2 million braces are open")
	}
	a.next.offset = int32(a.at)
	if a.next.indefinite {
		a.out.Append(0x80)
	} else {
		a.out.Open()
	}
	a.braces = append(a.braces, a.next)
	a.next, a.hasModifier, a.at = brace{}, false, a.at+1
	return nil
}

func (a *assembler) closeBrace() error {
	last := len(a.braces) - 1
	switch {
	case a.hasModifier:
		return a.danglingModifierError()
	case last < 0:
		return syntaxError(a.at, 1, "this brace closes nothing")
	case a.braces[last].indefinite:
		a.out.Append(0, 0)
	case !a.out.CloseAs(int(a.braces[last].longForm), int(a.braces[last].adjust)):
		return syntaxError(int(a.braces[last].offset), 1, "the length of these contents is negative, or does not fit its long-form size")
	}
	a.braces, a.at = a.braces[:last], a.at+1
	return nil
}

// appendWord appends an integer, an OID, a boolean or a type name.
func appendWord(dst []byte, word string) ([]byte, error) {
	digits, negative := strings.CutPrefix(word, "-")
	switch {
	case scan.All(digits, scan.Digit):
		if digits = strings.TrimLeft(digits, "0"); len(digits) > radix.MaxDecimalDigits {
			return nil, diag.TextErrorf(diag.CodeLimit, 0, len(word), "the integer is over the limit of 4,096 bytes for decimal; write it in hex")
		}
		return append(dst, ber.IntegerContents(radix.AppendDigits(nil, digits, 8, 0), negative)...), nil
	case word[0] == '.':
		r, err := oid.ParseRelative(word[1:])
		return append(dst, r.Contents()...), diag.Shift(err, 1)
	case scan.At(word, 0, scan.Digit) && strings.Contains(word, "."):
		return oid.AppendContents(dst, word)
	case word == "TRUE":
		return append(dst, 0xff), nil
	case word == "FALSE":
		return append(dst, 0), nil
	}
	if tag, ok := tagNamed(word); ok {
		return tag.Append(dst), nil
	}
	if !scan.At(word, 0, scan.Word) {
		return nil, diag.Stray(word, 0, "a tag or a value")
	}
	return nil, syntaxError(0, len(word), "%q is not a type name or a value; text goes in \"quotes\" and hex in `backticks`", diag.Excerpt(word))
}
