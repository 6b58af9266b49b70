package syntax

import (
	"strings"
	"unicode/utf8"

	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/oidrules"
	"oidlab/codec/internal/text/scan"
)

type lexer struct {
	*Source
	findings  *Findings
	at        int
	opensLine bool
	// hasOpenComment keeps each later "/*" from searching the rest of the text again.
	hasOpenComment bool
}

// lex cuts the source into tokens. It never fails: what is no token of ASN.1 becomes a Symbol for the parser to refuse.
func lex(source *Source, findings *Findings) {
	const bytesPerToken = 16 // about, in MIBs
	source.tokens = make([]token, 0, len(source.Text)/bytesPerToken+1)
	l := lexer{Source: source, findings: findings}
	for l.startLine(); l.at < len(l.Text); {
		switch c := l.Text[l.at]; {
		case c == '\n' || c == '\r' || c == '\f':
			l.at++
			l.startLine()
		case c <= ' ':
			l.at++
		case scan.Is(c, scan.Letter):
			l.word(Word, l.at)
		case c == '&' && scan.At(l.Text, l.at+1, scan.Letter):
			l.word(Field, l.at+1)
		case scan.Is(c, scan.Digit), c == '-' && scan.At(l.Text, l.at+1, scan.Digit):
			l.number()
		case c == '"':
			l.quoted(l.at + 1)
		case c == '\'':
			l.bits(l.at + 1)
		case c >= utf8.RuneSelf:
			l.typographic()
		case !l.skipComment():
			l.symbol()
		}
	}
}

func (l *lexer) emit(kind TokenKind, end int) {
	if len(l.tokens) == cap(l.tokens) {
		l.makeRoom()
	}
	l.tokens = append(l.tokens, token{start: int32(l.at), end: int32(end), kind: kind, opensLine: l.opensLine})
	l.at, l.opensLine = end, false
}

// makeRoom expects the rest of the text to be as dense as what has been read. append's small steps would leave
// four times the tokens behind as garbage, in wasm memory that never shrinks.
func (l *lexer) makeRoom() {
	const mostGrowth, fewest = 4, 16
	count := int64(len(l.tokens))
	expected := count * int64(len(l.Text)) / int64(l.at+1)
	room := min(expected, mostGrowth*count) + count/4 + fewest
	l.tokens = append(make([]token, 0, room), l.tokens...)
}

// emitAs emits a token that stands for other text than its own.
func (l *lexer) emitAs(kind TokenKind, end int, meant string) {
	if l.mended == nil {
		l.mended = map[int32]string{}
	}
	l.mended[int32(len(l.tokens))] = meant
	l.emit(kind, end)
	l.tokens[len(l.tokens)-1].isMended = true
}

func (l *lexer) forgive(start, end int, code, message string) {
	l.findings.AddHabit(l.Source, start, end, code, message)
}

// previous returns the text of the last token.
func (l *lexer) previous() string {
	if len(l.tokens) == 0 {
		return ""
	}
	return l.tokenText(int32(len(l.tokens) - 1))
}

func (l *lexer) word(kind TokenKind, from int) {
	end := oidrules.NameEnd(l.Text, from)
	name, isMended := l.Text[l.at:end], false
	for pieces := 1; pieces < mostPieces; pieces++ {
		next, ok := l.afterBreak(end, strings.HasSuffix(name, "-"))
		if !ok {
			break
		}
		end = oidrules.NameEnd(l.Text, next)
		name, isMended = strings.TrimSuffix(name, "-")+"-"+l.Text[next:end], true
	}
	if strings.IndexByte(name, '_') >= 0 {
		l.forgive(l.at, end, "underscore", "ASN.1 has no underscores in names, but they were read")
	}
	if isMended {
		l.emitAs(kind, end, name)
	} else {
		l.emit(kind, end)
	}
}

// mostPieces bounds the pieces of one broken name, each of which copies those before it.
const mostPieces = 16

// afterBreak returns where a name goes on after a typographic hyphen, or after a hyphen that a line broke at.
func (l *lexer) afterBreak(end int, hasHyphen bool) (next int, ok bool) {
	if hasHyphen {
		next = scan.Skip(l.Text, end, scan.Space)
		if ok = scan.At(l.Text, next, scan.Letter|scan.Digit); ok {
			l.forgive(l.at, next, "broken-name", "a name that is broken after its hyphen was joined")
		}
		return next, ok
	}
	if end == len(l.Text) || l.Text[end] < utf8.RuneSelf {
		return 0, false
	}
	r, size := utf8.DecodeRuneInString(l.Text[end:])
	if ok = isDash(r) && scan.At(l.Text, end+size, scan.Letter|scan.Digit); ok {
		l.forgiveTypography(end, size)
	}
	return end + size, ok
}

