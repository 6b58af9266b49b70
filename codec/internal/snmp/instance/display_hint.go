package instance

import (
	"strconv"
	"strings"

	"oidlab/codec/internal/text/scan"
)

// isTextHint reports whether a DISPLAY-HINT shows all bytes as they are, as "255a" does.
func isTextHint(hint string) bool {
	format := hint[scan.Skip(hint, 0, scan.Digit):]
	return format == "a" || format == "t"
}

// parseWithHint returns the bytes that a DISPLAY-HINT (RFC 2579 3.1) formats as text. The last field of a hint such as
// "1x:" or "1d.1d.1d.1d/2d" repeats. It fails if the hint is not reversible.
func parseWithHint(text, hint string) (data []byte, ok bool) {
	for rest := hint; text != ""; {
		field := rest
		at := scan.Skip(field, 0, scan.Digit)
		size, err := strconv.Atoi(field[:at])
		if err != nil || at == len(field) {
			return nil, false
		}
		separator := ""
		if !scan.At(field, at+1, scan.Digit) {
			separator = field[at+1 : min(at+2, len(field))]
		}
		if next := field[at+1+len(separator):]; next != "" {
			rest = next
		}
		var used int
		data, used = appendField(data, text, field[at], size)
		after, isSeparated := strings.CutPrefix(text[max(used, 0):], separator)
		isRunTogether := field[at] == 'd' && separator == "" && (field == hint || rest != field)
		if used < 0 || isRunTogether || after == text || !isSeparated && after != "" {
			return nil, false
		}
		text = after
	}
	return data, true
}

// appendField reads one field of size bytes from the start of text. It returns the characters used, or -1.
func appendField(data []byte, text string, format byte, size int) (_ []byte, used int) {
	const maxNumberSize = 8
	base := 10
	switch {
	case format == 'a' || format == 't':
		used = min(size, len(text))
		return append(data, text[:used]...), used
	case size == 0 || size > maxNumberSize:
		return nil, -1
	case format == 'x':
		base, used = 16, min(scan.Skip(text, 0, scan.Hex), 2*size)
	case format == 'd':
		used = scan.Skip(text, 0, scan.Digit)
	}
	number, err := strconv.ParseUint(text[:used], base, 8*size)
	if err != nil {
		return nil, -1
	}
	for shift := 8 * (size - 1); shift >= 0; shift -= 8 {
		data = append(data, byte(number>>shift))
	}
	return data, used
}
