package wasmtune

import (
	"bytes"
	"encoding/binary"
)

// The step "tables". Go's function table (pclntab) serves the garbage collector, the unwinder and stack traces.
// What only traces read is zeroed here: names, files, lines and the layout of printed arguments.
// Nothing moves, since the rest of the module holds addresses; zeros gzip to almost nothing.

// The layout of runtime.pcHeader.
const (
	tableMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"

	headerFunctionCount = 8
	headerOffsets       = 32 // of the names, compilation units, files, pc-value tables and functions
	headerSize          = 72
)

// The layout of runtime._func. Its pc-value offsets follow, and then its data offsets.
const (
	funcEntry       = 0
	funcName        = 4
	funcArgsSize    = 8
	funcDeferReturn = 12
	funcPCSP        = 16
	funcPCFile      = 20
	funcPCLine      = 24
	funcPCCount     = 28
	funcUnit        = 32
	funcStartLine   = 36
	funcID          = 40
	funcFlags       = 41
	funcDataCount   = 43
	funcSize        = 44
)

// From internal/abi.
const (
	pcUnsafePoint  = 0 // read to preempt by a signal, which wasm does not have
	pcStackMap     = 1
	pcInlineIndex  = 2
	pcArgLiveIndex = 3

	dataInlineTree  = 3
	dataArgInfo     = 5
	dataArgLiveInfo = 6
	noData          = 0xffffffff

	flagAssembly = 1 << 2
	idNormal     = 0

	argsSizeUnknown = 0x80000000
)

// anyName stands for every function's name. It looks like a method, because runtime.panicwrap takes
// its caller's name apart, and would otherwise end the program where it should panic.
const anyName = "go.(*T).f"

// functionTable holds parts of the memory image, which are changed in place.
type functionTable struct {
	address                uint64
	indexAddress           int
	names, files, pcValues []byte
	functions              []function
}

// function is a runtime._func with its offsets.
type function []byte

func (f function) get(field int) uint32        { return binary.LittleEndian.Uint32(f[field:]) }
func (f function) set(field int, value uint32) { binary.LittleEndian.PutUint32(f[field:], value) }
func (f function) pcCount() int                { return int(f.get(funcPCCount)) }
func (f function) dataCount() int              { return int(f[funcDataCount]) }
func (f function) pcField(index int) int       { return funcSize + 4*index }
func (f function) dataField(index int) int     { return funcSize + 4*(f.pcCount()+index) }

func blankDebugTables(p *program) error {
	funcData, err := findFuncData(p.memory, p.table.address)
	if err != nil {
		return err
	}
	uses := funcDataUses(p.table.functions)
	for _, f := range p.table.functions {
		f.blank()
	}
	blankFuncData(funcData, uses, funcDataUses(p.table.functions))
	clear(p.table.files)
	p.table.blankNames()
	p.table.writePCValues(p.table.readPCValues())
	return nil
}

func findFunctionTable(memory []byte) (*functionTable, error) {
	var found []*functionTable
	for at := 0; at+headerSize <= len(memory); at += 8 {
		if table, ok := readFunctionTable(memory[at:]); ok {
			table.address = uint64(at)
			table.indexAddress += at
			found = append(found, table)
		}
	}
	if len(found) != 1 {
		return nil, unknown("it has %d function tables of the known layout", len(found))
	}
	return found[0], nil
}

func readFunctionTable(data []byte) (*functionTable, bool) {
	if !bytes.HasPrefix(data, []byte(tableMagic)) {
		return nil, false
	}
	var offsets [5]uint64
	previous := uint64(headerSize)
	for i := range offsets {
		offsets[i] = binary.LittleEndian.Uint64(data[headerOffsets+8*i:])
		if offsets[i] < previous || offsets[i] > uint64(len(data)) {
			return nil, false
		}
		previous = offsets[i]
	}
	names, units, pcValues, index := offsets[0], offsets[1], offsets[3], data[offsets[4]:]
	table := &functionTable{
		names: data[names:units], files: data[units:pcValues], pcValues: data[pcValues:offsets[4]],
		indexAddress: int(offsets[4]),
	}
	// The index has each function's entry and the offset of its record, which starts with the same entry.
	for i := range binary.LittleEndian.Uint64(data[headerFunctionCount:]) {
		entry := index[8*i:]
		f := function(index[binary.LittleEndian.Uint32(entry[4:]):])
		if !bytes.HasPrefix(f, entry[:4]) {
			return nil, false
		}
		table.functions = append(table.functions, f[:f.dataField(f.dataCount())])
	}
	return table, true
}

// blank marks the function's tables for stack traces as absent.
func (f function) blank() {
	for _, field := range []int{funcPCFile, funcPCLine, funcUnit, funcStartLine} {
		f.set(field, 0)
	}
	pcIndexes, dataIndexes := []int{pcUnsafePoint, pcArgLiveIndex}, []int{dataArgInfo, dataArgLiveInfo}
	// recover asks whether one frame alone, wrappers aside, stands between it and the panic. A function that
	// calls it is never inlined, so what is inlined in another changes the answer only if that is a wrapper.
	if f[funcID] == idNormal {
		pcIndexes, dataIndexes = append(pcIndexes, pcInlineIndex), append(dataIndexes, dataInlineTree)
	}
	for _, index := range pcIndexes {
		if index < f.pcCount() {
			f.set(f.pcField(index), 0)
		}
	}
	for _, index := range dataIndexes {
		if index < f.dataCount() {
			f.set(f.dataField(index), noData)
		}
	}
}

func (t *functionTable) blankNames() {
	const anyNameOffset = 1 // Offset 0 means no name.
	names := []byte("\x00" + anyName + "\x00")
	for _, f := range t.functions {
		// The collector knows reflect's stubs, whose arguments vary, by their names.
		if f.get(funcArgsSize) != argsSizeUnknown {
			f.set(funcName, anyNameOffset)
			continue
		}
		name, _, _ := bytes.Cut(t.names[f.get(funcName):], []byte{0})
		f.set(funcName, uint32(len(names)))
		names = append(append(names, name...), 0)
	}
	overwrite(t.names, names)
}

func overwrite(old, shorter []byte) {
	clear(old[len(shorter):])
	copy(old, shorter)
}
