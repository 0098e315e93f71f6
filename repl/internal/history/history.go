// Package history keeps a REPL's entries between runs.
//
// The file has one entry a line, as a JSON string, and is only ever appended to. A line that is
// anything else is skipped, so a torn write costs one entry, and other kinds of line can be added.
package history

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"example.com/formula/internal/jsontext"
)

// maxRead is how much of the end of the file is read, so that a long history does not slow the start.
const maxRead = 8 << 20

// A File is the path of a history.
type File string

// Of returns the history of the language with the given name.
func Of(name string) (File, error) {
	if !filepath.IsLocal(name) {
		return "", fmt.Errorf("%q cannot be the name of a folder", name)
	}
	state := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(state) { // XDG says to ignore a relative one
		home, err := os.UserHomeDir()
		if err != nil {
			return "", err
		}
		state = filepath.Join(home, ".local", "state")
	}
	return File(filepath.Join(state, name, "history")), nil
}

// Load returns the last entries, at most limit, with the oldest first.
func (f File) Load(limit int) ([]string, error) {
	info, err := os.Stat(string(f))
	if errors.Is(err, os.ErrNotExist) || err == nil && !info.Mode().IsRegular() {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	file, err := os.Open(string(f))
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // only read
	tail := make([]byte, min(info.Size(), maxRead))
	n, err := file.ReadAt(tail, info.Size()-int64(len(tail)))
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	var entries []string
	for tail = tail[:n]; len(tail) > 0 && len(entries) < limit; {
		end := bytes.LastIndexByte(tail, '\n')
		var entry string
		if json.Unmarshal(tail[end+1:], &entry) == nil && entry != "" {
			entries = append(entries, entry)
		}
		tail = tail[:max(end, 0)]
	}
	slices.Reverse(entries)
	return entries, nil
}

// Append adds an entry. It does so in one write, which the system keeps apart from those of
// other processes.
func (f File) Append(entry string) error {
	if err := os.MkdirAll(filepath.Dir(string(f)), 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(string(f), os.O_RDWR|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	return errors.Join(appendTo(file, entry), file.Close())
}

func appendTo(file *os.File, entry string) error {
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() { // a link to /dev/null turns the history off
		return err
	}
	if info.Mode().Perm()&0o077 != 0 {
		if err := file.Chmod(0o600); err != nil {
			return err
		}
	}
	var line []byte
	last := make([]byte, 1)
	if _, err := file.ReadAt(last, info.Size()-1); err == nil && last[0] != '\n' {
		line = append(line, '\n') // ends a torn line
	}
	_, err = file.Write(append(jsontext.Append(line, entry), '\n'))
	return err
}
