package ber

import (
	"sync"

	"oidlab/codec/diag"
)

const (
	pageBits = 13
	pageSize = 1 << pageBits
)

// node is the 16-byte record of one element.
type node struct {
	offset, length uint32
	parent         int32
	headerLen      uint8
	depth          uint8
	identifier     uint8 // the first octet
	flags          flags
}

type flags uint8

const (
	indefinite   flags = 1 << iota
	incomplete         // its container ends before it does
	unreadable         // bytes without a usable header, which are not an element
	encapsulated       // inside a primitive string
	segment            // part of a constructed string
	hasError           // breaks BER
	hasWarning         // breaks DER
	needsRepair        // it or a descendant breaks DER, not counting encapsulated ones
)

func (d *Document) node(i int) *node { return &d.pages[i>>pageBits][i&(pageSize-1)] }

func (n *node) contentsStart() int { return int(n.offset) + int(n.headerLen) }

func (n *node) end() int {
	end := n.contentsStart() + int(n.length)
	if n.flags&(indefinite|incomplete) == indefinite {
		return end + 2
	}
	return end
}

// maxScratchInput is the largest input whose elements are sure to fit one page. An element takes
// at least two bytes, except for an unreadable byte at the end of a container.
const maxScratchInput = pageSize

// A small document is indexed in a pooled scratchPage and then copied out at its exact size, since a page
// for the worst case is ten times what a certificate needs. Without the pool, parsing a certificate
// natively takes 2.4 times as long, and parsing it and checking it against its type 1.5 times.
type scratchPage [pageSize]node

var scratchPages = sync.Pool{New: func() any { return new(scratchPage) }}

// releaseScratch copies the index out of a scratch page.
func (p *parser) releaseScratch() {
	if p.scratch != nil {
		p.pages[0] = append([]node(nil), p.scratch[:p.count]...)
		scratchPages.Put(p.scratch)
	}
}

// newPage grows the index for the next element, or returns false at the limit on elements.
func (p *parser) newPage(offset int) bool {
	if p.count >= diag.MaxElements {
		p.reportFraming(nil, tooManyElements, offset, 0)
		p.stopped = true
		return false
	}
	if len(p.data) <= maxScratchInput {
		p.scratch, _ = scratchPages.Get().(*scratchPage)
		p.pages = append(p.pages, p.scratch[:])
	} else {
		p.pages = append(p.pages, make([]node, min(pageSize, len(p.data)/2+len(p.data)/4+1)))
	}
	p.capacity = min(len(p.pages)*pageSize, diag.MaxElements)
	if p.progress != nil && len(p.pages)%16 == 0 {
		p.progress(offset, len(p.data))
	}
	return true
}
