package wasmtune

import "slices"

// The step "cold". The calls that report a failed check or grow the stack are many, and seldom run. So the
// instructions that they have in common move to a new function for each callee:
//
//	local.get 1  i32.const 8  i32.sub  local.tee 1  global.set 0
//	local.get 1  i64.const address  i64.store  i32.const 0  call f  return
//
// becomes "i64.const address  call new  return". The global stack pointer always equals local 1.

const (
	getGlobalSP instruction = "\x23\x00"
	eight       instruction = "\x41\x08"
	i32Sub      instruction = "\x6b"
	teeSP       instruction = "\x22\x01"
)

var beforeAddress = []instruction{getSP, eight, i32Sub, teeSP, setGlobalSP, getSP}

func shareColdCalls(p *program) error {
	const takesAddress = "\x60\x01\x7e\x01\x7f" // (i64) → i32
	signature := p.addType(takesAddress)
	shared := map[instruction]instruction{}
	p.eachFlow(func(f *flow, _ function) bool {
		for b, block := range f.blocks {
			for at := 0; at < len(block); at++ {
				address, call, length := p.coldCall(block[at:])
				if length == 0 {
					continue
				}
				if shared[call] == "" {
					shared[call] = withNumber(opCall, p.addFunction(signature, callWithAddress(call)))
				}
				block = slices.Replace(block, at, at+length, address, shared[call], doReturn)
			}
			f.blocks[b] = block
		}
		return true
	})
	return nil
}

// coldCall parses the call that code starts with, if its callee always unwinds. Otherwise the length is 0.
func (p *program) coldCall(code []instruction) (address, call instruction, length int) {
	at := len(beforeAddress)
	if !startsWith(code, beforeAddress...) || !isReturnAddress(code, at) || code[at+2] != zero {
		return "", "", 0
	}
	address, call, length = code[at], code[at+3], at+4
	name := p.callee(call)
	switch {
	case neverReturns(name) && startsWith(code[length:], doReturn):
		return address, call, length + 1
	case (name == "runtime.morestack" || name == "runtime.morestack_noctxt") && startsWith(code[length:], afterCall...):
		return address, call, length + len(afterCall) // The caller starts again, on a larger stack.
	}
	return "", "", 0
}

func callWithAddress(call instruction) goFunction {
	const getAddress = "\x20\x00"
	return goFunction{code: []instruction{
		getGlobalSP, eight, i32Sub, setGlobalSP,
		getGlobalSP, getAddress, i64Store,
		zero, call, end,
	}}
}
