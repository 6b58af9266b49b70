package instance

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

// maxPartLength bounds the search for a closing quote or bracket, which keeps a search of any text linear.
const maxPartLength = 8 * maxArcs

// stringPrefix starts a string that net-snmp's -OX formats by its DISPLAY-HINT, as in [STRING: eth0].
const stringPrefix = "STRING: "

// PlainEnd returns where the module, names and numbers that start at text[start] end.
func PlainEnd(text string, start int) int {
	end := scan.Skip(text, start, scan.Word|scan.Dot)
	if scan.Has(text, end, "::") && scan.At(text, end+2, scan.Letter) {
		return scan.Skip(text, end+2, scan.Word|scan.Dot)
	}
	return end
}

// Extent finds the end of the instance that starts at text[start], without consulting a MIB. In ifName.1."a".2,
// plainEnd is at the first quote and end is after the 2. A quote or bracket that is never closed runs to the next
// space.
func Extent(text string, start int) (plainEnd, end int) {
	plainEnd = PlainEnd(text, start)
	end = plainEnd
	for end > start && (scan.Has(text, end, "[") || text[end-1] == '.' && quoteAt(text, end) != "") {
		next := enclosedEnd(text, end)
		if next < 0 {
			for end < len(text) && end < plainEnd+maxPartLength && !scan.At(text, end, scan.Space) {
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
	text = text[:min(len(text), i+maxPartLength)]
	text = text[:scan.Find(text, i, "\n")]
	if quote := quoteAt(text, i); quote != "" {
		return stringEnd(text, i+len(quote), quote)
	}
	if quote := quoteAt(text, i+1); quote != "" {
		return stringEnd(text, i+1+len(quote), quote+"]")
	}
	if scan.Has(text, i+1, stringPrefix) {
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

// stringEnd returns the position after a string's closing delimiter, or -1. net-snmp does not escape a delimiter inside
// the string, so one counts only if what follows it could follow a part of an index.
func stringEnd(line string, i int, closing string) int {
	for i = scan.Find(line, i, closing); i < len(line); i = scan.Find(line, i, closing) {
		opensValue := scan.Has(line, i-len("STRING: "), `STRING: "`) || scan.Has(line, i-len(" = "), ` = "`)
		i += len(closing)
		if opensValue && !endsPart(line, i) {
			break
		}
		if !scan.At(line, i, scan.Letter|scan.Digit) && (endsPart(line, i) || !closesLater(line, i, closing)) {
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

// closesLater reports whether the next delimiter from line[i] ends a part, rather than opening a string of its own.
func closesLater(line string, i int, closing string) bool {
	next := scan.Find(line, i, closing)
	isOpener := line[next-1] == ' ' || next > i+1 && line[next-1] == '.' || strings.Contains(line[i:next], "[")
	return next < len(line) && !isOpener && endsPart(line, next+len(closing))
}
