package lr_test

import (
	"io"
	"os"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"example.com/formula/lr"
)

var (
	placeInGrammar = regexp.MustCompile(`^g\.y:\d+:\d+: `)
	// Only a preset may be named, so that no file is opened.
	tableDirective = regexp.MustCompile(`%table`)
)

func FuzzGrammar(f *testing.F) {
	for _, path := range []string{"testdata/quirks.y", "../examples/haskell/haskell.y"} {
		text, err := os.ReadFile(path)
		require.NoError(f, err)
		f.Add(string(text), "a = let x = (do a) in x\nb = [1, 2]", uint8(0))
	}
	f.Add(blocks, "if a:\n  $b(c) # d\n", uint8(1))
	f.Add(statements, "a = ; { b = 1; c ? d; }", uint8(2))
	f.Add(sums, "n + n + 1", uint8(3))
	f.Add("%%\nS: N S 'b' | 'x' | error N | S '>' '>>'; N: | 'a';", "'a' x b b", uint8(4))
	f.Add("%reader r T /[^\"]*/\n%soft 'a'\n%follow ';'\n%%\ns: ('\"' T '\"'@r | 'a' | _name '\\n' | error)+;", "\" \"a b\n;", uint8(0))
	f.Add("%table 'formula'\n%delimited bytes\n%%\ns: '{' _expr (',' _expr)* '}';", "{a < b < (c), d}", uint8(0))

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
		if p.Err() != nil {
			return
		}
		glr := parser(t, grammar, append(options, lr.GLR())...)
		for _, p := range []*treeParser{p, glr} {
			result, err := p.Parse(src)
			require.Equal(t, outcome(p.Trace(io.Discard, "<input>", src)), outcome(result, err))
			require.Equal(t, err != nil, shown(err) != "")
			if text := result.File().Text(result.File().Span()); utf8.ValidString(text) {
				checkLossless(t, result, text)
			}
			items(p, strings.NewReader(src))
			p.Next(src)
		}
	})
}
