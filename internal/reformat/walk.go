package reformat

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// An input is a file or standard input, or a folder that could not be read.
type input struct {
	path string
	err  error
}

func (r *Run) inputs(paths []string) (inputs []input, err error) {
	if len(paths) == 0 {
		paths = []string{StandardInput}
	}
	if r.Write && slices.Contains(paths, StandardInput) {
		return nil, errors.New("-w needs files or folders, since standard input cannot be rewritten")
	}
	for _, path := range paths {
		info, err := os.Stat(path)
		switch {
		case path == StandardInput || err != nil || !info.IsDir():
			inputs = append(inputs, input{path: path})
		case len(r.Extensions) == 0:
			return nil, fmt.Errorf("%s is a folder, and the table does not say which files are the language's: give --ext", path)
		default:
			inputs = r.appendFolder(inputs, path)
		}
	}
	return inputs, nil
}

// appendFolder appends the files below a folder that have one of the extensions. It passes over
// hidden files and folders, and follows links only to files.
func (r *Run) appendFolder(inputs []input, folder string) []input {
	entries, err := os.ReadDir(folder)
	if err != nil {
		inputs = append(inputs, input{folder, err})
	}
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		switch {
		case strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir():
			inputs = r.appendFolder(inputs, path)
		case r.hasExtension(entry.Name()) && isFile(path, entry):
			inputs = append(inputs, input{path: path})
		}
	}
	return inputs
}

func (r *Run) hasExtension(name string) bool {
	return slices.ContainsFunc(r.Extensions, func(extension string) bool {
		return strings.HasSuffix(name, "."+strings.TrimPrefix(extension, "."))
	})
}

func isFile(path string, entry fs.DirEntry) bool {
	if entry.Type().IsRegular() {
		return true
	}
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
