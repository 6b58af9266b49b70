package detect

import (
	"strings"

	"oidlab/codec/internal/detect/evidence"
)

// Table is many inputs at once. codec.Table documents its fields.
type Table struct {
	Title, Columns []string
	Column, Len    int
	// Row reads row i. Rows are read on demand, so a large table opens quickly.
	Row func(i int) Row
}

// Row is one input of a Table with its reading.
type Row struct {
	Line  int
	Input string
	Cells []string
	*Reading
}

func tableReading(in *input, form, readAs string, shape evidence.Shape, length int, row func(int) Row) *Reading {
	if in.inCell {
		return newReading(kindTable, form, readAs, evidence.Unlike)
	}
	r := newReading(kindTable, form, readAs, shape)
	r.Table = &Table{Len: length, Row: row}
	return r
}

// readCell returns the best reading of one cell of a table.
func readCell(text string, options *Options) *Reading {
	cell := newCell(text, options)
	return choose(cell, readText(cell))
}

// lineNumbers returns the line of each offset in text. The offsets must be in ascending order.
func lineNumbers(text string, count int, offset func(i int) int) []int {
	lines := make([]int, count)
	line, previous := 1, 0
	for i := range lines {
		line += strings.Count(text[previous:offset(i)], "\n")
		lines[i], previous = line, offset(i)
	}
	return lines
}
