package paste

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/jsontree"
	"oidlab/codec/internal/text/scan"
)

// readHex reads hex digits with any usual separators, item prefixes and comments, after an optional label.
func readHex(text string) ([]Reading, error) {
	label, isMarker := findHexLabel(text)
	digits := text[label.End:]
	data, err := DecodeHex(digits)
	switch {
	case err != nil && (diag.From(err).Code == "odd-hex" || isNearlyHex(digits)):
		return nil, diag.Shift(err, label.End)
	case len(data) == 0:
		return nil, nil
	}
	readings := single("hex", "hex", data)
	readings[0].Marked = isMarker || hasItemPrefixes(digits, len(data))
	// A word before a few digits is as likely a setting, such as "port: 8080".
	const minLabelledBytes = 8
	if !isMarker && len(data) < minLabelledBytes {
		label.Start = label.End
	}
	if label.Start > scan.Skip(text, 0, scan.Space) {
		readings[0].Spans = []Span{{label.Start, len(text)}}
	}
	if scan.All(strings.TrimSpace(text), scan.Hex) && len(text) < 64 {
		if other, err := readBase64(text); err == nil {
			readings = append(readings, other...)
		}
	}
	return readings, nil
}

// findHexLabel finds a label such as "keyid:", or a marker, which tools print to say that hex follows.
func findHexLabel(text string) (label Span, isMarker bool) {
	const maxLabel, snmpMarker = 400, "Hex-STRING:"
	start := scan.Skip(text, 0, scan.Space)
	line := text[:min(lineEnd(text, start), start+maxLabel)]
	if at := scan.Find(line, start, snmpMarker); at < len(line) {
		return Span{at, at + len(snmpMarker)}, true // The span leaves out the name of the variable before it.
	}
	for _, marker := range [...]string{"[HEX DUMP]:", "Fingerprint="} {
		if at := scan.Find(line, start, marker); at < len(line) {
			return Span{start, at + len(marker)}, true
		}
	}
	if scan.Has(text, start, "#") && scan.All(strings.TrimSpace(text[start+1:]), scan.Hex) {
		return Span{start, start + 1}, true // An RFC 4514 value, not a comment.
	}
	end := scan.Skip(line, start, scan.Word|scan.Blank)
	words := line[start:end]
	isName := len(words) >= 3 && scan.All(words[:2], scan.Letter) && !scan.All(words, scan.Hex|scan.Blank)
	if isName && scan.Has(line, end, ":") {
		return Span{start, end + 1}, false
	}
	return Span{}, false
}

// hasItemPrefixes reports whether hex is written as 0x items or escapes. One short 0x item is just a number.
func hasItemPrefixes(digits string, size int) bool {
	const numberBytes = 4
	start := skipListSeparators(digits, 0)
	if start == len(digits) || itemPrefixLen(digits, start) == 0 {
		return false
	}
	prefix := digits[start : start+itemPrefixLen(digits, start)]
	return size > numberBytes || prefix == `\x` || strings.Count(digits, prefix) > 1
}

// DecodeHex reads hex and nothing else. It allows the usual separators, item prefixes and comments.
func DecodeHex(text string) ([]byte, error) {
	var data []byte
	var oddErr error // It is returned last, since a stray character is the better explanation.
	pending := -1    // where a run of digits starts that a line end has cut in mid-byte
	for i := 0; i < len(text); {
		// Without this loop, hex such as "30 82 01" takes 2.2 times as long to convert.
		for data != nil && pending < 0 && isSpacedPair(text, i) {
			data, i = append(data, scan.Nibble(text[i])<<4|scan.Nibble(text[i+1])), i+3
		}
		if i == len(text) {
			break
		}
		start := i + itemPrefixLen(text, i)
		end := scan.Skip(text, start, scan.Hex)
		if start == end {
			next := skipHexSeparator(text, i)
			if start > i || next == i {
				return nil, diag.Stray(text, start, "a hex digit")
			}
			i = next
			continue
		}
		if data == nil {
			data = make([]byte, 0, len(text)/2)
		}
		digits := text[start:end]
		isLongEscape := start > i && text[i] != '0' && len(digits) > 2
		if isLongEscape && (len(data) > 0 || scan.Find(text, end, text[i:start]) < len(text)) {
			return nil, diag.TextErrorf("stray-character", start+2, len(digits)-2,
				"an escape takes two hex digits; put a string that mixes escapes and text in quotes")
		}
		switch {
		case pending >= 0 && start == i:
			data[len(data)-1] |= scan.Nibble(digits[0])
			digits, pending = digits[1:], -1
		case pending >= 0 && oddErr == nil:
			oddErr = errOddHex(text, pending)
		case len(digits) == 1 && (start > i || isBesideColon(text, start)):
			data, digits = append(data, scan.Nibble(digits[0])), ""
		}
		data = scan.AppendHex(data, digits)
		if len(digits)%2 != 0 {
			data, pending = append(data, scan.Nibble(digits[len(digits)-1])<<4), start
			if oddErr == nil && !scan.At(text, scan.Skip(text, end, scan.Blank), scan.Newline) {
				oddErr = errOddHex(text, pending)
			}
		}
		i = end
	}
	if oddErr == nil && pending >= 0 {
		oddErr = errOddHex(text, pending)
	}
	if oddErr != nil {
		return nil, oddErr
	}
	return data, nil
}

