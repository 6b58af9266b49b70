package module

import (
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/syntax"
)

// constrainByTable applies ({Set}) or ({Set}{@key}) to a field of a class (X.682 10).
func (r *Resolver) constrainByTable(s site, t *Type, ref *syntax.Type, at syntax.Span) *Type {
	c := at.Read(&r.Diagnostics)
	setAt := at
	c.Group("{")
	setAt.To = c.From
	var keys []syntax.Span
	if c.Peek() == "{" {
		keys = c.Group("{").Split()
	}
	if c.Err != nil || t.Unresolved != "" {
		r.Diagnostics.Add(diag.SeverityError, c.Err)
		return t
	}
	classRef := &syntax.Type{Name: ref.Name, Module: ref.Module, Arguments: ref.Arguments, At: ref.At}
	set := r.newSetting("Set", classRef, s.scope, setAt, s.scope)
	if t.Untagged().Kind != Open {
		if keys != nil {
			r.noteUnchecked(keys[0])
		}
		return r.constrainLater(t, func() *Constraint { return r.oneOfSettings(set, ref.Path, at) })
	}
	if len(keys) == 0 || len(ref.Path) > 1 || !syntax.IsUpper(ref.Path[0]) {
		r.noteUnchecked(at)
		return t
	}
	table := &Table{IsExtensible: true}
	r.later(func() { r.fillTable(table, s, set, ref.Path[0], keys) })
	return changeInnermost(t, func(inner *Type) { inner.Table = table })
}

// oneOfSettings allows the values that the objects of d set for a field.
func (r *Resolver) oneOfSettings(d *Definition, path []string, at syntax.Span) *Constraint {
	settings, isExtensible := r.settingsAlong(d, path)
	union := &Constraint{Op: Union, IsExtensible: isExtensible || settings == nil, Text: at.Excerpt()}
	for _, setting := range settings {
		if r.isType(setting) {
			union.Parts = append(union.Parts, &Constraint{Op: Includes, Type: r.typeOf(setting).Untagged()})
		} else if v := r.valueOf(setting); v != nil {
			union.Parts = append(union.Parts, &Constraint{Op: Equal, Value: v})
		} else {
			union.IsExtensible = true
		}
	}
	return union
}

func (r *Resolver) valuesFromObjects(s *scope, ref *syntax.Type) *Constraint {
	d := r.follow(s, ref)
	if d == nil || r.classOf(d) != nil {
		return nil
	}
	return r.oneOfSettings(d, ref.Path, ref.At)
}

func (r *Resolver) fillTable(table *Table, s site, set *Definition, typeField string, keys []syntax.Span) {
	key := r.findAtNotation(s.enclosing, keys[0])
	if key == nil {
		r.warn(keys[0], "unknown-name", "there is no field %s, so the type is left open", keys[0].Excerpt())
		return
	}
	keyField := key[len(key)-1].Type
	for keyField.classField == "" && keyField.Kind == Explicit {
		keyField = keyField.Inner
	}
	objects := r.objectsOf(set)
	if !r.charge(keys[0], len(objects.objects)) {
		return
	}
	table.Key, table.Types, table.IsExtensible = key, map[string]*Type{}, objects.isExtensible || objects.objects == nil
	for _, o := range objects.objects {
		v := r.settingValue(o.settings[keyField.classField])
		if v == nil {
			table.IsExtensible = true
			continue
		}
		var t *Type
		if setting := o.settings[typeField]; setting != nil && r.isType(setting) {
			t = r.typeOf(setting)
		} else if setting != nil {
			t = unresolved(setting.At.Excerpt())
		}
		other, isTaken := table.Types[v.Key()]
		switch {
		case !isTaken || other == nil:
			table.Types[v.Key()] = t
		case t != nil && !isSameType(t, other):
			table.Types[v.Key()] = unresolved(v.Key())
			r.Diagnostics.Add(diag.SeverityNote, keys[0].Errorf("unchecked-constraint",
				"several objects have the key %s, so its type is left open", diag.Excerpt(v.Key())))
		}
	}
}

func isSameType(a, b *Type) bool {
	return a.Kind == b.Kind && a.Tag == b.Tag && a.Universal == b.Universal && a.Body == b.Body && a.Inner == b.Inner
}

func (r *Resolver) settingValue(setting *Definition) *Value {
	if setting == nil || !r.isValue(setting) {
		return nil
	}
	return r.valueOf(setting)
}

// findAtNotation resolves "@a.b", which starts at the outermost type, or "@.a", where each further dot goes a level out.
func (r *Resolver) findAtNotation(enclosing *enclosingType, at syntax.Span) []*Field {
	text, ok := strings.CutPrefix(strings.ReplaceAll(at.String(), " ", ""), "@")
	path := strings.TrimLeft(text, ".")
	if !ok || enclosing == nil {
		return nil
	}
	start := enclosing
	for levels := len(text) - len(path); start.outer != nil && levels != 1; levels-- {
		start = start.outer
	}
	names := strings.Split(path, ".")
	key := r.fieldsAlong(start.body, names)
	if key == nil {
		return r.findKey(enclosing, names) // Authors often write @a for @.a.
	}
	// The path may lead through the fields that the open type itself is in.
	for len(key) > 1 && enclosing.has(key[0].Type.Untagged().Body) {
		key = key[1:]
	}
	return key
}

func (e *enclosingType) has(b *Body) bool {
	for ; e != nil; e = e.outer {
		if e.body == b {
			return true
		}
	}
	return false
}

// findKey looks for a path of fields from the innermost type outwards.
func (r *Resolver) findKey(enclosing *enclosingType, names []string) []*Field {
	for ; enclosing != nil; enclosing = enclosing.outer {
		if key := r.fieldsAlong(enclosing.body, names); key != nil {
			return key
		}
	}
	return nil
}

func (r *Resolver) fieldsAlong(b *Body, names []string) []*Field {
	var path []*Field
	for _, name := range names {
		r.fill(b)
		field := b.Field(name)
		if field == nil {
			return nil
		}
		path, b = append(path, field), field.Type.Untagged().Body
	}
	return path
}
