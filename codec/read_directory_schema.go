package codec

import (
	"cmp"
	"slices"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/names"
	"oidlab/codec/oid"
)

// manyNames is more than a log or a mail would quote.
const manyNames = 4

// directorySchemaReadings shows an LDAP or Active Directory schema as a table of what it defines.
func directorySchemaReadings(in *input) []*reading {
	if in.inCell || in.Column != 0 || !names.IsDirectorySchema(in.text) {
		return nil
	}
	entries, faults := names.Extract(in.text, in.Names.Lookup)
	if len(entries) < manyNames && !opensAsSchema(in.text) {
		return nil
	}
	lines := linesOfEntries(in.text, entries)
	row := func(i int) Row {
		r := newReading(KindOID, "definition", "a definition of a schema", evidence.Marked)
		r.Name = entries[i].Name
		r.setOID(oid.Parse(entries[i].OID))
		cell := newInput(entries[i].Name+" "+entries[i].OID, in.Options)
		return Row{Line: lines[i], Input: cell.text, Conversion: finish(cell, r).Conversion}
	}
	readAs := "a directory schema with " + diag.Count(len(entries), "name")
	table := tableReading(in, "definitions", readAs, evidence.Marked, len(entries), row)
	table.DefinesNames = true
	table.Cover = evidence.Wrapped // A schema says more than names and OIDs, and a spreadsheet's other columns count.
	for _, fault := range faults {
		table.report(diag.SeverityWarning, fault)
	}
	return one(table)
}

// nameRowsBySchema gives the rows of a spreadsheet that is a schema's export the names that it defines.
func nameRowsBySchema(in *input, sheet *reading) {
	if sheet.Table.Columns == nil || !names.IsDirectorySchema(in.text) {
		return
	}
	entries, _ := names.Extract(in.text, in.Names.Lookup)
	nameOf := make(map[string]string, len(entries))
	for _, e := range slices.Backward(entries) {
		nameOf[e.OID] = e.Name
	}
	plainRow := sheet.Table.row
	sheet.DefinesNames = entries != nil
	sheet.Table.row = func(i int) Row {
		row := plainRow(i)
		if name := nameOf[row.OID.String()]; name != "" {
			row.Name, row.Nearest = name, ""
		}
		return row
	}
}

// opensAsSchema judges the first line that is no comment.
func opensAsSchema(text string) bool {
	start := scan.SkipHashComments(text, 0)
	line := strings.ToLower(text[start:scan.Find(text, start, "\n")])
	for _, word := range [...]string{"attribute", "objectclass", "objectidentifier", "governsid", "ldap", "dn:", "version:"} {
		if strings.Contains(line, word) {
			return true
		}
	}
	return strings.HasPrefix(line, "(")
}

// linesOfEntries returns the first line with each entry's OID, or else its name, since a macro may stand for the OID.
// An entry that a folded line hides gets the line of the one before.
func linesOfEntries(text string, entries []names.Entry) []int {
	first := map[string]int{}
	for _, e := range entries {
		first[e.OID], first[e.Name] = 0, 0
	}
	line := 1
	for at := 0; at < len(text); at++ {
		end := scan.Skip(text, at, scan.Word|scan.Dot)
		if known, isWanted := first[text[at:end]]; isWanted && known == 0 {
			first[text[at:end]] = line
		}
		at = end
		if strings.HasPrefix(text[at:], "\n") {
			line++
		}
	}
	lines := make([]int, len(entries))
	line = 1
	for i, e := range entries {
		line = cmp.Or(first[e.OID], first[e.Name], line)
		lines[i] = line
	}
	return lines
}
