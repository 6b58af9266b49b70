package codec

// Summary returns one line that stands for element i when it is folded, or "" if it has no type or holds nothing.
// It names OIDs by what the registry holds at the time of the call.
func (d *Document) Summary(i int) string { return d.labeler.SummaryWithNames(d.Element(i), d.names) }

// OpensFolded reports whether a tree should first show element i as its Summary alone, as it does a Name.
func (d *Document) OpensFolded(i int) bool { return d.labeler.OpensFolded(d.Element(i)) }

// Release does nothing.
//
// Deprecated: The garbage collector frees a Document, and no call is needed.
func (d *Document) Release() {}
