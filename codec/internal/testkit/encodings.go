package testkit

import (
	"encoding/binary"
	"strings"
	"unicode/utf16"
)

// Encodings returns a text as the files that editors save, by name. Its letters must be in Latin-1.
func Encodings(text string) map[string][]byte {
	files := map[string][]byte{}
	for ends, lineEnd := range map[string]string{"LF": "\n", "CRLF": "\r\n", "CR": "\r"} {
		lines := strings.ReplaceAll(text, "\n", lineEnd)
		for mark, bom := range map[string]string{"": "", "+BOM": "\ufeff"} {
			files["UTF-8 "+ends+mark] = []byte(bom + lines)
			for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
				name := "UTF-16 " + order.String() + " " + ends + mark
				for _, unit := range utf16.Encode([]rune(bom + lines)) {
					files[name] = order.AppendUint16(files[name], unit)
				}
			}
		}
		for _, r := range lines {
			files["Windows-1252 "+ends] = append(files["Windows-1252 "+ends], byte(r))
		}
	}
	return files
}
