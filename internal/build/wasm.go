package build

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"oidlab/internal/build/wasmtune"
)

// Inlining costs tens of kilobytes of download, so only the packages on hot paths get it.
var inlined = []string{
	"oidlab/codec/oid", "oidlab/codec/lines", "oidlab/codec/ber", "oidlab/codec/paste",
	"oidlab/codec/internal/scan", "oidlab/codec/internal/search",
	"runtime", "internal/runtime/...", "internal/goarch", "internal/abi", "internal/bytealg", "encoding/binary", "math/bits", "unicode/utf8",
}

// skipTuning names the variable that turns off steps of wasmtune, as for a stack trace with names.
const skipTuning = "OIDLAB_SKIP_TUNING"

func (b *builder) wasm(report io.Writer) {
	path := filepath.Join(b.out, "oidlab.wasm")
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -buildid= -X main.release=" + b.release, "-gcflags=all=-l"}
	for _, name := range inlined {
		args = append(args, "-gcflags="+name+"=")
	}
	b.goCommand([]string{"GOOS=js", "GOARCH=wasm"}, append(args, "-o", path, "./wasm")...)
	module := b.read(path)
	if b.err == nil {
		module, b.err = wasmtune.Module(module, os.Getenv(skipTuning))
	}
	if errors.Is(b.err, wasmtune.ErrUnknown) {
		// It works all the same, only larger and slower.
		_, b.err = fmt.Fprintln(report, b.err)
	}
	b.write(path, module)
}