func (l *lexer) number() {
	end := scan.Skip(l.Text, l.at+1, scan.Digit)
	if scan.Has(l.Text, end, ".") && scan.At(l.Text, end+1, scan.Digit) {
		end = scan.Skip(l.Text, end, scan.Digit|scan.Dot)
		if dots := strings.Index(l.Text[l.at:end], ".."); dots >= 0 {
			end = l.at + dots
		}
	}
	if scan.HasFold(l.Text, end, "e") {
		exponent := end + 1
		if scan.Has(l.Text, exponent, "-") || scan.Has(l.Text, exponent, "+") {
			exponent++
		}
		if scan.At(l.Text, exponent, scan.Digit) {
			end = scan.Skip(l.Text, exponent, scan.Digit)
		}
	}
	if l.Text[l.at] != '-' && scan.At(l.Text, end, scan.Letter) {
		l.word(Word, l.at) // Vendors have names such as 3com.
		return
	}
	l.emit(Number, end)
}

// bits reads '…'B or '…'H. Any other apostrophe is prose.
func (l *lexer) bits(from int) {
	end := scan.Skip(l.Text, from, scan.Hex|scan.Space)
	r, size := utf8.DecodeRuneInString(l.Text[end:])
	radix := end + size
	if r != '\'' && !isCurlyApostrophe(r) || !scan.HasFold(l.Text, radix, "b") && !scan.HasFold(l.Text, radix, "h") {
		l.emit(Symbol, from)
		return
	}
	digits := strings.Join(strings.Fields(l.Text[from:end]), "")
	l.emitAs(Bits, radix+1, "'"+digits+"'"+strings.ToUpper(l.Text[radix:radix+1]))
}

func (l *lexer) symbol() {
	for _, long := range [...]string{"::=", "...", ".."} {
		if l.Text[l.at] == long[0] && scan.Has(l.Text, l.at, long) {
			l.emit(Symbol, l.at+len(long))
			return
		}
	}
	l.emit(Symbol, l.at+1)
}

// quoted reads a string whose characters start at from. One that is never closed ends before the next definition.
func (l *lexer) quoted(from int) {
	closing, size := findClosingQuote(l.Text, from, from-l.at > 1)
	inside := l.Text[from:closing]
	assigns := strings.Index(inside, "::=")
	isOpen := size == 0 || assigns >= 0 && strings.Contains(inside, "\n") &&
		(!takesProse(l.previous()) || opensString(l.Text, closing))
	if !isOpen {
		if size > 1 || from-l.at > 1 {
			l.emitAs(Text, closing+size, `"`+inside+`"`)
		} else {
			l.emit(Text, closing+size)
		}
		return
	}
	end := closing
	if assigns >= 0 {
		end = from + assigns
		if line := strings.LastIndexByte(inside[:assigns], '\n'); line >= 0 {
			end = from + line
		}
	}
	at := Span{l.Source, int32(len(l.tokens)), int32(len(l.tokens) + 1)}
	l.emitAs(Text, from, `"`+l.Text[from:end]+`"`)
	l.findings.Add(diag.SeverityWarning, at.Errorf("unclosed-quote",
		"this quote is never closed, so its text was taken to end before the next ::="))
	l.at = end
}

// findClosingQuote passes doubled quotes. size is 0 if the text ends first.
func findClosingQuote(text string, from int, isCurly bool) (at, size int) {
	for at = scan.Find(text, from, `"`); scan.Has(text, at, `""`); {
		at = scan.Find(text, at+2, `"`)
	}
	if !isCurly {
		return at, min(1, len(text)-at)
	}
	const closing = "\u201d"
	if curly := strings.Index(text[from:at], closing); curly >= 0 {
		return from + curly, len(closing)
	}
	return at, min(1, len(text)-at)
}

// takesProse reports whether a word is a clause of the SMI whose text may quote definitions.
func takesProse(word string) bool {
	return word == "DESCRIPTION" || word == "REFERENCE" || word == "CONTACT-INFO" || word == "ORGANIZATION"
}

// opensString reports whether the quote at text[at] looks like the start of a string rather than its end.
func opensString(text string, at int) bool {
	before := strings.TrimRight(text[:at], " \t\r\n")
	start := len(before)
	for scan.At(before, start-1, scan.Word) {
		start--
	}
	word := before[start:]
	return takesProse(word) || word == "UNITS" || word == "DISPLAY-HINT" || word == "LAST-UPDATED" || word == "REVISION" ||
		len(before) < at && scan.At(text, at+1, scan.Letter|scan.Digit)
}
