// Package attrtyp converts between OIDs and Active Directory's 32-bit ATTRTYP
// values through a prefix table ([MS-DRSR] 5.16.4), and reads and writes such
// tables in the forms that Windows and Samba save.
//
// Get a [Table] from [Windows] or [Read], then call [Table.ToOID] or [Table.ToAttrtyp].
// Errors are of type *diag.Error.
package attrtyp

import (
	"fmt"

	"oidlab/codec/diag"
	"oidlab/codec/oid"
)

// Value is an ATTRTYP: the index of a prefix in the upper word, and the end of an OID in the lower.
type Value uint32

// The ranges of [MS-ADTS] 3.1.1.2.6. Only values below the first go through a prefix table.
const (
	FirstIntID    Value = 0x80000000
	FirstReserved Value = 0xC0000000
	FirstInternal Value = 0xFFFF0000
)

// The bits of the lower word: the last 14 bits of the last arc, one that is never set, and a flag for a longer arc.
const (
	arcBits  = 0x3fff
	bit14    = 0x4000
	largeArc = 0x8000
)

// Index returns the upper word.
func (v Value) Index() uint16 { return uint16(v >> 16) }

// LowerWord returns the lower word.
func (v Value) LowerWord() uint16 { return uint16(v) }

// String returns the value as 0x and eight hex digits.
func (v Value) String() string { return fmt.Sprintf("0x%08X", uint32(v)) }

// Suffix returns the one or two bytes that the lower word adds to the prefix.
func (v Value) Suffix() []byte {
	word := v.LowerWord()
	if word < 0x80 {
		return []byte{byte(word)}
	}
	return []byte{byte(word>>7) | 0x80, byte(word) & 0x7f}
}

// IsIntID reports whether v is an msDS-IntId, whose OID only its forest's schema knows.
func (v Value) IsIntID() bool { return v >= FirstIntID && v < FirstReserved }

// CheckRange returns why v has no OID under any table, or nil.
func (v Value) CheckRange() error {
	switch {
	case v >= FirstInternal:
		return diag.Errorf("internal-range", "%s is in the range from 0xFFFF0000 that a domain controller keeps for internal use; it has no OID", v)
	case v >= FirstReserved:
		return diag.Errorf("reserved-range", "%s is in the reserved range 0xC0000000 to 0xFFFEFFFF; it has no OID", v)
	case v >= FirstIntID:
		return diag.Errorf("int-id", "%s is an msDS-IntId, from which no OID can be computed; load that forest's schema as names, "+
			"from LDIF or CSV with attributeID, lDAPDisplayName and msDS-IntId, or search it for (msDS-IntId=%d)", v, int32(v))
	}
	return nil
}

// ToOID returns the OID that v stands for. See Oddity for values that decode but are never produced.
func (t *Table) ToOID(v Value) (oid.OID, error) {
	if err := v.CheckRange(); err != nil {
		return oid.OID{}, err
	}
	prefix, ok := t.Prefix(v.Index())
	if !ok {
		return oid.OID{}, diag.Errorf("unknown-index", "the prefix table has no index 0x%04X (%d), so %s belongs to a forest's own extension; "+
			"load that forest's table, the prefixMap attribute of CN=Schema,CN=Configuration", v.Index(), v.Index(), v)
	}
	o, err := oid.FromContents(append(prefix, v.Suffix()...))
	if err != nil {
		return oid.OID{}, diag.Errorf("bad-attrtyp", "%s gives no minimal OID: %s", v, diag.From(err).Message)
	}
	return o, nil
}

// Oddity returns a warning for a value that ToOID decodes but that the algorithm never produces, and otherwise nil.
func (t *Table) Oddity(v Value) error {
	o, err := t.ToOID(v)
	if err != nil {
		return nil //nolint:nilerr // ToOID reports that one.
	}
	if v&bit14 != 0 {
		return diag.Errorf("bit-14", "bit 14 of the lower word is set, which never happens; it was decoded as specified, by ignoring that bit")
	}
	if back, _ := t.ToAttrtyp(o); back != v {
		return diag.Errorf("never-produced", "this OID would not be written as %s: the lower word does not fit the way that its prefix ends", v)
	}
	return nil
}

// split returns the prefix and the lower word of o, or why it has none.
func split(o oid.OID) (prefix []byte, lower Value, err error) {
	contents := o.Contents()
	last := len(contents) - 1
	if _, ok := o.Parent(); !ok && (last != 0 || contents[0] >= 40) {
		// Only under root 0 is the merged first subidentifier the last arc itself.
		return nil, 0, diag.Errorf("no-round-trip", "%s has only two arcs, and an ATTRTYP would turn it into another OID", diag.Excerpt(o.String()))
	}
	if last == 0 || contents[last-1] < 0x80 {
		return contents[:last], Value(contents[last]), nil
	}
	lower = (Value(contents[last-1])<<7 | Value(contents[last])) & arcBits
	if last > 1 && contents[last-2] >= 0x80 {
		lower |= largeArc
	}
	return contents[:last-1], lower, nil
}

// ToAttrtyp returns the value for o. It never changes the table: a prefix that is not there is an error.
func (t *Table) ToAttrtyp(o oid.OID) (Value, error) {
	prefix, lower, err := split(o)
	if err != nil {
		return 0, err
	}
	index, ok := t.indexes[string(prefix)]
	if !ok {
		return 0, diag.Errorf("unknown-prefix", "the prefix table lacks this OID's prefix, %s; load the forest's own table, or add the prefix", diag.Excerpt(PrefixText(prefix)))
	}
	v := Value(index)<<16 | lower
	if v >= FirstIntID {
		return 0, diag.Errorf("no-round-trip", "the prefix has the index 0x%04X, and values from 0x80000000 do not go through the table", index)
	}
	return v, nil
}

// Lookup is ToAttrtyp without the error, whose message is slow to format.
// With ToAttrtyp in its place, the rows of an snmpwalk take 1.2 times as long.
func (t *Table) Lookup(o oid.OID) (Value, bool) {
	prefix, lower, err := split(o)
	index, ok := t.indexes[string(prefix)]
	if v := Value(index)<<16 | lower; ok && err == nil && v < FirstIntID {
		return v, true
	}
	return 0, false
}

// Add is ToAttrtyp, but puts a new prefix in the table under a random unused
// index. Such a value means something only beside this table.
func (t *Table) Add(o oid.OID) (Value, error) {
	prefix, _, err := split(o)
	if _, known := t.indexes[string(prefix)]; err == nil && !known {
		var index uint16
		if index, err = t.unusedIndex(); err == nil {
			err = t.Insert(Entry{index, prefix})
		}
	}
	if err != nil {
		return 0, err
	}
	return t.ToAttrtyp(o)
}

// Translate returns the value that means under another table what v does under t, as replication
// does. With add, a missing prefix is added to that table. An msDS-IntId is the same throughout a forest.
func (t *Table) Translate(v Value, to *Table, add bool) (Value, error) {
	if v.IsIntID() {
		return v, nil
	}
	o, err := t.ToOID(v)
	switch {
	case err != nil:
		return 0, err
	case add:
		return to.Add(o)
	}
	return to.ToAttrtyp(o)
}
