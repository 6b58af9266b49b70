package jer

import (
	"math"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
)

// fieldIndex returns the index of a field, or -1. It starts at likely, so fields that come in order take one step each.
func fieldIndex(t *module.Type, name string, likely int) int {
	for i := range t.Fields {
		if at := (likely + i) % len(t.Fields); t.Fields[at].Name == name {
			return at
		}
	}
	return -1
}

// isWrittenInHex is true of octets, and of the strings that switch character sets by escapes.
func isWrittenInHex(universal int) bool {
	switch universal {
	case ber.TagOctetString, ber.TagT61String, ber.TagVideotexString, ber.TagGraphicString, ber.TagGeneralString,
		ber.TagObjectDescriptor:
		return true
	}
	return false
}

// span is the least and the most that a size may be.
type span struct{ least, most int64 }

var anySize = span{0, math.MaxInt64}

// sizes returns what the constraints of t say of its size. An extensible one says nothing.
func sizes(t *module.Type) span {
	budget := 1000 // Types may include each other in a circle.
	return spanOfAll(t.Constraints, false, &budget)
}

// fixedBits returns the one size that a BIT STRING may have, if there is just one.
func fixedBits(t *module.Type) (count int, isFixed bool) {
	size := sizes(t)
	return int(size.least), size.least == size.most
}

func spanOfAll(constraints []*module.Constraint, isOfSize bool, budget *int) span {
	all := anySize
	for _, c := range constraints {
		one := spanOf(c, isOfSize, budget)
		all = span{max(all.least, one.least), min(all.most, one.most)}
	}
	return all
}

func spanOf(c *module.Constraint, isOfSize bool, budget *int) span {
	*budget--
	switch {
	case *budget < 0 || c.IsExtensible:
	case c.Op == module.Size:
		return spanOfAll(c.Parts, true, budget)
	case c.Op == module.Intersection:
		return spanOfAll(c.Parts, isOfSize, budget)
	case c.Op == module.Includes:
		return spanOfAll(c.Type.Constraints, isOfSize, budget)
	case c.Op == module.Union:
		either := span{anySize.most, anySize.least}
		for _, part := range c.Parts {
			one := spanOf(part, isOfSize, budget)
			either = span{min(either.least, one.least), max(either.most, one.most)}
		}
		return either
	case isOfSize:
		return numbersOf(c, anySize)
	}
	return anySize
}

// numbersOf returns the integers of a single value or a range. whole gives the bounds that it lacks, or are too large.
func numbersOf(c *module.Constraint, whole span) span {
	switch c.Op {
	case module.Equal:
		return span{boundOr(c.Value, false, 0, whole.least), boundOr(c.Value, false, 0, whole.most)}
	case module.Range:
		return span{boundOr(c.Low, c.IsLowOpen, 1, whole.least), boundOr(c.High, c.IsHighOpen, -1, whole.most)}
	}
	return whole
}

func boundOr(v *module.Value, isOpen bool, inwards, fallback int64) int64 {
	if v == nil {
		return fallback
	}
	n, fits := v.Integer.Int64()
	switch {
	case !fits:
		return fallback
	case isOpen:
		return n + inwards
	}
	return n
}
