package wasmtune

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// From the WebAssembly binary format.
const (
	header = "\x00asm\x01\x00\x00\x00"

	customSection   = 0
	typeSection     = 1
	importSection   = 2
	functionSection = 3
	startSection    = 8
	elementSection  = 9
	codeSection     = 10
	dataSection     = 11

	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opCall         = 0x10
	opCallIndirect = 0x11
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opLocalTee     = 0x22
	opI32Const     = 0x41
	opI64Const     = 0x42

	typeI32 = 0x7f
	typeI64 = 0x7e
)

// The sections that Go's linker writes. Any other could refer to the offsets or segments that the steps move.
var (
	// Type, import, function, table, memory, global, export, element, code and data.
	knownSections       = []byte{1, 2, 3, 4, 5, 6, 7, 9, codeSection, dataSection}
	knownCustomSections = []string{"go:buildid", "producers", "name"}
)

type section struct {
	id   byte
	body []byte
}

func readSections(module []byte) ([]section, error) {
	rest, ok := bytes.CutPrefix(module, []byte(header))
	if !ok {
		return nil, unknown("it is not version 1 of WebAssembly")
	}
	var sections []section
	for len(rest) > 0 {
		s := section{id: rest[0]}
		s.body, rest = cutSized(rest[1:])
		if s.id == customSection {
			if name, _ := cutSized(s.body); !slices.Contains(knownCustomSections, string(name)) {
				return nil, unknown("it has a section named %q", name)
			}
		} else if !slices.Contains(knownSections, s.id) {
			return nil, unknown("it has a section of kind %d", s.id)
		}
		sections = append(sections, s)
	}
	return sections, nil
}

func writeSections(sections []section) []byte {
	module := []byte(header)
	for _, s := range sections {
		module = appendSized(append(module, s.id), s.body)
	}
	return module
}

// goVersion returns the version that the linker recorded, or "".
func goVersion(sections []section) string {
	// The section's name, its two fields, the first field's name, its one value, and that value's name.
	const opening = "\x09producers" + "\x02" + "\x08language" + "\x01" + "\x02Go"
	for _, s := range sections {
		if rest, ok := bytes.CutPrefix(s.body, []byte(opening)); ok && s.id == customSection {
			version, _ := cutSized(rest)
			return string(version)
		}
	}
	return ""
}

func cutSized(data []byte) (item, rest []byte) {
	size, n := binary.Uvarint(data)
	rest = data[n:][size:]
	return data[n:][:size:size], rest
}

func appendSized(dst, item []byte) []byte {
	return append(binary.AppendUvarint(dst, uint64(len(item))), item...)
}
