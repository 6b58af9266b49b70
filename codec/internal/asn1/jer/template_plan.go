package jer

import (
	"slices"
	"strings"
	"unicode/utf8"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
)

// plan is one way to satisfy a type: constraints that must all hold, with no union, intersection or included type among
// them. A type's plans together are its constraints in disjunctive normal form.
type plan []*module.Constraint

// maxPlans bounds the plans that are tried, since each union multiplies them.
const maxPlans = 64

func (b *templateBuilder) plans(constraints []*module.Constraint) []plan {
	all := []plan{nil}
	for _, c := range constraints {
		var longer []plan
		for _, alternative := range b.plansOf(c) {
			for _, p := range all[:min(len(all), maxPlans-len(longer))] {
				b.work += len(p) / maxPlans
				longer = append(longer, slices.Concat(p, alternative))
			}
		}
		all = longer
	}
	return all
}

func (b *templateBuilder) plansOf(c *module.Constraint) []plan {
	if b.isOverBudget() || b.enter() != nil {
		return nil
	}
	defer b.leave()
	b.work++
	switch c.Op {
	case module.Intersection:
		return b.plans(c.Parts)
	case module.Includes:
		return b.plans(c.Type.Constraints)
	case module.Union:
		var all []plan
		for i := 0; i < len(c.Parts) && len(all) < maxPlans; i++ {
			all = append(all, b.plansOf(c.Parts[i])...)
		}
		if c.IsExtensible {
			all = append(all, nil)
		}
		return all
	}
	return []plan{{c}}
}

func (p plan) singleValues() (values []*module.Value) {
	for _, c := range p {
		if c.Op == module.Equal {
			values = append(values, c.Value)
		}
	}
	return values
}

func (p plan) partsOf(op module.ConstraintOp) (parts []*module.Constraint) {
	for _, c := range p {
		if c.Op == op {
			parts = append(parts, c.Parts...)
		}
	}
	return parts
}

func (p plan) constraintsOn(field *module.Field) (constraints []*module.Constraint) {
	for _, c := range p {
		for _, rule := range c.Rules {
			if rule.Name == field.Name && rule.Constraint != nil {
				constraints = append(constraints, rule.Constraint)
			}
		}
	}
	return constraints
}

// needs reports whether a field of t must be present, or is mandatory in a group with one that must.
func (p plan) needs(t *module.Type, field *module.Field) bool {
	for _, c := range p {
		for _, rule := range c.Rules {
			if !rule.MustBePresent {
				continue
			}
			if rule.Name == field.Name {
				return true
			}
			other := t.Field(rule.Name)
			if other != nil && field.Group != 0 && other.Group == field.Group && !field.IsOptional {
				return true
			}
		}
	}
	return false
}

// namedValues appends the single values and bounds that constraints name at any depth, excluded ones too.
func namedValues(values []*module.Value, constraints []*module.Constraint) []*module.Value {
	for _, c := range constraints {
		for _, v := range [...]*module.Value{c.Value, c.Low, c.High} {
			if v != nil {
				values = append(values, v)
			}
		}
		values = namedValues(values, c.Parts)
	}
	return values
}

// integers returns candidates: the allowed number nearest to zero, and then each that p names, with its neighbours.
func (p plan) integers() []*module.Value {
	var nearest int64
	for _, c := range p {
		const far = 1 << 62
		allowed := numbersOf(c, interval{-far, far})
		nearest = min(max(nearest, allowed.low), allowed.high)
	}
	values := []*module.Value{{Integer: module.Int(nearest)}}
	for _, v := range namedValues(nil, p) {
		values = append(values, v)
		if n, fits := v.Integer.Int64(); fits {
			values = append(values, &module.Value{Integer: module.Int(n + 1)}, &module.Value{Integer: module.Int(n - 1)})
		}
	}
	return values
}

// sizes returns candidate sizes, the smallest first.
func (b *templateBuilder) sizes(p plan) (sizes []int) {
	const maxSize = 1 << 16
	for _, alternative := range b.plans(p.partsOf(module.Size)) {
		for _, v := range alternative.integers() {
			if n, fits := v.Integer.Int64(); fits && n >= 0 && n <= maxSize && len(sizes) < maxPlans {
				sizes = append(sizes, int(n))
			}
		}
	}
	return append(sizes, 1, 2) // In case the least is excluded by its value.
}

// samples has the values to try for the types that have no size, in the form of Value.Text.
var samples = map[int][]string{
	ber.TagReal:            {"0", "1p0", "-1p0", "1p-1"},
	ber.TagOID:             {"2.999"},
	ber.TagRelativeOID:     {"0"},
	ber.TagUTCTime:         {"000101000000Z"},
	ber.TagGeneralizedTime: {"20000101000000Z"},
	ber.TagDate:            {"2000-01-01"},
	ber.TagTimeOfDay:       {"00:00:00"},
	ber.TagTime:            {"2000-01-01T00:00:00"},
	ber.TagDateTime:        {"2000-01-01T00:00:00"},
	ber.TagDuration:        {"P1D"},
	ber.TagOIDIRI:          {"/2/999"},
	ber.TagRelativeOIDIRI:  {"0"},
}

func (b *templateBuilder) simple(t *module.Type, p plan) (*module.Value, error) {
	var values []*module.Value
	switch t.Universal {
	case ber.TagNull, ber.TagBoolean:
		return b.firstValid(t, p, &module.Value{}, &module.Value{Integer: module.Int(1)})
	case ber.TagInteger, ber.TagEnumerated:
		for _, item := range t.Items {
			values = append(values, &module.Value{Integer: item.Number})
		}
		return b.firstValid(t, p, append(values, p.integers()...)...)
	}
	if texts := samples[t.Universal]; texts != nil {
		for _, text := range texts {
			values = append(values, &module.Value{Text: text})
		}
		return b.firstValid(t, p, namedValues(values, p)...)
	}
	for _, size := range b.sizes(p) {
		for _, filler := range b.fillers(t, p) {
			v := &module.Value{Text: strings.Repeat(filler, size)}
			if t.Universal == ber.TagBitString {
				v.Text, v.Bits = v.Text[:(size+7)/8], size
			}
			b.work += size / maxPlans
			if _, err := b.firstValid(t, p, v); err == nil {
				return v, nil
			}
		}
	}
	return nil, errNoValue()
}

// fillers returns candidate characters to fill a string with.
func (b *templateBuilder) fillers(t *module.Type, p plan) (fillers []string) {
	if t.Universal == ber.TagOctetString || t.Universal == ber.TagBitString {
		return []string{"\x00"}
	}
	for _, alternative := range b.plans(p.partsOf(module.Alphabet)) {
		for _, v := range namedValues(nil, alternative) {
			first, _ := utf8.DecodeRuneInString(v.Text)
			if first >= ' ' && len(fillers) < maxPlans {
				fillers = append(fillers, string(first))
			}
		}
	}
	return append(fillers, "a", "0", "A", "b", "1", "\t")
}
