package names

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// maxMacroLength bounds macros that are built on one another, which could otherwise take quadratic memory.
const maxMacroLength = 512

// descriptionReader reads the "( oid NAME 'a'" of RFC 4512, with OpenLDAP's OID macros, in any letter case.
type descriptionReader struct {
	found  directoryNames
	macros map[string]string
}

// extractDescriptions reads an LDAP schema from the values of LDIF, or else from a schema file.
func extractDescriptions(text string) directoryNames {
	r := descriptionReader{macros: map[string]string{}}
	isLDIF := false
	paste.EachLDIFValue(text, func(v *paste.LDIFValue) {
		data, err := v.Bytes()
		value := withoutIndex(string(data))
		key := headerKey(v.Name)
		holdsDescription := strings.HasSuffix(key, "attributetypes") || strings.HasSuffix(key, "objectclasses")
		switch {
		case err != nil && holdsDescription:
			r.found.addError(err)
		case key == "olcobjectidentifier":
			r.defineMacro(&schemaLexer{text: value})
		case scan.Has(value, 0, "("):
			isLDIF = true
			r.read(value, v.Place)
		}
	})
	if !isLDIF {
		r.read(text, func(err error) error { return err })
	}
	return r.found
}

// withoutIndex drops the {3} by which OpenLDAP orders values.
func withoutIndex(value string) string {
	if end := scan.Skip(value, 1, scan.Digit); scan.Has(value, 0, "{") && scan.Has(value, end, "}") {
		return value[end+1:]
	}
	return value
}

func (r *descriptionReader) read(text string, place func(error) error) {
	lexer := &schemaLexer{text: text}
	// subject is the first token of the current description, until that has been given a name.
	var subject, previous, beforePrevious schemaToken
	depth := 0
	for token := lexer.next(); token.text != ""; token = lexer.next() {
		switch {
		case token.text == "(":
			if depth == 0 {
				subject = lexer.peek()
			}
			depth++
		case token.text == ")":
			depth = max(depth-1, 0)
			if depth == 0 {
				subject = schemaToken{}
			}
		case scan.EqualFold(token.text, "objectidentifier") && depth == 0 && !scan.EqualFold(previous.text, "equality"):
			r.defineMacro(lexer)
		case scan.EqualFold(token.text, "name"):
			if id, ok := r.namedBy(lexer, beforePrevious, previous, subject); ok {
				r.define(id, lexer.names(), place)
				subject = schemaToken{}
			}
		}
		beforePrevious, previous = previous, token
	}
}

// namedBy returns the OID or macro that the NAME just read belongs to.
// It fails if "name" is not the keyword there, as in "SUP name".
func (r *descriptionReader) namedBy(
	lexer *schemaLexer, beforePrevious, previous, subject schemaToken,
) (id schemaToken, ok bool) {
	followsOID, isQuoted := isDottedCell(r.expand(previous)), lexer.hasQuotedNames()
	switch {
	case beforePrevious.text == "(":
		return previous, followsOID || isQuoted
	case subject.text != "":
		return subject, isQuoted
	}
	return previous, followsOID && isQuoted
}

func (r *descriptionReader) defineMacro(lexer *schemaLexer) {
	name := strings.ToLower(lexer.next().text)
	r.macros[name] = r.expand(lexer.next())
}

func (r *descriptionReader) expand(token schemaToken) string {
	macro, suffix, _ := strings.Cut(token.unquoted(), ":")
	if dotted, ok := r.macros[strings.ToLower(macro)]; ok && len(dotted) < maxMacroLength {
		return strings.TrimSuffix(dotted+"."+suffix, ".")
	}
	return token.unquoted()
}

func (r *descriptionReader) define(id schemaToken, names []string, place func(error) error) {
	o, err := oid.Parse(r.expand(id))
	if err != nil {
		r.found.addError(place(diag.TextErrorf("bad-names", id.offset, len(id.text),
			"%s is not an OID or a known macro", diag.Excerpt(id.text))))
	}
	for _, name := range names {
		r.found.add(o, name)
	}
}

// schemaToken is a keyword, an OID, a quoted string or one other character of an LDAP schema. It is empty at the end.
type schemaToken struct {
	text   string
	offset int
}

// Servers take double quotes too, though RFC 4512 does not.
const schemaQuotes = `'"`

func (t schemaToken) isQuoted() bool {
	return len(t.text) > 1 && strings.Contains(schemaQuotes, t.text[:1])
}

func (t schemaToken) unquoted() string { return strings.Trim(t.text, schemaQuotes) }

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
