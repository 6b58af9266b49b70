package paste

import (
	"slices"
	"strconv"

	"oidlab/codec/internal/detect/search"
	"oidlab/codec/internal/text/leftover"
	"oidlab/codec/internal/text/scan"
)

// layout is how a dump writes a group of bytes.
type layout struct {
	name         string
	digits, base int  // 0 digits is any even number
	size         int  // bytes in a group of that many digits
	swapped      bool // Groups are little-endian.
}

var (
	bytesInOrder = layout{name: "a hex dump", base: 16}
	swappedWords = layout{name: "a hex dump of little-endian words", base: 16, swapped: true}
	octalWords   = layout{name: "an octal dump of words", digits: 6, base: 8, size: 2, swapped: true}
	octalBytes   = layout{name: "an octal dump", digits: 3, base: 8, size: 1}
	binaryBytes  = layout{name: "a dump in binary digits", digits: 8, base: 2, size: 1}
)

// readDump reads the output of xxd, hexdump, od, Wireshark, OpenSSL, keytool, certutil and their like.
func readDump(text string) ([]Reading, error) {
	first, found := findDump(text)
	if !found {
		return nil, nil
	}
	best, alternative := tryLayouts(text, first)
	switch {
	case !best.isConvincing(), best.hasPEMOutside():
		return nil, nil
	case best.err != nil:
		return nil, best.err
	case alternative == nil:
		return []Reading{best.reading()}, nil
	case search.IsOneElement(alternative.blocks[0].Bytes):
		best, alternative = alternative, best
	}
	return []Reading{best.readingWithRadix(), alternative.readingWithRadix()}, nil
}

// tryLayouts returns the best way to read a dump, and another that fits as well but gives other bytes.
func tryLayouts(text string, first dumpStart) (best, alternative *dump) {
	digits := first.groupDigits(text)
	for _, l := range likelyLayouts(first, digits) {
		for _, radix := range likelyRadixes(first, digits) {
			d := &dump{text: text, first: first, layout: l, radix: radix}
			d.read()
			if best == nil || d.isBetterThan(best) {
				best, alternative = d, nil
			} else if alternative == nil && d.isFlawless() && d.layout == best.layout && d.total != best.total {
				alternative = d
			}
			// Past a * line, the offsets may fit several radixes.
			if best.err == nil && !best.abbreviated {
				break
			}
		}
		if best.isFlawless() {
			break
		}
	}
	return best, alternative
}

// likelyLayouts orders the layouts to try for groups of so many digits.
func likelyLayouts(first dumpStart, digits int) []layout {
	if digits == 2 || first.offset == "" {
		return []layout{bytesInOrder}
	}
	// xxd, which has a colon, writes groups in order. hexdump and od write words of the machine.
	layouts := []layout{bytesInOrder, swappedWords}
	if !first.colon && digits != len(first.offset) {
		layouts = []layout{swappedWords, bytesInOrder}
	}
	switch digits {
	case octalWords.digits:
		return slices.Insert(layouts, 0, octalWords)
	case octalBytes.digits:
		return slices.Insert(layouts, 0, octalBytes)
	case binaryBytes.digits:
		return append(layouts, binaryBytes)
	}
	return layouts
}

// likelyRadixes orders the bases of offsets. They are hex, but net-snmp's are decimal, and od's are octal
// unless it is told otherwise. After seven digits, only hexdump writes groups of three or four.
func likelyRadixes(first dumpStart, digits int) []int {
	if len(first.offset) == odOffsetDigits && digits != 3 && digits != 4 {
		return []int{8, 16, 10}
	}
	return []int{16, 8, 10}
}

func (d *dump) isFlawless() bool { return d.err == nil && d.mismatches == 0 }

func (d *dump) isBetterThan(other *dump) bool {
	if other.err != nil {
		return d.err == nil || d.lines > other.lines
	}
	return d.err == nil && d.mismatches < other.mismatches
}

// isConvincing reports whether the text is a dump, whole or damaged, rather than something that starts like one.
func (d *dump) isConvincing() bool {
	const headingLines, longRow = 8, 8
	switch {
	case d.hasText:
		return true
	case d.first.linesBefore > headingLines, d.first.hasLogPrefix:
		return d.widest >= minCheckedBytes && (d.first.isAtZero() || d.lines > 1 && d.err == nil || d.lines > 2)
	case d.first.isSure:
		return true
	}
	isDistinct := d.first.colon || d.widest >= longRow && d.first.groupDigits(d.text) != len(d.first.offset)
	return d.lines > 1 && (d.err == nil || isDistinct)
}

// hasPEMOutside reports whether the text has PEM outside the dump. The PEM is then read instead.
func (d *dump) hasPEMOutside() bool {
	fromBegin := func(text string, start int) Span { return Span{scan.Find(text, start, "-BEGIN "), len(text)} }
	return leftover.Longest(d.text, d.spans, fromBegin) != Span{}
}

func (d *dump) reading() Reading {
	reading := Reading{Form: "dump", ReadAs: d.name, Blocks: d.blocks, Notes: d.notes, Marked: true}
	if d.hasOtherLines {
		reading.Spans = d.spans
	}
	return reading
}

func (d *dump) readingWithRadix() Reading {
	reading, base := d.reading(), strconv.Itoa(d.radix)
	reading.Form += "-" + base
	reading.ReadAs += " with offsets in base " + base
	return reading
}
