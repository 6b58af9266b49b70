package differ

import (
	"oidlab/codec/ber"
	"oidlab/codec/internal/text/scan"
)

// alignment finds the partner in bs of each of as.
type alignment struct {
	*comparer
	as, bs   []int32
	partners []int32
	isTaken  []bool
}

// gap is a run on each side, from its first place up to its end, between two pairs of equal members.
type gap struct{ a, endA, b, endB int }

// lists aligns children that have no names: equal ones first, then by the OID that keys them, then by likeness.
func (c *comparer) lists(as, bs []int32, around list) {
	l := alignment{c, as, bs, make([]int32, len(as)), make([]bool, len(bs))}
	for i := range l.partners {
		l.partners[i] = None
	}
	gaps := l.pairEqualRuns()
	l.pairByKey(gaps, ber.Element.Raw)
	l.pairByKey(gaps, keyOID)
	if around.isUnordered {
		gaps = []gap{{0, len(as), 0, len(bs)}} // A member's place says nothing.
	}
	l.pairByKey(gaps, firstChild)
	for _, g := range gaps {
		l.pairByLikeness(g)
	}
	c.report(as, bs, l.partners, around)
}

func (l *alignment) join(i, k int) { l.partners[i], l.isTaken[k] = int32(k), true }

// pairEqualRuns pairs the members that are equal and in order, and returns what lies between them.
func (l *alignment) pairEqualRuns() []gap {
	i, k, endA, endB := 0, 0, len(l.as), len(l.bs)
	// The common end goes first, so that one edit among repeated members stays one.
	for endA > 0 && endB > 0 && l.areEqual(l.as[endA-1], l.bs[endB-1]) {
		endA, endB = endA-1, endB-1
		l.join(endA, endB)
	}
	var gaps []gap
	for i < endA || k < endB {
		if i < endA && k < endB && l.areEqual(l.as[i], l.bs[k]) {
			l.join(i, k)
			i, k = i+1, k+1
			continue
		}
		g := l.nextGap(gap{i, endA, k, endB})
		gaps, i, k = append(gaps, g), g.endA, g.endB
	}
	return gaps
}

// nextGap ends rest at the nearest pair of equal members. It costs in proportion to the gap that it finds.
func (l *alignment) nextGap(rest gap) gap {
	seenA, seenB := map[string]int{}, map[string]int{}
	for n := 0; rest.a+n < rest.endA && rest.b < rest.endB || rest.b+n < rest.endB && rest.a < rest.endA; n++ {
		i, k := rest.a+n, rest.b+n
		var rawA, rawB string
		if i < rest.endA {
			rawA = scan.String(l.a.Element(int(l.as[i])).Raw())
			noteFirst(seenA, rawA, i)
		}
		if k < rest.endB {
			rawB = scan.String(l.b.Element(int(l.bs[k])).Raw())
			noteFirst(seenB, rawB, k)
		}
		if at, ok := seenB[rawA]; ok {
			return gap{rest.a, i, rest.b, at}
		}
		if at, ok := seenA[rawB]; ok {
			return gap{rest.a, at, rest.b, k}
		}
	}
	return rest
}

func noteFirst(seen map[string]int, key string, place int) {
	if _, ok := seen[key]; !ok {
		seen[key] = place
	}
}

// pairByKey pairs the members of the gaps that have the same key, in their order. A nil key pairs with none.
func (l *alignment) pairByKey(gaps []gap, keyOf func(ber.Element) []byte) {
	// first has the earliest free member of bs for each key, and later chains the others to it.
	first := map[string]int{}
	var later []int32
	for n := len(gaps) - 1; n >= 0; n-- {
		for k := gaps[n].endB - 1; k >= gaps[n].b; k-- {
			key := scan.String(keyOf(l.b.Element(int(l.bs[k]))))
			if l.isTaken[k] || key == "" {
				continue
			}
			if later == nil {
				later = make([]int32, len(l.bs))
			}
			later[k] = int32(first[key])
			first[key] = k + 1
		}
	}
	for _, g := range gaps {
		for i := g.a; i < g.endA && later != nil; i++ {
			key := scan.String(keyOf(l.a.Element(int(l.as[i]))))
			if k := first[key] - 1; k >= 0 && l.partners[i] == None {
				l.join(i, k)
				first[key] = int(later[k])
			}
		}
	}
}

