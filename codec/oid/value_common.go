package oid

import "oidlab/codec/internal/text/scan"

// parseCommonValue is the fast path of ParseNamed: valid text that is numbers joined by dots, perhaps after a name,
// as every line of a walk is. It leaves all else, and so every error message, to the general reader.
func parseCommonValue(text string, lookup Lookup) ([]OID, bool) {
	var room [64]byte
	if !scan.At(text, 0, scan.Letter) {
		contents, ok := appendCommon(room[:0], text)
		if !ok {
			return nil, false
		}
		return []OID{{string(contents)}}, true
	}
	first := part{name: text[:skipQualifiedName(text, 0)]}
	arcs, ok := appendCommonArcs(room[:0], text[len(first.name):])
	if !ok || !first.isReference() {
		return nil, false
	}
	bases := lookup.find(first.name)
	readings := make([]OID, len(bases))
	for i, base := range bases {
		if base.IsZero() || len(base.contents)+len(arcs) > len(room) {
			return nil, false
		}
		readings[i] = OID{base.contents + scan.String(arcs)}
	}
	return readings, len(readings) > 0
}

// appendCommonArcs encodes numbers of at most 19 digits, each after a dot.
func appendCommonArcs(dst []byte, dotted string) ([]byte, bool) {
	const mostDigits = 19
	for dotted != "" {
		end := scan.Skip(dotted, 1, scan.Digit)
		digits := dotted[1:end]
		if dotted[0] != '.' || digits == "" || len(digits) > mostDigits || len(digits) > 1 && digits[0] == '0' {
			return nil, false
		}
		var arc uint64
		for i := range len(digits) {
			arc = arc*10 + uint64(digits[i]-'0')
		}
		dst, dotted = appendBase128(dst, arc), dotted[end:]
	}
	return dst, true
}