func isSpacedPair(text string, i int) bool {
	return i+2 < len(text) && text[i+2] == ' ' && scan.Is(text[i], scan.Hex) && scan.Is(text[i+1], scan.Hex)
}

// isBesideColon reports whether the digit at text[i] is a whole byte, as in "6:3:55".
func isBesideColon(text string, i int) bool {
	return scan.Has(text, i-1, ":") || scan.Has(text, i+1, ":") && !scan.At(text, i+2, scan.Newline)
}

func errOddHex(text string, start int) error {
	return diag.TextErrorf("odd-hex", start, scan.Skip(text, start, scan.Hex)-start,
		"odd number of hex digits: a byte takes two, so one is missing or left over")
}

// itemPrefixLen returns the length of the 0x, \x, \, % or $ before the digits at text[i], or 0.
func itemPrefixLen(text string, i int) int {
	switch c := text[i]; {
	case (c == '0' || c == '\\') && i+1 < len(text) && scan.Lower(text[i+1]) == 'x':
		return 2
	case (c == '\\' || c == '%' || c == '$') && scan.At(text, i+1, scan.Hex):
		return 1
	}
	return 0
}

// skipHexSeparator returns the end of the separator or comment at text[i], or i.
func skipHexSeparator(text string, i int) int {
	switch c := text[i]; {
	case scan.Is(c, scan.Space):
		return i + 1
	case c == ';' && (i == 0 || scan.At(text, i-1, scan.Space) || isTypeComment(text, i)):
		return lineEnd(text, i)
	case c == '/' && i > 0 && !scan.At(text, i-1, scan.Space) && text[i-1] != ',':
		return i // Base64 has slashes too.
	case skipComment(text, i) > i:
		return skipComment(text, i)
	case c == ',', c == ':', c == ';', c == '|', c == '-' && scan.At(text, i-1, scan.Hex|scan.Newline),
		c == '\\' && scan.At(text, i+1, scan.Newline):
		return i + 1
	}
	return i
}

// isTypeComment reports whether the semicolon at text[i] starts a comment of certutil's, as in "30 02; SEQUENCE".
func isTypeComment(text string, i int) bool {
	start := i + len("; ")
	return scan.Has(text, i, "; ") && scan.Skip(text, start, scan.Letter) > scan.Skip(text, start, scan.Hex)+1
}

// isNearlyHex reports whether text is hex with a typo, rather than Base64 or prose.
func isNearlyHex(text string) bool {
	sample := strings.TrimSpace(text[:min(len(text), 4096)])
	if scan.HasOneOf(sample, 0, "0x", `\x`) {
		return true
	}
	var digits, hex, other int
	for _, c := range scan.Bytes(sample) {
		switch {
		case scan.Is(c, scan.Digit):
			digits++
		case scan.Is(c, scan.Hex):
			hex++
		case c == '=':
			return false
		case !scan.Is(c, scan.Space) && c != ':':
			other++
		}
	}
	return digits >= 3 && digits*3 >= hex && other*5 <= digits+hex
}

// readSavedDocument reads the hex in the JSON that the Structure view saves.
func readSavedDocument(text string) (readings []Reading, err error) {
	if jsontree.Format(text) != "oidlab-document" {
		return nil, nil
	}
	err = jsontree.Walk(text, func(item jsontree.Item) error {
		if item.Path != "/hex" {
			return nil
		}
		data, err := DecodeHex(item.Value)
		readings = marked("json", "oidlab's JSON", data)
		return diag.Shift(err, item.Offset+1)
	})
	return readings, err
}
