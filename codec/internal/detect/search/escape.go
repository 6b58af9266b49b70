package search

import (
	"strconv"

	"oidlab/codec/internal/text/scan"
)

// namedEscapes are the fixed escapes that are met in and around Base64, and the characters that they stand for.
var namedEscapes = [...]struct {
	text string
	char byte
}{
	{`\n`, '\n'}, {`\r`, '\r'}, {`\t`, '\t'}, {`\/`, '/'}, {`\=`, '='}, {"\\\n", '\n'}, {"\\\r", '\r'},
	{`\012`, '\n'}, {`\015`, '\r'}, {"#012", '\n'}, {"#015", '\r'}, // as syslog writes line ends
	{`\x0a`, '\n'}, {`\x0d`, '\r'}, {`\x2b`, '+'}, {`\x2f`, '/'}, {`\x3d`, '='},
	{"<br>", '\n'}, {"<br/>", '\n'}, {"<br />", '\n'},
	{"&nbsp;", ' '}, {"&quot;", '"'}, {"&apos;", '\''}, {"&lt;", '<'}, {"&gt;", '>'},
	{"&plus;", '+'}, {"&sol;", '/'}, {"&equals;", '='},
}

func mayEscape(c byte) bool { return c == '\\' || c == '%' || c == '&' || c == '<' || c == '#' }

// CharAt returns the character at text[i] and where the next one starts.
// It undoes the escapes of JSON, source code, URLs, XML and HTML, also when they were applied twice.
func CharAt(text string, i int) (c byte, next int) {
	if !mayEscape(text[i]) {
		return text[i], i + 1
	}
	const maxBackslashes = 8
	for start := i; i < start+maxBackslashes && scan.Has(text, i, `\\`); {
		i++
	}
	if c, next, ok := numericEscape(text, i); ok {
		return c, next
	}
	for _, escape := range &namedEscapes {
		if scan.HasFold(text, i, escape.text) {
			return escape.char, i + len(escape.text)
		}
	}
	return text[i], i + 1
}

// numericEscape decodes a "+" that is written as \u002b, %2b, %252b, &#43; or &#x2b;, and likewise any other byte.
func numericEscape(text string, i int) (c byte, next int, ok bool) {
	for _, prefix := range [...]string{`\u00`, "%25", "%"} {
		if scan.Has(text, i, prefix) {
			if value, ok := scan.HexAt(text, i+len(prefix), 2); ok {
				return byte(value), i + len(prefix) + 2, true
			}
		}
	}
	switch {
	case scan.Has(text, i, "&amp;#"):
		i += len("&amp;#")
	case scan.Has(text, i, "&#"):
		i += len("&#")
	default:
		return 0, 0, false
	}
	base := 10
	if scan.HasFold(text, i, "x") {
		base, i = 16, i+1
	}
	end := scan.Skip(text[:min(len(text), i+4)], i, scan.Hex)
	if !scan.Has(text, end, ";") {
		return 0, 0, false
	}
	value, err := strconv.ParseUint(text[i:end], base, 8)
	return byte(value), end + 1, err == nil
}
