package build

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"oidlab/internal/build/wasmtune"
)

// Each of these would take 5 KB to 300 KB of the download. They are the starts of functions' names.
var banned = []string{
	"os.", "internal/poll.", "internal/fmtsort.", "fmt.(*pp).", "reflect.Value.Call", "reflect.(*rtype).Method",
	"runtime.traceLocker.GoStart", "runtime.initMetrics", "time.Time.Format", "time.Parse", "time.LoadLocation",
	"math/big.nat.mul", "math/big.(*Int).", "math/big.(*Float).", "errors.As",
	"encoding/json.", "encoding/asn1.", "regexp.", "regexp/syntax.", "net.", "net/", "crypto/", "text/", "log.",
}

func TestTheWasmLinksNothingBanned(t *testing.T) {
	root, err := FindRoot()
	b := &builder{root: root, scratch: t.TempDir(), err: err}
	if !wasmtune.IsKnownGo(b.goEnv("GOVERSION")) && b.err == nil {
		t.Skip("the stand-ins are not used with this version of Go")
	}
	path := filepath.Join(b.scratch, "linked.wasm")
	b.compile(path, standIns, "./wasm")
	module := b.read(path)
	if b.err != nil {
		t.Fatal(b.err)
	}
	// The function table has each name after a zero.
	links := func(name string) bool { return bytes.Contains(module, []byte("\x00"+name)) }
	if !links("main.dispatch") {
		t.Fatal("the names of functions cannot be found")
	}
	for _, name := range banned {
		if links(name) {
			t.Errorf("the wasm links %s; the linker's -dumpdep flag shows what calls it", name)
		}
	}
}

func TestEachStandInHasAnOffSwitch(t *testing.T) {
	for _, s := range standIns {
		chosen, rest := standInsWithout("tables," + s.name)
		kept := slices.ContainsFunc(chosen, func(other standIn) bool { return other.name == s.name })
		if kept || len(chosen) != len(standIns)-1 || rest != "tables" {
			t.Errorf("skipping %s left %v and %q", s.name, chosen, rest)
		}
	}
	if chosen, rest := standInsWithout("all"); chosen != nil || rest != "all" {
		t.Errorf("skipping all left %v and %q", chosen, rest)
	}
}

func TestAPatchMustFindItsTextOnce(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.go")
	if err := os.WriteFile(path, []byte("one two two"), 0o600); err != nil {
		t.Fatal(err)
	}
	files := overlay{}
	for _, old := range []string{"two", "three"} {
		if err := files.patch(path, patch{old: old}); err == nil || !strings.Contains(err.Error(), old) {
			t.Errorf("patching %q gave %v", old, err)
		}
	}
	if err := files.patch(path, patch{old: "one", with: "1"}); err != nil || string(files[path]) != "1 two two" {
		t.Errorf("got %q, %v", files[path], err)
	}
}
