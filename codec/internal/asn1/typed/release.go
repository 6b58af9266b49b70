package typed

import "sync"

// Release lets go of the documents that w has seen, so that keeping w for later does not keep them.
func (w *Walker) Release() {
	const mostKept = 1024 // One deep value must not make each later release slow.
	if len(w.nodes) > mostKept {
		w.nodes = nil
	}
	clear(w.nodes)
	*w = Walker{Hints: w.Hints, nodes: w.nodes, isPresent: w.isPresent[:0], choices: w.choices[:0], text: w.text[:0]}
}

// room is where a Labeler keeps the bindings of a small document. It is many times the size of the document,
// so the next one uses it again.
type room struct {
	cache []cacheEntry
	nodes []Node
}

var rooms = sync.Pool{New: func() any { return new(room) }}

func (r *room) sizedFor(elements int) ([]cacheEntry, []Node) {
	nodes := elements + elements/2 + minNodes/2 // Some elements take several.
	if elements > cap(r.cache) {
		r.cache, r.nodes = make([]cacheEntry, elements), make([]Node, nodes)
	}
	r.cache, r.nodes = r.cache[:elements], r.nodes[:nodes]
	return r.cache, r.nodes
}

// Release forgets every binding, and leaves their room to another Labeler.
func (l *Labeler) Release() {
	if l.room != nil {
		clear(l.room.cache)
		clear(l.room.nodes)
		rooms.Put(l.room)
	}
	*l = Labeler{Hints: l.Hints, Choose: l.Choose}
}
