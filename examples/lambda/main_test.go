package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/formula/examples/internal/exampletest"
)

func TestMain(m *testing.M) { exampletest.Main(m, main) }

func TestSamples(t *testing.T) { exampletest.Samples(t, ".lambda") }

func TestCases(t *testing.T) { exampletest.Cases(t) }

func TestTheREPLKeepsOperatorsAndEquations(t *testing.T) {
	got := exampletest.Pipe(t, `infixl 6 <+>
a <+> b = a * 10 + b
fact 0 = 1
fact n = n * fact (n - 1)
fact 3 <+> 2 * 2
fact n = 0
fact 3
`)
	assert.Equal(t, exampletest.Result{Out: "64\n0\n"}, got)
}

func TestHugePrograms(t *testing.T) {
	const n = 100_000
	exampletest.Survives(t,
		strings.Repeat("1 + ", 3*n)+"1",
		strings.Repeat("[", n)+strings.Repeat("]", n),
		strings.Repeat("(", n)+"1"+strings.Repeat(")", n),
		strings.Repeat("do ", n)+"print 1",
	)
}
