package dn

import (
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// String returns the RFC 4514 string. Unprintable characters are escaped.
func (n Name) String() string {
	const usualSize = 256
	text := make([]byte, 0, usualSize)
	for i := range n {
		for k, attribute := range n[len(n)-1-i] {
			if k > 0 {
				text = append(text, '+')
			} else if i > 0 {
				text = append(text, ',')
			}
			keyword := keywordOf(attribute.Type)
			if keyword == "" {
				keyword = attribute.Type.String()
			}
			text = append(append(text, keyword...), '=')
			if attribute.Encoded != nil {
				text = hex.AppendEncode(append(text, '#'), attribute.Encoded)
			} else {
				text = appendEscaped(text, attribute.Value)
			}
		}
	}
	return string(text)
}

func appendEscaped(dst []byte, value string) []byte {
	for i, r := range value {
		switch {
		case strings.ContainsRune(`"+,;<>\`, r), r == '#' && i == 0, r == ' ' && (i == 0 || i == len(value)-1):
			dst = append(dst, '\\', byte(r))
		case strconv.IsPrint(r):
			dst = utf8.AppendRune(dst, r)
		default:
			for _, b := range []byte(string(r)) {
				dst = fmt.Appendf(dst, `\%02X`, b)
			}
		}
	}
	return dst
}
