package paste

import (
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/search"
	"oidlab/codec/internal/text/scan"
)

// literal is a run of strings that a language joins into one.
type literal struct {
	label      string
	start, end int
	value      []byte
	hasEscapes bool // It has escapes that stand for bytes, such as \x30.
	isBytes    bool // It has the prefix b.
	err        error
}

// readQuoted reads string literals: with escapes that stand for bytes, or with hex or Base64 inside.
func readQuoted(text string) ([]Reading, error) {
	if !strings.ContainsAny(text, "\"'`") {
		return nil, nil
	}
	reading := Reading{Form: "string", ReadAs: "a string literal"}
	var firstErr error
	literals := findLiterals(text)
	for _, l := range literals {
		block := Block{Label: l.label, Bytes: l.value, Err: l.err}
		isMarked := l.isBytes || l.hasEscapes
		if l.err == nil && !l.hasEscapes {
			inner, err := readEncodedString(scan.String(l.value))
			switch {
			case inner != nil && l.isEncodedBytes(text, inner[0]):
				isMarked = isMarked || inner[0].Marked || l.namesEncoding(text)
				block.Bytes = inner[0].Blocks[0].Bytes
				reading.Form, reading.ReadAs = inner[0].Form, inner[0].ReadAs+" in a string"
			case err != nil && firstErr == nil && l.isMeantAsBytes(text, err):
				cause := diag.From(err)
				at := min(l.start+1+cause.Offset, len(text)-1)
				firstErr = diag.TextErrorf(cause.Code, at, min(cause.Length, 1), "%s", cause.Message)
				continue
			case !l.isBytes || len(l.value) == 0:
				continue
			}
		}
		reading.Blocks = append(reading.Blocks, block)
		reading.Spans = append(reading.Spans, Span{l.start, l.end})
		reading.Marked = reading.Marked || isMarked
	}
	if len(literals) == 1 && literals[0].isAlone(text) {
		reading.Spans = nil
	}
	switch {
	case reading.Blocks == nil:
		return nil, firstErr
	case len(literals) > maxBlocks:
		return nil, errTooManyBlocks()
	case len(reading.Blocks) == 1 && reading.Blocks[0].Err != nil:
		return nil, reading.Blocks[0].Err
	}
	return []Reading{reading}, nil
}

// isAlone reports whether the literal is all of the text, but for a prefix and the end of a statement.
func (l *literal) isAlone(text string) bool {
	const maxAffix = 80 // Keeps the test short for each of many literals.
	return l.start < maxAffix && len(text)-l.end < maxAffix &&
		strings.Trim(text[:l.start], " \t\r\nbx") == "" && strings.Trim(text[l.end:], " \t\r\n,;") == ""
}

// namesEncoding reports whether the code just before the literal names an encoding, as bytes.fromhex( does.
func (l *literal) namesEncoding(text string) bool {
	hasPrefix := scan.HasFold(text, l.start-1, "h") || scan.HasFold(text, l.start-1, "x") // As in CBOR and SQL.
	if hasPrefix && !scan.At(text, l.start-2, scan.Word) {
		return true
	}
	const lookBack = 32
	before := text[max(0, l.start-lookBack):l.start]
	before = strings.ToLower(before[strings.LastIndexAny(before, "\n\"")+1:])
	return scan.ContainsOneOf(before, "hex", "base64", "b64", "atob")
}

// isEncodedBytes reports whether a string is hex or Base64, rather than a word, name or number of the same characters.
func (l *literal) isEncodedBytes(text string, inner Reading) bool {
	value, data := scan.String(l.value), inner.Blocks[0].Bytes
	switch {
	case l.namesEncoding(text):
		return true
	case inner.Form == "hex":
		return l.isAlone(text) || len(data) > 1 && !scan.All(value, scan.Letter)
	case l.isAlone(text) && l.end-l.start == len(value)+2 && !scan.Has(text, l.end, ","):
		return true // One string, and no item of a list.
	}
	return strings.HasSuffix(value, "=") && len(value)%4 == 0 && len(value) > 4 || inner.Marked ||
		search.IsOneElement(data) && len(data) > 2 && data[0] <= 0x31 || looksRandom(value)
}

// isMeantAsBytes reports whether a string that failed to decode is hex or Base64 with a typo.
func (l *literal) isMeantAsBytes(text string, err error) bool {
	const minHexLength = 8
	value := scan.String(l.value)
	return l.isAlone(text) || l.namesEncoding(text) || looksRandom(value) ||
		len(value) >= minHexLength && diag.From(err).Code == "odd-hex" && !scan.All(value, scan.Digit|scan.Hyphen)
}

// looksRandom reports whether text mixes capitals and small letters as Base64 does, and as names and paths do not.
func looksRandom(text string) bool {
	const minLength, maxNameLength = 16, 120
	var capitals, small, digits int
	for _, c := range scan.Bytes(text) {
		switch {
		case scan.Is(c, scan.Digit):
			digits++
		case scan.Lower(c) != c:
			capitals++
		case scan.Is(c, scan.Letter):
			small++
		}
	}
	isMixed := digits > 0 && capitals*4 > len(text) && small*8 > len(text)
	return len(text) > maxNameLength || len(text) >= minLength && isMixed
}

