package wasmtune

import (
	"encoding/binary"
	"slices"
)

// Go's assembler gives a function this shape, so that it can be entered again after any call:
//
//	block                    exited to unwind the stack; only if there are calls
//	  loop                   repeated by each jump; only if there are jumps
//	    block … block  local.get 0  br_table  end
//	    <block 0>  end  <block 1>  end … <last block>
//	  end
//	  unreachable
//	end  i32.const 1
//
// Local 0 is a "pc": a number that the table turns into a block.

// flow is the control flow of such a function, as a list of basic blocks.
// Each falls into the next, unless it ends with a jump or a return.
type flow struct {
	locals  []localGroup
	blocks  [][]instruction
	blockAt []int // by pc
}

// In a flow, two instructions that WebAssembly lacks stand for the branches that leave a block.
const (
	opJump               = 0xff // to the block that its number names
	unwindIf instruction = "\xfe"
)

func jumpTo(block int) instruction { return withNumber(opJump, block) }

// eachFlow calls change on the functions that Go's compiler wrote, and keeps the result if it returns true.
// Assembly functions are skipped, since the runtime hard-codes some of their pcs.
func (p *program) eachFlow(change func(f *flow, record function) bool) {
	for i, record := range p.table.functions {
		if record[funcFlags]&flagAssembly != 0 {
			continue
		}
		if f, ok := readFlow(p.bodies[i]); ok && change(f, record) {
			p.bodies[i] = f.bytes()
		}
	}
}

// readFlow fails on a function of any other shape.
func readFlow(body []byte) (*flow, bool) {
	function, ok := readGoFunction(body)
	if !ok {
		return nil, false
	}
	code := function.code[len(prologue):]
	opened := slices.IndexFunc(code, func(i instruction) bool { return i != openBlock && i != openLoop })
	if code[opened] != getPC || code[opened+1].op() != opBrTable || code[opened+2] != end {
		return nil, false
	}
	f := &flow{locals: function.locals, blockAt: code[opened+1].labels()}
	count := f.blockAt[len(f.blockAt)-1] + 1
	if count > opened {
		return nil, false
	}
	around := code[:opened-count]
	closing := closingFor(around)
	last := len(code) - len(closing)
	if last < opened+3 || !slices.Equal(code[last:], closing) {
		return nil, false
	}
	return f, f.readBlocks(code[opened+3:last], count, around)
}

// closingFor returns what ends a function that starts with the unwinding block, the loop, both or neither.
func closingFor(around []instruction) []instruction {
	var closing []instruction
	if slices.Contains(around, openLoop) {
		closing = append(closing, end)
	}
	closing = append(closing, unreachable)
	if slices.Contains(around, openBlock) {
		closing = append(closing, end, one)
	}
	return append(closing, end)
}

func (f *flow) readBlocks(code []instruction, count int, around []instruction) bool {
	var block []instruction
	depth := 0
	for _, i := range code {
		if i == end && depth == 0 {
			f.blocks, block = append(f.blocks, block), nil
			continue
		}
		depth += i.nesting()
		if i.op() == opBrTable {
			return false
		}
		if i.op() != opBr && i.op() != opBrIf || i.number() < depth {
			block = append(block, i)
			continue
		}
		open := len(around) + count - 1 - len(f.blocks) + depth
		target, n := open-1-i.number(), len(block)
		switch {
		case target < 0 || target >= len(around):
			return false
		case i.op() == opBrIf && around[target] == openBlock:
			block = append(block, unwindIf)
		case i.op() == opBr && around[target] == openLoop && endsBySettingPC(block):
			block = append(block[:n-2], jumpTo(f.blockAt[block[n-2].number()]))
		default:
			return false
		}
	}
	f.blocks = append(f.blocks, block)
	return len(f.blocks) == count
}

func endsBySettingPC(code []instruction) bool {
	n := len(code)
	return n >= 2 && code[n-2].op() == opI32Const && code[n-1] == setPC
}

// bytes is the inverse of readFlow.
func (f *flow) bytes() []byte {
	all := slices.Concat(f.blocks...)
	var around []instruction
	if slices.Contains(all, unwindIf) {
		around = append(around, openBlock)
	}
	if slices.ContainsFunc(all, isJump) {
		around = append(around, openLoop)
	}
	code := slices.Concat(prologue, around, slices.Repeat([]instruction{openBlock}, len(f.blocks)))
	code = append(code, getPC, branchTable(f.blockAt))
	open := len(around) + len(f.blocks)
	for _, block := range f.blocks {
		code = append(code, end)
		open--
		for _, i := range block {
			open += i.nesting()
			switch {
			case i == unwindIf:
				code = append(code, withNumber(opBrIf, open-1))
			case isJump(i):
				pc := slices.Index(f.blockAt, i.number())
				code = append(code, constant(opI32Const, pc), setPC, withNumber(opBr, open-len(around)))
			default:
				code = append(code, i)
			}
		}
	}
	function := goFunction{f.locals, append(code, closingFor(around)...)}
	return function.bytes()
}

func isJump(i instruction) bool { return i.op() == opJump }

// fallsThrough reports whether the next block can be reached from the end of this one.
func fallsThrough(block []instruction) bool {
	if len(block) == 0 {
		return true
	}
	last := block[len(block)-1]
	return !isJump(last) && last != doReturn && last != unreachable
}

// labels returns the labels of a br_table, the default last.
func (i instruction) labels() []int {
	r := reader{code: []byte(i)}
	labels, _ := r.instruction()
	return labels
}

func branchTable(labels []int) instruction {
	table := []byte(withNumber(opBrTable, len(labels)-1))
	for _, label := range labels {
		table = binary.AppendUvarint(table, uint64(label))
	}
	return instruction(table)
}
