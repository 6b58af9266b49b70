package dn

import (
	"slices"
	"strings"
	"unicode/utf8"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

// Parse reads an RFC 4514 string, or OpenSSL's form if text starts with a slash.
// As RFC 2253 did, it allows spaces around separators, quoted values and ";" for ",".
func Parse(text string, options Options) (Name, error) {
	if err := diag.CheckSize(len(text)); err != nil {
		return nil, err
	}
	p := parser{text: text, at: scan.Skip(text, 0, scan.Space), lookup: options.Lookup, separators: ",;+"}
	if p.slashes = scan.Has(text, p.at, "/"); p.slashes {
		p.at, p.separators = p.at+1, "/+"
	}
	var name Name
	// Every attribute has an "=", so counting them enforces the limit before any work.
	if err := diag.CheckItems(strings.Count(text, "="), "attributes in a name"); err != nil {
		return nil, err
	}
	for joined := false; p.at < len(text) || name != nil; p.at++ {
		attribute, err := p.attribute()
		if err != nil {
			return nil, err
		}
		if !joined {
			name = append(name, nil)
		}
		name[len(name)-1] = append(name[len(name)-1], attribute)
		if p.at == len(text) || p.slashes && p.at+1 == len(text) {
			break
		}
		joined = text[p.at] == '+'
	}
	if p.slashes || options.EncodedOrder {
		return name, nil
	}
	return name.reversed(), nil
}

// parser reads the strict forms of a name. It stops at the first error.
type parser struct {
	text       string
	at         int
	lookup     oid.Lookup
	slashes    bool // The name is in OpenSSL's /C=US/O=A form.
	separators string
}

// attribute reads "type=value" and stops at the separator after it, or the end.
func (p *parser) attribute() (a Attribute, err error) {
	if a.Type, err = p.attributeType(); err != nil {
		return a, err
	}
	start := p.at
	if !p.slashes {
		p.at = scan.Skip(p.text, p.at, scan.Blank)
		if scan.Has(p.text, p.at, "#") {
			a.Encoded, err = p.hexValue()
			return a, err
		}
	}
	switch a.Value, err = p.stringValue(); {
	case err != nil:
		return a, err
	case !utf8.ValidString(a.Value):
		return a, diag.TextErrorf("alphabet", start, p.at-start, "the escaped bytes of this value are not UTF-8")
	case takesIA5(a.Type) && !ber.Fits(ber.TagIA5String, a.Value):
		return a, diag.TextErrorf("alphabet", start, p.at-start, "%s %s", keywordOf(a.Type), onlyASCII)
	}
	return a, nil
}

func (p *parser) attributeType() (oid.OID, error) {
	start := scan.Skip(p.text, p.at, scan.Space)
	if scan.HasFold(p.text, start, "oid.") {
		start += len("oid.")
	}
	end := scan.Skip(p.text, start, scan.Word|scan.Dot)
	keyword := p.text[start:end]
	if keyword == "" {
		return oid.OID{}, diag.Stray(p.text, start, "an attribute such as CN")
	}
	if p.at = scan.Skip(p.text, end, scan.Blank); !scan.Has(p.text, p.at, "=") {
		return oid.OID{}, diag.TextErrorf("bad-name", start, len(keyword),
			`%q is not followed by "="; if it is part of a value, put a backslash before the separator`, diag.Excerpt(keyword))
	}
	p.at++
	return p.resolve(keyword, start)
}

// resolve returns the type that a keyword or dotted OID at start stands for.
func (p *parser) resolve(keyword string, start int) (oid.OID, error) {
	if scan.At(keyword, 0, scan.Digit) {
		o, err := oid.Parse(keyword)
		return o, diag.Shift(err, start)
	}
	if o, canonical := attributeNamed(keyword); canonical != "" {
		return o, nil
	}
	if p.lookup != nil {
		if known := p.lookup(keyword); len(known) > 0 { // Prefer an attribute type, or else take the first.
			return known[max(slices.IndexFunc(known, isAttribute), 0)], nil
		}
	}
	return oid.OID{}, diag.TextErrorf("unknown-name", start, len(keyword),
		"the attribute %q is not known; write its dotted OID", diag.Excerpt(keyword))
}

// hexValue reads a "#" and the BER element in hex that follows it (RFC 4514 2.4).
func (p *parser) hexValue() ([]byte, error) {
	start := p.at + 1
	end := scan.Skip(p.text, start, scan.Hex)
	if err := p.endValue(end); err != nil {
		return nil, err
	}
	if (end-start)%2 != 0 {
		return nil, diag.TextErrorf("odd-hex", start, end-start, "odd number of hex digits")
	}
	encoded := scan.AppendHex(nil, p.text[start:end])
	doc := ber.Parse(encoded)
	if first, ok := doc.First(); !ok || doc.Err() != nil || len(first.Raw()) < len(encoded) {
		return nil, diag.TextErrorf("bad-name", start-1, end-start+1, `the hex after "#" must be one valid BER element; for a value that starts with "#", write \#`)
	}
	return encoded, nil
}

// endValue moves to the separator that must follow a value which ends at end.
func (p *parser) endValue(end int) error {
	if p.at = scan.Skip(p.text, end, scan.Space); p.at < len(p.text) && strings.IndexByte(p.separators, p.text[p.at]) < 0 {
		return diag.Stray(p.text, p.at, "a comma or the end")
	}
	return nil
}

func (p *parser) stringValue() (string, error) {
	text, start := p.text, p.at
	quoted := !p.slashes && scan.Has(text, start, `"`)
	if quoted {
		p.at++
	}
	var value []byte
	trimmedLen := 0 // Trailing white space is dropped unless it is escaped.
	for ; p.at < len(text); p.at++ {
		c := text[p.at]
		switch {
		case c == '\\':
			var err error
			if c, err = p.escape(); err != nil {
				return "", err
			}
			trimmedLen = len(value) + 1
		case quoted && c == '"':
			return string(value), p.endValue(p.at + 1)
		case quoted:
		case strings.IndexByte(p.separators, c) >= 0 && p.isSeparator():
			return string(value[:trimmedLen]), nil
		case c == 0 || !p.slashes && (c == '"' || c == '<' || c == '>'):
			return "", diag.TextErrorf("bad-name", p.at, 1, "%q must have a backslash before it", c)
		case scan.Is(c, scan.Newline) && trimmedLen > 0 && trimmedLen == len(value) && scan.Skip(text, p.at, scan.Space) < len(text):
			return "", diag.TextErrorf("bad-name", p.at, 1, "a line ends inside a value; a comma must end an RDN")
		case !scan.Is(c, scan.Space):
			trimmedLen = len(value) + 1
		}
		value = append(value, c)
	}
	if quoted {
		return "", diag.TextErrorf("bad-name", start, 1, "this quote is never closed")
	}
	return string(value[:trimmedLen]), nil
}

// isSeparator reports whether the separator character at p.at ends the value. OpenSSL has printed
// slashes in values unescaped, so in its form a separator must end the text or be followed by "type=".
func (p *parser) isSeparator() bool {
	end := scan.Skip(p.text, p.at+1, scan.Word|scan.Dot)
	return !p.slashes || end > p.at+1 && scan.Has(p.text, end, "=") || p.text[p.at] == '/' && p.at+1 == len(p.text)
}

// escape reads the escape at p.at, and leaves p.at on its last character.
func (p *parser) escape() (byte, error) {
	digits := p.at + 1
	if p.slashes {
		digits++
	}
	if value, ok := scan.HexAt(p.text, digits, 2); ok && (!p.slashes || p.text[p.at+1] == 'x') {
		p.at = digits + 1
		return byte(value), nil
	}
	if p.at+1 == len(p.text) || !p.slashes && strings.IndexByte(` "#+,;<=>\/`, p.text[p.at+1]) < 0 {
		return 0, diag.TextErrorf("bad-name", p.at, 1, "a backslash must be followed by a special character or two hex digits")
	}
	p.at++
	return p.text[p.at], nil
}
