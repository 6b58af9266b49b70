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
	diagnostics *Diagnostics
	offset      int
	// startsLine is set until a line's first token is emitted.
	startsLine bool
	// hasUnclosedComment keeps each later "/*" from searching the rest of the text again.
	hasUnclosedComment bool
}

// lex splits the source into tokens. It never fails: what is no token of ASN.1 becomes a Symbol for the parser to refuse.
func lex(source *Source, diagnostics *Diagnostics) {
	const bytesPerToken = 16 // about, in MIBs
	source.tokens = make([]token, 0, len(source.Text)/bytesPerToken+1)
	l := lexer{Source: source, diagnostics: diagnostics}
	for l.startLine(); l.offset < len(l.Text); {
		switch c := l.Text[l.offset]; {
		case c == '\n' || c == '\r' || c == '\f':
			l.offset++
			l.startLine()
		case c <= ' ':
			l.offset++
		case scan.Is(c, scan.Letter):
			l.word(Word, l.offset)
		case c == '&' && scan.At(l.Text, l.offset+1, scan.Letter):
			l.word(Field, l.offset+1)
		case scan.Is(c, scan.Digit), c == '-' && scan.At(l.Text, l.offset+1, scan.Digit):
			l.number()
		case c == '"':
			l.quoted(l.offset + 1)
		case c == '\'':
			l.bits(l.offset + 1)
		case c >= utf8.RuneSelf:
			l.typographic()
		case !l.skipComment():
			l.symbol()
		}
	}
}

func (l *lexer) emit(kind TokenKind, end int) {
	if len(l.tokens) == cap(l.tokens) {
		l.growTokens()
	}
	l.tokens = append(l.tokens, token{start: int32(l.offset), end: int32(end), kind: kind, startsLine: l.startsLine})
	l.offset, l.startsLine = end, false
}

// growTokens estimates the number of tokens from the density so far. append's small steps would leave
// four times the tokens behind as garbage, in wasm memory that never shrinks.
func (l *lexer) growTokens() {
	const maxGrowth, minGrowth = 4, 16
	count := int64(len(l.tokens))
	expected := count * int64(len(l.Text)) / int64(l.offset+1)
	capacity := min(expected, maxGrowth*count) + count/4 + minGrowth
	l.tokens = append(make([]token, 0, capacity), l.tokens...)
}

// emitAs emits a token whose text is corrected to the given one.
func (l *lexer) emitAs(kind TokenKind, end int, text string) {
	if l.corrected == nil {
		l.corrected = map[int32]string{}
	}
	l.corrected[int32(len(l.tokens))] = text
	l.emit(kind, end)
	l.tokens[len(l.tokens)-1].isCorrected = true
}

// note reports a deviation that was forgiven.
func (l *lexer) note(start, end int, code, message string) {
	l.diagnostics.noteOnce(l.Source, start, end, code, message)
}

// previous returns the text of the last token.
func (l *lexer) previous() string {
	if len(l.tokens) == 0 {
		return ""
	}
	return l.tokenText(int32(len(l.tokens) - 1))
}

// word reads a name whose letters start at from, and joins its pieces if it is broken at hyphens.
func (l *lexer) word(kind TokenKind, from int) {
	end := oidrules.NameEnd(l.Text, from)
	name, isCorrected := l.Text[l.offset:end], false
	for pieces := 1; pieces < maxNamePieces; pieces++ {
		next, ok := l.afterBreak(end, strings.HasSuffix(name, "-"))
		if !ok {
			break
		}
		end = oidrules.NameEnd(l.Text, next)
		name, isCorrected = strings.TrimSuffix(name, "-")+"-"+l.Text[next:end], true
	}
	if strings.IndexByte(name, '_') >= 0 {
		l.note(l.offset, end, "underscore", "ASN.1 has no underscores in names, but they were read")
	}
	if isCorrected {
		l.emitAs(kind, end, name)
	} else {
		l.emit(kind, end)
	}
}

