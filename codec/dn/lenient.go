package dn

import (
	"cmp"
	"slices"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// lenientParser reads names as other programs print them. Many programs escape nothing,
// so a separator counts only if "type=" follows it.
type lenientParser struct {
	parser
	source source
	// dots is set if dots separate the RDNs, as in NDS, and lines if each RDN has its own line.
	dots, lines bool
	fields      []field
	// hexEscapes is set by an escape such as \xC3, which only OpenSSL writes.
	hexEscapes bool
	// unescapedErr is about the first character that RFC 4514 requires to be escaped. It counts unless allowsUnescaped.
	unescapedErr error
	warnings     []error
	err          error
}

// field is an attribute with the details of how it was written.
type field struct {
	Attribute
	keyword                   string
	keywordStart, start, end  int  // start and end bound the value
	separator                 byte // the one before the field, or 0 for the first field
	spacedComma, spacedEquals bool // A space follows that comma; a space precedes the "=".
}

const ndsKeywords = "CN OU O C L S DC UID T"

// newLenientParser chooses the separators by looking at the first line of the name.
func newLenientParser(located locatedName, options Options) *lenientParser {
	p := &lenientParser{parser: parser{text: located.body, lookup: options.Lookup, separators: ",;+/"}, source: located.source}
	lineEnd := scan.Find(p.text, 0, "\n")
	switch {
	case p.text[0] == '/':
		p.slashes, p.separators, p.at = true, "/+", 1
	case p.text[0] != '.' && hasSeparator(p.text, lineEnd, ",;"):
		if located.source == fromDirectory {
			p.separators = ",;+"
		}
	case p.text[0] == '.' || hasSeparator(p.text, lineEnd, "."):
		p.dots, p.separators = true, ".+"
		p.at = scan.Skip(p.text, 0, scan.Dot)
	case p.continuesOnNextLine(lineEnd):
		p.lines, p.separators = true, "\n+"
	}
	return p
}

// typeAt parses "type=" at text[at:]. It returns the keyword or dotted OID, its offset, and the offset after the "=".
// The keyword is "" if there is no match.
func typeAt(text string, at int) (keyword string, start, value int) {
	start = scan.Skip(text, at, scan.Space)
	if scan.HasFold(text, start, "oid.") {
		start += len("oid.")
	}
	class := scan.Word
	if scan.At(text, start, scan.Digit) {
		class |= scan.Dot
	}
	end := scan.Skip(text, start, class)
	equals := scan.Skip(text, end, scan.Blank)
	if end == start || !scan.Has(text, equals, "=") {
		return "", at, at
	}
	return text[start:end], start, equals + 1
}

// isKeyword reports whether word is a built-in keyword or looks like a dotted OID.
func isKeyword(word string) bool {
	_, canonical := attributeNamed(word)
	return canonical != "" || scan.All(word, scan.Digit|scan.Dot) && strings.Count(word, ".") > 1
}

func hasSeparator(text string, end int, separators string) bool {
	for at := range end {
		if strings.IndexByte(separators, text[at]) >= 0 && !scan.Has(text, at-1, `\`) && typeFollows(text, at) {
			return true
		}
	}
	return false
}

// typeFollows reports whether "type=" follows the separator at text[at].
// Dots and slashes are common in values, so after them the type must be a known one.
func typeFollows(text string, at int) bool {
	if text[at] == '.' {
		end := scan.Skip(text, at+1, scan.Letter)
		return scan.Has(text, end, "=") && isOneOf(text[at+1:end], ndsKeywords)
	}
	keyword, start, _ := typeAt(text, at+1)
	if text[at] == '/' {
		return start == at+1 && isKeyword(keyword)
	}
	return keyword != ""
}

// continuesOnNextLine reports whether the name has one RDN a line. Lines of the same type are a list of names.
func (p *lenientParser) continuesOnNextLine(lineEnd int) bool {
	first, _, _ := typeAt(p.text, 0)
	second, _, _ := typeAt(p.text, lineEnd)
	isList := first == second && p.source == unlabelled && !scan.EqualFold(first, "DC")
	return p.attributeFollows(lineEnd) && !isList
}

func (p *lenientParser) attributeFollows(at int) bool {
	keyword, start, _ := typeAt(p.text, at)
	if keyword == "" || isKeyword(keyword) {
		return keyword != ""
	}
	id, err := p.resolve(keyword, start)
	return err == nil && isAttribute(id)
}

// atSeparator reports whether the next attribute follows the character at p.at.
func (p *lenientParser) atSeparator() bool {
	switch {
	case p.at == len(p.text) || strings.IndexByte(p.separators, p.text[p.at]) < 0:
		return false
	case p.slashes:
		return p.isSeparator()
	case p.text[p.at] == '\n':
		return p.attributeFollows(p.at)
	}
	return typeFollows(p.text, p.at)
}

// read reads attributes to the end of the name. It continues after an error,
// since the remaining attributes help to decide whether the text is a name at all.
func (p *lenientParser) read() {
	for p.field(); p.atSeparator(); p.field() {
		p.at++
		if p.slashes && p.at == len(p.text) {
			return
		}
		if p.dots && scan.HasFold(p.text, p.at, "T=") {
			tree := p.at
			p.at = scan.Find(p.text, tree, "\n")
			p.warn("bad-name", tree, p.at, "the name of the NDS tree is no RDN, and is left out")
			return
		}
	}
	if p.at < len(p.text) && !scan.Is(p.text[p.at], scan.Newline) {
		p.fail(diag.Stray(p.text, p.at, "a comma and an attribute, or the end,"))
	}
}

func (p *lenientParser) field() {
	var f field
	if len(p.fields) > 0 {
		f.separator, f.spacedComma = p.text[p.at-1], scan.Has(p.text, p.at-1, ", ")
	}
	f.keyword, f.keywordStart, p.at = typeAt(p.text, p.at)
	f.spacedEquals = scan.At(p.text, p.at-2, scan.Blank)
	if p.err == nil {
		f.Type, p.err = p.resolve(f.keyword, f.keywordStart)
	}
	p.value(&f)
	p.fields = append(p.fields, f)
}

func (p *lenientParser) fail(err error) { p.err = cmp.Or(p.err, err) }

func (p *lenientParser) warn(code string, start, end int, format string, args ...any) {
	if len(p.warnings) < diag.MaxDiagnostics {
		p.warnings = append(p.warnings, diag.TextErrorf(code, start, end-start, format, args...))
	}
}

func (p *lenientParser) usesSeparator(separator byte) bool {
	return slices.ContainsFunc(p.fields, func(f field) bool { return f.separator == separator })
}

// allowsUnescaped reports whether the name is from a program that does not escape as RFC 4514 does.
func (p *lenientParser) allowsUnescaped() bool {
	isFromTool := p.source == fromCertificateDump || p.source == fromOpenSSL || p.source == fromCurl
	return p.slashes || p.lines || isFromTool || p.hasSpacedComma() && p.isRootFirst()
}

func (p *lenientParser) hasSpacedComma() bool {
	return slices.ContainsFunc(p.fields, func(f field) bool { return f.spacedComma })
}

// name returns the RDNs in the order written.
func (p *lenientParser) name() (name Name) {
	for i := range p.fields {
		if p.fields[i].separator != '+' {
			name = append(name, nil)
		}
		name[len(name)-1] = append(name[len(name)-1], p.fields[i].Attribute)
	}
	return name
}
