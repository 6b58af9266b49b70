package paste

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"oidlab/codec/internal/detect/search"
	"oidlab/codec/internal/text/scan"
)

var wideEncodings = [...]struct {
	name, mark string
	width      int
	bigEndian  bool
}{
	{"UTF-32LE", "\xff\xfe\x00\x00", 4, false},
	{"UTF-32BE", "\x00\x00\xfe\xff", 4, true},
	{"UTF-16LE", "\xff\xfe", 2, false},
	{"UTF-16BE", "\xfe\xff", 2, true},
}

// Windows1252 names the encoding assumed for text that is not Unicode. Other
// code pages cannot be told from it; their ASCII part still reads correctly.
const Windows1252 = "Windows-1252"

// DecodeText returns the text of a file and the name of its encoding, or false
// for binary data. The text may share memory with data, which must then stay unchanged.
func DecodeText(data []byte) (text, encoding string, ok bool) {
	raw := scan.String(data)
	// Tags from 32 up are also letters and digits: ReadFile tries such data as text first.
	if len(data) > 0 && data[0] <= 0x31 && search.IsOneElement(data) && !scan.All(raw, scan.Hex|scan.Space|scan.Dot) {
		return "", "", false
	}
	for _, wide := range wideEncodings {
		body, marked := strings.CutPrefix(raw, wide.mark)
		if marked || wide.width == 2 && isMostlyASCII16(raw, wide.bigEndian) {
			if text, ok = decodeWide(body, wide.width, wide.bigEndian); ok {
				return text, wide.name, true
			}
		}
	}
	raw = trimTerminator(strings.TrimPrefix(raw, "\ufeff"))
	high := 0
	for _, c := range scan.Bytes(raw) {
		if isBinary(rune(c)) {
			return "", "", false
		}
		high += int(c >> 7)
	}
	switch {
	case high == 0 || utf8.ValidString(raw):
		return raw, "UTF-8", true
	case high*4 <= len(raw) || len(raw) >= 32 && strings.Contains(raw, "\n"):
		return decodeWindows1252(raw), Windows1252, true
	}
	return "", "", false
}

// StrayControl returns the offset of the control byte that keeps data from being text, if there are just a few, or -1.
func StrayControl(data []byte) int {
	first, count := -1, 0
	for i, c := range data[:min(len(data), 1<<16)] {
		if isBinary(rune(c)) {
			if count++; first < 0 {
				first = i
			}
		}
	}
	if count*32 > min(len(data), 1<<16) {
		return -1
	}
	return first
}

// trimTerminator drops the end-of-file mark of DOS, or the NUL of a C string, from the end of a line of text.
func trimTerminator(text string) string {
	if last := len(text) - 1; last > 2 && (text[last] == 0x1a || text[last] == 0 && text[last-1] == '\n') {
		return text[:last]
	}
	return text
}

func isBinary(r rune) bool { return r < ' ' && (r < '\t' || r > '\r') && r != 0x1b }

func isMostlyASCII16(raw string, bigEndian bool) bool {
	sample, low := raw[:min(len(raw), 512)], 0
	if bigEndian {
		low = 1
	}
	ascii := 0
	for i := 0; i+1 < len(sample); i += 2 {
		if sample[i+1-low] == 0 && sample[i+low] < utf8.RuneSelf {
			ascii++
		}
	}
	return ascii >= 2 && ascii*4 > len(sample)
}

func decodeWide(raw string, width int, bigEndian bool) (string, bool) {
	if len(raw)%width != 0 {
		return "", false
	}
	unit := func(i int) (r rune) {
		for k := range width {
			if bigEndian {
				r = r<<8 | rune(raw[i+k])
			} else {
				r |= rune(raw[i+k]) << (8 * k)
			}
		}
		return r
	}
	text := make([]byte, 0, len(raw)/width)
	for i := 0; i < len(raw); i += width {
		r := unit(i)
		if utf16.IsSurrogate(r) && i+width < len(raw) {
			i += width
			r = utf16.DecodeRune(r, unit(i))
		}
		if isBinary(r) && (i+width < len(raw) || r != 0 && r != 0x1a) {
			return "", false
		} else if !isBinary(r) {
			text = utf8.AppendRune(text, r)
		}
	}
	return scan.String(text), true
}

// Where Windows-1252 differs from Latin-1: 80 to 9F.
var windows1252 = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")

func decodeWindows1252(raw string) string {
	// A file that was edited in two programs is UTF-8 but for a few bytes.
	balance := 0
	for _, r := range raw {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	text := make([]byte, 0, len(raw)+len(raw)/8)
	for i := 0; i < len(raw); i++ {
		c := raw[i]
		r, size := utf8.DecodeRuneInString(raw[i:])
		if balance > 0 && size > 1 {
			i += size - 1
		} else if r = rune(c); c&0xe0 == 0x80 {
			r = windows1252[c-0x80]
		}
		text = utf8.AppendRune(text, r)
	}
	return scan.String(text)
}
