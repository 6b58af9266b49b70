package typed

import (
	"slices"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
)

// maxKey is the most bytes of a value that selects a type. It is read again for each value that it governs.
const maxKey = 1024

// idData is the content type of arbitrary octets in CMS. RFC 5911's module gives it the type OCTET STRING, which is
// right for a ContentInfo. But an eContent has the octets themselves, not a second OCTET STRING around them.
const idData = "1.2.840.113549.1.7.1"

// innerType returns the actual type of an open type, or the type of a string's contents, or nil.
func (w *Walker) innerType(n *Node) (t *module.Type, isFromHint bool) {
	if n.Type.Kind != module.Open && !isBinary(n.Type) {
		return nil, false
	}
	t = n.Type
	if t.Kind != module.Open {
		t = t.Contained
	}
	// A string with an open type that nothing selects need not hold BER at all, as an RSA signature does not.
	if t != nil && t.Kind == module.Open {
		t = w.tableType(n, t.Table, n.Type.Kind == module.Simple)
	}
	if t != nil || w.Hints.InnerType == nil {
		return t, false
	}
	if owner, field := n.Owner(); owner != nil && field == nil { // n is in a trial, and has no field yet.
		return nil, false
	}
	return w.Hints.InnerType(w, n), true
}

// tableType returns the type that n's key field selects in a table constraint, or nil.
func (w *Walker) tableType(n *Node, table *module.Table, isInString bool) *module.Type {
	if table == nil || len(table.Key) == 0 || len(table.Types) == 0 {
		return nil
	}
	for n.Parent != nil && !slices.Contains(n.Parent.Type.Fields, table.Key[0]) {
		n = n.Parent
	}
	key := w.keyAmong(n.siblings, table.Key)
	if key == nil || isInString && string(key) == idData {
		return nil
	}
	if t := table.Types[string(key)]; t != nil && (t.Kind != module.Open || t.Tag != module.Tag{}) {
		return t
	}
	return nil
}

// Key returns the value of the field with this name in the nearest SEQUENCE or SET around n that has one: an OID
// in dotted form, an integer in decimal, or a string. Of a SEQUENCE, such as an AlgorithmIdentifier, it is that of
// the first field. It is nil if there is none, and valid until w is used again: look it up with m[string(key)].
func (w *Walker) Key(n *Node, name string) []byte {
	for ; n.Parent != nil; n = n.Parent {
		if f := n.Parent.Type.Field(name); f != nil && hasComponents(n.Parent.Type) {
			return w.keyAmong(n.siblings, []*module.Field{f})
		}
	}
	return nil
}

func (w *Walker) keyAmong(fields []Node, path []*module.Field) []byte {
	for i := range fields {
		if fields[i].Field == path[0] {
			return w.keyOf(&fields[i], path[1:])
		}
	}
	if fields == nil || len(path) > 1 || path[0].Default == nil {
		return nil
	}
	w.text = append(w.text[:0], path[0].Default.Key()...)
	return w.text
}

func (w *Walker) keyOf(n *Node, path []*module.Field) (key []byte) {
	switch {
	case n.Role != Expected || n.Type.Kind == module.Open:
		return nil
	case n.Type.Kind == module.Simple:
		if n.Incomplete() || len(n.Contents()) > maxKey {
			return nil
		}
		return w.textOf(n)
	}
	w.each(n, func(child *Node) bool {
		switch {
		case len(path) == 0 || n.Type.Kind == module.Explicit:
			key = w.keyOf(child, path)
		case child.siblings != nil:
			key = w.keyAmong(child.siblings, path)
		case child.Field == path[0]:
			key = w.keyOf(child, path[1:])
		}
		return false
	})
	return key
}

// containedNode allocates a node for the value of type t inside the string n. It is nil if n is empty, truncated or not
// whole bytes. reparsed is nil if the outer document already has the value as an element without findings.
func (w *Walker) containedNode(n *Node, t *module.Type, isFromHint bool) (inner *Node, reparsed *ber.Document) {
	e, _ := n.FirstChild()
	if !n.HoldsCleanGuess() {
		data := Contents(n)
		if n.Type.Universal == ber.TagBitString && len(data) > 0 {
			if data[0] != 0 {
				return nil, nil
			}
			data = data[1:]
		}
		if len(data) == 0 || n.Incomplete() {
			return nil, nil
		}
		reparsed = ber.Parse(data)
		e, _ = reparsed.First()
	}
	inner = w.newChild(n, e, t)
	inner.IsFromHint = isFromHint
	if reparsed != nil {
		inner.reparses++
	}
	return inner, reparsed
}

// Locate turns a span in the document of n's element into one in the outermost document. They differ inside a
// string that was parsed on its own. If that string is in segments, the span is all of it.
func (n *Node) Locate(offset, length int) (outerOffset, outerLength int) {
	for ; n.Parent != nil; n = n.Parent {
		outer := n.Parent
		switch {
		case n.reparses == outer.reparses:
		case outer.Tag().Constructed:
			offset, length = outer.Offset(), len(outer.Raw())
		case outer.Type.Universal == ber.TagBitString:
			offset += outer.Offset() + outer.HeaderLen() + 1
		default:
			offset += outer.Offset() + outer.HeaderLen()
		}
	}
	return offset, length
}
