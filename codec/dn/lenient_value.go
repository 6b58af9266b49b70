package dn

import (
	"strings"
	"unicode/utf8"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// value reads the value of f, and stops at the separator after it or where the name ends.
func (p *lenientParser) value(f *field) {
	if !p.slashes {
		p.at = scan.Skip(p.text, p.at, scan.Blank)
	}
	f.start = p.at
	var value []byte
	switch {
	case !p.slashes && scan.Has(p.text, p.at, `"`):
		value = p.quotedValue()
	case !p.slashes && scan.Has(p.text, p.at, "#"):
		value, f.Encoded = p.hashValue()
	default:
		value = p.plainValue()
	}
	f.end = f.start + len(strings.TrimRight(p.text[f.start:p.at], " \t\r\n"))
	f.Value = string(value)
	if !utf8.Valid(value) {
		f.Value = latin1Fallback(value)
		if !p.lines { // OpenSSL's multiline form escapes characters, not bytes.
			p.warn("alphabet", f.start, f.end, "the escaped bytes of this value are not UTF-8, and are read as Latin-1")
		}
	}
}

// hashValue reads a value that starts with "#". It is a BER element in hex, or plain text if it has other characters.
func (p *lenientParser) hashValue() (text, encoded []byte) {
	start := p.at
	text = p.plainValue()
	strict := parser{text: p.text[:p.at], at: start}
	encoded, err := strict.hexValue()
	switch {
	case err == nil:
		return nil, encoded
	case scan.All(string(text[1:]), scan.Hex):
		p.fail(err)
	case p.unescapedErr == nil:
		p.unescapedErr = err
	}
	return text, nil
}

func (p *lenientParser) plainValue() (value []byte) {
	trimmedLen := 0 // Trailing white space is dropped unless it is escaped.
	for p.at < len(p.text) && !p.atSeparator() && !p.atLineEnd() {
		c := p.text[p.at]
		if c == '\\' {
			value = p.appendEscape(value)
			trimmedLen = len(value)
			continue
		}
		if c == 0 || strings.IndexByte(`,;+"<>`, c) >= 0 {
			p.recordUnescaped("%q must have a backslash before it, or an attribute such as CN= after it", c)
		}
		if p.dots && c == '.' {
			if !scan.At(p.text, p.at+1, scan.Word) && scan.Skip(p.text, p.at+1, scan.Space) == len(p.text) {
				p.at++ // In NDS, a trailing dot stands for the root.
				break
			}
			p.warn("bad-name", p.at, p.at+1, `this dot is read as part of the value; in NDS it would start an RDN`)
		}
		value = append(value, c)
		if !scan.Is(c, scan.Space) {
			trimmedLen = len(value)
		}
		p.at++
	}
	return value[:trimmedLen]
}

// atLineEnd reports whether a line break at p.at ends the value. If so, it moves to any separator on the next line.
func (p *lenientParser) atLineEnd() bool {
	// Active Directory puts a line break into the names of deleted and conflicting objects.
	if p.text[p.at] != '\n' || scan.Has(p.text, p.at+1, "DEL:") || scan.Has(p.text, p.at+1, "CNF:") {
		return false
	}
	p.skipToSeparatorOnNextLine()
	return true
}

// skipToSeparatorOnNextLine moves to the next line if it starts with a separator.
func (p *lenientParser) skipToSeparatorOnNextLine() {
	lineEnd := p.at
	p.at = scan.Skip(p.text, p.at, scan.Space)
	if !p.atSeparator() {
		p.at = lineEnd
	}
}

func (p *lenientParser) quotedValue() (value []byte) {
	start := p.at
	for p.at++; p.at < len(p.text); {
		switch {
		case p.text[p.at] == '\\':
			value = p.appendEscape(value)
		case scan.Has(p.text, p.at, `""`): // Windows doubles a quote.
			value = append(value, '"')
			p.at += len(`""`)
		case p.text[p.at] == '"':
			p.at = scan.Skip(p.text, p.at+1, scan.Blank)
			if scan.Has(p.text, p.at, "\r\n") {
				p.at++
			}
			p.skipToSeparatorOnNextLine()
			return value
		default:
			value = append(value, p.text[p.at])
			p.at++
		}
	}
	p.fail(diag.TextErrorf("bad-name", start, 1, "this quote is never closed"))
	return value
}

// appendEscape reads the escape at p.at. A backslash that starts no valid escape is kept literally.
func (p *lenientParser) appendEscape(value []byte) []byte {
	if b, ok := p.hexEscape(`\x`, 2); ok {
		p.hexEscapes = true
		return append(value, byte(b))
	}
	if r, ok := p.hexEscape(`\U`, 4); ok {
		return utf8.AppendRune(value, rune(r))
	}
	if r, ok := p.hexEscape(`\W`, 8); ok {
		return utf8.AppendRune(value, rune(r))
	}
	if p.dots && scan.Has(p.text, p.at, `\.`) {
		p.at += len(`\.`)
		return append(value, '.')
	}
	c, err := p.escape()
	if err != nil {
		c = '\\'
		p.recordUnescaped("a backslash must be followed by a special character or two hex digits")
	}
	p.at++
	return append(value, c)
}

func (p *lenientParser) hexEscape(prefix string, digits int) (value uint32, ok bool) {
	value, ok = scan.HexAt(p.text, p.at+len(prefix), digits)
	if !ok || !scan.Has(p.text, p.at, prefix) || !utf8.ValidRune(rune(value)) {
		return 0, false
	}
	p.at += len(prefix) + digits
	return value, true
}

func (p *lenientParser) recordUnescaped(format string, args ...any) {
	if p.unescapedErr == nil {
		p.unescapedErr = diag.TextErrorf("bad-name", p.at, 1, format, args...)
	}
}

// latin1Fallback decodes value as UTF-8, and each invalid byte as Latin-1.
func latin1Fallback(value []byte) string {
	var text []byte
	for len(value) > 0 {
		r, size := utf8.DecodeRune(value)
		if size == 1 {
			r = rune(value[0])
		}
		text, value = utf8.AppendRune(text, r), value[size:]
	}
	return string(text)
}
