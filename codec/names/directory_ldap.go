package names

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// longestMacro bounds macros that are built on one another, which could otherwise take quadratic memory.
const longestMacro = 512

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
			r.found.fault(err)
		case key == "olcobjectidentifier":
			r.defineMacro(&schemaWords{text: value})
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
	words := &schemaWords{text: text}
	// subject is the first word of the description that is open, until it has been named.
	var subject, previous, beforePrevious schemaWord
	depth := 0
	for word := words.next(); word.text != ""; word = words.next() {
		switch {
		case word.text == "(":
			if depth == 0 {
				subject = words.peek()
			}
			depth++
		case word.text == ")":
			depth = max(depth-1, 0)
			if depth == 0 {
				subject = schemaWord{}
			}
		case scan.EqualFold(word.text, "objectidentifier") && depth == 0 && !scan.EqualFold(previous.text, "equality"):
			r.defineMacro(words)
		case scan.EqualFold(word.text, "name"):
			if id, ok := r.namedBy(words, beforePrevious, previous, subject); ok {
				r.define(id, words.names(), place)
				subject = schemaWord{}
			}
		}
		beforePrevious, previous = previous, word
	}
}

// namedBy returns the word that the "name" just read gives names to. It may be no keyword at all, as in "SUP name".
func (r *descriptionReader) namedBy(
	words *schemaWords, beforePrevious, previous, subject schemaWord,
) (id schemaWord, ok bool) {
	followsOID, isQuoted := isDottedCell(r.expand(previous)), words.hasQuotedNames()
	switch {
	case beforePrevious.text == "(":
		return previous, followsOID || isQuoted
	case subject.text != "":
		return subject, isQuoted
	}
	return previous, followsOID && isQuoted
}

func (r *descriptionReader) defineMacro(words *schemaWords) {
	name := strings.ToLower(words.next().text)
	r.macros[name] = r.expand(words.next())
}

func (r *descriptionReader) expand(word schemaWord) string {
	macro, suffix, _ := strings.Cut(word.unquoted(), ":")
	if dotted, ok := r.macros[strings.ToLower(macro)]; ok && len(dotted) < longestMacro {
		return strings.TrimSuffix(dotted+"."+suffix, ".")
	}
	return word.unquoted()
}

func (r *descriptionReader) define(id schemaWord, names []string, place func(error) error) {
	o, err := oid.Parse(r.expand(id))
	if err != nil {
		r.found.fault(place(diag.TextErrorf("bad-names", id.offset, len(id.text),
			"%s is not an OID or a known macro", diag.Excerpt(id.text))))
	}
	for _, name := range names {
		r.found.add(o, name)
	}
}
