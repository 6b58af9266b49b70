package detect

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/paste"
)

// maxPreambleLines is how many other lines, such as the command and its warnings, may come before the first variable.
const maxPreambleLines = 20

// walk is the output of an SNMP tool. Each record is a variable with all the lines of its value, or any other line.
type walk struct {
	*input
	records   []paste.Record
	variables int
}

// readWalk reads several lines of SNMP output.
func readWalk(in *input) []*Reading {
	w := walk{input: in}
	if in.Column > 0 || !w.split() {
		return nil
	}
	if len(w.records) == 1 && !in.wants(kindTable, "list") {
		return readVariable(in)
	}
	readAs := "a list of " + diag.Count(len(w.records), "line")
	return one(tableReading(in, "list", readAs, evidence.Marked, len(w.records), w.row))
}

func (w *walk) row(i int) Row {
	record := w.records[i]
	cell := newCell(w.raw[record.Start:record.End], w.Options)
	readings := withEvidence(readVariable(cell))
	if readings == nil {
		readings = readText(cell)
	}
	return Row{Line: int(record.Line), Input: cell.raw, Reading: choose(cell, readings)}
}

// split finds the records, and reports whether most of them are variables.
func (w *walk) split() bool {
	head := w.raw[:min(len(w.raw), 1<<16)]
	hasVariable := false
	for _, record := range paste.SplitRecords(head, 0, maxPreambleLines) {
		line := w.lineAt(record)
		hasVariable = hasVariable || w.isVariable(&line)
	}
	if !hasVariable {
		return false
	}
	lines := paste.SplitRecords(w.raw, 0, -1)
	w.records = lines[:0] // Records are written behind the line being read, so they can share the array.
	for len(lines) > 0 {
		record, count := lines[0], 1
		if line := w.lineAt(record); w.isVariable(&line) {
			count += w.countValueLines(&line, lines)
			w.variables++
		}
		record.End = lines[count-1].End
		w.records, lines = append(w.records, record), lines[count:]
	}
	return w.variables*2 >= len(w.records)
}

func (w *walk) textOf(record paste.Record) string {
	return strings.TrimSpace(w.raw[record.Start:record.End])
}

func (w *walk) lineAt(record paste.Record) snmpLine {
	return cutSNMPLine(paste.Clean(w.textOf(record)))
}

func (w *walk) isVariable(line *snmpLine) bool {
	hasValue := line.value != "" || line.isAssigned
	return line.shape() == evidence.Marked || hasValue && w.isKnownInstance(line)
}

// countValueLines returns how many lines after lines[0] belong to its value. first is lines[0], parsed.
func (w *walk) countValueLines(first *snmpLine, lines []paste.Record) int {
	value := first.value
	if scan.Has(value, 0, "Wrong Type") {
		_, value, _ = strings.Cut(value, "): ")
	}
	valueType := snmpType(value)
	value = strings.TrimSpace(strings.TrimPrefix(value, valueType+":"))
	if count, ok := w.countQuotedLines(value, lines); ok {
		return count
	}
	// A string with a DISPLAY-HINT has no quotes, so it runs up to the next variable.
	isText := valueType == "STRING" || valueType == "" && !scan.All(value, scan.Digit|scan.Dot|scan.Hyphen)
	isHex := valueType == "Hex-STRING" || valueType == "Opaque" || valueType == "BITS"
	count := 0
	for _, next := range lines[1:] {
		continues := isText && !w.endsText(first, next) || isHex && startsWithHexByte(w.textOf(next))
		if !continues {
			break
		}
		count++
	}
	return count
}

func startsWithHexByte(line string) bool {
	return scan.Skip(line, 0, scan.Hex) == 2 && (len(line) == 2 || line[2] == ' ')
}

// countQuotedLines is countValueLines for a string in quotes. It fails unless the closing quote ends a line.
func (w *walk) countQuotedLines(value string, lines []paste.Record) (count int, ok bool) {
	text, isQuoted := strings.CutPrefix(value, `"`)
	for isQuoted {
		for i := 0; i < len(text); i++ {
			switch text[i] {
			case '\\':
				i++
			case '"':
				return count, i == len(text)-1
			}
		}
		count++
		if count == len(lines) {
			break
		}
		text = w.textOf(lines[count])
	}
	return 0, false
}

// endsText reports whether a line is the variable after first, rather than more of its string.
func (w *walk) endsText(first *snmpLine, record paste.Record) bool {
	line := w.lineAt(record)
	switch {
	case first.isAssigned && !line.isAssigned:
		return false
	case line.hasModule, line.isFullPath(), w.isVariable(&line):
		return true
	}
	// An object that is not known must still get its row. With -Os, only its camel case tells it from text.
	name, index, _ := strings.Cut(line.object, ".")
	return !first.hasModule && !first.isFullPath() && isCamelCase(name) && (index != "" || line.hasTextIndex)
}
