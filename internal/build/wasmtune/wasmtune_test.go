package wasmtune

import (
	"bytes"
	"cmp"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestDataSegmentsAreJoined(t *testing.T) {
	// Segments at 8192, 1 and 4. The first needs a third byte to keep its address positive.
	section := "\x03" + "\x00\x41\x80\xc0\x00\x0b\x01C" + "\x00\x41\x01\x0b\x01A" + "\x00\x41\x04\x0b\x01B"
	want := "\x02" + "\x00\x41\x01\x0b\x04A\x00\x00B" + "\x00\x41\x80\xc0\x00\x0b\x01C"
	segments, err := readSegments([]byte(section))
	if got := writeSegments(joinNeighbours(segments)); err != nil || string(got) != want {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestOnlyForwardJumpsChange(t *testing.T) {
	const (
		dispatch = "\x00" + "\x03\x40\x02\x40\x02\x40" + "\x20\x00\x0e\x02\x00\x01\x01\x0b"
		backward = "\x41\x00\x21\x00\x0c\x01"
		closing  = "\x0b" + "\x41\x01\x21\x00\x0c\x00" + "\x0b\x0b" // Block 1 jumps to itself.
	)
	body := dispatch + "\x04\x40" + "\x41\x01\x21\x00\x0c\x02" + "\x0b" + backward + closing
	if got, want := string(directForwardJumps([]byte(body))), dispatch+"\x04\x40"+"\x0c\x01"+"\x0b"+backward+closing; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if unknown := body[:len(body)-1] + "\xfd\x0b"; string(directForwardJumps([]byte(unknown))) != unknown {
		t.Error("a function with an unknown instruction was changed")
	}
}

func TestOnlyStackOffsetsAreFolded(t *testing.T) {
	const (
		plus8  = "\x20\x01\xad\x42\x08\x7c\xa7"
		minus8 = "\x20\x01\xad\x42\x78\x7c\xa7"
	)
	for _, c := range []struct{ name, code, want string }{
		{"a load", plus8 + "\x29\x03\x02", "\x20\x01\x29\x03\x0a"},
		{"a store of a load", plus8 + plus8 + "\x29\x03\x00\x37\x03\x01", "\x20\x01\x20\x01\x29\x03\x08\x37\x03\x09"},
		{"an address that is stored", "\x20\x01" + plus8 + "\x36\x02\x00", ""},
		{"an address that is kept", plus8 + "\x22\x00\x29\x03\x00", ""},
		{"a negative offset", minus8 + "\x29\x03\x00", ""},
		{"an unknown instruction", plus8 + "\x29\x03\x00\xfd", ""},
	} {
		checkRewriting(t, c.name, foldStackOffsets, c.code, cmp.Or(c.want, c.code))
	}
}

func checkRewriting(t *testing.T, name string, change func(*goFunction), code, want string) {
	t.Helper()
	const opening = "\x02\x01\x7f\x04\x7e" + "\x23\x00\x21\x01"
	p := &program{bodies: [][]byte{[]byte(opening + code)}}
	if err := goFunctions(change)(p); err != nil || string(p.bodies[0]) != opening+want {
		t.Errorf("%s: got %x, %v, want %x", name, p.bodies[0], err, opening+want)
	}
}

func TestPeephole(t *testing.T) {
	for _, c := range []struct{ name, code, want string }{
		{"not less, and a branch", "\x53\x45" + "\x04\x40\x0c\x03\x0b", "\x59\x0d\x02"},
		{"a branch out of the if alone", "\x04\x40\x0c\x00\x0b", ""},
		{"floats, which may be unordered", "\x63\x45", ""},
		{"two negations before a branch", "\x45\x45\x0d\x00", "\x0d\x00"},
		{"two negations that make a number 0 or 1", "\x45\x45\x21\x00", ""},
		{"widened and narrowed", "\x20\x01\xad\x01\xa7", "\x20\x01"},
		{"narrowed and widened", "\x20\x02\xa7\xad", ""},
	} {
		checkRewriting(t, c.name, simplify, c.code, cmp.Or(c.want, c.code))
	}
}

func run(t *testing.T, dir string, env []string, name string, args ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), name, args...)
	command.Dir, command.Env = dir, env
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, output)
	}
	return strings.TrimSpace(string(output))
}

