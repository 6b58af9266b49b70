package wasmtune

import (
	"encoding/binary"
	"maps"
	"slices"
)

// A pc-value table gives a number for each pc of a function. It is a list of (value delta, pc delta)
// pairs, which ends at a value delta of zero in any pair but the first.

const noValue = -1

// pcTables holds a function's tables, keyed by the field of its record that has the table's offset.
type pcTables map[int][]byte

func (f function) pcFields() []int {
	fields := []int{funcPCSP, funcPCFile, funcPCLine}
	for index := range f.pcCount() {
		fields = append(fields, f.pcField(index))
	}
	return fields
}

// hasTraceTables reports whether a function has more tables than those of its frame's size and stack maps.
func (f function) hasTraceTables() bool {
	return slices.ContainsFunc(f.pcFields(), func(field int) bool {
		return field != funcPCSP && field != f.pcField(pcStackMap) && f.get(field) != 0
	})
}

func (t *functionTable) readPCValues() []pcTables {
	var all []pcTables
	for _, f := range t.functions {
		funcTables := pcTables{}
		for _, field := range f.pcFields() {
			if offset := f.get(field); offset != 0 {
				funcTables[field] = pcValueTable(t.pcValues[offset:])
			}
		}
		all = append(all, funcTables)
	}
	return all
}

// writePCValues replaces all the tables. Equal ones are shared, and those of one kind are adjacent, which compresses better.
func (t *functionTable) writePCValues(all []pcTables) {
	fields := map[int]bool{}
	for _, funcTables := range all {
		for field := range funcTables {
			fields[field] = true
		}
	}
	packed := []byte{0} // Offset 0 means no table.
	offsets := map[string]uint32{"": 0}
	for _, field := range slices.Sorted(maps.Keys(fields)) {
		for i, funcTables := range all {
			table, ok := funcTables[field]
			if !ok {
				continue
			}
			if _, ok := offsets[string(table)]; !ok {
				offsets[string(table)] = uint32(len(packed))
				packed = append(packed, table...)
			}
			t.functions[i].set(field, offsets[string(table)])
		}
	}
	overwrite(t.pcValues, packed)
}

// pcValueTable returns the table that data starts with.
func pcValueTable(data []byte) []byte {
	r := reader{code: data}
	for r.at == 0 || data[r.at] != 0 {
		r.number()
		r.number()
	}
	return data[:r.at+1]
}

func decodePCValues(table []byte) (byPC []int) {
	r := reader{code: table}
	for value := noValue; r.at < len(table)-1; {
		change, size := binary.Varint(table[r.at:])
		r.at += size
		value += int(change)
		byPC = append(byPC, slices.Repeat([]int{value}, r.number())...)
	}
	return byPC
}

// encodePCValues lets the last value hold for all later pcs, so that more tables are equal.
func encodePCValues(byPC []int) (table []byte) {
	for pc, value := 0, noValue; pc < len(byPC); {
		table = binary.AppendVarint(table, int64(byPC[pc]-value))
		value = byPC[pc]
		length := slices.IndexFunc(byPC[pc:], func(other int) bool { return other != value })
		if length < 0 {
			return append(binary.AppendUvarint(table, 1<<blockBits), 0)
		}
		table = binary.AppendUvarint(table, uint64(length))
		pc += length
	}
	return nil
}
