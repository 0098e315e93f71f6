package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/formula/examples/internal/exampletest"
)

func TestMain(m *testing.M) { exampletest.Main(m, main) }

func TestSamples(t *testing.T) { exampletest.Samples(t, ".calc") }

func TestCases(t *testing.T) { exampletest.Cases(t) }

func TestTheREPLKeepsDefinitionsAfterAnError(t *testing.T) {
	got := exampletest.Pipe(t, "x = 2\nf(n) =\n  y = n * x\n  y + 1\n\nx = 1 / 0\nf(3)\n")
	assert.Equal(t, "7\n", got.Out)
	assert.Contains(t, got.Err, ":5: division by zero")
	assert.Equal(t, 1, got.Status)
}

func TestHugePrograms(t *testing.T) {
	const n = 150_000
	exampletest.Survives(t, strings.Repeat("1 + ", n)+"1", strings.Repeat("- ", n)+"1", "f(x) = x\n"+strings.Repeat("f(", n)+"1"+strings.Repeat(")", n))
}
