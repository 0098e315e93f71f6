package peg_test

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"
	"time"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/formula/diag"
	"example.com/formula/peg"
	"example.com/formula/tree"
)

// A chunkedCase is a grammar of items, and the same for a whole text.
type chunkedCase struct {
	item  *peg.Grammar[string]
	whole *peg.Grammar[[]string]
}

// everything has tokens, characters, readers, layout, backtracking and expressions both ways round.
func everything(tb testing.TB) chunkedCase {
	tb.Helper()
	value := peg.Map(peg.Expression(withCombinators(tb), ";"), func(n tree.Node) string {
		data, _ := n.MarshalJSON()
		return string(data)
	})
	letters := peg.Chars("a letter", unicode.IsLetter)
	item := peg.Align(recursive("item", func(item text) text {
		p := peg.Choice(
			peg.Backtrack(seq(peg.Name(), tok(":"), spelled(peg.Block(1, item)))),
			seq(tok("@"), counted()),
			seq(tok("&"), spelled(peg.Many(peg.Choice(letters, peg.Literal("→→")))), spelled(peg.Optional(peg.LineEnd(), struct{}{}))),
			peg.Left(value, peg.Optional(tok(";"), "")),
		)
		return peg.Spanned(p, func(s string, at diag.Span) string { return fmt.Sprint(s, at) })
	}))
	return chunkedCase{peg.MustCompile(item), peg.MustCompile(peg.Many(item))}
}

var pieces = []string{
	"a", "é日", "1.5", `"s\""`, "k:\n  ", "k: ", "\n", "\r\n", "\r", "\n  ", " ", "\t", "# c\n", " + b", "+", "(", ")", ";", "@3:é\n", "@0:", "@9:",
	"&é→→z", "&\r\n", "→", "~é~", "fn x => ", "match a with 0 => b", "do infixl 5 <+>\n   a <+> b", "\uFEFF", "\xff", `"`,
}

func spellError(err error) string {
	e, ok := errors.AsType[*diag.Error](err)
	if !ok {
		return fmt.Sprint(err)
	}
	return fmt.Sprint(e.Error(), e.Code, e.Span, e.Expected, e.Incomplete, e.Hint, e.Context)
}

func pushAll[T any](p *peg.Pusher[T], src string, size func() int) (all []T, err error) {
	for src != "" && err == nil {
		var items []T
		n := min(size(), len(src))
		items, _, err = p.Put([]byte(src[:n]))
		all, src = append(all, items...), src[n:]
	}
	items, err := p.Close()
	return append(all, items...), err
}

func (c chunkedCase) compare(t require.TestingT, src string, size func() int) {
	want, wantErr := c.whole.ParseNamed("f", src)
	got, err := pushAll(c.item.Push("f"), src, size)
	require.Equal(t, spellError(wantErr), spellError(err), "%q", src)
	if err == nil {
		require.Equal(t, want, got, "%q", src)
	}

	first, stop, wantErr := c.item.Front().Parse("f", src)
	pusher := c.item.Front().Push("f")
	got, err = pushAll(pusher, src, size)
	require.Equal(t, spellError(wantErr), spellError(err), "%q", src)
	if err == nil {
		require.Equal(t, []string{first}, got, "%q", src)
		require.Equal(t, stop.Offset, pusher.Stop().Offset, "%q", src)
		if !strings.Contains(src[:min(len(src), 2)], "\x00") && src[0] < 0xFE { // the rest of UTF-16 is not all decoded
			require.Equal(t, stop.Rest, pusher.Stop().Rest, "%q", src)
		}
	}
}

