package repl

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"example.com/formula/diag"
	"example.com/formula/internal/source"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

func (s *session) save(argument string) error {
	path := pathIn(argument)
	if slices.Contains(ops.Presets(), path) {
		path = "./" + path // or loading it would give the preset
	}
	text := s.parser.Table().TOML()
	if _, err := ops.Parse(path, text); err != nil {
		return fmt.Errorf("cannot save to %s, because the table could not be loaded again: %s", path, firstMessage(err))
	}
	backup, err := s.replace(path, text)
	if err != nil {
		return fmt.Errorf("cannot save to %s: %w", path, source.Reason(err))
	}
	if s.saved == nil {
		s.saved = map[string]string{}
	}
	s.saved[path] = text
	if s.table == "" || slices.Contains(ops.Presets(), s.table) {
		s.table = path
	}
	if backup == "" {
		s.out.println("saved " + path)
	} else {
		s.out.println("saved " + path + "; what it held is now in " + backup)
	}
	return nil
}

// firstMessage leaves out the place of an error, which is in a file that does not exist.
func firstMessage(err error) string {
	if placed, ok := errors.AsType[*diag.Error](err); ok {
		return placed.Message
	}
	return err.Error()
}

// replace puts text at path. If that held anything of the user's, it returns where that is now.
func (s *session) replace(path, text string) (backup string, err error) {
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		return "", source.WriteWhole(path, text, nil)
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return "", err
	}
	info, old, err := readForReplacing(target)
	if err != nil {
		return "", err
	}
	if old != "" && old != text && old != s.saved[path] {
		if _, err := ops.Parse(target, old); err != nil && filepath.Ext(target) != ".toml" {
			return "", errors.New("it exists, and is not a table")
		}
		backup = freeName(target + ".bak")
		if err := source.WriteWhole(backup, old, info); err != nil {
			return "", err
		}
	}
	return backup, source.WriteWhole(target, text, info)
}

func readForReplacing(path string) (fs.FileInfo, string, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, "", err
	case info.IsDir():
		return nil, "", source.ErrFolder
	case !info.Mode().IsRegular():
		return nil, "", errors.New("it is not an ordinary file")
	case info.Mode().Perm()&0o200 == 0: // a rename would not ask
		return nil, "", errors.New("it is read-only")
	}
	text, err := source.ReadFile(path, pratt.DefaultMaxSize)
	return info, text, err
}

// freeName returns path, with a number after it if that is taken.
func freeName(path string) string {
	name := path
	for n := 2; ; n++ {
		if _, err := os.Lstat(name); err != nil {
			return name
		}
		name = path + strconv.Itoa(n)
	}
}
