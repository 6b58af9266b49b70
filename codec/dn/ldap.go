package dn

import (
	"encoding/base64"
	"strings"

	"oidlab/codec/internal/text/scan"
)

// skipDirectoryPrefixes advances n.offset past any directory prefixes, and reports whether one of them starts a URL.
func (n *locatedName) skipDirectoryPrefixes(text string) (isURL bool) {
	for end := directoryPrefixEnd(text, n.offset); end > n.offset; end = directoryPrefixEnd(text, end) {
		isURL = isURL || strings.Contains(text[n.offset:end], "://")
		n.offset, n.source = end, fromDirectory
	}
	return isURL
}

// directoryPrefixEnd returns the end of the prefix at text[at:], or at if there is none. A prefix is
// "<GUID=…>;" of an extended DN, "LDAP://host/" of a URL, or "B:8:0000000D:" of a DN-Binary value.
func directoryPrefixEnd(text string, at int) int {
	word := scan.Skip(text, at, scan.Letter)
	switch {
	case scan.HasFold(text, at, "<GUID="), scan.HasFold(text, at, "<SID="):
		end := scan.Skip(text, scan.Find(text, at, "=")+1, scan.Word)
		if scan.Has(text, end, ">;") {
			return end + len(">;")
		}
	case scan.Has(text, word, "://") && isOneOf(text[at:word], "ldap ldaps ldapi GC"):
		host := word + len("://")
		if end := strings.IndexAny(text[host:], "/="); end >= 0 && text[host+end] == '/' {
			return host + end + 1
		}
		return host
	case scan.Has(text, at, "B:"), scan.Has(text, at, "S:"):
		count, end := 0, at+len("B:")
		for ; scan.At(text, end, scan.Digit) && count < len(text); end++ {
			count = count*10 + int(text[end]-'0')
		}
		if scan.Has(text, end, ":") && scan.Has(text, end+1+count, ":") {
			return end + count + len("::")
		}
	}
	return at
}

// unfold joins the lines that LDIF continues with one space.
func (n *locatedName) unfold() {
	end := scan.Find(n.body, 0, "\n")
	if !scan.Has(n.body, end, "\n ") || scan.Has(n.body, end, "\n   ") {
		return
	}
	for scan.Has(n.body, end, "\n ") {
		end = scan.Find(n.body, end+1, "\n")
	}
	n.truncate(end)
	n.setDecodedBody(strings.ReplaceAll(strings.ReplaceAll(n.body, "\r", ""), "\n ", ""))
}

// locateBase64Name reads the "dn::" line by which LDIF gives a name that is not ASCII.
func locateBase64Name(text string, start int) (n locatedName, ok bool) {
	if !scan.HasFold(text, start, "dn::") {
		return n, false
	}
	at := scan.Skip(text, start+len("dn::"), scan.Blank)
	n = locatedName{source: fromDirectory, body: text[at:], start: start, offset: at, end: len(text), outerEnd: len(text)}
	n.unfold()
	if !n.decoded {
		n.truncate(strings.IndexAny(n.body, "\r\n"))
	}
	name, err := base64.StdEncoding.DecodeString(n.body)
	n.setDecodedBody(string(name))
	return n, err == nil && startsWithType(n.body)
}

// unescapeURL decodes percent escapes. Unlike url.PathUnescape, it keeps a "%" that starts none.
func unescapeURL(text string) string {
	var plain []byte
	for at := 0; at < len(text); at++ {
		c := text[at]
		if value, ok := scan.HexAt(text, at+1, 2); ok && c == '%' {
			c = byte(value)
			at += 2
		}
		plain = append(plain, c)
	}
	return string(plain)
}
