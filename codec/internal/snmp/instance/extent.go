package instance

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

// longestPart bounds the search for a closing quote or bracket, which keeps a search of any text linear.
const longestPart = 8 * mostArcs

// stringLabel opens a string that net-snmp's -OX shows through its DISPLAY-HINT.
const stringLabel = "STRING: "

// PlainEnd returns where the module, names and numbers that start at text[start] end.
func PlainEnd(text string, start int) int {
	end := scan.Skip(text, start, scan.Word|scan.Dot)
	if scan.Has(text, end, "::") && scan.At(text, end+2, scan.Letter) {
		return scan.Skip(text, end+2, scan.Word|scan.Dot)
	}
	return end
}

// Extent finds the instance that starts at text[start], by its look alone. Its names and numbers end at plainEnd,
// and what follows from the first quote or bracket ends at end. One that is never closed runs to the next space.
func Extent(text string, start int) (plainEnd, end int) {
	plainEnd = PlainEnd(text, start)
	end = plainEnd
	for end > start && (scan.Has(text, end, "[") || text[end-1] == '.' && quoteAt(text, end) != "") {
		next := enclosedEnd(text, end)
		if next < 0 {
			for end < len(text) && end < plainEnd+longestPart && !scan.At(text, end, scan.Space) {
				end++
			}
			break
		}
		end = next
		if scan.Has(text, end, ".") {
			end = scan.Skip(text, end, scan.Word|scan.Dot)
		}
	}
	return plainEnd, end
}

// quoteAt returns the quote at text[i], with the backslash that -OE and shells put before it, or "".
func quoteAt(text string, i int) string {
	at := i
	if scan.Has(text, at, `\`) {
		at++
	}
	if scan.Has(text, at, `"`) || scan.Has(text, at, "'") {
		return text[i : at+1]
	}
	return ""
}

// enclosedEnd returns the position after the quoted or bracketed part that opens at text[i], or -1.
func enclosedEnd(text string, i int) int {
	text = text[:min(len(text), i+longestPart)]
	text = text[:scan.Find(text, i, "\n")]
	if quote := quoteAt(text, i); quote != "" {
		return stringEnd(text, i+len(quote), quote)
	}
	if quote := quoteAt(text, i+1); quote != "" {
		return stringEnd(text, i+1+len(quote), quote+"]")
	}
	if scan.Has(text, i+1, stringLabel) {
		return stringEnd(text, i+1, "]")
	}
	for depth := 0; i < len(text); i++ {
		switch text[i] {
		case '[':
			depth++
		case ']':
			depth--
		}
		if depth == 0 {
			return i + 1
		}
	}
	return -1
}

// stringEnd returns the position after the closer of a string, or -1. net-snmp does not escape a closer that is
// in the string, so one counts only if what follows it fits.
func stringEnd(line string, i int, closer string) int {
	for i = scan.Find(line, i, closer); i < len(line); i = scan.Find(line, i, closer) {
		opensValue := scan.Has(line, i-len("STRING: "), `STRING: "`) || scan.Has(line, i-len(" = "), ` = "`)
		i += len(closer)
		if opensValue && !endsPart(line, i) {
			break
		}
		if !scan.At(line, i, scan.Letter|scan.Digit) && (endsPart(line, i) || !closesLater(line, i, closer)) {
			return i
		}
	}
	return -1
}

// endsPart reports whether the line's end, another part or a value is at line[i].
func endsPart(line string, i int) bool {
	isNextPart := scan.Has(line, i, ".") && (scan.At(line, i+1, scan.Word) || quoteAt(line, i+1) != "")
	return i == len(line) || line[i] == '\r' || line[i] == '[' || isNextPart || scan.Has(line, i, " = ")
}

// closesLater reports whether the next closer from line[i] ends a part, and has no opener of its own.
func closesLater(line string, i int, closer string) bool {
	next := scan.Find(line, i, closer)
	isOpener := line[next-1] == ' ' || next > i+1 && line[next-1] == '.' || strings.Contains(line[i:next], "[")
	return next < len(line) && !isOpener && endsPart(line, next+len(closer))
}
