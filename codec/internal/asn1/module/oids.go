package module

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/syntax"
	"oidlab/codec/internal/text/scan"
)

// oid reads the components of an OBJECT IDENTIFIER or a RELATIVE-OID (X.680 32.3).
func (v valueReader) oid(isAbsolute bool) *Value {
	at := v.Span
	inside := v.inside(v.Group("{"))
	var dotted []byte
	for !inside.IsEmpty() {
		arcs, ok := inside.arcs(scan.String(dotted), isAbsolute)
		if inside.Err != nil {
			v.Fail(inside.Err)
		}
		if !ok || !v.hasRoom(at, len(dotted)+len(arcs), len(arcs)) {
			return nil
		}
		if dotted != nil {
			dotted = append(dotted, '.')
		}
		dotted = append(dotted, arcs...)
		inside.Accept(",")
	}
	if dotted == nil {
		v.Fail(at.Errorf("empty", "there are no arcs"))
		return nil
	}
	value := &Value{Text: string(dotted)}
	// A root arc alone is no OID, but may be the start of others.
	if isAbsolute && v.CheckOID != nil && strings.Contains(value.Text, ".") {
		if err := v.CheckOID(value.Text); err != nil {
			v.Fail(at.Errorf(diag.From(err).Code, "%s", diag.From(err).Message))
		}
	}
	return value
}

// arcs reads one component, which may stand for several arcs. parent has those before it.
func (v valueReader) arcs(parent string, isAbsolute bool) (string, bool) {
	switch {
	case v.Kind() == syntax.Number && scan.All(v.Peek(), scan.Digit|scan.Dot):
		return v.Next(), true
	case v.Kind() != syntax.Word:
		v.Unexpected("a number or a name")
		return "", false
	case v.Ahead(1) == "(":
		v.Next()
		part := v.inside(v.Group("("))
		n := part.value(simple(syntax.Integer))
		if !v.done(part, n) {
			return "", false
		}
		return n.Integer.String(), true
	}
	ref := v.Reference()
	if isAbsolute && v.Arc != nil && ref.Module == "" && ref.Path == nil {
		d, _ := v.find(v.scope, ref)
		if number, ok := v.Arc(parent, ref.Name); ok && (d == nil || parent != "" || d.isBusy) {
			return number, true
		}
	}
	found, t := v.lookUp(ref, isAbsolute && parent == "")
	if found == nil {
		return "", false
	}
	switch number := t.Untagged().Universal; {
	case number == syntax.Integer:
		return found.Integer.String(), true
	case number == syntax.RelativeOID, number == syntax.OID && isAbsolute && parent == "":
		return found.Text, true
	case number == syntax.OID && strings.HasPrefix(found.Text, parent+".") && !strings.Contains(found.Text[len(parent)+1:], "."):
		return found.Text[len(parent)+1:], true // A path of names, as in { iso org dod }.
	}
	v.Fail(ref.At.Errorf("wrong-type", "%s cannot stand at this place in an OID", ref.At.Excerpt()))
	return "", false
}
