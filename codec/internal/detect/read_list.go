package detect

import (
	"slices"
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/paste"
)

// sampledRecords is how many records decide the shape of a list.
const sampledRecords = 40

// sheet is one way to cut a text into rows and columns.
type sheet struct {
	delimiter byte // 0 for one item a line
	column    int
	// score is the sum of the column's cell weights, and good counts the sampled rows that convert.
	score, good int
	sample      [][]string
}

// The weights are what a cell adds to its column's score. They differ because a row number is a valid ATTRTYP too,
// and some ordinary words are names of OIDs.
const (
	weightWeak   = 1 // a short number, or an OID with an error
	weightLikely = 3 // a name, or two arcs, which may be a decimal fraction
	weightGood   = 4 // an ATTRTYP, or an OID with a value after it
	weightMarked = 6 // a form that announces itself, such as urn:oid:, or a distinguished name
	weightDotted = 8 // a dotted OID, so that this column wins over one with the same OIDs' names
)

// readList reads one item a line, or a column of CSV or TSV.
func readList(in *input) []*Reading {
	isWanted := in.wants(kindTable, "list")
	if in.inCell || in.oneLine && !isWanted {
		return nil
	}
	var best *sheet
	for _, delimiter := range []byte("\x00\t;,") {
		s := in.scoreSheet(delimiter)
		if best == nil || s.score > best.score || in.Column > 0 && best.delimiter == 0 && s.score > 0 {
			best = s
		}
	}
	if best.good == 0 && !isWanted {
		return nil
	}
	if in.Column > 0 && best.delimiter != 0 {
		best.column = in.Column - 1
	}
	header := in.findHeader(best)
	r := in.sheetReading(best, header)
	r.Evidence = best.evidence(len(best.sample) - header - 1)
	if best.isAllNumbers(header) && in.Column == 0 {
		r.guessWarning = diag.Errorf("uncertain", "these may be ordinary numbers rather than OIDs or ATTRTYPs")
	}
	return one(r)
}

// evidence rates the sheet by the share of its sampled rows that convert.
func (s *sheet) evidence(rows int) evidence.Evidence {
	switch {
	case s.good >= rows && s.score >= weightLikely*rows && rows > 1:
		return evidence.Evidence{Shape: evidence.Marked}
	case s.good*2 >= rows:
		return evidence.Evidence{Shape: evidence.Typical, Lead: evidence.Familiar}
	case s.score >= weightMarked*s.good && s.good*8 >= rows:
		return evidence.Evidence{Shape: evidence.Fitting} // Mostly other text, but some lines are an OID and nothing else.
	case s.score >= weightMarked*s.good:
		return evidence.Evidence{Shape: evidence.Accidental, Lead: evidence.Odd}
	}
	return evidence.Evidence{}
}

// isAllNumbers reports whether the column has only short numbers and fractions, and no heading such as "OID".
func (s *sheet) isAllNumbers(header int) bool {
	if header >= 0 && headingBonus(s.cellOf(s.sample[header])) > 0 {
		return false
	}
	return !slices.ContainsFunc(s.sample[header+1:], func(cells []string) bool {
		return s.column < len(cells) && !isShortNumber(cells[s.column])
	})
}

// cellOf returns a record's cell in the chosen column, or "" if the record is too short.
func (s *sheet) cellOf(cells []string) string {
	if s.column < len(cells) {
		return cells[s.column]
	}
	return ""
}

func isShortNumber(cell string) bool {
	whole, fraction, _ := strings.Cut(strings.TrimSpace(cell), ".")
	return len(whole) < 5 && scan.All(whole+fraction, scan.Digit)
}

