package dn

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// source is the kind of program that printed a name, inferred from the label before the name.
type source uint8

const (
	unlabelled          source = iota
	otherLabel                 // any words before a colon
	fromCertificateDump        // "Subject:" and "Issuer:", which many programs print
	fromOpenSSL                // "subject=" and "issuer="
	fromKeytool                // "Owner:"
	fromCurl                   // "*  subject:"
	fromDirectory              // LDIF, LDAP URLs and Active Directory's prefixes
)

const (
	maxLabelLen   = 48
	maxNameOffset = 200
)

// locatedName is a name found in surrounding text, such as a line of "openssl x509 -text", LDIF or an LDAP URL.
type locatedName struct {
	source source
	// body starts with the name. It is text[offset:end], or if decoded is set, the result of unfolding or unescaping that.
	body        string
	offset, end int
	decoded     bool
	// start and outerEnd are the offsets that include the label and the closing quote.
	start, outerEnd int
}

// locateName finds the name on the first line of text.
func locateName(text string) (n locatedName, ok bool) {
	start, end := scan.Trim(text)
	text = text[:end]
	at, ok := findName(text, start)
	if !ok {
		return locateBase64Name(text, start)
	}
	n = locatedName{start: start, offset: at, end: end, outerEnd: end}
	label := text[start:at]
	if strings.HasSuffix(label, `"`) || strings.HasSuffix(label, "'") {
		n.closeQuote(text, text[at-1])
	}
	n.source = sourceOf(label)
	if n.source == otherLabel && !isPlainLabel(label) {
		n.start = at
	}
	isURL := n.skipDirectoryPrefixes(text[:n.end])
	n.body = text[n.offset:n.end]
	switch {
	case isURL:
		n.truncate(strings.IndexAny(n.body, "?\r\n"))
		n.setDecodedBody(unescapeURL(n.body))
	case n.source == fromDirectory && label != "":
		n.unfold()
	}
	return n, startsWithType(n.body)
}

// findName returns the offset of a name or its directory prefix, which is either at start or after a label.
func findName(text string, start int) (at int, ok bool) {
	for at = start; at < min(len(text), start+maxNameOffset); at++ {
		if at > start && !endsLabel(text[start:at]) {
			if scan.Is(text[at], scan.Newline) && !strings.ContainsAny(text[max(start, at-2):at], ":=\r\n") {
				break
			}
			continue
		}
		if directoryPrefixEnd(text, at) > at || startsWithType(text[at:]) && !isLabelWithEquals(text, at) {
			return at, true
		}
	}
	return 0, false
}

// endsLabel reports whether a name may follow this text, as it may "Subject: ", "depth=0 " or "-subj ".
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
	if _, canonical := attributeNamed(keyword); canonical != "" || keyword == "" {
		return false
	}
	rest := strings.TrimLeft(text[value:min(len(text), value+maxNameOffset)], ` "'`)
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
		return fromDirectory
	case label == "subject=" || label == "issuer=":
		return fromOpenSSL
	case words == "Owner":
		return fromKeytool
	case !isOneOf(first, "subject issuer owner s i depth DirName") || !isPlainLabel(label):
		return otherLabel
	case label[0] == '*':
		return fromCurl
	}
	return fromCertificateDump
}

// isPlainLabel reports whether label is only a few words, so that ignoring it loses no data.
func isPlainLabel(label string) bool {
	words := strings.Trim(label, "*:=\"' \t\r\n")
	return len(words) <= maxLabelLen && !strings.ContainsAny(strings.TrimPrefix(words, "depth="), `:=,;"(){}<>/`)
}

// closeQuote ends the body at the quote that closes the one before it.
func (n *locatedName) closeQuote(text string, quote byte) {
	for at := n.offset; at < len(text); at++ {
		if text[at] == '\\' {
			at++
		} else if text[at] == quote && !scan.At(text, at+1, scan.Letter) {
			n.end, n.outerEnd = at, at+1
			return
		}
	}
}

// truncate ends the body at end, unless that is negative.
func (n *locatedName) truncate(end int) {
	if end >= 0 {
		n.body, n.end, n.outerEnd = n.body[:end], n.offset+end, n.offset+end
	}
}

func (n *locatedName) setDecodedBody(body string) { n.body, n.decoded = body, body != n.body }

// endOf converts the offset in the body at which the name ends to an offset in the text.
func (n *locatedName) endOf(at int) int {
	if n.decoded || at >= len(n.body) {
		return n.outerEnd
	}
	return n.offset + at
}

// shiftError converts the offset of err from the body to the text.
// Offsets in a decoded body have no counterpart, so there the error covers the whole name.
func (n *locatedName) shiftError(err error) error {
	if !n.decoded {
		return diag.Shift(err, n.offset)
	}
	whole := diag.Error(diag.From(err))
	whole.Offset, whole.Length = n.offset, n.end-n.offset
	return &whole
}
