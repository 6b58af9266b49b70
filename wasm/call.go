//go:build js && wasm

package main

import (
	"runtime"

	"github.com/hack-pad/safejs"

	"oidlab/codec/diag"
	"oidlab/codec/paste"
)

// call is one request: its arguments, which are consumed in order, and its reply. The JavaScript
// wrapper has checked their types, so a wrong one just panics, and recoverInto reports that.
type call struct {
	reply
	args []safejs.Value
	// source is the text that an error's offset points into.
	source string
	// sources replaces source in a call that takes several texts.
	sources []string
}

func (c *call) locator() *locator { return &locator{text: c.source, sources: c.sources} }

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func (c *call) next() safejs.Value {
	value := c.args[0]
	c.args = c.args[1:]
	return value
}

func (c *call) text() string {
	text, err := c.next().String()
	check(err)
	check(diag.CheckSize(len(text)))
	return text
}

// sourceText reads a text, and records it as the one that errors' offsets point into.
func (c *call) sourceText() string {
	c.source = c.text()
	return c.source
}

func (c *call) integer() int {
	n, err := c.next().Int()
	check(err)
	return n
}

func (c *call) boolean() bool {
	b, err := c.next().Bool()
	check(err)
	return b
}

// largeInput is the size from which garbage is collected before an input is copied in. Wasm
// memory never shrinks, so a large input should reuse the memory of the previous one.
const largeInput = 4 << 20

func (c *call) bytes() []byte {
	value := c.next()
	size, err := value.Length()
	check(err)
	if size >= largeInput {
		runtime.GC()
	}
	data := make([]byte, size)
	_, err = safejs.CopyBytesToGo(data, value)
	check(err)
	return data
}

// sourceFile reads a file's content, and records its text, if it is text, as sourceText does.
func (c *call) sourceFile() []byte {
	data := c.bytes()
	c.source, _, _ = paste.DecodeText(data)
	return data
}

// sourceTexts reads an array of texts and files, and records them as sourceText does.
func (c *call) sourceTexts() []string {
	array := c.next()
	count, err := array.Length()
	check(err)
	for i := range count {
		item, err := array.Index(i)
		check(err)
		one := call{args: []safejs.Value{item}}
		if one.nextIsText() {
			one.sourceText()
		} else if data := one.sourceFile(); one.source == "" && len(data) > 0 {
			one.source = string(data) // A stray control byte is no reason to lose a whole module.
		}
		c.sources = append(c.sources, one.source)
	}
	return c.sources
}

func (c *call) nextIsText() bool { return c.args[0].Type() == safejs.TypeString }

// span reads a start and a count, and clips them to length.
func (c *call) span(length int) (start, end int) {
	start = min(c.integer(), length)
	return start, min(start+c.integer(), length)
}

// handles has the Go objects that JavaScript refers to by number.
var (
	handles    = map[int]any{}
	lastHandle int
)

func newHandle(object any) int {
	lastHandle++
	handles[lastHandle] = object
	return lastHandle
}

func (c *call) object() any { return handles[c.integer()] }

//go:wasmexport free
func free(handle float64) { delete(handles, int(handle)) }
