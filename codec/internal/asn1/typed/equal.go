package typed

import (
	"math"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
)

// answer is ordered so that min is "and", and max is "or". What is unsure is never held against a value.
type answer uint8

const (
	no answer = iota
	unsure
	yes
)

func answerOf(isSo bool) answer {
	if isSo {
		return yes
	}
	return no
}

// Equal reports whether n certainly has the value v of its type, however it is encoded.
func (w *Walker) Equal(n *Node, v *module.Value) bool { return w.equal(n, v) == yes }

func (w *Walker) equal(n *Node, v *module.Value) answer {
	switch t := n.Type; {
	case n.Role != Expected:
		return no
	case n.Incomplete() || n.IsTooDeep():
		return unsure
	case v.Actual != nil && (t.Kind == module.Open || t.Contained != nil):
		return w.equalActual(n, v)
	case t.Kind == module.Open:
		return unsure
	case t.Kind == module.Simple:
		return w.equalSimple(n, v)
	case t.IsList():
		return w.equalList(n, v)
	case t.Kind != module.Explicit:
		return w.equalFields(n, v)
	}
	result := yes
	w.each(n, func(child *Node) bool {
		result = min(result, w.equal(child, v))
		return result != no
	})
	return result
}

func (w *Walker) equalActual(n *Node, v *module.Value) answer {
	used, plain := w.used, *v
	defer func() { w.used = used }()
	plain.Actual = nil
	if n.Type.Kind == module.Open {
		return w.equal(w.inside(n, n.Element, v.Actual), &plain)
	}
	inner, own := w.open(n, v.Actual, false)
	if inner == nil || own != nil && len(own.Bytes()) != len(inner.Raw()) {
		return no
	}
	return w.equal(inner, &plain)
}

func (w *Walker) equalSimple(n *Node, v *module.Value) answer {
	switch contents := n.Contents(); n.Type.Universal {
	case ber.TagNull:
		return answerOf(len(contents) == 0)
	case ber.TagBoolean:
		return answerOf(len(contents) == 1 && (contents[0] == 0) == (v.Integer == module.Int(0)))
	case ber.TagInteger, ber.TagEnumerated:
		number, ok := IntegerOf(contents)
		return answerOf(ok && number == v.Integer)
	case ber.TagBitString:
		return answerOf(equalBits(n, v))
	case ber.TagReal:
		a, isExact := realOf(n)
		b, isOtherExact := parseReal(v.Text)
		if !isExact || !isOtherExact {
			return unsure
		}
		return answerOf(math.Float64bits(a) == math.Float64bits(b))
	}
	text := w.textOf(n)
	return answerOf(text != nil && string(text) == v.Text)
}

func equalBits(n *Node, v *module.Value) bool {
	octets, length := bitsOf(Contents(n))
	other, otherLength := []byte(v.Text), v.Bits
	if hasNamedBits(n.Type) {
		length, otherLength = significantBits(octets, length), significantBits(other, otherLength)
	}
	isEqual := length == otherLength
	for i := 0; isEqual && i < length; i++ {
		isEqual = bitAt(octets, i) == bitAt(other, i)
	}
	return isEqual
}

func (w *Walker) equalList(n *Node, v *module.Value) answer {
	if countMembers(n, len(v.Members)+1) != len(v.Members) {
		return no
	}
	result, isTaken := yes, make([]bool, len(v.Members))
	w.each(n, func(child *Node) bool {
		found := no
		for i := 0; n.Type.Kind == module.SetOf && i < len(isTaken) && found != yes; i++ {
			if !isTaken[i] {
				found = max(found, w.equal(child, v.Members[i].Value))
				isTaken[i] = found == yes
			}
		}
		if n.Type.Kind == module.SequenceOf {
			found = w.equal(child, v.Members[child.Index].Value)
		}
		result = min(result, found)
		return result != no
	})
	return result
}

// countMembers stops at limit.
func countMembers(n *Node, limit int) int {
	count := 0
	for e, more := firstChild(n.Element); more && count < limit; e, more = nextChild(e) {
		count++
	}
	return count
}

// equalFields compares a SEQUENCE, SET or CHOICE. On either side, a field that is left out has its DEFAULT.
func (w *Walker) equalFields(n *Node, v *module.Value) answer {
	result, isPresent := yes, make([]bool, len(n.Type.Fields))
	w.each(n, func(child *Node) bool {
		if child.Role != Expected || v.FieldOrDefault(child.Field) == nil {
			result = no
			return false
		}
		isPresent[child.Index] = true
		result = min(result, w.equal(child, v.FieldOrDefault(child.Field)))
		return result != no
	})
	for i, f := range n.Type.Fields {
		if result != no && !isPresent[i] {
			result = min(result, sameValue(v.FieldOrDefault(f), f.Default))
		}
	}
	return result
}

// sameValue compares two values as they are written, so that it is unsure of those with several spellings.
func sameValue(a, b *module.Value) answer {
	switch {
	case a == b:
		return yes
	case a == nil || b == nil || a.Integer != b.Integer:
		return no
	case a.Text != b.Text || a.Bits != b.Bits || len(a.Members) != len(b.Members):
		return unsure
	}
	for i, member := range a.Members {
		if member.Name != b.Members[i].Name || sameValue(member.Value, b.Members[i].Value) != yes {
			return unsure
		}
	}
	return yes
}
