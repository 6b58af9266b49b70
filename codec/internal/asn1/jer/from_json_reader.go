package jer

import (
	"bytes"
	"slices"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/text/jsontree"
)

// reader encodes parsed JSON as DER. It checks the shape of a value, and leaves its constraints to package typed.
type reader struct {
	Encoder
	// enclosing has the SEQUENCEs and SETs being read, outermost first. A table constraint finds its key among them.
	enclosing []openObject
	// tableTyped has the offsets of the JSON strings whose contents get their type from a table constraint.
	tableTyped map[int]bool
	// tracker is nil except in Locate.
	tracker *cursorTracker
}

// openObject is a SEQUENCE or SET being read. It has a node for each field, which is nil if the field is absent.
type openObject struct {
	fields []*module.Field
	nodes  []*jsontree.Node
	// keys caches the keys, since one may select the type of every member of a long list.
	keys map[*module.Table]string
}

func (g *openObject) key(table *module.Table, field int) string {
	if g.keys == nil {
		g.keys = map[*module.Table]string{}
	}
	if _, isRead := g.keys[table]; !isRead {
		g.keys[table] = keyAlong(table.Key, g.nodes[field])
	}
	return g.keys[table]
}

// isRecords reports whether root stands for several top-level values.
func isRecords(t *module.Type, root *jsontree.Node) bool {
	return root.Kind == jsontree.Array && len(root.Members) > 1 && !t.Untagged().IsList()
}

func (r *reader) document(t *module.Type, root *jsontree.Node) error {
	if isRecords(t, root) {
		return r.readMembers(t, root)
	}
	return r.read(t, root)
}

func atNode(err error, n *jsontree.Node) error {
	return withPosition(err, diag.InText, n.Offset, n.End-n.Offset)
}

func (r *reader) read(t *module.Type, n *jsontree.Node) error {
	if err := r.enter(); err != nil {
		return atNode(err, n)
	}
	defer r.leave()
	start := len(r.der)
	var err error
	switch t.Kind {
	case module.Explicit:
		err = r.constructed(t, func() error { return r.read(t.Inner, n) })
	case module.Sequence, module.Set:
		err = r.constructed(t, func() error { return r.readFields(t, n) })
	case module.SequenceOf, module.SetOf:
		err = r.constructed(t, func() error { return r.readMembers(t.Member, n) })
	case module.Choice:
		err = r.readAlternative(t, n)
	case module.Open:
		err = r.readOpen(t, n)
	default:
		var contents []byte
		contents, err = readContents(t, n)
		r.primitive(t, contents)
		if t.Contained != nil && t.Contained.Kind == module.Open {
			r.tableTyped[n.Offset] = true
		}
	}
	r.tracker.wrote(n, start)
	return atNode(err, n)
}

func errExpected(n *jsontree.Node, wanted string) error {
	found := n.Kind.String()
	if n.Kind == jsontree.Boolean {
		found = n.Text
	}
	return n.Errorf("wrong-type", "this must be %s, not %s", wanted, found)
}

func (r *reader) readFields(t *module.Type, n *jsontree.Node) error {
	if n.Kind != jsontree.Object {
		return errExpected(n, "an object of fields")
	}
	given, err := fieldNodes(t, n, "field")
	if err != nil {
		return err
	}
	r.enclosing = append(r.enclosing, openObject{fields: t.Fields, nodes: given})
	defer func() { r.enclosing = r.enclosing[:len(r.enclosing)-1] }()
	// Look for missing fields first: a missing key is a clearer error than the open type that it leaves unknown.
	for i, field := range t.Fields {
		if given[i] == nil && field.IsMandatory() {
			return jsontree.InField(errMissing(), field.Name)
		}
	}
	for i, field := range t.Fields {
		if given[i] == nil {
			continue
		}
		if err := r.field(field, func() error { return r.read(field.Type, given[i]) }); err != nil {
			return jsontree.InField(err, field.Name)
		}
		r.tracker.truncate(len(r.der))
	}
	return nil
}

// fieldNodes returns the member of an object for each field of t.
func fieldNodes(t *module.Type, object *jsontree.Node, noun string) ([]*jsontree.Node, error) {
	given := make([]*jsontree.Node, len(t.Fields))
	index := -1
	for _, member := range object.Members {
		name := member.Name
		index = fieldIndex(t, name.Text, index+1)
		if index < 0 {
			return nil, jsontree.InField(errUnknownName(name, noun, fieldNames(t)), diag.Excerpt(name.Text))
		}
		if given[index] != nil {
			return nil, jsontree.InField(name.Errorf("duplicate-name", "this %s is given twice", noun), name.Text)
		}
		given[index] = member
	}
	return given, nil
}

