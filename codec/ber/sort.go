package ber

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

// member is an element of a SET OF. It has no pointer, and carries the bytes that it is being sorted by,
// so that a million of them cost the collector nothing and seldom miss the cache.
type member struct {
	key        uint64
	start, end uint32
}

const (
	keySize = 8
	// widestDigit is in bits. A run of fewer members than it has values gets a narrower one.
	widestDigit = 11
	// fewMembers are sorted by comparing them.
	fewMembers = 12
)

// run is members that agree in their first depth bytes, and whose keys are the bytes after those.
type run struct{ from, to, depth int }

// encodingSorter is a radix sort from the first byte on, which takes time linear in the bytes.
type encodingSorter struct {
	der              []byte
	members, scratch []member
	// places has, for each digit, where its next member goes.
	places []int
	// unsorted is a stack, since recursion would be as deep as a member is long.
	unsorted []run
}

// appendByEncoding appends the whole DER elements of der in the order of their bytes (X.690 11.6).
func appendByEncoding(dst, der []byte) []byte {
	s := encodingSorter{der: der, members: make([]member, countMembers(der))}
	start := 0
	for i := range s.members {
		end := start + elementSize(der[start:])
		s.members[i] = member{keyOf(der[start:end]), uint32(start), uint32(end)}
		start = end
	}
	s.sort(run{to: len(s.members)})
	for len(s.unsorted) > 0 {
		last := s.unsorted[len(s.unsorted)-1]
		s.unsorted = s.unsorted[:len(s.unsorted)-1]
		s.sort(last)
	}
	for _, m := range s.members {
		if size := m.end - m.start; size <= keySize { // Its key is all of it, and spares a look far into der.
			var key [keySize]byte
			binary.BigEndian.PutUint64(key[:], m.key)
			dst = append(dst, key[:size]...)
		} else {
			dst = append(dst, der[m.start:m.end]...)
		}
	}
	return dst
}

// keyOf fills up with zeros, which decide nothing, since no element is the start of another.
func keyOf(rest []byte) uint64 {
	var key [keySize]byte
	copy(key[:], rest)
	return binary.BigEndian.Uint64(key[:])
}

// sort sorts r, or leaves it in parts that are nearer to that.
func (s *encodingSorter) sort(r run) {
	members := s.members[r.from:r.to]
	if len(members) <= fewMembers {
		s.insertEach(members)
		return
	}
	var differing uint64
	for i := range members {
		differing |= members[i].key ^ members[0].key
	}
	if differing != 0 {
		width := digitWidth(len(members))
		s.distribute(r, max(bits.Len64(differing)-width, 0), width)
		return
	}
	r.depth += keySize
	if r.depth >= int(members[0].end-members[0].start) {
		return // They are all the same.
	}
	for i, m := range members {
		members[i].key = keyOf(s.der[int(m.start)+r.depth : m.end])
	}
	s.unsorted = append(s.unsorted, r)
}

func digitWidth(members int) int { return min(bits.Len(uint(members)), widestDigit) }

// distribute orders r by the digit of width bits that its keys have at shift.
func (s *encodingSorter) distribute(r run, shift, width int) {
	if s.scratch == nil {
		s.scratch, s.places = make([]member, len(s.members)), make([]int, 1<<digitWidth(len(s.members)))
	}
	members, places, mask := s.members[r.from:r.to], s.places[:1<<width], uint64(1)<<width-1
	clear(places)
	for i := range members {
		places[members[i].key>>shift&mask]++
	}
	place := 0
	for digit, count := range places {
		places[digit] = place
		if count > 1 {
			s.unsorted = append(s.unsorted, run{r.from + place, r.from + place + count, r.depth})
		}
		place += count
	}
	for _, m := range members {
		digit := m.key >> shift & mask
		s.scratch[places[digit]] = m
		places[digit]++
	}
	copy(members, s.scratch)
}

func (s *encodingSorter) insertEach(members []member) {
	for i, m := range members {
		for ; i > 0 && s.isBefore(m, members[i-1]); i-- {
			members[i] = members[i-1]
		}
		members[i] = m
	}
}

func (s *encodingSorter) isBefore(a, b member) bool {
	if a.key != b.key {
		return a.key < b.key
	}
	return bytes.Compare(s.der[a.start:a.end], s.der[b.start:b.end]) < 0
}
