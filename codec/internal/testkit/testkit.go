// Package testkit holds the assertions and fixtures that the codec's tests share.
package testkit

import (
	"encoding/hex"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"oidlab/codec/diag"
)

// Equal fails the test unless got and want are deeply equal.
func Equal[T any](t testing.TB, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("\n got %s\nwant %s", show(got), show(want))
	}
}

// EqualFor is Equal for one of many cases. A failure names the case, which is usually its input.
func EqualFor[T any](t testing.TB, name string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%.900q\n got %s\nwant %s", name, show(got), show(want))
	}
}

func show(value any) string {
	if data, ok := value.([]byte); ok {
		return fmt.Sprintf("%.300x", data)
	}
	return fmt.Sprintf("%.900s", fmt.Sprintf("%+v", value))
}

// Contains fails the test unless text holds part.
func Contains(t testing.TB, text, part string) {
	t.Helper()
	if !strings.Contains(text, part) {
		t.Errorf("%.900q does not contain %q", text, part)
	}
}

// NoError stops the test if err is not nil.
func NoError(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("unexpected error: %v", err)
	}
}

// Must unwraps a call that cannot fail in a passing test.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Err drops the value of a call that should fail.
func Err[T any](_ T, err error) error { return err }

// Fails checks the code of an error and some words of its message, and returns it.
func Fails(t testing.TB, err error, code, words string) diag.Error {
	t.Helper()
	var diagErr *diag.Error
	if !errors.As(err, &diagErr) {
		t.Errorf("got error %v, want %s: %s", err, code, words)
		return diag.Error{}
	}
	if diagErr.Code != code || !strings.Contains(diagErr.Message, words) {
		t.Errorf("got %s: %s\nwant %s: %s", diagErr.Code, diagErr.Message, code, words)
	}
	return *diagErr
}

// Hex decodes hex digits, ignoring spaces.
func Hex(digits string) []byte {
	return Must(hex.DecodeString(strings.ReplaceAll(digits, " ", "")))
}

// Random returns a generator with a fixed seed.
func Random() *rand.Rand { return rand.New(rand.NewPCG(690, 660)) }

// RandomBytes draws n bytes.
func RandomBytes(random *rand.Rand, n int) []byte {
	data := make([]byte, n)
	for i := range data {
		data[i] = byte(random.Uint32())
	}
	return data
}
