package module

// IsMandatory reports whether every value has this field. It is false for an
// extension addition, which a value of an earlier version lacks.
func (f *Field) IsMandatory() bool { return !f.IsOptional && !f.IsAddition }

// IsList reports whether t is a SEQUENCE OF or a SET OF. It does not look inside explicit tags.
func (t *Type) IsList() bool { return t.Kind == SequenceOf || t.Kind == SetOf }

// ItemName returns the name of a named number, named bit or enumeration item, or "" if it has none.
func (b *Body) ItemName(number Integer) string {
	for _, item := range b.Items {
		if item.Number == number {
			return item.Name
		}
	}
	return ""
}

// FieldOrDefault returns what v gives for a field or an alternative, or else the field's DEFAULT, which may be nil.
func (v *Value) FieldOrDefault(f *Field) *Value {
	for _, member := range v.Members {
		if member.Name == f.Name {
			return member.Value
		}
	}
	return f.Default
}
