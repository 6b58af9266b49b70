package diag_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"oidlab/codec/diag"
	"oidlab/codec/internal/testkit"
)

func ExampleWithLine() {
	text := "1.2\né.x"
	err := diag.WithLine(diag.Stray(text, 7, "a digit"), text)
	var e *diag.Error
	if errors.As(err, &e) {
		fmt.Println(e.Code, e.Offset)
		fmt.Println(e.Message)
	}
	// Output:
	// stray-character 7
	// line 2, column 3: stray character 'x' where a digit was expected
}

func TestWrappedErrorsKeepTheirCodeAndOffset(t *testing.T) {
	inner := diag.TextErrorf("empty-arc", 4, 1, "no digits")
	wrapped := fmt.Errorf("a.txt: %w", inner)
	joined := errors.Join(errors.New("first"), wrapped, diag.BytesErrorf("limit", 9, 1, "too long"))
	for _, c := range []struct {
		err     error
		code    string
		offset  int
		message string
	}{
		{inner, "empty-arc", 4, "no digits"},
		{wrapped, "empty-arc", 4, "a.txt: no digits"},
		{fmt.Errorf("reading %w, twice", wrapped), "empty-arc", 4, "reading a.txt: no digits, twice"},
		{joined, "empty-arc", 4, "first\na.txt: no digits\ntoo long"},
		{diag.Shift(wrapped, 10), "empty-arc", 14, "a.txt: no digits"},
		{diag.Shift(joined, 10), "empty-arc", 14, "first\na.txt: no digits\ntoo long"},
		{diag.WithLine(wrapped, "1\n2..3"), "empty-arc", 4, "line 2, column 3: a.txt: no digits"},
		{diag.Errorf("syntax", "row 1: %w", inner), "syntax", 4, "row 1: no digits"},
		{diag.TextErrorf("syntax", 7, 1, "row 1: %w", inner), "syntax", 7, "row 1: no digits"},
		{diag.TextErrorf("syntax", 7, 1, "row 1: %w", errors.New("EOF")), "syntax", 7, "row 1: EOF"},
	} {
		want := diag.Diagnostic{
			Severity: diag.SeverityError, Code: c.code, Message: c.message, Unit: diag.InText, Offset: c.offset, Length: 1,
		}
		testkit.EqualFor(t, c.err.Error(), diag.From(c.err), want)
	}
	testkit.Equal(t, diag.From(errors.New("EOF")), diag.Diagnostic{Severity: "error", Code: "internal", Message: "EOF"})
	testkit.Equal(t, testing.AllocsPerRun(10, func() { diag.From(inner) }), 0)
}

func TestInputLimit(t *testing.T) {
	testkit.NoError(t, diag.CheckSize(128<<20))
	testkit.Fails(t, diag.CheckSize(128<<20+1), "limit", "128 MiB")
}

func TestExcerptCutsBetweenCharacters(t *testing.T) {
	if got := diag.Excerpt("x" + strings.Repeat("é", 100)); !utf8.ValidString(got) || len(got) > 60 {
		t.Errorf("Excerpt = %q", got)
	}
}
