package dn

import (
	"cmp"
	"slices"
)

// order says which end of a written name is the root, which is encoded first.
type order uint8

const (
	unknownOrder order = iota
	rootFirst
	rootLast
)

// order infers the order of the RDNs. Signs of a particular program take precedence over
// the attributes' positions, since a program prints every name in the same order.
func (p *lenientParser) order() order {
	first := &p.fields[0]
	_, canonical := attributeNamed(first.keyword)
	switch {
	case p.source == fromDirectory, p.source == fromKeytool, p.dots:
		return rootLast
	case p.source == fromCurl && p.usesSeparator(';'), p.usesSeparator('/'), p.hexEscapes:
		return rootFirst
	case first.spacedEquals && !p.lines && first.keyword == canonical: // OpenSSL's C = US, O = A
		return rootFirst
	case p.source == fromOpenSSL && p.usesSeparator(',') && !p.hasSpacedComma(): // -nameopt RFC2253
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

// orderByPosition compares the first and the last attribute that have a conventional depth: C before CN means rootFirst.
func (p *lenientParser) orderByPosition() order {
	first, last := 0, 0
	for i := range p.fields {
		if depth := conventionalDepth(&p.fields[i]); depth > 0 {
			first, last = cmp.Or(first, depth), depth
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

// conventionalDepth ranks an attribute from 1, next to the root, to 6, at the leaf, or returns 0.
func conventionalDepth(f *field) int {
	keyword, levels := keywordOf(f.Type), []string{"C DC", "ST", "L", "O", "OU", "CN UID"}
	return 1 + slices.IndexFunc(levels, func(keywords string) bool { return isOneOf(keyword, keywords) })
}
