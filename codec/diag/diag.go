// Package diag holds what every oidlab package reports with: errors and
// findings that carry a stable code and a place, and the limits on input.
package diag

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Severity says how much a Diagnostic matters.
type Severity string

// An error makes input invalid, a warning makes it doubtful or merely BER, and a note informs.
const (
	SeverityError   Severity = "error"
	SeverityWarning Severity = "warning"
	SeverityNote    Severity = "note"
)

// Unit says what an offset points into.
type Unit uint8

// Both kinds of offset count bytes: of the UTF-8 text, or of the binary data.
const (
	Nowhere Unit = iota
	InText
	InBytes
)

// Diagnostic is one finding about an input.
type Diagnostic struct {
	Severity Severity
	// Code is stable between releases; Message is not.
	Code    string
	Message string
	// Clause is the rule that was broken, such as "X.690 8.19.2", if there is one.
	Clause         string
	Unit           Unit
	Offset, Length int
	// Source is the index of the text that the place is in, where a call takes several.
	Source int
	// Path names the field of a typed value that the finding is about, such as "items[1].name".
	Path string
}

// Error is a Diagnostic that stops an operation. Every error from oidlab is an *Error.
type Error Diagnostic

func (e *Error) Error() string {
	if e.Unit == Nowhere {
		return e.Message
	}
	return e.Message + " (at offset " + strconv.Itoa(e.Offset) + ")"
}

// Errorf returns an error that has no place.
func Errorf(code, format string, args ...any) error {
	return newError(Nowhere, code, 0, 0, format, args...)
}

// TextErrorf returns an error about a span of text.
func TextErrorf(code string, offset, length int, format string, args ...any) error {
	return newError(InText, code, offset, length, format, args...)
}

// BytesErrorf returns an error about a span of binary data.
func BytesErrorf(code string, offset, length int, format string, args ...any) error {
	return newError(InBytes, code, offset, length, format, args...)
}

func newError(unit Unit, code string, offset, length int, format string, args ...any) error {
	return &Error{
		Severity: SeverityError, Code: code, Message: fmt.Sprintf(format, args...),
		Unit: unit, Offset: offset, Length: length,
	}
}

// From returns the Diagnostic that err, which must not be nil, stands for.
func From(err error) Diagnostic {
	if e, ok := err.(*Error); ok { //nolint:errorlint // Never wrapped here, and errors.As would add to the wasm.
		return Diagnostic(*e)
	}
	return Diagnostic{Severity: SeverityError, Code: "internal", Message: err.Error()}
}

// Shift moves an error found in a part of the input to its place in the whole. Nil stays nil.
func Shift(err error, by int) error {
	if err == nil {
		return nil
	}
	moved := Error(From(err))
	if moved.Unit != Nowhere {
		moved.Offset += by
	}
	return &moved
}

// WithLine starts the message of an error in text with its line and column, counted from 1.
func WithLine(err error, text string) error {
	if err == nil {
		return nil
	}
	located := Error(From(err))
	if located.Unit == InText {
		before := text[:min(located.Offset, len(text))]
		column := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
		located.Message = fmt.Sprintf("line %d, column %d: %s", strings.Count(before, "\n")+1, column, located.Message)
	}
	return &located
}

// Stray reports the character at text[offset], or the end of the text, where something else was expected.
func Stray(text string, offset int, expected string) error {
	if offset >= len(text) {
		return TextErrorf("unexpected-end", len(text), 0, "the text ends where %s was expected", expected)
	}
	r, size := utf8.DecodeRuneInString(text[offset:])
	shown := strconv.QuoteRune(r)
	if r >= utf8.RuneSelf {
		shown += fmt.Sprintf(" (%U)", r)
	}
	return TextErrorf("stray-character", offset, size, "stray character %s where %s was expected", shown, expected)
}

// Excerpt shortens input that is quoted in a message.
func Excerpt(text string) string {
	end := 48
	if len(text) <= end {
		return text
	}
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end] + "…"
}

// Count writes a number with its noun, such as "1 byte" or "2 bytes".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
