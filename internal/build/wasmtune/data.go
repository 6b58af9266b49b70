package wasmtune

import (
	"cmp"
	"encoding/binary"
	"errors"
	"slices"
)

type segment struct {
	address uint64
	data    []byte
}

// joinDataSegments undoes the linker's cutting of data at every run of zeros.
// Zeros gzip to almost nothing, while the addresses of some 50,000 segments
// take over 60 KB. Memory starts out the same either way.
func joinDataSegments(section []byte) ([]byte, error) {
	segments, err := readSegments(section)
	return writeSegments(joinNeighbours(segments)), err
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
			return nil, errors.New("the linker wrote a kind of data segment that this build does not know")
		}
		segments[i], body = segment{address, body[:size]}, body[size:]
	}
	return segments, nil
}

func joinNeighbours(segments []segment) []segment {
	const widestGap = 1024
	slices.SortFunc(segments, func(a, b segment) int { return cmp.Compare(a.address, b.address) })
	var joined []segment
	for _, next := range segments {
		if n := len(joined); n > 0 {
			last := &joined[n-1]
			if gap := next.address - last.address - uint64(len(last.data)); gap <= widestGap {
				last.data = append(append(last.data, make([]byte, gap)...), next.data...)
				continue
			}
		}
		joined = append(joined, segment{next.address, slices.Clone(next.data)})
	}
	return joined
}

func writeSegments(segments []segment) []byte {
	body := binary.AppendUvarint(nil, uint64(len(segments)))
	for _, s := range segments {
		body = binary.AppendUvarint(append(body, 0, opI32Const), s.address)
		// The address is signed LEB128, in which bit 6 of the last byte is the sign.
		if last := len(body) - 1; body[last]&0x40 != 0 {
			body[last] |= 0x80
			body = append(body, 0)
		}
		body = append(binary.AppendUvarint(append(body, opEnd), uint64(len(s.data))), s.data...)
	}
	return body
}