// compile returns what "go build" or "go test -c" makes of the package in dir.
// It skips the test under a Go release that the steps do not know.
func compile(t *testing.T, dir string, command ...string) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), "linked.wasm")
	run(t, dir, append(os.Environ(), "GOOS=js", "GOARCH=wasm"), "go", append(command, "-o", path)...)
	module, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := Module(module, ""); errors.Is(err, ErrUnknownGo) {
		t.Skip(err)
	}
	return module
}

func runTuned(t *testing.T, dir string, module []byte, skip string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("node is not installed")
	}
	path := filepath.Join(t.TempDir(), "tuned.wasm")
	tuned, err := Module(module, skip)
	if err := errors.Join(err, os.WriteFile(path, tuned, 0o600)); err != nil {
		t.Fatal(err)
	}
	runner := filepath.Join(run(t, dir, nil, "go", "env", "GOROOT"), "lib", "wasm", "wasm_exec_node.js")
	return run(t, dir, []string{}, "node", append([]string{runner, path}, args...)...)
}

// The tests of the BER reader, with Go's runtime, collector and regexp under them, pass as a tuned module.
func TestTunedProgramStillPassesItsTests(t *testing.T) {
	const dir = "../../../codec/ber"
	output := runTuned(t, dir, compile(t, dir, "test", "-c"), "", "-test.run=Random|Findings|ToDER|Builder|Values$")
	if !strings.HasSuffix(output, "PASS") {
		t.Error(output)
	}
}

const panics = "testdata/panics"

func TestPanicsStillRecoverAndOnlyTracesLoseTheirNames(t *testing.T) {
	module := compile(t, panics, "build")
	const recovered = "index: recovered\nnil pointer: recovered\nnil receiver: recovered\ndivision: recovered\n" +
		"assertion: recovered\niterator: recovered\ndeep: recovered\nreflect: recovered\n"
	const named = "main.main main.go"
	for skip, caller := range map[string]string{"": anyName + " ?", "tables": named, "all": named} {
		if got := runTuned(t, panics, module, skip); got != recovered+caller {
			t.Errorf("skipping %q:\n%s", skip, got)
		}
	}
}

func TestAnUnknownModuleIsUntouched(t *testing.T) {
	module := compile(t, panics, "build")
	replaced := func(old, with string) []byte { return bytes.ReplaceAll(module, []byte(old), []byte(with)) }
	for name, strange := range map[string][]byte{
		"a later Go":            replaced(knownGo+".", "go1.99."),
		"a release candidate":   replaced(knownGo+".", knownGo+"r"),
		"no version":            replaced("\x08language", "\x08dialects"),
		"a new section":         slices.Concat(module, []byte("\x0c\x01\x00")),
		"a new custom section":  slices.Concat(module, []byte("\x00\x0c\x0b.debug_line")),
		"a new function table":  replaced(tableMagic, "\xf2"+tableMagic[1:]),
		"a module cut short":    module[:len(module)/2],
		"a later binary format": slices.Concat([]byte("\x00asm\x02"), module[5:]),
	} {
		got, err := Module(bytes.Clone(strange), "")
		if !errors.Is(err, ErrUnknown) || !bytes.Equal(got, strange) {
			t.Errorf("%s: untouched is %t, and the error is %v", name, bytes.Equal(got, strange), err)
		}
	}
}

func TestEachStepHasAnOffSwitch(t *testing.T) {
	module := compile(t, panics, "build")
	for _, skip := range []string{"all", stepNames(), stepNames() + ",fmt"} {
		if got, err := Module(bytes.Clone(module), skip); err != nil || !bytes.Equal(got, module) {
			t.Errorf("skipping %s changed the module, or failed: %v", skip, err)
		}
	}
	tuned, _ := Module(module, "")
	for _, s := range steps {
		if got, err := Module(module, s.name); err != nil || bytes.Equal(got, tuned) {
			t.Errorf("skipping %s made no difference, or failed: %v", s.name, err)
		}
	}
	if _, err := Module(module, "tabels"); err == nil || errors.Is(err, ErrUnknown) {
		t.Errorf("a misspelt step gave %v", err)
	}
}
