// Package differ finds the differences between two BER documents. Equal parts cost one comparison of their bytes.
package differ

import (
	"bytes"

	"oidlab/codec/ber"
	"oidlab/codec/schema"
)

// Side is a document with its labels.
type Side struct {
	*ber.Document
	*schema.Labeler
}

// None stands for the element that one side lacks.
const None = -1

// Difference is between the elements with these indexes.
type Difference struct {
	A, B int32
	// Before is A, or where that is None, the element of the first document that B would stand before.
	Before int32
	Cause  Cause
}

// Cause is what a Difference consists of.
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
	a, b  Side
	found []Difference
}

// Compare returns the differences in the order of the elements.
func Compare(a, b Side) []Difference {
	c := comparer{a: a, b: b}
	c.lists(childrenOf(a, None), childrenOf(b, None), list{None, None, false})
	return c.found
}

// endOf returns the index that follows an element's last descendant, or the document's last element.
func endOf(s Side, parent int32) int {
	if parent == None {
		return s.Len()
	}
	return s.Element(int(parent)).EndIndex()
}

// childrenOf returns the indexes of an element's children, or of the top-level elements.
func childrenOf(s Side, parent int32) []int32 {
	end := endOf(s, parent)
	var children []int32
	for i := int(parent) + 1; i < end; i = s.Element(i).EndIndex() {
		children = append(children, int32(i))
	}
	return children
}

func (c *comparer) add(a, b int32, cause Cause) {
	c.found = append(c.found, Difference{a, b, a, cause})
}

func (c *comparer) addBefore(a, b int32) {
	c.found = append(c.found, Difference{None, b, a, causeOfLone(c.b, b)})
}

func (c *comparer) areEqual(a, b int32) bool {
	return bytes.Equal(c.a.Element(int(a)).Raw(), c.b.Element(int(b)).Raw())
}

// pair compares two elements that stand for each other. b may be None.
func (c *comparer) pair(a, b int32) {
	switch {
	case b == None:
		c.add(a, b, causeOfLone(c.a, a))
	case !c.areEqual(a, b):
		c.unequal(newValue(c.a, a), newValue(c.b, b))
	}
}

func causeOfLone(s Side, i int32) Cause {
	if s.IsDefault(s.Element(int(i))) {
		return Default
	}
	return Value
}

func (c *comparer) unequal(x, y value) {
	a, b := int32(x.Index()), int32(y.Index())
	if !x.hasSameTag(y) || !x.hasParts() || !y.hasParts() {
		c.add(a, b, x.causeAgainst(y))
		return
	}
	before := len(c.found)
	if cause, differs := x.framingAgainst(y); differs {
		c.add(a, b, cause)
	}
	as, bs := childrenOf(c.a, a), childrenOf(c.b, b)
	around := list{a, b, x.number() == ber.TagSet && y.number() == ber.TagSet}
	if !x.HasFields || !y.HasFields || !c.fields(as, bs, around) {
		c.lists(as, bs, around)
	}
	if len(c.found) == before {
		c.add(a, b, Value) // It is in no child, as when one of the two is cut short.
	}
}

// fields aligns children by the names of their fields. It does nothing and fails if one has none of its own.
func (c *comparer) fields(as, bs []int32, around list) bool {
	namesA, namesB := fieldNames(c.a, as), fieldNames(c.b, bs)
	if namesA == nil || namesB == nil {
		return false
	}
	partners := make([]int32, len(as))
	for i := range partners {
		partners[i] = None
	}
	for name, i := range namesA {
		if k, ok := namesB[name]; ok {
			partners[i] = int32(k)
		}
	}
	c.report(as, bs, partners, around)
	return true
}

// fieldNames returns the place of each field, or nil.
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

// list is the two elements whose children are being aligned.
type list struct {
	a, b        int32
	isUnordered bool
}

// report compares each of as with the one of bs at its place in partners, and lists the rest where they stand.
func (c *comparer) report(as, bs, partners []int32, around list) {
	isPaired := make([]bool, len(bs))
	for _, k := range partners {
		if k != None {
			isPaired[k] = true
		}
	}
	isInOrder := risingRun(partners)
	if around.isUnordered && c.isReordered(as, bs, partners) {
		c.add(around.a, around.b, SetOrder)
	}
	var next int32
	addUpTo := func(end, before int32) {
		for ; next < end; next++ {
			if !isPaired[next] {
				c.addBefore(before, bs[next])
			}
		}
	}
	for i, k := range partners {
		switch {
		case k == None:
			c.pair(as[i], None)
			continue
		case isInOrder[i]:
			addUpTo(k, as[i])
		case !around.isUnordered:
			c.add(as[i], bs[k], Moved)
		}
		c.pair(as[i], bs[k])
	}
	addUpTo(int32(len(bs)), int32(endOf(c.a, around.a)))
}

// isReordered looks at the equal members alone, since DER moves one that has changed.
func (c *comparer) isReordered(as, bs, partners []int32) bool {
	last := int32(None)
	for i, k := range partners {
		if k == None || !c.areEqual(as[i], bs[k]) {
			continue
		}
		if k < last {
			return true
		}
		last = k
	}
	return false
}

// risingRun marks a longest rising subsequence of places. Those outside it are the fewest that have moved.
func risingRun(places []int32) []bool {
	var ends []int32 // For each length, the run of that length with the lowest last place.
	previous := make([]int32, len(places))
	for i, place := range places {
		if place == None {
			continue
		}
		low, high := 0, len(ends)
		if high > 0 && places[ends[high-1]] < place {
			low = high // The usual case, which keeps a long list in order linear.
		}
		for low < high {
			if middle := (low + high) / 2; places[ends[middle]] < place {
				low = middle + 1
			} else {
				high = middle
			}
		}
		previous[i] = None
		if low > 0 {
			previous[i] = ends[low-1]
		}
		if low == len(ends) {
			ends = append(ends, 0)
		}
		ends[low] = int32(i)
	}
	marked := make([]bool, len(places))
	if ends != nil {
		for i := ends[len(ends)-1]; i != None; i = previous[i] {
			marked[i] = true
		}
	}
	return marked
}
