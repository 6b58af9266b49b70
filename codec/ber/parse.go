package ber

import (
	"bytes"
	"fmt"
	"sync"

	"oidlab/codec/diag"
)

// Parse indexes and checks data, which it keeps without copying. Malformed
// input is a verdict, not an error: all that could be read is in the index.
func Parse(data []byte) *Document { return ParseWithProgress(data, nil) }

// ParseWithProgress is Parse, and now and then tells progress how many bytes are done.
func ParseWithProgress(data []byte, progress func(done, total int)) *Document {
	p := &parser{Document: &Document{data: data, Verdict: DER}, progress: progress}
	switch {
	case len(data) == 0:
		p.report(nil, noBytes, 0, 0)
	case len(data) > diag.MaxInput:
		p.report(nil, inputTooLarge, diag.MaxInput, len(data)-diag.MaxInput)
	default:
		p.children(0, len(data), frame{parent: -1})
		if second, ok := p.Element(0).Next(); ok && !second.Unreadable() {
			p.report(nil, severalValues, second.Offset(), second.HeaderLen())
		}
	}
	p.trimPage()
	return p.Document
}

type parser struct {
	*Document
	progress func(done, total int)
	borrowed *scratchPage
	room     int // the count at which a page, or the limit, is reached
	warnings int // outside guesses
	// guessing is set inside a guess, where a fault of framing sets stopped and ends the guess.
	guessing, stopped bool
	guessFindings     int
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

// report records a finding about n, which may be nil.
func (p *parser) report(n *node, r *rule, offset, length int, args ...any) {
	severity, prefix := r.severity, ""
	if n != nil && severity == breaksBER {
		n.flags |= faulty
	} else if n != nil && severity == breaksDER {
		n.flags |= loose
	}
	switch {
	case r == guessTooDeep: // It says nothing against the guesses around it.
	case p.guessing:
		severity, prefix = diag.SeverityNote, "in what seems to be nested DER, "
		p.guessFindings++
	case severity == breaksBER:
		p.Verdict = Invalid
	case severity == breaksDER:
		if p.warnings++; p.Verdict == DER {
			p.Verdict = BER
		}
	}
	p.Findings++
	kept, isFirstError := p.Findings <= diag.MaxDiagnostics, severity == breaksBER && p.firstError == nil
	if !kept && !isFirstError {
		return
	}
	d := diag.Diagnostic{
		Severity: severity, Code: r.code, Message: prefix + fmt.Sprintf(r.message, args...),
		Unit: diag.InBytes, Offset: offset, Length: length,
	}
	if r.clause != "" {
		d.Clause = "X.690 " + r.clause
	}
	if kept {
		p.Diagnostics = append(p.Diagnostics, d)
	}
	if isFirstError {
		p.firstError = (*diag.Error)(&d)
	}
}

// framingFault is report for what rules a guess out.
func (p *parser) framingFault(n *node, r *rule, offset, length int) {
	if p.guessing {
		p.stopped = true
	} else {
		p.report(n, r, offset, length)
	}
}

// smallInput is the most bytes whose elements surely fit a page. An element takes two bytes,
// but for a stray one at the end of each container.
const smallInput = pageSize

// A small document is indexed in a scratch page, since room for the most elements that its size allows
// would be ten times what a certificate needs.
type scratchPage [pageSize]node

var scratchPages = sync.Pool{New: func() any { return new(scratchPage) }}

// trimPage copies the index out of a scratch page.
func (p *parser) trimPage() {
	if p.borrowed != nil {
		p.pages[0] = append([]node(nil), p.borrowed[:p.count]...)
		scratchPages.Put(p.borrowed)
	}
}

// newPage makes room for the next element, or reports false at the limit.
func (p *parser) newPage(offset int) bool {
	if p.count >= diag.MaxElements {
		p.framingFault(nil, tooManyElements, offset, 0)
		p.stopped = true
		return false
	}
	if len(p.data) <= smallInput {
		p.borrowed, _ = scratchPages.Get().(*scratchPage)
		p.pages = append(p.pages, p.borrowed[:])
	} else {
		p.pages = append(p.pages, make([]node, min(pageSize, len(p.data)/2+len(p.data)/4+1)))
	}
	p.room = min(len(p.pages)*pageSize, diag.MaxElements)
	if p.progress != nil && len(p.pages)%16 == 0 {
		p.progress(offset, len(p.data))
	}
	return true
}

// children indexes the elements in data[at:end]. It returns where they stop,
// which in an indefinite container is at the end-of-contents marker if closed.
//
// This is the hot loop. A call costs much more in wasm than natively, so what
// certificates are made of is settled here: short and two-byte lengths,
// SEQUENCEs, OIDs and ASCII text. Anything else, or any doubt, goes the long way.
func (p *parser) children(at, end int, f frame) (stop int, closed bool) {
	data := p.data[:end]
	plain := f.stringType == 0 && f.depth+1 < diag.MaxDepth
	for at < end && !p.stopped {
		identifier, header, length := data[at], 2, -1
		if at+1 < end {
			if length = int(data[at+1]); length == 0 && identifier == 0 && f.container&indefinite != 0 {
				return at, true
			} else if length == 0x82 && at+3 < end && data[at+2] != 0 {
				header, length = 4, int(data[at+2])<<8|int(data[at+3])
			} else if length >= 0x80 {
				length = -1
			}
		}
		if p.count == p.room && !p.newPage(at) {
			break
		}
		index := p.count
		n := &p.pages[index>>pageBits][index&(pageSize-1)]
		n.offset, n.length, n.parent = uint32(at), uint32(length), f.parent
		n.headerLen, n.depth, n.identifier, n.flags = uint8(header), uint8(f.depth), identifier, f.flags
		p.count++

		start, warnings := at+header, p.warnings
		next := start + length
		switch usual := length >= 0 && next <= end && identifier&numberMask != numberMask && identifier&^constructedBit != 0; {
		case usual && plain && (identifier == constructedBit|TagSequence || identifier == constructedBit|TagSet || identifier&0xe0 == 0xa0):
			p.children(start, next, frame{parent: int32(index), depth: f.depth + 1, flags: f.flags})
			// Most SETs have one member, whose short length shows that.
			if identifier == constructedBit|TagSet && length >= 2 && (data[start+1] >= 0x80 || int(data[start+1]) != length-2 || data[start]&numberMask == numberMask) {
				p.checkOrder(n, index)
			}
		case usual && plain && identifier == TagOID && isShortSoundOID(p.data[start:], length):
		case usual && plain && among(asciiTypes, uint64(identifier)) && allowedTypes(data[start:next])>>identifier&1 != 0:
		case usual && plain && identifier == TagNull && length == 0:
		case usual && identifier < constructedBit && f.stringType == 0:
			p.primitive(n, f)
		case usual || p.readHeader(n, end, f):
			p.element(n, f)
			next = n.end()
		default:
			next = n.end()
		}
		if p.warnings != warnings {
			n.flags |= dirty
		}
		at = next
	}
	return at, false
}

func (p *parser) element(n *node, f frame) {
	if f.stringType != 0 {
		p.checkSegment(n, f.stringType)
	}
	if n.identifier&constructedBit != 0 {
		p.constructed(n, f)
	} else if n.identifier < constructedBit && n.flags&incomplete == 0 {
		p.primitive(n, f)
	}
}

func (p *parser) checkOrder(set *node, index int) {
	if !p.stopped && !isSorted(p.Element(index)) {
		broken := setUnsorted
		if p.Findings < diag.MaxDiagnostics { // Later findings are only counted.
			broken = broken.under(orderClause(p.Element(index)))
		}
		p.report(set, broken, int(set.offset), int(set.headerLen))
	}
}

func (p *parser) constructed(n *node, outer frame) {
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
	mayBeToken := n.identifier == tokenIdentifier && n.flags&indefinite == 0 && f.stringType == 0
	if mayBeToken && f.depth+1 < diag.MaxDepth && p.token(start, end, f) {
		return
	}
	stop, closed := p.children(start, end, f)
	if closed {
		n.length = uint32(stop - start)
	} else if n.flags&indefinite != 0 {
		if n.flags |= incomplete; !p.stopped {
			p.framingFault(n, endMarkerMissing, int(n.offset), int(n.headerLen))
		}
	}
	switch {
	case p.stopped || n.flags&incomplete != 0:
	case n.identifier == constructedBit|TagSet:
		p.checkOrder(n, index)
	case f.stringType != outer.stringType && among(characterStrings, uint64(f.stringType)):
		p.checkText(n, f.stringType, p.Element(index).Joined(), -1)
	case f.stringType == 0 && among(referenceTypes, uint64(n.identifier&^constructedBit)):
		p.checkFields(p.Element(index))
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
	case tag.Number != 0 && !among(constructedTypes, tag.Number):
		p.report(n, mustBePrimitive.under(typeClauses[tag.Number].form), int(n.offset), 1, tag.String())
	}
}

// tooDeep leaves the contents of n unread. Where an indefinite length ends is then unknown, so it takes all the room there is.
func (p *parser) tooDeep(n *node) {
	if n.flags&indefinite != 0 {
		n.flags |= incomplete
	}
	if p.guessing {
		p.stopped = n.flags&indefinite != 0
		p.report(nil, guessTooDeep, int(n.offset), int(n.headerLen))
		return
	}
	p.report(n, tooDeep, int(n.offset), int(n.headerLen))
}
