package oid

import (
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// Lookup returns the OIDs that bear a name, the likeliest first. A nil Lookup knows no names.
type Lookup func(name string) []OID

// ParseValue reads ASN.1 value notation: "{1 2 840}", "{ iso(1) member-body(2) 840 }",
// the same without braces, or joined by dots. The X.660 top arcs may stand by name alone.
func ParseValue(text string) (OID, error) {
	readings, err := ParseNamed(text, nil)
	if err != nil {
		return OID{}, err
	}
	return readings[0], nil
}

// ParseNamed is ParseValue with further names, as in "{ id-ce 15 }" and
// "IF-MIB::ifDescr.1". A name may have several OIDs, so it returns every reading, at least one.
func ParseNamed(text string, lookup Lookup) ([]OID, error) {
	if readings, ok := parseCommonValue(text, lookup); ok {
		return readings, nil
	}
	return parseAnyValue(text, lookup)
}

func parseAnyValue(text string, lookup Lookup) ([]OID, error) {
	parts, err := splitValue(text)
	if err != nil {
		return nil, err
	}
	bases := []OID{{}}
	if parts[0].isReference() {
		if bases = lookup.find(parts[0].name); len(bases) == 0 {
			return nil, parts[0].errUnknown()
		}
		parts = parts[1:]
	}
	var readings []OID
	for _, base := range bases {
		if o, baseErr := joinParts(base, parts, lookup); baseErr == nil {
			readings = append(readings, o)
		} else if err == nil {
			err = baseErr
		}
	}
	if readings == nil {
		return nil, err
	}
	return readings, nil
}

// ParseRelativeValue reads a relative OID in value notation, such as "{8571 3 2}" or "a(1).b(2)".
func ParseRelativeValue(text string) (Relative, error) {
	parts, err := splitValue(text)
	if err != nil {
		return Relative{}, err
	}
	var contents []byte
	var arcs arcEncoder
	for _, p := range parts {
		if p.digits == "" {
			return Relative{}, p.errUnknown()
		}
		if contents, err = arcs.append(contents, p.digits, p.digitsOffset); err != nil {
			return Relative{}, err
		}
	}
	return Relative{string(contents)}, nil
}

func (l Lookup) find(name string) []OID {
	if l == nil {
		return nil
	}
	return l(name)
}

// part is one component of a value: a number, a name, or name(number).
type part struct {
	name, digits         string
	offset, digitsOffset int
}

// isReference reports whether a first part names another value rather than a root arc.
func (p part) isReference() bool {
	if p.digits != "" {
		return false
	}
	_, isRoot := arcNamed(topArcs, "", p.name)
	return !isRoot
}

func (p part) errUnknown() error {
	return diag.TextErrorf("unknown-name", p.offset, len(p.name), "the name %q is not known here", diag.Excerpt(p.name))
}

func splitValue(text string) ([]part, error) {
	i, end := scan.Trim(text)
	text = text[:end]
	if scan.Has(text, i, "{") {
		closing := scan.Find(text, i, "}")
		if closing == len(text) {
			return nil, diag.TextErrorf("unclosed-brace", i, 1, "the brace is never closed")
		}
		if closing < len(text)-1 {
			return nil, diag.Stray(text, scan.Skip(text, closing+1, scan.Space), "the end")
		}
		text, i = text[:closing], i+1
	}
	const usualParts = 4
	parts := make([]part, 0, usualParts)
	var dotted bool
	for i = skipFiller(text, i); i < len(text); {
		if text[i] == '.' {
			return nil, errEmptyArc(len(parts)+1, i)
		}
		if len(parts) > diag.MaxOIDBytes {
			return nil, diag.TextErrorf(diag.CodeLimit, i, 1, overOIDLimit)
		}
		p, next, err := scanPart(text, i)
		if err != nil {
			return nil, err
		}
		parts = append(parts, p)
		if i = skipFiller(text, next); i == len(text) {
			break
		}
		dot := text[i] == '.'
		if len(parts) == 1 {
			dotted = dot
		}
		switch {
		case dotted && !dot, !dot && i == next && text[i-1] != ')':
			// Mixed separators would turn "1.2.3 1.2.4" into one OID.
			return nil, diag.Stray(text, next, "a digit or a dot")
		case dot && !dotted:
			return nil, diag.Stray(text, i, "a space")
		case dot:
			if i, next = skipFiller(text, i+1), i; i == len(text) {
				return nil, errEmptyArc(len(parts)+1, next)
			}
		}
	}
	if len(parts) == 0 {
		return nil, diag.TextErrorf("empty", 0, end, "there are no arcs; an OID looks like { 2 5 4 3 }")
	}
	return parts, nil
}

func scanPart(text string, i int) (p part, next int, err error) {
	p.offset, p.digitsOffset = i, i
	if next = scan.Skip(text, i, scan.Digit); next > i {
		p.digits = text[i:next]
		return p, next, nil
	}
	if !scan.At(text, i, scan.Letter) {
		return p, 0, diag.Stray(text, i, "a number or a name")
	}
	next = skipQualifiedName(text, i)
	p.name = text[i:next]
	open := scan.Skip(text, next, scan.Space)
	if !scan.Has(text, open, "(") {
		return p, next, nil
	}
	p.digitsOffset = scan.Skip(text, open+1, scan.Space)
	next = scan.Skip(text, p.digitsOffset, scan.Digit)
	if p.digits = text[p.digitsOffset:next]; p.digits == "" {
		return p, 0, diag.Stray(text, next, "a number")
	}
	if next = scan.Skip(text, next, scan.Space); !scan.Has(text, next, ")") {
		return p, 0, diag.Stray(text, next, "a closing parenthesis")
	}
	return p, next + 1, nil
}

// skipQualifiedName passes "name" or "MODULE::name".
func skipQualifiedName(text string, i int) int {
	i = skipName(text, i)
	if scan.Has(text, i, "::") && scan.At(text, i+2, scan.Letter) {
		return skipName(text, i+2)
	}
	return i
}

func skipName(text string, i int) int {
	for scan.At(text, i, scan.Word) && (text[i] != '-' || !scan.Has(text, i, "--")) {
		i++
	}
	return i
}

// skipFiller passes white space and ASN.1 comments.
func skipFiller(text string, i int) int {
	for {
		switch i = scan.Skip(text, i, scan.Space); {
		case scan.Has(text, i, "/*"):
			i = min(scan.Find(text, i+2, "*/")+2, len(text))
		case scan.Has(text, i, "--"):
			// A comment ends at the line's end or the next "--"; a ruled line is one comment.
			for i = scan.Skip(text, i, scan.Hyphen); i < len(text) && text[i] != '\n' && !scan.Has(text, i, "--"); {
				i++
			}
			i = scan.Skip(text, i, scan.Hyphen)
		default:
			return i
		}
	}
}

// joinParts appends parts to base, which is the zero OID when they start at the root.
func joinParts(base OID, parts []part, lookup Lookup) (OID, error) {
	contents := base.Contents()
	arcs := arcEncoder{absolute: true}
	if !base.IsZero() {
		arcs.count = 2
		for _, b := range contents[subidentifierLen(base.contents):] {
			arcs.count += int(^b >> 7)
		}
	}
	for _, p := range parts {
		digits, err := p.number(&arcs, contents, lookup)
		if err == nil {
			contents, err = arcs.append(contents, digits, p.digitsOffset)
		}
		if err != nil {
			return OID{}, err
		}
	}
	if arcs.count < 2 {
		return OID{}, arcs.finish(parts[0].offset, max(len(parts[0].name), len(parts[0].digits)))
	}
	return OID{string(contents)}, nil
}

// number returns the arc that p stands for after the arcs encoded so far.
func (p part) number(arcs *arcEncoder, contents []byte, lookup Lookup) (string, error) {
	if arcs.count == 0 && p.name != "" {
		if root, ok := arcNamed(topArcs, "", p.name); ok && p.digits == "" {
			return root, nil
		} else if ok && p.digits != root {
			return "", diag.TextErrorf("name-mismatch", p.digitsOffset, len(p.digits), "%s is arc %s, not %s", p.name, root, diag.Excerpt(p.digits))
		}
	}
	if p.digits != "" {
		return p.digits, nil
	}
	root := strconv.Itoa(int(arcs.root))
	if arcs.count == 1 {
		if second, ok := arcNamed(topArcs, root, p.name); ok {
			return second, nil
		}
	}
	if letter := scan.Lower(p.name[0]); string(contents) == "\x00" && len(p.name) == 1 {
		return strconv.Itoa(int(letter-'a') + 1), nil // The ITU-T series a to z.
	}
	for _, candidate := range lookup.find(p.name) {
		parent, _ := candidate.Parent()
		if dotted := candidate.String(); parent.contents == string(contents) && (arcs.count > 1 || dotted[:1] == root) {
			return dotted[strings.LastIndexByte(dotted, '.')+1:], nil
		}
	}
	return "", p.errUnknown()
}
