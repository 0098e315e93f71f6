package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"example.com/formula/bench/internal/stdlib"
)

// fmtAgainstRuff checks a copy of Python's library that each side has formatted itself.
func (b *bench) fmtAgainstRuff() error {
	ruff, err := exec.LookPath("ruff")
	if err != nil {
		b.print("checking Python's library", "ruff is not on PATH", "", "", "at least 1: NOT MEASURED")
		return nil //nolint:nilerr // the other groups need no ruff
	}
	python, findErr := stdlib.Find()
	formula, err := b.formula()
	theirs, ours := filepath.Join(b.dir, "ruff"), filepath.Join(b.dir, "fmt")
	if err = errors.Join(findErr, err, os.Mkdir(theirs, 0o700)); err != nil {
		return err
	}
	size := 0
	for i, path := range python.Files {
		text, err := os.ReadFile(path)
		if err = errors.Join(err, os.WriteFile(filepath.Join(theirs, fmt.Sprintf("%d.py", i)), text, 0o600)); err != nil {
			return err
		}
		size += len(text)
	}
	ruffFormat := []string{"format", "--isolated", "--no-cache", "--quiet", theirs}
	err = errors.Join(
		program("", ruff, ruffFormat...).run(),
		os.CopyFS(ours, os.DirFS(theirs)),
		program("", formula, "fmt", "--table", "python3", "-w", ours).run())
	if err != nil {
		return err
	}
	list := program("formula fmt -l", formula, "fmt", "--table", "python3", "-l", "--check", ours)
	list.target = target{least: 1}
	workload := fmt.Sprintf("checking Python %s's library, %d files", python.Version, len(python.Files))
	return b.race(workload, size, program("ruff format --check", ruff, append(ruffFormat, "--check")...), list)
}

func nested(open, middle, closer string) func(int) string {
	return func(size int) string {
		depth := size / len(open+closer)
		return strings.Repeat(open, depth) + middle + strings.Repeat(closer, depth)
	}
}

func (b *bench) fmtScaling() error {
	formula, err := b.formula()
	if err != nil {
		return err
	}
	workload, bound := "formula fmt -l on ten times the input", target{most: 12}
	for _, s := range []struct {
		name, table string
		size        int
		source      func(size int) string
	}{
		{"indented code", "python3", megabyte, indentedCode},
		{"one long expression", "go", megabyte, longExpression},
		{"a list on one line", "formula", megabyte, repeated("[", "item, ", "]")},
		{"calls in a row", "formula", megabyte / 2, repeated("f", "(a, b)", "")},
		{"comments", "formula", megabyte, repeated("f(\n", "# a comment\n", ")")},
		{"nested calls", "formula", 120_000, nested("f(a, ", "a", ")")},
		{"nested brackets, one a line", "python3", 100_000, nested("[a,\n", "a", "]")},
		{"nested blocks", "lua", 140_000, nested("do\n", "", "end\n")},
		{"nested operators", "formula", 120_000, nested("a + not ", "a", "")},
	} {
		var sides []side
		for _, size := range []int{s.size, 10 * s.size} {
			path := filepath.Join(b.dir, fmt.Sprint("source", size))
			if err := os.WriteFile(path, []byte(s.source(size)), 0o600); err != nil {
				return err
			}
			sides = append(sides, program(s.name, formula, "fmt", "--table", s.table, "-l", path))
		}
		seconds, err := b.time(sides)
		if err != nil {
			return err
		}
		slower := seconds[1].over(seconds[0])
		b.print(workload, s.name, fmt.Sprintf("%.1f ms", 1000*seconds[0].median()), "time "+slower.String(), bound.verdict(slower.median()))
		workload = ""
	}
	return nil
}
