package dn

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

// belief is how much a text of "type=value" looks like a name rather than configuration or code.
type belief uint8

const (
	noName belief = iota
	perhapsName
	likelyName
	surelyName
)

const (
	// namingKeywords are what nearly every name has one of.
	namingKeywords = "CN O OU C DC"
	// everydayKeywords are attributes, but more often variables and settings.
	everydayKeywords = "name title description mail email userId surname givenName initials postalCode T G I S E"
)

func (p *printed) belief() belief {
	known, telling, naming := 0, 0, 0
	for i := range p.fields {
		f := &p.fields[i]
		if isKeyword(f.keyword) {
			known++
		}
		if f.isTelling() {
			telling++
			if id, _ := attributeNamed(f.keyword); isOneOf(keywordOf(id), namingKeywords) {
				naming++
			}
		}
	}
	isWhole := p.at == len(p.text)
	switch {
	case p.source > otherLabel && known > 0, p.source == directory:
		return surelyName
	case telling > 1, naming > 0 && len(p.fields) > 1 && !p.lines:
		return surelyName
	case p.source != unlabelled && naming == 0:
		return noName
	case p.fields[0].isTelling() && isWhole && (len(p.fields) == 1 || p.err != nil), p.slashes && naming > 0:
		return likelyName
	case p.fields[0].isTelling() && p.err != nil:
		return likelyName
	case p.err == nil && isWhole && !p.lines:
		return perhapsName
	}
	return noName
}

// isTelling reports whether f is written as names are, and as settings and code seldom are.
func (f *field) isTelling() bool {
	_, spelling := attributeNamed(f.keyword)
	isWord := scan.At(f.Value, 0, scan.Letter) || f.Value >= "\x80" || scan.Has(f.Value, 0, "*.") || f.Encoded != nil
	switch {
	case scan.At(f.keyword, 0, scan.Digit): // With spaces it may be an SNMP line: 1.3.6.1 = STRING: x
		return !f.spacedEquals && (f.Encoded != nil || isKeyword(f.keyword) || !f.Type.IsZero())
	case spelling == "" || isOneOf(f.keyword, everydayKeywords) || scan.Has(f.Value, 0, "$"):
		return false
	case f.keyword == spelling:
		return isWord || len(spelling) > len("UID") || spelling == "CN"
	case spelling == "C" && len(f.Value) != len("US"):
		return false
	}
	return isWord && !f.spacedEquals && !strings.ContainsAny(f.Value, "()[]{};=")
}

// order says which end of a written name is the root, which is encoded first.
type order uint8

const (
	unknownOrder order = iota
	rootFirst
	rootLast
)

// order weighs the evidence. The marks of a program come first, since it prints any name in its own order.
func (p *printed) order() order {
	first := &p.fields[0]
	_, spelling := attributeNamed(first.keyword)
	switch {
	case p.source == directory, p.source == keytool, p.dots:
		return rootLast
	case p.source == curl && p.used(';'), p.used('/'), p.hexEscapes:
		return rootFirst
	case first.spacedEquals && !p.lines && first.keyword == spelling: // OpenSSL's C = US, O = A
		return rootFirst
	case p.source == openSSL && p.used(',') && !p.hasSpacedComma(): // -nameopt RFC2253
		return rootLast
	case first.spacedEquals && p.lines && len(first.keyword) > len("STREET"): // OpenSSL's countryName = US
		return rootFirst
	}
	byPosition := p.orderByPosition()
	if byPosition == unknownOrder && first.spacedEquals && !p.lines {
		return rootFirst
	}
	return byPosition
}

// orderByPosition compares the first and the last attribute that have a usual depth in a name.
func (p *printed) orderByPosition() order {
	first, last := 0, 0
	for i := range p.fields {
		if depth := usualDepth(&p.fields[i]); depth > 0 {
			last = depth
			if first == 0 {
				first = depth
			}
		}
	}
	// LDAP, which writes keywords in lower case, nests containers freely: ou=people,cn=config.
	isLDAP := p.fields[0].keyword[0] >= 'a' && len(p.fields[0].keyword) <= len("ou")
	switch {
	case first > last:
		return rootLast
	case first < last && (first == 1 || !isLDAP):
		return rootFirst
	}
	return unknownOrder
}

func usualDepth(f *field) int {
	keyword := keywordOf(f.Type)
	for i, keywords := range [...]string{"C DC", "ST", "L", "O", "OU", "CN UID"} {
		if isOneOf(keyword, keywords) {
			return i + 1
		}
	}
	return 0
}
