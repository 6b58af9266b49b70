package dn

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

// confidence is how likely a text of "type=value" pairs is to be a name rather than configuration or code.
type confidence uint8

const (
	notAName confidence = iota
	possibleName
	likelyName
	certainName
)

const (
	// Nearly every name has one of coreKeywords.
	coreKeywords = "CN O OU C DC"
	// ambiguousKeywords are attributes, but are more often the names of variables and settings.
	ambiguousKeywords = "name title description mail email userId surname givenName initials postalCode T G I S E"
)

// confidence rates the parsed text by its label and by how many of its fields are distinctive.
func (p *lenientParser) confidence() confidence {
	known, distinctive, core := 0, 0, 0
	for i := range p.fields {
		f := &p.fields[i]
		if isKeyword(f.keyword) {
			known++
		}
		if f.isDistinctive() {
			distinctive++
			if id, _ := attributeNamed(f.keyword); isOneOf(keywordOf(id), coreKeywords) {
				core++
			}
		}
	}
	isWhole := p.at == len(p.text)
	switch {
	case p.source > otherLabel && known > 0, p.source == fromDirectory:
		return certainName
	case distinctive > 1, core > 0 && len(p.fields) > 1 && !p.lines:
		return certainName
	case p.source != unlabelled && core == 0:
		return notAName
	case p.fields[0].isDistinctive() && (isWhole && len(p.fields) == 1 || p.err != nil), p.slashes && core > 0:
		return likelyName
	case p.err == nil && isWhole && !p.lines:
		return possibleName
	}
	return notAName
}

// isDistinctive reports whether f is typical of a name and rare in settings or code:
// "O=Example" is, and "name=x" and "c=0" are not.
func (f *field) isDistinctive() bool {
	_, canonical := attributeNamed(f.keyword)
	isWord := scan.At(f.Value, 0, scan.Letter) || f.Value >= "\x80" || scan.Has(f.Value, 0, "*.") || f.Encoded != nil
	switch {
	case scan.At(f.keyword, 0, scan.Digit): // With spaces, it may be an SNMP line such as "1.3.6.1 = STRING: x".
		return !f.spacedEquals && (f.Encoded != nil || isKeyword(f.keyword) || !f.Type.IsZero())
	case canonical == "" || isOneOf(f.keyword, ambiguousKeywords) || scan.Has(f.Value, 0, "$"):
		return false
	case f.keyword == canonical:
		return isWord || len(canonical) > len("UID") || canonical == "CN"
	case canonical == "C" && len(f.Value) != len("US"):
		return false
	}
	return isWord && !f.spacedEquals && !strings.ContainsAny(f.Value, "()[]{};=")
}
