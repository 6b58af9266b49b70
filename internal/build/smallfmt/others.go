package fmt

import "io"

// math/big and safejs name what follows, so it must exist for them to compile. The wasm has no use for it.

// State is what a Formatter writes to.
type State interface {
	io.Writer
	Width() (int, bool)
	Precision() (int, bool)
	Flag(c int) bool
}

// Formatter is a value that formats itself. This package takes its Error or String instead.
type Formatter interface{ Format(f State, verb rune) }

// ScanState is what a Scanner reads from.
type ScanState interface {
	io.RuneScanner
	SkipSpace()
	Token(skipSpace bool, f func(rune) bool) ([]byte, error)
}

// Scanner is a value that reads itself.
type Scanner interface {
	Scan(state ScanState, verb rune) error
}

// Fprint writes one value, which is all that they pass.
func Fprint(w io.Writer, value any) (int, error) { return Fprintf(w, "%v", value) }

// Println is named only in math/big's debugging code, which is compiled out.
func Println(...any) { panic("the wasm has no standard output") }
