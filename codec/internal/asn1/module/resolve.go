package module

import (
	"slices"

	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/syntax"
)

const sequenceNumber, setNumber = 16, 17

// site is where a type is written: in a scope, and inside the structured types that "@" can refer to.
type site struct {
	*scope
	enclosing *enclosingType
}

// enclosingType is a SEQUENCE, SET or CHOICE around a type, linked to the one around itself.
type enclosingType struct {
	body  *Body
	outer *enclosingType
}

var noBody = &Body{}

func unresolved(name string) *Type { return &Type{Body: noBody, Unresolved: name} }

// typeOf returns the type that d defines. Its body may still be unfilled.
func (r *Resolver) typeOf(d *Definition) *Type {
	if d.typ != nil {
		return d.typ
	}
	if d.isResolving {
		d.Err = d.At.First().Errorf("cycle", "%s is defined as itself, directly or through other types", diag.Excerpt(d.Name))
		r.Diagnostics.Add(diag.SeverityError, d.Err)
		return unresolved(d.Name)
	}
	d.isResolving = true
	var t *Type
	if d.Type != nil {
		t = r.resolve(site{scope: d.scope}, d.Type)
	} else {
		t = r.constrain(site{scope: d.scope}, r.resolve(site{scope: d.governorScope}, d.Governor), r.inBraces(d.Value))
	}
	d.isResolving = false
	if d.Module != nil {
		t = t.derive()
		t.Name, t.Module = d.Name, d.Module.Name
	}
	d.typ = t
	return t
}

// derive returns a copy of t that the caller may change.
func (t *Type) derive() *Type {
	derived := *t
	if t.Name != "" {
		derived.Base = t
	}
	derived.Constraints = slices.Clip(t.Constraints)
	return &derived
}

// inBraces returns what is inside the braces of at, or all of it if it has none.
func (r *Resolver) inBraces(at syntax.Span) syntax.Span {
	c := at.Read(nil)
	if c.Peek() != "{" {
		return at
	}
	inside := c.Group("{")
	r.Diagnostics.Add(diag.SeverityError, c.Err)
	return inside
}

func (r *Resolver) resolve(s site, written *syntax.Type) *Type {
	if !r.enter(written.At) {
		return unresolved(written.At.First().String())
	}
	defer r.leave()
	if written.Kind == syntax.InstanceOf {
		return r.instanceOf(s.scope, written)
	}
	t := r.unconstrained(s, written)
	for _, constraint := range written.Constraints {
		if written.Path != nil && constraint.Read(nil).Peek() == "{" {
			t = r.constrainByTable(s, t, written, constraint)
		} else {
			t = r.constrain(s, t, constraint)
		}
	}
	return t
}

func (r *Resolver) unconstrained(s site, written *syntax.Type) *Type {
	switch written.Kind {
	case syntax.Universal:
		t := simple(written.Number)
		if written.Items != nil || written.Extensible {
			t.Body = r.newBody(func(b *Body) { r.fillItems(s.scope, b, written) })
		}
		return t
	case syntax.Sequence:
		return universal(Sequence, sequenceNumber, r.newFields(s, written))
	case syntax.Set:
		return universal(Set, setNumber, r.newFields(s, written))
	case syntax.Choice:
		return &Type{Kind: Choice, Body: r.newFields(s, written)}
	case syntax.SequenceOf:
		return universal(SequenceOf, sequenceNumber, r.newMember(s, written))
	case syntax.SetOf:
		return universal(SetOf, setNumber, r.newMember(s, written))
	case syntax.Tagged:
		return r.tagged(s, written)
	case syntax.Selection:
		return r.selection(s, written)
	case syntax.Any:
		return r.anyType(s, written)
	}
	return r.referenced(s, written)
}

func universal(kind Kind, number int, body *Body) *Type {
	return &Type{Kind: kind, Tag: Tag{Universal, uint64(number)}, Universal: number, Body: body}
}

func simple(number int) *Type { return universal(Simple, number, noBody) }

func (r *Resolver) newBody(fill func(*Body)) *Body {
	b := &Body{}
	b.fill = func() { fill(b) }
	r.unfilled = append(r.unfilled, b)
	return b
}

func (r *Resolver) newMember(s site, written *syntax.Type) *Body {
	return r.newBody(func(b *Body) { b.Member = r.resolve(s, written.Inner) })
}

