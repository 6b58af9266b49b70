package jer

import (
	"bytes"
	"cmp"
	"slices"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/text/jsontree"
	"oidlab/codec/internal/text/scan"
)

// ToJSON returns the values of d as indented JSON, in an array if there are several. They must have the fields and tags
// of t, and no unknown extension, which JSON would lose. They may break its constraints.
func ToJSON(t *module.Type, d *ber.Document) (string, error) {
	if d.Findings > len(d.Diagnostics) && d.Err() != nil { // A fatal error may be among the findings that are not listed.
		return "", d.Err()
	}
	if err := firstFatal(d.Diagnostics); err != nil {
		return "", err
	}
	var w writer
	write, isArray := w.write, isRecordFile(d)
	if isArray {
		write = w.member
		w.open('[')
	}
	if err := w.eachRecord(t, d, write); err != nil {
		return "", err
	}
	if isArray {
		w.close(']')
	}
	if len(w.json) > diag.MaxInput {
		return "", errTooLarge("JSON")
	}
	return scan.String(w.json), nil
}

// firstFatal returns the first error that leaves a value in doubt. A character outside its type's alphabet does not.
func firstFatal(findings []diag.Diagnostic) error {
	for _, finding := range findings {
		if finding.Severity == diag.SeverityError && finding.Code != "alphabet" {
			diagErr := diag.Error(finding)
			return &diagErr
		}
	}
	return nil
}

// writer writes BER as JSON.
type writer struct {
	// The repairer encodes the members of a SET OF, which are sorted by their DER.
	repairer
	json   []byte
	indent int
}

func (w *writer) open(bracket byte) {
	w.json = append(w.json, bracket)
	w.indent++
}

func (w *writer) isAtOpening() bool {
	last := w.json[len(w.json)-1]
	return last == '[' || last == '{'
}

func (w *writer) close(bracket byte) {
	w.indent--
	if !w.isAtOpening() {
		w.newLine()
	}
	w.json = append(w.json, bracket)
}

func (w *writer) newLine() {
	w.json = append(w.json, '\n')
	for range w.indent {
		w.json = append(w.json, "  "...)
	}
}

func (w *writer) startMember() {
	if !w.isAtOpening() {
		w.json = append(w.json, ',')
	}
	w.newLine()
}

func (w *writer) startField(name string) {
	w.startMember()
	w.json = append(jsontree.AppendString(w.json, name), ": "...)
}

func (w *writer) write(n *typed.Node) error {
	if len(w.json) > diag.MaxInput {
		return errTooLarge("JSON")
	}
	switch n.Type.Kind {
	case module.Simple:
		return atElement(w.writeSimple(n), n.Element)
	case module.Explicit:
		return w.eachChild(n, w.write)
	case module.Open:
		start := len(w.json)
		if err := w.eachChild(n, w.write); err != nil || len(w.json) > start {
			return err
		}
		return w.writeHex(n.Raw())
	case module.SequenceOf, module.SetOf:
		w.open('[')
		defer w.close(']')
		if n.Type.Kind == module.SetOf && hasSeveralChildren(n.Element) {
			return w.sortedMembers(n)
		}
		return w.eachChild(n, w.member)
	}
	w.open('{')
	defer w.close('}')
	return w.eachChild(n, w.namedMember)
}

func hasSeveralChildren(e ber.Element) bool {
	first, ok := e.FirstChild()
	return ok && len(first.Raw()) < len(e.Contents())
}

func (w *writer) member(n *typed.Node) error {
	w.startMember()
	return w.write(n)
}

func (w *writer) namedMember(n *typed.Node) error {
	if n.Role == typed.Extension {
		return errorAt(n.Element, "no-json-form",
			"this %s is an extension that the type does not know, and JSON has no name for it", n.TagName())
	}
	if n.Field.Default != nil && w.walker.Equal(n, n.Field.Default) {
		return nil
	}
	w.startField(n.Field.Name)
	return w.write(n)
}

// sortedMembers writes a SET OF in the order of its DER.
func (w *writer) sortedMembers(set *typed.Node) error {
	type entry struct{ der, json []byte }
	var entries []entry
	start := len(w.json)
	err := w.eachChild(set, func(n *typed.Node) error {
		from := len(w.json)
		if err := w.write(n); err != nil {
			return err
		}
		w.der = nil
		if w.repair(n) != nil { // A local time has JSON, but no DER.
			w.der = bytes.Clone(n.Raw())
		}
		entries = append(entries, entry{w.der, bytes.Clone(w.json[from:])})
		return nil
	})
	w.json = w.json[:start]
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(bytes.Compare(a.der, b.der), bytes.Compare(a.json, b.json))
	})
	for i := 0; i < len(entries) && err == nil; i++ {
		w.startMember()
		w.json = append(w.json, entries[i].json...)
		if len(w.json) > diag.MaxInput {
			err = errTooLarge("JSON")
		}
	}
	return err
}
