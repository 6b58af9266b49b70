package wasmtune

import "bytes"

// reader is a cursor in a function body or a section.
type reader struct {
	code []byte
	at   int
}

func (r *reader) byte() byte {
	r.at++
	return r.code[r.at-1]
}

// number reads LEB128. For a negative or very large number, only its length comes out right.
func (r *reader) number() (n int) {
	for shift := 0; ; shift += 7 {
		b := r.byte()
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

// instruction skips one instruction, and returns the labels of a br_table, the default last.
func (r *reader) instruction() (labels []int, known bool) {
	op := r.byte()
	numbers := 0
	switch {
	case op <= 0x01, op == 0x05, op == opEnd, op == 0x0f, op == 0x1a, op == 0x1b, op >= 0x45 && op <= 0xc4:
	case op <= opIf, op == opBr, op == opBrIf, op == 0x10, op >= opLocalGet && op <= 0x24, op >= 0x3f && op <= 0x42:
		numbers = 1 // a block type, label, index or constant
	case op == 0x11, op >= 0x28 && op <= 0x3e:
		numbers = 2 // call_indirect, and loads and stores
	case op == 0x43:
		r.at += 4
	case op == 0x44:
		r.at += 8
	case op == opBrTable:
		for range r.number() + 1 {
			labels = append(labels, r.number())
		}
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
