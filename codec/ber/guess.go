package ber

import "oidlab/codec/diag"

// guess opens the DER in data[start:end], which the primitive string n holds,
// unless chance could well explain it. A guess is indexed in place and taken
// back if it fails, so no byte is parsed twice however deep guesses nest.
func (p *parser) guess(n *node, start, end int, outer frame) {
	if end-start < 2 || !mayStartGuess(p.data[start]) || p.data[start+1] < 0x80 && int(p.data[start+1]) > end-start-2 {
		return
	}
	if outer.depth+1 >= diag.MaxDepth {
		p.report(nil, guessTooDeep, int(n.offset), int(n.headerLen))
		return
	}
	index, findings := p.count-1, p.Findings
	guessing, guessFindings, unusedBitsAt := p.guessing, p.guessFindings, p.unusedBitsAt
	p.guessing, p.guessFindings = true, 0
	p.children(start, end, frame{parent: int32(index), depth: outer.depth + 1, flags: encapsulated})
	if p.stopped || !p.isConvincing(index, p.data[start:end]) {
		p.count, p.Findings = index+1, findings
		p.Diagnostics = p.Diagnostics[:min(findings, len(p.Diagnostics))]
	}
	p.guessing, p.stopped, p.guessFindings, p.unusedBitsAt = guessing, false, guessFindings, unusedBitsAt
}

// mayStartGuess admits the universal types that people nest, and constructed tags of the other classes.
func mayStartGuess(identifier byte) bool {
	const nested = 1<<TagBoolean | 1<<TagInteger | 1<<TagBitString | 1<<TagOctetString | 1<<TagNull | 1<<TagOID | 1<<TagEnumerated |
		1<<TagUTF8String | 1<<TagNumericString | 1<<TagPrintableString | 1<<TagIA5String | 1<<TagUTCTime | 1<<TagGeneralizedTime |
		1<<TagVisibleString | 1<<TagBMPString | 1<<(constructedBit|TagSequence) | 1<<(constructedBit|TagSet)
	return among(nested, uint64(identifier)) || identifier >= 0x60 && identifier < 0xc0 && identifier&constructedBit != 0
}

// isConvincing weighs a guess that is framed correctly. A lone header fits one
// random key in some thousands, so at the size of a key more is asked for.
func (p *parser) isConvincing(container int, contents []byte) bool {
	first, found := p.node(container+1), p.count-container-1
	alone := first.end()-int(first.offset) == len(contents)
	switch identifier := first.identifier; {
	case identifier == constructedBit|TagSequence:
		// Only a long SEQUENCE may have faults of its own, or be followed by more.
		return alone && p.guessFindings == 0 || found >= 4 && (p.guessFindings == 0 || alone && found >= 4*p.guessFindings)
	case !alone && identifier < constructedBit:
		return p.guessFindings == 0 && len(contents) < 16 && found > 1 && p.areAlike(container)
	case !alone || p.guessFindings > 0:
		return false
	case identifier&constructedBit != 0:
		return found >= 3 || found == 2 && (identifier == constructedBit|TagSet || !isKeySized(len(contents)))
	case found > 1 || !isKeySized(len(contents)) || p.followsExtensionID(container):
		return true
	case identifier == TagBMPString:
		return contents[2] == 0 && contents[4] == 0
	default:
		return among(characterStrings, uint64(identifier)) // The alphabet check is evidence enough.
	}
}

// areAlike reports whether all that a guess found has one tag, as in two INTEGERs in a row.
func (p *parser) areAlike(container int) bool {
	for i := container + 2; i < p.count; i++ {
		if p.node(i).identifier != p.node(i-1).identifier {
			return false
		}
	}
	return true
}

// isKeySized reports whether keys, hashes or curve points have this size. From
// 130 bytes a header has a long length, which chance matches too seldom to matter.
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
	if len(id) < 3 || id[0] != TagOID {
		return false
	}
	for _, arc := range extensionArcs {
		if string(id[2:len(id)-1]) == arc {
			return true
		}
	}
	return false
}
