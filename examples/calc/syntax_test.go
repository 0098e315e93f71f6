package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/internal/generate"
	"example.com/formula/ops"
)

func TestTheGeneratedFileIsFresh(t *testing.T) {
	table, err := ops.Load("calc.toml")
	require.NoError(t, err)
	want, err := generate.Source(table, "main", "calc.toml")
	require.NoError(t, err)
	got, err := os.ReadFile("syntax.go")
	require.NoError(t, err)
	assert.Equal(t, string(want), string(got), "run `go generate ./examples/calc`")
}
