package search

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

// labelReach is how far before a value its label may stand.
const labelReach = 200

// labelIn returns the PEM label, XML element or key that the end of text gives to what follows it,
// or else the last word on the same line.
func labelIn(text string) string {
	if at := strings.LastIndex(text, "-BEGIN "); at >= 0 && !strings.Contains(text[at:], "-END ") {
		at += len("-BEGIN ")
		return text[at:scan.Find(text, at, "--")]
	}
	key, word, inTag := "", "", false
	for i := 0; i < len(text); {
		if !scan.Is(text[i], scan.Word) {
			inTag = inTag && text[i] != '>'
			_, i = CharAt(text, i)
			continue
		}
		start := i
		opensTag := scan.Has(text, start-1, "<")
		i = scan.Skip(text, i, scan.Word|scan.Dot)
		if opensTag && scan.Has(text, i, ":") { // A namespace.
			start = i + 1
			i = scan.Skip(text, start, scan.Word|scan.Dot)
		}
		name := text[start:i]
		after := strings.TrimLeft(text[i:], "\\\"' \t")
		switch {
		case !scan.At(name, 0, scan.Letter) || namesOnlyAType(name) || scan.Has(text, start-2, "</"):
		case opensTag:
			key, inTag = name, true
		case inTag && strings.Contains(after, ">"): // An attribute of the element that holds the value.
		case scan.Has(text, start-len(`name="`), `name="`), scan.Has(after, 0, "</key>"):
			key = name
		case scan.Has(after, 0, "=") || scan.Has(after, 0, ":") && !scan.Has(after, 0, "://"):
			key = name
		case !strings.Contains(after, "\n"):
			word = name
		}
	}
	if key == "" {
		return word
	}
	return key
}

// typeNames say how a value is written, and not what it is.
var typeNames = [...]string{"hex", "base64", "binary", "data", "value", "string", "Content-Transfer-Encoding"}

func namesOnlyAType(word string) bool {
	for _, name := range &typeNames {
		if scan.EqualFold(word, name) {
			return true
		}
	}
	return false
}
