package main

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAllSidesAgree(t *testing.T) {
	p := preset("go")
	require.NoError(t, agree(append(shortExpressions(goDialect, 500), longExpression(20_000)), goParser(), plain(p), reusing(p)))
	require.NoError(t, agree(shortExpressions(commonDialect, 200), plain(p), starlarkExpression(), exprLang(), participleGrammar(), pegGrammar()))
	require.NoError(t, agree([]string{indentedCode(20_000)}, starlarkFile(), plain(preset("python"))))
}

func TestDisagreementIsNoticed(t *testing.T) {
	require.ErrorContains(t, agree([]string{"a + b ^ c"}, goParser(), plain(preset("formula"))), "disagree")
	require.ErrorContains(t, agree([]string{"a +"}, goParser()), "refuses")
}

// These are for profiling; the figures come from the command.

func profile(b *testing.B, c contender, sources ...string) {
	b.Helper()
	size, s := 0, c.on(sources)
	for _, src := range sources {
		size += len(src)
	}
	b.SetBytes(int64(size))
	for b.Loop() {
		require.NoError(b, s.run())
	}
}

func BenchmarkShort(b *testing.B) {
	profile(b, plain(preset("go")), shortExpressions(goDialect, shortCount)...)
}
func BenchmarkShortInto(b *testing.B) {
	profile(b, reusing(preset("go")), shortExpressions(goDialect, shortCount)...)
}
func BenchmarkLong(b *testing.B)     { profile(b, plain(preset("go")), longExpression(megabyte)) }
func BenchmarkIndented(b *testing.B) { profile(b, plain(preset("python")), indentedCode(megabyte)) }
func BenchmarkLexer(b *testing.B)    { profile(b, lexerAlone(preset("go")), longExpression(megabyte)) }

func BenchmarkSorted(b *testing.B) { profile(b, plain(preset("python3")), indentedCode(megabyte)) }
