// Package build makes dist/ with Go alone. The same sources and Go version give the same bytes.
package build

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// builder holds one run. After a step fails, the later ones do nothing.
type builder struct {
	root    string // the checkout
	out     string // becomes dist/
	scratch string
	release string
	err     error
}

// Dist builds root/dist afresh and prints the download sizes to report. A failed build leaves the old dist/.
func Dist(root string, report io.Writer) error {
	release, err := releaseID(root)
	if err != nil {
		return err
	}
	cache := filepath.Join(root, ".cache")
	if err := os.MkdirAll(cache, 0o755); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp(cache, "build")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch) //nolint:errcheck // Only scratch files would be left.

	b := &builder{root: root, out: filepath.Join(scratch, "dist"), scratch: scratch, release: release}
	b.err = os.Mkdir(b.out, 0o755)
	b.wasm()
	b.scripts()
	b.page()
	b.stamp()
	b.reportSizes(report)
	if b.err != nil {
		return b.err
	}
	dist := filepath.Join(root, "dist")
	if err := os.RemoveAll(dist); err != nil {
		return err
	}
	return os.Rename(b.out, dist)
}

func (b *builder) scripts() {
	// wasm_exec.js writes to globalThis. Wrapped in a function, it writes to a scope of the instance's own.
	runtime := b.read(filepath.Join(strings.TrimSpace(b.goCommand(nil, "env", "GOROOT")), "lib", "wasm", "wasm_exec.js"))
	b.write(filepath.Join(b.scratch, "go-runtime.js"), fmt.Appendf(nil,
		"export function installGo(globalThis, setTimeout) {\nconst fs = { writeSync: (fd, data) => globalThis.fs.writeSync(fd, data) };\n%s}\n", runtime))

	b.bundle("oidlab=web/api/index.ts", "app=web/page/main.ts", "worker=web/engine/worker.ts", "app=web/page/app.css")
	b.copy("web/api/types.d.ts", "oidlab.d.ts")
}

func (b *builder) bundle(args ...string) {
	b.goCommand(nil, append([]string{
		"tool", "esbuild", "--bundle", "--minify", "--format=esm", "--target=es2022", "--charset=utf8", "--log-level=warning",
		"--alias:go-runtime=" + filepath.Join(b.scratch, "go-runtime.js"), `--define:RELEASE="` + b.release + `"`, "--outdir=" + b.out,
	}, args...)...)
}

func (b *builder) page() {
	b.copy("LICENSE", "LICENSE")
	safejs := strings.TrimSpace(b.goCommand(nil, "list", "-m", "-f", "{{.Dir}}", "github.com/hack-pad/safejs"))
	b.write(filepath.Join(b.out, "NOTICE"), append(b.source("NOTICE"), b.read(filepath.Join(safejs, "LICENSE"))...))
	b.copy("codec/names/enterprises.tsv", "enterprises.tsv")
	b.copy("web/page/icon.svg", "icon.svg")
	b.write(filepath.Join(b.out, "index.html"), bytes.ReplaceAll(b.source("web/page/index.html"), []byte("{{release}}"), []byte(b.release)))
}

func (b *builder) reportSizes(report io.Writer) {
	page := 0
	for _, name := range []string{"app.js", "app.css", "worker.js"} {
		page += len(compress(b.built(name)))
	}
	wasm := len(compress(b.built("oidlab.wasm")))
	if b.err == nil {
		_, b.err = fmt.Fprintf(report, "dist/ built. Gzipped: wasm %d bytes, the page's JavaScript and CSS %d bytes\n", wasm, page)
	}
}

func compress(data []byte) []byte {
	var packed bytes.Buffer
	writer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // Only a bad level fails,
	_, _ = writer.Write(data)                                       // and a Buffer takes every write.
	_ = writer.Close()
	return packed.Bytes()
}

func (b *builder) goCommand(env []string, args ...string) string {
	if b.err != nil {
		return ""
	}
	var stderr bytes.Buffer
	command := exec.Command("go", args...)
	command.Dir, command.Stderr = b.root, &stderr
	command.Env = append(os.Environ(), env...)
	output, err := command.Output()
	if err != nil {
		b.err = fmt.Errorf("go %s: %w\n%s", strings.Join(args[:2], " "), err, &stderr)
	}
	return string(output)
}

func (b *builder) read(path string) (data []byte) {
	if b.err == nil {
		data, b.err = os.ReadFile(path)
	}
	return data
}

func (b *builder) write(path string, data []byte) {
	if b.err == nil {
		b.err = os.WriteFile(path, data, 0o644)
	}
}

func (b *builder) source(path string) []byte { return b.read(filepath.Join(b.root, path)) }
func (b *builder) built(name string) []byte  { return b.read(filepath.Join(b.out, name)) }
func (b *builder) copy(path, name string)    { b.write(filepath.Join(b.out, name), b.source(path)) }
