// Package diag defines the errors and diagnostics that every oidlab package
// reports, and the limits on input. Start with [From], which gives the stable
// code and the offset of an error. docs/errors.md lists the codes.
package diag

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Severity says how much a Diagnostic matters.
type Severity string

// An error means that the input is invalid. A warning means that it is usable
// but doubtful, or that it is BER and not DER. A note only informs.
const (
	SeverityError   Severity = "error"
	SeverityWarning Severity = "warning"
	SeverityNote    Severity = "note"
)

// Unit says what an offset points into.
type Unit uint8

// Offsets and lengths count bytes, in text too.
const (
	Nowhere Unit = iota // there is no offset
	InText              // the UTF-8 text
	InBytes             // the binary data, such as the bytes that hex decodes to
)

// Diagnostic is one error, warning or note about an input.
type Diagnostic struct {
	Severity Severity
	// Code is stable between releases; Message is not.
	Code    string
	Message string
	// Clause is the rule that was broken, such as "X.690 8.19.2", if there is one.
	Clause string
	// Unit, Offset and Length give the span of the input that it is about.
	Unit           Unit
	Offset, Length int
	// Source is the index of the text that Offset points into, where a call takes several.
	Source int
	// Path names the field of a typed value that it is about, such as "items[1].name".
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

// Errorf returns an error without an offset of its own. If format has %w, the
// error takes the message and offset of the wrapped error as [From] does, but it
// does not unwrap to that error.
func Errorf(code, format string, args ...any) error {
	return newError(Nowhere, code, 0, 0, format, args...)
}

// TextErrorf returns an error about a span of text. It formats as [Errorf] does.
func TextErrorf(code string, offset, length int, format string, args ...any) error {
	return newError(InText, code, offset, length, format, args...)
}

// BytesErrorf returns an error about a span of binary data. It formats as [Errorf] does.
func BytesErrorf(code string, offset, length int, format string, args ...any) error {
	return newError(InBytes, code, offset, length, format, args...)
}

func newError(unit Unit, code string, offset, length int, format string, args ...any) error {
	e := Error(From(fmt.Errorf(format, args...)))
	e.Code = code
	if unit != Nowhere {
		e.Unit, e.Offset, e.Length = unit, offset, length
	}
	return &e
}

// From returns the Diagnostic of err, which must not be nil.
//
// If err wraps or joins other errors, the first [*Error] among them gives every
// field but Message. Message is the text of err, so the wrappers' context is
// kept, without any "(at offset N)". If there is no *Error, the code is "internal".
func From(err error) Diagnostic {
	first, ok := errors.AsType[*Error](err)
	if !ok {
		return Diagnostic{Severity: SeverityError, Code: "internal", Message: err.Error()}
	}
	d := Diagnostic(*first)
	if err != error(first) { //nolint:errorlint // This asks whether there is a wrapper.
		d.Message = trimOffsets(err.Error(), err)
	}
	return d
}

// trimOffsets removes from message the offset that each *Error in err's tree has added to it.
func trimOffsets(message string, err error) string {
	switch e := err.(type) { //nolint:errorlint // errors.As would find only the first.
	case *Error:
		return strings.Replace(message, e.Error(), e.Message, 1)
	case interface{ Unwrap() error }:
		return trimOffsets(message, e.Unwrap())
	case interface{ Unwrap() []error }:
		for _, joined := range e.Unwrap() {
			message = trimOffsets(message, joined)
		}
	}
	return message
}

// Shift adds by to the offset of an error that was found in a part of the input,
// so that it points into the whole input. It returns nil for nil.
//
// Deprecated: This is internal to oidlab. Use [From], and add to the Offset.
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

// WithLine puts the line and column, counted from 1, before the message of an
// error whose offset is in text. It returns nil for nil.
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
//
// Deprecated: This is internal to oidlab. Use [TextErrorf].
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

// Excerpt cuts text to 48 bytes and an ellipsis, to be quoted in a message.
//
// Deprecated: This is internal to oidlab. Use a precision in the format, as in %.48s.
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

// Count formats a number with its noun, such as "1 byte" or "2 bytes".
//
// Deprecated: This is internal to oidlab. Use [fmt.Sprintf].
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
