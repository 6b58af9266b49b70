package build

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

const stampFile = "release.json"

// stamp records which sources dist/ was made from, and what it holds.
type stamp struct {
	Release string   `json:"release"`
	Files   []string `json:"files"`
	// Untuned tells the tests to skip what needs wasmtune, and why.
	Untuned string `json:"untuned,omitempty"`
}

var sources = []string{"go.mod", "go.sum", "LICENSE", "NOTICE", "codec", "wasm", "web", "internal/build"}

// releaseID hashes all that dist/ depends on. It hashes contents, since git does not keep modification times.
func releaseID(root string) (string, error) {
	hash := sha256.New()
	hash.Write([]byte(runtime.Version() + os.Getenv(skipTuning)))
	tree := os.DirFS(root)
	for _, source := range sources {
		err := fs.WalkDir(tree, source, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case path == "web/test" || path == "web/bench" || entry.Name() == "testdata":
				return fs.SkipDir
			case entry.IsDir() || strings.HasSuffix(path, "_test.go") || strings.HasPrefix(entry.Name(), "."):
				return nil
			}
			data, err := fs.ReadFile(tree, path)
			hash.Write([]byte("\x00" + path + "\x00"))
			hash.Write(data)
			return err
		})
		if err != nil {
			return "", err
		}
	}
	return hex.EncodeToString(hash.Sum(nil)[:6]), nil
}

func (b *builder) stamp() {
	if b.err != nil {
		return
	}
	entries, readErr := os.ReadDir(b.out)
	record := stamp{Release: b.release, Untuned: b.untuned}
	for _, entry := range entries {
		record.Files = append(record.Files, entry.Name())
	}
	data, err := json.Marshal(record)
	b.err = errors.Join(readErr, err)
	b.write(filepath.Join(b.out, stampFile), data)
}

// Stale reports whether root/dist is missing, incomplete, or made from other sources.
func Stale(root string) bool {
	var record stamp
	data, err := os.ReadFile(filepath.Join(root, "dist", stampFile))
	if err != nil || json.Unmarshal(data, &record) != nil {
		return true
	}
	for _, name := range record.Files {
		if _, err := os.Stat(filepath.Join(root, "dist", name)); err != nil {
			return true
		}
	}
	release, err := releaseID(root)
	return err != nil || release != record.Release
}

// FindRoot returns the checkout that holds the working directory.
func FindRoot() (string, error) {
	dir, err := os.Getwd()
	for ; err == nil; dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "wasm", "main.go")); err == nil {
			return dir, nil
		}
		if dir == filepath.Dir(dir) {
			err = errors.New("run this inside the oidlab checkout")
		}
	}
	return "", err
}
