package differ

import (
	"bytes"
	"slices"

	"oidlab/codec/ber"
	"oidlab/codec/internal/text/scan"
)

// alignment pairs two lists of sibling elements, as and bs, given by their indexes.
type alignment struct {
	*comparer
	as, bs   []int32
	partners []int32 // for each of as, its position in bs or None
	isPaired []bool  // for each of bs
}

// gap is the ranges as[a:endA] and bs[b:endB], which lie between two pairs of equal members.
type gap struct{ a, endA, b, endB int }

// compareByContent pairs children that have no field names, and compares them.
// It pairs equal ones first, then those with the same key, then the most similar.
func (c *comparer) compareByContent(as, bs []int32, parents parentPair) {
	l := alignment{c, as, bs, slices.Repeat([]int32{None}, len(as)), make([]bool, len(bs))}
	gaps := l.pairEqualRuns()
	l.pairByKey(gaps, ber.Element.Raw)
	l.pairByKey(gaps, keyOID)
	if parents.isUnordered {
		gaps = []gap{{0, len(as), 0, len(bs)}} // In a SET, any two members may pair.
	}
	l.pairByKey(gaps, keyFirstChild)
	for _, g := range gaps {
		l.pairBySimilarity(g)
	}
	c.compareAligned(as, bs, l.partners, parents)
}

func (l *alignment) join(i, k int) { l.partners[i], l.isPaired[k] = int32(k), true }

// pairEqualRuns pairs the members that are equal and in order, and returns what lies between them.
func (l *alignment) pairEqualRuns() []gap {
	i, k, endA, endB := 0, 0, len(l.as), len(l.bs)
	// The common suffix is paired first, so that one edit among repeated members gives one difference.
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

// nextGap returns the start of rest up to the nearest pair of equal members, in time linear in the result.
func (l *alignment) nextGap(rest gap) gap {
	seenA, seenB := map[string]int{}, map[string]int{}
	for n := 0; rest.a+n < rest.endA && rest.b < rest.endB || rest.b+n < rest.endB && rest.a < rest.endA; n++ {
		i, k := rest.a+n, rest.b+n
		var rawA, rawB string
		if i < rest.endA {
			rawA = scan.String(l.a.Element(int(l.as[i])).Raw())
			recordFirst(seenA, rawA, i)
		}
		if k < rest.endB {
			rawB = scan.String(l.b.Element(int(l.bs[k])).Raw())
			recordFirst(seenB, rawB, k)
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

func recordFirst(seen map[string]int, key string, position int) {
	if _, ok := seen[key]; !ok {
		seen[key] = position
	}
}

// pairByKey pairs the members of the gaps that have the same key, in their order. A nil key pairs with none.
func (l *alignment) pairByKey(gaps []gap, keyOf func(ber.Element) []byte) {
	unpaired := map[string][]int32{} // positions in bs
	for _, g := range gaps {
		for k := g.b; k < g.endB; k++ {
			if key := scan.String(keyOf(l.b.Element(int(l.bs[k])))); key != "" && !l.isPaired[k] {
				unpaired[key] = append(unpaired[key], int32(k))
			}
		}
	}
	for _, g := range gaps {
		for i := g.a; i < g.endA && len(unpaired) > 0; i++ {
			key := scan.String(keyOf(l.a.Element(int(l.as[i]))))
			if ks := unpaired[key]; len(ks) > 0 && l.partners[i] == None {
				l.join(i, int(ks[0]))
				unpaired[key] = ks[1:]
			}
		}
	}
}

// keyOID returns the OID that identifies an extension, an attribute or an RDN of one attribute, or nil.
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

// keyFirstChild returns the first child, which often identifies a record, as the serial number does a CRL entry.
func keyFirstChild(e ber.Element) []byte {
	const minKeyLen = 5 // A shorter child is more likely a version or a flag.
	child, ok := e.FirstChild()
	if !ok || !e.Tag().Constructed || len(child.Raw()) < minKeyLen {
		return nil
	}
	return child.Raw()
}

// maxSimilarityTable limits the quadratic table for one gap. A larger gap is paired by position.
const maxSimilarityTable = 4096

// pairBySimilarity pairs the remaining members of a gap, keeping their order and maximizing the total similarity.
func (l *alignment) pairBySimilarity(g gap) {
	var is, ks []int
	for i := g.a; i < g.endA; i++ {
		if l.partners[i] == None {
			is = append(is, i)
		}
	}
	for k := g.b; k < g.endB; k++ {
		if !l.isPaired[k] {
			ks = append(ks, k)
		}
	}
	if len(is)*len(ks) > maxSimilarityTable {
		for n := range min(len(is), len(ks)) {
			if l.similarity(is[n], ks[n]) > 0 {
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
			best[at] = max(best[at+1], best[at+width], best[at+width+1]+l.similarity(is[x], ks[y]))
		}
	}
	for x, y := 0, 0; x < len(is) && y < len(ks); {
		at := x*width + y
		switch similarity := l.similarity(is[x], ks[y]); {
		case similarity > 0 && best[at] == best[at+width+1]+similarity:
			l.join(is[x], ks[y])
			x, y = x+1, y+1
		case best[at] == best[at+width]:
			x++
		default:
			y++
		}
	}
}

// similarity scores as[i] against bs[k] by their tags and the common prefix and suffix of their contents.
// A score of 0 forbids the pair, as for two extensions with different OIDs and values.
func (l *alignment) similarity(i, k int) int {
	const sameTag, maxCommonBytes = 16, 64
	x, y := l.a.Element(int(l.as[i])), l.b.Element(int(l.bs[k]))
	if !x.Tag().Constructed && string(x.Contents()) == string(y.Contents()) {
		return 1 + sameTag
	}
	if x.Tag().Class != y.Tag().Class || x.Tag().Number != y.Tag().Number {
		return 1
	}
	if keyOID(x) != nil && keyOID(y) != nil && !bytes.Equal(afterKey(x), afterKey(y)) && isListMember(l.a, x) {
		return 0
	}
	a, b := x.Contents(), y.Contents()
	start, end := 0, 0
	for start < min(len(a), len(b), maxCommonBytes) && a[start] == b[start] {
		start++
	}
	for end < min(len(a), len(b), maxCommonBytes) && a[len(a)-1-end] == b[len(b)-1-end] {
		end++
	}
	return 1 + sameTag + start + end
}

// afterKey returns the bytes of e that follow its keyOID.
func afterKey(e ber.Element) []byte {
	key, _ := e.FirstChild()
	if !key.Tag().Is(ber.TagOID) {
		key, _ = key.FirstChild()
	}
	return e.Raw()[key.Offset()+len(key.Raw())-e.Offset():]
}

// isListMember reports whether e is in a SEQUENCE OF or SET OF: by the type of its parent,
// or else because the first two children of its parent have key OIDs.
func isListMember(s Side, e ber.Element) bool {
	parent, ok := e.Parent()
	if !ok {
		return false
	}
	if position := s.Position(parent); position.Universal != 0 {
		return !position.HasFields && !position.IsWrapper
	}
	first, _ := parent.FirstChild()
	second, hasSecond := first.Next()
	return hasSecond && keyOID(first) != nil && keyOID(second) != nil
}
