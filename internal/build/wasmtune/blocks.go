package wasmtune

import "slices"

// The step "blocks". Go's assembler starts a basic block after every branch, and uses a new pc for every change of
// file, inlined call or stack depth, so each function has a long and irregular br_table. This step keeps a block
// only if it is the target of a jump or a return address, and renumbers the pcs:
//
//	0        the entry, where a function also starts again when its stack has grown
//	1 to n   the return addresses of calls that never return, one for each stack map among them
//	n+1 on   the other blocks, one each
//
// Once the step "tables" has run, the runtime looks up two things by a return address: the frame size at that pc,
// and the stack map at the pc before. Both tables are rewritten to give the same answers for the new pcs.
// The only other pc that the runtime stores is deferreturn, the one before the return address of that call.

func renumberBlocks(p *program) error {
	tables := p.table.readPCValues()
	p.eachFlow(func(f *flow, record function) bool {
		if record.hasTraceTables() {
			return false
		}
		funcTables := tables[record.get(funcEntry)-firstFunction]
		old := frameTables{decodePCValues(funcTables[funcPCSP]), decodePCValues(funcTables[record.pcField(pcStackMap)])}
		r := renumbering{
			program: p, flow: f, old: old,
			number: int(record.get(funcEntry)), deferReturn: int(record.get(funcDeferReturn)),
		}
		if !r.findCalls() {
			return false
		}
		r.findReachable()
		r.numberBlocks()
		funcTables[funcPCSP] = encodePCValues([]int{old.size[0], slices.Max(old.size)})
		if len(old.stackMap) > 0 {
			funcTables[record.pcField(pcStackMap)] = encodePCValues(r.stackMap)
		}
		record.set(funcDeferReturn, uint32(r.deferReturn))
		return true
	})
	p.table.writePCValues(tables)
	return nil
}

// frameTables holds a function's frame sizes and stack map indexes, by pc.
type frameTables struct{ size, stackMap []int }

func (f frameTables) stackMapBefore(pc int) int {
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
	number      int // the function's number, as in its code addresses
	old         frameTables
	deferReturn int // a pc, or 0

	calls    []call
	reached  []bool // by block
	isTarget []bool // by block: whether it is entered other than by falling through
	stackMap []int  // by new pc
}

// findCalls collects the calls. It fails if one is of no known kind, or is made with a partly built frame.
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

// findReachable fills in reached and isTarget, and drops the calls in unreachable blocks.
func (r *renumbering) findReachable() {
	r.reached, r.isTarget = make([]bool, len(r.blocks)), make([]bool, len(r.blocks))
	queue := []int{0, r.blockAt[r.deferReturn]}
	for _, b := range queue {
		r.isTarget[b] = true
	}
	for len(queue) > 0 {
		b := queue[0]
		queue = queue[1:]
		if b == len(r.blocks) || r.reached[b] {
			continue
		}
		r.reached[b] = true
		for _, i := range r.blocks[b] {
			if isJump(i) {
				r.isTarget[i.number()] = true
				queue = append(queue, i.number())
			}
		}
		if fallsThrough(r.blocks[b]) {
			queue = append(queue, b+1)
		}
	}
	r.calls = slices.DeleteFunc(r.calls, func(c call) bool { return !r.reached[c.block] })
	for _, c := range r.calls {
		if c.kind == resumed {
			r.isTarget[c.block+1] = true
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
		if r.isTarget[b] {
			joinedInto[b]++
		}
	}
	for _, c := range r.calls {
		pc := 1
		switch c.kind {
		case resumed:
			pc = exits + joinedInto[c.block+1]
			for len(r.stackMap) < pc { // The pcs between are never looked up.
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
