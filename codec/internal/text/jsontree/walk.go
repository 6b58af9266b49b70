package jsontree

import (
	"cmp"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// Item is a string, number or literal, or an object whose members have all been visited.
type Item struct {
	// Path is the keys that lead to it, each after a slash, as in "/entries/index". Arrays add nothing.
	Path           string
	Value          string
	Offset, Length int
}

// Format returns the "format" of a JSON object that has it near its start, as every export does.
func Format(text string) string {
	head := text[:min(len(text), 200)]
	if _, rest, ok := strings.Cut(head, `"format"`); ok && scan.Has(head, scan.Skip(head, 0, scan.Space), "{") {
		rest = strings.TrimLeft(rest, " \t\r\n:\"")
		return rest[:scan.Skip(rest, 0, scan.Word)]
	}
	return ""
}

// Walk calls visit for each item of an oidlab export, in order, without building a tree.
// It refuses a "version" other than 1. It accepts the slips of editing by hand, such as a word without quotes.
func Walk(text string, visit func(Item) error) error {
	w := walker{scanner{text: text, lenient: true}, visit}
	return cmp.Or(w.value("", 0), w.expectEnd())
}

type walker struct {
	scanner
	visit func(Item) error
}

func (w *walker) value(path string, depth int) (err error) {
	const maxDepth, maxPathLength = 16, 256
	item := Item{Path: path, Offset: w.skipSpace()}
	switch {
	case depth > maxDepth || len(path) > maxPathLength:
		return diag.TextErrorf("bad-json", w.at, 0, "the JSON is nested deeper than any export of oidlab")
	case w.take("["):
		return w.members("]", func() error { return w.value(path, depth+1) })
	case w.take("{"):
		err = w.members("}", func() error { return w.objectMember(path, depth+1) })
	case scan.At(w.text, w.at, scan.Word):
		w.at = scan.Skip(w.text, w.at, scan.Word|scan.Dot)
		item.Value = w.text[item.Offset:w.at]
	default:
		item.Value, err = w.quoted("a JSON value")
	}
	if err != nil {
		return err
	}
	// The copy lets visit keep the value, even where the text is a view of a caller's bytes.
	item.Value, item.Length = strings.Clone(item.Value), w.at-item.Offset
	if path == "/version" && item.Value != "1" {
		return diag.TextErrorf("newer-version", item.Offset, item.Length, "this file was saved by a newer oidlab")
	}
	return w.visit(item)
}

func (w *walker) objectMember(path string, depth int) error {
	name, err := w.quoted("a JSON value")
	if err := cmp.Or(err, w.expectColon()); err != nil {
		return err
	}
	return w.value(path+"/"+name, depth)
}
