package repl

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestMainFunction(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "first", "infixl 5 ?\n\na\n")
	writeFile(t, "-second", "b ? c")
	writeFile(t, "untidy.formula", "a+b")
	writeFile(t, "bad", "a\n\n)")
	for _, c := range []struct {
		args, in, out, err string
		status             int
	}{
		{args: "", in: "a\n\nb\n", out: "a\nb\n"},
		{args: "", in: ")\nb\n", out: "b\n", err: "<input>:1:1: ", status: 1},
		{args: "-", in: "a\n\nb\n", out: "a ¶ b\n"},
		{args: "-", in: "a\n\n)\n", err: "<stdin>:3:1: ", status: 1},
		{args: "first -- -second", out: "infixl(5, ?) ¶ a\nb ? c\n"},
		{args: "bad first", err: "bad:3:1: ", status: 1},
		{args: "missing", err: "lang: cannot read missing: no such file", status: 2},
		{args: ".", err: "lang: cannot read .: is a folder", status: 2},
		{args: "first -x", err: "lang: unknown flag -x; usage: lang [FILE...]", status: 2},
		{args: "--help", out: "usage: lang [FILE...]\nRuns the files, with - for standard input. Without any, starts a REPL.\nTo format them: lang " + fmtUsage + "\n"},
		{args: "fmt", in: "a+b", out: "a + b\n"},
		{args: "fmt --width 8 -", in: "f(one,two)", out: "f(\n    one,\n    two\n)\n"},
		{args: "fmt -l bad . first", out: "untidy.formula\n", err: "bad:3:1: ", status: 1},
		{args: "fmt --check untidy.formula", out: "untidy.formula\n", status: 1},
		{args: "fmt -w missing untidy.formula", err: "lang: cannot read missing: no such file", status: 2},
		{args: "fmt --check .", out: ""},
		{args: "fmt -x", err: "lang: flag provided but not defined: -x; usage: lang fmt ", status: 2},
	} {
		var out, errs strings.Builder
		config := Config{Name: "lang", Parser: parserFor(t, "formula"), In: strings.NewReader(c.in), Out: &out, Err: &errs}
		assert.Equal(t, c.status, Main(config, strings.Fields(c.args)), c.args)
		assert.Equal(t, c.out, out.String(), c.args)
		assert.Equal(t, c.err == "", errs.Len() == 0, c.args)
		assert.True(t, strings.HasPrefix(errs.String(), c.err), errs.String())
	}
}

func TestAFileNamedFmtIsRun(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "fmt", "a+b*c")
	var out strings.Builder
	assert.Equal(t, 0, Main(Config{Parser: parserFor(t, "formula"), Out: &out}, []string{"fmt"}))
	assert.Equal(t, "a + (b * c)\n", out.String())
}

func TestMainOnAFullDisk(t *testing.T) {
	for _, args := range [][]string{nil, {"-"}} {
		var errs strings.Builder
		c := Config{Parser: parserFor(t, "formula"), In: strings.NewReader("a\nb\n"), Out: failingWriter{errors.New("full")}, Err: &errs}
		assert.Equal(t, 2, Main(c, args))
		assert.Equal(t, "cannot write the output: full\n", errs.String())
	}
}
