// Package scan has the ASCII primitives that all text readers share: character classes, and tests
// that take an offset into the text and are safe out of range. Start with [Skip], [At] and [Has].
//
// It also has the values of hex and Base64 digits (digits.go).
// Callers add their own separators, prefixes and error messages.
package scan

import (
	"slices"
	"strings"
	"unsafe"
)

// Class is a set of ASCII character classes.
type Class uint8

// The classes. Hyphen includes the underscore.
const (
	Digit Class = 1 << iota
	hexLetter
	otherLetter
	Blank
	Newline
	Hyphen
	Dot

	Hex    = Digit | hexLetter
	Letter = hexLetter | otherLetter
	Space  = Blank | Newline
	Word   = Digit | Letter | Hyphen
)

var classes = func() (table [256]Class) {
	for bit, members := range []string{
		"0123456789", "abcdefABCDEF", "ghijklmnopqrstuvwxyzGHIJKLMNOPQRSTUVWXYZ", " \t\f\v", "\r\n", "-_", ".",
	} {
		for _, c := range []byte(members) {
			table[c] = 1 << bit
		}
	}
	return table
}()

// Is reports whether c is in class.
func Is(c byte, class Class) bool { return classes[c]&class != 0 }

// At reports whether text has a character of class at i, which may be out of range.
func At(text string, i int, class Class) bool { return uint(i) < uint(len(text)) && Is(text[i], class) }

// Skip returns the first position from i that is not in class.
func Skip(text string, i int, class Class) int {
	for i < len(text) && Is(text[i], class) {
		i++
	}
	return i
}

// All reports whether text is not empty and wholly in class.
func All(text string, class Class) bool { return text != "" && Skip(text, 0, class) == len(text) }

// Has reports whether part stands at text[i:]; i may be out of range.
func Has(text string, i int, part string) bool {
	return uint(i) <= uint(len(text)) && strings.HasPrefix(text[i:], part)
}

// HasOneOf reports whether one of parts stands at text[i:].
func HasOneOf(text string, i int, parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return Has(text, i, part) })
}

// ContainsOneOf reports whether one of parts stands anywhere in text.
func ContainsOneOf(text string, parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(text, part) })
}

// HasFold is Has without regard to ASCII letter case.
func HasFold(text string, i int, part string) bool {
	if i < 0 || len(text)-i < len(part) {
		return false
	}
	for k := range len(part) {
		if Lower(text[i+k]) != Lower(part[k]) {
			return false
		}
	}
	return true
}

// EqualFold reports whether a and b differ only in ASCII letter case.
func EqualFold(a, b string) bool { return len(a) == len(b) && HasFold(a, 0, b) }

// Lower returns the lower case of an ASCII letter, and any other byte as it is.
func Lower(c byte) byte {
	if c-'A' < 26 {
		return c + 'a' - 'A'
	}
	return c
}

// Find returns the position of the first part at or after i, or len(text).
func Find(text string, i int, part string) int {
	if i < len(text) {
		if found := strings.Index(text[i:], part); found >= 0 {
			return i + found
		}
	}
	return len(text)
}

// FindUnescaped is Find for a closing quote. It skips each character that follows a backslash.
func FindUnescaped(text string, i int, quote byte) int {
	for ; i < len(text) && text[i] != quote; i++ {
		if text[i] == '\\' {
			i++
		}
	}
	return min(i, len(text))
}

// Trim returns the bounds of text without the white space around it.
func Trim(text string) (start, end int) {
	start, end = Skip(text, 0, Space), len(text)
	for end > start && Is(text[end-1], Space) {
		end--
	}
	return start, end
}

// SkipHashComments returns the first position from i that is neither white space nor in a comment from "#" to the line's end.
func SkipHashComments(text string, i int) int {
	for i = Skip(text, i, Space); Has(text, i, "#"); {
		i = Skip(text, Find(text, i, "\n"), Space)
	}
	return i
}

// Printable reports whether every byte of data is a visible ASCII character or a space.
func Printable(data []byte) bool {
	return !slices.ContainsFunc(data, func(b byte) bool { return b < ' ' || b > '~' })
}

// Bytes views text as bytes without a copy. The caller must not change them.
func Bytes(text string) []byte { return unsafe.Slice(unsafe.StringData(text), len(text)) }

// String views data as text without a copy. The data must not change while the text is in use.
func String(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }
