package paste

import (
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/scan"
)

// layout is how a dump writes a group of bytes.
type layout struct {
	name         string
	digits, base int // 0 digits is any even number
	size         int // bytes in a group of that many digits
	swapped      bool
}

var (
	inOrder = layout{name: "a hex dump", base: 16}
	swapped = layout{name: "a hex dump of little-endian words", base: 16, swapped: true}
	others  = [...]layout{
		{name: "an octal dump of words", digits: 6, base: 8, size: 2, swapped: true},
		{name: "an octal dump", digits: 3, base: 8, size: 1},
		{name: "a dump in binary digits", digits: 8, base: 2, size: 1},
	}
)

// dumpLine is a line that starts with an offset.
type dumpLine struct {
	offset string
	// data and end bound what follows the offset.
	data, end int
	colon     bool
}

func parseDumpLine(text string, start int) (line dumpLine, ok bool) {
	line.end = lineEnd(text, start)
	for line.end > start && scan.At(text, line.end-1, scan.Space) {
		line.end--
	}
	text = text[:line.end]
	start = scan.Skip(text, start, scan.Blank)
	if scan.Has(text, start, "0x") {
		start += 2
	}
	end := scan.Skip(text, start, scan.Hex)
	line.offset, line.colon = text[start:end], scan.Has(text, end, ":")
	if line.colon {
		end++
	} else if scan.Has(text, end, " - ") {
		end, line.colon = end+2, true
	}
	line.data = scan.Skip(text, end, scan.Blank)
	return line, len(line.offset) >= 4 && len(line.offset) <= 16 && (line.data > end || end == len(text))
}

// readDump reads the output of xxd, hexdump, od, Wireshark, OpenSSL, keytool, certutil and their like.
func readDump(text string) ([]Reading, error) {
	start, first, sure := findDump(text)
	if start < 0 {
		return nil, nil
	}
	digits := scan.Skip(text, first.data, scan.Hex) - first.data
	// xxd, which has a colon, writes groups in order. hexdump and od write words of the machine.
	layouts := []layout{inOrder, swapped}
	if !first.colon && digits > 2 {
		layouts = []layout{swapped, inOrder}
	}
	for _, other := range others {
		if other.digits == digits && other.base == 8 {
			layouts = append([]layout{other}, layouts...)
		} else if other.digits == digits {
			layouts = append(layouts, other)
		}
	}
	// Offsets are hex, but od's are octal unless it is told otherwise. Only od writes these groups after seven digits.
	radixes := []int{16, 8, 10}
	if len(first.offset) == 7 && digits != 3 && digits != 4 {
		radixes = []int{8, 16, 10}
	}
	var best, rival *dump
	for _, l := range layouts {
		for _, radix := range radixes {
			d := &dump{text: text, layout: l, radix: radix}
			if d.read(start); best == nil || d.isBetterThan(best) {
				best, rival = d, nil
			} else if d.err == nil && d.mismatches == 0 && d.layout == best.layout && d.total != best.total && rival == nil {
				rival = d
			}
			// Past a * line, the offsets may fit several radixes.
			if best.err == nil && !best.abbreviated {
				break
			}
		}
		if best.err == nil && best.mismatches == 0 || digits == 2 {
			break
		}
	}
	switch {
	case (best.err != nil || best.notes != nil) && strings.Contains(text, "-BEGIN "):
		return nil, nil // A report that has a dump in it, and PEM.
	case !sure && (best.err != nil || best.lines < 2 && !best.hasText):
		return nil, nil
	case best.err != nil:
		return nil, best.err
	case rival == nil:
		return []Reading{{Form: "dump", ReadAs: best.name, Blocks: best.blocks, Notes: best.notes}}, nil
	case IsOneElement(rival.blocks[0].Bytes):
		best, rival = rival, best
	}
	return []Reading{best.withRadix(), rival.withRadix()}, nil
}

func (d *dump) isBetterThan(other *dump) bool {
	if other.err != nil {
		return d.err == nil || d.lines > other.lines
	}
	return d.err == nil && d.mismatches < other.mismatches
}

func (d *dump) withRadix() Reading {
	base := strconv.Itoa(d.radix)
	return Reading{Form: "dump-" + base, ReadAs: d.name + " with offsets in base " + base, Blocks: d.blocks, Notes: d.notes}
}

