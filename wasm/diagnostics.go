//go:build js && wasm

package main

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"oidlab/codec/diag"
)

// locator converts Go's byte offsets into JavaScript's UTF-16 offsets, with line and column.
type locator struct {
	text  string
	bytes []byte
	// sources has the texts of a call that takes several, and source says which of them text is.
	sources []string
	source  int
	// The last position converted. Going on from it keeps a sorted list of offsets linear.
	offset, units, line, column int
}

func (l *locator) moveTo(offset int) {
	if offset < l.offset {
		l.offset, l.units, l.line, l.column = 0, 0, 0, 0
	}
	for l.offset < min(offset, len(l.text)) {
		r, size := utf8.DecodeRuneInString(l.text[l.offset:])
		l.offset, l.units, l.column = l.offset+size, l.units+1+size/4, l.column+1
		if r == '\n' || r == '\r' && !strings.HasPrefix(l.text[l.offset:], "\n") {
			l.line, l.column = l.line+1, 0
		}
	}
}

func (l *locator) selectSource(source int) {
	if source != l.source || l.text == "" {
		*l = locator{text: l.sources[source], sources: l.sources, source: source}
	}
}

func (r *reply) diagnostics(list []diag.Diagnostic, l *locator) {
	for d := range objects(r, "diagnostics", list) {
		r.diagnosticFields(d, l)
	}
}

func (r *reply) diagnostic(key string, d diag.Diagnostic, l *locator) {
	r.open(key, '{')
	r.diagnosticFields(d, l)
	r.close('}')
}

func (r *reply) diagnosticFields(d diag.Diagnostic, l *locator) {
	r.string("severity", string(d.Severity))
	r.string("code", d.Code)
	r.string("message", d.Message)
	r.optional("clause", d.Clause)
	r.optional("path", d.Path)
	if l.sources != nil && d.Unit == diag.InText {
		l.selectSource(d.Source)
		r.number("source", d.Source)
	}
	switch d.Unit {
	case diag.InText:
		r.string("in", "text")
		if l.text != "" {
			l.moveTo(d.Offset)
			end := *l
			end.moveTo(d.Offset + d.Length)
			r.number("line", l.line+1)
			r.number("column", l.column+1)
			r.textExcerpt(l.text, l.offset, end.offset)
			d.Offset, d.Length = l.units, end.units-l.units
		}
	case diag.InBytes:
		r.string("in", "bytes")
		if l.bytes != nil && d.Offset+d.Length <= len(l.bytes) {
			r.bytesExcerpt(l.bytes, d.Offset, d.Offset+d.Length)
		}
	}
	if d.Unit != diag.Nowhere {
		r.number("offset", d.Offset)
		r.number("length", d.Length)
	}
}

func (r *reply) textExcerpt(text string, start, end int) {
	const maxContext = 40
	from, to := start, min(end, start+maxContext)
	for from > max(start-maxContext, 0) && text[from-1] != '\n' && text[from-1] != '\r' {
		from--
	}
	after := ""
	if to == end {
		after = text[end:min(end+maxContext, len(text))]
		if lineEnd := strings.IndexAny(after, "\r\n"); lineEnd >= 0 {
			after = after[:lineEnd]
		}
	}
	r.excerpt(text[from:start], text[start:to], after)
}

func (r *reply) bytesExcerpt(data []byte, start, end int) {
	const maxContext = 14
	before, marked := fmt.Sprintf("% X ", data[max(start-maxContext, 0):start]), data[start:min(end, start+maxContext)]
	after := ""
	if end < len(data) && len(marked) == end-start {
		after = fmt.Sprintf(" % X", data[end:min(end+maxContext, len(data))])
	}
	r.excerpt(strings.TrimPrefix(before, " "), fmt.Sprintf("% X", marked), after)
}

func (r *reply) excerpt(before, marked, after string) {
	r.open("excerpt", '{')
	r.string("before", strings.ToValidUTF8(before, ""))
	r.string("marked", strings.ToValidUTF8(marked, ""))
	r.string("after", strings.ToValidUTF8(after, ""))
	r.close('}')
}
