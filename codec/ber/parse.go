package ber

import (
	"bytes"
	"encoding/binary"

	"oidlab/codec/diag"
)

// Parse indexes and checks data, which it keeps without copying. Malformed
// input is a verdict, not an error: the document has every element that could be read.
func Parse(data []byte) *Document { return ParseWithProgress(data, nil) }

// ParseWithProgress is like Parse, and periodically calls progress with the number of bytes done.
func ParseWithProgress(data []byte, progress func(done, total int)) *Document {
	p := &parser{Document: &Document{data: data, Verdict: DER}, progress: progress}
	switch {
	case len(data) == 0:
		p.report(nil, noBytes, 0, 0)
	case len(data) > diag.MaxInput:
		p.report(nil, inputTooLarge, diag.MaxInput, len(data)-diag.MaxInput)
	default:
		p.parseChildren(0, len(data), frame{parent: -1})
		if second, ok := p.Element(0).Next(); ok && !second.Unreadable() {
			p.report(nil, severalValues, second.Offset(), second.HeaderLen())
		}
	}
	p.releaseScratch()
	return p.Document
}

type parser struct {
	*Document
	progress func(done, total int)
	scratch  *scratchPage
	capacity int // the element count at which a new page is needed, or the limit is reached
	warnings int // not counting those in encapsulated elements
	// inEncapsulated is set during tryEncapsulated, where a bad header sets stopped and ends the attempt.
	inEncapsulated, stopped bool
	encapsulatedFindings    int
	// unusedBitsAt is the offset of the latest BIT STRING segment's count of unused bits, if that is not zero.
	unusedBitsAt int
}

// frame is what children inherit from their container.
type frame struct {
	parent int32
	depth  int32
	flags  flags
	// container holds the container's indefinite and incomplete flags.
	container flags
	// stringType is the universal number of the constructed string that they are segments of.
	stringType uint8
}

// parseChildren indexes the elements in data[at:end], and returns the offset at which they stop.
// closed reports that the container has an indefinite length and its end-of-contents marker is there.
//
// This is the hot loop. It has fast paths for what certificates are made of, and leaves all else to
// readHeader and parseElement. Without each, indexing certificates takes this many more instructions:
//
//   - descending into a SEQUENCE, SET or explicit tag: 43%
//   - accepting a short OID: 13%
//   - skipping the order check for a SET of one member: 11%
//   - accepting ASCII text: 9% (7 to 13% in time)
//   - reading a two-byte length: 8% (3 to 13% in time)
func (p *parser) parseChildren(at, end int, f frame) (stop int, closed bool) {
	data := p.data[:end]
	allowsFastPaths := f.stringType == 0 && f.depth+1 < diag.MaxDepth
	for at < end && !p.stopped {
		identifier, header, length := data[at], 2, -1 // A length of -1 is left to readHeader.
		switch {
		case at+1 < end && data[at+1] < 0x80:
			length = int(data[at+1])
		case at+3 < end && data[at+1] == 0x82 && data[at+2] != 0:
			header, length = 4, int(data[at+2])<<8|int(data[at+3])
		}
		if identifier == 0 && length == 0 && f.container&indefinite != 0 {
			return at, true
		}
		if p.count == p.capacity && !p.newPage(at) {
			break
		}
		index := p.count
		n := &p.pages[index>>pageBits][index&(pageSize-1)]
		n.offset, n.length, n.parent = uint32(at), uint32(length), f.parent
		n.headerLen, n.depth, n.identifier, n.flags = uint8(header), uint8(f.depth), identifier, f.flags
		p.count++

		start, warnings := at+header, p.warnings
		next := start + length
		isSimple := length >= 0 && next <= end && identifier&numberMask != numberMask && identifier&^constructedBit != 0
		switch isFast := isSimple && allowsFastPaths; {
		case isFast && (identifier == constructedBit|TagSequence || identifier == constructedBit|TagSet || identifier&^numberMask == explicitTagBits):
			p.parseChildren(start, next, frame{parent: int32(index), depth: f.depth + 1, flags: f.flags})
			// Most SETs have one member, which its short length shows.
			if identifier == constructedBit|TagSet && length >= 2 && (data[start+1] >= 0x80 || int(data[start+1]) != length-2 || data[start]&numberMask == numberMask) {
				p.checkOrder(n, index)
			}
		case isFast && identifier == TagOID && isShortValidOID(p.data[start:], length):
		case isFast && inSet(asciiTypes, uint64(identifier)) && allowedTypes(data[start:next])>>identifier&1 != 0:
		case isSimple || p.readHeader(n, end, f):
			p.parseElement(n, f)
			next = n.end()
		default:
			next = n.end()
		}
		if p.warnings != warnings {
			n.flags |= needsRepair
		}
		at = next
	}
	return at, false
}

// parseElement checks or descends into n, whose header has been read.
func (p *parser) parseElement(n *node, f frame) {
	if f.stringType != 0 {
		p.checkSegment(n, f.stringType)
	}
	if n.identifier&constructedBit != 0 {
		p.parseConstructed(n, f)
	} else if n.identifier < constructedBit && n.flags&incomplete == 0 {
		p.checkPrimitive(n, f)
	}
}

