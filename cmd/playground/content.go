package main

import (
	"cmp"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"

	"example.com/formula/internal/source"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

//go:embed examples.toml
var builtIn []byte

// maxExample keeps the page, which holds every example, quick to load.
const maxExample = 1 << 20

// A content is what differs from one language's site to another's.
type content struct {
	Title    string
	Examples []example `toml:"example"` // the page opens with the first
}

type example struct {
	Name   string `json:"name"`
	Table  string `json:"table"`
	Source string `json:"source"`
}

// loadContent returns the built-in examples, unless a table or sources are named. A table without
// sources gets those of the built-in ones that it can parse.
func loadContent(tableName, title string, sources []string) (content, error) {
	var c content
	if err := toml.Unmarshal(builtIn, &c); err != nil {
		return c, err
	}
	if tableName == "" && len(sources) == 0 {
		return content{cmp.Or(title, c.Title), c.Examples}, nil
	}
	tableName = cmp.Or(tableName, c.Title)
	table, err := ops.Load(tableName)
	if err != nil {
		return c, err
	}
	if len(sources) == 0 {
		c.Examples = slices.DeleteFunc(c.Examples, func(e example) bool {
			_, err := pratt.New(table).Parse(e.Source)
			return err != nil
		})
	} else if c.Examples, err = readExamples(sources); err != nil {
		return c, err
	}
	if len(c.Examples) == 0 {
		c.Examples = []example{{Name: "Empty"}}
	}
	text := textOf(tableName, table)
	for i := range c.Examples {
		c.Examples[i].Table = text
	}
	return content{cmp.Or(title, stem(tableName)), c.Examples}, nil
}

func readExamples(paths []string) (examples []example, err error) {
	for _, path := range paths {
		text, err := source.ReadFile(path, maxExample)
		if err != nil {
			return nil, fmt.Errorf("cannot read %s: %w", path, err)
		}
		if text = decode(text); !utf8.ValidString(text) {
			return nil, fmt.Errorf("%s is not UTF-8 or UTF-16: save it as one of those", path)
		}
		examples = append(examples, example{Name: stem(path), Source: text})
	}
	return examples, nil
}

// textOf returns a table as its author wrote it, or with all that it inherits merged in if it
// needs another file, which the page would not have.
func textOf(name string, table *ops.Table) string {
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() || slices.Contains(ops.Presets(), name) {
		return table.TOML()
	}
	text, err := source.ReadFile(name, maxExample)
	text = decode(text)
	var file struct{ Extends string }
	if cmp.Or(err, toml.Unmarshal([]byte(text), &file)) != nil || file.Extends != "" && !slices.Contains(ops.Presets(), file.Extends) {
		return table.TOML()
	}
	return text
}

// decode returns a file's text as a browser's editor would hold it.
func decode(text string) string {
	return source.WithLineFeeds(strings.TrimPrefix(source.DecodeFile(text), "\uFEFF"))
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }
