package search

import (
	"bytes"
	"slices"

	"oidlab/codec/internal/text/scan"
)

// Evidence counts, roughly in bits, how unlikely it is that bytes look as much like BER by chance.
const (
	// plausible is enough to be guided by a value's length while the rest is gathered.
	plausible = 13
	// promising is enough to take a piece for the start of a run.
	promising = 24
	// convincing is enough at the start of a run, of which a text has few.
	convincing = 34
	// overwhelming is enough at any offset of the largest input.
	overwhelming = 56

	// exactEnd is the evidence of a length that ends just where its parent or its run does.
	exactEnd = 8
)

const maxDepth = 64

// A probeResult describes how far, and how convincingly, some bytes parse as BER.
type probeResult struct {
	// size is the length of the value with its header, as declared if it is not whole. It is 0 if that is unknown.
	size     int
	evidence int
	// isMessage reports that its tag is one that messages start with.
	isMessage bool
	// repeats counts the tiny elements that have the tag of the one before. Tables of small numbers read as such.
	repeats int
	whole   bool
	// broken reports that the bytes stop being BER at the offset reached. If neither is set, they are cut short.
	broken  bool
	reached int
}

// isPromising reports whether the bytes are likely to start a value.
func (p probeResult) isPromising() bool { return p.isMessage && p.evidence >= promising && !p.broken }

// elementEvidence returns the evidence of one element, or 0 if no encoder writes it. Contents may be cut short.
func elementEvidence(h header, contents []byte) int {
	evidence := 1
	switch h.tag {
	case 0x00, 0x20, 0x21, 0x22, 0x25, 0x26:
		return 0
	case tagSequence, 0x31:
		evidence = 7
	case 0x01, 0x05: // BOOLEAN and NULL have one length each.
		if h.tag == 0x01 && h.length == 1 || h.tag == 0x05 && h.length == 0 {
			evidence = 12
		}
	case 0x02, 0x0a:
		evidence = integerEvidence(h.length, scan.String(contents))
	case 0x03, 0x04, 0xa0, 0xa1, 0xa2, 0xa3:
		evidence = 5
	case 0x06:
		evidence = oidEvidence(scan.String(contents))
	case 0x0c, 0x13, 0x16, 0x17, 0x18, 0x1a, 0x1b, 0x80, 0x81, 0x82, 0x86: // Strings, and the names of X.509.
		evidence = 3
		if len(contents) <= 256 && scan.Printable(contents) {
			evidence += min(len(contents), 12)
		}
	}
	if h.length == 0 && h.tag != 0x05 {
		return 1 // Tables of numbers are full of zeros.
	}
	if h.size > 2 && h.tag&0x1f != 0x1f || h.length == indefinite {
		evidence += 6
	}
	return evidence
}

func integerEvidence(length int, contents string) int {
	const minModulusSize = 64
	switch {
	case contents == "\x01\x00\x01": // RSA's usual exponent
		return 22
	case length > minModulusSize && len(contents) > 1 && contents[0] == 0 && contents[1] >= 0x80:
		return 15
	case length == 1:
		return 10
	}
	return 6
}

func oidEvidence(contents string) int {
	switch contents[:min(len(contents), 3)] {
	case "\x2a\x86\x48", "\x2b\x06\x01", "\x60\x86\x48": // 1.2.840, 1.3.6.1, 2.16.840
		return 28
	}
	if len(contents) >= 3 && (contents[0] == 0x2a || contents[0] == 0x2b || contents[0] == 0x55) {
		return 14
	}
	return 5
}

// probe walks the value at the start of data for as long as it is BER. Each step adds evidence,
// so a walk that finds little is short.
func probe(data []byte) (p probeResult) {
	// For each open element: where it must end at the latest, and whether an end-of-contents marker closes it.
	var limits [maxDepth + 1]int32
	var isIndefinite [maxDepth + 1]bool
	limits[0] = 1 << 30
	for depth, previous := 0, byte(0); ; {
		rest := data[p.reached:]
		h, ok := readHeader(rest)
		if ok && h.size == 0 {
			return p
		}
		end := p.reached + h.size + max(h.length, 0)
		if !ok || end > int(limits[depth]) {
			p.broken = true
			return p
		}
		if isIndefinite[depth] && h.tag == 0 && h.length == 0 {
			p.reached, p.evidence, depth = end, p.evidence+exactEnd, depth-1
		} else {
			weight := elementEvidence(h, data[p.reached+h.size:min(end, len(data))])
			if p.reached == 0 {
				p.isMessage = isMessageTag(h.tag)
			}
			if p.reached == 0 && h.length != indefinite {
				p.size = end
			}
			if h.tag == previous && h.length == 1 {
				weight, p.repeats = min(weight, 1), p.repeats+1
			}
			p.evidence, previous = p.evidence+weight, h.tag
			// An extension's value is often shown with its OCTET STRING.
			encapsulates := p.reached == 0 && h.tag == 0x04 && len(rest) > h.size && rest[h.size] == tagSequence
			opens := (h.tag&constructed != 0 || encapsulates) && h.length != 0
			switch {
			case weight == 0, p.size == 0 && !p.isMessage, opens && depth == maxDepth && h.length == indefinite:
				p.broken = true
				return p
			case opens && depth < maxDepth:
				p.reached, depth = p.reached+h.size, depth+1
				limits[depth], isIndefinite[depth] = int32(end), h.length == indefinite
				if isIndefinite[depth] {
					limits[depth] = limits[depth-1]
				}
			case end > len(data):
				return p
			default:
				p.reached = end
			}
		}
		for depth > 0 && !isIndefinite[depth] && p.reached == int(limits[depth]) {
			p.evidence, depth = p.evidence+exactEnd-1, depth-1
		}
		if depth == 0 {
			p.size, p.whole = p.reached, true
			return p
		}
	}
}

// isMessageTag reports whether a whole message may have this tag.
// A value with another tag is found only if it is whole and has a definite length.
func isMessageTag(tag byte) bool {
	const application, context = 0x60, 0xa0
	const set, octetString = 0x31, 0x04
	isUniversal := tag == tagSequence || tag == set || tag&^constructed == octetString
	return isUniversal || tag&0xe0 == application || tag&0xfc == context
}

// IsWhole reports whether data is one or more whole BER values and nothing else.
func IsWhole(data []byte) bool {
	for len(data) > 0 {
		p := probe(data)
		if !p.whole {
			return false
		}
		data = data[p.size:]
	}
	return true
}

// startsAsText reports whether data could be another layer of encoding: ASCII, as it is or in UTF-16.
func startsAsText(data []byte) bool {
	const minSize, sample = 9, 24
	head := toSingleBytes(data[:min(len(data), sample)])
	isBinary := func(c byte) bool { return (c < ' ' || c > '~') && !scan.Is(c, scan.Space) }
	return len(head) >= minSize && !slices.ContainsFunc(head, isBinary)
}

// toSingleBytes drops a byte order mark, and the high bytes of little-endian UTF-16.
func toSingleBytes(data []byte) []byte {
	data = bytes.TrimPrefix(data, []byte("\xef\xbb\xbf"))
	data = bytes.TrimPrefix(data, []byte("\xff\xfe"))
	if len(data) < 4 || data[1] != 0 || data[3] != 0 || data[0] == 0 || data[2] == 0 {
		return data
	}
	low := make([]byte, len(data)/2)
	for i := range low {
		low[i] = data[2*i]
	}
	return low
}