func TestChunkedEqualsWhole(t *testing.T) {
	c := everything(t)
	sound := []string{"a + b", "k:\n  é日\n  k: (1\n)", "@3:é\n", "&é→→z", "fn x => ~é~;", "do infixl 5 <+>\n   a <+> b", "# c"}
	rapid.Check(t, func(t *rapid.T) {
		var src string
		for _, line := range rapid.SliceOfN(rapid.SampledFrom(sound), 0, 4).Draw(t, "lines") {
			src += line + rapid.SampledFrom([]string{"\n", "\r\n", "\r"}).Draw(t, "line end")
		}
		src += strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 6).Draw(t, "pieces"), "")
		c.compare(t, src, func() int { return rapid.IntRange(1, 7).Draw(t, "size") })
	})
}

func TestChunkedEqualsWholeAfterTextIsDiscarded(t *testing.T) {
	if testing.Short() {
		t.Skip("is slow under the race detector")
	}
	c := everything(t)
	for _, last := range []string{"", "k:\n a +", "@5:é", "  k: a\n     )"} {
		c.compare(t, rep("k:\r\n  é + 1\r\n  &日\r\n", 2000)+last, func() int { return 999 })
	}
	unaligned := peg.Left(peg.Chars("a letter", unicode.IsLetter), peg.Literal(","))
	c = chunkedCase{peg.MustCompile(unaligned), peg.MustCompile(peg.Many(unaligned))}
	c.compare(t, rep("日本,", 5000)+"日!", func() int { return 100 })
}

func FuzzChunkedEqualsWhole(f *testing.F) {
	for i, piece := range pieces {
		f.Add("k:\n  "+piece+pieces[(i*7+3)%len(pieces)], uint64(i))
	}
	f.Add("a\x00\n\x00b\x00", uint64(0))
	c := everything(f)
	f.Fuzz(func(t *testing.T, src string, cuts uint64) {
		c.compare(t, src, func() int {
			cuts = cuts>>2 | cuts<<62
			return int(cuts%4) + 1
		})
	})
}

func put(p *peg.Pusher[string], chunk string) string {
	items, done, err := p.Put([]byte(chunk))
	return fmt.Sprint(items, done, err)
}

func TestItemsComeAsSoonAsTheyAreCertain(t *testing.T) {
	p := peg.MustCompile(peg.Align(setting(t))).Push("f")
	assert.Equal(t, "[] false <nil>", put(p, "a := 1\n"))
	assert.Equal(t, "[] false <nil>", put(p, " + 2\nb"))
	assert.Equal(t, "[a := 1 + 2] false <nil>", put(p, " "))
	assert.Equal(t, "[] true f:3:3: expected `:=`, found `)`", put(p, ")"))

	p = peg.MustCompile(counted()).Push("f")
	assert.Equal(t, "[ab] false <nil>", put(p, "2:ab1:"))
	assert.Equal(t, "[c] false <nil>", put(p, "c"))
	assert.Equal(t, "[]", outcome(p.Close()))
}

func TestItemsMustConsume(t *testing.T) {
	_, err := peg.MustCompile(rule("r", peg.Return(""))).Push("f").Close()
	require.EqualError(t, err, "peg: as an item, the rule `r` is repeated, but may succeed without consuming input")
	_, err = peg.MustCompile(peg.Bind(peg.Return(""), peg.Return)).Push("f").Close()
	assert.Equal(t, diag.BadGrammar, placed(t, err).Code)
}

func TestFailedRead(t *testing.T) {
	g, errCut := peg.MustCompile(peg.Name()), errors.New("cut")
	cutShort := func(src string) io.Reader {
		return iotest.DataErrReader(io.MultiReader(strings.NewReader(src), iotest.ErrReader(errCut)))
	}
	var got []string
	for item, err := range g.Items("f", cutShort("one two thr")) {
		got = append(got, outcome(item, err))
	}
	assert.Equal(t, []string{"one", "two", "cut"}, got)
	_, _, err := g.Front().Read("f", cutShort("on"))
	require.ErrorIs(t, err, errCut)

	for item, err := range g.Items("f", cutShort("one two")) {
		assert.Equal(t, "one", outcome(item, err))
		break
	}
}