// keyOID returns the OID that an extension or an attribute starts with, or that the one attribute of an RDN does.
func keyOID(e ber.Element) []byte {
	child, ok := e.FirstChild()
	if ok && e.Tag().Is(ber.TagSet) && child.EndIndex() == e.EndIndex() {
		e = child
		child, ok = e.FirstChild()
	}
	if !ok || !e.Tag().Constructed || !child.Tag().Is(ber.TagOID) {
		return nil
	}
	return child.Contents()
}

// firstChild returns what a record is often known by, such as the serial number of a CRL's entry.
func firstChild(e ber.Element) []byte {
	const shortestTelling = 5 // Less is more likely a version or a flag.
	child, ok := e.FirstChild()
	if !ok || !e.Tag().Constructed || len(child.Raw()) < shortestTelling {
		return nil
	}
	return child.Raw()
}

// mostPairings bounds the table of likenesses for one gap. A larger gap is paired in order.
const mostPairings = 4096

// pairByLikeness pairs what is left of a gap, in order, so that the pairs are most alike.
func (l *alignment) pairByLikeness(g gap) {
	var is, ks []int
	for i := g.a; i < g.endA; i++ {
		if l.partners[i] == None {
			is = append(is, i)
		}
	}
	for k := g.b; k < g.endB; k++ {
		if !l.isTaken[k] {
			ks = append(ks, k)
		}
	}
	if len(is)*len(ks) > mostPairings {
		for n := range min(len(is), len(ks)) {
			if l.likeness(is[n], ks[n]) > 0 {
				l.join(is[n], ks[n])
			}
		}
		return
	}
	// best[x*width+y] is the highest total for is[x:] and ks[y:].
	width := len(ks) + 1
	best := make([]int, (len(is)+1)*width)
	for x := len(is) - 1; x >= 0; x-- {
		for y := len(ks) - 1; y >= 0; y-- {
			at := x*width + y
			best[at] = max(best[at+1], best[at+width], best[at+width+1]+l.likeness(is[x], ks[y]))
		}
	}
	for x, y := 0, 0; x < len(is) && y < len(ks); {
		at := x*width + y
		switch likeness := l.likeness(is[x], ks[y]); {
		case likeness > 0 && best[at] == best[at+width+1]+likeness:
			l.join(is[x], ks[y])
			x, y = x+1, y+1
		case best[at] == best[at+width]:
			x++
		default:
			y++
		}
	}
}

// likeness is 0 for members of a list that different OIDs key, and more the more that two members share.
func (l *alignment) likeness(i, k int) int {
	const sameTag, mostShared = 16, 64
	x, y := l.a.Element(int(l.as[i])), l.b.Element(int(l.bs[k]))
	if !x.Tag().Constructed && string(x.Contents()) == string(y.Contents()) {
		return 1 + sameTag
	}
	if x.Tag().Class != y.Tag().Class || x.Tag().Number != y.Tag().Number {
		return 1
	}
	if keyX, keyY := keyOID(x), keyOID(y); keyX != nil && keyY != nil && !haveSameRest(x, y) && isMember(l.a, x) {
		return 0
	}
	a, b := x.Contents(), y.Contents()
	start, end := 0, 0
	for start < min(len(a), len(b), mostShared) && a[start] == b[start] {
		start++
	}
	for end < min(len(a), len(b), mostShared) && a[len(a)-1-end] == b[len(b)-1-end] {
		end++
	}
	return 1 + sameTag + start + end
}

// haveSameRest reports whether two keyed elements differ in nothing but their OIDs.
func haveSameRest(x, y ber.Element) bool { return string(afterKey(x)) == string(afterKey(y)) }

func afterKey(e ber.Element) []byte {
	key, _ := e.FirstChild()
	if !key.Tag().Is(ber.TagOID) {
		key, _ = key.FirstChild()
	}
	return e.Raw()[key.Offset()+len(key.Raw())-e.Offset():]
}

// isMember reports whether e is known to be in a list, or stands among other keyed elements.
func isMember(s Side, e ber.Element) bool {
	parent, ok := e.Parent()
	if !ok {
		return false
	}
	if around := s.Position(parent); around.Universal != 0 {
		return !around.HasFields && !around.IsWrapper
	}
	first, _ := parent.FirstChild()
	second, hasSecond := first.Next()
	return hasSecond && keyOID(first) != nil && keyOID(second) != nil
}