func (p *parser) checkOrder(set *node, index int) {
	if !p.stopped && !isSorted(p.Element(index)) {
		broken := setUnsorted
		if p.Findings < diag.MaxDiagnostics { // Later findings are only counted.
			broken = broken.withClause(orderClause(p.Element(index)))
		}
		p.report(set, broken, int(set.offset), int(set.headerLen))
	}
}

// parseConstructed indexes the children of n, and then checks what depends on all of them.
func (p *parser) parseConstructed(n *node, outer frame) {
	index, start := p.count-1, n.contentsStart()
	f := frame{parent: int32(index), depth: outer.depth + 1, flags: outer.flags, container: n.flags & (indefinite | incomplete), stringType: outer.stringType}
	if n.identifier != constructedBit|TagSequence && n.identifier>>6 == 0 && f.stringType == 0 {
		p.openUniversal(n, &f)
	}

	end := start + int(n.length)
	empty := start == end || n.flags&indefinite != 0 && bytes.HasPrefix(p.data[start:end], []byte{0, 0})
	if f.depth >= diag.MaxDepth && !empty {
		p.tooDeep(n)
		return
	}
	mayBeGSSToken := n.identifier == gssTokenIdentifier && n.flags&indefinite == 0 && f.stringType == 0
	if mayBeGSSToken && f.depth+1 < diag.MaxDepth && p.parseGSSToken(start, end, f) {
		return
	}
	stop, closed := p.parseChildren(start, end, f)
	if closed {
		n.length = uint32(stop - start)
	} else if n.flags&indefinite != 0 {
		if n.flags |= incomplete; !p.stopped {
			p.reportFraming(n, endMarkerMissing, int(n.offset), int(n.headerLen))
		}
	}
	switch {
	case p.stopped || n.flags&incomplete != 0:
	case n.identifier == constructedBit|TagSet:
		p.checkOrder(n, index)
	case f.stringType != outer.stringType && inSet(characterStrings, uint64(f.stringType)):
		p.checkText(n, f.stringType, p.Element(index).Joined(), -1)
	case f.stringType == 0 && inSet(externalTypes, uint64(n.identifier&^constructedBit)):
		p.checkExternal(p.Element(index))
	}
}

// openUniversal checks that a universal type may be constructed, and prepares f for a string's segments.
func (p *parser) openUniversal(n *node, f *frame) {
	switch tag, _ := readTag(p.data[n.offset:]); {
	case tag.isString():
		f.stringType, f.flags = uint8(tag.Number), f.flags|segment
		p.unusedBitsAt = 0
		p.report(n, stringConstructed, int(n.offset), 1)
	case tag.Number != 0 && UniversalName(tag.Number) == "":
		p.report(n, tagUnassigned, int(n.offset), 1)
	case tag.Number != 0 && !inSet(constructedTypes, tag.Number):
		p.report(n, mustBePrimitive.withClause(typeClauses[tag.Number].form), int(n.offset), 1, tag.String())
	}
}

// tooDeep leaves the contents of n unread. The end of an indefinite length is then unknown, so n extends to the end of its parent.
func (p *parser) tooDeep(n *node) {
	if n.flags&indefinite != 0 {
		n.flags |= incomplete
	}
	if p.inEncapsulated {
		p.stopped = n.flags&indefinite != 0
		p.report(nil, encapsulatedTooDeep, int(n.offset), int(n.headerLen))
		return
	}
	p.report(n, tooDeep, int(n.offset), int(n.headerLen))
}

// These and the functions below serve the fast paths of parseChildren.
const (
	asciiTypes      = 1<<TagPrintableString | 1<<TagUTF8String | 1<<TagIA5String
	explicitTagBits = byte(ContextSpecific)<<6 | constructedBit
)

// allowedTypes returns the set of string types whose alphabets have every byte of text. It takes four bytes a step.
func allowedTypes(text []byte) uint32 {
	allowed := ^uint32(0)
	for ; len(text) > 4; text = text[4:] {
		allowed &= alphabets[text[0]] & alphabets[text[1]] & alphabets[text[2]] & alphabets[text[3]]
	}
	if n := len(text); n > 0 { // These four indexes cover any length from 1 to 4.
		allowed &= alphabets[text[0]] & alphabets[text[n>>2]] & alphabets[text[n>>1]] & alphabets[text[n-1]]
	}
	return allowed
}

// isShortValidOID returns true only if rest[:size] is the contents of a valid OID, and false if in doubt.
// An OID is valid if its last byte ends an arc and no arc starts with the padding byte 0x80.
// This looks for any 0x80 in the first 16 bytes of rest, eight at a time.
func isShortValidOID(rest []byte, size int) bool {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	if len(rest) < 16 || uint(size-1) >= 16 {
		return false
	}
	a, b := binary.LittleEndian.Uint64(rest)^highs, binary.LittleEndian.Uint64(rest[8:])^highs
	return ((a-ones)&^a|(b-ones)&^b)&highs == 0 && rest[size-1] < 0x80
}