// maxNamePieces bounds the pieces of one broken name, each of which copies those before it.
const maxNamePieces = 16

// afterBreak returns where a name goes on after a typographic hyphen, or after a hyphen that a line broke at.
func (l *lexer) afterBreak(end int, hasHyphen bool) (next int, ok bool) {
	if hasHyphen {
		next = scan.Skip(l.Text, end, scan.Space)
		if ok = scan.At(l.Text, next, scan.Letter|scan.Digit); ok {
			l.note(l.offset, next, "broken-name", "a name that is broken after its hyphen was joined")
		}
		return next, ok
	}
	if end == len(l.Text) || l.Text[end] < utf8.RuneSelf {
		return 0, false
	}
	r, size := utf8.DecodeRuneInString(l.Text[end:])
	if ok = isDash(r) && scan.At(l.Text, end+size, scan.Letter|scan.Digit); ok {
		l.noteTypography(end, size)
	}
	return end + size, ok
}

func (l *lexer) number() {
	end := scan.Skip(l.Text, l.offset+1, scan.Digit)
	if scan.Has(l.Text, end, ".") && scan.At(l.Text, end+1, scan.Digit) {
		end = scan.Skip(l.Text, end, scan.Digit|scan.Dot)
		if dots := strings.Index(l.Text[l.offset:end], ".."); dots >= 0 {
			end = l.offset + dots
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
	if l.Text[l.offset] != '-' && scan.At(l.Text, end, scan.Letter) {
		l.word(Word, l.offset) // Vendors have names such as 3com.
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
		if l.Text[l.offset] == long[0] && scan.Has(l.Text, l.offset, long) {
			l.emit(Symbol, l.offset+len(long))
			return
		}
	}
	l.emit(Symbol, l.offset+1)
}

// quoted reads a string whose characters start at from. One that is never closed ends before the next definition.
func (l *lexer) quoted(from int) {
	isCurly := from-l.offset > 1
	closing, size := findClosingQuote(l.Text, from, isCurly)
	inside := l.Text[from:closing]
	assignOp := strings.Index(inside, "::=")
	isUnclosed := size == 0 || assignOp >= 0 && strings.Contains(inside, "\n") &&
		(!isProseClause(l.previous()) || opensString(l.Text, closing))
	if !isUnclosed {
		if isCurly {
			l.emitAs(Text, closing+size, `"`+inside+`"`)
		} else {
			l.emit(Text, closing+size)
		}
		return
	}
	end := closing
	if assignOp >= 0 {
		end = from + assignOp
		if line := strings.LastIndexByte(inside[:assignOp], '\n'); line >= 0 {
			end = from + line
		}
	}
	at := Span{l.Source, int32(len(l.tokens)), int32(len(l.tokens) + 1)}
	l.emitAs(Text, from, `"`+l.Text[from:end]+`"`)
	l.diagnostics.Add(diag.SeverityWarning, at.Errorf("unclosed-quote",
		"this quote is never closed, so its text was taken to end before the next ::="))
	l.offset = end
}

// findClosingQuote returns the offset and byte size of the quote that ends a string, or a size of 0 if there is none.
// A doubled quote does not end it.
func findClosingQuote(text string, from int, isCurly bool) (at, size int) {
	for at = scan.Find(text, from, `"`); scan.Has(text, at, `""`); {
		at = scan.Find(text, at+2, `"`)
	}
	const closing = "\u201d"
	if isCurly && strings.Contains(text[from:at], closing) {
		return scan.Find(text, from, closing), len(closing)
	}
	return at, min(1, len(text)-at)
}

// isProseClause reports whether a word is a clause of the SMI whose text may quote definitions.
func isProseClause(word string) bool {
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
	return isProseClause(word) || word == "UNITS" || word == "DISPLAY-HINT" || word == "LAST-UPDATED" || word == "REVISION" ||
		len(before) < at && scan.At(text, at+1, scan.Letter|scan.Digit)
}
