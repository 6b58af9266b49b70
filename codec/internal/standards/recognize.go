package standards

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/standards/spec"
	"oidlab/codec/oid"
)

// candidate is a declared root with its evidence parsed.
type candidate struct {
	spec.Root
	structure   *Structure
	leadingTags []tagSequence
	oidPrefixes []oid.OID
}

var candidates = sync.OnceValue(func() []*candidate {
	var list []*candidate
	for _, s := range catalog() {
		for _, root := range s.Roots {
			list = append(list, newCandidate(s, root))
		}
	}
	slices.SortStableFunc(list, func(a, b *candidate) int {
		return cmp.Compare(cmp.Or(a.MenuRank, math.MaxInt), cmp.Or(b.MenuRank, math.MaxInt))
	})
	return list
})

func newCandidate(s *standard, root spec.Root) *candidate {
	c := &candidate{Root: root, structure: newStructure(s.locate(root.Type))}
	c.structure.PEMLabel, c.structure.Private = root.PEMLabel, root.Private
	for alternative := range strings.SplitSeq(root.LeadingTags, ",") {
		var tags tagSequence
		for digits := range strings.FieldsSeq(alternative) {
			octet, _ := strconv.ParseUint(digits, 16, 8)
			tags.add(byte(octet))
		}
		if tags.size > 0 {
			c.leadingTags = append(c.leadingTags, tags)
		}
	}
	for _, prefix := range root.OIDPrefixes {
		c.oidPrefixes = append(c.oidPrefixes, oid.MustParse(prefix))
	}
	return c
}

// Recognizable returns the structures that Recognize and RecognizeInPEM choose from, the best known first.
func Recognizable() []*Structure {
	var list []*Structure
	for _, c := range candidates() {
		list = append(list, c.structure)
	}
	return list
}

// Matches reports whether e, as far as it is present, has the shape of s.
func (s *Structure) Matches(e ber.Element) bool { return new(typed.Walker).Matches(s.Shape(), e) }

// Recognize returns the one built-in structure that e is, or nil.
// A wrong label is worse than none, so a match needs enough evidence and must be the only one.
func Recognize(e ber.Element) *Structure {
	const minElementsIfTruncated = 4
	size := e.EndIndex() - e.Index()
	if size == 1 || e.Incomplete() && size < minElementsIfTruncated {
		return nil
	}
	var tags tagSequence
	tags.addTree(e)
	var found *Structure
	for _, c := range candidates() {
		if size < c.MinElements || !c.mayStartWith(&tags) || !spec.FieldsPass(e, c.FieldChecks) || !c.hasOIDPrefix(e) {
			continue
		}
		if c.Proof != nil && !c.Proof(e) || !c.structure.Matches(e) {
			continue
		}
		if found != nil {
			return nil
		}
		found = c.structure
	}
	return found
}

// RecognizeInPEM is Recognize for a value under a PEM label, which is evidence enough for a type that e matches.
// Only the Proof of another type outweighs it.
func RecognizeInPEM(e ber.Element, label string) *Structure {
	found := Recognize(e)
	var named *Structure
	for _, c := range candidates() {
		if c.structure == found && c.Proof != nil {
			return found
		}
		hasLabel := label != "" && (label == c.PEMLabel || label == c.OtherPEMLabel)
		if named == nil && hasLabel && !e.Unreadable() && c.structure.Matches(e) {
			named = c.structure
		}
	}
	return cmp.Or(named, found)
}

// tagSequence holds the first identifier octet of each of a value's first elements.
type tagSequence struct {
	octets [6]byte
	size   int
}

// add drops the constructed bit, since BER may write a string in either form.
func (t *tagSequence) add(identifier byte) {
	const constructedBit = 0x20
	t.octets[t.size] = identifier &^ constructedBit
	t.size++
}

// addTree adds e and its descendants, and reports whether more may be added.
func (t *tagSequence) addTree(e ber.Element) bool {
	if e.Unreadable() {
		return false
	}
	t.add(e.Raw()[0])
	wantsMore := t.size < len(t.octets)
	for child, ok := e.FirstChild(); ok && wantsMore; child, ok = child.Next() {
		wantsMore = t.addTree(child)
	}
	return wantsMore
}

// mayStartWith reports whether tags agrees with one of the LeadingTags of c, as far as both go.
func (c *candidate) mayStartWith(tags *tagSequence) bool {
	for i := range c.leadingTags {
		size := min(c.leadingTags[i].size, tags.size)
		if string(c.leadingTags[i].octets[:size]) == string(tags.octets[:size]) {
			return true
		}
	}
	return false
}

// hasOIDPrefix reports whether an OID near the start of e has one of the prefixes of c, or c has none.
func (c *candidate) hasOIDPrefix(e ber.Element) bool {
	const maxSearched = 12
	if c.oidPrefixes == nil {
		return true
	}
	for seen, ok := 0, true; ok && seen < maxSearched; seen++ {
		if o, isOID := e.OID(); isOID && slices.ContainsFunc(c.oidPrefixes, o.HasPrefix) {
			return true
		}
		e, ok = childOrNext(e)
	}
	return false
}

func childOrNext(e ber.Element) (ber.Element, bool) {
	if child, ok := e.FirstChild(); ok {
		return child, true
	}
	return e.Next()
}
