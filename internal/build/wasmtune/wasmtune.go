// Package wasmtune makes a WebAssembly module from Go's linker smaller and faster without changing what it
// computes. Unlike wasm-opt, it knows the layout of Go's runtime tables and calling convention, so it works only on
// the output of one Go release. Start at [Module] and the list of steps; each step has a file of its own.
package wasmtune

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// ErrUnknown means that a module is not one that this package was written for, and was left as it is.
var ErrUnknown = errors.New("wasmtune was skipped")

// ErrUnknownGo is the ErrUnknown of a module from another Go release.
var ErrUnknownGo = fmt.Errorf("%w: it knows only %s", ErrUnknown, knownGo)

func unknown(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrUnknown, fmt.Sprintf(format, args...))
}

// knownGo is the release whose runtime and linker the steps were checked against. Before raising it, compare the
// steps that change data with runtime/symtab.go and its callers, and those that change code with cmd/internal/obj/wasm.
const knownGo = "go1.26"

type step struct {
	name    string
	rewrite func(*program) error
}

// Each step is correct on its own, but has more to optimize after the earlier ones.
var steps = []step{
	{"exits", shortenExits},
	{"tables", blankDebugTables},
	{"blocks", renumberBlocks},
	{"cold", shareColdCalls},
	{"jumps", eachBody(directForwardJumps)},
	{"offsets", goFunctions(foldStackOffsets)},
	{"peephole", goFunctions(simplify)},
	{"calls", goFunctions(normalizeCalls)},
	{"index", computeIndexAtStart},
	{"segments", joinDataSegments},
}

// retiredSteps do nothing. Their names are accepted, so that scripts that skip them keep working.
var retiredSteps = []string{"fmt", "growth", "tracer", "godebug"}

// Module returns the tuned form of a module. skip is "all", or a comma-separated list of
// steps to leave out. With an error, the module is returned unchanged.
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
		if !slices.ContainsFunc(steps, named) && !slices.Contains(retiredSteps, name) {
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
	// The parsers do not check bounds, so a module of another layout may make them panic.
	defer func() {
		if cause := recover(); cause != nil {
			err = unknown("its layout is not the known one (%v)", cause)
		}
	}()
	sections, err := readSections(module)
	if err != nil {
		return nil, err
	}
	if version := goVersion(sections); !isKnownGo(version) {
		return nil, fmt.Errorf("%w, and this module is from %q", ErrUnknownGo, version)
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

// isKnownGo accepts patch releases, but no release candidate and no build with a GOEXPERIMENT.
func isKnownGo(version string) bool {
	patch, ok := strings.CutPrefix(version, knownGo+".")
	return ok && patch != "" && strings.Trim(patch, "0123456789") == ""
}
