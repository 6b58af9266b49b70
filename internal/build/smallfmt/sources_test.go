package fmt_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/constant"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	small "oidlab/internal/build/smallfmt"
)

// Go's tests run with the real fmt. So each call in the wasm's sources that passes on values to be
// formatted is tried here with both, on samples of the types that it passes.
func TestTheSourcesFormatNothingUnsupported(t *testing.T) {
	files := token.NewFileSet()
	tried := 0
	eachCall(t, files, func(call *ast.CallExpr, info *types.Info) {
		format, values, ok := formatted(call, info)
		if !ok {
			return
		}
		var args []any
		for _, value := range values {
			args = append(args, sample(info.TypeOf(value)))
		}
		if format == "" { // It comes from a table, so only the types can be tried.
			format = strings.Repeat("%v", len(args))
		}
		tried++
		if got, want := small.Sprintf(format, args...), fmt.Sprintf(format, args...); got != want {
			t.Errorf("%s: the wasm would write %q for %q", files.Position(call.Pos()), got, want)
		}
	})
	if tried < 200 {
		t.Errorf("only %d calls were found", tried)
	}
}

// formatted takes apart a call of a function that ends with "...any". The format is empty if it is not constant.
func formatted(call *ast.CallExpr, info *types.Info) (format string, values []ast.Expr, ok bool) {
	signature, ok := info.TypeOf(call.Fun).(*types.Signature)
	if !ok || !signature.Variadic() || call.Ellipsis.IsValid() {
		return "", nil, false
	}
	last := signature.Params().Len() - 1
	if last == 0 || signature.Params().At(last).Type().String() != "[]any" {
		return "", nil, false
	}
	if selector, ok := call.Fun.(*ast.SelectorExpr); ok && selector.Sel.Name == "Call" { // into JavaScript
		return "", nil, false
	}
	if value := info.Types[call.Args[last-1]].Value; value != nil && value.Kind() == constant.String {
		format = constant.StringVal(value)
	}
	return format, call.Args[last:], true
}

// sample returns a value that is formatted in the same way as those of a type.
func sample(of types.Type) any {
	methods := types.NewMethodSet(of)
	if methods.Lookup(nil, "String") != nil || methods.Lookup(nil, "Error") != nil {
		return named(1)
	}
	switch of := of.Underlying().(type) {
	case *types.Interface:
		return "known only when it runs"
	case *types.Slice:
		if element, ok := of.Elem().Underlying().(*types.Basic); ok && element.Kind() == types.Byte {
			return []byte{0xab, 1}
		}
		return []any{sample(of.Elem())}
	case *types.Basic:
		switch {
		case of.Info()&types.IsString != 0:
			return "é\n"
		case of.Info()&types.IsInteger != 0:
			return 'é'
		case of.Info()&types.IsBoolean != 0:
			return true
		case of.Kind() == types.Float64:
			return 1.5
		}
	}
	return struct{}{}
}

type listed struct {
	ImportPath, Dir, Export string
	GoFiles                 []string
}

func wasmPackages(t *testing.T) map[string]listed {
	t.Helper()
	command := exec.CommandContext(t.Context(), "go", "list", "-deps", "-export", "-json", "oidlab/wasm")
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	output, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	packages := map[string]listed{}
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var p listed
		if err := decoder.Decode(&p); err != nil {
			t.Fatal(err)
		}
		packages[p.ImportPath] = p
	}
	return packages
}

// eachCall visits the calls in those of the wasm's packages that are oidlab's own.
func eachCall(t *testing.T, files *token.FileSet, visit func(*ast.CallExpr, *types.Info)) {
	t.Helper()
	packages := wasmPackages(t)
	config := types.Config{Importer: importer.ForCompiler(files, "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(packages[path].Export)
	})}
	for path, p := range packages {
		if !strings.HasPrefix(path, "oidlab/") {
			continue
		}
		var parsed []*ast.File
		for _, name := range p.GoFiles {
			file, err := parser.ParseFile(files, filepath.Join(p.Dir, name), nil, 0)
			if err != nil {
				t.Fatal(err)
			}
			parsed = append(parsed, file)
		}
		info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
		if _, err := config.Check(path, files, parsed, info); err != nil {
			t.Fatal(err)
		}
		for expression := range info.Types {
			if call, ok := expression.(*ast.CallExpr); ok {
				visit(call, info)
			}
		}
	}
}
