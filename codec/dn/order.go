package dn

import (
	"cmp"
	"slices"
)

// isRootFirst reports whether the name is written from its root, which is encoded first. Signs of a particular
// program take precedence over the attributes' positions, since a program prints every name in the same order.
func (p *lenientParser) isRootFirst() bool {
	first := &p.fields[0]
	_, canonical := attributeNamed(first.keyword)
	switch {
	case p.source == fromDirectory, p.source == fromKeytool, p.dots:
		return false
	case p.source == fromCurl && p.usesSeparator(';'), p.usesSeparator('/'), p.hexEscapes:
		return true
	case first.spacedEquals && !p.lines && first.keyword == canonical: // OpenSSL's C = US, O = A
		return true
	case p.source == fromOpenSSL && p.usesSeparator(',') && !p.hasSpacedComma(): // -nameopt RFC2253
		return false
	case first.spacedEquals && p.lines && len(first.keyword) > len("STREET"): // OpenSSL's countryName = US
		return true
	}
	order := p.orderByPosition()
	return order > 0 || order == 0 && first.spacedEquals && !p.lines
}

// orderByPosition compares the first and the last attribute that have a conventional depth. It returns
// 1 if the root is first, as with C before CN, -1 if it is last, and 0 if the positions leave it open.
func (p *lenientParser) orderByPosition() int {
	first, last := 0, 0
	for i := range p.fields {
		if depth := conventionalDepth(&p.fields[i]); depth > 0 {
			first, last = cmp.Or(first, depth), depth
		}
	}
	// LDAP, which writes keywords in lower case, nests containers freely: ou=people,cn=config.
	isLDAP := p.fields[0].keyword[0] >= 'a' && len(p.fields[0].keyword) <= len("ou")
	if isLDAP && first > 1 && first < last {
		return 0
	}
	return cmp.Compare(last, first)
}

// conventionalDepth ranks an attribute from 1, next to the root, to 6, at the leaf, or returns 0.
func conventionalDepth(f *field) int {
	keyword, levels := keywordOf(f.Type), []string{"C DC", "ST", "L", "O", "OU", "CN UID"}
	return 1 + slices.IndexFunc(levels, func(keywords string) bool { return isOneOf(keyword, keywords) })
}
