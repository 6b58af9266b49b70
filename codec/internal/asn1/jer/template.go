package jer

import (
	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/text/jsontree"
)

// Template returns the JSON of a small valid value of t: it has only the fields that it must, the least sizes,
// and of each CHOICE the first alternative that does not lead back to itself.
func Template(t *module.Type) (string, error) {
	m := maker{active: map[visit]bool{}}
	v, err := m.make(t, nil)
	if m.isSpent() {
		err = diag.Errorf(diag.CodeLimit, "the search for a value of this type is over the limit on its size")
	}
	if err != nil {
		return "", withPathInMessage(err)
	}
	der, err := new(Encoder).Encode(t, v)
	if err != nil {
		return "", err
	}
	d := ber.Parse(der)
	if err := firstViolation(t, d); err != nil {
		return "", withPathInMessage(err)
	}
	json, err := ToJSON(t, d)
	return json, unplaced(err)
}

// firstViolation returns an error without a place if d is no value of t.
func firstViolation(t *module.Type, d *ber.Document) error {
	for _, violation := range new(typed.Walker).Violations(t, d) {
		if violation.Severity == diag.SeverityError {
			return unplaced(errorOf(violation))
		}
	}
	return unplaced(d.Err())
}

// maker proposes values from the look of a type's constraints, and lets package typed judge them.
type maker struct {
	nesting
	work    int
	encoder Encoder
	// active holds the values that are being made. A smallest value has none of them inside itself.
	active map[visit]bool
	around []*madeFields
}

type visit struct {
	body *module.Body
	last *module.Constraint
}

// madeFields is a SEQUENCE or SET that is being made.
type madeFields struct {
	fields []*module.Field
	plan   plan
	values []*module.Value
	// isKey marks the values that an open type has come to depend on.
	isKey []bool
}

func (m *maker) isSpent() bool {
	const mostWork = 200_000
	return m.work > mostWork
}

func errNoValue() error {
	return diag.Errorf("no-value", "no value was found that meets the constraints of this type")
}

// make returns a value of t that meets the constraints from outside too.
func (m *maker) make(t *module.Type, outside []*module.Constraint) (*module.Value, error) {
	m.work++
	if m.isSpent() {
		return nil, errNoValue()
	}
	if err := m.enter(); err != nil {
		return nil, err
	}
	defer m.leave()
	t = t.Untagged()
	if t.Kind == module.Open {
		return m.open(t)
	}
	constraints := joined(t.Constraints, outside)
	if t.Kind != module.Simple {
		here := visit{body: t.Body}
		if len(constraints) > 0 {
			here.last = constraints[len(constraints)-1]
		}
		if m.active[here] {
			return nil, diag.Errorf("no-value", "the type must contain itself here, so it has no finite value")
		}
		m.active[here] = true
		defer delete(m.active, here)
	}
	err := errNoValue()
	for _, p := range m.plans(constraints) {
		var v *module.Value
		if v, err = m.follow(t, p); err == nil {
			return v, nil
		}
	}
	return nil, err
}

func (m *maker) follow(t *module.Type, p plan) (*module.Value, error) {
	if values := p.singleValues(); values != nil {
		return m.firstFitting(t, p, values...)
	}
	switch {
	case t.Kind == module.Choice:
		return m.alternative(t, p)
	case t.IsList():
		return m.list(t, p)
	case t.Kind != module.Simple:
		return m.fields(t, p)
	case t.Contained != nil:
		return m.container(t, p)
	}
	return m.simple(t, p)
}

func (m *maker) firstFitting(t *module.Type, p plan, values ...*module.Value) (*module.Value, error) {
	planned := *t
	planned.Constraints = p
	for _, v := range values {
		m.work++
		if m.isSpent() {
			break
		}
		if len(p) == 0 && t.Kind != module.Simple {
			return v, nil
		}
		if der, err := m.encoder.Encode(t, v); err == nil && firstViolation(&planned, ber.Parse(der)) == nil {
			return v, nil
		}
	}
	return nil, errNoValue()
}

func (m *maker) alternative(t *module.Type, p plan) (*module.Value, error) {
	err := errNoValue()
	for _, field := range t.Fields {
		var v *module.Value
		if v, err = m.make(field.Type, p.constraintsOn(field)); err != nil {
			err = jsontree.InField(err, field.Name)
			continue
		}
		if v, err = m.firstFitting(t, p, &module.Value{Members: []module.Member{{Name: field.Name, Value: v}}}); err == nil {
			return v, nil
		}
	}
	return nil, err
}

