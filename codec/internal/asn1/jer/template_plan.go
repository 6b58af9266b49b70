package jer

import (
	"strings"
	"unicode/utf8"

	"oidlab/codec/ber"
	"oidlab/codec/internal/asn1/module"
)

// plan is one way to meet some constraints: all of these, among which is no union, intersection or included type.
type plan []*module.Constraint

// mostPlans bounds the ways that are tried, since each union multiplies them.
const mostPlans = 64

func joined(a, b []*module.Constraint) []*module.Constraint { return append(a[:len(a):len(a)], b...) }

func (m *maker) plans(constraints []*module.Constraint) []plan {
	all := []plan{nil}
	for _, c := range constraints {
		var longer []plan
		for _, way := range m.ways(c) {
			for _, p := range all[:min(len(all), mostPlans-len(longer))] {
				m.work += len(p) / mostPlans
				longer = append(longer, joined(p, way))
			}
		}
		all = longer
	}
	return all
}

func (m *maker) ways(c *module.Constraint) []plan {
	if m.isSpent() || m.enter() != nil {
		return nil
	}
	defer m.leave()
	m.work++
	switch c.Op {
	case module.Intersection:
		return m.plans(c.Parts)
	case module.Includes:
		return m.plans(c.Type.Constraints)
	case module.Union:
		var ways []plan
		for i := 0; i < len(c.Parts) && len(ways) < mostPlans; i++ {
			ways = append(ways, m.ways(c.Parts[i])...)
		}
		if c.IsExtensible {
			ways = append(ways, nil)
		}
		return ways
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

// integers proposes the number of p that is nearest to zero, and then those at and beside each that it names.
func (p plan) integers() []*module.Value {
	var nearest int64
	for _, c := range p {
		const far = 1 << 62
		allowed := numbersOf(c, span{-far, far})
		nearest = min(max(nearest, allowed.least), allowed.most)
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

// sizes proposes sizes, the least first.
func (m *maker) sizes(p plan) (sizes []int) {
	const largest = 1 << 16
	for _, way := range m.plans(p.partsOf(module.Size)) {
		for _, v := range way.integers() {
			if n, fits := v.Integer.Int64(); fits && n >= 0 && n <= largest && len(sizes) < mostPlans {
				sizes = append(sizes, int(n))
			}
		}
	}
	return append(sizes, 1, 2) // In case the least is excluded by its value.
}

// samples has the values to try for the types that have no size, in the form of Value.Text.
func samples(universal int) string {
	switch universal {
	case ber.TagReal:
		return "0 1p0 -1p0 1p-1"
	case ber.TagOID:
		return "2.999"
	case ber.TagRelativeOID:
		return "0"
	case ber.TagUTCTime:
		return "000101000000Z"
	case ber.TagGeneralizedTime:
		return "20000101000000Z"
	case ber.TagDate:
		return "2000-01-01"
	case ber.TagTimeOfDay:
		return "00:00:00"
	case ber.TagTime, ber.TagDateTime:
		return "2000-01-01T00:00:00"
	case ber.TagDuration:
		return "P1D"
	case ber.TagOIDIRI:
		return "/2/999"
	case ber.TagRelativeOIDIRI:
		return "0"
	}
	return ""
}

func (m *maker) simple(t *module.Type, p plan) (*module.Value, error) {
	var values []*module.Value
	switch t.Universal {
	case ber.TagNull, ber.TagBoolean:
		return m.firstFitting(t, p, &module.Value{}, &module.Value{Integer: module.Int(1)})
	case ber.TagInteger, ber.TagEnumerated:
		for _, item := range t.Items {
			values = append(values, &module.Value{Integer: item.Number})
		}
		return m.firstFitting(t, p, append(values, p.integers()...)...)
	}
	if texts := samples(t.Universal); texts != "" {
		for _, text := range strings.Split(texts, " ") {
			values = append(values, &module.Value{Text: text})
		}
		return m.firstFitting(t, p, namedValues(values, p)...)
	}
	for _, size := range m.sizes(p) {
		for _, filler := range m.fillers(t, p) {
			v := &module.Value{Text: strings.Repeat(filler, size)}
			if t.Universal == ber.TagBitString {
				v.Text, v.Bits = v.Text[:(size+7)/8], size
			}
			m.work += size / mostPlans
			if _, err := m.firstFitting(t, p, v); err == nil {
				return v, nil
			}
		}
	}
	return nil, errNoValue()
}

// fillers proposes what to fill a string with.
func (m *maker) fillers(t *module.Type, p plan) (fillers []string) {
	if t.Universal == ber.TagOctetString || t.Universal == ber.TagBitString {
		return []string{"\x00"}
	}
	for _, way := range m.plans(p.partsOf(module.Alphabet)) {
		for _, v := range namedValues(nil, way) {
			first, _ := utf8.DecodeRuneInString(v.Text)
			if first >= ' ' && len(fillers) < mostPlans {
				fillers = append(fillers, string(first))
			}
		}
	}
	return append(fillers, "a", "0", "A", "b", "1", "\t")
}
