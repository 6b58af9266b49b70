package wasmtune

import "slices"

// Go wraps each call in a dozen instructions. Two of them differ from one call to the
// next, which keeps gzip from seeing that the rest repeats. Here they are made alike.

func evenOutCalls(f *goFunction) {
	returnToUnwind(f)
	shareReturnAddresses(f)
}

// returnToUnwind replaces the branch after each call, whose label depends on where it
// stands, by what it leads to: the end of the outermost block, and then "return 1".
func returnToUnwind(f *goFunction) {
	const one instruction = "\x41\x01"
	epilogue := []instruction{end, one, end}
	last := len(f.code) - len(epilogue)
	if last <= len(prologue) || f.code[len(prologue)] != "\x02\x40" || !startsWith(f.code[last:], epilogue...) {
		return
	}
	var code []instruction
	depth := 0
	for at, i := range f.code {
		switch i.op() {
		case opBlock, opLoop, opIf:
			depth++
		case opEnd:
			depth--
			if depth == 0 && at != last {
				return
			}
		}
		if i.op() == opBrIf && i.number() == depth-1 {
			code = append(code, "\x04\x40", one, "\x0f", end)
		} else {
			code = append(code, i)
		}
	}
	f.code = code
}

// shareReturnAddresses puts the part that a function's return addresses have in
// common in a new local. An optimizing engine folds the sums into constants again.
func shareReturnAddresses(f *goFunction) {
	const blockBits = 16 // An address is the function's number, and then the block's.
	var places []int
	for at := range f.code {
		if isReturnAddress(f.code, at) {
			places = append(places, at)
		}
	}
	if len(places) < 2 {
		return
	}
	base := f.code[places[0]].number() >> blockBits << blockBits
	local := f.addLocal()
	for _, at := range places {
		// One entry holds three instructions, so that the later places stay right.
		if block := f.code[at].number() - base; block >= 0 {
			f.code[at] = withNumber(opLocalGet, local) + constant(opI64Const, block) + i64Add
		}
	}
	f.code = slices.Insert(f.code, 0, constant(opI64Const, base), withNumber(opLocalSet, local))
}

// isReturnAddress reports whether a constant is stored at the stack pointer just after that has moved.
func isReturnAddress(code []instruction, at int) bool {
	const (
		setGlobalSP instruction = "\x24\x00"
		store       instruction = "\x37\x03\x00"
		longest                 = 6 // bytes
	)
	i := code[at]
	return at >= 2 && i.op() == opI64Const && i.isPositive() && len(i) <= longest &&
		startsWith(code[at-2:], setGlobalSP, getSP, i, store)
}
