package paste

import (
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/scan"
)

// NumberList is a list of numbers in brackets, as a program writes or prints an array.
type NumberList struct {
	// Start and End bound what is between the brackets.
	Start, End int
	// Name is the variable that it is assigned to, if there is one.
	Name  string
	Count int
	// Decimal reports that every item is plain decimal digits, as arcs would be.
	Decimal bool
	// Err is set if something other than a number stands among the items.
	Err error

	bareHex, wide bool
}

// FindNumberLists returns the lists in text. Without brackets, the whole text may be one.
func FindNumberLists(text string) []NumberList {
	var lists, singles []NumberList
	name, word := "", ""
	for i, bracketed := 0, hasAny(text, "{[(<"); bracketed && i < len(text) && len(lists) <= maxBlocks; {
		switch c := text[i]; {
		case skipComment(text, i) > i && (c != '#' || !scan.Has(text, i+1, "[")):
			i = skipComment(text, i)
		case c == '"' || c == '\'':
			i = min(closingQuote(text, i)+1, len(text))
		case scan.Is(c, scan.Word):
			end := scan.Skip(text, i, scan.Word)
			if !scan.Is(c, scan.Digit) {
				word = text[i:end]
			}
			i = end
		case c == '=':
			name, i = word, i+1
		case c == '{' || c == '[' || c == '(' || c == '<':
			list := scanNumberList(text, i+1, c)
			list.Name = name
			// One number after a word is more likely a size, as in "data[5]" or "Uint8Array(5)".
			if list.Count > 1 {
				lists, name = append(lists, list), ""
			} else if list.Count == 1 && list.Err == nil && (c == '{' || c == '[' && !scan.At(text, i-1, scan.Word)) {
				singles = append(singles[:0], list)
			}
			if i++; list.Count > 1 {
				i = list.End
			}
		default:
			i++
		}
	}
	if lists == nil && singles == nil {
		if list := scanNumberList(text, 0, 0); list.Count > 1 && list.Err == nil {
			return []NumberList{list}
		}
	}
	if lists == nil {
		return singles
	}
	return lists
}

func scanNumberList(text string, start int, opening byte) NumberList {
	list := NumberList{Start: start, Decimal: true}
	if opening == '<' && scan.Has(text, start, "Buffer ") {
		list.Start, list.bareHex, list.Decimal = start+len("Buffer "), true, false
	}
	i := skipListFiller(text, list.Start)
	for {
		item, end := scanNumber(text, i)
		if end == i || item.bare() && !scan.At(item.digits, 0, scan.Digit) && len(item.digits) > 2 {
			break
		}
		list.Count++
		list.Decimal = list.Decimal && text[i:end] == item.digits && scan.All(item.digits, scan.Digit)
		list.bareHex = list.bareHex || item.bare() && (!scan.All(item.digits, scan.Digit) || len(item.digits) == 2 && item.digits[0] == '0')
		list.wide = list.wide || len(item.digits) > 2 || item.negative || !item.bare()
		i = skipListFiller(text, end)
	}
	switch list.End = i; {
	case list.Count == 0:
	case opening == 0 && i == len(text), opening != 0 && scan.Has(text, i, string(rune("}])>"[strings.IndexByte("{[(<", opening)]))):
	case scan.Has(text, i, "..."):
		list.Err = diag.TextErrorf("cut-short", i, 3, "the program that printed this left out the rest of the bytes")
	default:
		list.Err = diag.Stray(text, i, "a number or the closing bracket")
	}
	return list
}

func skipListFiller(text string, i int) int {
	for {
		start := scan.Skip(text, i, scan.Space)
		if i = skipComment(text, start); scan.Has(text, i, ",") || scan.Has(text, i, ";") || scan.Has(text, i, "\\\n") {
			i++
		}
		if i == start {
			return i
		}
	}
}

type number struct {
	digits   string
	base     int // 0 if it has no prefix
	negative bool
}

func (n number) bare() bool { return n.base == 0 }

