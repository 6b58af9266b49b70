package wasmtune

import (
	"encoding/binary"
	"slices"
)

// eachBody returns a step that rewrites the body of every function.
func eachBody(rewrite func(body []byte) []byte) func(*program) error {
	return func(p *program) error {
		for i, body := range p.bodies {
			p.bodies[i] = rewrite(body)
		}
		return nil
	}
}

// instruction is an opcode with its immediates.
type instruction string

func (i instruction) op() byte { return i[0] }

// number returns the first immediate, if that is not negative.
func (i instruction) number() int {
	r := reader{code: []byte(i), at: 1}
	return r.number()
}

func withNumber(op byte, n int) instruction {
	return instruction(binary.AppendUvarint([]byte{op}, uint64(n)))
}

func constant(op byte, n int) instruction {
	return instruction(appendPositive([]byte{op}, uint64(n)))
}

// isPositive reports whether a constant's sign, which is bit 6 of its last byte, is clear.
func (i instruction) isPositive() bool { return i[len(i)-1]&0x40 == 0 }

// appendPositive writes signed LEB128.
func appendPositive(dst []byte, n uint64) []byte {
	dst = binary.AppendUvarint(dst, n)
	if last := len(dst) - 1; dst[last]&0x40 != 0 {
		dst[last] |= 0x80
		dst = append(dst, 0)
	}
	return dst
}

// nesting is 1 for an instruction that opens a label, and -1 for one that closes it.
func (i instruction) nesting() int {
	switch i.op() {
	case opBlock, opLoop, opIf:
		return 1
	case opEnd:
		return -1
	}
	return 0
}

const (
	unreachable instruction = "\x00"
	openBlock   instruction = "\x02\x40"
	openLoop    instruction = "\x03\x40"
	openIf      instruction = "\x04\x40"
	end         instruction = "\x0b"
	doReturn    instruction = "\x0f"
	getPC       instruction = "\x20\x00"
	setPC       instruction = "\x21\x00"
	getSP       instruction = "\x20\x01"
	setGlobalSP instruction = "\x24\x00"
	i64Store    instruction = "\x37\x03\x00"
	zero        instruction = "\x41\x00"
	one         instruction = "\x41\x01"
)

// prologue copies the stack pointer to local 1. Only functions of Go's own calling convention have it.
var prologue = []instruction{"\x23\x00", "\x21\x01"}

// goFunction is a function whose one parameter, local 0, is the block to resume at.
type goFunction struct {
	locals []localGroup // the first is the stack pointer
	code   []instruction
}

type localGroup struct {
	count int
	kind  byte
}

// readGoFunction fails on any other function, and on one with an unknown instruction.
func readGoFunction(body []byte) (f goFunction, ok bool) {
	r := reader{code: body}
	for range r.number() {
		f.locals = append(f.locals, localGroup{r.number(), r.byte()})
	}
	for r.at < len(body) {
		start := r.at
		if _, known := r.instruction(); !known {
			return f, false
		}
		f.code = append(f.code, instruction(body[start:r.at]))
	}
	return f, len(f.locals) > 0 && f.locals[0] == localGroup{1, typeI32} && startsWith(f.code, prologue...)
}

// addLocal inserts an i64 local just after the stack pointer, so that it has the same index in every function.
func (f *goFunction) addLocal() (index int) {
	index = 2
	for at, i := range f.code {
		if i.op() >= opLocalGet && i.op() <= opLocalTee && i.number() >= index {
			f.code[at] = withNumber(i.op(), i.number()+1)
		}
	}
	f.locals = slices.Insert(f.locals, 1, localGroup{1, typeI64})
	return index
}

func (f *goFunction) bytes() []byte {
	body := binary.AppendUvarint(nil, uint64(len(f.locals)))
	for _, group := range f.locals {
		body = append(binary.AppendUvarint(body, uint64(group.count)), group.kind)
	}
	for _, i := range f.code {
		body = append(body, i...)
	}
	return body
}

// goFunctions returns a step that applies change to every goFunction.
func goFunctions(change func(*goFunction)) func(*program) error {
	return eachBody(func(body []byte) []byte {
		f, ok := readGoFunction(body)
		if !ok {
			return body
		}
		change(&f)
		return f.bytes()
	})
}

func startsWith(code []instruction, opening ...instruction) bool {
	return len(code) >= len(opening) && slices.Equal(code[:len(opening)], opening)
}
