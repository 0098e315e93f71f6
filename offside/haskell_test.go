package offside_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/lex"
	"example.com/formula/offside"
)

// short spells the virtual tokens as < | >, which leaves { ; } to the real ones.
var short = strings.NewReplacer("OPEN", "<", "SEMI", "|", "CLOSE", ">")

func TestHaskell(t *testing.T) {
	for _, c := range []struct{ name, src, want string }{
		{"no input", "# c\n", "< >"},
		{"items and a fold", "a = b\n  c\n\n# d\ne", "< a = b c | e >"},
		{"a block starts at the next token", "do a\n   b\n    c\n  d", "< do < a | b c > d >"},
		{"a block on the next line", "f = do\n  a\n  b\ng", "< f = do < a | b > | g >"},
		{"one line closes several", "do do a\n      b\nc", "< do < do < a | b > > | c >"},
		{"a keyword first on its line", "f = do\n  a\n where\n  b", "< f = do < a > where < b > >"},
		{"an empty block", "a where\nb", "< a where < > | b >"},
		{"an empty block at the end", "a where", "< a where < > >"},
		{"a block must be deeper", "f = let\n    g = let\n  h\ni", "< f = let < g = let < > > h | i >"},
		{"an empty block on the same column", "do a do\n   b", "< do < a do < > | b > >"},
		{"explicit braces", "do { a\n; b\n}\nc", "< do { a ; b } | c >"},
		{"braces without a keyword", "a {\nb\n}", "< a { b } >"},
		{"layout inside braces", "do { let a\n         b\n; c }", "< do { let < a | b > ; c } >"},
		{"a block in braces may be left of one outside", "  a { do\n b\n c\n}", "< a { do < b | c > } >"},
		{"a brace after its keyword is not aligned", "a do\n{ b }", "< a do { b } >"},
		{"any other brace is", "a\n{ b }", "< a | { b } >"},
		{"explicit semicolons", "do a; b\n   c", "< do < a ; b | c > >"},
		{"a file in braces", "{ a\nb }", "{ a b }"},
		{"a header", "module M where\na\nb", "module M where < a | b >"},
		{"left of the file", "  a\n b\nc", "< a > b c"},
		{"the end of a string starts no line", "do a \"\n\" b", "< do < a \"\n\" b > >"},
		{"a comment is white space", "do      a\n{- c -} b", "< do < a | b > >"},
		{"tab stops are 8 apart", "do\ta\n\tb\n        c", "< do < a | b | c > >"},
		{"in closes nothing by itself", "let x = 1 in x", "< let < x = 1 in x > >"},
		{"nor does a parenthesis", "(do a)", "< ( do < a ) > >"},

		{"a brace against an implicit block", "{ do a } b", "{ do < a } 1:8 unexpected-token"},
		{"a stray brace", "a }", "< a } 1:3 unexpected-token"},
		{"an unclosed brace", "do { do a\n", "< do { do < a > 1:10 unclosed-bracket"},
		{"no token", "do ?", "< do 1:4 unknown-character"},
	} {
		t.Run(c.name, func(t *testing.T) { assert.Equal(t, c.want, short.Replace(spell(style(haskell).of(t, c.src)))) })
	}
}

func TestHaskellRulesAreTheUsersChoice(t *testing.T) {
	open := func(rules offside.HaskellRules) (*offside.Haskell, error) {
		return offside.NewHaskell(lex.New(lexicon(t, 4), "test", "a:\tb\n    c do d\ne: (\nf)"), rules)
	}
	s, err := open(offside.HaskellRules{Blocks: []string{":"}})
	require.NoError(t, err)
	assert.Equal(t, "a : < b | c do d > e : < ( > f )", short.Replace(spell(s)))

	s, err = open(offside.HaskellRules{Blocks: []string{":"}, Braces: brackets[0]})
	require.NoError(t, err)
	assert.Equal(t, "a : < b | c do d > e : ( f )", short.Replace(spell(s)))

	for _, refused := range []offside.HaskellRules{
		{Blocks: []string{""}},
		{Header: "a b"},
		{Braces: offside.Brackets{Open: "{"}},
		{Blocks: []string{"("}, Braces: brackets[0]},
	} {
		_, err := open(refused)
		assert.Error(t, err, "%v", refused)
	}
}

func TestTheParseErrorRule(t *testing.T) {
	for src, want := range map[string]string{
		"let x = 1 in x":               "{let {x = 1} in x}",
		"(do a)":                       "{(do {a})}",
		"(do do a) b\nc":               "{(do {do {a}}) b; c}",
		"let in x":                     "{let {} in x}",
		"let x = 1\n    y = 2 in x\nz": "{let {x = 1; y = 2} in x; z}",
		"let x = 1\n    in x":          "{let {x = 1} in x}",
		"let x = 1\n in x":             "{let {x = 1} in x}",
		"let { x = do a } in x":        "{let {x = do {a}} in x}",
		"do (do a\n       b)\n   c":    "{do {(do {a; b}); c}}",
		"(do { a )":                    "1:9: unexpected )",
		"let x = 1 )":                  "1:11: unexpected )",
	} {
		assert.Equal(t, want, braced(src), "%q", src)
	}
}

func TestCloseBlockNeedsARealTokenInAnImplicitBlock(t *testing.T) {
	const src = "do a\n   { b } c" // < do < a | { b } c > >
	for taken, want := range []bool{false, false, true, false, true, false, true, false, false, true, false, false, false} {
		s, err := offside.NewHaskell(lex.New(lexicon(t, 0), "test", src), haskellRules)
		require.NoError(t, err)
		for range taken {
			_, err := s.Next()
			require.NoError(t, err)
		}
		assert.Equal(t, want, s.CloseBlock(), "after %d tokens", taken)
	}
}
