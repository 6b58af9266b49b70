// Package differ finds the differences between two BER documents. Start at [Compare].
//
// It walks both trees from the top, and skips any pair of elements whose bytes are equal.
// Children are paired by field name where the type is known, and otherwise by content (align.go).
package differ

import (
	"bytes"
	"slices"
	"sort"

	"oidlab/codec/ber"
	"oidlab/codec/schema"
)

// Side is one of the two documents, with the labeler that knows its types.
type Side struct {
	*ber.Document
	*schema.Labeler
}

// None is the index of an element that one side lacks, and of the parent of the top-level elements.
const None = -1

// Difference is a difference between element A of the first document and element B of the second.
type Difference struct {
	A, B int32
	// Before is A, or if A is None, the element of the first document before which B would be inserted.
	Before int32
	Cause  Cause
}

// Cause says what differs.
type Cause uint8

// The causes. From LengthForm on, the value is the same.
const (
	Value Cause = iota
	Tag
	Moved
	LengthForm
	StringType
	ValueForm
	SetOrder
	Default
)

// IsEncoding reports whether only the encoding differs.
func (c Cause) IsEncoding() bool { return c >= LengthForm }

func (c Cause) String() string {
	return [...]string{
		Tag:        "the tag differs",
		Moved:      "it stands at another place in its list",
		LengthForm: "the length is written another way",
		StringType: "the same text or time, in another type",
		ValueForm:  "the same value, written another way",
		SetOrder:   "the members of the SET are in another order",
		Default:    "a DEFAULT that only one side writes out",
	}[c]
}

type comparer struct {
	a, b        Side
	differences []Difference
}

// Compare returns the differences in the order of the elements.
func Compare(a, b Side) []Difference {
	c := comparer{a: a, b: b}
	c.compareByContent(childrenOf(a, None), childrenOf(b, None), parentPair{None, None, false})
	return c.differences
}

// endIndex returns the index after the last descendant of parent, which for None is the length of the document.
func endIndex(s Side, parent int32) int {
	if parent == None {
		return s.Len()
	}
	return s.Element(int(parent)).EndIndex()
}

// childrenOf returns the indexes of an element's children, or of the top-level elements.
func childrenOf(s Side, parent int32) []int32 {
	end := endIndex(s, parent)
	var children []int32
	for i := int(parent) + 1; i < end; i = s.Element(i).EndIndex() {
		children = append(children, int32(i))
	}
	return children
}

func (c *comparer) add(a, b int32, cause Cause) {
	c.differences = append(c.differences, Difference{a, b, a, cause})
}

func (c *comparer) areEqual(a, b int32) bool {
	return bytes.Equal(c.a.Element(int(a)).Raw(), c.b.Element(int(b)).Raw())
}

func causeOfUnpaired(s Side, i int32) Cause {
	if s.IsDefault(s.Element(int(i))) {
		return Default
	}
	return Value
}

// compare compares two paired elements.
func (c *comparer) compare(a, b int32) {
	if c.areEqual(a, b) {
		return
	}
	x, y := newValue(c.a, a), newValue(c.b, b)
	if !x.hasSameTag(y) || !x.hasComparableChildren() || !y.hasComparableChildren() {
		c.add(a, b, x.compareWhole(y))
		return
	}
	before := len(c.differences)
	if x.Tag().Constructed != y.Tag().Constructed {
		c.add(a, b, Tag)
	} else if x.Indefinite() != y.Indefinite() || x.excessLengthOctets() != y.excessLengthOctets() {
		c.add(a, b, LengthForm)
	}
	as, bs := childrenOf(c.a, a), childrenOf(c.b, b)
	parents := parentPair{a, b, x.number() == ber.TagSet && y.number() == ber.TagSet}
	if !x.HasFields || !y.HasFields || !c.compareByField(as, bs, parents) {
		c.compareByContent(as, bs, parents)
	}
	if len(c.differences) == before {
		c.add(a, b, Value) // No child differs, as when one of the two elements is truncated.
	}
}

// compareByField pairs children by field name and compares them. It returns false at once unless each has a unique name.
func (c *comparer) compareByField(as, bs []int32, parents parentPair) bool {
	namesA, namesB := fieldNames(c.a, as), fieldNames(c.b, bs)
	if namesA == nil || namesB == nil {
		return false
	}
	partners := slices.Repeat([]int32{None}, len(as))
	for name, i := range namesA {
		if k, ok := namesB[name]; ok {
			partners[i] = int32(k)
		}
	}
	c.compareAligned(as, bs, partners, parents)
	return true
}

// fieldNames maps each child's field name to its position. It returns nil if a name is missing or repeated.
func fieldNames(s Side, children []int32) map[string]int {
	names := make(map[string]int, len(children))
	for i, child := range children {
		name := s.Position(s.Element(int(child))).Field
		if _, isRepeated := names[name]; isRepeated || name == "" {
			return nil
		}
		names[name] = i
	}
	return names
}

// parentPair is the two elements whose children are being aligned.
type parentPair struct {
	a, b        int32
	isUnordered bool
}

// compareAligned compares each as[i] with bs[partners[i]], and reports unpaired children as removed or inserted.
func (c *comparer) compareAligned(as, bs, partners []int32, parents parentPair) {
	isPaired := make([]bool, len(bs))
	for _, k := range partners {
		if k != None {
			isPaired[k] = true
		}
	}
	isInOrder := longestIncreasing(partners)
	if parents.isUnordered && c.isReordered(as, bs, partners) {
		c.add(parents.a, parents.b, SetOrder)
	}
	var next int32
	addUpTo := func(end, before int32) {
		for ; next < end; next++ {
			if !isPaired[next] {
				c.differences = append(c.differences, Difference{None, bs[next], before, causeOfUnpaired(c.b, bs[next])})
			}
		}
	}
	for i, k := range partners {
		switch {
		case k == None:
			c.add(as[i], None, causeOfUnpaired(c.a, as[i]))
			continue
		case isInOrder[i]:
			addUpTo(k, as[i])
		case !parents.isUnordered:
			c.add(as[i], bs[k], Moved)
		}
		c.compare(as[i], bs[k])
	}
	addUpTo(int32(len(bs)), int32(endIndex(c.a, parents.a)))
}

// isReordered reports whether the unchanged members of a SET are in a different order.
// Changed members do not count, since DER sorts them to a new position.
func (c *comparer) isReordered(as, bs, partners []int32) bool {
	var unchanged []int32
	for i, k := range partners {
		if k != None && c.areEqual(as[i], bs[k]) {
			unchanged = append(unchanged, k)
		}
	}
	return !slices.IsSorted(unchanged)
}

// longestIncreasing marks a longest increasing subsequence of positions, ignoring None.
// The unmarked ones are the smallest set of members whose moves explain the new order.
func longestIncreasing(positions []int32) []bool {
	// ends[n] is the index at which the subsequence of length n+1 with the lowest last position ends.
	var ends []int32
	previous := slices.Repeat([]int32{None}, len(positions))
	for i, position := range positions {
		if position == None {
			continue
		}
		n := len(ends)
		if n > 0 && positions[ends[n-1]] > position { // A list that is in order needs no search, and stays linear.
			n = sort.Search(n, func(k int) bool { return positions[ends[k]] > position })
		}
		if n > 0 {
			previous[i] = ends[n-1]
		}
		if n == len(ends) {
			ends = append(ends, 0)
		}
		ends[n] = int32(i)
	}
	marked := make([]bool, len(positions))
	if ends != nil {
		for i := ends[len(ends)-1]; i != None; i = previous[i] {
			marked[i] = true
		}
	}
	return marked
}
