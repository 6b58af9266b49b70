package diag_test

import (
	"bytes"
	"encoding/json"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	. "oidlab/codec/internal/testkit"
)

func TestTheManualListsEveryCode(t *testing.T) {
	raised := map[string]string{} // from a code to a place that raises it
	addGoCodes(t, raised)
	addTypeScriptCodes(t, raised)

	manual := Texts(t, "docs/errors.md")[0]
	_, tables, _ := strings.Cut(manual, "\n## ") // The introduction has a table of fields.
	listed := map[string]bool{}
	for _, row := range regexp.MustCompile("(?m)^\\| `([a-z0-9-]+)` \\|").FindAllStringSubmatch(tables, -1) {
		code := row[1]
		if raised[code] == "" {
			t.Errorf("docs/errors.md lists %q, which nothing raises", code)
		}
		listed[code] = true
	}
	for code, place := range raised {
		if !listed[code] {
			t.Errorf("%s: %q is not in docs/errors.md", place, code)
		}
	}
}

// addTypeScriptCodes finds the codes that web/ throws, sets or compares with.
func addTypeScriptCodes(t *testing.T, raised map[string]string) {
	// The second group is a code that is neither a literal nor passed on from another error.
	use := regexp.MustCompile(`(?:new OidLabError\(|\bcode(?::| [=!]==))\s*"([^"]+)"|new OidLabError\(\s*(?:[\w.]*code,|(.+))`)
	EachFile(t, "../../web", ".ts", func(path, source string) {
		for _, match := range use.FindAllStringSubmatch(source, -1) {
			if match[1] != "" {
				raised[match[1]] = path
			} else if match[2] != "" {
				t.Errorf("%s: the code in %s is not a literal", path, match[0])
			}
		}
	})
}

// addGoCodes follows values backwards from Diagnostic.Code, through fields,
// variables, parameters and results, to constants. A value from anywhere else is a failure.
func addGoCodes(t *testing.T, raised map[string]string) {
	p := loadProgram(t)
	seen := map[*types.Var]bool{}
	var follow func(*types.Var)
	follow = func(v *types.Var) {
		if seen[v] {
			return
		}
		seen[v] = true
		if len(p.values[v]) == 0 {
			t.Errorf("%s: cannot tell which codes %s holds", p.fset.Position(v.Pos()), v.Name())
		}
		for _, value := range p.values[v] {
			place := p.fset.Position(value.Pos()).String()
			if code := p.info.Types[value].Value; code != nil {
				raised[constant.StringVal(code)] = place
			} else if from := p.variable(value); from != nil {
				follow(from)
			} else {
				t.Errorf("%s: the code %s is not a constant", place, types.ExprString(value))
			}
		}
	}
	diag := p.packages["oidlab/codec/diag"]
	field, _, _ := types.LookupFieldOrMethod(diag.Scope().Lookup("Diagnostic").Type(), false, diag, "Code")
	follow(field.(*types.Var))
	delete(raised, "") // The empty code stands for no error.
}

// program is the type-checked source of the codec and the wasm.
type program struct {
	fset     *token.FileSet
	info     types.Info
	packages map[string]*types.Package
	values   map[*types.Var][]ast.Expr // all that each variable, field, parameter or result is given
}

func (p *program) Import(path string) (*types.Package, error) {
	return p.packages[path], nil
}

func loadProgram(t *testing.T) *program {
	list := exec.CommandContext(t.Context(), "go", "list", "-deps", "-json", "oidlab/codec/...", "oidlab/wasm")
	list.Env, list.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	output, err := list.Output()
	NoError(t, err)

	p := &program{fset: token.NewFileSet(), packages: map[string]*types.Package{}, values: map[*types.Var][]ast.Expr{}}
	p.info.Types = map[ast.Expr]types.TypeAndValue{}
	p.info.Defs, p.info.Uses = map[*ast.Ident]types.Object{}, map[*ast.Ident]types.Object{}

	// go list gives each package after those that it imports.
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var listed struct {
			ImportPath, Dir string
			GoFiles         []string
		}
		NoError(t, decoder.Decode(&listed))
		if listed.ImportPath == "unsafe" {
			p.packages["unsafe"] = types.Unsafe
			continue
		}
		files := make([]*ast.File, len(listed.GoFiles))
		for i, name := range listed.GoFiles {
			files[i], err = parser.ParseFile(p.fset, filepath.Join(listed.Dir, name), nil, parser.SkipObjectResolution)
			NoError(t, err)
		}
		config := types.Config{Importer: p, IgnoreFuncBodies: !strings.HasPrefix(listed.ImportPath, "oidlab/")}
		p.packages[listed.ImportPath], err = config.Check(listed.ImportPath, p.fset, files, &p.info)
		NoError(t, err)
		for _, file := range files {
			if !config.IgnoreFuncBodies {
				ast.Inspect(file, p.recordValues)
			}
		}
	}
	return p
}

// recordValues adds to p.values the values that node assigns, passes or returns.
func (p *program) recordValues(node ast.Node) bool {
	add := func(v *types.Var, value ast.Expr) {
		if v != nil {
			p.values[v.Origin()] = append(p.values[v.Origin()], value)
		}
	}
	switch node := node.(type) {
	case *ast.AssignStmt:
		for i, target := range node.Lhs {
			add(p.variable(target), node.Rhs[min(i, len(node.Rhs)-1)])
		}
	case *ast.ValueSpec:
		for i, value := range node.Values {
			add(p.variable(node.Names[i]), value)
		}
	case *ast.FuncDecl:
		results := p.info.Defs[node.Name].(*types.Func).Signature().Results()
		ast.Inspect(node, func(inner ast.Node) bool {
			if returned, ok := inner.(*ast.ReturnStmt); ok && len(returned.Results) == 1 {
				add(results.At(0), returned.Results[0])
			}
			_, isClosure := inner.(*ast.FuncLit)
			return !isClosure
		})
	case *ast.CallExpr:
		if callee, ok := p.info.TypeOf(node.Fun).Underlying().(*types.Signature); ok {
			for i := range min(len(node.Args), callee.Params().Len()) {
				add(callee.Params().At(i), node.Args[i])
			}
		}
	case *ast.CompositeLit:
		literal := p.info.TypeOf(node)
		if pointer, ok := literal.(*types.Pointer); ok { // The & may be left out in a slice or map.
			literal = pointer.Elem()
		}
		if fields, ok := literal.Underlying().(*types.Struct); ok {
			for i, element := range node.Elts {
				if keyed, ok := element.(*ast.KeyValueExpr); ok {
					add(p.variable(keyed.Key), keyed.Value)
				} else {
					add(fields.Field(i), element)
				}
			}
		}
	}
	return true
}

// variable returns the variable, field or parameter that e names, the only result of a call, or nil.
func (p *program) variable(e ast.Expr) *types.Var {
	if call, ok := e.(*ast.CallExpr); ok {
		if callee, ok := p.info.TypeOf(call.Fun).(*types.Signature); ok && callee.Results().Len() == 1 {
			return callee.Results().At(0).Origin()
		}
	}
	if selector, ok := e.(*ast.SelectorExpr); ok {
		e = selector.Sel
	}
	name, _ := e.(*ast.Ident)
	if v, ok := p.info.ObjectOf(name).(*types.Var); ok {
		return v.Origin()
	}
	return nil
}
