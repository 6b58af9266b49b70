package derascii

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// Each append function here parses the literal whose opening delimiter is at text[start], and returns the offset after it.

// appendQuoted appends a string as its own bytes, UTF-16 or UTF-32, for a width of 1, 2 or 4.
func appendQuoted(dst []byte, text string, start, width int) ([]byte, int, error) {
	for i := start + 1; i < len(text); {
		value, size := uint32(text[i]), 1
		switch {
		case value == '"':
			return dst, i + 1, nil
		case value == '\\':
			var err error
			if value, size, err = readEscape(text, i, width); err != nil {
				return nil, 0, err
			}
		case value >= utf8.RuneSelf && width > 1:
			var r rune
			if r, size = utf8.DecodeRuneInString(text[i:]); size == 1 {
				return nil, 0, syntaxError(i, 1, "the text is not valid UTF-8")
			}
			value = uint32(r)
		}
		units := width
		if width == 2 && value > 0xffff {
			high, low := utf16.EncodeRune(rune(value))
			value, units = uint32(high)<<16|uint32(low), 4
		}
		for ; units > 0; units-- {
			dst = append(dst, byte(value>>(8*(units-1))))
		}
		i += size
	}
	return nil, 0, syntaxError(start, 1, "this quote is never closed")
}

func readEscape(text string, at, width int) (value uint32, size int, err error) {
	if at+1 == len(text) {
		return 0, 1, nil // The caller finds the quote unclosed.
	}
	if kind := strings.IndexByte(`\"n`, text[at+1]); kind >= 0 {
		return uint32("\\\"\n"[kind]), 2, nil
	}
	kind := strings.IndexByte("xuU", text[at+1])
	if kind < 0 || kind > 0 && width == 1 {
		return 0, 0, syntaxError(at, 2, `unknown escape; there are \\, \", \n and \x00, and in u"…" and U"…" also \u0000 and \U00000000`)
	}
	digits := 2 << kind
	value, ok := scan.HexAt(text, at+2, digits)
	switch {
	case !ok:
		return 0, 0, syntaxError(at, 2, "this escape takes %d hex digits", digits)
	case width == 2 && value > utf8.MaxRune:
		return 0, 0, syntaxError(at, 2+digits, "UTF-16 cannot hold this value")
	}
	return value, 2 + digits, nil
}

func appendHexLiteral(dst []byte, text string, start int) ([]byte, int, error) {
	end := scan.Skip(text, start+1, scan.Hex)
	if !scan.Has(text, end, "`") {
		return nil, 0, diag.Stray(text, end, "a hex digit or the closing backtick")
	}
	if (end-start)%2 == 0 {
		return nil, 0, diag.TextErrorf("odd-hex", start, end+1-start, "odd number of hex digits")
	}
	return scan.AppendHex(dst, text[start+1:end]), end + 1, nil
}

// appendBitLiteral appends the contents of a BIT STRING. Bits after a "|" are its padding.
func appendBitLiteral(dst []byte, text string, start int) ([]byte, int, error) {
	first := len(dst)
	dst = append(dst, 0)
	count, size := 0, -1
	i := start + 1
	for ; !scan.Has(text, i, "`"); i++ {
		switch {
		case scan.Has(text, i, "|") && size < 0:
			size = count
			continue
		case !scan.Has(text, i, "0") && !scan.Has(text, i, "1"):
			return nil, 0, diag.Stray(text, i, "0, 1 or the closing backtick")
		case count%8 == 0 && size >= 0:
			return nil, 0, syntaxError(i, 1, "the padding bits go past the end of the byte")
		case count%8 == 0:
			dst = append(dst, 0)
		}
		dst[len(dst)-1] |= (text[i] - '0') << (7 - count%8)
		count++
	}
	if size < 0 {
		size = count
	}
	dst[first] = byte(-size & 7)
	return dst, i + 1, nil
}