func TestDelimited(t *testing.T) {
	a, b := tok("a"), tok("b")
	brackets := func(p text) text { return peg.Between(tok("("), p, tok(")")) }
	nested := recursive("nested", func(self text) text { return brackets(spelled(peg.Many(peg.Choice(a, self)))) })
	for src, p := range map[string]text{
		"(a (a))":   nested,
		"(1 + (2))": brackets(expression(t)),
		"(a a)":     brackets(peg.Choice(peg.Backtrack(seq(a, b)), seq(a, a))),
		"2:ab,":     peg.Left(counted(), peg.Literal(",")),
		"a b;":      peg.Choice(nested, seq(a, peg.Optional(b, ""), tok(";"))),
	} {
		front := peg.MustCompile(p).Front()
		assert.True(t, front.Delimited(), src)
		pusher := front.Push("f")
		assert.Equal(t, "[] false <nil>", put(pusher, src[:len(src)-1]), src)
		assert.Contains(t, put(pusher, src[len(src)-1:]), "] true <nil>", src)
		put(pusher, " $")
		assert.Equal(t, peg.Stop{Offset: len(src), Rest: " $"}, pusher.Stop(), src)
	}
	for i, p := range []text{
		expression(t), digits, counted(), spelled(peg.Many1(a)), seq(a, peg.Optional(b, "")), peg.Left(a, peg.End()), peg.Left(a, peg.Not(b)),
		peg.Choice(peg.Backtrack(seq(a, b)), a), seq(peg.LookAhead(seq(a, b, b)), a, b),
	} {
		assert.False(t, peg.MustCompile(p).Front().Delimited(), i)
	}
}

// Whatever is called delimited finishes on its last token.
func TestDelimitedIsNeverWrong(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		front := peg.MustCompile(drawTerm(t, 3).parser(tok, unwatched)).Front()
		src, _ := sourceOf(drawTokens(t))
		if _, stop, err := front.Parse("f", src); err == nil && stop.Offset > 0 && front.Delimited() {
			pusher := front.Push("f")
			_, done, _ := pusher.Put([]byte(src[:stop.Offset+1])) // a word ends only with the byte after it
			require.True(t, done)
		}
	})
}

func TestFrontStopsWhereTheGrammarDoes(t *testing.T) {
	front := peg.MustCompile(expression(t)).Front()
	value, stop, err := front.Parse("f", "a + b }} \xff")
	assert.Equal(t, "a + b", outcome(value, err))
	assert.Equal(t, peg.Stop{Offset: 5, Rest: " }} \xff"}, stop)

	in := iotest.OneByteReader(strings.NewReader("a + b }} tail"))
	_, stop, err = front.Read("f", in)
	require.NoError(t, err)
	unread, err := io.ReadAll(in)
	require.NoError(t, err)
	assert.Equal(t, " }} tail", stop.Rest+string(unread))
}

func TestAbandonedPushersLeakNoGoroutine(t *testing.T) {
	g, before := peg.MustCompile(parentheses()), runtime.NumGoroutine()
	for _, depth := range []int{1, 2, 5000} { // the last is on several stacks
		assert.Equal(t, "[] false <nil>", put(g.Push("f"), rep("( ", depth)))
	}
	for deadline := time.Now().Add(time.Minute); runtime.NumGoroutine() > before && time.Now().Before(deadline); {
		runtime.GC()
	}
	assert.LessOrEqual(t, runtime.NumGoroutine(), before)
}

func TestStreamHoldsOneItem(t *testing.T) {
	if testing.Short() {
		t.Skip("reads 8 MB")
	}
	held := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // the second empties the pools
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	for line, item := range map[string]text{"some_name := 1 + other_name\n": peg.Align(setting(t)), "12:no line ends": counted()} {
		p, before, chunk := peg.MustCompile(item).Push("f"), held(), []byte(rep(line, 1000))
		for range 4 << 20 / len(chunk) {
			_, _, err := p.Put(chunk)
			require.NoError(t, err)
		}
		assert.Less(t, held()-before, int64(1<<20), line)
		require.NoError(t, second(p.Close()))
	}
}
