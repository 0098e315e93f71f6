package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSample(t *testing.T) {
	want, err := os.ReadFile("samples/queens.out")
	require.NoError(t, err)
	var got strings.Builder
	require.NoError(t, run([]string{"samples/queens.hs"}, &got))
	assert.Equal(t, string(want), got.String())
}

func TestLayoutMeansWhatBracesDo(t *testing.T) {
	p, err := newParser()
	require.NoError(t, err)
	require.Empty(t, p.Conflicts())
	for laidOut, braced := range map[string]string{
		"a = let x = 1 in x":        "{a = let {x = 1} in x}",
		"a = (do a)":                "{a = (do {a})}",
		"a = [do do b, c]":          "{a = [do {do {b}}, c]}",
		"a = let { x = do a } in x": "{a = let {x = do {a}} in x}",
		"a = let x = 1; y = 2\n        z = 3\n    in x": "{a = let {x = 1; y = 2; z = 3} in x}",
		"a = if do b then c else d":                     "{a = if do {b} then c else d}",
		"a = do b\n       c\n  where d = e\nf = g":      "{a = do {b; c} where {d = e}; f = g}",
		"a = b where\nc = d":                            "{a = b where {}; c = d}",
	} {
		got, err := p.Parse(laidOut)
		require.NoError(t, err, laidOut)
		want, err := p.Parse(braced)
		require.NoError(t, err, braced)
		assert.Equal(t, want.String(), got.String())
	}
}

func TestMisplacedTokens(t *testing.T) {
	p, err := newParser()
	require.NoError(t, err)
	for src, want := range map[string]string{
		"a = let { x = 1 in x":     "<input>:1:17: ",
		"a = (do a]":               "<input>:1:10: ",
		"a = do b\n       c <-\nd": "<input>:3:1: ",
		"a = 1 == 2 == 3":          "<input>:1:12: ",
	} {
		_, err := p.Parse(src)
		assert.ErrorContains(t, err, want, src)
	}
}
