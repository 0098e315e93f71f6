// Package cases reads the parser cases in testdata/cases, so that one corpus can feed the tests
// of every package. A case is:
//
//	=== a title [--table NAME] [--no-refine]
//	the input
//	---
//	the paren form, or: error LINE:COL
package cases

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/formula/ops"
)

// A Case is an input with its result.
type Case struct {
	Name        string
	Table       *ops.Table // with the refinement off, if the case says so
	Input, Want string
}

// Refused reports whether the case wants an error.
func (c Case) Refused() bool { return strings.HasPrefix(c.Want, "error ") }

// Dir returns the testdata folder at the root of the module.
func Dir(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	require.NoError(tb, err)
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "testdata", "cases")); err == nil {
			break
		}
	}
	return filepath.Join(dir, "testdata")
}

// Table loads a preset, or a table in testdata/cases/tables if name ends in .toml.
func Table(tb testing.TB, name string) *ops.Table {
	tb.Helper()
	if strings.HasSuffix(name, ".toml") {
		name = filepath.Join(Dir(tb), "cases", "tables", name)
	}
	table, err := ops.Load(name)
	require.NoError(tb, err)
	return table
}

// All returns the cases of every file.
func All(tb testing.TB) (all []Case) {
	tb.Helper()
	paths, err := filepath.Glob(filepath.Join(Dir(tb), "cases", "*.txt"))
	require.NoError(tb, err)
	require.NotEmpty(tb, paths)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(tb, err)
		for _, entry := range strings.Split("\n"+strings.TrimSuffix(string(text), "\n"), "\n=== ")[1:] {
			all = append(all, parse(tb, strings.TrimSuffix(filepath.Base(path), ".txt"), entry))
		}
	}
	return all
}

func parse(tb testing.TB, file, entry string) Case {
	tb.Helper()
	header, body, _ := strings.Cut(entry, "\n")
	input, want, found := strings.Cut("\n"+body+"\n", "\n---\n")
	require.True(tb, found, "case %q has no dashes", header)

	words, name := strings.Fields(header), "formula"
	if i := slices.Index(words, "--table"); i >= 0 {
		name = words[i+1]
	}
	table := Table(tb, name)
	if slices.Contains(words, "--no-refine") {
		var err error
		table, err = table.Extend(ops.Spec{Layout: ops.Layout{Refine: new(false)}})
		require.NoError(tb, err)
	}
	return Case{file + "/" + header, table, strings.TrimPrefix(input+"\n", "\n"), strings.TrimSuffix(want, "\n")}
}
