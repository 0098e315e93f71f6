package pratt_test

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/internal/testkit/seeded"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func detailed(n tree.Node) string {
	data, _ := n.MarshalJSON()
	return fmt.Sprintln(string(data), n.Span(), n.InParens())
}

func describeError(err error) string {
	e, _ := errors.AsType[*diag.Error](err)
	return fmt.Sprint(e.Error(), e.Code, e.Span, e.Incomplete)
}

// wholeResult and pushedResult spell a result with all its positions.
func wholeResult(p *pratt.Parser, src string) (result string) {
	parsed, err := p.ParseNamed("f", src)
	if err != nil {
		return describeError(err)
	}
	if parsed.Root().InParens() {
		return detailed(parsed.Root())
	}
	for item := range parsed.Root().Items() {
		result += detailed(item)
	}
	return result
}

func pushedResult(p *pratt.Parser, src string, size func() int) (result string) {
	s := p.Push("f")
	var all []*tree.Tree
	for src != "" {
		n := min(size(), len(src))
		items, _, _ := s.Put([]byte(src[:n]))
		all, src = append(all, items...), src[n:]
	}
	items, err := s.Close()
	if err != nil {
		return describeError(err)
	}
	for _, item := range append(all, items...) {
		result += detailed(item.Root())
	}
	return result
}

func TestAnyCutGivesTheWhole(t *testing.T) {
	all := cases.All(t)
	for _, c := range all {
		p := pratt.New(c.Table)
		require.Equal(t, wholeResult(p, c.Input), pushedResult(p, c.Input, func() int { return 1 }), c.Name)
	}
	rapid.Check(t, func(t *rapid.T) {
		c := all[rapid.IntRange(0, len(all)-1).Draw(t, "case")]
		saved := savings[rapid.IntRange(0, len(savings)-1).Draw(t, "saving")]
		p, src := pratt.New(c.Table), saved.save(strings.Repeat(c.Input, rapid.IntRange(1, 3).Draw(t, "copies")))
		require.Equal(t, wholeResult(p, src), pushedResult(p, src, func() int { return rapid.IntRange(0, 9).Draw(t, "size") }))
	})
}

func texts(items []*tree.Tree) (all []string) {
	for _, item := range items {
		all = append(all, item.String())
	}
	return all
}

func TestItemsComeAsSoonAsTheyAreCertain(t *testing.T) {
	s := parser(t, "formula").Push("f")
	for _, step := range []struct {
		chunk string
		want  []string
	}{
		{"a + 1\n", nil},
		{"|> f\n", nil},
		{"b", nil}, // the word may go on
		{" ", []string{"(a + 1) |> f"}},
		{"\n(c)\n[", []string{"b", "c"}},
	} {
		items, done, err := s.Put([]byte(step.chunk))
		require.NoError(t, err)
		assert.False(t, done)
		assert.Equal(t, step.want, texts(items), "%q", step.chunk)
	}
	_, done, err := s.Put([]byte(")"))
	assert.True(t, done)
	require.ErrorContains(t, err, "f:5:2: ")
}

func TestItemsHoldLittleOfTheStream(t *testing.T) {
	const items = 50_000
	n := 0
	for item, err := range parser(t, "formula").Items("f", strings.NewReader(rep("x = a + b\n", items))) {
		require.NoError(t, err)
		if n++; n%1000 == 0 {
			assert.Equal(t, diag.Span{Start: 10 * (n - 1), End: 10 * n}, item.File().Span())
			assert.Equal(t, diag.Position{Line: n, Col: 5}, item.File().Position(item.Root().Arg(1).Span().Start))
		}
	}
	assert.Equal(t, items, n)
}

func TestAFailedReadIsNoEnd(t *testing.T) {
	var got []string
	in := io.MultiReader(strings.NewReader("a\nb + c"), iotest.ErrReader(io.ErrClosedPipe))
	for item, err := range parser(t, "formula").Items("f", in) {
		if err != nil {
			got = append(got, err.Error())
		} else {
			got = append(got, item.String())
		}
	}
	assert.Equal(t, []string{"a", io.ErrClosedPipe.Error()}, got)
}

