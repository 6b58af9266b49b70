// Package wasmtune makes a module from Go's linker smaller and faster without
// changing what it computes. It stands in for wasm-opt, so that building needs Go alone.
package wasmtune

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// ErrUnknown means that a module is not one that this package was written for, and was left as it is.
var ErrUnknown = errors.New("the wasm is left as the linker wrote it")

func unknown(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrUnknown, fmt.Sprintf(format, args...))
}

// knownGo is the release whose runtime and linker the steps were checked against. To move it, compare
// the steps on data with the runtime's symtab.go and its readers, and those on code with cmd/internal/obj/wasm.
const knownGo = "go1.26"

type step struct {
	name    string
	rewrite func(*program) error
}

// Each step is right with or without the others, but finds more to do after those before it.
var steps = []step{
	{"exits", shortenExits},
	{"tables", blankDebugTables},
	{"blocks", renumberBlocks},
	{"cold", shareColdCalls},
	{"jumps", eachBody(straighten)},
	{"offsets", goFunctions(foldStackOffsets)},
	{"peephole", goFunctions(simplify)},
	{"calls", goFunctions(evenOutCalls)},
	{"index", computeIndexAtStart},
	{"segments", joinDataSegments},
}

// Module returns the tuned form of a module. skip is "all", or the names of steps to
// leave out with commas between. With an error, the module comes back untouched.
func Module(module []byte, skip string) ([]byte, error) {
	chosen, err := stepsWithout(skip)
	if err != nil || len(chosen) == 0 {
		return module, err
	}
	tuned, err := tune(module, chosen)
	if err != nil {
		return module, err
	}
	return tuned, nil
}

func stepsWithout(skip string) ([]step, error) {
	if skip == "all" {
		return nil, nil
	}
	chosen := slices.Clone(steps)
	for name := range strings.FieldsFuncSeq(skip, func(r rune) bool { return r == ',' }) {
		named := func(s step) bool { return s.name == name }
		if !slices.ContainsFunc(steps, named) {
			return nil, fmt.Errorf("there is no tuning step %q; give all, or any of %s", name, stepNames())
		}
		chosen = slices.DeleteFunc(chosen, named)
	}
	return chosen, nil
}

func stepNames() string {
	var names []string
	for _, s := range steps {
		names = append(names, s.name)
	}
	return strings.Join(names, ",")
}

func tune(module []byte, chosen []step) (tuned []byte, err error) {
	// The readers index without checking, so a length that leads outside its section ends here.
	defer func() {
		if cause := recover(); cause != nil {
			err = unknown("its layout is not the known one (%v)", cause)
		}
	}()
	sections, err := readSections(module)
	if err != nil {
		return nil, err
	}
	if version := goVersion(sections); !IsKnownGo(version) {
		return nil, unknown("it is from Go version %q, and only %s is known", version, knownGo)
	}
	p, err := readProgram(sections)
	if err != nil {
		return nil, err
	}
	for _, s := range chosen {
		if err := s.rewrite(p); err != nil {
			return nil, err
		}
	}
	return p.bytes(), nil
}

// IsKnownGo takes patch releases, but no release candidate and no build with a GOEXPERIMENT.
func IsKnownGo(version string) bool {
	patch, ok := strings.CutPrefix(version, knownGo+".")
	return ok && patch != "" && strings.Trim(patch, "0123456789") == ""
}
