package paste

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// indexedByte is a member of the object that JSON.stringify makes of a Uint8Array: {"0":48,"1":0}.
type indexedByte struct {
	index, value int
	key, digits  Span
}

// readIndexedBytes reads objects whose keys are the indexes of bytes, in any order, since some tools sort keys.
func readIndexedBytes(text string) ([]Reading, error) {
	reading := Reading{Form: "numbers", ReadAs: "the JSON of a Uint8Array"}
	first, last := scan.Trim(text)
	for i := scan.Find(text, 0, "{"); i < len(text) && len(reading.Blocks) <= maxBlocks; i = scan.Find(text, i+1, "{") {
		data, end, err := readIndexedObject(text, i)
		isAll := i == first && end >= last
		switch {
		case len(data) < 2:
		case isAll && err != nil:
			return nil, err
		case isAll:
			reading.Blocks, reading.Marked = []Block{{Bytes: data}}, looksLikeData(data)
		case err == nil && looksLikeData(data):
			reading.Blocks = append(reading.Blocks, Block{Label: keyBefore(text, i), Bytes: data})
			reading.Spans = append(reading.Spans, Span{i, end})
			reading.Marked = true
		}
	}
	if reading.Blocks == nil {
		return nil, nil
	}
	return []Reading{reading}, nil
}

// keyBefore returns the JSON key whose value starts at text[i].
func keyBefore(text string, i int) string {
	return lastWord(strings.TrimRight(text[max(0, i-maxDeclaration):i], `": =`))
}

// readIndexedObject reads the object at text[start]. If it is another kind of object, data is nil.
func readIndexedObject(text string, start int) (data []byte, end int, err error) {
	count := 0
	end = scan.Skip(text, start+1, scan.Space)
	for {
		member, next, ok := scanIndexedByte(text, end)
		if !ok || count == 0 && member.index != 0 {
			break
		}
		count, end = count+1, next
	}
	if count == 0 || end < len(text) && text[end] != '}' {
		return nil, end, nil
	}
	data = make([]byte, count)
	if end == len(text) {
		return data, end, diag.Stray(text, end, "the closing brace")
	}
	seen := make([]bool, count)
	for i := scan.Skip(text, start+1, scan.Space); i < end; {
		member, next, _ := scanIndexedByte(text, i)
		switch {
		case member.value > 0xff:
			return data, end + 1, errNotAByte(text, member.digits.Start, member.digits.End)
		case member.index >= count || seen[member.index]:
			return data, end + 1, diag.TextErrorf("bad-index", member.key.Start, member.key.End-member.key.Start,
				"this index does not fit an array of %s: one is missing or repeated", diag.Count(count, "byte"))
		}
		data[member.index], seen[member.index] = byte(member.value), true
		i = next
	}
	return data, end + 1, nil
}

// scanIndexedByte reads a member and the comma after it. Consoles print the key in single quotes, or none.
func scanIndexedByte(text string, i int) (member indexedByte, next int, ok bool) {
	member.key.Start = skipQuote(text, i)
	member.index, member.key.End, ok = decimalAt(text, member.key.Start)
	colon := scan.Skip(text, skipQuote(text, member.key.End), scan.Space)
	if !ok || !scan.Has(text, colon, ":") {
		return member, i, false
	}
	member.digits.Start = scan.Skip(text, colon+1, scan.Space)
	member.value, member.digits.End, ok = decimalAt(text, member.digits.Start)
	next = scan.Skip(text, member.digits.End, scan.Space)
	if scan.Has(text, next, ",") {
		next = scan.Skip(text, next+1, scan.Space)
	}
	return member, next, ok
}

func skipQuote(text string, i int) int {
	if scan.Has(text, i, `"`) || scan.Has(text, i, "'") {
		return i + 1
	}
	return i
}
