package detect

import (
	"slices"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/evidence"
	"oidlab/codec/internal/snmp/instance"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
	"oidlab/codec/paste"
)

// snmpLine is the first line of a variable as an SNMP tool prints it: "sysUpTime.0 = Timeticks: 5".
type snmpLine struct {
	// object starts at offset, after a leading dot. value has no "= ".
	object, value string
	offset        int
	// isAssigned is false for the output of -Oq, and hasTextIndex is true for an index with quotes or brackets.
	isAssigned, hasModule, hasTextIndex bool
	// endsCleanly is set if a space or the line's end follows the object, and not a stray character or a spreadsheet's tab.
	endsCleanly bool
}

// cutSNMPLine takes apart the first line of text. Its object is empty if it cannot be one.
func cutSNMPLine(text string) snmpLine {
	var l snmpLine
	text = text[:scan.Find(text, 0, "\n")]
	if scan.Has(text, 0, ".") {
		l.offset = 1
	}
	if !scan.At(text, l.offset, scan.Letter|scan.Digit) {
		return l
	}
	plainEnd, end := instance.Extent(text, l.offset)
	l.hasTextIndex, l.endsCleanly = end > plainEnd, end == len(text) || text[end] == ' ' || text[end] == '\r'
	for end < len(text) && !scan.At(text, end, scan.Space) {
		end++
	}
	l.object, l.value = text[l.offset:end], strings.TrimSpace(text[end:])
	if l.isAssigned = l.value == "=" || scan.Has(l.value, 0, "= "); l.isAssigned {
		l.value = strings.TrimSpace(l.value[1:])
	}
	module := l.object[:scan.Skip(l.object, 0, scan.Word)]
	l.hasModule = scan.Has(l.object, len(module), "::") && strings.Contains(module, "-")
	return l
}

// isFullPath reports whether the object is written out from the root, as -On and -Of do and as happens without MIBs.
func (l *snmpLine) isFullPath() bool {
	const minDots = 6
	isRooted := l.offset > 0 && scan.Has(l.object, 0, "1.") || scan.Has(l.object, 0, "iso.")
	return isRooted && l.endsCleanly && strings.Count(l.object, ".") >= minDots
}

// shape rates how much the line looks like SNMP output.
func (l *snmpLine) shape() evidence.Shape {
	if l.object == "" || l.value == "" && !l.isAssigned {
		return evidence.Unlike
	}
	if l.isAssigned && (l.hasModule || snmpType(l.value) != "") {
		return evidence.Marked
	}
	name, index, _ := strings.Cut(l.object, ".")
	isNamed := scan.At(l.object, 0, scan.Letter)
	hasOIDValue := scan.Has(l.value, 0, ".1.") || strings.Contains(l.value, "-MIB::")
	isListOfOIDs := strings.Contains(l.value, " .1.") && scan.All(l.value, scan.Digit|scan.Dot|scan.Blank)
	switch {
	case l.hasModule && l.endsCleanly && (index != "" || l.hasTextIndex), l.isFullPath() && !isListOfOIDs:
		return evidence.Marked
	case l.hasModule, isNamed && scan.All(index, scan.Digit|scan.Dot) && !scan.HasFold(l.object, 0, "oid."):
		return evidence.Typical
	case l.isAssigned && isNamed && scan.At(l.object, strings.LastIndexByte(l.object, '.')+1, scan.Digit):
		return evidence.Typical // A path of names.
	case isCamelCase(name) && index != "" && (strings.ContainsAny(index, `"'`) || hasOIDValue),
		l.hasTextIndex && hasOIDValue:
		return evidence.Typical // Otherwise the search for OIDs would take the value for the answer.
	}
	return evidence.Unlike
}

// snmpType returns the type that net-snmp prints in front of a value, or "".
func snmpType(value string) string {
	name := value[:scan.Skip(value, 0, scan.Word)]
	switch name {
	case "INTEGER", "STRING", "Hex-STRING", "OID", "IpAddress", "Counter32", "Counter64", "Gauge32", "Timeticks",
		"Opaque", "BITS", "UInteger32":
		if scan.Has(value, len(name), ":") {
			return name
		}
	}
	return ""
}

