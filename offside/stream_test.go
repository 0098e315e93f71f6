package offside_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/seeded"
	"example.com/formula/lex"
	"example.com/formula/offside"
)

func TestMain(m *testing.M) { seeded.Main(m) }

var (
	brackets     = []offside.Brackets{{Open: "(", Close: ")"}, {Open: "[", Close: "]"}}
	haskellRules = offside.HaskellRules{
		Blocks: []string{"let", "where", "do", "of"}, Braces: offside.Brackets{Open: "{", Close: "}"},
		File: true, Header: "module",
	}
)

func lexicon(t require.TestingT, tabWidth int) *lex.Lexicon {
	x, err := lex.Compile(lex.Rules{
		Comments: []string{"#"}, BlockComments: []lex.BlockComment{{Open: "{-", Close: "-}"}},
		Strings: []lex.StringForm{{Quote: `"`, Multiline: true}}, Continuation: `\`, TabWidth: tabWidth,
	}, "=", ":", ";", "+", "(", ")", "in")
	require.NoError(t, err)
	return x
}

// A style makes a stream of a lexer.
type style func(require.TestingT, *lex.Lexer) offside.Stream

func python(t require.TestingT, l *lex.Lexer) offside.Stream {
	s, err := offside.NewPython(l, brackets...)
	require.NoError(t, err)
	return s
}

func haskell(t require.TestingT, l *lex.Lexer) offside.Stream {
	s, err := offside.NewHaskell(l, haskellRules)
	require.NoError(t, err)
	return s
}

func (open style) of(t require.TestingT, src string) offside.Stream {
	return open(t, lex.New(lexicon(t, 0), "test", src))
}

// drain returns the tokens before EOF or an error.
func drain(s offside.Stream) (tokens []lex.Token, err error) {
	for {
		t, err := s.Next()
		if err != nil || t.Kind == lex.EOF {
			return tokens, err
		}
		tokens = append(tokens, t)
	}
}

// spell returns the tokens, the virtual ones in capitals, and then any error's place and code.
func spell(s offside.Stream) string {
	var words []string
	tokens, err := drain(s)
	for _, t := range tokens {
		if name, ok := offside.Virtual(t.Kind); ok {
			words = append(words, strings.ToUpper(name))
		} else {
			words = append(words, s.Text(t))
		}
	}
	if placed, ok := errors.AsType[*diag.Error](err); ok {
		words = append(words, placed.Position().String(), string(placed.Code))
	}
	return strings.Join(words, " ")
}

func eachStyle(t *testing.T, test func(*testing.T, style)) {
	t.Helper()
	t.Run("python", func(t *testing.T) { test(t, python) })
	t.Run("haskell", func(t *testing.T) { test(t, haskell) })
}

func TestTheEndRepeats(t *testing.T) {
	eachStyle(t, func(t *testing.T, open style) { //nolint:thelper // it is the test
		for src, kind := range map[string]lex.Kind{"do a\n  b": lex.EOF, "a\n?": lex.Invalid} {
			s := open.of(t, src)
			_, first := drain(s)
			for range 3 {
				token, err := s.Next()
				assert.Equal(t, kind, token.Kind)
				assert.Equal(t, first, err)
			}
		}
	})
}

func TestAFailedReadIsNoEndOfInput(t *testing.T) {
	eachStyle(t, func(t *testing.T, open style) { //nolint:thelper // it is the test
		r := io.MultiReader(strings.NewReader("a\n  cut"), iotest.ErrReader(io.ErrClosedPipe))
		s := open(t, lex.NewStream(lexicon(t, 0), "test", r))
		tokens, err := drain(s)
		assert.ErrorIs(t, err, io.ErrClosedPipe)
		for _, token := range tokens {
			assert.NotEqual(t, "cut", s.Text(token))
		}
	})
}

func TestRandomText(t *testing.T) {
	pieces := rapid.SampledFrom([]string{
		"a ", "b ", "do ", "let ", "\n", "\n", "\n  ", "\n    ", "\r\n ", "\r", "\t", "\f", " ", "\\\n", "# c", "{-\n-}", "\"\n\"", "é ",
		"(a\n)", "{a\n}", "(", ")", "{", "}",
	})
	eachStyle(t, func(t *testing.T, open style) { //nolint:thelper // it is the test
		rapid.Check(t, func(t *rapid.T) {
			src := strings.Join(rapid.SliceOfN(pieces, 0, 30).Draw(t, "pieces"), "")
			bytewise := lex.NewStream(lexicon(t, 0), "test", iotest.OneByteReader(strings.NewReader(src)))
			require.Equal(t, spell(open.of(t, src)), spell(open(t, bytewise)), "a stream reads like a string")

			tokens, err := drain(open.of(t, src))
			depth, end := 0, 0
			for _, token := range tokens {
				depth += map[lex.Kind]int{offside.Indent: 1, offside.Dedent: -1, offside.Open: 1, offside.Close: -1}[token.Kind]
				require.GreaterOrEqual(t, depth, 0)
				require.GreaterOrEqual(t, token.Start, end, "tokens are in order")
				end = token.End
			}
			require.True(t, err != nil || depth == 0, "every block is closed")
		})
	})
}

func TestDeepNesting(t *testing.T) {
	const depth = 100_000
	for src, want := range map[string]int{
		strings.Repeat("do ", depth) + "a":                       3*depth + 3,
		strings.Repeat("{ ", depth) + strings.Repeat("}", depth): 2 * depth,
	} {
		tokens, err := drain(style(haskell).of(t, src))
		assert.NoError(t, err)
		assert.Len(t, tokens, want)
	}
	tokens, err := drain(style(python).of(t, strings.Repeat("(\n", depth)+strings.Repeat(")", depth)))
	assert.NoError(t, err)
	assert.Len(t, tokens, 2*depth+1)
}
