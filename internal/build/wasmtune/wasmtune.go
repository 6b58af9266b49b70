// Package wasmtune makes a module from Go's linker smaller and faster without
// changing what it does. It stands in for wasm-opt, so that building needs Go alone.
package wasmtune

import (
	"encoding/binary"
	"slices"
)

// From the WebAssembly binary format.
const (
	headerSize  = 8
	codeSection = 10
	dataSection = 11

	opBlock    = 0x02
	opLoop     = 0x03
	opIf       = 0x04
	opEnd      = 0x0b
	opBr       = 0x0c
	opBrTable  = 0x0e
	opLocalGet = 0x20
	opLocalSet = 0x21
	opI32Const = 0x41
)

// Module returns the tuned form of a valid module.
func Module(module []byte) ([]byte, error) {
	out := slices.Clone(module[:headerSize])
	for rest := module[headerSize:]; len(rest) > 0; {
		id := rest[0]
		var section []byte
		section, rest = cutSized(rest[1:])
		switch id {
		case codeSection:
			section = straightenFunctions(section)
		case dataSection:
			var err error
			if section, err = joinDataSegments(section); err != nil {
				return nil, err
			}
		}
		out = appendSized(append(out, id), section)
	}
	return out, nil
}

func cutSized(data []byte) (item, rest []byte) {
	size, n := binary.Uvarint(data)
	return data[n:][:size], data[n:][size:]
}

func appendSized(dst, item []byte) []byte {
	return append(binary.AppendUvarint(dst, uint64(len(item))), item...)
}
