package wasmtune

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestTheStartFunctionRestoresMemory(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("node is not installed")
	}
	want, p := readPanics(t).memory, readPanics(t, computeIndexAtStart)
	if bytes.Equal(p.memory, want) {
		t.Fatal("nothing was taken out")
	}
	path := filepath.Join(t.TempDir(), "module")
	if err := os.WriteFile(path, p.bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	const replaceByMemory = `
		const gojs = new Proxy({}, { get: () => () => {} });
		const instance = new WebAssembly.Instance(new WebAssembly.Module(fs.readFileSync(process.argv[1])), { gojs });
		fs.writeFileSync(process.argv[1], new Uint8Array(instance.exports.mem.buffer));`
	run(t, ".", nil, "node", "-e", replaceByMemory, path)
	if got, err := os.ReadFile(path); err != nil || !bytes.HasPrefix(got, want) {
		t.Errorf("memory is not as the linker wrote it (%v)", err)
	}
}
