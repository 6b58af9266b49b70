package build

import (
	"bytes"
	"testing"
)

func TestJoinDataSegments(t *testing.T) {
	const header = "\x00asm\x01\x00\x00\x00" + "\x01\x01\x00"
	// Segments at 8192, 1 and 4. The first needs a third byte to keep its address positive.
	module := header + "\x0b\x15\x03" + "\x00\x41\x80\xc0\x00\x0b\x01C" + "\x00\x41\x01\x0b\x01A" + "\x00\x41\x04\x0b\x01B"
	want := header + "\x0b\x12\x02" + "\x00\x41\x01\x0b\x04A\x00\x00B" + "\x00\x41\x80\xc0\x00\x0b\x01C"
	if got, err := joinDataSegments([]byte(module)); err != nil || !bytes.Equal(got, []byte(want)) {
		t.Errorf("got %q, %v", got, err)
	}
}
