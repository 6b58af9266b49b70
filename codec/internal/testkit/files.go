package testkit

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func moduleRoot() string {
	dir := Must(os.Getwd())
	for dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
		dir = filepath.Dir(dir)
	}
	return dir
}

// Case is a row of one of the JSON Lines files in testdata/cases.
type Case struct {
	Op, Form, Kind, Input, Hex, OID, RelativeOID, Attrtyp, Ratio, Expected string
	OIDs                                                                   []string
}

// CaseFile reads a file of testdata/cases.
func CaseFile(name string) []byte {
	return Must(os.ReadFile(filepath.Join(moduleRoot(), "testdata", "cases", name)))
}

// JSONLines decodes each line of data as a T.
func JSONLines[T any](t testing.TB, data []byte) []T {
	t.Helper()
	var rows []T
	for line := range bytes.Lines(data) {
		var row T
		NoError(t, json.Unmarshal(line, &row))
		rows = append(rows, row)
	}
	return rows
}

// ParseJSON decodes JSON for comparison. It keeps large numbers exact, and forgets the order of members.
func ParseJSON(t testing.TB, text string) (value any) {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	NoError(t, decoder.Decode(&value))
	return value
}

// Cases returns the rows of a case file that have the given op. A list as input is joined by newlines.
func Cases(t testing.TB, name, op string) []Case {
	t.Helper()
	var cases []Case
	for _, row := range JSONLines[struct {
		Case
		Input json.RawMessage
	}](t, CaseFile(name)) {
		if json.Unmarshal(row.Input, &row.Case.Input) != nil {
			var list []string
			NoError(t, json.Unmarshal(row.Input, &list))
			row.Case.Input = strings.Join(list, "\n")
		}
		if row.Op == op {
			cases = append(cases, row.Case)
		}
	}
	if len(cases) == 0 {
		t.Fatalf("%s has no %q rows", name, op)
	}
	return cases
}

// PublicPath locates a third-party test file. Those are kept outside the repository,
// and the test is skipped when they are absent.
func PublicPath(t testing.TB, path string) string {
	t.Helper()
	folder := filepath.Join(moduleRoot(), "..", "shared", "public")
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the third-party test files in ../shared/public are absent")
	}
	return filepath.Join(folder, path)
}

// Public reads the file at PublicPath.
func Public(t testing.TB, path string) []byte {
	t.Helper()
	return Must(os.ReadFile(PublicPath(t, path)))
}

// PublicTexts reads the third-party files that match a glob pattern. There must be at least one.
func PublicTexts(t testing.TB, pattern string) []string {
	t.Helper()
	return readMatches(t, PublicPath(t, pattern))
}

// Texts is PublicTexts for the project's own files. The pattern starts at the root of the repository.
func Texts(t testing.TB, pattern string) []string {
	t.Helper()
	return readMatches(t, filepath.Join(moduleRoot(), pattern))
}

func readMatches(t testing.TB, pattern string) (texts []string) {
	t.Helper()
	for _, path := range Must(filepath.Glob(pattern)) {
		texts = append(texts, string(Must(os.ReadFile(path))))
	}
	if texts == nil {
		t.Fatalf("no file matches %s", pattern)
	}
	return texts
}

// EachFile visits the files under root that have an extension such as ".go". There must be at least one.
func EachFile(t testing.TB, root, extension string, visit func(path, text string)) {
	t.Helper()
	count := 0
	NoError(t, filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if err == nil && filepath.Ext(path) == extension {
			visit(path, string(Must(os.ReadFile(path))))
			count++
		}
		return err
	}))
	EqualFor(t, "any file in "+root, count > 0, true)
}

// TSV splits a table into rows keyed by its header.
func TSV(table []byte) []map[string]string {
	lines := strings.Split(strings.TrimRight(string(table), "\n"), "\n")
	header := strings.Split(lines[0], "\t")
	var rows []map[string]string
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, cell := range strings.SplitN(line, "\t", len(header)) {
			row[header[i]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}

// Run runs a reference tool in dir and returns its output. The test is skipped when the tool is not installed.
func Run(t testing.TB, dir string, stdin []byte, tool string, args ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(tool); err != nil {
		t.Skipf("%s is not installed", tool)
	}
	var stderr bytes.Buffer
	command := exec.CommandContext(t.Context(), tool, args...)
	command.Dir, command.Stdin, command.Stderr = dir, bytes.NewReader(stdin), &stderr
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", tool, args, err, &stderr)
	}
	return output
}
