package module

import (
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/syntax"
)

// class is an information object class (X.681) in its scope.
type class struct {
	*syntax.Class
	scope *scope
}

// object has the setting of each field that is given or has a default.
type object struct {
	settings map[string]*Definition
}

// objectSet is extensible also where some of its objects could not be read.
type objectSet struct {
	objects      []*object
	isExtensible bool
}

func (c *class) field(name string) *syntax.ClassField {
	for i := range c.Fields {
		if c.Fields[i].Name == name {
			return &c.Fields[i]
		}
	}
	return nil
}

// classOf returns the class that d defines or renames, or nil.
func (r *Resolver) classOf(d *Definition) *class {
	if !d.isClassKnown && d.Err == nil && (d.Parameters == nil || d.scope.names != nil) {
		d.isClassKnown = true
		if d.Class != nil {
			d.class = &class{d.Class, d.scope}
		} else if d.Type != nil {
			d.class = r.namedClass(d.scope, d.Type)
		}
	}
	return d.class
}

func (r *Resolver) governingClass(d *Definition) *class {
	if d.Governor == nil {
		return nil
	}
	return r.namedClass(d.governorScope, d.Governor)
}

func (r *Resolver) namedClass(s *scope, ref *syntax.Type) *class {
	// A class has a name in capitals, which saves following every type alias. Only a parameter's may differ.
	if !ref.IsPlain() || !isAllCapitals(ref.Name) && s.argument(ref.Name) == nil {
		return nil
	}
	d, _ := r.findAnywhere(s, ref)
	if d == nil || !r.enter(ref.At) {
		return nil
	}
	defer r.leave()
	if d = r.instantiate(s, d, ref); d == nil {
		return nil
	}
	return r.classOf(d)
}

// fieldType resolves CLASS.&field, or object.&Type.
func (r *Resolver) fieldType(d *Definition, ref *syntax.Type) *Type {
	c := r.classOf(d)
	if c == nil {
		return r.typeFromObjects(d, ref)
	}
	var field *syntax.ClassField
	for i, name := range ref.Path {
		if i > 0 && field.Governor != nil {
			c = r.namedClass(c.scope, field.Governor)
		}
		if c == nil {
			return unresolved(name)
		}
		if field = c.field(name); field == nil {
			r.fail(ref.At, "unknown-name", "the class has no field %s", diag.Excerpt(name))
			return unresolved(name)
		}
	}
	t := &Type{Body: noBody}
	if field.Governor != nil {
		t = r.resolve(site{scope: c.scope}, field.Governor).derive()
	}
	t.classField = field.Name
	return t
}

func (r *Resolver) typeFromObjects(d *Definition, ref *syntax.Type) *Type {
	settings, _ := r.settingsAlong(d, ref.Path)
	switch {
	case len(settings) == 0:
	case len(settings) == 1 && r.isType(settings[0]):
		return r.typeOf(settings[0])
	case r.isValue(settings[0]): // A set of values, which is a subtype of theirs.
		t := r.resolve(site{scope: settings[0].governorScope}, settings[0].Governor)
		return r.constrainLater(t, func() *Constraint { return r.oneOfSettings(d, ref.Path, ref.At) })
	}
	return unresolved(ref.At.Excerpt())
}

// settingsAlong returns what the objects of d set at the end of a path of fields, and whether there may be more.
func (r *Resolver) settingsAlong(d *Definition, path []string) (settings []*Definition, isExtensible bool) {
	settings = []*Definition{d}
	for _, name := range path {
		var next []*Definition
		for _, holder := range settings {
			set := r.objectsOf(holder)
			isExtensible = isExtensible || set.isExtensible
			if !r.charge(holder.At, len(set.objects)) {
				return nil, true
			}
			for _, o := range set.objects {
				if setting := o.settings[name]; setting != nil {
					next = append(next, setting)
				}
			}
		}
		settings = next
	}
	return settings, isExtensible
}

// objectsOf returns the set that d is, or the one object.
func (r *Resolver) objectsOf(d *Definition) *objectSet {
	if d.objects != nil {
		return d.objects
	}
	c := r.governingClass(d)
	if d.isResolving && c != nil {
		r.fail(d.At.First(), "cycle", "%s is defined as itself, directly or through others", diag.Excerpt(d.Name))
	}
	if d.isResolving || c == nil || d.Err != nil {
		return &objectSet{isExtensible: true}
	}
	d.isResolving = true
	if syntax.IsUpper(d.Name) {
		d.objects = r.readObjectSet(d.scope, c, r.inBraces(d.Value))
	} else {
		d.objects = r.readObjects(d.scope, c, d.Value)
	}
	d.isResolving = false
	return d.objects
}

func (r *Resolver) readObjectSet(s *scope, c *class, at syntax.Span) *objectSet {
	cursor := at.Read(&r.Diagnostics)
	written := cursor.ElementSet()
	if cursor.ExpectEnd(); cursor.Err != nil {
		r.Diagnostics.Add(diag.SeverityError, cursor.Err)
		return &objectSet{isExtensible: true}
	}
	return r.objectSetOf(s, c, written)
}

func (r *Resolver) objectSetOf(s *scope, c *class, written *syntax.ElementSet) *objectSet {
	if written.Op == syntax.Element {
		return r.readObjects(s, c, written.At)
	}
	set := &objectSet{isExtensible: written.IsExtensible || written.Parts == nil}
	if !r.enter(written.At) {
		return &objectSet{isExtensible: true}
	}
	defer r.leave()
	// uses counts the parts that have each object.
	uses := map[*object]int{}
	var all []*object
	for i, part := range written.Parts {
		objects := r.objectSetOf(s, c, part)
		set.isExtensible = set.isExtensible || objects.isExtensible || !r.charge(part.At, len(objects.objects))
		for _, o := range objects.objects {
			if uses[o] == 0 && (i == 0 || written.Op == syntax.Union) {
				all = append(all, o)
			}
			uses[o]++
		}
	}
	for _, o := range all {
		isExcluded := written.Op == syntax.Intersection && uses[o] < len(written.Parts) || written.Op == syntax.Except && uses[o] > 1
		if !isExcluded && r.work <= baseBudget {
			set.objects = append(set.objects, o)
		}
	}
	return set
}

// readObjects reads an object in braces, or a reference to objects.
func (r *Resolver) readObjects(s *scope, c *class, at syntax.Span) *objectSet {
	set := &objectSet{isExtensible: true}
	if !r.enter(at) {
		return set
	}
	defer r.leave()
	ref := readReference(at)
	if ref == nil {
		if o := r.readObject(s, c, at); o != nil {
			return &objectSet{objects: []*object{o}}
		}
		return set
	}
	d := r.follow(s, ref)
	if d == nil {
		return set
	}
	var settings []*Definition
	settings, set.isExtensible = r.settingsAlong(d, ref.Path)
	for _, setting := range settings {
		more := r.objectsOf(setting)
		set.isExtensible = set.isExtensible || more.isExtensible
		if r.charge(at, len(more.objects)) {
			set.objects = append(set.objects, more.objects...)
		}
	}
	return set
}
