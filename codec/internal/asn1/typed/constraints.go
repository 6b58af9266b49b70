package typed

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
)

// Types may include each other in a cycle, or twice each in a chain, so the steps inside included types have a budget.
const (
	baseBudget, budgetPerByte = 2000, 256
	maxConstraintDepth        = 300
)

// aspect is what a constraint applies to: a value, its size, or one of its characters.
type aspect uint8

const (
	ofValue aspect = iota
	ofSize
	// ofMinSize is a lower bound on the size: named bits may be padded, and a sample stops counting.
	ofMinSize
	ofCharacter
)

// subject is what a constraint is applied to.
type subject struct {
	*Node
	aspect aspect
	// number is the size or the character.
	number int
	// text is the constraint to quote in a violation. It is "" inside a union, where a failing part is no violation.
	text       string
	depth      int
	isIncluded bool
}

func (w *Walker) checkConstraints(n *Node) bool {
	if len(n.Type.Constraints) == 0 || n.Incomplete() {
		return true
	}
	w.constraintBudget = baseBudget + budgetPerByte*len(n.Raw())
	for _, c := range n.Type.Constraints {
		s := subject{Node: n}
		if w.mode == reporting {
			s.text = cmp.Or(c.Text, "of its type")
		}
		if w.holds(c, s) == no && w.mode != reporting {
			return false
		}
	}
	if w.constraintBudget < 0 {
		return w.report(n, diag.SeverityNote, diag.CodeLimit, "", "the constraints here are too involved to check in full")
	}
	return len(w.violations) < diag.MaxDiagnostics
}

// holds evaluates c, and reports the parts of it that are broken unless s.text is empty.
func (w *Walker) holds(c *module.Constraint, s subject) truth {
	s.depth++
	if s.isIncluded {
		w.constraintBudget--
	}
	if s.depth > maxConstraintDepth {
		w.constraintBudget = -1
	}
	if s.isIncluded && w.constraintBudget < 0 || s.depth > maxConstraintDepth || c.IsExtensible {
		return unknown
	}
	if s.text != "" {
		s.text = cmp.Or(c.Text, s.text)
	}
	switch c.Op {
	case module.Intersection:
		return w.allHold(c.Parts, s)
	case module.Includes:
		s.isIncluded = true
		return w.allHold(c.Type.Constraints, s)
	case module.EachMember, module.Components:
		return w.holdsInside(c, s)
	case module.Size:
		return w.sizeHolds(c, s)
	case module.Alphabet:
		return w.alphabetHolds(c, s)
	}
	result := w.allows(c, s)
	if result == no && s.text != "" {
		w.reportBroken(s, codeOf(c), describeValue(s.Node))
	}
	return result
}

func (w *Walker) allHold(parts []*module.Constraint, s subject) truth {
	result := yes
	for i := 0; i < len(parts) && result != no; i++ {
		result = min(result, w.holds(parts[i], s))
	}
	return result
}

// allows evaluates the constraints that are reported as a whole, not part by part.
func (w *Walker) allows(c *module.Constraint, s subject) truth {
	s.text = ""
	switch {
	case c.Op == module.Union:
		result := no
		for i := 0; i < len(c.Parts) && result != yes; i++ {
			result = max(result, w.holds(c.Parts[i], s))
		}
		return result
	case c.Op == module.Not:
		return yes - w.holds(c.Parts[0], s)
	case c.Op == module.Range:
		return min(s.isWithin(c.Low, 1, c.IsLowOpen), s.isWithin(c.High, -1, c.IsHighOpen))
	case c.Op != module.Equal:
		return unknown
	case s.aspect == ofValue:
		return w.equal(s.Node, c.Value)
	case s.aspect == ofCharacter:
		return truthOf(strings.ContainsRune(c.Value.Text, rune(s.number)))
	}
	return min(s.isWithin(c.Value, 1, false), s.isWithin(c.Value, -1, false))
}

// isWithin reports whether s is above a bound if side is 1, or below it if side is -1.
func (s subject) isWithin(bound *module.Value, side int, isOpen bool) truth {
	if bound == nil {
		return yes
	}
	var order int
	switch {
	case s.aspect == ofMinSize && side > 0:
		return unknown
	case s.aspect == ofCharacter:
		r, _ := utf8.DecodeRuneInString(bound.Text)
		order = s.number - int(r)
	case s.aspect != ofValue:
		order = module.Int(int64(s.number)).Compare(bound.Integer)
	case s.Type.Universal == ber.TagReal:
		a, isExact := realOf(s.Node)
		b, isBoundExact := parseReal(bound.Text)
		if !isExact || !isBoundExact || math.IsNaN(a) {
			return unknown
		}
		order = cmp.Compare(a, b)
	case isInteger(s.Type) && len(s.Contents()) > 0:
		number, _ := IntegerOf(s.Contents())
		order = number.Compare(bound.Integer)
	default:
		return unknown
	}
	return truthOf(order*side > 0 || order == 0 && !isOpen)
}