func TestAnAbandonedPusherLeaksNoGoroutine(t *testing.T) {
	p, before := parser(t, "formula"), runtime.NumGoroutine()
	for range 100 {
		_, done, _ := p.Push("f").Put([]byte("(a +"))
		require.False(t, done)
	}
	for round := 0; runtime.NumGoroutine() > before && round < 10_000; round++ {
		runtime.GC()
	}
	assert.LessOrEqual(t, runtime.NumGoroutine(), before)
}

func TestAPanicReachesTheCallerOfPut(t *testing.T) {
	p := parser(t, "formula", pratt.Nud("@", func(*pratt.Handle) (tree.Node, error) { panic("mine") }))
	assert.PanicsWithValue(t, "mine", func() { _, _, _ = p.Push("f").Put([]byte("@ a")) })
}

func front(t *testing.T, pattern string) *pratt.Front {
	t.Helper()
	f, err := parser(t, "formula").Front(pattern)
	require.NoError(t, err)
	return f
}

func TestFront(t *testing.T) {
	for _, c := range []struct{ pattern, src, want, rest string }{
		{"_", "a + b }} it's $5", "a + b", " }} it's $5"},
		{"_", "(a) text", "a", " text"},
		{"_", "f =\n  a\n  b\n+ c", "f = (a ¶ b)", "\n+ c"},
		{"_", "a", "a", ""},
		{"( _ )", "(a) + b", "a", " + b"},
		{"if _ { _ }", "if a { b } else", "if(a, b)", " else"},
		{"not _", "not a < b and c", "not (a < b)", " and c"},
	} {
		parsed, stop, err := front(t, c.pattern).Parse("f", c.src)
		require.NoError(t, err)
		assert.Equal(t, c.want, parsed.String())
		assert.Equal(t, pratt.Stop{Offset: len(c.src) - len(c.rest), Rest: c.rest}, stop)

		in := strings.NewReader(c.src)
		parsed, streamed, err := front(t, c.pattern).Read("f", iotest.OneByteReader(in))
		require.NoError(t, err)
		assert.Equal(t, c.want, parsed.String())
		streamed.Rest += c.src[len(c.src)-in.Len():]
		assert.Equal(t, stop, streamed)
	}
	for pattern, want := range map[string]string{"_": "f:1:1: expected an expression", "( _ )": "f:1:1: expected `(`"} {
		_, _, err := front(t, pattern).Parse("f", "}")
		assert.ErrorContains(t, err, want)
	}
	_, err := parser(t, "formula").Front("_ + _")
	assert.Error(t, err)
}

func TestADelimitedFrontFinishesOnItsLastToken(t *testing.T) {
	assert.False(t, front(t, "_").Delimited())
	assert.False(t, front(t, "not _").Delimited())
	require.True(t, front(t, "( _ )").Delimited())

	s := front(t, "( _ )").Push("f")
	_, done, _ := s.Put([]byte("(a + (b)"))
	require.False(t, done)
	items, done, err := s.Put([]byte(")"))
	require.NoError(t, err)
	assert.True(t, done)
	assert.Equal(t, []string{"a + b"}, texts(items))
	_, _, _ = s.Put([]byte("more"))
	assert.Equal(t, pratt.Stop{Offset: 9, Rest: "more"}, s.Stop())
}

// BenchmarkOneByteAtATime shows that time is linear in one huge item, and in one huge token.
func BenchmarkOneByteAtATime(b *testing.B) {
	p := parser(b, "formula")
	for _, n := range []int{10_000, 100_000} {
		for name, src := range map[string]string{"item": rep("a + ", n/4) + "a", "string": `"` + rep("a", n) + `"`, "number": rep("1", n)} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				b.SetBytes(int64(len(src)))
				for b.Loop() {
					pushedResult(p, src, func() int { return 1 })
				}
			})
		}
	}
}
