package codec

import (
	"strconv"
	"strings"

	"oidlab/codec/attrtyp"
	"oidlab/codec/diag"
	"oidlab/codec/internal/jsonwalk"
	"oidlab/codec/internal/scan"
	"oidlab/codec/paste"
)

// savedColumns starts the header of the CSV that the Table view saves.
const savedColumns = "line,input,oid,name,attrtyp,der,error,warning"

// readSavedTable opens the downloads of the Table view, with their line numbers and the user's columns.
func readSavedTable(in *input) {
	var saved savedTable
	var err error
	switch {
	case in.inCell:
		return
	case jsonwalk.Format(in.text) == "oidlab-table":
		err = saved.readJSON(in.raw)
	case scan.Has(in.text, 0, savedColumns):
		saved.readCSV(strings.TrimPrefix(in.raw, "\ufeff"))
	default:
		return
	}
	c := in.offerTable("saved-table", "a table that oidlab saved", certain, len(saved.rows), func(i int) Row {
		row := saved.rows[i]
		row.Conversion = in.convertCell(row.Input)
		// A definition needs its neighbours, and an ATTRTYP its forest's table. What they came to was saved too.
		if was := &saved.rows[i].Conversion; was.Text != "" && was.Text != row.OID.String() {
			row.Conversion = in.convertCell(was.Text)
			row.Attrtyp, row.HasAttrtyp = was.Attrtyp, was.HasAttrtyp
		}
		if name := saved.rows[i].Name; name != "" {
			row.Name, row.Nearest = name, ""
		}
		return row
	})
	c.Table.Title, c.Table.Columns = saved.title, saved.columns
	if in.settled = true; err != nil {
		c.Table = nil
		c.fail(diag.Errorf(diag.From(err).Code, "%s", diag.From(diag.WithLine(err, in.raw)).Message))
	}
}

// savedTable's rows keep the saved OID in Text.
type savedTable struct {
	title, columns []string
	rows           []Row
}

func (r *Row) restore(column, value string) {
	switch column {
	case "line":
		r.Line, _ = strconv.Atoi(value)
	case "input":
		r.Input = value
	case "oid":
		r.Text = value
	case "name":
		r.Name = value
	case "attrtyp":
		number, ok := scan.HexAt(value, 2, 8)
		r.Attrtyp, r.HasAttrtyp = attrtyp.Value(number), ok
	case "cells":
		r.Cells = append(r.Cells, value)
	}
}

func (s *savedTable) readJSON(text string) error {
	var row Row
	return jsonwalk.Walk(strings.TrimPrefix(text, "\ufeff"), func(item jsonwalk.Item) error {
		switch item.Path {
		case "/title":
			s.title = append(s.title, item.Value)
		case "/columns":
			s.columns = append(s.columns, item.Value)
		case "/rows":
			s.rows, row = append(s.rows, row), Row{}
		default:
			row.restore(strings.TrimPrefix(item.Path, "/rows/"), item.Value)
		}
		return nil
	})
}

func (s *savedTable) readCSV(text string) {
	own := strings.Split(savedColumns, ",")
	for n, record := range paste.SplitRecords(text, ',', -1) {
		var row Row
		for i, cell := range record.Cells(text, ',') {
			column := "cells"
			if i < len(own) {
				column = own[i]
			}
			row.restore(column, strings.TrimPrefix(cell, "'")) // The apostrophe kept it from being a formula.
		}
		if n == 0 {
			s.columns = row.Cells
		} else {
			s.rows = append(s.rows, row)
		}
	}
}
