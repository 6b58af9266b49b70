package wasmtune

import "slices"

// Go's assembler starts a block after every branch, and spends a pc on every change of file, inlined call or
// stack depth. So each function has a long and irregular table. Here a block is kept only if something
// leads to it, and the pcs are given out again:
//
//	0        the entry, where a function also starts again when its stack has grown
//	1 to n   the return addresses of calls that never return, one for each stack map among them
//	n+1 on   the other blocks, one each
//
// Once the tables for stack traces are blank, the runtime reads two things by a return address: the frame's
// size at that pc, and the stack map at the pc before. Both tables are written anew to give the same answers.
// The only other pc that it knows is deferreturn, the one before the return address of that call.

func renumberBlocks(p *program) error {
	tables := p.table.readPCValues()
	p.eachFlow(func(f *flow, record function) bool {
		if record.hasTraceTables() {
			return false
		}
		own := tables[record.get(funcEntry)-firstFunction]
		old := frameFacts{decodePCValues(own[funcPCSP]), decodePCValues(own[record.pcField(pcStackMap)])}
		r := renumbering{
			program: p, flow: f, old: old,
			number: int(record.get(funcEntry)), deferReturn: int(record.get(funcDeferReturn)),
		}
		if !r.findCalls() {
			return false
		}
		r.findWaysIn()
		r.numberBlocks()
		own[funcPCSP] = encodePCValues([]int{old.size[0], slices.Max(old.size)})
		if len(old.stackMap) > 0 {
			own[record.pcField(pcStackMap)] = encodePCValues(r.stackMap)
		}
		record.set(funcDeferReturn, uint32(r.deferReturn))
		return true
	})
	p.table.writePCValues(tables)
	return nil
}

// frameFacts holds a function's two tables, by pc.
type frameFacts struct{ size, stackMap []int }

func (f frameFacts) stackMapBefore(pc int) int {
	if len(f.stackMap) == 0 {
		return noValue
	}
	return f.stackMap[pc-1]
}

// A call is the place of a return address in a flow.
type call struct {
	block    int
	address  *instruction
	stackMap int
	kind     callKind
}

type callKind int

const (
	resumed  callKind = iota // It ends its block, and returns to the next.
	exit                     // It never returns.
	nilCheck                 // It never returns, and the runtime reads no stack map for it.
)

type renumbering struct {
	*program
	*flow
	number      int // the function's, in its addresses
	old         frameFacts
	deferReturn int // a pc, or 0

	calls    []call
	reached  []bool // by block
	entered  []bool // by block: whether more than the block before leads to it
	stackMap []int  // by new pc
}

// findCalls fails if one is of no known kind, or is not made with the whole frame in place.
func (r *renumbering) findCalls() bool {
	frameSize := slices.Max(r.old.size)
	for b, block := range r.blocks {
		for at, i := range block {
			if i.op() != opI64Const || i.number()>>blockBits != r.number {
				continue
			}
			pc := pcOf(i)
			if pc == 0 {
				continue
			}
			if !isReturnAddress(block, at) {
				return false
			}
			c := call{block: b, address: &block[at], stackMap: r.old.stackMapBefore(pc)}
			rest := block[at+slices.IndexFunc(block[at:], isCall):]
			switch {
			case r.old.size[pc] != frameSize:
				return false
			case slices.Equal(rest[1:], afterCall) && r.blockAt[pc] == b+1:
				c.kind = resumed
			case r.callee(rest[0]) == "runtime.sigpanic":
				c.kind = nilCheck
			case neverReturns(r.callee(rest[0])):
				c.kind = exit
			default:
				return false
			}
			r.calls = append(r.calls, c)
		}
	}
	return r.deferReturn == 0 || slices.ContainsFunc(r.calls, func(c call) bool {
		return c.kind == resumed && pcOf(*c.address) == r.deferReturn+1 && c.block == r.blockAt[r.deferReturn]
	})
}

func isCall(i instruction) bool { return i.op() == opCall || i.op() == opCallIndirect }

func pcOf(address instruction) int { return address.number() & (1<<blockBits - 1) }

func withPC(address instruction, pc int) instruction {
	return constant(opI64Const, address.number()-pcOf(address)+pc)
}

// findWaysIn works out which blocks are reached and entered, and forgets the calls in the others.
func (r *renumbering) findWaysIn() {
	r.reached, r.entered = make([]bool, len(r.blocks)), make([]bool, len(r.blocks))
	waiting := []int{0, r.blockAt[r.deferReturn]}
	for _, b := range waiting {
		r.entered[b] = true
	}
	for len(waiting) > 0 {
		b := waiting[0]
		waiting = waiting[1:]
		if b == len(r.blocks) || r.reached[b] {
			continue
		}
		r.reached[b] = true
		for _, i := range r.blocks[b] {
			if isJump(i) {
				r.entered[i.number()] = true
				waiting = append(waiting, i.number())
			}
		}
		if fallsThrough(r.blocks[b]) {
			waiting = append(waiting, b+1)
		}
	}
	r.calls = slices.DeleteFunc(r.calls, func(c call) bool { return !r.reached[c.block] })
	for _, c := range r.calls {
		if c.kind == resumed {
			r.entered[c.block+1] = true
		}
	}
}

func (r *renumbering) numberBlocks() {
	for _, c := range r.calls {
		if c.kind == exit && !slices.Contains(r.stackMap, c.stackMap) {
			r.stackMap = append(r.stackMap, c.stackMap)
		}
	}
	exits := len(r.stackMap)
	joinedInto := make([]int, len(r.blocks)) // the new number of each block
	for b := 1; b < len(r.blocks); b++ {
		joinedInto[b] = joinedInto[b-1]
		if r.entered[b] {
			joinedInto[b]++
		}
	}
	for _, c := range r.calls {
		pc := 1
		switch c.kind {
		case resumed:
			pc = exits + joinedInto[c.block+1]
			for len(r.stackMap) < pc { // The pcs between are never asked for.
				r.stackMap = append(r.stackMap, c.stackMap)
			}
		case exit:
			pc = 1 + slices.Index(r.stackMap, c.stackMap)
		case nilCheck:
		}
		*c.address = withPC(*c.address, pc)
	}
	if r.deferReturn != 0 {
		r.deferReturn = exits + joinedInto[r.blockAt[r.deferReturn]]
	}
	r.joinBlocks(joinedInto, exits)
}

func (r *renumbering) joinBlocks(joinedInto []int, exits int) {
	joined := make([][]instruction, slices.Max(joinedInto)+1)
	for b, block := range r.blocks {
		if !r.reached[b] {
			continue
		}
		for _, i := range block {
			if isJump(i) {
				i = jumpTo(joinedInto[i.number()])
			}
			joined[joinedInto[b]] = append(joined[joinedInto[b]], i)
		}
	}
	r.blocks, r.blockAt = joined, make([]int, exits)
	for b := range joined {
		r.blockAt = append(r.blockAt, b)
	}
}
