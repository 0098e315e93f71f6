package peg_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/formula/peg"
)

func benchmarkParse[T any](b *testing.B, p peg.Parser[T], src string) {
	b.Helper()
	g := peg.MustCompile(p)
	b.SetBytes(int64(len(src)))
	b.ReportAllocs()
	for b.Loop() {
		_, err := g.Parse(src)
		require.NoError(b, err)
	}
}

func BenchmarkArithmetic(b *testing.B) {
	last := func(_, b string) string { return b }
	sum := recursive("sum", func(sum text) text {
		atom := rule("atom", peg.Choice(peg.Number(), peg.Name(), peg.Between(tok("("), sum, tok(")"))))
		product := rule("product", peg.Fold(atom, peg.Right(peg.Choice(tok("*"), tok("/")), atom), last))
		return peg.Fold(product, peg.Right(peg.Choice(tok("+"), tok("-")), product), last)
	})
	benchmarkParse(b, sum, rep("(width + 12) * height / 2 - ", 1000)+"margin")
}

func BenchmarkSettings(b *testing.B) {
	p := peg.Right(peg.Name(), peg.Indent(1, peg.Right(tok(":="), peg.Expression(formula(b)))))
	benchmarkParse(b, peg.Block(0, p), rep("area := (width + 12) * height / 2\n", 1000))
}

// The rate should not fall with the size.
func BenchmarkOneByteAtATime(b *testing.B) {
	g := peg.MustCompile(peg.Between(tok("["), peg.Many(peg.Align(peg.Name())), tok("]")))
	for _, lines := range []int{10_000, 100_000} {
		src := "[" + rep("\na", lines) + "]"
		b.Run(fmt.Sprint(lines), func(b *testing.B) {
			b.SetBytes(int64(len(src)))
			for b.Loop() {
				_, err := pushAll(g.Push("f"), src, func() int { return 1 })
				require.NoError(b, err)
			}
		})
	}
}
