package wasmtune

import (
	"bytes"
	"encoding/binary"
)

// Go compiles a function to one loop around a table of its basic blocks:
//
//	loop  block … block  local.get 0  br_table  end  <block 0>  end  <block 1> …  end
//
// and every jump to "i32.const n; local.set 0; br loop", which costs an
// indirect branch. But the end of a later block's label is still open, so a
// forward jump can be one direct br. Local 0 is read only by the table, and
// is set again before each return to it.

func straightenFunctions(section []byte) []byte {
	_, n := binary.Uvarint(section)
	out := bytes.Clone(section[:n])
	for rest := section[n:]; len(rest) > 0; {
		var body []byte
		body, rest = cutSized(rest)
		out = appendSized(out, straighten(body))
	}
	return out
}

// straighten rewrites the forward jumps of one function. One that it does not fully understand stays as it is.
func straighten(body []byte) []byte {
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

type reader struct {
	code []byte
	at   int
}

// number reads LEB128. For a negative or very large number, only its length comes out right.
func (r *reader) number() (n int) {
	for shift := 0; ; shift += 7 {
		b := r.code[r.at]
		r.at++
		if n |= int(b&0x7f) << min(shift, 49); b < 0x80 {
			return n
		}
	}
}

// jump reads "i32.const target; local.set 0; br label".
func (r *reader) jump() (target, label int, ok bool) {
	if r.code[r.at] != opI32Const {
		return 0, 0, false
	}
	r.at++
	if target = r.number(); !bytes.HasPrefix(r.code[r.at:], []byte{opLocalSet, 0, opBr}) {
		return 0, 0, false
	}
	r.at += 3
	return target, r.number(), true
}

// instruction passes one instruction, and returns the labels of a br_table without its default.
func (r *reader) instruction() (labels []int, known bool) {
	op := r.code[r.at]
	r.at++
	numbers := 0
	switch {
	case op <= 0x01, op == 0x05, op == opEnd, op == 0x0f, op == 0x1a, op == 0x1b, op >= 0x45 && op <= 0xc4:
	case op <= opIf, op == opBr, op == 0x0d, op == 0x10, op >= opLocalGet && op <= 0x24, op >= 0x3f && op <= 0x42:
		numbers = 1 // a block type, label, index or constant
	case op == 0x11, op >= 0x28 && op <= 0x3e:
		numbers = 2 // call_indirect, and loads and stores
	case op == 0x43:
		r.at += 4
	case op == 0x44:
		r.at += 8
	case op == opBrTable:
		for range r.number() {
			labels = append(labels, r.number())
		}
		numbers = 1
	case op == 0xfc && r.code[r.at] <= 7: // saturating conversions
		numbers = 1
	case op == 0xfc && r.code[r.at] == 10: // memory.copy
		numbers = 3
	case op == 0xfc && r.code[r.at] == 11: // memory.fill
		numbers = 2
	default:
		return nil, false
	}
	for range numbers {
		r.number()
	}
	return labels, true
}
