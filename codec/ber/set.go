package ber

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
)

// isSorted reports whether the members are in the order of a DER SET OF (X.690
// 11.6) or of a DER SET (10.3). Without a schema the two look alike.
func isSorted(set Element) bool {
	var previous []byte
	byEncoding, byTag := true, true
	for member, ok := set.FirstChild(); ok; member, ok = member.Next() {
		if member.Unreadable() {
			continue
		}
		if previous != nil {
			byEncoding = byEncoding && bytes.Compare(previous, member.Raw()) <= 0
			byTag = byTag && compareTags(previous, member.Raw()) < 0
		}
		previous = member.Raw()
	}
	return byEncoding || byTag
}

// compareTags orders two elements by class and number (X.680 8.6).
func compareTags(a, b []byte) int {
	_, sizeA := readTag(a)
	_, sizeB := readTag(b)
	return cmp.Or(cmp.Compare(int(a[0]&^constructedBit), int(b[0]&^constructedBit)), cmp.Compare(sizeA, sizeB), bytes.Compare(a[1:sizeA], b[1:sizeB]))
}

// appendSorted appends whole DER elements in a DER order, leaving them as they are if they are in one already.
// Otherwise it sorts them as a SET if their tags all differ, and else as a SET OF.
func appendSorted(dst, der []byte) []byte {
	if !anyNeighbours(der, isDescending) {
		return append(dst, der...)
	}
	// A repeated tag shows early in a long SET OF, which then need not be split.
	if !anyNeighbours(der, func(a, b []byte) bool { return compareTags(a, b) == 0 }) {
		if members := splitMembers(der); sortByTag(members) {
			return append(dst, bytes.Join(members, nil)...)
		}
	}
	return appendByEncoding(slices.Grow(dst, len(der)), der)
}

// sortByTag sorts members by tag, and reports whether the tags all differ.
func sortByTag(members [][]byte) bool {
	slices.SortFunc(members, compareTags)
	for i := 1; i < len(members); i++ {
		if compareTags(members[i-1], members[i]) == 0 {
			return false
		}
	}
	return true
}

// orderClause returns the clause on the order of a SET if the members' tags all differ, and else that of a SET OF.
func orderClause(set Element) string {
	const maxFields = 1000 // No SET type has more.
	var members [][]byte
	for member, ok := set.FirstChild(); ok && len(members) <= maxFields; member, ok = member.Next() {
		if !member.Unreadable() {
			members = append(members, member.Raw())
		}
	}
	if len(members) <= maxFields && sortByTag(members) {
		return "10.3"
	}
	return "11.6"
}

func countMembers(der []byte) (count int) {
	for ; len(der) > 0; count++ {
		der = der[elementSize(der):]
	}
	return count
}

// splitMembers cuts valid DER into its top-level elements.
func splitMembers(der []byte) [][]byte {
	members := make([][]byte, countMembers(der))
	for i := range members {
		size := elementSize(der)
		members[i], der = der[:size], der[size:]
	}
	return members
}

// SortSet puts the contents of a SET, which must be whole DER elements, in the order of their tags (X.690 10.3).
//
// Deprecated: This is internal to oidlab. Use [Builder.AddSet].
func SortSet(contents []byte) {
	if anyNeighbours(contents, func(a, b []byte) bool { return compareTags(a, b) > 0 }) {
		members := splitMembers(contents)
		sortByTag(members)
		copy(contents, bytes.Join(members, nil))
	}
}

// SortSetOf puts the contents of a SET OF, which must be whole DER elements, in the order of their bytes (X.690 11.6).
//
// Deprecated: This is internal to oidlab. Use [Builder.AddSetOf].
func SortSetOf(contents []byte) {
	if anyNeighbours(contents, isDescending) {
		appendByEncoding(contents[:0], bytes.Clone(contents))
	}
}

// anyNeighbours reports whether test holds for any two consecutive top-level elements of valid DER.
func anyNeighbours(der []byte, test func(a, b []byte) bool) bool {
	var previous []byte
	for len(der) > 0 {
		size := elementSize(der)
		if previous != nil && test(previous, der[:size]) {
			return true
		}
		previous, der = der[:size], der[size:]
	}
	return false
}

func isDescending(a, b []byte) bool { return bytes.Compare(a, b) > 0 }

// appendByEncoding appends the whole DER elements of der in the order of their bytes (X.690 11.6).
func appendByEncoding(dst, der []byte) []byte {
	// Most comparisons need only the prefix, which saves reading der at random offsets.
	type member struct {
		prefix     uint64 // the first eight bytes, padded with zeros
		start, end uint32
	}
	members, start := make([]member, countMembers(der)), 0
	for i := range members {
		end := start + elementSize(der[start:])
		var prefix [8]byte
		copy(prefix[:], der[start:end])
		members[i], start = member{binary.BigEndian.Uint64(prefix[:]), uint32(start), uint32(end)}, end
	}
	slices.SortFunc(members, func(a, b member) int {
		if a.prefix != b.prefix {
			return cmp.Compare(a.prefix, b.prefix)
		}
		return bytes.Compare(der[a.start:a.end], der[b.start:b.end])
	})
	for _, m := range members {
		dst = append(dst, der[m.start:m.end]...)
	}
	return dst
}
