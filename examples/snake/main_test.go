package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/formula/examples/internal/exampletest"
)

func TestMain(m *testing.M) { exampletest.Main(m, main) }

func TestSamples(t *testing.T) { exampletest.Samples(t, ".snake") }

func TestCases(t *testing.T) { exampletest.Cases(t) }

func TestTheREPLShowsValues(t *testing.T) {
	got := exampletest.Pipe(t, "xs = ['a']\nif not xs:\n    pass\nelse:\n    xs.append(1)\n\n    xs.append(2)\n\nxs[5]\nxs\nprint(xs[0])\nNone\n")
	assert.Equal(t, "['a', 1, 2]\na\n", got.Out)
	assert.Contains(t, got.Err, "index 5 is out of range")
	assert.Equal(t, 1, got.Status)
}

func TestHugePrograms(t *testing.T) {
	const n = 100_000
	exampletest.Survives(t,
		strings.Repeat("1 + ", n)+"1",
		strings.Repeat("[", n)+strings.Repeat("]", n),
		strings.Repeat("[", n)+"a"+strings.Repeat("]", n)+" = [1]",
		strings.Repeat("if 1: ", n)+"pass",
		"if 0: pass\n"+strings.Repeat("elif 0: pass\n", n),
		"[a"+strings.Repeat(" for a in [1]", n)+"]",
	)
}
