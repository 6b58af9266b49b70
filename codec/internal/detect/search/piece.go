package search

import (
	"strconv"
	"strings"

	"oidlab/codec/internal/text/scan"
)

// An alphabet is a way to write bytes as text. Its value is the number of bits in a digit.
type alphabet int

const (
	hex     alphabet = 4
	base64  alphabet = 6
	decimal alphabet = 8 // Each number, such as 134, counts as one digit.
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
	padded     bool // It is Base64 that ends in "=".
}

// A bitBuffer packs digits into bytes. A nil one drops them. It serves in place of
// encoding/base64 and encoding/hex because a piece may end in the middle of a byte.
type bitBuffer struct {
	data        []byte
	bits        uint
	pendingBits int // how many of the low bits belong to no byte yet
}

func (b *bitBuffer) put(a alphabet, digit byte) {
	if b == nil {
		return
	}
	b.bits = b.bits<<a | uint(digit)
	b.pendingBits += int(a)
	if b.pendingBits >= 8 {
		b.pendingBits -= 8
		b.data = append(b.data, byte(b.bits>>b.pendingBits))
	}
}

// firstCharacters has, for each character, a bit for each alphabet whose pieces can start with it.
// Without it, searching prose or binary data takes twice as long in wasm.
var firstCharacters = func() (table [256]uint16) {
	for a, characters := range map[alphabet]string{
		hex: `0123456789abcdefABCDEF(&\$%`, decimal: "0123456789(-", base64: scan.Base64Digits + `-_\%&`,
	} {
		for _, c := range []byte(characters) {
			table[c] |= 1 << a
		}
	}
	return table
}()

// next returns the first piece that starts from i and before limit. If there is none, it has no digits.
func (a alphabet) next(text string, i, limit int) piece {
	for limit = min(limit, len(text)); i < limit; {
		c := text[i]
		if firstCharacters[c]&(1<<a) != 0 {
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
func (a alphabet) read(text string, start int, out *bitBuffer) piece {
	switch a {
	case hex:
		return readHex(text, start, out)
	case base64:
		return readBase64(text, start, out)
	}
	return readDecimal(text, start, out)
}

// readBase64 reads a word of either alphabet with its padding. Characters may be escaped, as in %2B.
func readBase64(text string, start int, out *bitBuffer) piece {
	const pemDashes = "----" // Those of a BEGIN or END line are not Base64url.
	p := piece{start: start, end: start}
	if text[start] == '-' && start > 0 && text[start-1] == '-' {
		return p
	}
	onlyPunctuation := true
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
		if p.padded || !scan.IsBase64(c) || c == '-' && scan.Has(text, p.end, pemDashes) {
			break
		}
		out.put(base64, scan.Base64Value(c))
		onlyPunctuation = onlyPunctuation && !scan.Is(c, alphanumeric)
		p.digits, p.end = p.digits+1, next
	}
	if onlyPunctuation && p.digits < 4 {
		p.digits = 0 // The + between strings, or the // of a comment.
	}
	return p
}

// separator skips the marks between two numbers of a list. Its kind is the first that is not blank, or a space.
func separator(text string, start int, marks string) (kind byte, end int) {
	const maxLength, maxBlanks = 8, 4
	kind, end = ' ', start
	for end < min(len(text), start+maxLength) && strings.IndexByte(marks, text[end]) >= 0 {
		if kind == ' ' && text[end] != '\t' {
			kind = text[end]
		}
		end++
	}
	if kind == ' ' && end-start > maxBlanks {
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

// hexGroup returns the digits and the end of the word at text[start], if it is hex.
// It may have a prefix, as in 0x30, &H30, \x30, \30, $30 and %30.
func hexGroup(text string, start int) (digits string, end int) {
	from := skipCast(text, start)
	if from >= len(text) {
		return "", start
	}
	switch c := text[from]; {
	case c == '0' && scan.HasFold(text, from+1, "x"), c == '&' && scan.HasFold(text, from+1, "h"),
		c == '\\' && scan.Has(text, from+1, "x"):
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

// readHex reads groups of one width with one kind of separator, so that a time or an offset beside them is left out.
func readHex(text string, start int, out *bitBuffer) piece {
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
		const maxGroupWidth = 16
		isSameKind := kind == firstKind || kind == '-' && firstKind == ' '
		if width%2 != 0 || width > maxGroupWidth || len(digits) < width || !isSameKind {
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

// decimalByte reads a number from -128 to 255. If there is none, end is start.
func decimalByte(text string, start int) (value byte, end int) {
	from := skipCast(text, start)
	sign := from
	if scan.Has(text, from, "-") {
		from++
	}
	end = scan.Skip(text[:min(len(text), from+3)], from, scan.Digit)
	// A part of a time, a date or an address is not a byte.
	const joiners = ":.-/"
	inChain := end < len(text) && scan.At(text, end+1, scan.Digit) && strings.IndexByte(joiners, text[end]) >= 0 ||
		scan.At(text, from-2, scan.Digit) && strings.IndexByte(joiners, text[from-1]) >= 0
	if end == from || inChain || scan.At(text, end, alphanumeric) {
		return 0, start
	}
	if number, _ := strconv.Atoi(text[sign:end]); number >= -128 && number <= 255 {
		return byte(number), end
	}
	return 0, start
}

// readDecimal reads a list such as "48, -126, 1" on one line.
func readDecimal(text string, start int, out *bitBuffer) piece {
	p := piece{start: start, end: start}
	for from := start; ; {
		value, end := decimalByte(text, from)
		if end == from {
			return p
		}
		out.put(decimal, value)
		p.digits, p.end = p.digits+1, end
		_, from = separator(text, end, " \t,;")
	}
}
