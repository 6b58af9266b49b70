package wasmtune

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// program is a module in the form that the steps change.
type program struct {
	sections []section
	imports  int      // how many functions come before the first body
	bodies   [][]byte // of the functions, first those of table.functions, in that order
	names    []string // of the functions, as the linker wrote them
	memory   []byte   // the initial memory
	table    *functionTable
	segments func(memory []byte) []segment // cuts memory up for the data section
}

// firstFunction is the number of the first function in a code address, which is number<<blockBits | pc.
const (
	firstFunction = 0x1000
	blockBits     = 16
)

func readProgram(sections []section) (*program, error) {
	p := &program{sections: sections, segments: cutAtZeros}
	p.imports, _ = cutCount(p.section(importSection).body) // Go imports nothing but functions.
	_, rest := cutCount(p.section(codeSection).body)
	for len(rest) > 0 {
		var body []byte
		body, rest = cutSized(rest)
		p.bodies = append(p.bodies, body)
	}
	segments, err := readSegments(p.section(dataSection).body)
	if err != nil {
		return nil, err
	}
	p.memory = memoryImage(segments)
	if p.table, err = findFunctionTable(p.memory); err != nil {
		return nil, err
	}
	if len(p.table.functions) != len(p.bodies) {
		return nil, unknown("its function table does not list each function")
	}
	for i, f := range p.table.functions {
		if int(f.get(funcEntry)) != firstFunction+i {
			return nil, unknown("its function table is not in the order of its code")
		}
		name, _, _ := bytes.Cut(p.table.names[f.get(funcName):], []byte{0})
		p.names = append(p.names, string(name))
	}
	return p, nil
}

func (p *program) section(id byte) *section {
	return &p.sections[slices.IndexFunc(p.sections, func(s section) bool { return s.id == id })]
}

// callee returns the name of the Go function that an instruction calls directly, or "".
func (p *program) callee(i instruction) string {
	if i.op() != opCall {
		return ""
	}
	if index := i.number() - p.imports; index >= 0 && index < len(p.names) {
		return p.names[index]
	}
	return ""
}

// addItem appends to a section that is a counted list, and returns the item's index in it.
func (p *program) addItem(id byte, item []byte) int {
	s := p.section(id)
	count, items := cutCount(s.body)
	s.body = slices.Concat(binary.AppendUvarint(nil, uint64(count+1)), items, item)
	return count
}

func (p *program) addType(signature string) int { return p.addItem(typeSection, []byte(signature)) }

// addFunction appends f and returns its index. It gets no entry in Go's function table.
func (p *program) addFunction(signature int, f goFunction) int {
	p.bodies = append(p.bodies, f.bytes())
	return p.imports + p.addItem(functionSection, binary.AppendUvarint(nil, uint64(signature)))
}

func (p *program) bytes() []byte {
	code := binary.AppendUvarint(nil, uint64(len(p.bodies)))
	for _, body := range p.bodies {
		code = appendSized(code, body)
	}
	p.section(codeSection).body = code
	p.section(dataSection).body = writeSegments(p.segments(p.memory))
	return writeSections(p.sections)
}

func cutCount(section []byte) (count int, items []byte) {
	r := reader{code: section}
	count = r.number()
	return count, section[r.at:]
}