// scanNumber reads an item with any cast, sign, prefix and suffix. If there is none, end is start.
func scanNumber(text string, start int) (n number, end int) {
	i, wrapped := start, false
	if i >= len(text) || !scan.Is(text[i], scan.Hex) && strings.IndexByte("([-&$", text[i]) < 0 {
		return n, start
	}
	if !scan.At(text, i, scan.Digit) {
		for _, cast := range [...]string{"(byte)", "(sbyte)", "(char)", "(unsigned char)", "(uint8_t)", "(BYTE)", "[byte]", "byte("} {
			if i+1 < len(text) && text[i+1] == cast[1] && scan.Has(text, i, cast) {
				i, wrapped = scan.Skip(text, i+len(cast), scan.Blank), cast == "byte("
			}
		}
		if n.negative = scan.Has(text, i, "-"); n.negative {
			i++
		}
	}
	switch {
	case scan.HasFold(text, i, "0x"), scan.HasFold(text, i, "&h"):
		n.base, i = 16, i+2
	case scan.Has(text, i, "$"):
		n.base, i = 16, i+1
	case scan.Has(text, i, "0b") && scan.At(text, i+2, scan.Digit):
		n.base, i = 2, i+2
	}
	end = scan.Skip(text, i, scan.Hex)
	n.digits = text[i:end]
	if scan.At(text, end, scan.Word|scan.Dot) {
		for _, suffix := range [...]string{"_u8", "u8", "i8", "uy", "u", ".toByte()"} {
			if scan.HasFold(text, end, suffix) {
				end += len(suffix)
				break
			}
		}
	}
	if n.digits == "" || scan.At(text, end, scan.Word|scan.Dot) || wrapped && !scan.Has(text, end, ")") {
		return n, start
	}
	if wrapped {
		end++
	}
	return n, end
}

// Items calls visit with the digits of each number and where it stands.
func (l *NumberList) Items(text string, visit func(digits string, offset int)) {
	for i := skipListFiller(text, l.Start); i < l.End; {
		item, end := scanNumber(text, i)
		visit(item.digits, i)
		i = skipListFiller(text, end)
	}
}

// bytes takes items without a prefix to be in base.
func (l *NumberList) bytes(text string, base int) ([]byte, error) {
	data := make([]byte, 0, l.Count)
	for i := skipListFiller(text, l.Start); i < l.End; {
		item, end := scanNumber(text, i)
		if item.bare() && base == 10 && len(item.digits) > 2 && item.digits[0] == '0' {
			item.base = 8 // As in C.
		} else if item.bare() {
			item.base = base
		}
		value, err := strconv.ParseUint(item.digits, item.base, 8)
		if err != nil || item.negative && value > 128 {
			return nil, diag.TextErrorf("not-a-byte", i, end-i, "%s is not a byte, which is from -128 to 255", diag.Excerpt(text[i:end]))
		}
		if item.negative {
			value = -value
		}
		data, i = append(data, byte(value)), skipListFiller(text, end)
	}
	return data, l.Err
}

// readNumbers reads array literals and printed arrays. Short numbers without a prefix may be decimal or hex.
func readNumbers(text string) ([]Reading, error) {
	// Long hex is the common case, and need not be tried as numbers to its end.
	if head := strings.LastIndexAny(text[:min(len(text), 1024)], " \n"); head > 512 && !hasAny(text, "{[(<") {
		if _, err := DecodeHex(text[:head]); err == nil {
			return nil, nil
		}
	}
	lists := FindNumberLists(text)
	if lists == nil {
		return nil, nil
	}
	if first := &lists[0]; first.Start == 0 {
		// Without brackets, two digits each are hex, and one number a line is a column.
		if _, err := DecodeHex(text); err == nil || first.bareHex || first.Count <= strings.Count(text, "\n")+1 {
			return nil, nil
		}
	} else if data, err := DecodeHex(text); err == nil && len(data) > 0 {
		return nil, nil // The brackets are in a comment.
	}
	decimal := Reading{Form: "numbers", ReadAs: "a list of numbers"}
	hex := Reading{Form: "hex-numbers", ReadAs: "a list of hex numbers"}
	isHex, mayBeHex := false, true
	for i := range lists {
		isHex, mayBeHex = isHex || lists[i].bareHex, mayBeHex && !lists[i].wide
	}
	for i := range lists {
		block := Block{}
		if len(lists) > 1 {
			block.Label = lists[i].Name
		}
		block.Bytes, block.Err = lists[i].bytes(text, 10)
		decimal.Blocks = append(decimal.Blocks, block)
		if isHex || mayBeHex {
			block.Bytes, block.Err = lists[i].bytes(text, 16)
			hex.Blocks = append(hex.Blocks, block)
		}
	}
	best := decimal
	if isHex {
		best = hex
	}
	switch {
	case len(lists) == 1 && best.Blocks[0].Err != nil:
		return nil, best.Blocks[0].Err
	case !isHex && mayBeHex && string(hex.Blocks[0].Bytes) != string(decimal.Blocks[0].Bytes):
		return []Reading{decimal, hex}, nil
	}
	return []Reading{best}, nil
}
