package syntax

import (
	"strings"

	"oidlab/codec/internal/text/scan"
)

// startLine skips the indentation, and the whole line if it is the header or footer of an RFC's page.
func (l *lexer) startLine() {
	l.startsLine = true
	l.offset = scan.Skip(l.Text, l.offset, scan.Blank)
	if !scan.At(l.Text, l.offset, scan.Letter) || l.Text[l.offset] >= 'a' {
		return
	}
	const maxPageWidth = 120
	line := l.Text[l.offset:min(l.offset+maxPageWidth, len(l.Text))]
	line = strings.TrimRight(line[:scan.Find(line, 0, "\n")], " \t\r")
	if isPageFooter(line) || isPageHeader(line) {
		l.note(l.offset, l.offset+len(line), "page-break", "a page's header or footer was passed over")
		l.offset += len(line)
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
	end := l.offset
	for end < len(l.Text) && !scan.Is(l.Text[end], scan.Newline) {
		end++
	}
	return end
}

// skipComment skips the comment that starts here, if one does.
func (l *lexer) skipComment() bool {
	switch {
	case scan.Has(l.Text, l.offset, "--"):
		l.skipDashComment()
	case scan.Has(l.Text, l.offset, "/*"):
		return l.skipBlockComment()
	case scan.Has(l.Text, l.offset, "#"), scan.Has(l.Text, l.offset, "//"):
		l.note(l.offset, l.offset+1, "foreign-comment", "ASN.1's comments start with --, but this was read as one")
		l.offset = l.lineEnd()
	default:
		return false
	}
	return true
}

// skipDashComment skips a comment, which ends at the next "--" or with the line (X.680 12.6.3).
// Authors forget that a second "--" ends it, so the comment goes on if prose follows.
func (l *lexer) skipDashComment() {
	i := skipDashes(l.Text, l.offset)
	for i < len(l.Text) && !scan.Is(l.Text[i], scan.Newline) && (l.Text[i] != '-' || !scan.Has(l.Text, i, "--")) {
		i++
	}
	l.offset = skipDashes(l.Text, i)
	if l.offset == i {
		return
	}
	if l.offset-i > len("--") { // A line of dashes, or the start of another comment.
		l.offset = l.lineEnd()
		return
	}
	const maxLookahead = 200
	rest := l.Text[l.offset:min(l.offset+maxLookahead, len(l.Text))]
	if isProse(rest[:min(scan.Find(rest, 0, "\n"), scan.Find(rest, 0, "--"))]) {
		l.note(i, l.offset, "comment-end", "-- ends a comment, but the words after it were read as more of it")
		l.offset = l.lineEnd()
	}
}

func skipDashes(text string, i int) int {
	for i < len(text) && text[i] == '-' {
		i++
	}
	return i
}

// isProse guesses whether the text after a comment on its line is prose rather than ASN.1.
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

// skipBlockComment skips a comment with those nested in it. One that is never closed is no comment.
func (l *lexer) skipBlockComment() bool {
	depth := 0
	for i := l.offset; i < len(l.Text) && !l.hasUnclosedComment; i++ {
		if scan.Has(l.Text, i, "/*") {
			depth++
			i++
		} else if scan.Has(l.Text, i, "*/") {
			depth--
			i++
		}
		if depth == 0 {
			l.offset = i + 1
			return true
		}
	}
	l.hasUnclosedComment = true
	return false
}