// findDump returns where the first line of a dump starts, or -1. A few lines may come before it,
// such as a prompt or a heading. sure is false if the line could also be hex in groups.
func findDump(text string) (start int, line dumpLine, sure bool) {
	start = scan.Skip(text, 0, scan.Space)
	for skipped := 0; skipped < 8 && start < len(text); skipped++ {
		line, ok := parseDumpLine(text, start)
		digits := scan.Skip(text, line.data, scan.Hex) - line.data
		if ok && (digits >= 2 || scan.Has(text, line.data, "0x") || line.data < line.end && len(line.offset) == 7) {
			zero := strings.Trim(line.offset, "0") == ""
			sure = line.colon || zero && digits != len(line.offset) || digits == 2 && strings.HasPrefix(line.offset, "00")
			if skipped == 0 && (sure || digits != len(line.offset)) || sure && (zero || line.colon && len(line.offset) >= 6) {
				return start, line, sure
			}
		}
		start = scan.Skip(text, lineEnd(text, start), scan.Space)
	}
	return -1, line, false
}

// dump is one attempt to read a text in one layout.
type dump struct {
	text string
	layout
	radix  int // of the offsets
	blocks []Block
	notes  []diag.Diagnostic
	err    error

	lines       int
	total       int // bytes in the finished blocks
	hasText     bool
	abbreviated bool // has a * line
	mismatches  int  // text columns that disagree with their bytes, and the like

	// The block under way.
	data     []byte
	origin   string // its first offset
	lastLine int    // bytes in the latest line
	lastSize int    // bytes in its last group
	repeats  bool
}

func (d *dump) read(start int) {
	text := d.text
	for ; start < len(text) && d.err == nil && len(d.blocks) <= maxBlocks; start = scan.Skip(text, lineEnd(text, start), scan.Space) {
		line, ok := parseDumpLine(text, start)
		switch rest := strings.TrimLeft(text[start:line.end], " \t|"); {
		case rest == "*":
			d.repeats, d.abbreviated = true, true
		case ok:
			d.place(line, start)
			if d.err == nil && line.data < line.end {
				d.readLine(line)
			}
		case strings.Trim(rest, "])}") != "" && rest[0] != ';' && len(d.notes) < 10:
			note := diag.From(diag.TextErrorf("ignored-line", start, line.end-start, "this line is not part of the dump and was left out"))
			note.Severity = diag.SeverityWarning
			d.notes = append(d.notes, note)
		}
	}
	if d.repeats && d.err == nil {
		d.err = diag.TextErrorf("bad-dump", len(text), 0, "the dump ends after a * line, so the number of repeats is unknown")
	}
	d.finishBlock()
}

func (d *dump) finishBlock() {
	if len(d.data) > 0 {
		d.blocks, d.total = append(d.blocks, Block{Bytes: d.data}), d.total+len(d.data)
	} else if d.blocks == nil && d.err == nil {
		d.err = diag.Errorf("empty", "the dump has no bytes")
	}
	d.data = nil
}

// place checks a line's offset against the data so far, which it extends after a * line and trims at the last.
func (d *dump) place(line dumpLine, start int) {
	if d.lines++; d.data == nil || strings.Trim(line.offset, "0") == "" {
		if d.data != nil {
			d.finishBlock()
		}
		d.origin = line.offset
		return
	}
	origin, originErr := strconv.ParseUint(d.origin, d.radix, 62)
	offset, err := strconv.ParseUint(line.offset, d.radix, 62)
	size, last := int(offset)-int(origin), line.data == line.end
	gap := size - len(d.data)
	// The last offset tells how much of the last word is padding.
	fits := !d.repeats && (gap == 0 || last && gap < 0 && -gap < d.lastSize)
	if d.repeats && gap > 0 && d.lastLine > 0 {
		// Some versions of hexdump abbreviate a short last line too.
		if fits = gap%d.lastLine == 0; !fits && last {
			fits, d.mismatches = true, d.mismatches+1
		}
	}
	switch {
	case !fits || err != nil || originErr != nil:
		d.err = diag.TextErrorf("bad-dump", start, len(line.offset), "this offset does not follow from the %s before it: a line is missing, repeated or damaged", diag.Count(len(d.data), "byte"))
		return
	case size > diag.MaxInput-d.total:
		d.err = diag.TextErrorf(diag.CodeLimit, start, len(line.offset), "the dump stands for more than the limit of 128 MiB")
		return
	}
	for len(d.data) < size {
		d.data = append(d.data, d.data[len(d.data)-d.lastLine:]...)
	}
	d.data, d.repeats = d.data[:size], false
}
