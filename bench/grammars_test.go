package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/formula/lr"
)

func arithmeticRules(tb testing.TB) string {
	tb.Helper()
	text, err := os.ReadFile(arithmeticGrammar)
	require.NoError(tb, err)
	return string(text)
}

func TestGrammarsAgree(t *testing.T) {
	src := arithmetic(5000)
	goyacc, stop, err := (&bench{dir: t.TempDir()}).generated(src)
	require.NoError(t, err)
	require.NoError(t, agree([]string{src}, goyacc, goParser(), newContender("lr", grammarParser(arithmeticRules(t)).Parse, formulaShape)))
	require.NoError(t, stop())
}

// These are for profiling; the figures come from the command.

func BenchmarkLR(b *testing.B) {
	profile(b, newContender("lr", grammarParser(arithmeticRules(b)).Parse, formulaShape), arithmetic(megabyte))
}

func BenchmarkLRWithReaders(b *testing.B) {
	rules := strings.Replace(arithmeticRules(b), "%token _name _number", "%token _name NUMBER /[0-9]+/", 1)
	profile(b, newContender("lr", grammarParser(strings.ReplaceAll(rules, "| _number", "| NUMBER")).Parse, formulaShape), arithmetic(megabyte))
}

func BenchmarkGLR(b *testing.B) {
	profile(b, newContender("glr", grammarParser(withEarlyFork(arithmeticRules(b)), lr.GLR()).Parse, formulaShape), forkingPrefix+arithmetic(megabyte))
}