func (m *maker) list(t *module.Type, p plan) (*module.Value, error) {
	for _, size := range m.sizes(p) {
		list := &module.Value{}
		if size > 0 {
			member, err := m.make(t.Member, p.partsOf(module.EachMember))
			if err != nil {
				return nil, jsontree.InMember(err, 0)
			}
			for range size {
				list.Members = append(list.Members, module.Member{Value: member})
			}
		}
		if _, err := m.firstFitting(t, p, list); err == nil {
			return list, nil
		}
	}
	return nil, errNoValue()
}

func (m *maker) fields(t *module.Type, p plan) (*module.Value, error) {
	count := len(t.Fields)
	made := &madeFields{t.Fields, p, make([]*module.Value, count), make([]bool, count)}
	m.around = append(m.around, made)
	defer func() { m.around = m.around[:len(m.around)-1] }()
	for i, field := range t.Fields {
		if !field.IsMandatory() && !p.needs(t, field) {
			continue
		}
		if err := m.fill(made, i); err != nil {
			return nil, jsontree.InField(err, field.Name)
		}
	}
	v := &module.Value{}
	for i, field := range t.Fields {
		if made.values[i] != nil {
			v.Members = append(v.Members, module.Member{Name: field.Name, Value: made.values[i]})
		}
	}
	return m.firstFitting(t, p, v)
}

// fill makes a field, unless an open type has chosen it as its key.
func (m *maker) fill(made *madeFields, i int) (err error) {
	if made.values[i] == nil {
		made.values[i], err = m.make(made.fields[i].Type, made.plan.constraintsOn(made.fields[i]))
	}
	return err
}

func (m *maker) container(t *module.Type, p plan) (*module.Value, error) {
	inner, err := m.make(t.Contained, nil)
	if err != nil {
		return nil, err
	}
	der, err := m.encoder.Encode(t.Contained, inner)
	if err != nil {
		return nil, err
	}
	v := &module.Value{Text: string(der)}
	if t.Universal == ber.TagBitString {
		v.Bits = 8 * len(der)
	}
	if len(p) == 0 {
		return v, nil // Alone, it would be judged without the key of its table.
	}
	return m.firstFitting(t, p, v)
}

// open returns a value of the type that a table selects, or else NULL.
func (m *maker) open(t *module.Type) (*module.Value, error) {
	if made, i := m.keyField(t.Table); made != nil {
		if v := m.chooseKey(t.Table, made, i); v != nil {
			return v, nil
		}
		if err := m.fill(made, i); err != nil {
			return nil, err
		}
		made.isKey[i] = true
		if actual := t.Table.Types[keyInValue(t.Table.Key, made.values[i])]; actual != nil {
			return m.ofActualType(actual)
		}
	}
	null := &module.Type{Kind: module.Simple, Tag: t.Tag, Universal: ber.TagNull, Body: &module.Body{}}
	if t.Tag == (module.Tag{}) {
		null.Tag.Number = ber.TagNull
	}
	return &module.Value{Actual: null}, nil
}

func (m *maker) keyField(table *module.Table) (*madeFields, int) {
	if table == nil || len(table.Types) == 0 {
		return nil, 0
	}
	for level := len(m.around) - 1; level >= 0; level-- {
		for i, field := range m.around[level].fields {
			if field == table.Key[0] {
				return m.around[level], i
			}
		}
	}
	return nil, 0
}

// chooseKey sets a key that is still free to the first whose type has a value, and returns that value, or nil.
func (m *maker) chooseKey(table *module.Table, made *madeFields, i int) *module.Value {
	if made.isKey[i] || len(table.Key) > 1 {
		return nil
	}
	keyType := made.fields[i].Type.Untagged()
	for _, p := range m.plans(joined(keyType.Constraints, made.plan.constraintsOn(made.fields[i]))) {
		key, err := m.firstFitting(keyType, p, p.singleValues()...)
		if err != nil || table.Types[key.Key()] == nil {
			continue
		}
		made.values[i], made.isKey[i] = key, true
		if v, err := m.ofActualType(table.Types[key.Key()]); err == nil {
			return v
		}
	}
	return nil
}

func (m *maker) ofActualType(actual *module.Type) (*module.Value, error) {
	v, err := m.make(actual, nil)
	if err != nil || v.Actual != nil {
		return v, err
	}
	typedValue := *v
	typedValue.Actual = actual
	return &typedValue, nil
}
