package codec

import "oidlab/codec/internal/differ"

// ChangeKind is how an element differs between two documents.
type ChangeKind string

// The kinds. ChangeEncoding is the same value, written another way.
const (
	ChangeChanged  ChangeKind = "changed"
	ChangeAdded    ChangeKind = "added"
	ChangeRemoved  ChangeKind = "removed"
	ChangeEncoding ChangeKind = "encoding"
)

// Change is one difference. A and B are the elements' indexes, or -1 on the side that has none.
type Change struct {
	Kind ChangeKind
	// Path is the path of the element in the first document, or in the second if it is only there.
	Path string
	A, B int
	// Before is A, or where that is -1, the index that the element would take in the first document.
	Before int
	// Note says what differs where the values do not show it, as in "the length is written another way".
	Note string
}

// Comparison is the changes from one document to another, in the order of their elements.
type Comparison struct {
	a, b        *Document
	differences []differ.Difference
}

// Compare aligns two documents by field, by the OID that keys an extension or attribute, and otherwise by content.
// The lengths of a changed element's ancestors are not reported as changes.
func Compare(a, b *Document) *Comparison {
	differences := differ.Compare(differ.Side{Document: a.Document, Labeler: &a.labeler},
		differ.Side{Document: b.Document, Labeler: &b.labeler})
	return &Comparison{a, b, differences}
}

// Len returns the number of changes.
func (c *Comparison) Len() int { return len(c.differences) }

// Change returns change i, which must be from 0 to Len()-1.
func (c *Comparison) Change(i int) Change {
	d := c.differences[i]
	change := Change{Kind: ChangeChanged, A: int(d.A), B: int(d.B), Before: int(d.Before), Note: d.Cause.String()}
	switch {
	case d.Cause.IsEncoding():
		change.Kind = ChangeEncoding
	case d.A == differ.None:
		change.Kind = ChangeAdded
	case d.B == differ.None:
		change.Kind = ChangeRemoved
	}
	if d.A == differ.None {
		change.Path = c.b.Path(change.B)
	} else {
		change.Path = c.a.Path(change.A)
	}
	return change
}
