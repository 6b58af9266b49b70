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
	var fault *diag.Error
	if errors.As(err, &fault) {
		fmt.Println(fault.Code, fault.Offset)
		fmt.Println(fault.Message)
	}
	// Output:
	// stray-character 7
	// line 2, column 3: stray character 'x' where a digit was expected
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