func (w *Walker) sizeHolds(c *module.Constraint, s subject) truth {
	if s.aspect == ofCharacter { // FROM (T) takes the alphabet of T, and not its size.
		return yes
	}
	size := subject{Node: s.Node, aspect: ofSize, depth: s.depth, isIncluded: s.isIncluded}
	unit := "octet"
	switch t := s.Type; {
	case t.IsList() && w.isSampling():
		size.number = countMembers(s.Node, maxSampleMembers)
		if size.number == maxSampleMembers {
			size.aspect = ofMinSize
		}
	case t.IsList():
		size.number, unit = countMembers(s.Node, diag.MaxElements), "member"
	case t.Universal == ber.TagBitString:
		var octets []byte
		octets, size.number = bitsOf(Contents(s.Node))
		unit = "bit"
		if hasNamedBits(t) {
			size.number, size.aspect = significantBits(octets, size.number), ofMinSize
		}
	case t.Universal == ber.TagOctetString:
		size.number = len(Contents(s.Node))
	case isText(t):
		text := w.textOf(s.Node)
		if text == nil {
			return unknown
		}
		size.number, unit = utf8.RuneCount(text), "character"
	default:
		return unknown
	}
	w.spend(s, size.number)
	result := w.allHold(c.Parts, size)
	if result == no && s.text != "" {
		w.reportBroken(s, "size", "a size of "+diag.Count(size.number, unit))
	}
	return result
}

func (w *Walker) alphabetHolds(c *module.Constraint, s subject) truth {
	if s.aspect == ofCharacter {
		return w.allHold(c.Parts, s)
	}
	if !isText(s.Type) {
		return unknown
	}
	result := yes
	for text := w.textOf(s.Node); len(text) > 0 && (w.constraintBudget >= 0 || !s.isIncluded); {
		r, size := utf8.DecodeRune(text)
		character := subject{Node: s.Node, aspect: ofCharacter, number: int(r), depth: s.depth, isIncluded: s.isIncluded}
		result, text = min(result, w.allHold(c.Parts, character)), text[size:]
		if result == no {
			w.reportBroken(s, "alphabet", "the character "+strconv.QuoteRune(r))
			break
		}
	}
	return result
}

// holdsInside applies WITH COMPONENT or WITH COMPONENTS.
func (w *Walker) holdsInside(c *module.Constraint, s subject) truth {
	if s.Type.Kind == module.Simple || s.Type.Kind == module.Open || s.IsTooDeep() {
		return unknown
	}
	result, isPresent := yes, make([]bool, len(c.Rules))
	w.each(s.Node, func(child *Node) bool {
		w.spend(s, 1)
		if c.Op == module.EachMember {
			result = min(result, w.holdsFor(c.Parts[0], s, child))
		}
		for i, rule := range c.Rules {
			if child.Type != nil && child.Role != Missing && child.Field != nil && child.Field.Name == rule.Name {
				isPresent[i], result = true, min(result, w.ruleHolds(rule, s, child))
			}
		}
		if w.isSampling() && s.Type.IsList() && child.Index >= maxSampleMembers {
			result = min(result, unknown)
			return false
		}
		return true
	})
	for i, rule := range c.Rules {
		f := s.Type.Field(rule.Name)
		if rule.MustBePresent && !isPresent[i] && f != nil && f.Default == nil {
			result = no
			w.reportAbsent(s, f)
		}
	}
	return result
}

func (w *Walker) ruleHolds(rule module.Rule, s subject, child *Node) truth {
	switch {
	case rule.MustBeAbsent:
		s.Node = child
		w.reportBroken(s, "with-components", "the presence of "+rule.Name)
		return no
	case rule.Constraint == nil:
		return yes
	}
	return w.holdsFor(rule.Constraint, s, child)
}

// holdsFor applies c to what is inside the explicit tags of child.
func (w *Walker) holdsFor(c *module.Constraint, s subject, child *Node) truth {
	if child.Role != Expected {
		return unknown
	}
	if child.Type.Kind != module.Explicit {
		s.Node = child
		return w.holds(c, s)
	}
	result := unknown
	w.each(child, func(inner *Node) bool {
		result = w.holdsFor(c, s, inner)
		return false
	})
	return result
}

func (w *Walker) spend(s subject, steps int) {
	if s.isIncluded {
		w.constraintBudget -= steps
	}
}

func (w *Walker) reportBroken(s subject, code, what string) {
	if s.text != "" {
		w.fail(s.Node, code, what+" breaks the constraint "+s.text)
	}
}

func (w *Walker) reportAbsent(s subject, f *module.Field) {
	absent := &w.allocNodes(1)[0]
	s.initChild(absent, s.Element, f.Type, Missing)
	absent.Field, s.Node = f, absent
	w.reportBroken(s, "with-components", "the absence of "+f.Name)
	w.used--
}

// codeOf returns the code of a violation of c. A union or an exception has that of its first part.
func codeOf(c *module.Constraint) string {
	switch {
	case c.Op == module.Range:
		return "range"
	case c.Op == module.Size:
		return "size"
	case c.Op == module.Alphabet:
		return "alphabet"
	case c.Op == module.Components || c.Op == module.EachMember:
		return "with-components"
	case len(c.Parts) > 0:
		return codeOf(c.Parts[0])
	}
	return "value"
}
