package wasmtune

import (
	"slices"
	"strings"
)

// The step "exits". A failed bounds check jumps to a separate block, which calls the runtime and has code to resume
// afterwards. That code is dead, since a panic never returns: it only unwinds, with the result 1.

// neverReturns reports whether name is a runtime function that panics or ends the program.
func neverReturns(name string) bool {
	name, ok := strings.CutPrefix(name, "runtime.")
	return ok && (strings.HasPrefix(name, "goPanic") || slices.Contains([]string{
		"gopanic", "sigpanic", "panicdivide", "panicshift", "panicdottypeE", "panicdottypeI", "panicwrap",
		"panicrangestate", "panicunsafeslicelen", "panicunsafestringlen", "throw", "fatal",
	}, name))
}

// afterCall reloads the stack pointer, and unwinds if the callee did.
var afterCall = slices.Concat(prologue, []instruction{unwindIf})

func shortenExits(p *program) error {
	p.eachFlow(func(f *flow, _ function) bool {
		for b, block := range f.blocks {
			for at := 0; at < len(block); at++ {
				if neverReturns(p.callee(block[at])) && startsWith(block[at+1:], afterCall...) {
					block = slices.Replace(block, at+1, at+1+len(afterCall), doReturn)
				}
			}
			f.blocks[b] = block
		}
		f.inlineExitBlocks()
		return true
	})
	return nil
}

// inlineExitBlocks replaces the only jump to a block that returns by a copy of that block.
// The block itself is left for renumberBlocks to drop.
func (f *flow) inlineExitBlocks() {
	predecessors := make([]int, len(f.blocks)+1) // by block
	for b, block := range f.blocks {
		for _, i := range block {
			if isJump(i) {
				predecessors[i.number()]++
			}
		}
		if fallsThrough(block) && len(block) > 0 {
			predecessors[b+1]++
		}
	}
	for b, block := range f.blocks {
		var code []instruction
		for _, i := range block {
			if isJump(i) && predecessors[i.number()] == 1 && isExit(f.blocks[i.number()]) {
				code = append(code, f.blocks[i.number()]...)
			} else {
				code = append(code, i)
			}
		}
		f.blocks[b] = code
	}
}

func isExit(block []instruction) bool {
	return !fallsThrough(block) && !slices.Contains(block, unwindIf) && !slices.ContainsFunc(block, isJump)
}
