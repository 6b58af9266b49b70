package detect

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/snmp/instance"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/names"
	"oidlab/codec/oid"
)

// Found is an OID in a text. It has the fields of codec.Found, which documents them.
type Found struct {
	OID            oid.OID
	Offset, Length int
	Certain        bool
}

// FindOIDs implements codec.FindOIDs.
func FindOIDs(text string, registry *names.Registry) []Found {
	var all []Found
	for start := 0; start < len(text) && len(all) <= diag.MaxItems; {
		if !scan.At(text, start, scan.Letter|scan.Digit) {
			start++
			continue
		}
		end := instance.PlainEnd(text, start)
		found, ok := findInWord(text, start, end, registry)
		if ok {
			all = append(all, found)
		}
		start = max(end, found.Offset+found.Length)
	}
	return all
}

// findInWord returns the OID that starts in the word text[start:end]. An SNMP index in quotes may run past end.
func findInWord(text string, start, end int, registry *names.Registry) (Found, bool) {
	if strings.IndexByte(text[start:end], '.') < 0 && strings.IndexByte(text[start:end], ':') < 0 {
		return Found{}, false
	}
	if scan.HasFold(text, start, "oid.") {
		start += len("oid.")
	}
	word := strings.TrimRight(text[start:end], ".") // The end of a sentence.
	isNamed := scan.Has(word, 0, "iso.") || strings.Contains(word, "::")
	if opensIndex(text, end) && (isNamed || scan.Has(word, 0, "1.3.6.1.") && text[end] != '[') {
		_, end = instance.Extent(text, start)
		word, isNamed = strings.TrimRight(text[start:end], "."), true
	}
	if isNamed {
		named, err := instance.Parse(word, registry)
		if err != nil {
			return Found{Offset: start, Length: len(word)}, false // Its index is not searched again.
		}
		return Found{named.OIDs[0], start, len(word), named.Warnings == nil}, true
	}
	if !scan.Has(word, 1, ".") || !scan.All(word, scan.Digit|scan.Dot) {
		return Found{}, false
	}
	o, err := oid.Parse(word)
	if err != nil {
		return Found{}, false
	}
	found, arcs := Found{OID: o, Offset: start, Length: len(word)}, strings.Count(word, ".")+1
	if found.Certain = arcs > 5; found.Certain {
		return found, true
	}
	named, rest := registry.Nearest(o)
	namedArcs := strings.Count(named.OID, ".") + 1
	switch {
	case isLabelledAsOID(text, start, start+len(word)):
		found.Certain = true
	case arcs == 2:
		return found, false // Any decimal fraction would count.
	case arcs == 5:
		found.Certain = namedArcs >= 3
	default:
		// No IPv4 address has an arc over 255, and a version number has no name of its own.
		hasArcOver255 := false
		for arc := range strings.SplitSeq(word, ".") {
			hasArcOver255 = hasArcOver255 || len(arc) > 3 || len(arc) == 3 && arc > "255"
		}
		found.Certain = hasArcOver255 && (namedArcs >= 3 || rest == "" || scan.Has(word, 0, "2.999."))
	}
	return found, true
}

// opensIndex reports whether a part of an SNMP index opens at text[i]. A quote may also close a sentence.
func opensIndex(text string, i int) bool {
	if scan.Has(text, i, "[") {
		return true
	}
	isQuote := scan.Has(text, i-1, `."`) || scan.Has(text, i-1, ".'") || scan.Has(text, i-1, `.\`)
	return isQuote && i+1 < len(text) && strings.IndexByte(" \t\r\n,;)]}", text[i+1]) < 0
}

// isLabelledAsOID reports whether the words around text[start:end] say that it is an OID.
func isLabelledAsOID(text string, start, end int) bool {
	lead := strings.TrimRight(text[max(start-32, 0):start], " \t.:=\"'([")
	before := strings.ToLower(lead)
	for _, word := range [...]string{"oid", "objectid", "object", "identifier", "attributeid", "governsid", "attributesyntax", "syntax", "policy", "object name", "new_unwrap", "from_str"} {
		// It must start a word, also in camel case: "Android" ends in "oid" too.
		if at := len(lead) - len(word); scan.HasFold(lead, at, word) && (!scan.At(lead, at-1, scan.Letter) || lead[at] < 'a' && lead[at-1] >= 'a') {
			return true
		}
	}
	after := scan.Skip(text, end, scan.Space)
	return scan.Has(text, after, "NAME") || scan.Has(text, after, "(iso.") || strings.Contains(before, "oid") && strings.HasSuffix(before, "/")
}
