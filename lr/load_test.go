package lr_test

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/lr"
)

var update = flag.Bool("update", false, "rewrite the expected messages")

func TestWhatRealFilesHave(t *testing.T) {
	text, err := os.ReadFile("testdata/quirks.y")
	require.NoError(t, err)
	want := lr.Summary{Method: lr.LALR, Rules: 16, States: 29}
	assert.Equal(t, want, parser(t, string(text)).Summary())
	assert.Equal(t, want, parser(t, "\uFEFF"+strings.ReplaceAll(string(text), "\n", "\r\n")).Summary())
}

// The figures are bison's.
func TestCountsOfStatesAndConflicts(t *testing.T) {
	for grammar, want := range map[string][4]int{
		"%%\ne: e '+' e | 'n';":                                       {2, 6, 1, 0},
		"%precedence '+'\n%%\ne: e '+' e | 'n';":                      {2, 6, 1, 0},
		"%left '+'\n%no-default-prec\n%%\ne: e '+' e | 'n';":          {2, 6, 1, 0},
		"%left '+'\n%%\ne: e '+' 'x' e | 'n';":                        {2, 7, 1, 0},
		"%%\ns: a | b | c | 'x' 'y' | a 'y'; a: 'x'; b: 'x'; c: 'x';": {8, 9, 1, 2},
		"%left 'a'\n%%\ns: t 'a' | 'a' 'b' 'c'; t: %prec 'a';":        {3, 5, 0, 0},
		"%%\ns: 'a' {} 'b' | 'a' {} 'b' 'c' {} {};":                   {5, 10, 0, 1},
		"%token _open _expr\n%%\ns: _open _expr;":                     {1, 5, 0, 0},
		"%start a b\n%%\na: 'x' b; b: 'y' | b 'z';":                   {3, 11, 0, 0},
		"%token END 0\n%%\ns: 'a' END | 'a';":                         {2, 5, 1, 0},
		"%left '+'\n%%\ne: e \"+\" e | 'n';":                          {2, 6, 1, 0},
	} {
		s := parser(t, grammar).Summary()
		assert.Equal(t, want, [4]int{s.Rules, s.States, s.ShiftReduce, s.ReduceReduce}, grammar)
	}
}

func TestAConflictThatPrecedenceCutsOff(t *testing.T) {
	const grammar = "%left 'a'\n%%\ns: t 'a' | 'a' e; t: %prec 'a'; e: e e | 'x';"
	assert.Empty(t, parser(t, grammar).Conflicts())
	assert.Len(t, parser(t, "%define lr.keep-unreachable-state\n"+grammar).Conflicts(), 1)
}

func TestEachMethodIsStrongerThanTheLast(t *testing.T) {
	for weakest, grammar := range []string{
		"%%\ns: '(' s ')' | 'x';",
		"%%\ns: 'x' s | 'x';",
		"%%\ns: l '=' r | r; l: '*' r | 'x'; r: l;",
		"%%\ns: 'a' p 'a' | 'a' q 'b' | 'b' p 'b' | 'b' q 'a'; p: 'x'; q: 'x';",
	} {
		for i, method := range lr.Methods() {
			p := parser(t, grammar, lr.Using(method))
			require.Equal(t, i < weakest, p.Summary().Unexpected, "%s: %s", method, grammar)
			assert.Equal(t, i < weakest, strings.Contains(shown(p.Conflicts()), "the method "+string(lr.Methods()[weakest])+" would remove"))
		}
	}
}

func TestManyOptionalPartsStaySmall(t *testing.T) {
	rule, src := "%%\ns:", ""
	for _, letter := range "abcdefghijklmnopqrstuvwxyz" {
		rule, src = rule+" '"+string(letter)+"'?", src+" "+string(letter)
	}
	p := parser(t, rule)
	assert.Less(t, p.Summary().Rules, 200)
	assert.Equal(t, "1", count(t, p, src))
	assert.Equal(t, "1", count(t, p, "c x"))
}

// In messages.txtar, each grammar is followed by all that is said about it.
func TestMessages(t *testing.T) {
	const path = "testdata/messages.txtar"
	archive, err := txtar.ParseFile(path)
	require.NoError(t, err)
	for i := 0; i < len(archive.Files); i += 2 {
		p, err := compile(string(archive.Files[i].Data))
		got := shown(err)
		if err == nil {
			got = shown(p.Warnings()) + shown(p.Conflicts()) + shown(p.Err())
		}
		if *update {
			archive.Files[i+1].Data = []byte(got)
		}
		assert.Equal(t, string(archive.Files[i+1].Data), got, archive.Files[i].Name)
	}
	if *update {
		require.NoError(t, os.WriteFile(path, txtar.Format(archive), 0o600))
	}
}

func TestWhereAnActionEnds(t *testing.T) {
	for _, c := range []struct{ prologue, code string }{
		{"", "// a \\\n } \n"},
		{"", "// a \\ \r\n } \r\n"},
		{"", "/\\\n* } *\\\n\\\n/"},
		{"", "/\\\n/ }\n"},
		{"", "/*/ } */ a /\\\n b"},
		{"", "c = 1'000; d = '{';"},
		{"", "c = 1'000'000 + 'ab}' + ' ' + '\\'' + ';';"},
		{"%{\npackage p\n%}\n", "if a { // C:\\\n }"},
	} {
		p := parser(t, c.prologue+"%%\ns: 'x' { "+c.code+" } | 'y' { } ;")
		assert.Equal(t, 2, p.Summary().Rules, c.code)
	}
}
