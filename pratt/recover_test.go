package pratt_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/pratt"
)

func positions(err error) string {
	list, _ := errors.AsType[diag.List](err)
	var all []string
	for _, e := range list {
		all = append(all, e.Position().String())
	}
	return strings.Join(all, " ")
}

var brokenSources = []struct{ name, table, src, want string }{
	{"items at every depth", "formula", "a $\nf =\n  b c\n  g =\n    )\n    d\n  e\n* h", "1:3 3:5 5:5 8:1"},
	{"one report for an item", "formula", "a $ b $ c\n  + $\nd", "1:3"},
	{"the body of a broken head", "python", "def f(a $):\n    b\n    c d\ne", "1:9 3:7"},
	{"a head with something after it", "python", "if a:)\n    if b:\n        c\n    d $", "1:6 4:7"},
	{"a head with a broken item after it", "python", "if a: 1 2\n    if b:\n        c\n    d", "1:9"},
	{"a missing opener at the end of a line", "python", "x = f\n  a,\n  b,\n  c)\nd $", "2:3 5:3"},
	{"a missing colon", "python", "if a\n    b\n    c d\nelse:\n    e f", "2:5 3:7 5:7"},
	{"each clause", "python", "if $:\n  a\nelif $:\n  b\nelse:\n  $", "1:4 3:6 6:3"},
	{"an else that belongs to a broken if", "formula", "if $ then\n  a\nelse\n  b c\nd", "1:4 4:5"},
	{"braces", "formula", "if a $ {\n  b\n}\nc $", "1:6 4:3"},
	{"items in brackets", "formula", "f(\n  a $\n  b\n  c $, d)\ne $", "2:5 4:5 5:3"},
	{"lines that go on after the error", "python", "f(a $,\n  b,\nc)\nd $", "1:5 4:3"},
	{"a missing opener", "python", "f a,\n  b,\n  c)\nd $", "1:3 4:3"},
	{"an unclosed bracket", "python", "x = f(a\ny = 1\nz = $\nw", "2:1 3:5"},
	{"an unclosed bracket that swallows a broken line", "python", "x = f(a,\ny = $\nz", "2:5 1:6"},
	{"an unclosed bracket and a stray closer", "python", "f(a\nb\nc)", "2:1 3:2"},
	{"two unclosed brackets", "python", "f(a,\ng(b\nc", "3:1 2:2"},
	{"an unclosed bracket in a head", "python", "def f(a:\n  b\n  c $\nd $", "3:3 3:5 4:3"},
	{"an unclosed bracket that stacks", "formula", "x = (\na\nb $\nc", "3:3 4:2"},
	{"an unclosed string", "python", "if f('a):\n  b $\nc('d)\ne", "1:6 2:5 3:3"},
	{"a line too far left", "python", "if a:\n    b\n  c\n    d\n    e $", "3:3 5:7"},
	{"two lines too far left", "python", "if a:\n    b\n  c\n    d\n  e\n    f", "3:3 5:3"},
	{"a dedent to no block in a broken item", "python", "if a $:\n    b\n  c", "1:6 3:3"},
	{"a line that lost all its indentation", "python", "if a:\n  if b:\n    c\nd\n    e\n  f", "5:5"},
	{"a line too far right", "python", "a\n  b\nc $", "2:3 3:3"},
	{"a line with other white space", "python", "if a:\n\tb\n        c\n\td\n\te\nf $", "3:9 6:3"},
	{"lines left of the first", "formula", "  a\nb\nc $", "2:1 3:3"},
	{"declarations hold after an error", "formula", "infixl 5 <+>\na $\nb <+> c\ninfixl 0 <->\nd", "2:3 4:10"},
	{"a clash before a later error", "formula", "1..2..(3 $)\n4 5", "1:5 2:3"},
	{"after a soft keyword", "python", "match a:\n  case $: b\n  case 1: c $", "2:8 3:13"},
}

func TestRecovery(t *testing.T) {
	for _, c := range brokenSources {
		t.Run(c.name, func(t *testing.T) {
			_, err := parser(t, c.table, pratt.Recover(0)).Parse(c.src)
			assert.Equal(t, c.want, positions(err))
		})
	}
}

func TestPartialTree(t *testing.T) {
	parsed, err := parser(t, "python", pratt.Recover(0)).Parse("a\nif b $:\n  c\n  d +\nelse:\n  e\nf")
	require.Error(t, err)
	assert.Equal(t, "a ¶ ((<error>(b, (c ¶ <error>(d))) else : e) ¶ f)", parsed.String())
}

func TestRecoveryStopsAtItsLimit(t *testing.T) {
	parsed, err := parser(t, "formula", pratt.Recover(2)).Parse("a\n$\nf =\n  $\n  $\n$")
	assert.Equal(t, "2:1 4:3", positions(err))
	assert.Equal(t, "a", parsed.Root().Arg(0).Text())
}
