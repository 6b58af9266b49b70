package paste

import (
	"slices"
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/detect/search"
	"oidlab/codec/internal/text/scan"
)

// Among other text, a list of plain numbers is bytes if it has minListBytes, or is one BER element of minElementBytes.
const (
	minListBytes    = 16
	minElementBytes = 5
)

// readNumbers reads array literals and printed arrays. Short numbers without a prefix may be decimal or hex.
func readNumbers(text string) ([]Reading, error) {
	if readings := readByteColumn(text); readings != nil {
		return readings, nil
	}
	if readings, err := readIndexedBytes(text); readings != nil || err != nil {
		return readings, err
	}
	arrays, isWhole := findArrays(text)
	if len(arrays) == 0 {
		return nil, nil
	}
	isHex := slices.ContainsFunc(arrays, func(a array) bool { return a.hasBareHex })
	mayBeHex := !slices.ContainsFunc(arrays, func(a array) bool { return a.hasWideItem })
	best := arraysReading(text, arrays, isHex, isWhole)
	if len(arrays) == 1 && best.Blocks[0].Err != nil {
		return nil, best.Blocks[0].Err
	}
	if !isHex && mayBeHex {
		hex := arraysReading(text, arrays, true, isWhole)
		if string(hex.Blocks[0].Bytes) != string(best.Blocks[0].Bytes) {
			return []Reading{best, hex}, nil
		}
	}
	return []Reading{best}, nil
}

// arraysReading gives each array as a block. isWhole says that the arrays are all of the text.
func arraysReading(text string, arrays []array, isHex, isWhole bool) Reading {
	reading := Reading{Form: "numbers", ReadAs: "a list of numbers"}
	if isHex {
		reading = Reading{Form: "hex-numbers", ReadAs: "a list of hex numbers"}
	}
	for _, a := range arrays {
		var block Block
		if len(arrays) > 1 {
			block.Label = a.Name
		}
		block.Bytes, block.Err = a.bytes(text, isHex)
		reading.Blocks = append(reading.Blocks, block)
		reading.Marked = reading.Marked || a.marked || a.hasByteType
		if !isWhole {
			reading.Spans = append(reading.Spans, a.span)
		}
	}
	return reading
}

// findArrays returns the lists that stand for bytes, and whether they and their declarations are all of the text.
func findArrays(text string) (arrays []array, isWhole bool) {
	lists := findByteLists(text)
	isWhole = true
	end := 0
	for i := range lists {
		bounds := Span{end, len(text)}
		if i+1 < len(lists) {
			bounds.End = lists[i+1].Start - 1
		}
		a := withDeclaration(text, lists[i], bounds)
		isWhole = isWhole && skipListSeparators(text[:a.span.Start], end) == a.span.Start
		arrays, end = append(arrays, a), a.span.End
	}
	if isWhole && skipListSeparators(text, end) == len(text) {
		return arrays, true
	}
	return slices.DeleteFunc(arrays, func(a array) bool { return !a.standsForBytes(text) }), false
}

// standsForBytes reports whether a list among other text is bytes, rather than arguments, sizes or the like.
func (a *array) standsForBytes(text string) bool {
	if a.hasByteType {
		return true
	}
	data, err := a.bytes(text, a.hasBareHex)
	return err == nil && (a.marked && a.opening != '(' || looksLikeData(data))
}

func looksLikeData(data []byte) bool {
	return len(data) >= minListBytes || len(data) >= minElementBytes && search.IsOneElement(data)
}

// findByteLists is FindNumberLists without what is better read as hex or as a column.
func findByteLists(text string) []NumberList {
	// Long hex is recognized by its start. Trying all of it as numbers makes its conversion take 2.3 times as long.
	const sample = 1024
	head := strings.LastIndexAny(text[:min(len(text), sample)], " \n")
	if head > sample/2 && !strings.ContainsAny(text, "{[(<") && decodesAsHex(text[:head]) {
		return nil
	}
	lists := FindNumberLists(text)
	switch {
	case lists == nil:
		return findAssignedList(text)
	case decodesAsHex(text): // Two digits each, or the brackets are in a comment.
		return nil
	case lists[0].opening != 0:
		return lists
	case lists[0].hasBareHex, lists[0].Count <= strings.Count(strings.TrimSpace(text), "\n")+1:
		return nil
	}
	return lists
}

func decodesAsHex(text string) bool {
	data, err := DecodeHex(text)
	return err == nil && len(data) > 0
}

// findAssignedList finds a list that is assigned without brackets, as in PowerShell's "$der = 48, 0".
func findAssignedList(text string) []NumberList {
	equals := strings.IndexByte(text[:min(len(text), maxDeclaration)], '=')
	if equals < 0 || !strings.Contains(text, ",") {
		return nil
	}
	list := scanNumberList(text, equals+1, 0)
	if list.Count < minElementBytes || list.Err != nil {
		return nil
	}
	return []NumberList{list}
}

// readByteColumn reads one decimal byte a line, as PowerShell prints an array. Any column of small numbers
// looks like that, so unless the bytes are one whole element their block has an error, and Read refuses it.
func readByteColumn(text string) []Reading {
	var data []byte
	mayBeHex := true
	for start := scan.Skip(text, 0, scan.Space); start < len(text); start = nextLine(text, start) {
		value, end, ok := decimalAt(text, start)
		rest := scan.Skip(text, end, scan.Blank)
		if !ok || value > 0xff || rest < len(text) && !scan.Is(text[rest], scan.Newline) {
			return nil
		}
		data = append(data, byte(value))
		mayBeHex = mayBeHex && end-start == 2
	}
	if len(data) < 2 {
		return nil
	}
	column := single("numbers", "one byte a line", data)
	var hex []Reading
	if mayBeHex {
		hex, _ = readHex(text) // Pairs of digits are always hex.
	}
	if search.IsOneElement(data) || isIndefinite(data) {
		return append(column, hex...)
	}
	column[0].Blocks[0].Err = diag.Errorf(CodeUnrecognized, "as one byte a line, these numbers are not one BER element")
	return append(hex, column...)
}

// isIndefinite reports whether data starts and ends as an element of indefinite length does.
func isIndefinite(data []byte) bool {
	return data[0]&constructed != 0 && data[1] == indefiniteLength && strings.HasSuffix(scan.String(data), "\x00\x00")
}

// decimalAt reads a number as programs print it, with no leading zero.
func decimalAt(text string, start int) (value, end int, ok bool) {
	const maxDigits = 9
	end = scan.Skip(text, start, scan.Digit)
	if end == start || end-start > maxDigits || end-start > 1 && text[start] == '0' {
		return 0, end, false
	}
	value, err := strconv.Atoi(text[start:end])
	return value, end, err == nil
}
