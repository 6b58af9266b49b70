package wasmtune

// The step "peephole". Each rule replaces the last few instructions by fewer that do the same.

const (
	nop    instruction = "\x01"
	i32Eqz instruction = "\x45"
	i64Eqz instruction = "\x50"
)

// negations pairs each comparison of integers with the one that is true when it is false.
var negations = func() map[instruction]instruction {
	both := map[instruction]instruction{}
	for _, pair := range []instruction{
		"\x46\x47", "\x48\x4e", "\x49\x4f", "\x4a\x4c", "\x4b\x4d", // i32: eq ne, lt ge and gt le, signed and not
		"\x51\x52", "\x53\x59", "\x54\x5a", "\x55\x57", "\x56\x58", // i64
	} {
		both[pair[:1]], both[pair[1:]] = pair[1:], pair[:1]
	}
	return both
}()

func simplify(f *goFunction) {
	var code []instruction
	for _, i := range f.code {
		code = append(code, i)
		for {
			length, with := matchRule(code)
			if length == 0 {
				break
			}
			code = append(code[:len(code)-length], with...)
		}
	}
	f.code = code
}

// matchRule returns how many instructions at the end of code to replace, and with what.
func matchRule(code []instruction) (length int, with []instruction) {
	if len(code) < 3 {
		return 0, nil
	}
	a, b, c := code[len(code)-3], code[len(code)-2], code[len(code)-1]
	switch {
	case c == nop:
		return 1, nil
	case b == i64Extend && c == i32Wrap:
		return 2, nil
	case b == i64Extend && c == i64Eqz:
		return 2, []instruction{i32Eqz}
	case a == i32Eqz && b == i32Eqz && (c == openIf || c.op() == opBrIf):
		return 3, []instruction{c}
	case c == i32Eqz && negations[b] != "":
		return 2, []instruction{negations[b]}
	case a == openIf && b.op() == opBr && b.number() > 0 && c == end:
		return 3, []instruction{withNumber(opBrIf, b.number()-1)}
	case b.op() == opLocalSet && c.op() == opLocalGet && b.number() == c.number() && b.number() > 1:
		return 2, []instruction{withNumber(opLocalTee, b.number())}
	}
	return 0, nil
}
