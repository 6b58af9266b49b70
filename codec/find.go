package codec

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/scan"
	"oidlab/codec/oid"
)

// Found is an OID that stands in a text.
type Found struct {
	OID            oid.OID
	Offset, Length int
	// Certain is false for what could as well be an IPv4 address or a version number.
	Certain bool
}

// FindOIDs lists the OIDs in any text, in order: dotted, from "iso", or by a MIB's module and name.
// It stops at the first that is past diag.MaxItems.
func FindOIDs(text string, options Options) []Found {
	var all []Found
	for start := 0; start < len(text) && len(all) <= diag.MaxItems; {
		if !scan.At(text, start, scan.Letter|scan.Digit) {
			start++
			continue
		}
		end := scan.Skip(text, start, scan.Word|scan.Dot)
		if scan.Has(text, end, "::") && scan.At(text, end+2, scan.Letter) {
			end = scan.Skip(text, end+2, scan.Word|scan.Dot)
		}
		if found, ok := findInWord(text, start, end, &options); ok {
			all = append(all, found)
		}
		start = end
	}
	return all
}

func findInWord(text string, start, end int, options *Options) (Found, bool) {
	if strings.IndexByte(text[start:end], '.') < 0 && strings.IndexByte(text[start:end], ':') < 0 {
		return Found{}, false
	}
	if scan.HasFold(text, start, "oid.") {
		start += len("oid.")
	}
	word := strings.TrimRight(text[start:end], ".") // The end of a sentence.
	if scan.Has(word, 0, "iso.") || strings.Contains(word, "::") {
		readings, err := oid.ParseNamed(word, options.Names.Lookup)
		if err != nil {
			return Found{}, false
		}
		return Found{readings[0], start, len(word), true}, true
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
	named, rest := options.Names.Nearest(o)
	namedArcs := strings.Count(named.OID, ".") + 1
	switch {
	case isIntroduced(text, start, start+len(word)):
		found.Certain = true
	case arcs == 2:
		return found, false // Any decimal fraction would count.
	case arcs == 5:
		found.Certain = namedArcs >= 3
	default:
		// No IPv4 address has an arc over 255, and a version number has no name of its own.
		beyondAByte := false
		for arc := range strings.SplitSeq(word, ".") {
			beyondAByte = beyondAByte || len(arc) > 3 || len(arc) == 3 && arc > "255"
		}
		found.Certain = beyondAByte && (namedArcs >= 3 || rest == "" || scan.Has(word, 0, "2.999."))
	}
	return found, true
}

// isIntroduced reports whether the words around text[start:end] say that it is an OID.
func isIntroduced(text string, start, end int) bool {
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

// readEmbedded finds OIDs in text that is something else: one as an OID, and several as a table.
func readEmbedded(in *input) {
	forced := in.forces(KindTable, "find")
	if !forced && (in.best() >= likely && (in.oneLine || len(in.text) > 1<<20) || in.hasKind(KindBER, likely)) {
		return
	}
	all := FindOIDs(in.text, *in.Options)
	if len(all) == 0 {
		if in.As == "find" {
			in.offer(KindUnknown, "find", "a text to find OIDs in").fail(diag.Errorf("none-found", "no OID was found in the text"))
		}
		return
	}
	if err := diag.CheckItems(len(all), "OIDs in the text"); err != nil {
		c := in.offer(KindTable, "find", "a text with OIDs in it")
		c.fail(err)
		c.rank = flawed
		return
	}
	first, distinct, sure := all[0], false, false
	for _, found := range all {
		if found.Certain && !sure {
			first, sure = found, true
		}
		distinct = distinct || found.OID != all[0].OID
	}
	// OIDs with nothing but separators between them are a list.
	if distinct && strings.Trim(in.item, "0123456789.,; \t") == "" {
		for i := range all {
			all[i].Certain, sure = true, true
		}
	}
	tableRank, singleRank := plausible, possible
	if !sure {
		tableRank = marked
	}
	if in.oneLine && (!distinct || in.inCell || first.Offset <= in.itemStart+1 && scan.Has(in.text, first.Offset+first.Length, " = ")) {
		if tableRank, singleRank = remote, tableRank; distinct {
			tableRank = possible
		}
	}
	// "1.2.840,113549" is a slip in one OID, not an OID and a remark.
	if rest := in.text[first.Offset+first.Length:]; in.oneLine && !distinct && first.Offset <= in.itemStart+1 {
		if rest = strings.TrimLeft(rest, " \t,;:"); scan.At(rest, 0, scan.Digit|scan.Dot) {
			singleRank = remote
		} else {
			first.Certain, singleRank = true, plausible
		}
	}
	if in.oneLine {
		in.offerFound(first).rank = singleRank
	}
	lines := lineNumbers(in.text, len(all), func(i int) int { return all[i].Offset })
	in.offerTable("find", "a text with "+diag.Count(len(all), "OID")+" in it", tableRank, len(all), func(i int) Row {
		cell := newInput(in.text[all[i].Offset:][:all[i].Length], in.Options)
		found := all[i]
		found.Offset = 0
		return Row{Line: lines[i], Input: cell.text, Conversion: *cell.finish(cell.offerFound(found))}
	})
}

func (in *input) offerFound(found Found) *Conversion {
	c := in.offer(KindOID, "embedded", "an OID in a line of text").setOID(found.OID, nil)
	if !found.Certain {
		c.report(diag.SeverityWarning, diag.TextErrorf("uncertain", found.Offset, found.Length, "this may be an IPv4 address or a version number"))
	}
	return c
}

func (in *input) hasKind(kind Kind, least rank) bool {
	for _, c := range in.found {
		if c.Kind == kind && c.rank >= least {
			return true
		}
	}
	return false
}
