package jer

import (
	"bytes"
	"encoding/binary"
	"slices"

	"oidlab/codec/ber"
	"oidlab/codec/diag"
	"oidlab/codec/internal/asn1/module"
	"oidlab/codec/internal/asn1/typed"
	"oidlab/codec/internal/text/jsontree"
	"oidlab/codec/internal/text/scan"
)

// ToJSON returns the values of d as indented JSON, in an array if there are several. They must line up with t and
// have no unknown extension, which JSON would lose, but may break its constraints.
func ToJSON(t *module.Type, d *ber.Document) (string, error) {
	if err := unreadableFault(d); err != nil {
		return "", err
	}
	var w writer
	write, isArray := w.write, isRecordFile(d)
	if isArray {
		write = w.member
		w.open('[')
	}
	if err := w.eachValue(t, d, write); err != nil {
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

// unreadableFault returns the first error of d that leaves a value in doubt.
func unreadableFault(d *ber.Document) error {
	if d.Findings > len(d.Diagnostics) {
		return d.Err()
	}
	return firstUnreadable(d.Diagnostics)
}

// firstUnreadable passes over a character outside its type's alphabet, which is as clear as any other.
func firstUnreadable(findings []diag.Diagnostic) error {
	for _, finding := range findings {
		if finding.Severity == diag.SeverityError && finding.Code != "alphabet" {
			fault := diag.Error(finding)
			return &fault
		}
	}
	return nil
}

type writer struct {
	// The repairer gives the order of a SET OF.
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
	// An entry is a member's DER, its JSON, and the size of that. No element starts another, so the DER decides.
	const sizeOctets = 4
	var entries [][]byte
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
		json := w.json[from:]
		entries = append(entries, binary.BigEndian.AppendUint32(append(w.der, json...), uint32(len(json))))
		return nil
	})
	w.json = w.json[:start]
	slices.SortFunc(entries, bytes.Compare)
	for i := 0; i < len(entries) && err == nil; i++ {
		entry := entries[i]
		end := len(entry) - sizeOctets
		w.startMember()
		w.json = append(w.json, entry[end-int(binary.BigEndian.Uint32(entry[end:])):end]...)
		if len(w.json) > diag.MaxInput {
			err = errTooLarge("JSON")
		}
	}
	return err
}
