package names

import (
	"slices"
	"strings"
	"sync"

	"oidlab/codec/internal/text/scan"
)

// A name that several OIDs share may start with a mark, which ranks them.
const (
	likeliestMark = '*'
	// lastMark puts a MIB's or eDirectory's name after a PKI or LDAP name, even if its letter case matches better.
	lastMark = '?'
)

func withoutMark(name string) string {
	if name != "" && (name[0] == likeliestMark || name[0] == lastMark) {
		return name[1:]
	}
	return name
}

// table is lines of "dotted<TAB>name<TAB>name…" in arc order. They are searched in place, so nothing is built at
// start-up. The first name is the preferred one. A name may have a module, as in IF-MIB::ifDescr, and a mark.
type table struct {
	text string
	// packed, if set, is what prepare makes text from; see packed.go.
	packed string
	// base is a prefix that every line's OID omits. Only the table of enterprises has one.
	base string

	// Each of these is made at its first use.
	linesOnce sync.Once
	lines     []uint32
	// A packed table has a detail for each line, and a hash table from an OID to its line's number, counted from 1.
	// With a binary search instead, converting 20,000 snmpwalk lines takes 1.2 to 1.5 times as long in wasm.
	details   []string
	lineSlots []uint16

	slotsOnce sync.Once
	// slots is an open-addressed hash table from a name, in any letter case, to its offset in text.
	slots []uint32

	lowerOnce sync.Once
	lower     string
}

// compareDotted orders dotted OIDs arc by arc. Only the sign of the result counts.
func compareDotted(a, b string) int {
	i := 0
	for i < len(a) && i < len(b) && a[i] == b[i] {
		i++
	}
	// They first differ within one arc. The longer arc is the greater, and of equally long ones this digit decides.
	endA, endB := scan.Skip(a, i, scan.Digit), scan.Skip(b, i, scan.Digit)
	switch {
	case endA != endB:
		return endA - endB
	case endA > i:
		return int(a[i]) - int(b[i])
	}
	return len(a) - len(b)
}

// lineAt returns the line that holds text[i].
func (t *table) lineAt(i int) (dotted, names string) {
	start := strings.LastIndexByte(t.text[:i], '\n') + 1
	dotted, names, _ = strings.Cut(t.text[start:scan.Find(t.text, i, "\n")], "\t")
	return dotted, names
}

// prepare indexes the lines, after unpacking the text if the table is packed.
func (t *table) prepare() {
	t.linesOnce.Do(func() {
		if t.packed != "" {
			t.unpack()
			return
		}
		t.lines = make([]uint32, 0, strings.Count(t.text, "\n"))
		for i := 0; i < len(t.text); i = scan.Find(t.text, i, "\n") + 1 {
			t.lines = append(t.lines, uint32(i))
		}
	})
}

// seek returns the first line whose OID, without base, is dotted or comes after it.
func (t *table) seek(dotted string) (found, names string) {
	t.prepare()
	at, _ := slices.BinarySearchFunc(t.lines, dotted, func(start uint32, dotted string) int {
		return compareDotted(t.text[start:scan.Skip(t.text, int(start), scan.Digit|scan.Dot)], dotted)
	})
	if at < len(t.lines) {
		found, names = t.lineAt(int(t.lines[at]))
	}
	return found, names
}

// namesOf returns the names of an OID, separated by tabs, as the table has them.
func (t *table) namesOf(dotted string) string {
	if t.packed != "" {
		names, _ := t.packedLine(dotted)
		return names
	}
	if rest, ok := strings.CutPrefix(dotted, t.base); ok {
		if found, names := t.seek(rest); found == rest {
			return names
		}
	}
	return ""
}

// nextArc returns the lowest arc from first upwards, directly below parent, that has a line at or below it.
func (t *table) nextArc(parent, first string) (string, bool) {
	prefix, ok := strings.CutPrefix(parent, t.base)
	if !ok {
		return "", false
	}
	found, _ := t.seek(prefix + first)
	rest, ok := strings.CutPrefix(found, prefix)
	return rest[:scan.Skip(rest, 0, scan.Digit)], ok && found != ""
}

// bare returns a name as people know it: without its mark and its module.
func (t *table) bare(name string) string {
	if t.base != "" {
		return name // An organization's name may have any characters.
	}
	if colon := strings.LastIndexByte(name, ':'); colon > 0 && name[colon-1] == ':' {
		return name[colon+1:]
	}
	return withoutMark(name)
}

// preferred returns the first of a line's names, bare.
func (t *table) preferred(names string) string { return t.bare(names[:scan.Find(names, 0, "\t")]) }

// nameAt returns the whole name that holds text[i], and where it starts.
func (t *table) nameAt(i int) (start int, name string) {
	start = i
	for start > 0 && t.text[start-1] > '\n' {
		start--
	}
	rest, _ := cutField(t.text[i:])
	return start, t.text[start : i+len(rest)]
}

// eachName calls visit with every name and where it starts.
func (t *table) eachName(visit func(start int, name string)) {
	t.prepare()
	for i := scan.Find(t.text, 0, "\t"); i < len(t.text); {
		name, _ := cutField(t.text[i+1:])
		visit(i+1, name)
		i = scan.Find(t.text, i+1+len(name), "\t")
	}
}

// hash is FNV-1a, ignoring ASCII letter case.
func hash(name string) uint32 {
	h := uint32(2166136261)
	for i := range len(name) {
		h = (h ^ uint32(name[i]|0x20)) * 16777619
	}
	return h
}

// maxSharing bounds the OIDs kept for one name, and with them the work on a file that gives all its OIDs the same name.
const maxSharing = 64

func (t *table) indexNames() {
	t.prepare()
	t.slots = make([]uint32, 3*strings.Count(t.text, "\t")+1)
	t.eachName(func(start int, name string) {
		slot := int(hash(t.bare(name))) % len(t.slots)
		for probes := 0; t.slots[slot] != 0; slot = (slot + 1) % len(t.slots) {
			if probes++; probes > 4*maxSharing {
				return
			}
		}
		t.slots[slot] = uint32(start)
	})
}

// find returns the OIDs that have a name, in any letter case: the exact spelling first, and then the likeliest.
func (t *table) find(query string) []string {
	t.slotsOnce.Do(t.indexNames)
	bare := t.bare(query)
	var ranked [5][]string
	for slot := int(hash(bare)) % len(t.slots); t.slots[slot] != 0; slot = (slot + 1) % len(t.slots) {
		_, name := t.nameAt(int(t.slots[slot]))
		if !scan.EqualFold(t.bare(name), bare) || bare != query && !scan.EqualFold(withoutMark(name), query) {
			continue
		}
		rank := 0
		if t.bare(name) != bare {
			rank += 2
		}
		if name[0] != likeliestMark {
			rank++
		}
		if name[0] == lastMark {
			rank = len(ranked) - 1
		}
		dotted, _ := t.lineAt(int(t.slots[slot]))
		if !slices.Contains(ranked[rank], dotted) {
			ranked[rank] = append(ranked[rank], dotted)
		}
	}
	found := slices.Concat(ranked[:]...)
	return found[:min(len(found), maxSharing)]
}
