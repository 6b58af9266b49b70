package paste

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

// Record is the place of one line, or of one CSV record, in a text.
//
// Deprecated: This is internal to oidlab. Use [oidlab/codec.Convert], which reads lists and CSV as a table.
type Record struct {
	Start, End uint32
	Line       uint32 // counted from 1
}

// SplitRecords returns up to limit records that are not empty, or all of them
// if limit is negative. With a delimiter of 0, each line is one cell and quotes mean nothing.
//
// Unlike encoding/csv it returns offsets, so that rows can be read lazily,
// and one unbalanced quote does not swallow the rows after it.
//
// Deprecated: This is internal to oidlab. Use [oidlab/codec.Convert], which reads lists and CSV as a table.
func SplitRecords(text string, delimiter byte, limit int) []Record {
	var records []Record
	if limit < 0 {
		records = make([]Record, 0, min(max(strings.Count(text, "\n"), strings.Count(text, "\r")), len(text)/2)+1)
	}
	for i, line := 0, 1; i < len(text) && len(records) != limit; line++ {
		start, hasContent := i, false
		for more := true; more; {
			var cell string
			cell, i, more = cutCell(text, i, delimiter)
			hasContent = hasContent || strings.TrimSpace(Clean(cell)) != ""
		}
		if hasContent {
			records = append(records, Record{uint32(start), uint32(i), uint32(line)})
		}
		if delimiter != 0 && strings.IndexByte(text[start:i], '"') >= 0 {
			inner := text[start:i]
			line += strings.Count(inner, "\n") + strings.Count(inner, "\r") - strings.Count(inner, "\r\n")
		}
		if scan.Has(text, i, "\r\n") {
			i++
		}
		i++
	}
	return records
}

// maxCells is as many columns as a spreadsheet has.
const maxCells = 16384

// Cells returns the cells of a record, unquoted. The 16,384th holds all the rest as it stands.
func (r Record) Cells(text string, delimiter byte) []string {
	var cells []string
	for i, more := int(r.Start), true; more; {
		if len(cells) == maxCells-1 {
			return append(cells, text[i:r.End])
		}
		var cell string
		cell, i, more = cutCell(text, i, delimiter)
		cells = append(cells, cell)
	}
	return cells
}

// cutCell reads the cell at text[i]. next is after its delimiter if there are more, and else at the line's end.
func cutCell(text string, i int, delimiter byte) (cell string, next int, more bool) {
	ends := func(at int) bool {
		return at == len(text) || text[at] == '\n' || text[at] == '\r' || delimiter != 0 && text[at] == delimiter
	}
	next = i
	if delimiter != 0 && scan.Has(text, i, `"`) {
		closing := scan.Find(text, i+1, `"`)
		for scan.Has(text, closing, `""`) {
			closing = scan.Find(text, closing+2, `"`)
		}
		if closing < len(text) && ends(closing+1) {
			cell, next = strings.ReplaceAll(text[i+1:closing], `""`, `"`), closing+1
		}
	}
	if next == i {
		for !ends(next) {
			next++
		}
		cell = text[i:next]
	}
	if more = next < len(text) && text[next] == delimiter; more {
		next++
	}
	return cell, next, more
}
