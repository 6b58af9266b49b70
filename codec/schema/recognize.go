package schema

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"oidlab/codec/ber"
	"oidlab/codec/oid"
)

// root is a type that is looked for at the top level, with the evidence that it takes.
// All of that is weighed before the type is needed, so most modules are never read.
type root struct {
	name, pem string
	isPrivate bool
	// fewest is the least number of elements that is no accident.
	fewest int
	// starts has the ways in which a value starts, with commas between: the first identifier octet of each
	// element in hex, in the order of the bytes. It has at most six, and ends at a string.
	// Without any, only its PEM label tells the type.
	starts string
	// arcs has the OIDs, of which one must stand above an OID near the start.
	arcs []string
	// fields has a condition, or nil, for each of the first children.
	fields []condition
	// proof is a condition on the whole value, or nil.
	proof condition
}

// candidate is a root that is ready for use.
type candidate struct {
	*root
	structure *Structure
	openings  []opening
	evidence  []oid.OID
}

// opening holds the identifier octets of a value's first elements.
type opening struct {
	octets [6]byte
	size   int
}

// constructedBit is left out of an opening, since BER may write a string in either form.
const constructedBit = 0x20

// listedFirst keeps the best known structures at the top of a menu.
const listedFirst = "Certificate CertificateList CertificationRequest SubjectPublicKeyInfo PrivateKeyInfo " +
	"EncryptedPrivateKeyInfo RSAPrivateKey RSAPublicKey ECPrivateKey ContentInfo PFX OCSPRequest OCSPResponse " +
	"TimeStampReq TimeStampResp LDAPMessage SNMPv1-Message SNMPv2c-Message Name ExtKeyUsageSyntax"

var candidates = sync.OnceValue(func() []*candidate {
	order := strings.Fields(listedFirst)
	list := make([]*candidate, len(order))
	for _, s := range standards() {
		for i := range s.roots {
			c := newCandidate(s, &s.roots[i])
			if at := slices.Index(order, c.name); at >= 0 {
				list[at] = c
			} else {
				list = append(list, c)
			}
		}
	}
	return list
})

func newCandidate(s *standard, r *root) *candidate {
	c := &candidate{root: r}
	c.structure = builtInStructure(s.locate(r.name))
	c.structure.PEMLabel, c.structure.Private = r.pem, r.isPrivate
	for start := range strings.SplitSeq(r.starts, ",") {
		if start == "" {
			continue
		}
		var o opening
		for _, digits := range strings.Fields(start) {
			octet, _ := strconv.ParseUint(digits, 16, 8)
			o.add(byte(octet))
		}
		c.openings = append(c.openings, o)
	}
	for _, arc := range r.arcs {
		c.evidence = append(c.evidence, oid.MustParse(arc))
	}
	return c
}

// Recognize returns the one built-in structure that e is, or nil. A wrong label is worse
// than none, so a match must have enough in it to be no accident, and be the only one.
func Recognize(e ber.Element) *Structure {
	const fewestIfCut = 4
	size := e.EndIndex() - e.Index()
	if size == 1 || e.Incomplete() && size < fewestIfCut {
		return nil
	}
	start := openingOf(e)
	var found *Structure
	for _, c := range candidates() {
		if size < c.fewest || !c.mayOpenWith(&start) || !hasFields(e, c.fields) || !c.hasEvidence(e) {
			continue
		}
		if c.proof != nil && !c.proof(e) || !c.structure.Matches(e) {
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
// Only a proof of another type outweighs it.
func RecognizeInPEM(e ber.Element, label string) *Structure {
	if label == "PKCS7" {
		label = "CMS"
	}
	found := Recognize(e)
	var named *Structure
	for _, c := range candidates() {
		if c.structure == found && c.proof != nil {
			return found
		}
		if named == nil && label != "" && c.pem == label && !e.Unreadable() && c.structure.Matches(e) {
			named = c.structure
		}
	}
	if named == nil {
		return found
	}
	return named
}

func (o *opening) add(identifier byte) {
	o.octets[o.size] = identifier &^ constructedBit
	o.size++
}

func openingOf(e ber.Element) opening {
	var o opening
	o.addAll(e)
	return o
}

// addAll adds e and what is inside it, and reports whether there is room for more.
func (o *opening) addAll(e ber.Element) bool {
	if e.Unreadable() {
		return false
	}
	o.add(e.Raw()[0])
	hasRoom := o.size < len(o.octets)
	for child, ok := e.FirstChild(); ok && hasRoom; child, ok = child.Next() {
		hasRoom = o.addAll(child)
	}
	return hasRoom
}

// following returns the first child of e, or else its next sibling.
func following(e ber.Element) (ber.Element, bool) {
	if child, ok := e.FirstChild(); ok {
		return child, true
	}
	return e.Next()
}

func (c *candidate) mayOpenWith(start *opening) bool {
	for i := range c.openings {
		size := min(c.openings[i].size, start.size)
		if string(c.openings[i].octets[:size]) == string(start.octets[:size]) {
			return true
		}
	}
	return false
}

func (c *candidate) hasEvidence(e ber.Element) bool {
	const searched = 12
	if c.evidence == nil {
		return true
	}
	for seen, ok := 0, true; ok && seen < searched; seen++ {
		if o, isOID := e.OID(); isOID && slices.ContainsFunc(c.evidence, o.HasPrefix) {
			return true
		}
		e, ok = following(e)
	}
	return false
}
