package schema

import (
	"sync"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
)

// mostRecent is how many neighbouring elements a Labeler remembers. It is a power of two.
const mostRecent = 64

// recent is what has been said of an element. The summaries of its ancestors, and then its own row, all ask for it.
type recent struct {
	// end is one more than the element's index, so that the zero value is of no element.
	end int32
	// visits is what the words cost a summary, and 0 if they are not known.
	visits uint8
	// isSameWhole reports that the words are the same as all of a summary and as a part of one.
	isSameWhole bool
	hasValue    bool
	words       string
	value       ber.Value
}

var records = sync.Pool{New: func() any { return new([mostRecent]recent) }}

// Release leaves the memory of l to other Labelers. It only saves time, and l may still be used.
func (l *Labeler) Release() {
	l.types.Release()
	if l.recent != nil {
		clear(l.recent[:])
		records.Put(l.recent)
		l.recent = nil
	}
}

// recall returns the record of e, which is valid until the next call.
func (l *Labeler) recall(e ber.Element) *recent {
	if l.recent == nil {
		l.recent, _ = records.Get().(*[mostRecent]recent)
	}
	r := &l.recent[e.Index()&(mostRecent-1)]
	if end := int32(e.Index() + 1); r.end != end {
		r.end, r.visits, r.hasValue = end, 0, false
	}
	return r
}

// valueOf is the function of that name, but remembers a value that the limit has no bearing on.
func (l *Labeler) valueOf(e ber.Element, n *typed.Node, limit int) ber.Value {
	const widestCharacter = 4
	isUncut := len(e.Contents())+widestCharacter <= limit
	if tag := e.Tag(); tag.Constructed {
		isName := n != nil && isX501Name(n)
		isCollection := tag.Is(ber.TagSequence) || tag.Is(ber.TagSet)
		if isCollection && !isName && (n == nil || n.Type.Kind != module.Simple) {
			return ber.Value{}
		}
		isUncut = isCollection && isName
	}
	if !isUncut {
		return valueOf(e, n, limit)
	}
	r := l.recall(e)
	if !r.hasValue {
		r.value, r.hasValue = valueOf(e, n, limit), true
	}
	return r.value
}
