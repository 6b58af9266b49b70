package dn

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

const onlyASCII = "is an IA5String and takes only ASCII; write a domain in its xn-- form"

// checkFields warns of attributes that can be encoded but are probably mistakes.
func (p *lenientParser) checkFields() {
	for i := range p.fields {
		f := &p.fields[i]
		keyword := diag.Excerpt(f.keyword)
		isDotted := scan.At(keyword, 0, scan.Digit)
		if isKnownNonAttribute(f.Type) || !isDotted && !isAttribute(f.Type) {
			p.warn("not-an-attribute", f.keywordStart, f.keywordStart+len(f.keyword),
				"%s is read as the OID %s, which is not known as an attribute type", keyword, f.Type.String())
		}
		if f.Encoded != nil {
			continue
		}
		if problem := f.syntaxProblem(p.source == fromDirectory); problem != "" {
			p.warn("attribute-syntax", f.start, f.end, "%s %s", keyword, problem)
		}
		if inner := innerKeyword(p.text[f.start:f.end]); inner != "" {
			p.warn("uncertain", f.start, f.end,
				"%s= is read as part of this value; if it starts an attribute, put a comma before it", inner)
		}
	}
	p.checkEnd()
}

// checkEnd warns of an unescaped comma in the last value, where the name may have ended and other text begun.
func (p *lenientParser) checkEnd() {
	last := &p.fields[len(p.fields)-1]
	if p.unescapedErr == nil || p.slashes || p.lines || scan.Has(p.text, last.start, `"`) {
		return
	}
	for at := last.start; at < last.end; at++ {
		if (p.text[at] == ',' || p.text[at] == ';') && p.text[at-1] != '\\' {
			p.warn("uncertain", at, last.end, "this is read as part of the last value, but the name may end here")
			return
		}
	}
}

// syntaxProblem says what is wrong with the value, as the rest of a sentence that starts with the keyword,
// or returns "". The length limits of certificates do not apply to a name in a directory.
func (f *field) syntaxProblem(inDirectory bool) string {
	keyword := keywordOf(f.Type)
	bound := upperBounds[keyword]
	switch {
	case f.Value == "":
		return "must not be empty"
	case isOneOf(keyword, "C jurisdictionC") && (len(f.Value) != len("US") || !scan.All(f.Value, scan.Letter)):
		return "must be a country code of two letters, such as US"
	case takesPrintable(f.Type) && !ber.Fits(ber.TagPrintableString, f.Value):
		return "is a PrintableString and takes only letters, digits, spaces and '()+,-./:=?"
	case takesIA5(f.Type) && !ber.Fits(ber.TagIA5String, f.Value):
		return onlyASCII
	case isOneOf(keyword, "emailAddress mail") && !strings.Contains(f.Value, "@"):
		return "must be an e-mail address, with an @"
	case isOneOf(f.keyword, "uidNumber gidNumber") && !scan.All(strings.TrimPrefix(f.Value, "-"), scan.Digit):
		return "must be a whole number"
	case strings.Contains(f.Value, "\x00"):
		return "holds a zero byte, where some programs stop reading"
	case inDirectory || strings.Contains(f.Value, "\n"):
	case bound > 0 && utf8.RuneCountInString(f.Value) > bound:
		return "may have at most " + strconv.Itoa(bound) + " characters in a certificate"
	}
	return ""
}

// upperBounds has the maximum lengths in characters from RFC 5280 A.1.
var upperBounds = map[string]int{
	"CN": 64, "O": 64, "OU": 64, "title": 64, "serialNumber": 64,
	"L": 128, "ST": 128, "pseudonym": 128,
	"emailAddress": 255,
}

// innerKeyword finds an unescaped "type=" inside a value, such as the O in "C=US O=Example", or returns "".
func innerKeyword(written string) string {
	if scan.Has(written, 0, `"`) {
		return ""
	}
	for at := 1; at < len(written); at++ {
		if strings.IndexByte(" ,/", written[at-1]) < 0 || !scan.At(written, at, scan.Letter) {
			continue
		}
		isEscaped := scan.Has(written, at-2, `\`) || scan.Has(written, at-3, `\, `)
		if keyword, _, _ := typeAt(written, at); isKeyword(keyword) && !isEscaped {
			return keyword
		}
	}
	return ""
}
