// Package jsonwalk reads oidlab's own JSON exports back. encoding/json would not fit the wasm size budget.
package jsonwalk

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"oidlab/codec/diag"
	"oidlab/codec/internal/text/scan"
)

// Item is a string, number or literal, or the end of an object.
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

// Walk calls visit for each item in order. It refuses a "version" other than 1.
func Walk(text string, visit func(Item) error) error {
	w := walker{text: text, visit: visit}
	if err := w.value("", 0); err != nil {
		return err
	}
	if w.at = scan.Skip(text, w.at, scan.Space); w.at < len(text) {
		return diag.Stray(text, w.at, "the end of the JSON")
	}
	return nil
}

type walker struct {
	text  string
	at    int
	visit func(Item) error
}

func (w *walker) take(token string) bool {
	w.at = scan.Skip(w.text, w.at, scan.Space)
	found := scan.Has(w.text, w.at, token)
	if found {
		w.at += len(token)
	}
	return found
}

func (w *walker) value(path string, depth int) (err error) {
	w.take("")
	item := Item{Path: path, Offset: w.at}
	switch {
	case depth > 16 || len(path) > 256:
		return diag.TextErrorf("bad-json", w.at, 0, "the JSON is nested deeper than any export of oidlab")
	case w.take("["):
		return w.members("]", path, depth)
	case w.take("{"):
		err = w.members("}", path, depth)
	case scan.At(w.text, w.at, scan.Word):
		w.at = scan.Skip(w.text, w.at, scan.Word|scan.Dot)
		item.Value = w.text[item.Offset:w.at]
	default:
		item.Value, err = w.string()
	}
	if item.Length = w.at - item.Offset; err != nil {
		return err
	}
	if path == "/version" && item.Value != "1" {
		return diag.TextErrorf("newer-version", item.Offset, item.Length, "this file was saved by a newer oidlab")
	}
	return w.visit(item)
}

func (w *walker) members(closing, path string, depth int) error {
	for first := true; !w.take(closing); first = false {
		if !first && !w.take(",") {
			return diag.Stray(w.text, w.at, "a comma or "+closing)
		}
		inner := path
		if closing == "}" {
			key, err := w.string()
			if err != nil {
				return err
			}
			if inner += "/" + key; !w.take(":") {
				return diag.Stray(w.text, w.at, "a colon")
			}
		}
		if err := w.value(inner, depth+1); err != nil {
			return err
		}
	}
	return nil
}

func (w *walker) string() (string, error) {
	if !w.take(`"`) {
		return "", diag.Stray(w.text, w.at, "a JSON value")
	}
	var value []byte
	for ; w.at < len(w.text); w.at++ {
		switch c := w.text[w.at]; {
		case c == '"':
			w.at++
			return string(value), nil
		case c != '\\':
			value = append(value, c)
		case w.at+1 < len(w.text) && w.text[w.at+1] != 'u':
			w.at++
			value = append(value, (w.text[w.at:w.at+1] + "\b\f\n\r\t")[1+strings.IndexByte("bfnrt", w.text[w.at])])
		default:
			unit, ok := scan.HexAt(w.text, w.at+2, 4)
			if !ok {
				return "", diag.TextErrorf("bad-json", w.at, 1, `\u takes four hex digits`)
			}
			r := rune(unit)
			if low, ok := scan.HexAt(w.text, w.at+8, 4); ok && utf16.IsSurrogate(r) && scan.Has(w.text, w.at+6, `\u`) {
				r, w.at = utf16.DecodeRune(r, rune(low)), w.at+6
			}
			value, w.at = utf8.AppendRune(value, r), w.at+5
		}
	}
	return "", diag.Stray(w.text, w.at, "a closing quote")
}
