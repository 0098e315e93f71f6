package pratt_test

import (
	"encoding/json"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

// fuzz runs check on sources under each of several tables, with the refinement and without.
func fuzz(f *testing.F, check func(t *testing.T, p *pratt.Parser, src string, choice uint8)) {
	f.Helper()
	names := []string{"formula", "python", "go", "apply.toml", "relative.toml", "strict.toml", "leading.toml", "python3", "lua"}
	var parsers []*pratt.Parser
	for _, name := range names {
		parsers = append(parsers, parser(f, name), parser(f, name, pratt.Refine(false)))
	}
	for i, c := range cases.All(f) {
		f.Add(c.Input, uint8(0))
		f.Add(c.Input, uint8(i))
	}
	for _, c := range brokenSources {
		f.Add(c.src, uint8(2*slices.Index(names, c.table)))
	}
	f.Add(" f'{a +}'  a /*f'{a +}'\n*/b\nalet {\n< ' # ! in", uint8(0))
	f.Fuzz(func(t *testing.T, src string, choice uint8) {
		check(t, parsers[int(choice)%len(parsers)], src, choice)
	})
}

func inside(outer, inner diag.Span) bool {
	return outer.Start <= inner.Start && inner.Start <= inner.End && inner.End <= outer.End
}

// requireNestedSpans checks that each node lies within its parent, after the one before it.
func requireNestedSpans(t *testing.T, parsed *tree.Tree) {
	t.Helper()
	tree.Walk(parsed.Root(), func(n tree.Node) bool {
		room := n.Span()
		require.True(t, inside(parsed.File().Span(), room), "%v", n)
		for child := range n.Args() {
			require.True(t, inside(room, child.Span()), "%v in %v", child, n)
			room.Start = child.Span().End
		}
		return true
	})
}

func requireSoundError(t *testing.T, e *diag.Error) {
	t.Helper()
	require.True(t, inside(e.File.Span(), e.Span), e.Message)
	require.NotEmpty(t, e.Code)
	for _, label := range e.Labels {
		require.True(t, inside(e.File.Span(), label.Span), label.Text)
	}
	require.NoError(t, diag.Show(io.Discard, e, true))
}

func FuzzParse(f *testing.F) {
	fuzz(f, func(t *testing.T, p *pratt.Parser, src string, _ uint8) {
		t.Helper()
		parsed, err := p.Parse(src)
		if err != nil {
			requireSoundError(t, placed(t, err))
			return
		}
		requireNestedSpans(t, parsed)
		require.NotEqual(t, pratt.Refused, p.Status(src))
		data, _ := parsed.Root().MarshalJSON()
		require.True(t, len(src) > 1000 || json.Valid(data), "%s", data) // package json has a depth limit
	})
}

func FuzzRecovery(f *testing.F) {
	recovering := map[*pratt.Parser][]*pratt.Parser{}
	fuzz(f, func(t *testing.T, p *pratt.Parser, src string, _ uint8) {
		t.Helper()
		if recovering[p] == nil {
			recovering[p] = []*pratt.Parser{p.With(pratt.Recover(0)), p.With(pratt.Repair(0))}
		}
		_, plain := p.Parse(src)
		for i, r := range recovering[p] {
			requireSoundRecovery(t, r, i == 1, src, plain)
		}
	})
}

func requireSoundRecovery(t *testing.T, p *pratt.Parser, repairs bool, src string, plain error) {
	t.Helper()
	parsed, err := p.ParseLossless("<input>", src)
	requireNestedSpans(t, parsed)
	if plain == nil {
		require.NoError(t, err)
		return
	}
	var errs diag.List
	require.ErrorAs(t, err, &errs)
	// Under Repair, the reports of several slipped lines stand for that of the sound line after them.
	if !repairs || errs[0].Code != diag.Misaligned || errs[0].Span.Start >= placed(t, plain).Span.Start {
		require.Equal(t, describeError(plain), describeError(errs[0]))
	}
	seen := map[diag.Span]bool{}
	for _, e := range errs {
		requireSoundError(t, e)
		require.False(t, seen[e.Span] && e.Code != diag.UnclosedBracket, "reported twice: %v", e)
		seen[e.Span] = true
	}
	if len(src) < 1000 && utf8.ValidString(src) && !strings.Contains(src, "\x00") { // package json has a depth limit
		require.Equal(t, src, syntaxOf(t, parsed).joined(t))
	}
}

func FuzzPush(f *testing.F) {
	fuzz(f, func(t *testing.T, p *pratt.Parser, src string, choice uint8) {
		t.Helper()
		require.Equal(t, wholeResult(p, src), pushedResult(p, src, func() int { return 1 + int(choice)/32 }))
	})
}
