package wasmtune

import "encoding/binary"

// The step "offsets". Go often computes the address of a stack slot in 64 bits:
//
//	local.get 1  i64.extend_i32_u  i64.const n  i64.add  i32.wrap_i64  …  load or store
//
// A load or a store can add n itself. The two differ only past 4 GiB, where there is no stack.

const (
	i64Add    instruction = "\x7c"
	i32Wrap   instruction = "\xa7"
	i64Extend instruction = "\xad"
)

func foldStackOffsets(f *goFunction) {
	const sumLength = 4
	var code []instruction
	for at := 0; at < len(f.code); at++ {
		code = append(code, f.code[at])
		offset, ok := stackOffset(f.code[at:])
		if !ok {
			continue
		}
		rest := f.code[at+1+sumLength:]
		if access, ok := findAccess(rest); ok {
			rest[access] = withOffset(rest[access], offset)
			at += sumLength
		}
	}
	f.code = code
}

func stackOffset(code []instruction) (offset int, ok bool) {
	const maxSize = 4 // bytes, for offsets under 1 MiB
	if !startsWith(code, getSP, i64Extend) {
		return 0, false
	}
	n := code[2]
	if n.op() != opI64Const || !n.isPositive() || len(n) > maxSize || !startsWith(code[3:], i64Add, i32Wrap) {
		return 0, false
	}
	return n.number(), true
}

// findAccess finds the load or store whose address is on top of the operand stack where code starts.
func findAccess(code []instruction) (at int, ok bool) {
	above := 0
	for at, i := range code {
		if isLoad(i.op()) && above == 0 || isStore(i.op()) && above == 1 {
			return at, true
		}
		taken, known := operands(i.op())
		if !known || taken > above {
			break
		}
		above += 1 - taken
	}
	return 0, false
}

func isLoad(op byte) bool  { return op >= 0x28 && op <= 0x35 }
func isStore(op byte) bool { return op >= 0x36 && op <= 0x3e }

// operands returns how many operands an instruction pops. It knows the common ones that push one result.
func operands(op byte) (count int, known bool) {
	switch {
	case op == opLocalGet, op == 0x23, op >= opI32Const && op <= 0x44: // variables and constants
		return 0, true
	case isLoad(op), op == opLocalTee, op == 0x45, op == 0x50, op >= 0xa7 && op <= 0xc4: // eqz and conversions
		return 1, true
	case op >= 0x46 && op <= 0x66, op >= 0x6a && op <= 0x78, op >= 0x7c && op <= 0x8a: // comparisons, integer arithmetic
		return 2, true
	case op == 0x1b: // select
		return 3, true
	}
	return 0, false
}

func withOffset(access instruction, offset int) instruction {
	r := reader{code: []byte(access), at: 1}
	alignment, old := r.number(), r.number()
	return instruction(binary.AppendUvarint([]byte(withNumber(access.op(), alignment)), uint64(old+offset)))
}
