package jer

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/text/jsontree"
)

// FromJSON returns the DER of a value of t, which must meet its constraints. Unless t is a list, an array of two or
// more stands for that many top-level values, as ToJSON writes them. An error has its position in the text.
func FromJSON(t *module.Type, json string) ([]byte, error) {
	root, err := jsontree.Parse(json)
	if err != nil {
		return nil, withPathInMessage(err)
	}
	r := reader{tableTyped: map[int]bool{}}
	der, err := r.result(r.document(t, root))
	if err != nil {
		return nil, err
	}
	violation := r.violation(t, root)
	if violation == nil {
		return der, nil
	}
	// The path numbers the members of a SET OF in DER order. Encode again unsorted to get their numbers in the JSON.
	r.der, r.leavesSetsUnsorted = nil, true
	if r.document(t, root) == nil {
		violation = cmp.Or(r.violation(t, root), violation)
	}
	return nil, withPathInMessage(violation)
}

// violation returns the first violation in r.der that is an error. It ignores those inside a string whose type comes
// from a table constraint, such as a certificate's extension: real ones have violations, and are signed with them.
func (r *reader) violation(t *module.Type, root *jsontree.Node) error {
	d := ber.Parse(r.der)
	for _, violation := range new(typed.Walker).Violations(t, d) {
		if violation.Severity != diag.SeverityError {
			continue
		}
		n := nodeAt(root, violation.Path)
		e, _ := d.At(violation.Offset)
		isOfContents := violation.Code == "containing" || e.Encapsulated() || e.Offset() != violation.Offset
		if !r.tableTyped[n.Offset] || !isOfContents {
			return atNode(withoutPosition(errorOf(violation)), n)
		}
	}
	return atNode(withoutPosition(d.Err()), root)
}

// nodeAt follows a path as far as the JSON goes: not to a missing field, or into a string.
func nodeAt(n *jsontree.Node, path string) *jsontree.Node {
	for step := range strings.FieldsFuncSeq(strings.ReplaceAll(path, "[", ".["), func(r rune) bool { return r == '.' }) {
		next := n.Member(step)
		index, err := strconv.Atoi(strings.Trim(step, "[]"))
		if err == nil && n.Kind == jsontree.Array && index < len(n.Members) {
			next = n.Members[index]
		}
		if next == nil {
			break
		}
		n = next
	}
	return n
}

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

// key returns the cached key of a table, whose path starts at this field.
func (o *openObject) key(table *module.Table, field int) string {
	if o.keys == nil {
		o.keys = map[*module.Table]string{}
	}
	if _, isRead := o.keys[table]; !isRead {
		o.keys[table] = keyAlong(table.Key, o.nodes[field])
	}
	return o.keys[table]
}

// document writes the value that root stands for, or several if it is an array and t is not a list.
func (r *reader) document(t *module.Type, root *jsontree.Node) error {
	if root.Kind == jsontree.Array && len(root.Members) > 1 && !t.Untagged().IsList() {
		return r.readMembers(t, root)
	}
	return r.read(t, root)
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
