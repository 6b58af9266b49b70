package codec

import (
	"slices"
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/scan"
	"oidlab/codec/paste"
)

// sampledRecords is how many records decide the shape of a list.
const sampledRecords = 40

// sheet is one way to cut a text into rows and columns.
type sheet struct {
	delimiter byte // 0 for one item a line
	column    int
	// score weighs how well the column converts, and good counts the sampled rows that do.
	score, good int
	sample      [][]string
}

// readList reads one item a line, or a column of CSV or TSV.
func readList(in *input) {
	forced := in.forces(KindTable, "list")
	if in.inCell || in.oneLine && !forced {
		return
	}
	var best *sheet
	for _, delimiter := range []byte("\x00\t;,") {
		if s := in.trySheet(delimiter); best == nil || s.score > best.score || in.Column > 0 && best.delimiter == 0 && s.score > 0 {
			best = s
		}
	}
	if best.good == 0 && !forced {
		return
	}
	if in.Column > 0 && best.delimiter != 0 {
		best.column = in.Column - 1
	}
	header := in.findHeader(best)
	r := possible
	switch rows := len(best.sample) - header - 1; {
	case best.good >= rows && best.score >= 3*rows && rows > 1:
		r = certain
	case best.good*2 >= rows:
		r = strong
	case best.score >= 6*best.good && best.good*8 >= rows:
		r = resolved // Mostly other text, but with lines that are an OID and nothing else.
	}
	in.offerSheet(best, header, r)
}

func (in *input) trySheet(delimiter byte) *sheet {
	s := &sheet{delimiter: delimiter}
	// The sample is bounded in bytes too, so that a huge line is not converted once for each guess.
	text := in.raw[:min(len(in.raw), 1<<16)]
	if delimiter != 0 && strings.IndexByte(text, delimiter) < 0 && !scan.Has(text, 0, `"`) {
		return s
	}
	var scores, good [64]int
	for _, record := range paste.SplitRecords(text, delimiter, sampledRecords) {
		cells := record.Cells(text, delimiter)
		s.sample = append(s.sample, cells)
		for i, cell := range cells[:min(len(cells), len(scores))] {
			weight := in.weigh(cell)
			if len(s.sample) <= 8 && isHeading(cell) {
				weight, scores[i] = 0, scores[i]+headingBonus(cell)
			}
			scores[i], good[i] = scores[i]+weight, good[i]+min(weight, 1)
			if scores[i] > s.score && good[i] > 0 {
				s.score, s.good, s.column = scores[i], good[i], i
			} else if i == s.column {
				s.good = good[i]
			}
		}
	}
	return s
}

// weigh says how surely a cell is an item to convert. Row numbers are ATTRTYPs too, and some words are names.
func (in *input) weigh(cell string) int {
	if len(cell) > 2048 {
		return 0
	}
	switch c := in.convertCell(cell); {
	case c.rank == marked && (c.Form == "dotted" && !strings.ContainsAny(cell, ",;\t ") || c.Form == "element"):
		return 1 // A mistake, but of the right kind.
	case c.rank < resolved || c.Kind == KindBER:
		return 0
	case c.Form == "dotted" && strings.Count(cell, ".") > 1:
		return 8
	case c.Kind == KindAttrtyp && scan.All(strings.TrimSpace(cell), scan.Digit) && len(cell) < 5:
		return 1
	case c.Form == "value" || c.Form == "dotted":
		return 3
	case c.rank == certain || c.Kind == KindName:
		return 6
	}
	return 4
}

// isHeading reports whether a cell reads like the heading of a column of identifiers.
func isHeading(cell string) bool {
	cell = strings.ToLower(strings.Trim(paste.Clean(cell), " \t\"'"))
	if len(cell) > 32 || strings.Count(cell, " ") > 1 || strings.ContainsAny(cell, "0123456789=:") {
		return false
	}
	for _, word := range [...]string{"name", "id", "value", "hex", "der", "input", "column", "attribute", "type"} {
		if cell == word || cell == word+"s" {
			return true
		}
	}
	return headingBonus(cell) > 0
}

func headingBonus(cell string) int {
	for word := range strings.SplitSeq(strings.ReplaceAll(strings.ToLower(strings.Trim(cell, " \t\"'")), "_", " "), " ") {
		if slices.Contains([]string{"oid", "attrtyp", "attid", "attributeid", "identifier", "dotted"}, strings.TrimSuffix(word, "s")) || word == "governsid" {
			return 6
		}
	}
	return 0
}

// findHeader returns which sampled record names the columns, or -1. The records before it are a title.
func (in *input) findHeader(s *sheet) int {
	header := -1
	for i, cells := range s.sample {
		cell := ""
		if s.column < len(cells) {
			cell = strings.TrimSpace(paste.Clean(cells[s.column]))
		}
		switch {
		case isHeading(cell):
			return i
		case in.weigh(cell) > 0:
			return header
		case len(cells) > 1 && cell != "" && !scan.At(cell, 0, scan.Digit|scan.Dot):
			// In a single column, a first line that does not convert is more likely a mistake, and stays a row.
			header = i
		}
	}
	return -1
}

func (in *input) offerSheet(s *sheet, header int, r rank) {
	all := paste.SplitRecords(in.raw, s.delimiter, -1)
	records := all[min(header+1, len(all)):]
	readAs := "a list of " + diag.Count(len(records), "line")
	width := 0
	for _, cells := range s.sample[max(header, 0):] {
		width = max(width, len(cells))
	}
	var columns []string
	if header >= 0 {
		columns = s.sample[header]
	}
	if width > 1 {
		for len(columns) < width {
			columns = append(columns, "column "+strconv.Itoa(len(columns)+1))
		}
		readAs = "column " + strconv.Itoa(s.column+1) + " of a table with " + diag.Count(len(records), "row")
	}
	c := in.offerTable("list", readAs, r, len(records), func(i int) Row {
		row := Row{Line: int(records[i].Line)}
		cells := records[i].Cells(in.raw, s.delimiter)
		if s.column < len(cells) {
			row.Input = cells[s.column]
		}
		if len(cells) > 1 || width > 1 {
			row.Cells = cells
		}
		row.Conversion = in.convertCell(row.Input)
		return row
	})
	if width > 1 {
		c.Table.Columns, c.Table.Column = columns, s.column+1
	}
	for _, record := range all[:max(header, 0)] {
		c.Table.Title = append(c.Table.Title, in.raw[record.Start:record.End])
	}
	if header >= 0 {
		c.ReadAs += ", under a header"
	}
}
