package wasmtune

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
)

type segment struct {
	address uint64
	data    []byte
}

// joinDataSegments is the step "segments". The linker splits data at every run of zeros.
// Zeros gzip to almost nothing, while the addresses of some 50,000 segments
// take over 60 KB. Memory starts out the same either way.
func joinDataSegments(p *program) error {
	p.segments = func(memory []byte) []segment { return joinNeighbours(cutAtZeros(memory)) }
	return nil
}

func readSegments(body []byte) ([]segment, error) {
	number := func() uint64 {
		value, n := binary.Uvarint(body)
		body = body[n:]
		return value
	}
	segments := make([]segment, number())
	for i := range segments {
		memory, opening, address, closing, size := number(), number(), number(), number(), number()
		if memory != 0 || opening != opI32Const || closing != opEnd {
			return nil, unknown("it has a new kind of data segment")
		}
		segments[i], body = segment{address, body[:size]}, body[size:]
	}
	return segments, nil
}

func joinNeighbours(segments []segment) []segment {
	const maxGap = 1024
	slices.SortFunc(segments, func(a, b segment) int { return cmp.Compare(a.address, b.address) })
	var joined []segment
	for _, next := range segments {
		if n := len(joined); n > 0 {
			last := &joined[n-1]
			if gap := next.address - last.address - uint64(len(last.data)); gap <= maxGap {
				last.data = append(append(last.data, make([]byte, gap)...), next.data...)
				continue
			}
		}
		joined = append(joined, segment{next.address, slices.Clone(next.data)})
	}
	return joined
}

// memoryImage returns the program's initial memory, up to the end of its data.
func memoryImage(segments []segment) []byte {
	var size uint64
	for _, s := range segments {
		size = max(size, s.address+uint64(len(s.data)))
	}
	memory := make([]byte, size)
	for _, s := range segments {
		copy(memory[s.address:], s.data)
	}
	return memory
}

// cutAtZeros is the inverse of memoryImage. Like the linker, it leaves out runs of zeros.
func cutAtZeros(memory []byte) []segment {
	gap := make([]byte, 8)
	var segments []segment
	for rest := bytes.TrimLeft(memory, "\x00"); len(rest) > 0; rest = bytes.TrimLeft(rest, "\x00") {
		next := segment{address: uint64(len(memory) - len(rest))}
		next.data, rest, _ = bytes.Cut(rest, gap)
		segments = append(segments, next)
	}
	return segments
}

func writeSegments(segments []segment) []byte {
	body := binary.AppendUvarint(nil, uint64(len(segments)))
	for _, s := range segments {
		body = appendPositive(append(body, 0, opI32Const), s.address)
		body = append(binary.AppendUvarint(append(body, opEnd), uint64(len(s.data))), s.data...)
	}
	return body
}
