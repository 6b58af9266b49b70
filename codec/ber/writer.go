package ber

import "oidlab/codec/oid"

// Writer writes bytes with length prefixes that it fills in, and checks nothing.
// It reserves one byte for each length, and Bytes inserts the rest of any long-form
// length, so the time is linear however deep the nesting. The zero Writer is ready to use.
//
// Deprecated: This is internal to oidlab. Use [Builder].
type Writer struct {
	body []byte
	// long lists the lengths that are still open or need the long form, in order of position.
	long []longLength
	open []openLength
	// extra counts the bytes that Bytes will insert for the closed ones.
	extra int
}

// longLength is a length whose first byte is body[at], and which needs size more bytes.
type longLength struct{ at, value, size int }

// openLength is an index into Writer.long, with the value of Writer.extra when the length was opened.
type openLength struct{ index, extraBefore int }

// Append writes data as it is.
func (w *Writer) Append(data ...byte) { w.body = append(w.body, data...) }

// Len returns how many bytes have been written, counting an open length as one.
func (w *Writer) Len() int { return len(w.body) + w.extra }

// Mark returns a handle for the position of the next byte. Its final offset depends on lengths that may still be open.
func (w *Writer) Mark() int { return len(w.body) }

// OffsetOf returns the offset in Bytes of a Mark. Every length must be closed.
func (w *Writer) OffsetOf(mark int) int {
	offset := mark
	for _, length := range w.long {
		if length.at < mark {
			offset += length.size
		}
	}
	return offset
}

// Open starts a length prefix, which counts all that is written until its Close.
func (w *Writer) Open() {
	w.open = append(w.open, openLength{len(w.long), w.extra})
	w.long = append(w.long, longLength{at: len(w.body)})
	w.body = append(w.body, 0)
}

// Close ends the latest open length in the DER form.
func (w *Writer) Close() { w.CloseAs(0, 0) }

// CloseAs is like Close, for deliberately malformed encodings. It adds adjust to the
// length and, unless longForm is 0, writes it in that many bytes after the first.
// It reports false if the length is negative or does not fit.
func (w *Writer) CloseAs(longForm, adjust int) bool {
	opened := w.open[len(w.open)-1]
	w.open = w.open[:len(w.open)-1]
	length := &w.long[opened.index]
	length.value = len(w.body) - length.at - 1 + w.extra - opened.extraBefore + adjust
	if length.value < 0 || longForm > 0 && length.value>>(8*longForm) != 0 {
		return false
	}
	if length.size = longForm; longForm == 0 {
		length.size = oid.LengthLen(length.value) - 1
	}
	if w.extra += length.size; length.size > 0 {
		w.body[length.at] = 0x80 | byte(length.size)
		return true
	}
	w.body[length.at] = byte(length.value)
	if opened.index == len(w.long)-1 {
		w.long = w.long[:opened.index]
	}
	return true
}

// Bytes returns what has been written. Every length must be closed.
func (w *Writer) Bytes() []byte {
	out, copied := make([]byte, 0, w.Len()), 0
	for _, length := range w.long {
		out, copied = append(out, w.body[copied:length.at+1]...), length.at+1
		for size := length.size; size > 0; size-- {
			out = append(out, byte(length.value>>(8*(size-1))))
		}
	}
	return append(out, w.body[copied:]...)
}
