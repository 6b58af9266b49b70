package wasmtune

import "slices"

// The step "calls". Go wraps each call in a dozen instructions. The return address and a branch label differ from
// one call to the next, which breaks gzip's matches. This step makes the sequences more alike.

func normalizeCalls(f *goFunction) {
	returnToUnwind(f)
	shareReturnAddresses(f)
}

// returnToUnwind replaces the unwinding branch after each call, whose label depends on
// its nesting depth, by the code at its target: "return 1".
func returnToUnwind(f *goFunction) {
	epilogue := []instruction{end, one, end}
	last := len(f.code) - len(epilogue)
	if last <= len(prologue) || f.code[len(prologue)] != openBlock || !startsWith(f.code[last:], epilogue...) {
		return
	}
	var code []instruction
	depth := 0
	for at, i := range f.code {
		depth += i.nesting()
		if i == end && depth == 0 && at != last {
			return
		}
		if i.op() == opBrIf && i.number() == depth-1 {
			code = append(code, openIf, one, doReturn, end)
		} else {
			code = append(code, i)
		}
	}
	f.code = code
}

// shareReturnAddresses puts the part that a function's return addresses have in
// common in a new local. An optimizing engine folds the sums into constants again.
func shareReturnAddresses(f *goFunction) {
	var places []int
	for at := range f.code {
		if isReturnAddress(f.code, at) || isPassedAddress(f.code[at:]) {
			places = append(places, at)
		}
	}
	if len(places) < 2 {
		return
	}
	base := f.code[places[0]].number() >> blockBits << blockBits
	local := f.addLocal()
	for _, at := range places {
		// The three instructions share one slice element, so that the later indexes stay valid.
		if block := f.code[at].number() - base; block >= 0 {
			f.code[at] = withNumber(opLocalGet, local) + constant(opI64Const, block) + i64Add
		}
	}
	f.code = slices.Insert(f.code, 0, constant(opI64Const, base), withNumber(opLocalSet, local))
}

// isPassedAddress reports whether code starts with a return address that shareColdCalls has made an argument.
func isPassedAddress(code []instruction) bool {
	return isSmallConstant(code[0]) && code[0].number()>>blockBits >= firstFunction && code[1].op() == opCall
}

func isSmallConstant(i instruction) bool {
	const maxSize = 6 // bytes
	return i.op() == opI64Const && i.isPositive() && len(i) <= maxSize
}

// isReturnAddress reports whether a constant is stored at the stack pointer just after that has moved, and just
// before a call.
func isReturnAddress(code []instruction, at int) bool {
	if at < 2 || !isSmallConstant(code[at]) || !startsWith(code[at-2:], setGlobalSP, getSP, code[at], i64Store) {
		return false
	}
	rest := code[at+2:]
	if startsWith(rest, functionOfAddress...) {
		return true
	}
	return startsWith(rest, zero) && rest[1].op() == opCall
}

// functionOfAddress starts an indirect call. It shifts the pc out of a code address.
var functionOfAddress = []instruction{constant(opI64Const, blockBits), "\x88", i32Wrap, setPC}
