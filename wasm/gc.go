//go:build js && wasm

package main

// The ballast and the method idle together pace the garbage collector for a caller that opens many small documents.
// Without them, a root certificate's elements take 1.11 times as long.

// ballast is never read or scanned. It only delays collections: Go collects whenever the heap has doubled, which on
// a small heap is after every few dozen certificates.
var ballast []byte

func allocateBallast() {
	if ballast == nil {
		ballast = make([]byte, 8<<20)
	}
}

// idle does nothing, but the scheduler finishes a collection after a syscall/js call, and never after an exported one.
// Until then the write barrier stays on. web/api/bridge.ts calls it now and then.
func idle(c *call) error {
	c.null()
	return nil
}
