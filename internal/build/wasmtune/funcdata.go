package wasmtune

import (
	"bytes"
	"encoding/binary"
	"maps"
	"slices"
)

// Funcdata (stack maps, inline trees, argument layouts) is stored contiguously after the function table,
// and each function's record has offsets into it.

// The layout of runtime.moduledata, which starts with the addresses of the table and of its names.
const (
	moduleFuncData    = 320
	moduleFuncDataEnd = 328
)

// The layout of runtime.inlinedCall. recover needs the rest of it, to tell wrappers from callers.
const (
	inlinedName      = 4
	inlinedStartLine = 12
	inlinedSize      = 16
)

func findFuncData(memory []byte, tableAddress uint64) ([]byte, error) {
	word := binary.LittleEndian.Uint64
	opening := binary.LittleEndian.AppendUint64(nil, tableAddress)
	opening = binary.LittleEndian.AppendUint64(opening, tableAddress+word(memory[tableAddress+headerOffsets:]))
	at := bytes.Index(memory, opening)
	if at < 0 || at != bytes.LastIndex(memory, opening) {
		return nil, unknown("its module data is not of the known layout")
	}
	module := memory[at:]
	start, end := word(module[moduleFuncData:]), word(module[moduleFuncDataEnd:])
	if start < tableAddress || end < start {
		return nil, unknown("its function data does not follow its function table")
	}
	return memory[start:end], nil
}

// funcDataUses returns, for the offset of each item, a bit for each index under which it is found.
func funcDataUses(functions []function) map[uint32]int {
	uses := map[uint32]int{}
	for _, f := range functions {
		for index := range f.dataCount() {
			uses[f.get(f.dataField(index))] |= 1 << index
		}
	}
	delete(uses, noData)
	return uses
}

// blankFuncData zeroes the items that only stack traces read. The linker deduplicates items, so one that is
// still referenced under another index is kept.
func blankFuncData(data []byte, before, after map[uint32]int) {
	offsets := slices.Sorted(maps.Keys(before))
	for i := 1; i < len(offsets); i++ {
		item := data[offsets[i-1]:offsets[i]]
		switch after[offsets[i-1]] {
		case 0:
			clear(item)
		case 1 << dataInlineTree:
			blankInlineTree(item)
		}
	}
}

func blankInlineTree(tree []byte) {
	for ; len(tree) >= inlinedSize; tree = tree[inlinedSize:] {
		binary.LittleEndian.PutUint32(tree[inlinedName:], 0)
		binary.LittleEndian.PutUint32(tree[inlinedStartLine:], 0)
	}
}
