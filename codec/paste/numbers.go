package paste

import (
	"cmp"
	"strconv"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// NumberList is a list of numbers in brackets, as a program writes or prints an array.
//
// Deprecated: This is internal to oidlab. Use [Read], which returns the bytes of such a list.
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

	opening     byte // its bracket, or 0
	hasBareHex  bool // An item without a prefix cannot be decimal, such as 2a or 06.
	hasWideItem bool // An item cannot be two hex digits without a prefix, such as 134.
	marked      bool // An item has a prefix, cast or suffix.
}

// FindNumberLists returns the lists in text. Without brackets, the whole text may be one.
//
// Deprecated: This is internal to oidlab. Use [Read], which returns the bytes of such a list.
func FindNumberLists(text string) []NumberList {
	var lists, singles []NumberList
	name, word := "", ""
	for i := 0; i < len(text) && len(lists) <= maxBlocks; {
		switch c := text[i]; {
		case !scan.Has(text, i, "#[") && skipComment(text, i) > i:
			i = skipComment(text, i)
		case scan.Has(text, i, "&'"): // A lifetime in Rust, not a quote.
			i += len("&'")
		case c == '"' || c == '\'':
			i = min(scan.FindUnescaped(text, i+1, c)+1, len(text))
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
			if list.Count > 1 {
				lists, name, i = append(lists, list), "", list.End
				continue
			}
			// One number after a word is more likely a size, as in "data[5]" or "Uint8Array(5)".
			if list.Count == 1 && list.Err == nil && (c == '{' || c == '[' && !scan.At(text, i-1, scan.Word)) {
				singles = append(singles[:0], list)
			}
			i++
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

// scanNumberList reads the items from text[start], which follows the opening bracket if there is one.
func scanNumberList(text string, start int, opening byte) NumberList {
	list := NumberList{Start: start, Decimal: true, opening: opening}
	if opening == '<' && scan.Has(text, start, "Buffer ") {
		list.Start, list.hasBareHex, list.Decimal = start+len("Buffer "), true, false
	}
	i := skipListSeparators(text, list.Start)
	for {
		item, end := scanNumber(text, i)
		if end == i || item.bare() && !scan.At(item.digits, 0, scan.Digit) && len(item.digits) > 2 {
			break
		}
		list.add(item, text[i:end])
		i = skipListSeparators(text, end)
	}
	list.End = i
	switch {
	case list.Count == 0:
	case opening == 0 && i == len(text), opening != 0 && scan.Has(text, i, closingBracket(opening)):
	case scan.Has(text, i, "..."):
		list.Err = diag.TextErrorf("cut-short", i, 3, "the program that printed this left out the rest of the bytes")
	default:
		list.Err = diag.Stray(text, i, "a number or the closing bracket")
	}
	return list
}

func (l *NumberList) add(item number, written string) {
	isDecimal := scan.All(item.digits, scan.Digit)
	isPadded := len(item.digits) == 2 && item.digits[0] == '0'
	l.Count++
	l.Decimal = l.Decimal && isDecimal && written == item.digits
	l.hasBareHex = l.hasBareHex || item.bare() && (!isDecimal || isPadded)
	l.hasWideItem = l.hasWideItem || len(item.digits) > 2 || item.negative || !item.bare()
	l.marked = l.marked || strings.TrimPrefix(written, "-") != item.digits
}

func closingBracket(opening byte) string {
	i := strings.IndexByte("{[(<", opening)
	return "}])>"[i : i+1]
}

// skipListSeparators skips white space, comments, commas, semicolons and line continuations.
func skipListSeparators(text string, i int) int {
	for {
		start := scan.Skip(text, i, scan.Space)
		i = skipComment(text, start)
		if scan.Has(text, i, ",") || scan.Has(text, i, ";") || scan.Has(text, i, "\\\n") {
			i++
		}
		if i == start {
			return i
		}
	}
}

// number is an item of a list.
type number struct {
	digits   string
	base     int // 0 if it has no prefix
	negative bool
}

func (n number) bare() bool { return n.base == 0 }

var byteCasts = [...]string{"(byte)", "(sbyte)", "(char)", "(unsigned char)", "(uint8_t)", "(BYTE)", "[byte]", "byte("}

// scanNumber reads an item with any cast, sign, prefix and suffix. If there is none, end is start.
//
// Plain digits skip the searches for a cast and a suffix. Without either test, a C array takes 1.3 times as long.
func scanNumber(text string, start int) (n number, end int) {
	i, wrapped := start, false
	if i >= len(text) || !scan.Is(text[i], scan.Hex) && strings.IndexByte("([-&$", text[i]) < 0 {
		return n, start
	}
	if !scan.At(text, i, scan.Digit) {
		for _, cast := range byteCasts {
			if scan.Has(text, i, cast) {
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
	for i := skipListSeparators(text, l.Start); i < l.End; {
		item, end := scanNumber(text, i)
		visit(item.digits, i)
		i = skipListSeparators(text, end)
	}
}

// bytes converts the items to bytes. Those without a prefix are read as hex if isHex is set.
func (l *NumberList) bytes(text string, isHex bool) ([]byte, error) {
	data := make([]byte, 0, l.Count)
	for i := skipListSeparators(text, l.Start); i < l.End; {
		item, end := scanNumber(text, i)
		base := 10
		if isHex {
			base = 16
		} else if len(item.digits) > 2 && item.digits[0] == '0' {
			base = 8 // As in C.
		}
		value, err := strconv.ParseUint(item.digits, cmp.Or(item.base, base), 8)
		if err != nil || item.negative && value > 128 {
			return nil, errNotAByte(text, i, end)
		}
		if item.negative {
			value = -value
		}
		data, i = append(data, byte(value)), skipListSeparators(text, end)
	}
	return data, l.Err
}

func errNotAByte(text string, start, end int) error {
	return diag.TextErrorf("not-a-byte", start, end-start, "%s is not a byte, which is from -128 to 255",
		diag.Excerpt(text[start:end]))
}
