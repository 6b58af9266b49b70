//go:build js && wasm

package main

import (
	"bytes"
	"unsafe"

	"oidlab/codec"
	"oidlab/codec/lines"
	"oidlab/codec/oid"
)

// The hot calls bypass syscall/js, where one call costs more than converting
// an OID. The wrapper writes to input, calls, and reads from output. Each
// call returns the length of its output, or -1 with the cause in hotErr.
var (
	input, output []byte
	outputAddress uint32
	hotErr        error
)

// reserve replaces the buffers and returns the address of an input of size bytes.
//
//go:wasmexport reserve
func reserve(size int32) uint32 {
	input, output = make([]byte, size), nil
	return address(input)
}

// outputSlot returns the address of outputAddress, which JavaScript reads after each call.
//
//go:wasmexport outputSlot
func outputSlot() uint32 { return uint32(uintptr(unsafe.Pointer(&outputAddress))) }

//go:wasmexport encode
func encode(size int32) (length int32) {
	length = -1
	defer recoverInto(&hotErr)
	return publish(oid.AppendDER(output[:0], unsafe.String(unsafe.SliceData(input), size)))
}

//go:wasmexport decode
func decode(size int32) (length int32) {
	length = -1
	defer recoverInto(&hotErr)
	return publish(oid.AppendDotted(output[:0], input[:size]))
}

//go:wasmexport encodeLines
func encodeLines(size int32) (length int32) {
	length = -1
	defer recoverInto(&hotErr)
	return publish(lines.AppendEncoded(output[:0], input[:size]), nil)
}

//go:wasmexport decodeLines
func decodeLines(size int32) (length int32) {
	length = -1
	defer recoverInto(&hotErr)
	return publish(lines.AppendDecoded(output[:0], input[:size]), nil)
}

// inspectInput is the method inspect without options. Through syscall/js, inspecting a certificate takes 1.4 times
// as long.
//
//go:wasmexport inspect
func inspectInput(size int32) int32 {
	c := &call{reply: reply{output[:0]}}
	c.answer(func(c *call) error {
		c.document("", codec.Inspect(bytes.Clone(input[:size]), c.options().Options))
		return nil
	})
	return publish(c.json, nil)
}

func publish(result []byte, err error) int32 {
	if err != nil {
		hotErr = err
		return -1
	}
	if cap(result) != cap(output) {
		output, outputAddress = result, address(result)
	}
	return int32(len(result))
}

func hotError(*call) error { return hotErr }

// Linters do not know that go:wasmexport is a use.
var _ = [...]any{reserve, outputSlot, encode, decode, encodeLines, decodeLines, free, inspectInput}
