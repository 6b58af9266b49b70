package ber

import (
	"encoding/binary"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

// primitive checks the contents of a whole primitive element of the universal class.
func (p *parser) primitive(n *node, f frame) {
	start := n.contentsStart()
	end := start + int(n.length)
	contents := p.data[start:end]
	var broken *rule
	at, length := start, len(contents)
	switch number := n.identifier; {
	case number == TagOctetString:
		if f.stringType == 0 || f.stringType == TagOctetString {
			p.guess(n, start, end, f)
		}
	case number == TagBitString:
		if broken, at, length = checkBitString(contents, start); broken == nil && contents[0] == 0 && f.stringType == 0 {
			p.guess(n, start+1, end, f)
		}
	case f.stringType != 0: // A segment may end in mid-character. The joined value is checked instead.
	case number == TagOID, number == TagRelativeOID:
		if err := oid.CheckContents(contents); err != nil {
			p.reportOID(n, diag.From(err))
		}
	case among(characterStrings, uint64(number)):
		p.checkText(n, number, contents, start)
	case number == TagInteger, number == TagEnumerated:
		if len(contents) == 0 {
			broken = integerEmpty
		} else if isPadded(contents) {
			broken, length = integerPadded, 1
		}
		if broken != nil && number == TagEnumerated {
			broken = broken.under(typeClauses[TagEnumerated].contents)
		}
	case number == TagNull:
		if len(contents) > 0 {
			broken = nullNotEmpty
		}
	case number == TagBoolean:
		if len(contents) != 1 {
			broken = booleanLength
		} else if contents[0] != 0 && contents[0] != 0xff {
			broken = booleanNotFF
		}
	case number == TagReal:
		_, broken = parseReal(contents)
	default:
		p.rarePrimitive(n, contents)
	}
	if broken != nil {
		p.reportIn(n, broken, at, length)
	}
}

func (p *parser) rarePrimitive(n *node, contents []byte) {
	switch tag, _ := readTag(p.data[n.offset:]); {
	case among(constructedTypes, tag.Number):
		p.report(n, mustBeConstructed.under(typeClauses[tag.Number].form), int(n.offset), 1, tag.String())
	case among(notationTypes, tag.Number):
		p.checkNotation(n, tag.Number, scan.String(contents))
	case tag.Number != 0 && UniversalName(tag.Number) == "":
		p.report(n, tagUnassigned, int(n.offset), 1)
	}
}

func (p *parser) checkNotation(n *node, number uint64, text string) {
	start, name, clause := n.contentsStart(), UniversalName(number), typeClauses[number].contents
	if number == TagOIDIRI || number == TagRelativeOIDIRI {
		if fault := iriFault(text, number == TagOIDIRI); fault != "" {
			p.reportIn(n, badIRI.under(clause), start, len(text), name, fault)
		}
		return
	}
	der, fault := parseISOTime(number, text)
	if fault != "" {
		p.reportIn(n, badISOTime.under(clause), start, len(text), name, fault)
	} else if der != text {
		p.reportIn(n, looseISOTime, start, len(text), name, diag.Excerpt(der))
	}
}

// reportIn is report for a place in the contents. Where there is none to show, it marks the header.
func (p *parser) reportIn(n *node, r *rule, at, length int, args ...any) {
	if length == 0 || at < 0 {
		at, length = int(n.offset), int(n.headerLen)
	}
	p.report(n, r, at, length, args...)
}

func (p *parser) reportOID(n *node, fault diag.Diagnostic) {
	broken := oidTooLarge
	for _, r := range [...]*rule{oidEmpty, oidPadded, oidUnfinished} {
		if r.code == fault.Code {
			broken = r.under(typeClauses[n.identifier].contents)
		}
	}
	p.reportIn(n, broken, n.contentsStart()+fault.Offset, fault.Length, fault.Message)
}

// isPadded reports whether the first nine bits of a two's complement number are all the same.
func isPadded(number []byte) bool {
	return len(number) > 1 && (number[0] == 0 && number[1] < 0x80 || number[0] == 0xff && number[1] >= 0x80)
}

func checkBitString(contents []byte, start int) (broken *rule, at, length int) {
	switch last := len(contents) - 1; {
	case last < 0:
		return unusedBitsMissing, start, 0
	case contents[0] > 7:
		return unusedBitsRange, start, 1
	case contents[0] > 0 && last == 0:
		return unusedBitsOfEmpty, start, 1
	case contents[last]&(1<<contents[0]-1) != 0:
		return unusedBitsSet, start + last, 1
	}
	return nil, 0, 0
}

func (p *parser) checkSegment(n *node, stringType uint8) {
	switch number := n.identifier &^ constructedBit; {
	case stringType == TagBitString && number != TagBitString:
		p.report(n, bitSegmentTag, int(n.offset), 1)
	case stringType == TagBitString:
		if p.unusedBitsAt != 0 {
			p.report(n, segmentUnusedBits, p.unusedBitsAt, 1)
		}
		if p.unusedBitsAt = 0; n.identifier == TagBitString && n.length > 0 && p.data[n.contentsStart()] != 0 {
			p.unusedBitsAt = n.contentsStart()
		}
	case number == TagOctetString:
	case number == stringType:
		p.report(n, segmentOwnTag.under(segmentClause(stringType)), int(n.offset), 1)
	default:
		p.report(n, octetSegmentTag.under(segmentClause(stringType)), int(n.offset), 1)
	}
}

// segmentClause returns the clause that gives a string type OCTET STRING segments.
func segmentClause(stringType uint8) string {
	switch {
	case stringType == TagOctetString:
		return "8.7.3.2"
	case among(usefulTypes, uint64(stringType)):
		return "8.25"
	}
	return "8.23.3"
}

// alphabetClause returns the clause that says which characters a string type has.
func alphabetClause(stringType uint8) string {
	switch stringType {
	case TagObjectDescriptor:
		return "8.25"
	case TagUniversalString:
		return "8.23.7"
	case TagBMPString:
		return "8.23.8"
	}
	return "8.23"
}

// checkText checks a character string or a time. start is where text stands in the input, or -1 for joined segments.
func (p *parser) checkText(n *node, number uint8, text []byte, start int) {
	if number == TagUTCTime || number == TagGeneralizedTime {
		p.checkTime(n, number, text, start)
		return
	}
	broken, at, length := findBadCharacter(number, text)
	if broken == nil {
		return
	}
	var args []any
	if broken == outsideAlphabet && (p.Findings < diag.MaxDiagnostics || p.firstError == nil) {
		args = []any{UniversalName(uint64(number)), describeCharacter(text[at : at+length])}
		broken = broken.under(alphabetClause(number))
	}
	if start < 0 {
		length = 0
	}
	p.reportIn(n, broken, start+at, length, args...)
}

func describeCharacter(encoded []byte) string {
	if c := encoded[0]; len(encoded) == 1 && c >= ' ' && c <= '~' {
		return fmt.Sprintf("%q", c)
	}
	return fmt.Sprintf("the code %X", encoded)
}

// alphabets has, for each byte, the bits of the one-byte string types that allow it.
var alphabets = func() (table [256]uint32) {
	allow := func(types uint32, characters string) {
		for _, c := range []byte(characters) {
			table[c] |= types
		}
	}
	const graphic = 1<<TagGraphicString | 1<<TagObjectDescriptor
	for c := range table {
		// These switch character sets by escapes, and in practice hold any bytes.
		table[c] = 1<<TagT61String | 1<<TagVideotexString | 1<<TagGeneralString
		if c < 0x80 {
			table[c] |= 1<<TagIA5String | 1<<TagUTF8String
		}
		if c >= ' ' && c != 0x7f {
			table[c] |= graphic
		}
		if c >= ' ' && c < 0x7f {
			table[c] |= 1 << TagVisibleString
		}
	}
	allow(graphic, "\x0e\x0f\x1b")
	allow(1<<TagNumericString|1<<TagPrintableString, "0123456789 ")
	allow(1<<TagPrintableString, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz'()+,-./:=?")
	return table
}()

func findBadCharacter(number uint8, text []byte) (broken *rule, at, length int) {
	if width := characterWidth(uint64(number)); width > 1 {
		for ; at+width <= len(text); at += width {
			if r := wideCharacter(text[at : at+width]); utf16.IsSurrogate(r) || uint32(r) > utf8.MaxRune {
				return outsideAlphabet, at, width
			}
		}
		switch {
		case at == len(text):
			return nil, 0, 0
		case width == 2:
			return badBMPLength, at, 1
		}
		return badUCS4Length, at, len(text) - at
	}
	for mask := uint32(1) << (number & numberMask); at < len(text); at++ {
		if alphabets[text[at]]&mask != 0 {
			continue
		}
		if number != TagUTF8String {
			return outsideAlphabet, at, 1
		}
		_, size := utf8.DecodeRune(text[at:])
		if size == 1 {
			return badUTF8, at, 1
		}
		at += size - 1
	}
	return nil, 0, 0
}

func characterWidth(number uint64) int {
	switch number {
	case TagBMPString:
		return 2
	case TagUniversalString:
		return 4
	}
	return 1
}

func wideCharacter(encoded []byte) (r rune) {
	for _, b := range encoded {
		r = r<<8 | rune(b)
	}
	return r
}

// The quick checks of the hot loop. They take several bytes a step, since in wasm every turn of a loop is an indirect jump.

const asciiTypes = 1<<TagPrintableString | 1<<TagUTF8String | 1<<TagIA5String

// allowedTypes returns the bits of the types whose alphabets have every byte of text.
func allowedTypes(text []byte) uint32 {
	allowed := ^uint32(0)
	for ; len(text) > 4; text = text[4:] {
		allowed &= alphabets[text[0]] & alphabets[text[1]] & alphabets[text[2]] & alphabets[text[3]]
	}
	if n := len(text); n > 0 {
		allowed &= alphabets[text[0]] & alphabets[text[n>>2]] & alphabets[text[n>>1]] & alphabets[text[n-1]]
	}
	return allowed
}

// isShortSoundOID is true if the first size bytes of rest are a valid OID. False says nothing:
// it looks at 16 bytes whatever the size, and gives up on any byte 80, without which none is padding.
func isShortSoundOID(rest []byte, size int) bool {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	if len(rest) < 16 || uint(size-1) >= 16 {
		return false
	}
	a, b := binary.LittleEndian.Uint64(rest)^highs, binary.LittleEndian.Uint64(rest[8:])^highs
	return ((a-ones)&^a|(b-ones)&^b)&highs == 0 && rest[size-1] < 0x80
}
