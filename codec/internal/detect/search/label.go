package search

import (
	"cmp"
	"slices"
	"strings"

	"oidlab/codec/internal/text/scan"
)

// maxLabelDistance is how many bytes before a value are searched for its label.
const maxLabelDistance = 200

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
		case !scan.At(name, 0, scan.Letter) || isTypeName(name) || scan.Has(text, start-2, "</"):
		case opensTag:
			key, inTag = name, true
		case inTag && strings.Contains(after, ">"): // An attribute of the element that holds the value.
		case scan.Has(text, start-len(`name="`), `name="`),
			scan.HasOneOf(after, 0, "</key>", "=", ":") && !scan.Has(after, 0, "://"):
			key = name
		case !strings.Contains(after, "\n"):
			word = name
		}
	}
	return cmp.Or(key, word)
}

// isTypeName reports whether a word says how a value is written rather than what it is, and so makes a poor label.
func isTypeName(word string) bool {
	names := []string{"hex", "base64", "binary", "data", "value", "string", "Content-Transfer-Encoding"}
	return slices.ContainsFunc(names, func(name string) bool { return scan.EqualFold(word, name) })
}
