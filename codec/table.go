package codec

import "oidlab/codec/internal/detect"

// Table is many inputs at once. Its rows are converted when asked for.
type Table struct {
	// Title holds the lines above the header of a spreadsheet.
	Title []string
	// Columns names the columns of a CSV or TSV input, and Column is the one converted, counted from 1.
	Columns []string
	Column  int

	length  int
	row     func(i int) detect.Row
	options *Options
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
func (t *Table) Row(i int) Row {
	row := t.row(i)
	return Row{Line: row.Line, Input: row.Input, Cells: row.Cells, Conversion: newConversion(row.Reading, t.options)}
}
