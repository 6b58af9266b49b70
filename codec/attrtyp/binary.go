package attrtyp

import (
	"bytes"
	"encoding/binary"
	"fmt"

	"oidlab/codec/diag"
)

const sambaMagic = "BDSD"

// cursor reads little-endian fields. It keeps the first error, and returns zeros after it.
type cursor struct {
	data []byte
	at   int
	err  error
}

func (c *cursor) fail(offset, length int, format string, args ...any) {
	if c.err == nil {
		c.err = diag.BytesErrorf("bad-table", offset, length, "damaged prefix table at offset %d: %s", offset, fmt.Sprintf(format, args...))
	}
}

// take returns the next bytes. what names them in the error if the data ends first.
func (c *cursor) take(size int, what string) []byte {
	if left := len(c.data) - c.at; size > left || size < 0 {
		c.fail(c.at, left, "%s needs %s, but the data ends after %d", what, diag.Count(size, "byte"), left)
	}
	if c.err != nil {
		return nil
	}
	c.at += size
	return c.data[c.at-size : c.at]
}

func (c *cursor) number(size int, what string) (n int) {
	for i, b := range c.take(size, what) {
		n |= int(b) << (8 * i)
	}
	return n
}

func (c *cursor) insert(t *Table, offset, index int, prefix []byte) {
	if index > 0xffff {
		c.fail(offset, 4, "the index %d does not fit 16 bits", index)
	}
	if c.err != nil {
		return
	}
	if err := t.Insert(Entry{uint16(index), prefix}); err != nil {
		c.fail(offset, 2, "%s", diag.From(err).Message)
	}
}

// Detect reports whether data starts as one of the binary forms does.
//
// Deprecated: This is internal to oidlab. Use [Read], which reports an error for anything else.
func Detect(data []byte) bool {
	if len(data) < 12 {
		return string(data) == "\x00\x00\x00\x00\x08\x00\x00\x00"
	}
	count, size := binary.LittleEndian.Uint32(data), binary.LittleEndian.Uint32(data[4:])
	// A Windows value has an 8-byte header and 5 to 80 bytes an entry. The first prefix has its length at offset 10.
	windows := size >= 8+5*count && size <= 8+80*count && data[10] > 0 && data[11] == 0
	return bytes.HasPrefix(data, []byte(sambaMagic+"\x00")) || count > 0 && count <= 1<<16 && (windows || isNDR(data))
}

// isNDR reports whether data is a SCHEMA_PREFIX_TABLE, which starts with its count, a pointer and the count again.
// The Windows value starts with its count and its size.
func isNDR(data []byte) bool {
	return len(data) >= 12 && int(binary.LittleEndian.Uint32(data[4:])) != len(data) &&
		(bytes.Equal(data[:4], data[8:12]) || data[10] == 0 && data[11] == 0)
}

// ReadBinary reads a Windows prefixMap value, which it merges with the 39
// built-in entries, a SCHEMA_PREFIX_TABLE in NDR32, or Samba's blob.
func ReadBinary(data []byte) (*Table, error) {
	c, t := &cursor{data: data}, &Table{}
	switch {
	case bytes.HasPrefix(data, []byte(sambaMagic)):
		c.take(8, "Samba's header")
		c.readNDR(t)
	case isNDR(data):
		c.readNDR(t)
	default:
		t = Windows()
		c.readWindows(t)
	}
	if extra := len(data) - c.at; extra > 3 || len(bytes.TrimRight(data[c.at:], "\x00")) > 0 {
		c.fail(c.at, extra, "%s after the last entry", diag.Count(extra, "byte"))
	}
	if c.err != nil {
		return nil, c.err
	}
	return t, nil
}

func (c *cursor) readWindows(t *Table) {
	count, size := c.number(4, "the count"), c.number(4, "the size")
	for i := 0; i < count && c.err == nil; i++ {
		start := c.at
		index, length := c.number(2, "an entry's index"), c.number(2, "an entry's length")
		c.insert(t, start, index, c.take(length, "a prefix"))
	}
	if c.err == nil && size != c.at {
		c.fail(4, 4, "the size says %d bytes, but the header and %d entries take %d", size, count, c.at)
	}
}

func (c *cursor) readNDR(t *Table) {
	const entrySize = 12
	count := c.number(4, "the count")
	if c.number(4, "the pointer") == 0 && count == 0 {
		return
	}
	if again := c.number(4, "the array's count"); again != count {
		c.fail(c.at-4, 4, "the count is %d, but its array has %d", count, again)
	}
	entries := cursor{data: c.data, at: c.at}
	c.take(count*entrySize, "the array of entries")
	for i := 0; i < count && c.err == nil; i++ {
		start := entries.at
		index, length, pointer := entries.number(4, ""), entries.number(4, ""), entries.number(4, "")
		if pointer != 0 || length != 0 {
			c.take(-c.at&3, "padding")
			if again := c.number(4, "a prefix's length"); again != length {
				c.fail(c.at-4, 4, "entry %d has the length %d, but its prefix has %d", i+1, length, again)
			}
		}
		// The last entry may be the schemaInfo, under index 0. As a prefix it would collide with 2.5.4.
		if prefix := c.take(length, "a prefix"); i == count-1 && index == 0 && len(prefix) == 21 && prefix[0] == 0xff {
			guid := prefix[5:]
			t.SchemaInfo = &SchemaInfo{binary.BigEndian.Uint32(prefix[1:]), fmt.Sprintf("%08x-%04x-%04x-%x-%x",
				binary.LittleEndian.Uint32(guid), binary.LittleEndian.Uint16(guid[4:]), binary.LittleEndian.Uint16(guid[6:]), guid[8:10], guid[10:])}
		} else {
			c.insert(t, start, index, prefix)
		}
	}
}

// WindowsValue writes the prefixMap attribute. It holds only the added entries
// and implies the built-in 39, so a table that contradicts those is an error.
func (t *Table) WindowsValue() ([]byte, error) {
	value, merged := make([]byte, 8), Windows()
	count := uint32(0)
	for _, e := range t.Entries() {
		if err := merged.Insert(e); err != nil {
			return nil, diag.Errorf("bad-table", "a Windows prefixMap implies the built-in entries, and with them %s", diag.From(err).Message)
		}
		if !e.IsBuiltIn() {
			value = binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint16(value, e.Index), uint16(len(e.Prefix)))
			value, count = append(value, e.Prefix...), count+1
		}
	}
	binary.LittleEndian.PutUint32(value, count)
	binary.LittleEndian.PutUint32(value[4:], uint32(len(value)))
	return value, nil
}
