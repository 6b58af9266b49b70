package names

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

// schemaToken is a keyword, an OID, a quoted string or one other character of an LDAP schema. It is empty at the end.
type schemaToken struct {
	text   string
	offset int
}

// Servers take double quotes too, though RFC 4512 does not.
const schemaQuotes = `'"`

func (w schemaToken) isQuoted() bool {
	return len(w.text) > 1 && strings.Contains(schemaQuotes, w.text[:1])
}

func (w schemaToken) unquoted() string { return strings.Trim(w.text, schemaQuotes) }

// schemaLexer splits an LDAP schema (RFC 4512) into tokens.
type schemaLexer struct {
	text string
	at   int
}

func (s *schemaLexer) next() schemaToken {
	start := scan.SkipHashComments(s.text, s.at)
	s.at = min(max(s.tokenEnd(start), start+1), len(s.text))
	return schemaToken{s.text[start:s.at], start}
}

func (s *schemaLexer) peek() schemaToken {
	ahead := *s
	return ahead.next()
}

func (s *schemaLexer) tokenEnd(start int) int {
	switch {
	case scan.Has(s.text, start, "'"):
		closing := scan.Find(s.text, start+1, "'")
		for scan.Has(s.text, closing, "'s ") { // DESC 'the user's badge'
			closing = scan.Find(s.text, closing+1, "'")
		}
		return closing + 1
	case scan.Has(s.text, start, `"`):
		// Only around a name: a whole description may stand in double quotes, in CSV or a program.
		if closing := scan.Skip(s.text, start+1, scan.Word); scan.Has(s.text, closing, `"`) {
			return closing + 1
		}
	}
	end := start
	for scan.At(s.text, end, scan.Word|scan.Dot) || scan.Has(s.text, end, ":") {
		end++
	}
	return end
}

// hasQuotedNames reports whether a quoted name comes next, or a list of them.
func (s *schemaLexer) hasQuotedNames() bool {
	ahead := *s
	token := ahead.next()
	if token.text == "(" {
		token = ahead.next()
	}
	return token.isQuoted()
}

// names reads one name, or a list of quoted ones in parentheses.
func (s *schemaLexer) names() []string {
	first := s.peek()
	if first.isQuoted() || scan.At(first.text, 0, scan.Letter) {
		return []string{s.next().unquoted()}
	}
	if first.text != "(" {
		return nil
	}
	s.next()
	var names []string
	for s.peek().isQuoted() {
		names = append(names, s.next().unquoted())
	}
	if s.peek().text == ")" {
		s.next()
	}
	return names
}
