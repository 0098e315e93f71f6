package lex_test

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/seeded"
	"example.com/formula/lex"
)

func TestMain(m *testing.M) { seeded.Main(m) }

var rules = lex.Rules{
	Comments:      []string{"--", "#"},
	BlockComments: []lex.BlockComment{{Open: "--[[", Close: "]]"}, {Open: "{-", Close: "-}", Nested: true}},
	Strings: []lex.StringForm{
		{Quote: `"`, Escape: `\`, Prefixes: []string{"r", "rb", "@"}},
		{Quote: `"""`, Escape: `\`, Multiline: true},
		{Quote: "'", Escape: "'"},
	},
	Continuation: `\`,
}

func lexicon(tb testing.TB) *lex.Lexicon {
	tb.Helper()
	x, err := lex.Compile(rules, "if", "où", "+", "-", "->", "<", "<<=", ".", "..", "{", "(", ")", "≠", "=")
	require.NoError(tb, err)
	return x
}

// tokens spells each token as its text, after a letter for its kind, and a ^ if it is first on its line.
func tokens(l *lex.Lexer) string {
	letters := map[lex.Kind]string{lex.Name: "w:", lex.Number: "n:", lex.String: "s:", lex.Invalid: "!:"}
	var all []string
	for l.Next(); l.Kind != lex.EOF; l.Next() {
		text := letters[l.Kind] + l.Text()
		if l.First {
			text = "^" + text
		}
		all = append(all, text)
	}
	return strings.Join(all, " ")
}

var samples = map[string]string{
	"if iffy _x é1 名前":          "^if w:iffy w:_x w:é1 w:名前",
	"a->b<<=c<<d":               "^w:a -> w:b <<= w:c < < w:d",
	"1..5 1.5e-3 0xF_F 0b12 1e": "^n:1 .. n:5 n:1.5e-3 n:0xF_F n:0b1 n:2 n:1 w:e",
	`r"a" rb"\"" x"b" @"c"`:     `^s:r"a" s:rb"\"" w:x s:"b" s:@"c"`,
	`'it''s' ''`:                `^s:'it''s' s:''`,
	"\"\"\"a\n\"b\"\"\" c":      "^s:\"\"\"a\n\"b\"\"\" w:c",
	"\"a\\\r\nb\" c":            "^s:\"a\\\r\nb\" w:c",
	"\"a\nb":                    "^!:\"a ^w:b",
	"a -- b\n- c # d\re":        "^w:a ^- w:c ^w:e",
	"a --[[ b\n ]] c":           "^w:a ^w:c",
	"a {- {- b -} -} c {":       "^w:a w:c {",
	"a {- {- b -}":              "^w:a !:{- {- b -}",
	"a \\\r\n b \\ c \\":        `^w:a w:b !:\ w:c !:\`,
	"\uFEFFa\u00a0\u3000\fb":    "^w:a w:b",
	"a\n  \\\nb c":              "^w:a ^w:b w:c",
	"a\n\x1a\r\n":               "^w:a",
	"a \x1a b":                  "^w:a !:\x1a w:b",
	"où ou\u0300 ≠ =\u0338 =":   "^où ou\u0300 ≠ =\u0338 =",
	"a \"\xe9\" #\xe9\nb\xe9":   "^w:a !:\"\xe9\" !:#\xe9 ^w:b !:\xe9",
}

func TestTokens(t *testing.T) {
	x := lexicon(t)
	for src, want := range samples {
		assert.Equal(t, want, tokens(lex.New(x, "", src)), "%q", src)
	}
}

func TestColumns(t *testing.T) {
	stated, err := lex.Compile(lex.Rules{TabWidth: 4})
	require.NoError(t, err)
	for _, c := range []struct {
		x    *lex.Lexicon
		src  string
		want lex.Column
	}{
		{lexicon(t), "a\n   z", lex.Column{Narrow: 3, Wide: 3}},
		{lexicon(t), "a\n  \t z", lex.Column{Narrow: 4, Wide: 9}},
		{lexicon(t), "名 e\u0301 z", lex.Column{Narrow: 5, Wide: 5}},
		{lexicon(t), "\uFEFF z", lex.Column{Narrow: 1, Wide: 1}},
		{lexicon(t), "a\n    \f z", lex.Column{Narrow: 1, Wide: 1}},
		{lexicon(t), "\"\"\"long\n\"\"\" z", lex.Column{Narrow: 4, Wide: 4}},
		{lexicon(t), "किताब \"👨\u200d👩\u200d👧\" z", lex.Column{Narrow: 11, Wide: 11}},
		{lexicon(t), "a\n{- -}\\\nz", lex.Column{Narrow: 5, Wide: 5}},
		{lexicon(t), "a\n    \\\nz", lex.Column{Narrow: 4, Wide: 4}},
		{lexicon(t), "a\n\\\n  \\\n    \\\n        -z", lex.Column{Narrow: 3, Wide: 3}},
		{lexicon(t), "a\n\\\n  z", lex.Column{Narrow: 2, Wide: 2}},
		{lexicon(t), "a\n    \\\n\n z", lex.Column{Narrow: 1, Wide: 1}},
		{lexicon(t), "a   \\\n z", lex.Column{Narrow: 1, Wide: 1}},
		{stated, "a \tz", lex.Column{Narrow: 4, Wide: 4}},
	} {
		l := lex.New(c.x, "", c.src)
		for l.Text() != "z" {
			l.Next()
		}
		assert.Equal(t, c.want, l.Column(), "%q", c.src)
		for offset := range c.src {
			l.ColumnAt(min(offset, l.Start))
		}
		assert.Equal(t, c.want, l.Column(), "%q, measured a character at a time", c.src)
	}
}

func TestErrors(t *testing.T) {
	for src, want := range map[string]string{
		"a $":         "1:3 unknown-character false",
		"a \"b\nc":    "1:3 unclosed-string false",
		"a \"\"\"b":   "1:3 unclosed-string true",
		"a\n{- b":     "2:1 unclosed-comment true",
		"a \"b\xff\"": "1:5 bad-encoding false",
	} {
		l := lex.New(lexicon(t), "", src)
		l.Next()
		assert.Nil(t, l.Err())
		l.Next()
		assert.Equal(t, want, fmt.Sprint(l.Err().Position(), " ", l.Err().Code, " ", l.Err().Incomplete))
	}
}

func TestLearnAndForget(t *testing.T) {
	x := lexicon(t)
	l := lex.New(x, "", "a <+> of")
	first, err := l.Learn("<+>")
	require.NoError(t, err)
	_, err = l.Learn("of")
	require.NoError(t, err)
	_, err = l.Learn("#+")
	require.ErrorContains(t, err, "starts a comment")

	start := l.Save()
	assert.Equal(t, "^w:a <+> of", tokens(l))
	assert.Equal(t, "^w:a < + !:> w:of", tokens(lex.New(x, "", l.Source())), "the lexicon is as it was")
	l.Restore(start)
	l.Forget(first)
	assert.Equal(t, "^w:a < + !:> w:of", tokens(l))
}

func TestReaders(t *testing.T) {
	for want, r := range map[string]lex.Reader{" $#": lex.Bytes(3), " $#\"": lex.Until("x", ")"), " $": lex.Literal(" $"), "": lex.Bytes(0)} {
		l := lex.New(lexicon(t), "", `( $#")`)
		l.Next()
		ok, _ := l.Read(r)
		require.True(t, ok)
		assert.Equal(t, want, l.Text())
	}
	l := lex.New(lexicon(t), "", "abc")
	for ended, r := range map[bool]lex.Reader{true: lex.Bytes(4), false: lex.Literal("ax")} {
		ok, metEnd := l.Read(r)
		assert.False(t, ok)
		assert.Equal(t, ended, metEnd)
	}
}

func TestRegexpReadsWhatPackageRegexpMatches(t *testing.T) {
	atom := rapid.SampledFrom([]string{"a", "b", "ab", ".", "[^a]", "é", `\d`, `(?i:k)`, `\b`, "$", "(?:)", "(?s:.)"})
	var expr func(t *rapid.T, depth int) string
	expr = func(t *rapid.T, depth int) string {
		if depth == 0 {
			return atom.Draw(t, "atom")
		}
		form := rapid.SampledFrom([]string{"%s%s", "(?:%s|%s)", "(?:%s)*%s", "(%s)+?%s", "%s(?:%s)?", "(?:%s){2,3}%s"}).Draw(t, "form")
		return fmt.Sprintf(form, expr(t, depth-1), expr(t, rapid.IntRange(0, depth-1).Draw(t, "depth")))
	}
	x := lexicon(t)
	rapid.Check(t, func(t *rapid.T) {
		pattern := expr(t, 3)
		reader, err := lex.Regexp(pattern)
		require.NoError(t, err)
		for range 20 {
			src := rapid.StringOfN(rapid.SampledFrom([]rune("aaabb1é\nK\u212a ")), 0, 10, -1).Draw(t, "src")
			want := regexp.MustCompile(`\A(?:` + pattern + `)`).FindStringIndex(src)
			l := lex.New(x, "", src)
			ok, _ := l.Read(reader)
			if require.Equal(t, want != nil, ok, pattern); ok {
				require.Equal(t, want[1], l.End, pattern)
			}
		}
	})
}

func TestStreamWaitsOnlyWhenItMust(t *testing.T) {
	l := lex.NewStream(lexicon(t), "", io.MultiReader(strings.NewReader("(a)"), iotest.ErrReader(io.ErrClosedPipe)))
	for range 3 {
		l.Next()
	}
	assert.Equal(t, ")", l.Text())
	require.NoError(t, l.StreamErr())
	l.Next()
	assert.Equal(t, lex.EOF, l.Kind)
	assert.ErrorIs(t, l.StreamErr(), io.ErrClosedPipe)
}

// FuzzLexer checks that tokens advance through the source, and that a stream that comes a byte
// at a time and is discarded as it goes, and so takes none of the quick paths, gives the same ones.
func FuzzLexer(f *testing.F) {
	for src := range samples {
		f.Add(src)
	}
	f.Add("👨\u200d👩 a") // tokens that are cut inside a grapheme cluster
	x := lexicon(f)
	f.Fuzz(func(t *testing.T, src string) {
		whole, stream := lex.New(x, "", src), lex.NewStream(x, "", iotest.OneByteReader(strings.NewReader(src)))
		for end := 0; whole.Kind != lex.EOF || end == 0; end = max(whole.End, 1) {
			prev := whole.End
			whole.Next()
			stream.Next()
			require.Equal(t, prev, whole.Prev())
			require.True(t, prev <= whole.Start && whole.End <= len(whole.Source()))
			require.Equal(t, whole.Kind == lex.EOF, whole.Start == whole.End)
			require.Equal(t, describe(whole), describe(stream))
			stream.Discard(stream.Start)
		}
	})
}

type description struct {
	kind     lex.Kind
	first    bool
	span     diag.Span
	column   lex.Column
	position diag.Position
	err      string
}

func describe(l *lex.Lexer) description {
	span := l.Span(l.Start, l.End)
	d := description{l.Kind, l.First, span, l.Column(), l.File().Position(span.Start), ""}
	if err := l.Err(); err != nil {
		d.err = err.Error()
	}
	return d
}
