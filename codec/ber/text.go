package ber

import (
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Text returns a character string as UTF-8, with segments joined. ok is false
// for any other type, and for bytes that are invalid in the type's encoding.
func (e Element) Text() (text string, ok bool) {
	if !e.Tag().IsText() {
		return "", false
	}
	text, _, ok = decodeText(e.Tag().Number, e.Joined())
	return text, ok
}

// decodeText converts a string of this type to UTF-8. It writes invalid bytes as \xNN, and ok is then false.
// If it had to assume a character set, note says which.
func decodeText(number uint64, data []byte) (text, note string, ok bool) {
	width := characterWidth(number)
	if width == 1 {
		valid := utf8.Valid(data)
		switch {
		case valid && (number == TagUTF8String || utf8.RuneCount(data) == len(data)):
			return string(data), "", true
		case valid:
			return string(data), "read as UTF-8", true
		case number == TagT61String:
			text, note = decodeTeletex(data)
			return text, note, true
		case number == TagVideotexString || number == TagGeneralString || number == TagGraphicString:
			return latin1(data), "read as Latin-1", true
		}
	}
	var out []byte
	for ok = true; len(data) > 0; {
		r, size := nextCharacter(data, width)
		if r < 0 {
			for _, b := range data[:size] {
				out, ok = fmt.Appendf(out, `\x%02X`, b), false
			}
		} else {
			out = utf8.AppendRune(out, r)
		}
		data = data[size:]
	}
	return string(out), "", ok
}

// nextCharacter decodes one character, or returns -1 for invalid bytes. Surrogate pairs, which Windows writes in a BMPString, are joined.
func nextCharacter(data []byte, width int) (r rune, size int) {
	switch {
	case width == 1:
		if r, size = utf8.DecodeRune(data); r == utf8.RuneError && size == 1 {
			return -1, 1
		}
		return r, size
	case len(data) < width:
		return -1, len(data)
	}
	if r = wideCharacter(data[:width]); utf8.ValidRune(r) {
		return r, width
	}
	if width == 2 && len(data) >= 4 {
		if r = utf16.DecodeRune(r, wideCharacter(data[2:4])); r != utf8.RuneError {
			return r, 4
		}
	}
	return -1, width
}

func latin1(data []byte) string {
	var out []byte
	for _, b := range data {
		out = utf8.AppendRune(out, rune(b))
	}
	return string(out)
}

// decodeTeletex chooses between T.61 and Latin-1, which is far commoner in
// practice. It picks T.61 only if the text is valid T.61 and has an accented letter.
func decodeTeletex(data []byte) (text, note string) {
	t61, accents, ok := decodeT61(data)
	switch {
	case ok && accents > 0:
		return t61, "read as T.61; Latin-1 gives " + latin1(data)
	case ok:
		return latin1(data), "read as Latin-1; T.61 gives " + t61
	}
	return latin1(data), "read as Latin-1"
}

// t61Upper maps the T.61 bytes from A0 to BF and from E0 to FF. A space is an unused code.
var t61Upper = []rune("\u00a0¡¢£$¥#§¤  «    °±²³×µ¶·÷  »¼½¾¿ΩÆĐªĦ ĲĿŁØŒºÞŦŊŉĸæđðħıĳŀłøœßþŧŋ ")

// t61Accents has, for each accent byte from C1 to CF, the letters that take it, each followed by its accented form.
var t61Accents = [...]string{
	"AÀEÈIÌOÒUÙaàeèiìoòuù", "AÁCĆEÉIÍLĹNŃOÓRŔSŚUÚYÝZŹaácćeéiílĺnńoórŕsśuúyýzź",
	"AÂCĈEÊGĜHĤIÎJĴOÔSŜUÛWŴYŶaâcĉeêgĝhĥiîjĵoôsŝuûwŵyŷ", "AÃIĨNÑOÕUŨaãiĩnñoõuũ", "AĀEĒIĪOŌUŪaāeēiīoōuū",
	"AĂGĞUŬaăgğuŭ", "CĊEĖGĠIİZŻcċeėgġzż", "AÄEËIÏOÖUÜYŸaäeëiïoöuüyÿ", "", "AÅUŮaåuů",
	"CÇGĢKĶLĻNŅRŖSŞTŢcçgģkķlļnņrŗsştţ", "", "OŐUŰoőuű", "AĄEĘIĮUŲaąeęiįuų", "CČDĎEĚLĽNŇRŘSŠTŤZŽcčdďeělľnňrřsštťzž",
}

func decodeT61(data []byte) (text string, accents int, ok bool) {
	var out []byte
	for i := 0; i < len(data); i++ {
		r := ' '
		switch b := data[i]; {
		case b < 0x80:
			out = append(out, b)
			continue
		case b >= 0xc1 && b <= 0xcf && i+1 < len(data) && data[i+1] < 0x80:
			i, accents = i+1, accents+1
			if at := strings.IndexByte(t61Accents[b-0xc1], data[i]); at >= 0 {
				r, _ = utf8.DecodeRuneInString(t61Accents[b-0xc1][at+1:])
			}
		case b >= 0xe0:
			r = t61Upper[b-0xe0+32]
		case b >= 0xa0 && b < 0xc0:
			r = t61Upper[b-0xa0]
		}
		if r == ' ' {
			return "", 0, false
		}
		out = utf8.AppendRune(out, r)
	}
	return string(out), accents, true
}
