package ber

import (
	"bytes"

	"oidlab/codec/diag"
	"oidlab/codec/oid"
)

// readHeader reads any header but the commonest. If it cannot, it makes n the
// unreadable bytes and returns false. An indefinite element gets all the room to end.
func (p *parser) readHeader(n *node, end int, f frame) bool {
	at := int(n.offset)
	data := p.data[at:end]
	giveUp := func(r *rule, offset, length, skipped int) bool {
		n.headerLen, n.length, n.flags = 0, uint32(skipped), n.flags|unreadable
		p.framingFault(n, r, at+offset, length)
		return false
	}
	if len(data) > 1 && data[0] == 0 && data[1] == 0 {
		zeros := len(data) - len(bytes.TrimLeft(data, "\x00"))
		if zeros < len(data) {
			zeros &^= 1
		}
		return giveUp(endMarkerStray, 0, zeros, zeros)
	}
	tag, size := readTag(data)
	switch {
	case size > len(data):
		return giveUp(tagUnfinished, 0, len(data), len(data))
	case size > 127:
		return giveUp(tagTooLong, 0, size, len(data))
	case size == len(data):
		return giveUp(lengthMissing, 0, size, len(data))
	case data[size] == 0xff:
		return giveUp(lengthReserved, size, 1, len(data))
	case data[size] == 0x80 && !tag.Constructed:
		return giveUp(primitiveIndefinite, size, 1, len(data))
	}
	header, length := size+1, uint64(data[size])
	if length > 0x80 {
		if header += int(length & 0x7f); header > len(data) {
			return giveUp(lengthMissing, size, len(data)-size, len(data))
		}
		length = 0
		for _, b := range data[size+1 : header] {
			length = min(length, 1<<54)<<8 | uint64(b)
		}
	}
	room := len(data) - header
	n.headerLen, n.length = uint8(header), uint32(room)

	switch {
	case size > 1 && data[1] == 0x80:
		p.framingFault(n, tagPadded, at+1, 1)
	case size > 1 && tag.Number < numberMask:
		p.framingFault(n, tagNeedlesslyLong, at, size)
	case tag.Is(0):
		p.framingFault(n, tagZero, at, 1)
	}
	switch {
	case data[size] == 0x80:
		n.flags |= indefinite
		p.report(n, lengthIndefinite, at+size, 1)
	case length > uint64(room):
		p.cutShort(n, length, end, f)
	default:
		if n.length = uint32(length); header-size != oid.LengthLen(int(length)) {
			p.report(n, lengthNotMinimal, at+size, header-size)
		}
	}
	return true
}

func (p *parser) cutShort(n *node, declared uint64, end int, f frame) {
	n.flags |= incomplete | faulty
	if p.stopped = p.guessing; p.stopped {
		return
	}
	// One cut shortens every container around it. The outermost and the innermost tell all there is to know.
	if f.container&incomplete != 0 && n.identifier&constructedBit != 0 {
		return
	}
	size, container := "more bytes than any input has", "enclosing element"
	if declared < 1<<31 {
		size = diag.Count(int(declared), "byte")
	}
	if end == len(p.data) && (f.depth == 0 || f.container != 0) {
		container = "input"
	}
	p.report(n, truncated, int(n.offset), int(n.headerLen), size, container, int(n.length))
}
