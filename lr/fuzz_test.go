package lr_test

import (
	"io"
	"os"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/formula/lr"
)

var (
	placeInGrammar = regexp.MustCompile(`^g\.y:\d+:\d+: `)
	// Only a preset may be named, so that no file is opened.
	tableDirective = regexp.MustCompile(`%table`)
)

// Each of these has some ways of reading, with a source that uses them.
var samples = [][2]string{
	{blocks + "statement: error _newline;", "if a : \n  $b ( c ) # d \n e"},
	{statements, "a = ; { b = ( 1 + 2 ) ; c ? d ; }"},
	{sums + "E: '(' error ')' | E E;", "n + ( n ) + 1"},
	{"%%\nS: N S 'b' | 'x' | error N | S '>' '>>'; N: | 'a';", "a x b b >> >"},
	{"%%\ne: _name | e '<' e | e '>>' e | '>' e | _name '<' e n '>' n | error; n: ;", "a < b > >> c"},
	{"%reader r T /[^\"]*/\n%soft 'a'\n%follow ';'\n%%\ns: ('\"' T '\"'@r | 'a' | _name '\\n' | error)+;", "\" \" a b \n ;"},
	{"%table 'formula'\n%delimited bytes\n%%\ns: '{' (_expr | error) (',' _expr)* '}';", "{ a < b < ( c ) , d }"},
	{"%layout haskell 'do' braces '{' '}' file\n%%\nb: _open e* _close | '{' e* '}'; e: _name | _semi | 'do' b | '(' e ')' | error;", "a do { b } ( do \n  c \n )"},
}

func FuzzGrammar(f *testing.F) {
	for _, path := range []string{"testdata/quirks.y", "../examples/haskell/haskell.y"} {
		text, err := os.ReadFile(path)
		require.NoError(f, err)
		f.Add(string(text), "a = let x = (do a) in x\nb = [1, 2]", uint8(0))
	}
	for i, sample := range samples {
		f.Add(sample[0], sample[1], uint8(2*i))
	}
	f.Fuzz(func(t *testing.T, grammar, src string, mode uint8) {
		if len(grammar) > 3000 || len(src) > 100 || tableDirective.MatchString(strings.TrimPrefix(grammar, "%table 'formula'\n")) {
			t.Skip()
		}
		options := []lr.Option{lr.Using(lr.Methods()[(mode+2)%4]), lr.MaxForest(20_000)}
		if mode&4 != 0 {
			options = append(options, lr.Terminals())
		}
		p, err := compile(grammar, options...)
		if err != nil {
			for _, e := range errorsOf(err) {
				require.Regexp(t, placeInGrammar, e.Error())
			}
			require.NotEmpty(t, shown(err))
			return
		}
		require.NoError(t, p.WriteStates(io.Discard))
		if mode&8 != 0 {
			require.Equal(t, p.Summary().ShiftReduce+p.Summary().ReduceReduce > 0, shown(p.Conflicts()) != "")
		}
		if p.Err() == nil {
			exercise(t, p, src)
			exercise(t, parser(t, grammar, append(options, lr.GLR())...), src)
		}
	})
}

// exercise gives a parser a source in every way. Whatever that is, it keeps its text.
func exercise(t require.TestingT, p *treeParser, src string) {
	result, err := p.Parse(src)
	require.Equal(t, outcome(p.Trace(io.Discard, "<input>", src)), outcome(result, err))
	require.Equal(t, err != nil, shown(err) != "")
	if text := result.File().Text(result.File().Span()); utf8.ValidString(text) {
		checkLossless(t, result, text)
	}
	items(p, strings.NewReader(src))
	p.Next(src)
}

func TestAnyOrderOfTokens(t *testing.T) {
	for _, sample := range samples {
		parsers := []*treeParser{parser(t, sample[0]), parser(t, sample[0], lr.GLR())}
		words := rapid.SliceOfN(rapid.SampledFrom(append(strings.Split(sample[1], " "), " ", " ", " ")), 0, 16)
		rapid.Check(t, func(t *rapid.T) {
			src := strings.Join(words.Draw(t, "words"), rapid.SampledFrom([]string{"", " "}).Draw(t, "gap"))
			exercise(t, parsers[rapid.IntRange(0, 1).Draw(t, "parser")], src)
		})
	}
}
