package pratt_test

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/pratt"
)

// TestRecoveryAmongOtherFeatures breaks sources that have soft keywords, declarations, Go
// functions, fields, readers and symbols that split.
func TestRecoveryAmongOtherFeatures(t *testing.T) {
	type sample struct {
		p   *pratt.Parser
		src string
	}
	samples := []sample{
		{parser(t, "formula", pratt.Nud("repeat", repeatUntil, "until"), pratt.Led("@", 65, unit)),
			"a = 2 @ kg\nrepeat\n    f(a)\n    repeat b @ m\nuntil [c, d]\nx = (repeat y until z)"},
		{parser(t, "formula"), "infixl 5 <+>\nf =\n  infixr 6 cross\n  (a cross b) <+> c\n  prefix = 1\ng(a <+> b)\nh"},
		{parser(t, "python3"), "match (a):\n  case [b, *c] if d: f'{e!r:>{w}} {g(1)}'\n  case _:\n    type X[T] = match(case)\nprint(f'''{\nx}''')"},
		{parser(t, "python"), "match a:\n  case (b): match[c]\n  case 2:\n    d\nmatch(e)\nf"},
		{parser(t, "lua"), "local t = {1, [2] = f'x'}\nfor i = 1, 2 do\n  if a then return b end\nend\nrepeat g(t) until c"},
	}
	samples = slices.Repeat(samples, 20)
	for _, c := range cases.Languages(t) {
		samples = append(samples, sample{pratt.New(c.Table), c.Input})
	}
	random := rand.New(rand.NewPCG(1, 3))
	for _, s := range samples {
		recovering := []*pratt.Parser{s.p.With(pratt.Recover(0)), s.p.With(pratt.Repair(0))}
		for range 3 {
			src := broken(s.src, random)
			t.Run("", func(t *testing.T) {
				t.Logf("%q", src)
				_, plain := s.p.Parse(src)
				for i, p := range recovering {
					requireSoundRecovery(t, p, i == 1, src, plain)
					requireRealTokens(t, p, src)
				}
				s.p.Next(src[:random.IntN(len(src)+1)])
			})
		}
	}
}

// requireRealTokens checks that no report speaks of a token that only a repair has put in.
func requireRealTokens(t *testing.T, p *pratt.Parser, src string) {
	t.Helper()
	_, err := p.Parse(src)
	errs, _ := errors.AsType[diag.List](err)
	for _, e := range errs {
		require.NotContains(t, e.Message, "trial")
		require.NotContains(t, e.Message, "soft keyword does not")
		said := e.Message + " " + e.Hint
		for _, label := range e.Labels {
			said += " " + label.Text
		}
		require.False(t, strings.Contains(said, "``") && !strings.Contains(src, "`"), said)
	}
}

var wordOrCharacter = regexp.MustCompile(`(?s)\w+|.`)

// broken drops, repeats or adds a few pieces of src.
func broken(src string, random *rand.Rand) string {
	pieces := wordOrCharacter.FindAllString(src+"\n", -1)
	spare := append([]string{"", "", "", " ", "\n", "$", "(", ")"}, pieces...)
	for range 1 + random.IntN(3) {
		at, other := random.IntN(len(pieces)), spare[random.IntN(len(spare))]
		pieces[at] = []string{"", other, pieces[at] + other}[random.IntN(3)]
	}
	return strings.Join(pieces, "")
}
