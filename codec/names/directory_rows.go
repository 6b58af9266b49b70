package names

import (
	"slices"
	"strings"
	"unicode/utf8"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// extractRows reads CSV, TSV or "name = OID", with the first delimiter that gives names.
func extractRows(text string) directoryNames {
	for _, delimiter := range []byte("\t;,= ") {
		rows := paste.SplitRecords(text, delimiter, -1)
		found := readRows(text, rows, delimiter)
		// Prose has spaces too, and a word beside an OID here and there.
		isProse := delimiter == ' ' && len(found.entries)*2 < len(rows)
		if found.entries != nil && !isProse {
			return found
		}
	}
	return directoryNames{}
}

func readRows(text string, rows []paste.Record, delimiter byte) directoryNames {
	var found directoryNames
	var header []string
	for _, row := range rows {
		cells := row.Cells(text, delimiter)
		for i, cell := range cells {
			cells[i] = strings.TrimSpace(cell)
		}
		if found.entries == nil && !slices.ContainsFunc(cells, isDottedCell) {
			if slices.ContainsFunc(cells, isKnownHeader) {
				header = cells
			}
			continue
		}
		found.addRow(row, cells, header)
	}
	return found
}

func (d *directoryNames) addRow(row paste.Record, cells, header []string) {
	dotted, name := oidCell(cells, header), nameCell(cells, header)
	o, err := oid.Parse(strings.TrimPrefix(dotted, "."))
	switch {
	case dotted != "" && err != nil:
		d.addError(rowError(row, diag.From(err).Message))
	case dotted != "" && name != "":
		d.add(o, name)
	case d.entries != nil && !isCommentRow(cells):
		d.addError(rowError(row, "this row does not have both an OID and a name"))
	}
}

func rowError(row paste.Record, message string) error {
	return diag.TextErrorf("bad-names", int(row.Start), int(row.End-row.Start), "%s", message)
}

// oidCell returns the cell under the OID's header, or else the first dotted one that is not the row's syntax.
func oidCell(cells, header []string) string {
	var first string
	for i, cell := range cells {
		label := labelAt(header, i)
		if !isDottedCell(cell) || headerKey(label) == "attributesyntax" {
			continue
		}
		if isOIDHeader(label) {
			return cell
		}
		if first == "" || isSyntaxOID(first) && !isSyntaxOID(cell) {
			first = cell
		}
	}
	return first
}

// nameCell returns the cell under the name's header, or else the first that starts with a letter.
func nameCell(cells, header []string) string {
	var first string
	for i, cell := range cells {
		if cell == "" || !scan.At(cell, 0, scan.Letter) && cell[0] < utf8.RuneSelf {
			continue
		}
		label := labelAt(header, i)
		if schemaFieldOf(label) == displayNameField {
			return cell
		}
		if first == "" || headerKey(label) == "name" {
			first = cell
		}
	}
	return first
}

func labelAt(header []string, column int) string {
	if column >= len(header) {
		return ""
	}
	return header[column]
}

func isDottedCell(cell string) bool {
	dotted := strings.TrimPrefix(cell, ".")
	return scan.All(dotted, scan.Digit|scan.Dot) && strings.Contains(dotted, ".")
}

// isSyntaxOID knows Active Directory's attribute syntaxes, and LDAP's (RFC 4517).
func isSyntaxOID(dotted string) bool {
	return strings.HasPrefix(dotted, "2.5.5.") || strings.HasPrefix(dotted, "1.3.6.1.4.1.1466.115.121.1.")
}

func isOIDHeader(label string) bool {
	key := headerKey(label)
	return key == "oid" || key == "objectidentifier" || schemaFieldOf(label) == oidField
}

func isKnownHeader(label string) bool {
	return isOIDHeader(label) || schemaFieldOf(label) != otherField
}