// scoreSheet splits the first records at delimiter, and finds the column that converts best.
func (in *input) scoreSheet(delimiter byte) *sheet {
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
			weight := in.cellWeight(cell)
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

// cellWeight rates how likely a cell is to be an item to convert. Zero means not at all.
func (in *input) cellWeight(cell string) int {
	const maxCellLength = 2048
	if len(cell) > maxCellLength {
		return 0
	}
	r := readCell(cell, in.Options)
	dotted := r.OID.String()
	isFaulty := r.State == evidence.Faulty
	switch {
	case r.Standing() > evidence.Sound, r.Kind == kindBER, r.Kind == kindSchema, r.Kind == kindUnknown:
		return 0
	case r.Kind == kindName && r.Shape < evidence.Typical: // Any key=value looks like a distinguished name.
		return 0
	case r.Kind == kindAttrtyp && isShortNumber(cell):
		return weightWeak
	case r.Kind == kindAttrtyp && r.Shape < evidence.Marked, r.Kind == kindOID && strings.Contains(cell, " = "):
		return weightGood
	case isFaulty && r.Shape < evidence.Marked && strings.ContainsAny(cell, ",;\t"):
		return 0 // These are several cells, which another delimiter will split.
	case isFaulty && r.Shape < evidence.Marked:
		return weightWeak
	case strings.Count(dotted, ".") > 1 && strings.Trim(cell, " \t.\"'") == dotted:
		return weightDotted
	case strings.TrimSpace(cell) == dotted, r.Kind == kindOID && r.Shape < evidence.Marked && r.Bytes == nil:
		return weightLikely
	case r.Shape == evidence.Marked, r.Kind == kindName:
		return weightMarked
	}
	return weightGood
}

// isHeading reports whether a cell reads like the heading of a column of identifiers.
func isHeading(cell string) bool {
	cell = strings.ToLower(strings.Trim(paste.Clean(cell), " \t\"'"))
	if len(cell) > 32 || strings.Count(cell, " ") > 1 || strings.ContainsAny(cell, "0123456789=:") {
		return false
	}
	headings := []string{"name", "id", "value", "hex", "der", "input", "column", "attribute", "type"}
	return slices.Contains(headings, strings.TrimSuffix(cell, "s")) || headingBonus(cell) > 0
}

// headingBonus returns what a heading such as "OID" or "attribute_attid" adds to its column's score.
func headingBonus(cell string) int {
	oidWords := []string{"oid", "attrtyp", "attid", "attributeid", "identifier", "dotted"}
	for word := range strings.SplitSeq(strings.ReplaceAll(strings.ToLower(strings.Trim(cell, " \t\"'")), "_", " "), " ") {
		if slices.Contains(oidWords, strings.TrimSuffix(word, "s")) || word == "governsid" {
			return weightMarked
		}
	}
	return 0
}

// findHeader returns which sampled record names the columns, or -1. The records before it are a title.
func (in *input) findHeader(s *sheet) int {
	header := -1
	for i, cells := range s.sample {
		switch cell := strings.TrimSpace(paste.Clean(s.cellOf(cells))); {
		case isHeading(cell):
			return i
		case in.cellWeight(cell) > 0:
			return header
		case len(cells) > 1 && cell != "" && !scan.At(cell, 0, scan.Digit|scan.Dot):
			// In a single column, a first line that does not convert is more likely a mistake, and stays a row.
			header = i
		}
	}
	return -1
}

func (in *input) sheetReading(s *sheet, header int) *Reading {
	all := paste.SplitRecords(in.raw, s.delimiter, -1)
	records := all[min(header+1, len(all)):]
	readAs := "a list of " + diag.Count(len(records), "line")
	width := 0
	for _, cells := range s.sample[max(header, 0):] {
		width = max(width, len(cells))
	}
	r := tableReading(in, "list", readAs, evidence.Unlike, len(records), func(i int) Row {
		cells := records[i].Cells(in.raw, s.delimiter)
		row := Row{Line: int(records[i].Line), Input: s.cellOf(cells)}
		if len(cells) > 1 || width > 1 {
			row.Cells = cells
		}
		row.Reading = readCell(row.Input, in.Options)
		return row
	})
	if width > 1 {
		var columns []string
		if header >= 0 {
			columns = s.sample[header]
		}
		for len(columns) < width {
			columns = append(columns, "column "+strconv.Itoa(len(columns)+1))
		}
		r.Table.Columns, r.Table.Column = columns, s.column+1
		r.ReadAs = "column " + strconv.Itoa(s.column+1) + " of a table with " + diag.Count(len(records), "row")
	}
	for _, record := range all[:max(header, 0)] {
		r.Table.Title = append(r.Table.Title, in.raw[record.Start:record.End])
	}
	if header >= 0 {
		r.ReadAs += ", under a header"
	}
	return r
}
