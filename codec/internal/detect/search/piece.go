package search

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

// An alphabet is a way to spell bytes. Its value is the number of bits in a digit.
type alphabet int

const (
	hex     alphabet = 4
	base64  alphabet = 6
	decimal alphabet = 8 // a digit is a whole number
)

const alphanumeric = scan.Letter | scan.Digit

func (a alphabet) String() string {
	switch a {
	case hex:
		return "hex"
	case base64:
		return "Base64"
	}
	return "byte numbers"
}

// A piece is an unbroken stretch of digits: a word of Base64, or evenly separated numbers on one line.
type piece struct {
	start, end int
	digits     int
	padded     bool
}

// A sink packs digits into bytes. A nil sink drops them.
type sink struct {
	data  []byte
	bits  uint // the last `spare` of these belong to no byte yet
	spare int
}

func (s *sink) put(a alphabet, digit byte) {
	if s == nil {
		return
	}
	s.bits = s.bits<<a | uint(digit)
	s.spare += int(a)
	if s.spare >= 8 {
		s.spare -= 8
		s.data = append(s.data, byte(s.bits>>s.spare))
	}
}

// mayStart has, for each character, a bit for each alphabet whose pieces can start with it.
var mayStart = func() (table [256]uint16) {
	mark := func(a alphabet, characters string) {
		for i := range len(characters) {
			table[characters[i]] |= 1 << a
		}
	}
	mark(hex, `0123456789abcdefABCDEF(&\$%`)
	mark(decimal, "0123456789(-")
	mark(base64, scan.Base64Digits+`-_\%&`)
	return table
}()

// next returns the first piece that starts from i and before limit. If there is none, it has no digits.
func (a alphabet) next(text string, i, limit int) piece {
	for limit = min(limit, len(text)); i < limit; {
		c := text[i]
		if mayStart[c]&(1<<a) != 0 {
			if p := a.read(text, i, nil); p.digits > 0 {
				return p
			}
		}
		switch {
		case scan.Is(c, alphanumeric):
			i = scan.Skip(text[:limit], i, alphanumeric)
		case mayEscape(c):
			_, i = CharAt(text, i)
		default:
			i++
		}
	}
	return piece{start: len(text), end: len(text)}
}

// read returns the piece that starts at text[start], and gives its digits to out.
func (a alphabet) read(text string, start int, out *sink) piece {
	switch a {
	case hex:
		return readHex(text, start, out)
	case base64:
		return readBase64(text, start, out)
	}
	return readDecimal(text, start, out)
}

// armour is the dashes of a BEGIN or END line, which are no Base64url.
const armour = "----"

func readBase64(text string, start int, out *sink) piece {
	p := piece{start: start, end: start}
	if text[start] == '-' && start > 0 && text[start-1] == '-' {
		return p
	}
	onlySigns := true
	for p.end < len(text) {
		c, next := text[p.end], p.end+1
		if mayEscape(c) {
			c, next = CharAt(text, p.end)
		}
		if c == '=' && p.digits > 0 {
			p.padded, p.end = true, next
			if scan.Has(text, next, "3D") && !scan.At(text, next+2, alphanumeric) { // Quoted-printable.
				p.end += 2
			}
			continue
		}
		if p.padded || !scan.IsBase64(c) || c == '-' && scan.Has(text, p.end, armour) {
			break
		}
		out.put(base64, scan.Base64Value(c))
		onlySigns = onlySigns && !scan.Is(c, alphanumeric)
		p.digits, p.end = p.digits+1, next
	}
	if onlySigns && p.digits < 4 {
		p.digits = 0 // The + between strings, or the // of a comment.
	}
	return p
}

