package jsontree

import (
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// scanner reads the punctuation and strings of JSON. It advances at through text.
type scanner struct {
	text string
	at   int
	// lenient accepts any ASCII white space, and in strings any byte, unknown escapes and lone surrogates.
	lenient bool
}

// skipSpace advances past white space, and returns the new offset.
func (s *scanner) skipSpace() int {
	for scan.At(s.text, s.at, scan.Space) && (s.lenient || s.text[s.at] != '\f' && s.text[s.at] != '\v') {
		s.at++
	}
	return s.at
}

// take advances past token if it comes next, and reports whether it did.
func (s *scanner) take(token string) bool {
	found := scan.Has(s.text, s.at, token)
	if found {
		s.at += len(token)
	}
	return found
}

func (s *scanner) takeAfterSpace(token string) bool {
	s.skipSpace()
	return s.take(token)
}

func (s *scanner) expectColon() error {
	if !s.takeAfterSpace(":") {
		return diag.Stray(s.text, s.at, "a colon")
	}
	return nil
}

func (s *scanner) expectEnd() error {
	if s.skipSpace() < len(s.text) {
		return diag.Stray(s.text, s.at, "the end of the JSON")
	}
	return nil
}

// members reads the rest of an array or object, calling read at each member.
func (s *scanner) members(closing string, read func() error) error {
	for first := true; !s.takeAfterSpace(closing); first = false {
		if !first && !s.take(",") {
			return diag.Stray(s.text, s.at, "a comma or "+closing)
		}
		if err := read(); err != nil {
			return err
		}
	}
	return nil
}

// quoted reads a string. If none comes next, the error says what was expected.
func (s *scanner) quoted(expected string) (string, error) {
	if !s.takeAfterSpace(`"`) {
		return "", diag.Stray(s.text, s.at, expected)
	}
	return s.restOfString()
}

// restOfString reads a string after its opening quote. One without escapes is not copied.
func (s *scanner) restOfString() (string, error) {
	var unescaped []byte
	for start := s.at; ; {
		r, size := utf8.DecodeRuneInString(s.text[s.at:])
		switch {
		case r == '"':
			rest := s.text[start:s.at]
			s.at++
			if unescaped == nil {
				return rest, nil
			}
			return scan.String(append(unescaped, rest...)), nil
		case r == '\\':
			var err error
			if unescaped, err = s.appendEscape(append(unescaped, s.text[start:s.at]...)); err != nil {
				return "", err
			}
			start = s.at
		case s.lenient && size == 0:
			return "", diag.Stray(s.text, s.at, "a closing quote")
		case !s.lenient && (r < ' ' || size == 0):
			return "", diag.Stray(s.text, s.at, "a closing quote or an escape")
		case !s.lenient && r == utf8.RuneError && size == 1:
			return "", diag.TextErrorf("bad-json", s.at, 1, "the string is not valid UTF-8")
		default:
			s.at += size
		}
	}
}

// The letters that follow a backslash, and the characters that they stand for.
const escapeLetters, escapedCharacters = `"\bfnrt/`, "\"\\\b\f\n\r\t/"

// appendEscape reads the escape that comes next, and appends its character to dst.
func (s *scanner) appendEscape(dst []byte) ([]byte, error) {
	start := s.at
	if start+1 < len(s.text) {
		letter := s.text[start+1]
		if i := strings.IndexByte(escapeLetters, letter); i >= 0 {
			s.at += 2
			return append(dst, escapedCharacters[i]), nil
		}
		if s.lenient && letter != 'u' {
			s.at += 2
			return append(dst, letter), nil
		}
	}
	r, ok := s.takeCodeUnit()
	switch {
	case !ok && s.lenient:
		return nil, diag.TextErrorf("bad-json", start, 1, `\u takes four hex digits`)
	case !ok:
		return nil, diag.TextErrorf("bad-json", start, 1, `a backslash takes one of %s, or u and four hex digits`, escapeLetters)
	case utf16.IsSurrogate(r):
		low, _ := s.takeCodeUnit()
		if r = utf16.DecodeRune(r, low); r == utf8.RuneError && !s.lenient {
			return nil, diag.TextErrorf("bad-json", start, len(`\uD800`), "half of a surrogate pair is no character")
		}
	}
	return utf8.AppendRune(dst, r), nil
}

// takeCodeUnit reads an escape such as \u00e9, if one comes next.
func (s *scanner) takeCodeUnit() (rune, bool) {
	unit, ok := scan.HexAt(s.text, s.at+len(`\u`), 4)
	if !ok || !s.take(`\u`) {
		return 0, false
	}
	s.at += 4
	return rune(unit), true
}

// AppendString appends valid UTF-8 as a JSON string.
func AppendString(dst []byte, text string) []byte {
	dst = append(dst, '"')
	for _, c := range scan.Bytes(text) {
		if c >= ' ' && c != '"' && c != '\\' {
			dst = append(dst, c)
		} else if i := strings.IndexByte(escapedCharacters, c); i >= 0 {
			dst = append(dst, '\\', escapeLetters[i])
		} else {
			dst = fmt.Appendf(dst, `\u%04x`, c)
		}
	}
	return append(dst, '"')
}
