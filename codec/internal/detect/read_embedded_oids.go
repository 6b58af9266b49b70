package detect

import (
	"slices"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/snmp/instance"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/paste"
)

// readFoundOIDs searches other text, such as a log, for OIDs. It reads a single one as an OID, and several as a table.
func readFoundOIDs(in *input) []*Reading {
	all := FindOIDs(in.text, in.Names)
	if len(all) == 0 {
		err := diag.Errorf("none-found", "no OID was found in the text")
		return one(failedReading(kindUnknown, "find", "a text to find OIDs in", evidence.Unlike, err))
	}
	if err := diag.CheckItems(len(all), "OIDs in the text"); err != nil {
		return one(failedReading(kindTable, "find", "a text with OIDs in it", evidence.Fitting, err))
	}
	areDistinct := slices.ContainsFunc(all, func(found Found) bool { return found.OID != all[0].OID })
	// An OID that starts the line is what the line is about, and OIDs with only separators between them are a list.
	opensLine := in.oneLine && all[0].Offset <= in.trimmedStart+1
	isBareList := areDistinct && strings.Trim(in.trimmed, "0123456789.,; \t") == ""
	for i := range all {
		all[i].Certain = all[i].Certain || isBareList || opensLine && !areDistinct
	}
	first := all[max(slices.IndexFunc(all, func(found Found) bool { return found.Certain }), 0)]

	single, table := foundReading(in, first), foundTable(in, all)
	table.Evidence = single.Evidence
	switch {
	case !in.oneLine:
		return one(table)
	case !areDistinct:
		table.Shape = evidence.Unlike
	case in.inCell:
		single.guessWarning = diag.Errorf("ambiguous", "the line has other OIDs too")
		return one(single)
	default:
		single.Lead = evidence.Odd
	}
	return []*Reading{single, table}
}

func foundReading(in *input, found Found) *Reading {
	r := oidReading("embedded", "an OID in a line of text", evidence.Typical, found.OID, nil)
	r.Cover, r.inProse = evidence.Part, true
	r.spans = []paste.Span{{Start: found.Offset, End: found.Offset + found.Length}}
	if word := in.text[found.Offset:][:found.Length]; !scan.All(word, scan.Digit|scan.Dot) {
		named, _ := instance.Parse(word, in.Names) // It was found, so it has no error.
		r.addNameWarnings(named, found.Offset)
		if len(named.OIDs) > 1 {
			r.report(diag.SeverityWarning, diag.Errorf("ambiguous", "the name could also be %s", named.OIDs[1].String()))
		}
	} else if !found.Certain {
		r.Shape = evidence.Fitting
		r.report(diag.SeverityWarning, diag.TextErrorf("uncertain", found.Offset, found.Length,
			"this may be an IPv4 address or a version number"))
	}
	return r
}

func foundTable(in *input, all []Found) *Reading {
	lines := lineNumbers(in.text, len(all), func(i int) int { return all[i].Offset })
	row := func(i int) Row {
		found := all[i]
		cell := newInput(in.text[found.Offset:][:found.Length], in.Options)
		found.Offset = 0
		return Row{Line: lines[i], Input: cell.text, Reading: finish(cell, foundReading(cell, found))}
	}
	return tableReading(in, "find", "a text with "+diag.Count(len(all), "OID")+" in it", evidence.Unlike, len(all), row)
}