func (r *Resolver) referenced(s site, ref *syntax.Type) *Type {
	d, from := r.find(s.scope, ref)
	if number := syntax.UniversalNumber(ref.Name); number != 0 && (d == nil || r.redefinesBuiltIn(d, number)) {
		return simple(number)
	}
	if d == nil && ref.Name == "BITS" { // The SMI's, in a row's SEQUENCE.
		return simple(syntax.BitString)
	}
	if d == nil && from != "" && r.byName[from] == nil && r.Fallback != nil && ref.Path == nil {
		if t := r.Fallback(from, ref.Name); t != nil {
			return t
		}
	}
	d = r.follow(s.scope, ref)
	switch {
	case d == nil:
		return unresolved(ref.Name)
	case ref.Path != nil:
		return r.fieldType(d, ref)
	case r.isType(d):
		return r.typeOf(d)
	case d.Err == nil && d.Macro == "":
		r.fail(ref.At, "not-a-type", "%s is not a type", diag.Excerpt(ref.Name))
	}
	return unresolved(ref.Name)
}

// redefinesBuiltIn reports whether d only declares a built-in type for old compilers,
// as in "UTF8String ::= [UNIVERSAL 12] IMPLICIT OCTET STRING".
func (r *Resolver) redefinesBuiltIn(d *Definition, number int) bool {
	t := d.Type
	if t == nil || t.Kind != syntax.Tagged || t.Tag.Class != "UNIVERSAL" || t.Tag.Number.String() != Int(int64(number)).String() {
		return false
	}
	r.Diagnostics.Add(diag.SeverityNote, d.At.First().Errorf("redefined-type", "%s is built in, and is taken as that", d.Name))
	return true
}

// IsBuiltIn reports whether d only redefines a built-in type, which is used in its place.
func (r *Resolver) IsBuiltIn(d *Definition) bool {
	number := syntax.UniversalNumber(d.Name)
	return number != 0 && r.redefinesBuiltIn(d, number)
}

var tagClasses = map[string]TagClass{"UNIVERSAL": Universal, "APPLICATION": Application, "": Context, "PRIVATE": Private}

func (r *Resolver) tagged(s site, written *syntax.Type) *Type {
	inner := r.resolve(s, written.Inner)
	v := r.readValue(s.scope, simple(syntax.Integer), written.Tag.Number)
	if v == nil {
		return unresolved(written.Tag.Number.Excerpt())
	}
	number, fits := v.Integer.Int64()
	if !fits || number < 0 {
		r.fail(written.Tag.Number, "bad-tag", "a tag's number must be from 0 to 2^63 - 1")
		return unresolved(written.Tag.Number.Excerpt())
	}
	isImplicit := written.Tag.Tagging == syntax.Implicit ||
		written.Tag.Tagging == syntax.AsDefault && s.module.Tagging != syntax.Explicit && !isParameter(s.scope, written.Inner)
	if written.Tag.Tagging == syntax.Implicit && !hasTagToReplace(inner) {
		r.warn(written.At, "implicit-choice", "a CHOICE or an open type has no tag to replace, so this tag is explicit")
	}
	return withTag(inner, Tag{tagClasses[written.Tag.Class], uint64(number)}, isImplicit)
}

// isParameter reports whether t is a dummy reference, on which a tag is explicit whatever the default (X.680 31.2.7).
func isParameter(s *scope, t *syntax.Type) bool {
	return t.Kind == syntax.Reference && t.Path == nil && t.Module == "" && s.argument(t.Name) != nil
}

func hasTagToReplace(t *Type) bool { return t.Tag != Tag{} || t.Unresolved != "" }

func withTag(inner *Type, tag Tag, isImplicit bool) *Type {
	if !isImplicit || !hasTagToReplace(inner) {
		return &Type{Kind: Explicit, Tag: tag, Inner: inner, Body: noBody}
	}
	t := inner.derive()
	t.Tag = tag
	return t
}

func (r *Resolver) selection(s site, written *syntax.Type) *Type {
	choice := r.resolve(s, written.Inner).Untagged()
	if choice.Kind == Choice && r.fill(choice.Body) && choice.Field(written.Name) != nil {
		return choice.Field(written.Name).Type
	}
	if choice.Unresolved == "" {
		r.fail(written.At, "unknown-name", "%s is not a CHOICE with the alternative %s", written.Inner.At.Excerpt(), diag.Excerpt(written.Name))
	}
	return unresolved(written.Name)
}

func (r *Resolver) anyType(s site, written *syntax.Type) *Type {
	t := &Type{Body: noBody}
	if written.Name != "" {
		t.Table = &Table{IsExtensible: true}
		r.later(func() {
			if t.Table.Key = r.findKey(s.enclosing, []string{written.Name}); t.Table.Key == nil {
				r.warn(written.At, "unknown-name", "there is no field %s to define this ANY", diag.Excerpt(written.Name))
			}
		})
	}
	return t
}
