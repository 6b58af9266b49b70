package jer

import (
	"bytes"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/text/jsontree"
)

// Locate returns the DER of a value of t, whose constraints it does not check, and the offset of the innermost
// element that a cursor, a byte offset in json, is in. A name is a part of its value.
func Locate(t *module.Type, json string, cursor int) (der []byte, offset int, err error) {
	root, err := jsontree.Parse(json)
	if err != nil {
		return nil, 0, withPathInMessage(err)
	}
	f := &follower{cursor: ontoValue(json, min(max(cursor, 0), len(json)))}
	r := reader{opaque: map[int]bool{}, follower: f}
	der, err = r.result(r.document(t, root))
	return der, f.offset, err
}

// ontoValue moves a cursor out of its line's indentation, or back from the comma and the space that follow a value.
func ontoValue(json string, cursor int) int {
	const blank = " \t\r"
	before, after := json[:cursor], strings.TrimLeft(json[cursor:], blank)
	trimmed := strings.TrimRight(before, blank)
	if after != "" && after[0] != '\n' && (trimmed == "" || strings.ContainsAny(trimmed[len(trimmed)-1:], "\n,")) {
		return len(json) - len(after)
	}
	return len(strings.TrimSuffix(trimmed, ","))
}

// follower keeps the offset of the cursor's element while the bytes around it move. A nil one does nothing.
type follower struct {
	cursor  int
	offset  int
	isFound bool
}

func (f *follower) isIn(n *jsontree.Node) bool {
	start := n.Offset
	if n.Name != nil {
		start = n.Name.Offset
	}
	return start <= f.cursor && f.cursor <= n.End
}

// wrote is told of each value once it is written, and so of the innermost first.
func (f *follower) wrote(n *jsontree.Node, offset int) {
	if f != nil && !f.isFound && f.isIn(n) {
		f.offset, f.isFound = offset, true
	}
}

// cutTo forgets an element that has been taken back as a DEFAULT.
func (f *follower) cutTo(length int) {
	if f != nil && f.offset >= length {
		f.isFound = false
	}
}

// constructed is the Encoder's, which moves the contents to make room for their length and sorts those of a set.
func (r *reader) constructed(t *module.Type, write func() error) error {
	f := r.follower
	if f == nil || f.isFound {
		return r.Encoder.constructed(t, write)
	}
	var written []byte
	err := r.Encoder.constructed(t, func() error {
		start := len(r.der)
		err := write()
		if f.isFound {
			written, f.offset = bytes.Clone(r.der[start:]), f.offset-start
		}
		return err
	})
	if err == nil && f.isFound {
		start := len(r.der) - len(written)
		f.offset = start + afterSorting(written, r.der[start:], f.offset)
	}
	return err
}

// afterSorting returns where the byte at offset in the elements of written is in sorted.
func afterSorting(written, sorted []byte, offset int) int {
	if bytes.Equal(written, sorted) {
		return offset
	}
	member, more := ber.Parse(written).First()
	for more && member.Offset()+len(member.Raw()) <= offset {
		member, more = member.Next()
	}
	for e, ok := ber.Parse(sorted).First(); ok && more; e, ok = e.Next() {
		if bytes.Equal(e.Raw(), member.Raw()) {
			return e.Offset() + offset - member.Offset()
		}
	}
	return offset
}
