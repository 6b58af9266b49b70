package wasmtune

import (
	"encoding/binary"
	"slices"
)

// The step "index".
// The function table's index holds each function's number and the offset of its record, and the record holds the
// number again. gzip can do nothing with numbers that count up. So the module gets only the distance from each
// record to the next, and a start function puts the rest back before anything else runs.

const indexEntrySize = 8

func computeIndexAtStart(p *program) error {
	word, t := binary.LittleEndian, p.table
	previous := uint32(0)
	for i, f := range t.functions {
		entry := p.memory[t.indexAddress+indexEntrySize*i:]
		offset := word.Uint32(entry[4:])
		word.PutUint32(entry, 0)
		word.PutUint32(entry[4:], offset-previous)
		f.set(funcEntry, 0)
		previous = offset
	}
	const takesNothing = "\x60\x00\x00"
	start := p.addFunction(p.addType(takesNothing), restoreIndex(t.indexAddress, len(t.functions)))
	before := slices.IndexFunc(p.sections, func(s section) bool { return s.id == elementSection })
	p.sections = slices.Insert(p.sections, before, section{startSection, binary.AppendUvarint(nil, uint64(start))})
	return nil
}

func restoreIndex(address, count int) goFunction {
	const (
		entry, offset, number = 0, 1, 2 // locals

		add, notEqual instruction = "\x6a", "\x47"
		storeFirst    instruction = "\x36\x02\x00"
		loadSecond    instruction = "\x28\x02\x04"
		storeSecond   instruction = "\x36\x02\x04"
		repeatIf      instruction = "\x0d\x00"
	)
	get := func(local int) instruction { return withNumber(opLocalGet, local) }
	set := func(local int) instruction { return withNumber(opLocalSet, local) }
	value := func(n int) instruction { return constant(opI32Const, n) }
	return goFunction{locals: []localGroup{{3, typeI32}}, code: []instruction{
		value(address), set(entry),
		value(firstFunction), set(number),
		openLoop,
		get(offset), get(entry), loadSecond, add, set(offset),
		get(entry), get(number), storeFirst,
		get(entry), get(offset), storeSecond,
		value(address), get(offset), add, get(number), storeFirst, // the record's
		get(entry), value(indexEntrySize), add, set(entry),
		get(number), one, add, set(number),
		get(number), value(firstFunction + count), notEqual, repeatIf,
		end,
		end,
	}}
}
