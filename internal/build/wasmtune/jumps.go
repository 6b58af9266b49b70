package wasmtune

import (
	"bytes"
	"encoding/binary"
)

// The step "jumps". Go compiles a function to one loop around a table of its basic blocks:
//
//	loop  block … block  local.get 0  br_table  end  <block 0>  end  <block 1> …  end
//
// and every jump to "i32.const n; local.set 0; br loop", which costs an
// indirect branch. But the end of a later block's label is still open, so a
// forward jump can be one direct br. Local 0 is read only by the table, and
// is set again before each return to it.

// directForwardJumps rewrites the forward jumps of one function. One that it does not fully understand stays as it is.
func directForwardJumps(body []byte) []byte {
	r := reader{code: body}
	for range r.number() { // the declarations of locals
		r.number()
		r.at++
	}
	out := bytes.Clone(body[:r.at])
	// Depths count open labels. The table's labels that are still open are those up to stillOpen.
	var depth, loopDepth, tableDepth, stillOpen int
	var table []int
	for r.at < len(body) {
		start := r.at
		if target, label, ok := r.jump(); ok && target < len(table) && depth-label == loopDepth {
			if wanted := tableDepth - table[target]; wanted > loopDepth && wanted <= stillOpen {
				out = binary.AppendUvarint(append(out, opBr), uint64(depth-wanted))
				continue
			}
		}
		r.at = start
		labels, ok := r.instruction()
		if !ok {
			return body
		}
		switch op := body[start]; {
		case op == opBlock, op == opLoop, op == opIf:
			if depth++; op == opLoop && loopDepth == 0 {
				loopDepth = depth
			}
		case op == opEnd:
			depth--
			stillOpen = min(stillOpen, depth)
		case op == opBrTable && table == nil && loopDepth > 0 && isDispatch(body[:start], depth-loopDepth):
			table, tableDepth, stillOpen = labels, depth, depth
		}
		out = append(out, body[start:r.at]...)
	}
	return out
}

// isDispatch reports whether the code before a br_table is the loop, its blocks and "local.get 0", with nothing between.
func isDispatch(before []byte, blocks int) bool {
	const noResult = 0x40
	opening := append([]byte{opLoop, noResult}, bytes.Repeat([]byte{opBlock, noResult}, max(blocks, 0))...)
	return bytes.HasSuffix(before, append(opening, opLocalGet, 0))
}