// readEncodedString reads the value of a string as one block of hex or Base64.
func readEncodedString(value string) ([]Reading, error) {
	if strings.TrimSpace(value) == "" {
		return nil, nil
	}
	readings, err := readHex(value)
	if readings == nil && err == nil {
		readings, err = readBase64(value)
	}
	if readings != nil && len(readings[0].Blocks) > 1 {
		return nil, nil
	}
	return readings, err
}

// findLiterals returns the string literals outside comments. A string before a colon is the label of the next.
func findLiterals(text string) []literal {
	var literals []literal
	label, joins := "", false
	for i := 0; i < len(text) && len(literals) <= maxBlocks; {
		c := text[i]
		if c != '"' && c != '\'' && c != '`' || isApostrophe(text, i) {
			if end := skipComment(text, i); end > i && (i == 0 || !scan.IsBase64(text[i-1])) {
				i = end
				continue
			}
			// A comma joins only C's character constants, as in { '\x06', '\x03' }.
			joins = joins && (scan.Is(c, scan.Space) || strings.IndexByte(`\+.b`, c) >= 0 ||
				c == ',' && text[i-1] == '\'' && literals[len(literals)-1].hasEscapes && !literals[len(literals)-1].isBytes)
			i++
			continue
		}
		end := scan.FindUnescaped(text, i+1, c)
		isBytes := scan.HasFold(text, i-1, "b") && !scan.At(text, i-2, scan.Word)
		if end == len(text) && !isBytes && !scan.Has(text, i+1, `\`) {
			break // An apostrophe in prose.
		}
		if after := scan.Skip(text, end+1, scan.Blank); scan.Has(text, after, ":") && !scan.Has(text, after, "::") {
			label, joins, i = text[i+1:end], false, after
			continue
		}
		if !joins {
			literals, label = append(literals, literal{label: label, start: i, isBytes: isBytes}), ""
		}
		l := &literals[len(literals)-1]
		l.unescape(text[:end], i+1)
		if end == len(text) && l.err == nil {
			l.err = diag.TextErrorf("cut-short", i, 1, "this quote is never closed")
		}
		l.end = min(end+1, len(text))
		joins, i = true, end+1
	}
	return literals
}

// isApostrophe reports whether text[i] stands in a word such as "it's", and so opens no string.
func isApostrophe(text string, i int) bool {
	if text[i] != '\'' || !scan.At(text, i-1, scan.Letter) || !scan.At(text, i-2, scan.Letter) {
		return false
	}
	return scan.At(text, i+1, scan.Letter) && (scan.At(text, i+2, scan.Space) || scan.At(text, i+3, scan.Space))
}

// The characters that follow a backslash, and the bytes that they stand for.
const escapeLetters, escapedBytes = "abfnrtve\\'\"?/`", "\a\b\f\n\r\t\v\x1b\\'\"?/`"

// unescape appends text[start:] to the value, and decodes the escapes of C, Go, Java, Python and Rust.
func (l *literal) unescape(text string, start int) {
	digits, ok := strings.CutPrefix(strings.TrimLeft(text[start:], `\`), "x")
	if ok && text[start] == '\\' && !l.isBytes && len(digits) > 4 && scan.All(digits, scan.Hex) {
		l.value = append(l.value, digits...) // PostgreSQL's bytea has one \x for all its digits.
		return
	}
	for i := start; i < len(text) && l.err == nil; i++ {
		if text[i] != '\\' || i+1 == len(text) {
			l.value = append(l.value, text[i])
			continue
		}
		from, maxDigits, base := i+2, 2, 16
		switch c := text[i+1]; {
		case c == 'x':
		case c == 'u':
			maxDigits = 4
		case c >= '0' && c <= '7':
			from, maxDigits, base = i+1, 3, 8
		case scan.Is(c, scan.Newline):
			i = scan.Skip(text, i+1, scan.Space) - 1
			continue
		case strings.IndexByte(escapeLetters, c) >= 0:
			l.value, i = append(l.value, escapedBytes[strings.IndexByte(escapeLetters, c)]), i+1
			continue
		default:
			l.err = diag.TextErrorf("bad-escape", i, 1, "this backslash starts no known escape")
			continue
		}
		end := from
		for end < min(from+maxDigits, len(text)) && scan.Is(text[end], scan.Hex) && int(scan.Nibble(text[end])) < base {
			end++
		}
		value, err := strconv.ParseUint(text[from:end], base, 8)
		if err != nil {
			l.err = diag.TextErrorf("bad-escape", i, end-i, "this escape is not a byte")
		}
		// A printable \u escape does not count, since JSON writers escape the "+" and "=" of Base64.
		l.hasEscapes = l.hasEscapes || text[i+1] != 'u' || value < ' ' || value > '~'
		l.value, i = append(l.value, byte(value)), end-1
	}
}
