package schema

import (
	"strings"

	"oidlab/codec/ber"
)

// binding is a type as it applies to one element, with references followed and any choice made.
type binding struct {
	// typ is nil if the element has no label.
	typ                 *typ
	field, name, choice string
	inRange, isName     bool
	// key is the OID that chooses among open types, in dotted form.
	key string
}

// bind applies t to e by e's tag alone. It fails if that does not fit.
func bind(t *typ, e ber.Element, key string) (b binding, ok bool) {
	b = binding{key: key, inRange: true}
	ok = b.follow(t, e, false)
	return b, ok
}

// follow walks down from t. tagged says that an implicit tag has already stood in for those below it.
func (b *binding) follow(t *typ, e ber.Element, tagged bool) bool {
	tag := e.Tag()
	if t.tag != (ber.Tag{}) && !tagged {
		if tagged = true; t.tag.Class != tag.Class || t.tag.Number != tag.Number {
			return false
		}
	}
	switch t.kind {
	case reference:
		if b.name == "" && t.name != "" && !strings.ContainsAny(t.name[:1], "_@") {
			b.name = t.name
		}
		b.isName = b.isName || t.name == "RDNSequence"
		if contents := e.Contents(); t.ranged && !e.Incomplete() {
			b.inRange = len(contents) == 1 && int(contents[0]) >= t.low && int(contents[0]) <= t.high
		}
		return b.follow(t.inner, e, tagged)
	case choice:
		for _, alternative := range t.fields {
			if tried := (binding{key: b.key, inRange: true}); tried.follow(alternative.typ, e, false) {
				if tried.choice = alternative.name; tried.name == "" {
					tried.name = b.name
				}
				*b = tried
				return true
			}
		}
		return false
	case open:
		// Whatever stands here is allowed. It is labelled only if it is what its OID says.
		for _, entry := range t.fields {
			if entry.name == b.key && matches(entry.typ, e) {
				return b.follow(entry.typ, e, false)
			}
		}
		return true
	}
	b.typ = t
	if t.kind != basic {
		return tag.Constructed
	}
	return !e.Unreadable() && (!tag.Constructed || t.basic.number == 0 || t.basic.number == ber.TagOctetString || t.basic.number == ber.TagBitString)
}

// sampledMembers is how many members of a list are checked for the list to
// match. Each of the rest is checked when it is labelled, so a long list costs nothing to open.
const sampledMembers = 16

// matches reports whether e, as far as it is there, is a value of t. Open types and what strings hold are not looked into.
func matches(t *typ, e ber.Element) bool {
	b, ok := bind(t, e, "")
	if !ok || !b.inRange {
		return false
	}
	t = b.typ
	child, more := firstReadable(e)
	switch {
	case t == nil:
		return true
	case t.kind == basic:
		return t.basic.accepts == nil || e.Incomplete() || t.basic.accepts(e.Contents())
	case t.kind == explicit:
		if !more {
			return e.Incomplete()
		}
		_, second := nextReadable(child)
		return !second && matches(t.inner, child)
	case t.kind == list:
		if !more && t.nonEmpty {
			return e.Incomplete()
		}
		for n := 0; more && n < sampledMembers; n++ {
			if !matches(t.inner, child) {
				return false
			}
			child, more = nextReadable(child)
		}
		return true
	}
	fields := t.fields
	for ; more; child, more = nextReadable(child) {
		if fields = skipAbsent(fields, child); len(fields) == 0 || !matches(fields[0].typ, child) {
			return false
		}
		fields = fields[1:]
	}
	for _, f := range fields {
		if !f.optional && !e.Incomplete() {
			return false
		}
	}
	return true
}

// skipAbsent drops the optional fields whose tag child does not have.
func skipAbsent(fields []field, child ber.Element) []field {
	for len(fields) > 0 && fields[0].optional {
		if _, ok := bind(fields[0].typ, child, ""); ok {
			break
		}
		fields = fields[1:]
	}
	return fields
}

// The stump of a header at the end of a truncated element is not held against it.
func readable(e ber.Element, ok bool) (ber.Element, bool) {
	if ok && e.Unreadable() {
		parent, _ := e.Parent()
		ok = !parent.Incomplete()
	}
	return e, ok
}

func firstReadable(e ber.Element) (ber.Element, bool) { return readable(e.FirstChild()) }
func nextReadable(e ber.Element) (ber.Element, bool)  { return readable(e.Next()) }
