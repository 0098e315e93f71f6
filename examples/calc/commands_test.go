package main

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/formula/examples/internal/exampletest"
)

func TestTheTableCannotBeChanged(t *testing.T) {
	got := exampletest.Pipe(t, ":load python\nx = 1 if a else 2\n:op _ ? _ 5\n1 ? 2\n1 + 2\n")
	assert.Equal(t, "3\n", got.Out)
	assert.Contains(t, got.Err, "unknown command `:load`")
	assert.Contains(t, got.Err, "unknown command `:op`")
}
