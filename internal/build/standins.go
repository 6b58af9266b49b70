package build

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// The linker keeps all that might run. For the wasm, an overlay ("go help build") hides from it
// parts of the standard library that never do. No file of Go's is changed.

// A patch replaces a text that occurs once in a file of the standard library.
type patch struct{ file, old, with string }

// A standIn is a step of the build, with a name for skipTuning.
type standIn struct {
	name    string
	patches []patch
	// The Go files of the standard package make way for those in folder.
	pkg, folder string
}

var standIns = []standIn{
	{name: "fmt", pkg: "fmt", folder: "internal/build/smallfmt"},
	// V8 may collect all its garbage whenever the memory grows, so it grows by an eighth rather than by what is needed.
	{name: "growth", patches: []patch{
		{
			"runtime/mem_wasm.go", "grow := (bl + n - blocMax) / physPageSize\n",
			"grow := max(bl+n-blocMax, min(blocMax/8, 64<<20)) / physPageSize\n",
		},
		{"runtime/mem_wasm.go", "blocMax = bl + n\n", "blocMax += grow * physPageSize\n"},
	}},
	// Only runtime/trace starts the tracer, and it is not linked. So these are always false.
	{name: "tracer", patches: []patch{
		{"runtime/traceruntime.go", "return trace.enabled\n", "return false\n"},
		{"runtime/traceruntime.go", "return trace.enabledWithAllocFree\n", "return false\n"},
		{"runtime/traceruntime.go", "return trace.shutdown.Load()\n", "return false\n"},
		{"runtime/traceruntime.go", "return tl.gen != 0\n", "return false\n"},
	}},
	// The wasm runs with an empty environment, so each GODEBUG setting keeps its default.
	// Listening for changes brings in the runtime's metrics.
	{name: "godebug", patches: []patch{
		{"internal/godebug/godebug.go", "\tsetUpdate(update)\n\tsetNewIncNonDefault(newIncNonDefault)\n", ""},
	}},
}

// overlay maps the paths of Go's files to their new contents. Nil hides a file.
type overlay map[string][]byte

func (o overlay) add(s standIn, root, goSource string) error {
	for _, p := range s.patches {
		if err := o.patch(filepath.Join(goSource, p.file), p); err != nil {
			return err
		}
	}
	if s.pkg == "" {
		return nil
	}
	return o.replacePackage(filepath.Join(goSource, s.pkg), filepath.Join(root, s.folder))
}

func (o overlay) patch(path string, p patch) (err error) {
	if o[path] == nil {
		if o[path], err = os.ReadFile(path); err != nil {
			return err
		}
	}
	if bytes.Count(o[path], []byte(p.old)) != 1 {
		return fmt.Errorf("%s does not have %q once; %s can leave this stand-in out", p.file, p.old, skipTuning)
	}
	o[path] = bytes.Replace(o[path], []byte(p.old), []byte(p.with), 1)
	return nil
}

func (o overlay) replacePackage(theirs, ours string) error {
	hidden, hiddenErr := os.ReadDir(theirs)
	added, addedErr := os.ReadDir(ours)
	err := errors.Join(hiddenErr, addedErr)
	for _, file := range hidden {
		o[filepath.Join(theirs, file.Name())] = nil
	}
	for _, file := range added {
		if name := file.Name(); strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") {
			data, readErr := os.ReadFile(filepath.Join(ours, name))
			o[filepath.Join(theirs, name)], err = data, errors.Join(err, readErr)
		}
	}
	return err
}

// write puts the files into a folder, and returns the path for the -overlay flag.
func (o overlay) write(folder string) (string, error) {
	replace := map[string]string{}
	for path, data := range o {
		if data == nil {
			replace[path] = ""
			continue
		}
		replace[path] = filepath.Join(folder, fmt.Sprintf("stand-in-%d.go", len(replace)))
		if err := os.WriteFile(replace[path], data, 0o644); err != nil {
			return "", err
		}
	}
	path := filepath.Join(folder, "overlay.json")
	index, err := json.Marshal(map[string]any{"Replace": replace})
	return path, errors.Join(err, os.WriteFile(path, index, 0o644))
}

// withStandIns returns the environment and the flags that make the go command use the chosen stand-ins.
func (b *builder) withStandIns(chosen []standIn, goRoot string) (env, flags []string, err error) {
	// A toolchain that the go command fetched lies in the module cache, where it allows no overlay. A link does.
	link := filepath.Join(b.scratch, "goroot")
	if os.Symlink(goRoot, link) == nil {
		goRoot = link
	}
	files := overlay{}
	for _, s := range chosen {
		if err := files.add(s, b.root, filepath.Join(goRoot, "src")); err != nil {
			return nil, nil, err
		}
	}
	path, err := files.write(b.scratch)
	return []string{"GOROOT=" + goRoot}, []string{"-overlay=" + path}, err
}