// separator passes what stands between two numbers of a list. Its kind is its first character that is not blank.
func separator(text string, start int, marks string) (kind byte, end int) {
	const longest, longestBlank = 8, 4
	kind, end = ' ', start
	for end < min(len(text), start+longest) && strings.IndexByte(marks, text[end]) >= 0 {
		if kind == ' ' && text[end] != '\t' {
			kind = text[end]
		}
		end++
	}
	if kind == ' ' && end-start > longestBlank {
		return kind, start
	}
	return kind, end
}

func skipCast(text string, i int) int {
	if scan.Has(text, i, "(byte)") {
		return scan.Skip(text, i+len("(byte)"), scan.Blank)
	}
	return i
}

// hexGroup returns the digits of the word at text[start], if it is hex, and where it ends.
func hexGroup(text string, start int) (digits string, end int) {
	from := skipCast(text, start)
	if from >= len(text) {
		return "", start
	}
	switch c := text[from]; {
	case c == '0' && scan.HasFold(text, from+1, "x"), c == '&' && scan.HasFold(text, from+1, "h"):
		from += 2
	case c == '\\' && scan.Has(text, from+1, "x"):
		from += 2
	case c == '\\' && scan.Has(text, from+1, `\x`):
		from += 3
	case c == '\\' && scan.At(text, from+2, scan.Hex), c == '$', c == '%' && !scan.At(text, from+3, alphanumeric):
		from++
	}
	end = scan.Skip(text, from, scan.Hex)
	if end == from || scan.At(text, end, scan.Letter) {
		return "", start
	}
	if from > start && end == from+1 {
		return "0" + text[from:end], end
	}
	return text[from:end], end
}

// readHex reads groups of one width with one kind of separator, which sets them off from times and offsets.
func readHex(text string, start int, out *sink) piece {
	const marks = " \t,:-;'\""
	p := piece{start: start, end: start}
	digits, end := hexGroup(text, start)
	width, firstKind := len(digits), byte(0)
	for digits != "" {
		for i := 0; out != nil && i < len(digits); i++ {
			out.put(hex, scan.Nibble(digits[i]))
		}
		p.digits, p.end = p.digits+len(digits), end
		kind, from := separator(text, end, marks)
		if firstKind == 0 {
			firstKind = kind
		}
		// OpenSSL puts a dash in the middle of a line. Wide groups may be whole values.
		const widest = 16
		isSameKind := kind == firstKind || kind == '-' && firstKind == ' '
		if width%2 != 0 || width > widest || len(digits) < width || !isSameKind {
			break
		}
		digits, end = hexGroup(text, from)
		if len(digits) != width {
			// Only the last group may be shorter.
			_, after := separator(text, end, marks)
			following, _ := hexGroup(text, after)
			if len(digits) > width || len(digits)%2 != 0 || len(following) == len(digits) {
				break
			}
		}
	}
	return p
}

// byteNumber reads a number from -128 to 255. If there is none, end is start.
func byteNumber(text string, start int) (value byte, end int) {
	from := skipCast(text, start)
	negative := scan.Has(text, from, "-")
	if negative {
		from++
	}
	number := 0
	for end = from; end < from+3 && scan.At(text, end, scan.Digit); end++ {
		number = number*10 + int(text[end]-'0')
	}
	// A part of a time, a date or an address is no byte.
	const joiners = ":.-/"
	inChain := end < len(text) && scan.At(text, end+1, scan.Digit) && strings.IndexByte(joiners, text[end]) >= 0 ||
		scan.At(text, from-2, scan.Digit) && strings.IndexByte(joiners, text[from-1]) >= 0
	if end == from || inChain || scan.At(text, end, alphanumeric) || number > 255 || negative && number > 128 {
		return 0, start
	}
	if negative {
		number = -number
	}
	return byte(number), end
}

func readDecimal(text string, start int, out *sink) piece {
	p := piece{start: start, end: start}
	for from := start; ; {
		value, end := byteNumber(text, from)
		if end == from {
			return p
		}
		out.put(decimal, value)
		p.digits, p.end = p.digits+1, end
		_, from = separator(text, end, " \t,;")
	}
}
