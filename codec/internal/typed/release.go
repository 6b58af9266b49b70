package typed

// Release lets go of the documents that w has seen, so that keeping w for later does not keep them.
func (w *Walker) Release() {
	const mostKept = 1024 // One deep value must not make each later release slow.
	if len(w.nodes) > mostKept {
		w.nodes = nil
	}
	clear(w.nodes)
	*w = Walker{Hints: w.Hints, nodes: w.nodes, isPresent: w.isPresent[:0], choices: w.choices[:0], text: w.text[:0]}
}
