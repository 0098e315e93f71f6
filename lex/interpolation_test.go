package lex_test

import (
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/lex"
)

func templates(tb testing.TB) *lex.Lexicon {
	tb.Helper()
	braces := lex.Interpolation{Open: "{", Close: "}", Doubled: true, Format: ":"}
	x, err := lex.Compile(lex.Rules{
		Comments: []string{"#"},
		Strings: []lex.StringForm{
			{Quote: `"`, Escape: `\`, Escapes: "text", Prefixes: []string{"f"}, Interpolation: braces},
			{Quote: `"`, Escape: `\`, Prefixes: []string{"rf"}, Interpolation: braces},
			{Quote: `"`, Escape: `\`},
			{Quote: "`", Escape: `\`, Multiline: true, Interpolation: lex.Interpolation{Open: "${", Close: "}"}},
			{Quote: "'", Escape: `\`, Interpolation: lex.Interpolation{Open: `\(`, Close: ")"}},
		},
		Escapes: map[string][]lex.Escape{"text": {{Match: `N\{[A-Z ]+\}`, Means: `\$0`}, {Match: `[^N]`, Means: "$0"}}},
	}, "if", "+", "(", ")", "{", "}", ":", ":=", "!", "!=", "=")
	require.NoError(tb, err)
	return x
}

// entered spells the tokens, with the pieces of each string in angle brackets.
func entered(l *lex.Lexer) string {
	var all []string
	for l.Next(); l.Kind != lex.EOF; l.Next() {
		switch l.Kind {
		case lex.Invalid:
			err := l.Err()
			all = append(all, string(err.Code)+"@"+l.File().Text(err.Span))
		case lex.String:
			var pieces []string
			whole := l.Save()
			for _, p := range l.AppendPieces(nil) {
				if l.Enter(p); p.Kind == lex.PieceCode {
					pieces = append(pieces, entered(l))
				} else {
					pieces = append(pieces, l.Text())
				}
			}
			l.Leave(whole)
			all = append(all, "<"+strings.Join(pieces, "|")+">")
		default:
			all = append(all, l.Text())
			l.Discard(l.Start)
		}
	}
	return strings.Join(all, " ")
}

var templateSamples = map[string]string{
	`f"{"#"+a}" + z`:          `<f"|{|<"|#|"> + a|}|"> + z`,
	`f"a{{b}}{c!r}d" f""`:     `<f"|a{{b}}|{|c ! r|}|d|"> <f"|">`,
	`f"{a:=5}{(a:=5)}{a!=b}"`: `<f"|{|a|:|=5|}|{|( a := 5 )|}|{|a != b|}|">`,
	`f"{a:#{w:{{v}}}.{{}"`:    `<f"|{|a|:|#|{|w|:|{|{ v }|}|}|.{{|}|">`,
	"f\"{a # }\"\n+b}\" c":    `<f"|{|a + b|}|"> c`,
	`f"\{a}\N{EM DASH}"`:      `<f"|\|{|a|}|\N{EM DASH}|">`,
	`rf"\N{a}"`:               `<rf"|\N|{|a|}|">`,
	`f"{a if"{"}{}"`:          `<f"|{|a if <"|{|">|}|{||}|">`,
	"`\\${a}${{b:`${c}`}}}`":  "<`|\\${a}|${|{ b : <`|${|c|}|`> }|}|}|`>",
	`'\\(a)\((b)+')')'`:       `<'|\\(a)|\(|( b ) + <'|)|'>|)|'>`,
	`f"a}b" c`:                `bad-literal@} c`,
	`f"\Na" c`:                `bad-literal@\N c`,
	"f\"{a\"\nc":              `unclosed-string@{ c`,
	`f"{a:b" c`:               `unclosed-string@{ c`,
	"f\"{a:b\nc":              `unclosed-string@{ c`,
	"f\"{a}\nc":               `unclosed-string@f" c`,
	"f\"{'a}\"\nc":            `unclosed-string@' c`,
	"f\"{a\nc":                `unclosed-string@{`,
	"f\"{a #\xff\n}\"":        "bad-encoding@\xff } unclosed-string@\"",
	"f\"{a\x1a}\"":            "<f\"|{|a unknown-character@\x1a|}|\">",
}

func TestInterpolations(t *testing.T) {
	x := templates(t)
	for src, want := range templateSamples {
		assert.Equal(t, want, entered(lex.New(x, "", src)), "%q", src)
	}
}

func FuzzInterpolations(f *testing.F) {
	for src := range templateSamples {
		f.Add(src)
	}
	x := templates(f)
	f.Fuzz(func(t *testing.T, src string) {
		stream := lex.NewStream(x, "", iotest.OneByteReader(strings.NewReader(src)))
		require.Equal(t, entered(lex.New(x, "", src)), entered(stream))
	})
}

func TestDeepInterpolationsAreScannedOnce(t *testing.T) {
	const depth = 100_000
	l := lex.New(templates(t), "", strings.Repeat(`f"{`, depth)+"a"+strings.Repeat(`}"+b`, depth))
	var around []lex.Checkpoint
	for l.Next(); l.Kind == lex.String; l.Next() {
		around = append(around, l.Save())
		l.Column()
		l.Enter(l.AppendPieces(nil)[2])
	}
	require.Len(t, around, depth)
	for i := range around {
		l.Leave(around[depth-1-i])
		l.Next()
		require.Equal(t, int32(3*depth+3+4*i), l.Column().Wide)
	}
	assert.False(t, l.Entered())
}

func TestRestoreGoesIntoAndOutOfAString(t *testing.T) {
	l := lex.New(templates(t), "", `f"{f"{a}"}" f"{b}"`)
	l.Next()
	whole := l.Save()
	assert.Equal(t, 0, l.Form())
	l.Enter(l.AppendPieces(nil)[2])
	inside := l.Save()
	l.Restore(whole)
	assert.Equal(t, `<f"|{|b|}|">`, entered(l))
	l.Restore(inside)
	assert.Equal(t, `<f"|{|a|}|">`, entered(l))
}

type texts struct {
	src string
	all []string
}

func (t *texts) Saw(start, end int, _ bool) { t.all = append(t.all, t.src[start:end]) }

func TestObserverIsToldOfPieces(t *testing.T) {
	l := lex.New(templates(t), "", "f\"a{b #c\n:d}\"")
	told := &texts{src: l.Source()}
	l.Observe(told)
	entered(l)
	assert.Equal(t, []string{l.Source(), `f"`, "a", "{", "b", "#c", ":", "d", "}", `"`}, told.all)
}
