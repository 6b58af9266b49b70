package module

import (
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/syntax"
)

// objectReader reads the braces of one object.
type objectReader struct {
	*Resolver
	*syntax.Cursor
	scope  *scope
	class  *class
	object *object
}

func (r *Resolver) readObject(s *scope, c *class, at syntax.Span) *object {
	outer := at.Read(nil)
	o := objectReader{r, outer.Group("{").Read(&r.Diagnostics), s, c, &object{map[string]*Definition{}}}
	outer.ExpectEnd()
	if outer.Err != nil {
		o.Fail(outer.Err)
	}
	if c.Syntax.IsEmpty() || o.Kind() == syntax.Field {
		o.defaultSyntax()
	} else {
		o.definedSyntax(c.Syntax.Read(nil))
	}
	if o.ExpectEnd(); o.Err != nil {
		r.Diagnostics.Add(diag.SeverityError, o.Err)
		return nil
	}
	r.charge(at, len(c.Fields))
	for _, field := range c.Fields {
		if o.object.settings[field.Name] == nil && !field.Default.IsEmpty() {
			o.object.settings[field.Name] = r.newSetting(field.Name, field.Governor, c.scope, field.Default, c.scope)
		}
	}
	return o.object
}

// defaultSyntax reads "&a setting, &b setting".
func (o *objectReader) defaultSyntax() {
	for !o.IsEmpty() {
		if o.Kind() != syntax.Field {
			o.Unexpected("a field that starts with &")
		}
		at := o.First()
		o.setting(o.Next(), at)
		o.Accept(",")
	}
}

// definedSyntax follows the words of WITH SYNTAX. A part in brackets is there if its first word is (X.681 10.12).
func (o *objectReader) definedSyntax(pattern *syntax.Cursor) {
	for !pattern.IsEmpty() && o.Err == nil {
		switch {
		case pattern.Peek() == "[":
			if optional := pattern.Group("["); o.isPresent(optional.Read(nil), pattern.Peek()) {
				o.definedSyntax(optional.Read(nil))
			}
		case pattern.Kind() == syntax.Field:
			at := pattern.First()
			o.setting(pattern.Next(), at)
		default:
			o.Expect(pattern.Next())
		}
	}
}

// isPresent reports whether an optional part is given. following is the word of the pattern after it.
func (o *objectReader) isPresent(optional *syntax.Cursor, following string) bool {
	for optional.Peek() == "[" {
		if o.isPresent(optional.Group("[").Read(nil), following) {
			return true
		}
	}
	if optional.Kind() == syntax.Field {
		return !o.IsEmpty() && o.Peek() != following
	}
	// Two parts may start with the same word, so all the words before the first field must be there.
	var n int32
	for ; optional.KindAhead(n) == syntax.Word || optional.Ahead(n) == ","; n++ {
		if o.Ahead(n) != optional.Ahead(n) {
			return false
		}
	}
	return n > 0
}

func (o *objectReader) setting(name string, at syntax.Span) {
	field := o.class.field(name)
	if field == nil {
		o.Fail(at.Errorf("unknown-name", "the class has no field %s", diag.Excerpt(name)))
		return
	}
	if given := o.Setting(*field); o.Err == nil {
		o.object.settings[name] = o.newSetting(name, field.Governor, o.class.scope, given, o.scope)
	}
}