// isCamelCase reports whether name is like "sysUpTime", as nearly all MIB objects are and no ordinary word is.
func isCamelCase(name string) bool {
	return scan.All(name, scan.Word) && name[0] >= 'a' && strings.ContainsAny(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
}

var internet = oid.MustParse("1.3.6.1")

// isKnownInstance reports whether a line without SNMP's usual look starts with an object of a MIB all the same.
func (in *input) isKnownInstance(l *snmpLine) bool {
	name := l.object[:scan.Skip(l.object, 0, scan.Word)]
	hasIndex := scan.Has(l.object, len(name), ".") || l.hasTextIndex || strings.HasSuffix(name, "Instance")
	if !l.endsCleanly || !hasIndex || !scan.At(name, 0, scan.Letter) {
		return false
	}
	for _, o := range in.Names.Lookup(name) {
		if object, _ := in.Names.Object(o.String()); object.IsLeaf || isCamelCase(name) && o.HasPrefix(internet) {
			return true
		}
	}
	return false
}

// readSNMP reads what an SNMP tool prints: one variable, or a walk. The answer is the variable's OID, never its value.
func readSNMP(in *input) []*Reading {
	if in.oneLine || in.inCell {
		return readVariable(in)
	}
	return readWalk(in)
}

// readVariable reads the OID that the input starts with, and takes all the rest for its value.
func readVariable(in *input) []*Reading {
	line := cutSNMPLine(in.trimmed)
	shape, readAs := line.shape(), "a line of SNMP output"
	switch isAlone := line.value == "" && !line.isAssigned; {
	case isAlone && (!line.hasTextIndex || !in.oneLine):
		return nil
	case isAlone && line.endsCleanly && (line.hasModule || line.isFullPath() || in.isKnownInstance(&line)):
		shape, readAs = evidence.Marked, "an SNMP instance"
	case shape < evidence.Marked && in.isKnownInstance(&line):
		shape = evidence.Marked
	case shape == evidence.Unlike:
		return nil
	}
	offset := in.trimmedStart + line.offset
	found, err := instance.Parse(line.object, in.Names)
	if err == nil && line.value == "[TRUNCATED]" {
		err = diag.TextErrorf("bad-index", 0, len(line.object), "net-snmp has cut this index short; walk with -On")
	}
	if err != nil {
		return one(failedReading(kindOID, "value", readAs, shape, diag.Shift(err, offset)))
	}
	readings := instanceReadings(in, readAs, found, offset)
	for _, r := range readings {
		r.Shape = shape
		r.report(diag.SeverityWarning, checkValueLines(in, &line))
	}
	return append(readings, hexValueReadings(in)...)
}

// checkValueLines warns if an unquoted value has a line that is only an OID, which may have been meant as a row.
func checkValueLines(in *input, line *snmpLine) error {
	if in.oneLine || strings.HasSuffix(in.trimmed, `"`) && strings.Contains(line.value, `"`) {
		return nil
	}
	for start := scan.Find(in.trimmed, 0, "\n"); start < len(in.trimmed); start = scan.Find(in.trimmed, start, "\n") {
		start = scan.Skip(in.trimmed, start, scan.Space)
		end := scan.Skip(in.trimmed, start, scan.Digit|scan.Dot)
		isAlone := end == len(in.trimmed) || scan.At(in.trimmed, end, scan.Newline)
		if _, err := oid.Parse(strings.TrimPrefix(in.trimmed[start:end], ".")); isAlone && err == nil {
			return diag.TextErrorf(paste.CodeUnexplained, in.trimmedStart+start, end-start,
				"%s was taken for a further line of the value", diag.Excerpt(in.trimmed[start:end]))
		}
	}
	return nil
}

// hexValueReadings offers the bytes of a Hex-STRING beside the line's OID.
func hexValueReadings(in *input) []*Reading {
	if in.inCell {
		return nil
	}
	_, digits, _ := strings.Cut(in.trimmed, "= Hex-STRING:")
	data, err := paste.DecodeHex(digits)
	if err != nil || len(data) == 0 {
		return nil
	}
	readings := readBlocks(in, paste.Reading{ReadAs: "the line's value", Blocks: []paste.Block{{Bytes: data}}})
	for _, r := range readings {
		hideUnlessConvincing(r)
		r.Lead = evidence.Odd
	}
	return readings
}

// maxPreambleLines is how many other lines, such as the command and its warnings, may come before the first variable.
const maxPreambleLines = 20

// walk is the output of an SNMP tool. Each record is a variable with all the lines of its value, or any other line.
type walk struct {
	*input
	records []paste.Record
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
	hasVariable := slices.ContainsFunc(paste.SplitRecords(head, 0, maxPreambleLines), func(record paste.Record) bool {
		line := w.lineAt(record)
		return w.isVariable(&line)
	})
	if !hasVariable {
		return false
	}
	lines, variables := paste.SplitRecords(w.raw, 0, -1), 0
	w.records = lines[:0] // Records are written behind the line being read, so they can share the array.
	for len(lines) > 0 {
		record, count := lines[0], 1
		if line := w.lineAt(record); w.isVariable(&line) {
			count += w.countValueLines(&line, lines)
			variables++
		}
		record.End = lines[count-1].End
		w.records, lines = append(w.records, record), lines[count:]
	}
	return variables*2 >= len(w.records)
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
	for count, next := range lines[1:] {
		continues := isText && !w.endsText(first, next) || isHex && startsWithHexByte(w.textOf(next))
		if !continues {
			return count
		}
	}
	return len(lines) - 1
}

func startsWithHexByte(line string) bool {
	return scan.Skip(line, 0, scan.Hex) == 2 && (len(line) == 2 || line[2] == ' ')
}

// countQuotedLines is countValueLines for a string in quotes. It fails unless the closing quote ends a line.
func (w *walk) countQuotedLines(value string, lines []paste.Record) (count int, ok bool) {
	text, isQuoted := strings.CutPrefix(value, `"`)
	for isQuoted {
		if end := scan.FindUnescaped(text, 0, '"'); end < len(text) {
			return count, end == len(text)-1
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
