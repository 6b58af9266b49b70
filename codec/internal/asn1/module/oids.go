package module

import (
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/oidrules"
	"oidlab/codec/internal/asn1/syntax"
	"oidlab/codec/internal/text/scan"
)

// oid reads an OBJECT IDENTIFIER or a RELATIVE-OID.
func (v valueReader) oid(isRelative bool) *Value {
	at := v.Span
	return v.components(at, v.Group("{"), isRelative)
}

// components evaluates the components of a value, whose whole span is at. Package oidrules says what each one means.
func (v valueReader) components(at, components syntax.Span, isRelative bool) *Value {
	inside := v.inside(components)
	if inside.IsEmpty() {
		v.Fail(at.Errorf("empty", "there are no arcs"))
		return nil
	}
	var b oidrules.Builder
	b.IsRelative = isRelative
	for !inside.IsEmpty() {
		before := len(b.Dotted())
		ok := inside.addComponent(&b, at)
		if inside.Err != nil {
			v.Fail(inside.Err)
		}
		if !ok || !v.checkLength(at, len(b.Dotted()), len(b.Dotted())-before) {
			return nil
		}
		_ = inside.Accept(",") || inside.Accept(".")
	}
	return &Value{Text: b.Dotted()}
}

// addComponent reads the next component of the value at whole into b.
func (v valueReader) addComponent(b *oidrules.Builder, whole syntax.Span) bool {
	start := v.From
	c, resolve := v.component(b.Count == 0 && !b.IsRelative)
	if v.Err != nil {
		return false
	}
	isReported := false
	err := b.Add(c, func(_, parent string) (oidrules.Value, error) {
		value := resolve(parent)
		isReported = value.Kind == oidrules.Unknown
		return value, nil
	})
	if err == nil || isReported {
		return err == nil
	}
	switch cause := diag.From(err); cause.Code {
	case oidrules.CodeNameMismatch:
		v.warn(v.Since(start), cause.Code, "%s, so this value is left out", cause.Message)
	case "wrong-type":
		v.Fail(v.Since(start).Errorf(cause.Code, "%s", cause.Message))
	default:
		v.Fail(whole.Errorf(cause.Code, "%s", cause.Message))
	}
	return false
}

// component reads one component. resolve evaluates the reference in it. If it cannot, it has reported why.
func (v valueReader) component(isFirstOfOID bool) (c oidrules.Component, resolve func(parent string) oidrules.Value) {
	switch {
	case v.Kind() == syntax.Number && scan.All(v.Peek(), scan.Digit|scan.Dot):
		return oidrules.Component{Number: v.Next()}, nil
	case v.Kind() != syntax.Word:
		v.Unexpected("a number or a name")
		return c, nil
	case v.Ahead(1) == "(" && (!isFirstOfOID || !v.isNumberedReference()):
		c.Name = v.Next()
		part := v.inside(v.Group("("))
		c.Number = part.String()
		c.IsReference = !scan.All(c.Number, scan.Digit)
		if part.IsEmpty() {
			part.Unexpected("an integer")
			v.Fail(part.Err)
		}
		return c, func(string) oidrules.Value {
			if n := part.value(simple(syntax.Integer)); v.done(part, n) {
				return oidrules.Value{Kind: oidrules.Integer, Text: n.Integer.String()}
			}
			return oidrules.Value{}
		}
	}
	ref := v.Reference()
	if v.Peek() == "(" {
		v.Group("(")
	}
	return oidrules.Component{Name: ref.At.String()}, func(parent string) oidrules.Value {
		if isFirstOfOID || parent != "" {
			if dotted := v.knownOID(ref, parent); dotted != "" {
				return oidrules.Value{Kind: oidrules.OID, Text: dotted}
			}
		}
		if found, t := v.lookUp(ref); found != nil {
			return oidrules.Value{Kind: syntax.OIDKind(t.Untagged().Universal), Text: found.Key()}
		}
		return oidrules.Value{}
	}
}

// isNumberedReference reports the common mistake { enterprises(1) 9 }, where the first name is meant as a reference
// although it has a number. That is so for enterprises, and for an OID that the module defines further up.
func (v valueReader) isNumberedReference() bool {
	d := v.scope.module.byName[v.Peek()]
	isEarlierOID := d != nil && d.At.To <= v.From && d.Governor != nil && d.Governor.Number == syntax.OID
	return (isEarlierOID || v.Peek() == "enterprises") && !oidrules.IsRoot(v.Peek())
}

// knownOID returns what Environment.KnownOID has for a reference that no module defines, or "".
func (v valueReader) knownOID(ref *syntax.Type, parent string) string {
	if v.Err != nil || v.KnownOID == nil || ref.Path != nil {
		return ""
	}
	if d, _ := v.findAnywhere(v.scope, ref); d != nil {
		return ""
	}
	dotted := v.KnownOID(parent, ref.Name)
	if dotted != "" {
		v.Diagnostics.Add(diag.SeverityNote, ref.At.Errorf("known-oid",
			"%s is not defined here, and was taken as %s", diag.Excerpt(ref.Name), dotted))
	}
	return dotted
}
