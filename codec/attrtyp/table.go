package attrtyp

import (
	"bytes"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"strings"

	"oidlab/codec/diag"
	"oidlab/codec/oid"
)

// Entry pairs an index with the first bytes of an OID's contents octets, which may end inside an arc.
type Entry struct {
	Index  uint16
	Prefix []byte
}

// SchemaInfo is the schema signature that replication sends with a table. It is no prefix.
type SchemaInfo struct {
	Revision uint32
	// InvocationID is the GUID of the domain controller that last changed the schema.
	InvocationID string
}

// Table pairs indexes and prefixes, one to one. The zero Table is empty and ready to use.
type Table struct {
	// SchemaInfo is set if the table was read with one.
	SchemaInfo *SchemaInfo
	// Random returns a number from 0 to n-1 for Add. Nil is math/rand/v2.
	Random func(n int) int

	order    []uint16
	prefixes map[int]string
	indexes  map[string]int
	used     [1 << 16 / 64]uint64 // a bit for each index
}

// builtIn lists the prefixes of a Windows domain controller by index.
var builtIn = strings.Fields(`2.5.4 2.5.6 1.2.840.113556.1.2 1.2.840.113556.1.3 2.16.840.1.101.2.2.1 2.16.840.1.101.2.2.3
2.16.840.1.101.2.1.5 2.16.840.1.101.2.1.4 2.5.5 1.2.840.113556.1.4 1.2.840.113556.1.5 1.2.840.113556.1.4.260
1.2.840.113556.1.5.56 1.2.840.113556.1.4.262 1.2.840.113556.1.5.57 1.2.840.113556.1.4.263 1.2.840.113556.1.5.58
1.2.840.113556.1.5.73 1.2.840.113556.1.4.305 0.9.2342.19200300.100 2.16.840.1.113730.3 0.9.2342.19200300.100.1
2.16.840.1.113730.3.1 1.2.840.113556.1.5.7000 2.5.21 2.5.18 2.5.20 1.3.6.1.4.1.1466.101.119 2.16.840.1.113730.3.2
1.3.6.1.4.1.250.1 1.2.840.113549.1.9 0.9.2342.19200300.100.4 1.2.840.113556.1.6.23 1.2.840.113556.1.6.18.1
1.2.840.113556.1.6.18.2 1.2.840.113556.1.6.13.3 1.2.840.113556.1.6.13.4 1.3.6.1.1.1.1 1.3.6.1.1.1.2`)

// Windows returns the 39 entries that every domain controller has.
func Windows() *Table { return builtInTable(false) }

// Spec returns the 19 entries that [MS-DRSR] 5.16.4 lists.
func Spec() *Table { return builtInTable(true) }

func builtInTable(specOnly bool) *Table {
	t := &Table{}
	for index, dotted := range builtIn {
		if !specOnly || index <= 10 || index >= 19 && index <= 26 {
			_ = t.Insert(Entry{uint16(index), oid.MustParse(dotted).Contents()}) // The list has no duplicates.
		}
	}
	return t
}

// IsBuiltIn reports whether every domain controller has this entry, so that its values mean the same in any forest.
func (e Entry) IsBuiltIn() bool {
	return int(e.Index) < len(builtIn) && bytes.Equal(e.Prefix, oid.MustParse(builtIn[e.Index]).Contents())
}

// Len returns the number of entries.
func (t *Table) Len() int { return len(t.order) }

// Entries returns a copy of the entries, in the order that they were added.
func (t *Table) Entries() []Entry {
	entries := make([]Entry, len(t.order))
	for i, index := range t.order {
		entries[i] = Entry{index, []byte(t.prefixes[int(index)])}
	}
	return entries
}

// Prefix returns a copy of the prefix at an index.
func (t *Table) Prefix(index uint16) ([]byte, bool) {
	prefix, ok := t.prefixes[int(index)]
	return []byte(prefix), ok
}

// Insert adds an entry. It refuses an index or a prefix that the table has in another entry.
func (t *Table) Insert(e Entry) error {
	prefix := string(e.Prefix)
	if err := oid.CheckContents([]byte(prefix + "\x00")); err != nil {
		return diag.Errorf("bad-table", "the prefix at index %d is not the start of an OID: %s", e.Index, diag.From(err).Message)
	}
	if index, taken := t.indexes[prefix]; taken && index == int(e.Index) {
		return nil
	} else if taken {
		return diag.Errorf("duplicate-prefix", "the prefix %s is at both index %d and index %d", diag.Excerpt(PrefixText(e.Prefix)), index, e.Index)
	}
	if other, taken := t.Prefix(e.Index); taken {
		return diag.Errorf("duplicate-index", "index %d has both %s and %s", e.Index, diag.Excerpt(PrefixText(other)), diag.Excerpt(PrefixText(e.Prefix)))
	}
	if t.prefixes == nil {
		t.prefixes, t.indexes = map[int]string{}, map[string]int{}
	}
	t.order, t.prefixes[int(e.Index)], t.indexes[prefix] = append(t.order, e.Index), prefix, int(e.Index)
	t.used[e.Index/64] |= 1 << (e.Index % 64)
	return nil
}

// unusedIndex picks a random index, and returns the first free one from there, wrapping around.
// Probing the map instead of the bitmap makes filling a table take up to 100 times as long.
func (t *Table) unusedIndex() (uint16, error) {
	const limit = int(FirstIntID >> 16) // Higher indexes would collide with msDS-IntId.
	random := t.Random
	if random == nil {
		random = rand.IntN
	}
	index := random(limit) & (limit - 1)
	for range limit/64 + 1 {
		if free := ^t.used[index/64] >> (index % 64); free != 0 {
			return uint16(index + bits.TrailingZeros64(free)), nil
		}
		index = (index/64 + 1) * 64 % limit
	}
	return 0, diag.Errorf("table-full", "the prefix table is full: all 32,768 indexes below 0x8000 are in use")
}

// PrefixText writes a prefix as Samba does: its whole arcs, then any part of one as in "1.2.840:0x81".
func PrefixText(prefix []byte) string {
	whole := len(prefix)
	for whole > 0 && prefix[whole-1] >= 0x80 {
		whole--
	}
	arcs, _ := oid.FromContents(prefix[:whole]) // Without a whole arc, the zero OID prints as "".
	if whole == len(prefix) {
		return arcs.String()
	}
	return fmt.Sprintf("%s:0x%X", arcs.String(), prefix[whole:])
}
