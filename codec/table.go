package codec

import (
	"strings"

	"oidlab/codec/internal/detect/evidence"
)

// Table is many inputs at once. Its rows are converted when asked for.
type Table struct {
	// Title holds the lines above the header of a spreadsheet.
	Title []string
	// Columns names the columns of a CSV or TSV input, and Column is the one converted, counted from 1.
	Columns []string
	Column  int

	length int
	row    func(i int) Row
}

// Row is one input of a Table with its conversion, whose diagnostics point into Input.
type Row struct {
	Line  int // in the text, counted from 1
	Input string
	// Cells holds the whole record of a CSV or TSV input.
	Cells []string
	Conversion
}

// Len returns the number of rows.
func (t *Table) Len() int { return t.length }

// Row converts row i, which must be from 0 to Len()-1.
func (t *Table) Row(i int) Row { return t.row(i) }

func tableReading(in *input, form, readAs string, shape evidence.Shape, length int, row func(int) Row) *reading {
	if in.inCell {
		return newReading(KindTable, form, readAs, evidence.Unlike)
	}
	r := newReading(KindTable, form, readAs, shape)
	r.Table = &Table{length: length, row: row}
	return r
}

// lineNumbers returns the line of each offset in text. The offsets must rise.
func lineNumbers(text string, count int, offset func(i int) int) []int {
	lines := make([]int, count)
	line, counted := 1, 0
	for i := range lines {
		line += strings.Count(text[counted:offset(i)], "\n")
		lines[i], counted = line, offset(i)
	}
	return lines
}
