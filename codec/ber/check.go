package ber

import (
	"oidlab/codec/diag"
	"oidlab/codec/internal/text/radix"
	"oidlab/codec/internal/text/scan"
	"oidlab/codec/oid"
)

// checkPrimitive checks the contents of a complete primitive element of the universal class.
func (p *parser) checkPrimitive(n *node, f frame) {
	start := n.contentsStart()
	end := start + int(n.length)
	contents := p.data[start:end]
	var broken *rule
	at, length := start, len(contents)
	switch number := n.identifier; {
	case number == TagOctetString:
		if f.stringType == 0 || f.stringType == TagOctetString {
			p.tryEncapsulated(n, start, end, f)
		}
	case number == TagBitString:
		if broken, at, length = checkBitString(contents, start); broken == nil && contents[0] == 0 && f.stringType == 0 {
			p.tryEncapsulated(n, start+1, end, f)
		}
	case f.stringType != 0: // A segment may end in mid-character. The joined value is checked instead.
	case number == TagOID, number == TagRelativeOID:
		if err := oid.CheckContents(contents); err != nil {
			p.reportOID(n, diag.From(err))
		}
	case inSet(characterStrings, uint64(number)):
		p.checkText(n, number, contents, start)
	case number == TagInteger, number == TagEnumerated:
		if len(contents) == 0 {
			broken = integerEmpty
		} else if radix.IsPadded(contents) {
			broken, length = integerPadded, 1
		}
		if broken != nil && number == TagEnumerated {
			broken = broken.withClause(typeClauses[TagEnumerated].contents)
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
		p.checkOtherPrimitive(n, contents)
	}
	if broken != nil {
		p.reportContents(n, broken, at, length)
	}
}

func (p *parser) checkOtherPrimitive(n *node, contents []byte) {
	switch tag, _ := readTag(p.data[n.offset:]); {
	case inSet(constructedTypes, tag.Number):
		p.report(n, mustBeConstructed.withClause(typeClauses[tag.Number].form), int(n.offset), 1, tag.String())
	case inSet(notationTypes, tag.Number):
		p.checkNotation(n, tag.Number, scan.String(contents))
	case tag.Number != 0 && UniversalName(tag.Number) == "":
		p.report(n, tagUnassigned, int(n.offset), 1)
	}
}

func (p *parser) checkNotation(n *node, number uint64, text string) {
	start, name, clause := n.contentsStart(), UniversalName(number), typeClauses[number].contents
	if number == TagOIDIRI || number == TagRelativeOIDIRI {
		if problem := iriProblem(text, number == TagOIDIRI); problem != "" {
			p.reportContents(n, badIRI.withClause(clause), start, len(text), name, problem)
		}
		return
	}
	der, problem := parseISOTime(number, text)
	if problem != "" {
		p.reportContents(n, badISOTime.withClause(clause), start, len(text), name, problem)
	} else if der != text {
		p.reportContents(n, nonDERISOTime, start, len(text), name, diag.Excerpt(der))
	}
}

// checkBitString returns the rule that contents break, if any, and the offending range.
// start is the offset of contents in the input.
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

// checkSegment checks the tag of one segment of a constructed string, and that only the last has unused bits.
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
		p.report(n, segmentOwnTag.withClause(segmentClause(stringType)), int(n.offset), 1)
	default:
		p.report(n, octetSegmentTag.withClause(segmentClause(stringType)), int(n.offset), 1)
	}
}

// segmentClause returns the clause that gives a string type OCTET STRING segments.
func segmentClause(stringType uint8) string {
	switch {
	case stringType == TagOctetString:
		return "8.7.3.2"
	case inSet(usefulTypes, uint64(stringType)):
		return "8.25"
	}
	return "8.23.3"
}
