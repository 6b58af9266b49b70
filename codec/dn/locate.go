package dn

import (
	"encoding/base64"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// source is the kind of program that printed a name, as far as what stands before it tells.
type source uint8

const (
	unlabelled  source = iota
	otherLabel         // any words before a colon
	certificate        // "Subject:" and "Issuer:", which many programs print
	openSSL            // "subject=" and "issuer="
	keytool            // "Owner:"
	curl               // "*  subject:"
	directory          // LDIF, LDAP URLs and Active Directory's prefixes
)

const (
	longestLabel  = 48
	longestPrefix = 200
)

// wrapped is a name with what stands around it.
type wrapped struct {
	source source
	// body starts with the name. It stands in the text from offset to end, though not literally if decoded is set.
	body        string
	offset, end int
	decoded     bool
	// start and closed bound the label and the closing quote.
	start, closed int
}

// unwrap finds the name on the first line of text.
func unwrap(text string) (w wrapped, ok bool) {
	start, end := scan.Trim(text)
	text = text[:end]
	at, ok := findName(text, start)
	if !ok {
		return unwrapBase64(text, start)
	}
	w = wrapped{start: start, offset: at, end: end, closed: end}
	label := text[start:at]
	if quote := strings.TrimLeft(label[max(len(label)-1, 0):], " "); quote == `"` || quote == "'" {
		w.closeQuote(text, quote)
	}
	w.source = sourceOf(label)
	if w.source == otherLabel && !isPlainLabel(label) {
		w.start = at
	}
	isURL := w.skipDirectoryPrefixes(text[:w.end])
	w.body = text[w.offset:w.end]
	switch {
	case isURL:
		w.cut(strings.IndexAny(w.body, "?\r\n"))
		w.decode(unescapeURL(w.body))
	case w.source == directory && label != "":
		w.unfold()
	}
	return w, startsWithType(w.body)
}

// findName returns where a name, or a directory's prefix to one, starts: at once, or after a label.
func findName(text string, start int) (at int, ok bool) {
	for at = start; at < min(len(text), start+longestPrefix); at++ {
		if at > start && !endsLabel(text[start:at]) {
			if scan.Is(text[at], scan.Newline) && !strings.ContainsAny(text[max(start, at-2):at], ":=\r\n") {
				break
			}
			continue
		}
		if directoryPrefixEnd(text, at) > at {
			return at, true
		}
		if startsWithType(text[at:]) && !isLabelWithEquals(text, at) {
			return at, true
		}
	}
	return 0, false
}

func endsLabel(label string) bool {
	trimmed := strings.TrimRight(label, " \t\r\n")
	if scan.Has(trimmed, 0, "depth=") {
		return scan.All(trimmed[len("depth="):], scan.Digit) && trimmed != label
	}
	return strings.IndexByte(`:="'`, trimmed[len(trimmed)-1]) >= 0 || strings.HasSuffix(trimmed, "-subj")
}

// isLabelWithEquals reports whether the "word=" at text[at:] is a label, as in subject=CN=a or BASE_DN="dc=a".
func isLabelWithEquals(text string, at int) bool {
	keyword, _, value := typeAt(text, at)
	if _, spelling := attributeNamed(keyword); spelling != "" || keyword == "" {
		return false
	}
	rest := strings.TrimLeft(text[value:min(len(text), value+longestPrefix)], ` "'`)
	next, _, _ := typeAt(strings.TrimPrefix(rest, "/"), 0)
	return isOneOf(keyword, "subject issuer depth") || isKeyword(next) || directoryPrefixEnd(rest, 0) > 0
}

func startsWithType(text string) bool {
	if scan.Has(text, 0, "/") || scan.Has(text, 0, ".") && scan.At(text, 1, scan.Letter) {
		text = text[1:]
	}
	keyword, _, _ := typeAt(text, 0)
	return keyword != "" && scan.At(text, 0, scan.Letter|scan.Digit)
}

func sourceOf(label string) source {
	words := strings.Trim(label, "*0123456789:=\"' \t\r\n")
	first := words[:scan.Skip(words, 0, scan.Letter)]
	switch {
	case label == "" || label == `"` || label == "'":
		return unlabelled
	case isOneOf(words, "dn distinguishedName member memberOf uniqueMember manager objectCategory"):
		return directory
	case label == "subject=" || label == "issuer=":
		return openSSL
	case words == "Owner":
		return keytool
	case !isOneOf(first, "subject issuer owner s i depth DirName") || !isPlainLabel(label):
		return otherLabel
	case label[0] == '*':
		return curl
	}
	return certificate
}

// isPlainLabel reports whether label is a few words, which say nothing that the reading leaves out.
func isPlainLabel(label string) bool {
	words := strings.Trim(label, "*:=\"' \t\r\n")
	return len(words) <= longestLabel && !strings.ContainsAny(strings.TrimPrefix(words, "depth="), `:=,;"(){}<>/`)
}

// closeQuote ends the body at the quote that closes the one before it.
func (w *wrapped) closeQuote(text, quote string) {
	for at := w.offset; at < len(text); at++ {
		if text[at] == '\\' {
			at++
		} else if text[at] == quote[0] && !scan.At(text, at+1, scan.Letter) {
			w.end, w.closed = at, at+1
			return
		}
	}
}

// skipDirectoryPrefixes moves past them, and reports whether one makes the name part of a URL.
func (w *wrapped) skipDirectoryPrefixes(text string) (isURL bool) {
	for end := directoryPrefixEnd(text, w.offset); end > w.offset; end = directoryPrefixEnd(text, end) {
		isURL = isURL || strings.Contains(text[w.offset:end], "://")
		w.offset, w.source = end, directory
	}
	return isURL
}

// directoryPrefixEnd returns the end of <GUID=…>;, of LDAP://host/ or of DN-Binary's B:8:0000000D: at text[at:].
// If none is there, it returns at.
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

// cut ends the body at end, unless that is negative.
func (w *wrapped) cut(end int) {
	if end >= 0 {
		w.body, w.end, w.closed = w.body[:end], w.offset+end, w.offset+end
	}
}

func (w *wrapped) decode(body string) { w.body, w.decoded = body, body != w.body }

// unfold joins the lines that LDIF continues with one space.
func (w *wrapped) unfold() {
	end := scan.Find(w.body, 0, "\n")
	if !scan.Has(w.body, end, "\n ") || scan.Has(w.body, end, "\n   ") {
		return
	}
	for scan.Has(w.body, end, "\n ") {
		end = scan.Find(w.body, end+1, "\n")
	}
	w.cut(end)
	w.decode(strings.ReplaceAll(strings.ReplaceAll(w.body, "\r", ""), "\n ", ""))
}

// unwrapBase64 reads the "dn::" line by which LDIF gives a name that is not ASCII.
func unwrapBase64(text string, start int) (w wrapped, ok bool) {
	if !scan.HasFold(text, start, "dn::") {
		return w, false
	}
	at := scan.Skip(text, start+len("dn::"), scan.Blank)
	w = wrapped{source: directory, body: text[at:], start: start, offset: at, end: len(text), closed: len(text)}
	w.unfold()
	if !w.decoded {
		w.cut(strings.IndexAny(w.body, "\r\n"))
	}
	name, err := base64.StdEncoding.DecodeString(w.body)
	w.decode(string(name))
	return w, err == nil && startsWithType(w.body)
}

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

// endOf returns the place in the text of the end of a name that stops at body[at].
func (w *wrapped) endOf(at int) int {
	if w.decoded || at >= len(w.body) {
		return w.closed
	}
	return w.offset + at
}

// place moves an error from the body to the text. In a decoded body it marks the whole name.
func (w *wrapped) place(err error) error {
	if !w.decoded {
		return diag.Shift(err, w.offset)
	}
	placed := diag.Error(diag.From(err))
	placed.Offset, placed.Length = w.offset, w.end-w.offset
	return &placed
}
