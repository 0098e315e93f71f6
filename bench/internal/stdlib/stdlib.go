// Package stdlib finds the standard library of the python3 on PATH.
package stdlib

import (
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// A Python is an interpreter and its library.
type Python struct {
	Executable, Version string
	Files               []string // sorted; test folders and installed packages aside
}

// Find returns the python3 on PATH.
func Find() (Python, error) {
	const script = `import sys, sysconfig, platform
print(sys.executable, platform.python_version(), sysconfig.get_path("stdlib"), sep="\n")`
	out, err := exec.Command("python3", "-c", script).Output()
	lines := strings.Split(strings.TrimSpace(string(out)), "\n")
	if err != nil || len(lines) != 3 {
		return Python{}, fmt.Errorf("python3 is needed, and did not answer: %w", err)
	}
	python := Python{Executable: lines[0], Version: lines[1]}
	err = filepath.WalkDir(lines[2], func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{"test", "tests", "idle_test", "site-packages"}, entry.Name()):
			return filepath.SkipDir
		case entry.Type().IsRegular() && strings.HasSuffix(path, ".py"):
			python.Files = append(python.Files, path)
		}
		return nil
	})
	return python, err
}
