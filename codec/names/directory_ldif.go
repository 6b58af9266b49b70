package names

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/paste"
)

// extractSchemaRecords reads Active Directory's schema objects from LDIF, or from the lists that PowerShell prints.
func extractSchemaRecords(text string) directoryNames {
	var found directoryNames
	if hasDNLine(text) {
		found.addRecords(text, 0)
		return found
	}
	// With no dn to start a record, only an empty line tells whose msDS-IntId a line holds.
	for start := 0; start < len(text); {
		end := paragraphEnd(text, start)
		found.addRecords(withColonsAtLabels(text[start:end]), start)
		start = end
	}
	return found
}

func hasDNLine(text string) bool {
	for line := range strings.Lines(text) {
		if scan.HasFold(line, scan.Skip(line, 0, scan.Blank), "dn:") {
			return true
		}
	}
	return false
}

// paragraphEnd returns the position after the first empty line from start.
func paragraphEnd(text string, start int) int {
	end := start
	for line := range strings.Lines(text[start:]) {
		end += len(line)
		if scan.All(line, scan.Space) {
			break
		}
	}
	return end
}

// withColonsAtLabels turns PowerShell's "label   : value" into LDIF, and leaves each value in its place.
func withColonsAtLabels(text string) string {
	if !strings.Contains(text, " : ") {
		return text
	}
	moved, start := []byte(text), 0
	for line := range strings.Lines(text) {
		labelEnd := scan.Skip(line, 0, scan.Word)
		colon := scan.Skip(line, labelEnd, scan.Blank)
		if labelEnd > 0 && scan.Has(line, colon, ": ") {
			moved[start+colon] = ' '
			moved[start+labelEnd] = ':'
		}
		start += len(line)
	}
	return string(moved)
}

// addRecords reads LDIF that stands at offset in the source. A record's attributes come in any order.
func (d *directoryNames) addRecords(ldif string, offset int) {
	var record schemaRecord
	paste.EachLDIFValue(ldif, func(v *paste.LDIFValue) {
		field := schemaFieldOf(v.Name)
		isRepeated := field != commonNameField && record[field].text != ""
		if isRepeated || scan.EqualFold(v.Name, "dn") {
			d.addRecord(&record)
			record = schemaRecord{}
		}
		if field == otherField {
			return
		}
		value, err := v.Bytes()
		d.addError(diag.Shift(err, offset))
		record.set(field, string(value), func(err error) error { return diag.Shift(v.Place(err), offset) })
	})
	d.addRecord(&record)
}
