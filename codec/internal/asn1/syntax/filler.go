package syntax

import (
	"strings"
	"unicode/utf8"

	"oidlab/codec/internal/text/scan"
)

// startLine passes the indentation, and the whole line if it is the header or footer of an RFC's page.
func (l *lexer) startLine() {
	l.opensLine = true
	l.at = scan.Skip(l.Text, l.at, scan.Blank)
	if !scan.At(l.Text, l.at, scan.Letter) || l.Text[l.at] >= 'a' {
		return
	}
	const widestPage = 120
	line := l.Text[l.at:min(l.at+widestPage, len(l.Text))]
	line = strings.TrimRight(line[:scan.Find(line, 0, "\n")], " \t\r")
	if isPageFooter(line) || isPageHeader(line) {
		l.forgive(l.at, l.at+len(line), "page-break", "a page's header or footer was passed over")
		l.at += len(line)
	}
}

func isPageFooter(line string) bool {
	return strings.HasSuffix(line, "]") && strings.Contains(line, "[Page ")
}

func isPageHeader(line string) bool {
	const yearDigits = 4
	isTitled := scan.Has(line, 0, "RFC ") && scan.At(line, len("RFC "), scan.Digit) ||
		scan.HasFold(line, 0, "Internet-Draft ") || scan.HasFold(line, 0, "Internet Draft ")
	return isTitled && scan.All(line[len(line)-yearDigits:], scan.Digit)
}

func (l *lexer) lineEnd() int {
	end := l.at
	for end < len(l.Text) && !scan.Is(l.Text[end], scan.Newline) {
		end++
	}
	return end
}

// skipComment passes the comment that starts here, if one does.
func (l *lexer) skipComment() bool {
	switch {
	case scan.Has(l.Text, l.at, "--"):
		l.skipDashComment()
	case scan.Has(l.Text, l.at, "/*"):
		return l.skipBlockComment()
	case scan.Has(l.Text, l.at, "#"), scan.Has(l.Text, l.at, "//"):
		l.forgive(l.at, l.at+1, "foreign-comment", "ASN.1's comments start with --, but this was read as one")
		l.at = l.lineEnd()
	default:
		return false
	}
	return true
}

// skipDashComment passes a comment, which ends at the next "--" or with the line (X.680 12.6.3).
// Authors forget the first, so it does not count where prose follows.
func (l *lexer) skipDashComment() {
	i := skipDashes(l.Text, l.at)
	for i < len(l.Text) && !scan.Is(l.Text[i], scan.Newline) && (l.Text[i] != '-' || !scan.Has(l.Text, i, "--")) {
		i++
	}
	l.at = skipDashes(l.Text, i)
	if l.at == i {
		return
	}
	if l.at-i > len("--") { // A rule of dashes, or the start of another comment.
		l.at = l.lineEnd()
		return
	}
	const enough = 200
	rest := l.Text[l.at:min(l.at+enough, len(l.Text))]
	if isProse(rest[:min(scan.Find(rest, 0, "\n"), scan.Find(rest, 0, "--"))]) {
		l.forgive(i, l.at, "comment-end", "-- ends a comment, but the words after it were read as more of it")
		l.at = l.lineEnd()
	}
}

func skipDashes(text string, i int) int {
	for i < len(text) && text[i] == '-' {
		i++
	}
	return i
}

// isProse judges what follows a comment on its line.
func isProse(rest string) bool {
	words := strings.Fields(rest)
	switch {
	case len(words) == 0:
		return false
	case strings.Count(rest, `"`)%2 != 0:
		return true
	case strings.Contains(rest, "::="), strings.ContainsAny(rest, "{}[]"):
		return false
	case !scan.At(words[0], 0, scan.Letter):
		return strings.IndexByte(",;()|\"'", words[0][0]) < 0 && !scan.At(words[0], 0, scan.Digit)
	case scan.At(words[len(words)-1], len(words[len(words)-1])-1, scan.Dot):
		return true
	case len(words) == 1:
		return !IsUpper(words[0]) && !strings.ContainsAny(rest, "(,")
	}
	isField := !IsUpper(words[0]) && (IsUpper(words[1]) || words[1][0] == '(')
	return !isField && strings.ToUpper(words[0]) != words[0]
}

// skipBlockComment passes a comment with those nested in it. One that is never closed is no comment.
func (l *lexer) skipBlockComment() bool {
	depth := 0
	for i := l.at; i < len(l.Text) && !l.hasOpenComment; i++ {
		if scan.Has(l.Text, i, "/*") {
			depth++
			i++
		} else if scan.Has(l.Text, i, "*/") {
			depth--
			i++
		}
		if depth == 0 {
			l.at = i + 1
			return true
		}
	}
	l.hasOpenComment = true
	return false
}

// typographic reads what word processors and PDFs put for ASN.1's characters.
func (l *lexer) typographic() {
	r, size := utf8.DecodeRuneInString(l.Text[l.at:])
	start := l.at
	switch {
	case r == '\ufeff':
		l.at += size
		return
	case isOddSpace(r):
		l.at += size
	case r == '\u2028' || r == '\u2029' || r == '\u0085':
		l.at += size
		l.startLine()
	case r == '\u2026':
		l.emitAs(Symbol, l.at+size, "...")
	case r == '\u201c' || r == '\u201d':
		l.quoted(l.at + size)
	case isCurlyApostrophe(r):
		l.bits(l.at + size)
	case isDash(r) && scan.At(l.Text, l.at+size, scan.Digit):
		end := scan.Skip(l.Text, l.at+size, scan.Digit)
		l.emitAs(Number, end, "-"+l.Text[l.at+size:end])
	case isDash(r):
		l.at = l.lineEnd() // It was the "--" of a comment.
	default:
		l.emit(Symbol, l.at+size)
		return
	}
	l.forgiveTypography(start, size)
}

func (l *lexer) forgiveTypography(start, size int) {
	l.forgive(start, start+size, "typography", "a non-breaking space or other typographic character was read as the plain one")
}

func isOddSpace(r rune) bool {
	return r == 0xa0 || r == 0xad || r >= 0x2000 && r <= 0x200f || r == 0x202f || r == 0x205f || r == 0x2060 || r == 0x3000
}

func isDash(r rune) bool { return r >= 0x2010 && r <= 0x2015 || r == 0x2212 }

func isCurlyApostrophe(r rune) bool { return r == '\u2018' || r == '\u2019' }