func (r *reader) readMembers(memberType *module.Type, n *jsontree.Node) error {
	if n.Kind != jsontree.Array {
		return errExpected(n, "an array")
	}
	for i, member := range n.Members {
		if err := r.read(memberType, member); err != nil {
			return jsontree.InMember(err, i)
		}
	}
	return nil
}

func (r *reader) readAlternative(t *module.Type, n *jsontree.Node) error {
	if n.Kind != jsontree.Object {
		return errExpected(n, `a CHOICE, written as {"alternative": value}`)
	}
	if len(n.Members) != 1 {
		return n.Errorf("wrong-type", "a CHOICE takes one alternative, not %d: %s", len(n.Members), oneOf(fieldNames(t)))
	}
	chosen := n.Members[0]
	field := t.Field(chosen.Name.Text)
	if field == nil {
		return jsontree.InField(errUnknownName(chosen.Name, "alternative", fieldNames(t)), diag.Excerpt(chosen.Name.Text))
	}
	return jsontree.InField(r.read(field.Type, chosen), field.Name)
}

func (r *reader) readOpen(t *module.Type, n *jsontree.Node) error {
	wanted := "the hex of one whole element, such as \"0500\""
	if t.Table != nil && len(t.Table.Types) > 0 {
		key := r.keyOf(t.Table)
		if actual := t.Table.Types[key]; actual != nil {
			return r.read(actual, n)
		}
		wanted += ", since " + t.Table.Key[len(t.Table.Key)-1].Name + " selects no known type"
	}
	element, err := readHex(n, wanted)
	if err != nil {
		return err
	}
	if r.isBare(element) {
		r.der = append(r.der, element...)
		return nil
	}
	d := ber.Parse(element)
	if err := d.Err(); err != nil {
		diagErr := diag.From(err)
		return n.Errorf(diagErr.Code, "this must be %s, but at its byte %d %s", wanted, diagErr.Offset, diagErr.Message)
	}
	if first, ok := d.First(); !ok || len(first.Raw()) != len(element) {
		return n.Errorf("wrong-type", "this must be %s", wanted)
	}
	der, err := d.ToDER()
	r.der = append(r.der, der...)
	return withoutPosition(err)
}

// isBare reports whether data follows the OID of a GSS-API token, and so is in the mechanism's own format, which need
// not be BER. Such bytes are checked later, with the whole value.
func (r *reader) isBare(data []byte) bool {
	const opening, maxPrefix = "\x60\x00", 32 // opening is the token's tag, and a placeholder for its length.
	tail := r.der[max(len(r.der)-maxPrefix, 0):]
	_, mechanism, isInToken := bytes.Cut(tail, []byte(opening))
	return isInToken && len(mechanism) > 0 && ber.BareStart(append(bytes.Clone(mechanism), data...)) == len(mechanism)
}

// keyOf returns the Value.Key of the field that selects in a table, or "" if it is not there.
func (r *reader) keyOf(table *module.Table) string {
	if len(table.Key) == 0 {
		return ""
	}
	for level := len(r.enclosing) - 1; level >= 0; level-- {
		if i := slices.Index(r.enclosing[level].fields, table.Key[0]); i >= 0 {
			return r.enclosing[level].key(table, i)
		}
	}
	return ""
}

// keyAlong returns the key at the end of a path of fields, or "". n is the JSON of the first field.
func keyAlong(path []*module.Field, n *jsontree.Node) string {
	for ; n != nil && len(path) > 1; path = path[1:] {
		n = n.Member(path[1].Name)
	}
	if n == nil {
		return keyInValue(path, path[0].Default)
	}
	t := path[0].Type.Untagged()
	for t.Kind == module.Choice && n.Kind == jsontree.Object && len(n.Members) == 1 {
		n = n.Members[0]
		field := t.Field(n.Name.Text)
		if field == nil {
			return ""
		}
		t = field.Type.Untagged()
	}
	const maxKeyLength = 4096
	if t.Kind != module.Simple || len(n.Text) > maxKeyLength {
		return ""
	}
	v, err := readSimple(t, n)
	if err != nil {
		return ""
	}
	return v.Key()
}

// keyInValue is keyAlong for a value, which may be nil.
func keyInValue(path []*module.Field, v *module.Value) string {
	for ; v != nil && len(path) > 1; path = path[1:] {
		v = v.FieldOrDefault(path[1])
	}
	if v == nil {
		return ""
	}
	return v.Key()
}
