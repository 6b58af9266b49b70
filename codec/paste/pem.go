package paste

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/search"
	"oidlab/codec/internal/text/scan"
)

// marker is a BEGIN or END line.
type marker struct {
	start, end int
	label      string
	opens      bool
}

// nextMarker finds the first marker from i. If there is none, m starts at the end of the text.
// Word processors merge dashes, so any number will do.
func nextMarker(text string, i int) (m marker, ok bool) {
	for i = scan.Find(text, i, "-"); i < len(text); i = scan.Find(text, i, "-") {
		m.start = i
		i = skipAny(text, i, "-")
		word := scan.Skip(text, i, scan.Blank)
		if m.opens = scan.Has(text, word, "BEGIN"); m.opens {
			word += len("BEGIN")
		} else if scan.Has(text, word, "END") {
			word += len("END")
		} else {
			continue
		}
		const maxLabel = 100
		end := word
		for end < min(word+maxLabel, len(text)) && !scan.Is(text[end], scan.Newline) &&
			(text[end] != '-' || scan.At(text, end+1, scan.Letter|scan.Digit)) {
			end++
		}
		label := strings.ReplaceAll(strings.ReplaceAll(text[word:end], "%20", " "), "+", " ")
		if !scan.Has(text, end, "-") || !scan.Has(label, 0, " ") {
			continue
		}
		// Two markers may touch, as when files without a final newline are joined.
		m.end = skipAny(text[:min(len(text), end+len("-----"))], end, "-")
		m.label = strings.TrimSpace(label)
		return m, true
	}
	return marker{start: len(text)}, false
}

// skipAny returns the first offset from i whose character is not in set.
func skipAny(text string, i int, set string) int {
	return len(text) - len(strings.TrimLeft(text[i:], set))
}

// readPEM reads every block, whatever surrounds it. A damaged one keeps its place.
func readPEM(text string) ([]Reading, error) {
	var blocks []Block
	var spans []Span
	for m, ok := nextMarker(text, 0); ok && len(blocks) <= maxBlocks; {
		next, more := nextMarker(text, m.end)
		block, span := Block{Label: m.label}, Span{m.start, m.end}
		switch {
		case !m.opens:
			block.Err = diag.TextErrorf("bad-pem", m.start, m.end-m.start, "this END line has no BEGIN line before it")
		case !more || next.opens:
			span.End = next.start
			block.Bytes, _ = decodePEMBody(text, m, next.start)
			block.Err = diag.TextErrorf("bad-pem", m.start, m.end-m.start, "the PEM block has no END line, so it is probably cut short")
		default:
			if block.Bytes, block.Err = decodePEMBody(text, m, next.start); block.Err == nil && next.label != m.label {
				block.Err = diag.TextErrorf("bad-pem", next.start, next.end-next.start, "the block begins as %q but ends as %q", m.label, next.label)
			}
			span.End = next.end
			next, more = nextMarker(text, next.end)
		}
		blocks, spans = append(blocks, block), append(spans, span)
		m, ok = next, more
	}
	if blocks == nil {
		return nil, nil
	}
	readAs := "PEM"
	if len(blocks) > 1 {
		readAs += " with " + diag.Count(len(blocks), "block")
	}
	return []Reading{{Form: "pem", ReadAs: readAs, Blocks: blocks, Marked: true, Spans: spans}}, nil
}

func decodePEMBody(text string, begin marker, end int) ([]byte, error) {
	body := text[begin.end:end]
	if strings.Contains(body, "Proc-Type") && strings.Contains(body, "ENCRYPTED") {
		return nil, diag.TextErrorf("encrypted", begin.start, begin.end-begin.start,
			"this PEM block is encrypted with a password, in OpenSSL's legacy way; decrypt it first, as with openssl pkey")
	}
	plain := blankDecoration(body, linePrefix(text, begin.start))
	data, err := decodeBase64Into(plain, scan.String(plain))
	if err == nil && len(data) == 0 {
		return nil, diag.TextErrorf("bad-pem", begin.start, begin.end-begin.start, "the PEM block is empty")
	}
	return data, diag.Shift(err, begin.end)
}

// linePrefix returns the quoting or comment marks before the marker at start, such as "> " or "//", which each line repeats.
func linePrefix(text string, start int) string {
	earliest := max(0, start-80)
	from := earliest + len(strings.TrimRight(text[earliest:start], " \t>#/*|;+!%"))
	if from > 0 && text[from-1] != '\n' {
		return ""
	}
	return strings.TrimSpace(text[from:start])
}

// blankDecoration returns body with spaces in place of all that mail, source code, JSON,
// HTML and URLs add to PEM, and of its headers. Offsets do not change.
func blankDecoration(body, prefix string) []byte {
	plain := []byte(body)
	inHeaders := true
	for i := 0; i < len(body); {
		c, end := byte(' '), i+1 // body[i:end] becomes c and spaces.
		switch body[i] {
		case '\n':
			end = scan.Skip(body, end, scan.Blank)
			if scan.Has(body, end, prefix) {
				end = scan.Skip(body, end+len(prefix), scan.Blank)
			}
			name := scan.Skip(body, end, scan.Word)
			if inHeaders = inHeaders && scan.Has(body, name, ": "); inHeaders {
				end = lineEnd(body, name)
			}
		case '"', '\'', '`':
			end = i + betweenStrings(body[i:])
		case '\\', '%', '&', '<':
			c, end = search.CharAt(body, i)
		default:
			i++
			continue
		}
		plain[i] = c
		for i++; i < end; i++ {
			plain[i] = ' '
		}
	}
	return plain
}

// betweenStrings returns the length of a closing quote, what joins two string literals, and the opening quote.
func betweenStrings(text string) int {
	i := skipAny(text, 1, " \t\r\n+,.\\&_")
	if scan.Has(text, i, "b"+text[:1]) {
		i++
	}
	if scan.Has(text, i, text[:1]) {
		return i + 1
	}
	return 1
}
