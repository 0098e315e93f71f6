package main

import (
	"bytes"
	"embed"
	"fmt"
	"html/template"
	"io/fs"
	"maps"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

//go:embed web
var web embed.FS

const (
	indexPage   = "index.html"
	wasmPackage = "example.com/formula/cmd/playground/internal/wasm"
	signature   = `<meta name="generator" content="formula playground">`
)

// A site is the files of a playground, by name.
type site map[string][]byte

func buildSite(c content) (site, error) {
	s, err := pages(c)
	if err != nil {
		return nil, err
	}
	return s, s.addParser()
}

// pages returns all of a site but the parser.
func pages(c content) (site, error) {
	s := site{}
	files, _ := web.ReadDir("web") // embedded, so they are there
	for _, file := range files {
		s[file.Name()], _ = web.ReadFile("web/" + file.Name())
	}
	var index bytes.Buffer
	err := template.Must(template.New(indexPage).Parse(string(s[indexPage]))).Execute(&index, c)
	s[indexPage] = index.Bytes()
	return s, err
}

// addParser compiles the parser, and adds it with the script that its Go release runs it by.
func (s site) addParser() error {
	dir, err := os.MkdirTemp("", "playground")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }() // a leftover temporary folder does no harm
	wasm := filepath.Join(dir, "parser.wasm")
	if _, err := goCommand("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", wasm, wasmPackage); err != nil {
		return err
	}
	root, err := goCommand("env", "GOROOT")
	if err != nil {
		return err
	}
	for _, path := range []string{wasm, filepath.Join(root, "lib", "wasm", "wasm_exec.js")} {
		if s[filepath.Base(path)], err = os.ReadFile(path); err != nil {
			return err
		}
	}
	return nil
}

// goCommand runs go for WebAssembly, beside this command's source if that is still where it was
// built, and otherwise in the user's module.
func goCommand(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	_, file, _, _ := runtime.Caller(0)
	if _, err := os.Stat(file); err == nil {
		cmd.Dir = filepath.Dir(file)
	}
	var complaints strings.Builder
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("cannot compile the parser: %w: %s", err, strings.Join(strings.Fields(complaints.String()), " "))
	}
	return strings.TrimSpace(string(out)), nil
}

// write puts the site into a folder. It replaces an earlier playground, and no other files.
func (s site) write(dir string) error {
	if index, _ := os.ReadFile(filepath.Join(dir, indexPage)); !bytes.Contains(index, []byte(signature)) {
		for name := range s {
			if _, err := os.Lstat(filepath.Join(dir, name)); err == nil {
				return fmt.Errorf("%s is there already, and is no playground's: name another folder", filepath.Join(dir, name))
			}
		}
	}
	if err := os.MkdirAll(dir, fs.ModePerm); err != nil {
		return err
	}
	// The page is first, so that a run that fails later leaves a folder that may be written again.
	for _, name := range append([]string{indexPage}, slices.Collect(maps.Keys(s))...) {
		if err := os.WriteFile(filepath.Join(dir, name), s[name], 0o666); err != nil {
			return err
		}
	}
	return nil
}

func (s site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" {
		name = indexPage
	}
	if data, ok := s[name]; ok {
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(data))
	} else {
		http.NotFound(w, r)
	}
}
