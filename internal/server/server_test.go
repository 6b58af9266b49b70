package server

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestHandler(t *testing.T) {
	outside := t.TempDir()
	dist := filepath.Join(outside, "dist")
	for _, err := range []error{
		os.MkdirAll(filepath.Join(dist, "folder"), 0o755),
		os.WriteFile(filepath.Join(outside, "secret"), nil, 0o644),
		os.WriteFile(filepath.Join(dist, "index.html"), nil, 0o644),
		os.WriteFile(filepath.Join(dist, "a.wasm"), nil, 0o644),
		os.WriteFile(filepath.Join(dist, "a.js"), nil, 0o644),
		os.Symlink("../secret", filepath.Join(dist, "link")),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct {
		method, path, contentType string
		status                    int
	}{
		{"GET", "/", "text/html", http.StatusOK},
		{"GET", "/a.wasm?v=1", "application/wasm", http.StatusOK},
		{"HEAD", "/a.js", "text/javascript", http.StatusOK},
		{"GET", "/../secret", "", http.StatusNotFound},
		{"GET", "/%2e%2e/secret", "", http.StatusNotFound},
		{"GET", "/link", "", http.StatusNotFound},
		{"GET", "/folder/", "", http.StatusNotFound},
		{"POST", "/", "", http.StatusMethodNotAllowed},
	} {
		response := httptest.NewRecorder()
		Handler(dist).ServeHTTP(response, httptest.NewRequest(c.method, c.path, nil))
		if got := response.Header().Get("Content-Type"); response.Code != c.status || !strings.HasPrefix(got, c.contentType) {
			t.Errorf("%s %s: %d %s", c.method, c.path, response.Code, got)
		}
	}
}
