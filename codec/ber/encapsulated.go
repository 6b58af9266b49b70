package ber

import (
	"slices"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// tryEncapsulated indexes data[start:end], the contents of the primitive string n, as its children if they
// are plausibly DER rather than random bytes. It parses into the index and rolls back on failure,
// so no byte is parsed twice however deep the encapsulation.
func (p *parser) tryEncapsulated(n *node, start, end int, outer frame) {
	if end-start < 2 || !mayStartEncapsulated(p.data[start]) || p.data[start+1] < 0x80 && int(p.data[start+1]) > end-start-2 {
		return
	}
	if outer.depth+1 >= diag.MaxDepth {
		p.report(nil, encapsulatedTooDeep, int(n.offset), int(n.headerLen))
		return
	}
	index, findings := p.count-1, p.Findings
	inEncapsulated, encapsulatedFindings, unusedBitsAt := p.inEncapsulated, p.encapsulatedFindings, p.unusedBitsAt
	p.inEncapsulated, p.encapsulatedFindings = true, 0
	p.parseChildren(start, end, frame{parent: int32(index), depth: outer.depth + 1, flags: encapsulated})
	if p.stopped || !p.isPlausible(index, p.data[start:end]) {
		p.count, p.Findings = index+1, findings
		p.Diagnostics = p.Diagnostics[:min(findings, len(p.Diagnostics))]
	}
	p.inEncapsulated, p.stopped, p.encapsulatedFindings, p.unusedBitsAt = inEncapsulated, false, encapsulatedFindings, unusedBitsAt
}

// mayStartEncapsulated accepts the universal types that are encapsulated in practice,
// and constructed application and context-specific tags.
func mayStartEncapsulated(identifier byte) bool {
	const nested = 1<<TagBoolean | 1<<TagInteger | 1<<TagBitString | 1<<TagOctetString | 1<<TagNull | 1<<TagOID | 1<<TagEnumerated |
		1<<TagUTF8String | 1<<TagNumericString | 1<<TagPrintableString | 1<<TagIA5String | 1<<TagUTCTime | 1<<TagGeneralizedTime |
		1<<TagVisibleString | 1<<TagBMPString | 1<<(constructedBit|TagSequence) | 1<<(constructedBit|TagSet)
	return inSet(nested, uint64(identifier)) || identifier >= 0x60 && identifier < 0xc0 && identifier&constructedBit != 0
}

// isPlausible decides whether contents that parsed as elements really are DER. One random key
// in a few thousand starts with a header that fits its size, so key-sized contents need more evidence.
func (p *parser) isPlausible(container int, contents []byte) bool {
	first, found := p.node(container+1), p.count-container-1
	isSingle := first.end()-int(first.offset) == len(contents)
	switch identifier := first.identifier; {
	case identifier == constructedBit|TagSequence:
		// Only a long SEQUENCE may have findings, or be followed by more elements.
		return isSingle && p.encapsulatedFindings == 0 || found >= 4 && (p.encapsulatedFindings == 0 || isSingle && found >= 4*p.encapsulatedFindings)
	case !isSingle && identifier < constructedBit:
		return p.encapsulatedFindings == 0 && len(contents) < 16 && found > 1 && p.haveSameTag(container)
	case !isSingle || p.encapsulatedFindings > 0:
		return false
	case identifier&constructedBit != 0:
		return found >= 3 || found == 2 && (identifier == constructedBit|TagSet || !isKeySized(len(contents)))
	case found > 1 || !isKeySized(len(contents)) || p.followsExtensionID(container):
		return true
	case identifier == TagBMPString:
		return contents[2] == 0 && contents[4] == 0
	default:
		return inSet(characterStrings, uint64(identifier)) // Random bytes would have failed the alphabet check.
	}
}

// haveSameTag reports whether all the elements after container have one tag, as in two INTEGERs in a row.
func (p *parser) haveSameTag(container int) bool {
	for i := container + 2; i < p.count; i++ {
		if p.node(i).identifier != p.node(i-1).identifier {
			return false
		}
	}
	return true
}

// isKeySized reports whether keys, hashes or curve points have this size. From 130
// bytes on, a header has a long-form length, which random bytes match too seldom to matter.
func isKeySized(size int) bool {
	switch size {
	case 33, 49, 57, 65, 66, 67, 97, 113, 114:
		return true
	}
	return size >= 16 && size < 130 && size%4 == 0
}

// extensionArcs are the contents of the OIDs that certificate extensions are directly under.
var extensionArcs = []string{
	"\x55\x1d",                             // 2.5.29
	"\x2b\x06\x01\x05\x05\x07\x01",         // 1.3.6.1.5.5.7.1
	"\x2b\x06\x01\x05\x05\x07\x30\x01",     // 1.3.6.1.5.5.7.48.1, of OCSP
	"\x2b\x06\x01\x04\x01\xd6\x79\x02\x04", // 1.3.6.1.4.1.11129.2.4, of Certificate Transparency
	"\x2b\x06\x01\x04\x01\x82\x37\x14",     // 1.3.6.1.4.1.311.20
	"\x2b\x06\x01\x04\x01\x82\x37\x15",     // 1.3.6.1.4.1.311.21
}

// followsExtensionID reports whether an element is the value of a well-known extension, which is always DER.
func (p *parser) followsExtensionID(index int) bool {
	parent := int(p.node(index).parent)
	if parent < 0 || index-parent > 3 {
		return false
	}
	id := p.Element(parent + 1).Raw()
	return len(id) >= 3 && id[0] == TagOID && slices.Contains(extensionArcs, scan.String(id[2:len(id)-1]))
}

// HoldsCleanGuess reports whether e is a primitive string that encapsulates exactly one element, without findings.
//
// Deprecated: This is internal to oidlab. Use [Element.FirstChild] and [Element.Severity].
func (e Element) HoldsCleanGuess() bool {
	child, ok := e.FirstChild()
	if !ok || e.Bare() || e.node.identifier&constructedBit != 0 || child.node.end() != e.node.end() {
		return false
	}
	for i, end := child.index, e.EndIndex(); i < end; i++ {
		if e.doc.node(i).flags&(hasError|hasWarning) != 0 {
			return false
		}
	}
	return true
}
