package names

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// rows reads CSV, TSV or "name = OID". A row's name is its first cell that starts with a letter, unless a header says which.
func (x *directoryNames) rows(text string) {
	for _, delimiter := range []byte("\t;,= ") {
		var entries, rows, nameColumn int
		x.faults = nil
		for _, record := range paste.SplitRecords(text, delimiter, -1) {
			var id oid.OID
			var name string
			var fault error
			for i, cell := range record.Cells(text, delimiter) {
				cell = strings.TrimSpace(cell)
				if dotted := strings.TrimPrefix(cell, "."); scan.All(dotted, scan.Digit|scan.Dot) && strings.Contains(dotted, ".") && id.IsZero() {
					id, fault = oid.Parse(dotted)
				} else if entries == 0 && scan.EqualFold(cell, "name") && id.IsZero() {
					nameColumn, name = i, cell
				} else if cell != "" && (i == nameColumn || name == "") && (scan.At(cell, 0, scan.Letter) || cell[0] >= 0x80) {
					name = cell
				}
			}
			rows++
			if start, size := int(record.Start), int(record.End-record.Start); !id.IsZero() && name != "" {
				x.add(id, name)
				entries++
			} else if fault != nil {
				x.fault(diag.TextErrorf("bad-names", start, size, "%s", diag.From(fault).Message))
			} else if entries > 0 && !scan.Has(text, start, "#") {
				x.fault(diag.TextErrorf("bad-names", start, size, "this row does not have both an OID and a name"))
			}
		}
		if entries > 0 && (entries*2 >= rows || delimiter != ' ') {
			return
		}
		x.entries = nil
	}
	x.faults = nil
}
