package codec

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/oid"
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

func (in *input) offerTable(form, readAs string, r rank, length int, row func(int) Row) *Conversion {
	c := in.offer(KindTable, form, readAs)
	if !in.inCell {
		c.Table, c.rank = &Table{length: length, row: row}, r
	}
	return c
}

// convertCell converts one item of a list.
func (in *input) convertCell(text string) Conversion {
	options := *in.Options
	options.As = ""
	cell := newInput(text, &options)
	cell.inCell = true
	cell.readText()
	return cell.result()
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

// readDefinitions reads ASN.1 or MIB assignments: one as an OID, and several as a table.
func readDefinitions(in *input) {
	if !strings.Contains(in.text, "::=") {
		return
	}
	definitions := oid.ParseDefinitions(in.text, in.Names.Lookup)
	if len(definitions) == 0 {
		return
	}
	fill := func(c *Conversion, d oid.Definition) *Conversion {
		if c.Name = d.Name; d.Err == nil && d.OID.IsZero() {
			c.report(diag.SeverityNote, diag.Errorf("too-few-arcs", "%s is a root arc alone, which has no encoding", d.Name))
			return c
		}
		return c.setOID(d.OID, d.Err)
	}
	tableRank := certain
	if len(definitions) == 1 {
		fill(in.offer(KindOID, "definition", "an ASN.1 definition"), definitions[0]).rank = certain
		tableRank = remote
	}
	lines := lineNumbers(in.text, len(definitions), func(i int) int { return definitions[i].Offset })
	table := in.offerTable("definitions", diag.Count(len(definitions), "ASN.1 definition"), tableRank, len(definitions), func(i int) Row {
		d := definitions[i]
		d.Err = diag.Shift(d.Err, -d.Offset)
		cell := newInput(in.text[d.Offset:d.End], in.Options)
		return Row{Line: lines[i], Input: cell.text, Conversion: *cell.finish(fill(cell.offer(KindOID, "definition", "an ASN.1 definition"), d))}
	})
	for _, d := range definitions {
		table.fail(d.Err)
	}
}
