package ops

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/source"
)

//go:embed presets/*.toml
var presets embed.FS

const (
	maxFileSize = 1 << 20
	maxExtends  = 100
)

// Presets returns the names of the tables that are built in.
func Presets() []string {
	files, _ := presets.ReadDir("presets") // embedded, so it is there
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = strings.TrimSuffix(file.Name(), ".toml")
	}
	return names
}

// Load returns the preset with the given name, or else the table in the file at that path.
func Load(nameOrPath string) (*Table, error) { return LoadEncoded(nameOrPath, nil) }

// LoadEncoded is Load, but reads each file that is neither UTF-8 nor UTF-16 in another encoding.
func LoadEncoded(nameOrPath string, other encoding.Encoding) (*Table, error) {
	file, err := open(nameOrPath, nameOrPath)
	if errors.Is(err, source.ErrTooLarge) {
		return nil, diag.List{phrase.TooLarge(nameOrPath, maxFileSize)}
	}
	if err != nil {
		return nil, err
	}
	return load(file, other)
}

// Parse returns the table that text describes, as if it were in a file at the path name.
func Parse(name, text string) (*Table, error) {
	if len(text) > maxFileSize {
		return nil, diag.List{phrase.TooLarge(name, maxFileSize)}
	}
	return load(tableFile{name: name, text: text}, nil)
}

// MustParse is Parse for a table that is part of the program, such as an embedded one. It panics
// if the table is refused.
func MustParse(name, text string) *Table {
	table, err := Parse(name, text)
	if err != nil {
		panic(err)
	}
	return table
}

type tableFile struct {
	name, text string
	info       fs.FileInfo // nil unless it is on disk
}

func (f tableFile) is(other tableFile) bool {
	if f.info != nil && other.info != nil {
		return os.SameFile(f.info, other.info)
	}
	return f.name == other.name && f.text == other.text
}

// locate returns the path that name stands for in the file at the path from. It is relative to
// where that file really is. If nothing is there, links are taken for what they seem: some tables
// depend on that.
func locate(name, from string) string {
	if filepath.IsAbs(name) {
		return name
	}
	seeming := filepath.Join(filepath.Dir(from), name)
	folder, _ := filepath.Split(resolved(from))
	actual := folder + name // Join would cancel a link against the ".." after it
	if exists(seeming) && (!exists(actual) || resolved(actual) == resolved(seeming)) {
		return seeming
	}
	return resolved(actual)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// resolved follows the links in path, as far as it exists.
func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	folder, name := filepath.Split(path)
	if target, err := filepath.EvalSymlinks(folder); err == nil {
		return filepath.Join(target, name)
	}
	return path
}

// open reads the preset with the given name, or else the file at path.
func open(name, path string) (tableFile, error) {
	if text, err := presets.ReadFile("presets/" + name + ".toml"); err == nil {
		return tableFile{name: name, text: string(text)}, nil
	}
	text, err := source.ReadFile(path, maxFileSize)
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(name, `./\`) {
		return tableFile{}, fmt.Errorf("the table %s is not a preset (%s), and as a path: %w", name, strings.Join(Presets(), ", "), err)
	}
	if err != nil {
		return tableFile{}, fmt.Errorf("cannot read the table %s: %w", path, err)
	}
	info, _ := os.Stat(path) // without it, a cycle is found by name or by its length
	return tableFile{path, text, info}, nil
}

// load follows extends from file to the end, and merges the layers on the way back.
func load(file tableFile, other encoding.Encoding) (*Table, error) {
	var d draft
	var layers []layer
	for chain := []tableFile{file}; ; {
		text := source.DecodeFile(file.text)
		if other != nil && !utf8.ValidString(text) {
			text = source.DecodeAs(file.text, other)
		}
		l, extends, ok := d.decode(file.name, text)
		if !ok {
			return nil, d.err()
		}
		layers = append(layers, l)
		if extends.name == "" {
			break
		}
		next, err := open(extends.name, locate(extends.name, file.name))
		switch {
		case err != nil:
			d.refuse(extends.at, "%v", err)
		case slices.ContainsFunc(chain, next.is):
			d.refuse(extends.at, "`extends` goes in a cycle: %s", names(append(chain, next)))
		case len(chain) == maxExtends:
			d.refuse(extends.at, "`extends` goes through more than %d files", maxExtends)
		default:
			file, chain = next, append(chain, next)
			continue
		}
		return nil, d.err()
	}
	slices.Reverse(layers)
	return d.build(layers...)
}

func names(chain []tableFile) string {
	list := make([]string, len(chain))
	for i, file := range chain {
		list[i] = file.name
	}
	return strings.Join(list, " -> ")
}
