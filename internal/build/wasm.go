package build

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"oidlab/internal/build/wasmtune"
)

// Inlining costs tens of kilobytes of download, so only the packages on hot paths get it.
var inlined = []string{
	"oidlab/codec/oid", "oidlab/codec/lines", "oidlab/codec/ber", "oidlab/codec/paste",
	"oidlab/codec/internal/scan", "oidlab/codec/internal/search",
	"oidlab/codec/internal/typed", "oidlab/codec/schema", "oidlab/codec/dn", "oidlab/codec/internal/radix",
	"oidlab/wasm", "oidlab/codec", "oidlab/codec/names", "oidlab/codec/internal/module",
	"strings", "internal/stringslite", "bytes", "strconv", "internal/strconv", "slices", "cmp",
	"sync", "internal/sync", "sync/atomic",
	"runtime", "internal/runtime/...", "internal/goarch", "internal/abi", "internal/bytealg", "encoding/binary", "math/bits", "unicode/utf8",
}

// skipTuning names the variable that turns off stand-ins and steps of wasmtune, as for a stack trace with names.
const skipTuning = "OIDLAB_SKIP_TUNING"

func (b *builder) wasm(report io.Writer) {
	path := filepath.Join(b.out, "oidlab.wasm")
	chosen, skippedSteps := standInsWithout(os.Getenv(skipTuning))
	b.compile(path, chosen, "./wasm")
	module := b.read(path)
	if b.err == nil {
		module, b.err = wasmtune.Module(module, skippedSteps)
	}
	if errors.Is(b.err, wasmtune.ErrUnknown) {
		// It works all the same, only larger and slower.
		_, b.err = fmt.Fprintln(report, b.err)
	}
	b.write(path, module)
}

// standInsWithout returns the stand-ins that skip does not name, and the rest of skip, which is for wasmtune.
func standInsWithout(skip string) (chosen []standIn, rest string) {
	if skip == "all" {
		return nil, skip
	}
	names := strings.Split(skip, ",")
	for _, s := range standIns {
		if !slices.Contains(names, s.name) {
			chosen = append(chosen, s)
		}
		names = slices.DeleteFunc(names, func(name string) bool { return name == s.name })
	}
	return chosen, strings.Join(names, ",")
}

func (b *builder) compile(path string, chosen []standIn, pkg string) {
	env := []string{"GOOS=js", "GOARCH=wasm"}
	args := []string{
		"build", "-o", path, "-trimpath", "-buildvcs=false", "-ldflags=-s -w -buildid= -X main.release=" + b.release,
		"-gcflags=all=-l",
	}
	for _, name := range inlined {
		args = append(args, "-gcflags="+name+"=")
	}
	if len(chosen) > 0 && wasmtune.IsKnownGo(b.goEnv("GOVERSION")) {
		moreEnv, flags, err := b.withStandIns(chosen, b.goEnv("GOROOT"))
		env, args, b.err = append(env, moreEnv...), append(args, flags...), errors.Join(b.err, err)
	}
	b.goCommand(env, append(args, pkg)...)
}

func (b *builder) goEnv(name string) string { return strings.TrimSpace(b.goCommand(nil, "env", name)) }
