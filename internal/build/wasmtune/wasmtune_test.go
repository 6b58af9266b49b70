package wasmtune

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestDataSegmentsAreJoined(t *testing.T) {
	const header = "\x00asm\x01\x00\x00\x00" + "\x01\x01\x00"
	// Segments at 8192, 1 and 4. The first needs a third byte to keep its address positive.
	module := header + "\x0b\x15\x03" + "\x00\x41\x80\xc0\x00\x0b\x01C" + "\x00\x41\x01\x0b\x01A" + "\x00\x41\x04\x0b\x01B"
	want := header + "\x0b\x12\x02" + "\x00\x41\x01\x0b\x04A\x00\x00B" + "\x00\x41\x80\xc0\x00\x0b\x01C"
	if got, err := Module([]byte(module)); err != nil || string(got) != want {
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
	if got, want := string(straighten([]byte(body))), dispatch+"\x04\x40"+"\x0c\x01"+"\x0b"+backward+closing; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if unknown := body[:len(body)-1] + "\xfd\x0b"; string(straighten([]byte(unknown))) != unknown {
		t.Error("a function with an unknown instruction was changed")
	}
}

// The tests of the BER reader, with Go's runtime, collector and regexp under them, pass as a tuned module.
func TestTunedProgramStillPassesItsTests(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("node is not installed")
	}
	run := func(env []string, name string, args ...string) string {
		command := exec.CommandContext(t.Context(), name, args...)
		command.Dir, command.Env = "../../../codec/ber", env
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", name, err, output)
		}
		return strings.TrimSpace(string(output))
	}
	path := filepath.Join(t.TempDir(), "test.wasm")
	run(append(os.Environ(), "GOOS=js", "GOARCH=wasm"), "go", "test", "-c", "-o", path)
	module, err := os.ReadFile(path)
	if err == nil {
		module, err = Module(module)
	}
	if err == nil {
		err = os.WriteFile(path, module, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	runner := filepath.Join(run(nil, "go", "env", "GOROOT"), "lib", "wasm", "wasm_exec_node.js")
	if output := run([]string{}, "node", runner, path, "-test.run=Random|Findings|ToDER|Builder|Values$"); !strings.HasSuffix(output, "PASS") {
		t.Error(output)
	}
}
