package format_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/format"
	"example.com/formula/internal/store"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/render"
	"example.com/formula/tree"
)

var (
	firstSeed = flag.Uint64("seed", 1, "of the first random table")
	tables    = flag.Uint64("tables", 300, "how many random tables to try")
)

const sourcesPerTable = 12

// shown returns a tree with its patterns and sorts, and without places.
func shown(t *tree.Tree) string {
	var out strings.Builder
	_ = render.Write(&out, render.Sexp, t) // a builder does not fail
	return out.String() + t.String()
}

// piecesOf returns the text of all but white space. A comment has a mark if it ends a line of code,
// and another if it has a line to itself.
func piecesOf(t *tree.Tree) (pieces []string) {
	s := (*store.Tree)(t).Syntax()
	src, _ := s.Source()
	for _, p := range s.Pieces {
		text := s.Text(p)
		before, after := strings.TrimRight(src[:p.Start], " \t"), strings.TrimLeft(src[p.End:], " \t")
		if p.Kind == store.CommentPiece && (after == "" || after[0] == '\n' || after[0] == '\r') {
			text += fmt.Sprint("\x00", before == "" || strings.ContainsAny(before[len(before)-1:], "\r\n"))
		}
		pieces = append(pieces, text)
	}
	return pieces
}

// brokenPromise returns the first promise that formatting src breaks. It returns nil if src does not parse.
func brokenPromise(p *pratt.Parser, f *format.Formatter, src string) error {
	before, err := p.ParseLossless("", src)
	if err != nil {
		return nil
	}
	out, err := f.Source("src", src)
	if err != nil {
		return fmt.Errorf("it is refused: %w", err)
	}
	after, err := p.ParseLossless("", out)
	if err != nil || shown(before) != shown(after) {
		return fmt.Errorf("the tree changes in\n%s", out)
	}
	// A line may be broken after a comment, but none is joined.
	stays := func(was, is string) bool { return was == is || strings.HasPrefix(is, was+"\x00") }
	if !slices.EqualFunc(piecesOf(before), piecesOf(after), stays) {
		return fmt.Errorf("the tokens or comments change in\n%s", out)
	}
	if again, err := f.Source("out", out); again != out {
		return errors.Join(fmt.Errorf("it is not stable:\n%s\nbecomes\n%s", out, again), err)
	}
	return nil
}

// shrunk returns a short part of src that still fails.
func shrunk(src string, fails func(string) bool) string {
	for before := ""; before != src; {
		before = src
		for size := len(src); size > 0; size-- {
			for at := 0; at+size <= len(src); at++ {
				if shorter := src[:at] + src[at+size:]; fails(shorter) {
					src, at = shorter, at-1
				}
			}
		}
	}
	return src
}

// eachRandom calls try with random tables, each with formatters of random widths.
func eachRandom(t *testing.T, try func(d dice, p *pratt.Parser, f *format.Formatter) (src string, check func(string) error)) {
	t.Helper()
	count := *tables
	if testing.Short() {
		count /= 10
	}
	for seed := *firstSeed; seed < *firstSeed+count; seed++ {
		d := dice{rand.New(rand.NewPCG(seed, 0))}
		p := d.parser()
		for range sourcesPerTable {
			width := pick(d, 12, 20, 30, 88)
			src, check := try(d, p, format.New(p, format.Width(width)))
			if check(src) != nil {
				src = shrunk(src, func(s string) bool { return check(s) != nil })
				t.Fatalf("seed %d, width %d, source %q:\n%s\n%v\n%s", seed, width, src, src, check(src), p.Table().TOML())
			}
		}
	}
}

func TestPromisesOnRandomTables(t *testing.T) {
	sources, lines := 0, 0
	eachRandom(t, func(d dice, p *pratt.Parser, f *format.Formatter) (string, func(string) error) {
		src := d.source(p, !d.oneIn(4))
		sources, lines = sources+1, lines+strings.Count(src, "\n")
		return src, func(src string) error { return brokenPromise(p, f, src) }
	})
	require.Greater(t, lines, 5*sources, "the sources are too small to show anything")
}

func TestPromisesOnTheParsersCases(t *testing.T) {
	for _, c := range slices.Concat(cases.All(t), cases.Languages(t)) {
		p := pratt.New(c.Table)
		for _, width := range []int{12, 88} {
			assert.NoError(t, brokenPromise(p, format.New(p, format.Width(width)), c.Input), c.Name)
		}
	}
}

// Doubling every run of spaces changes no tree, unless a column is measured in mid-line or a
// space is a reader's or is kept.
func TestSpacesDoNotMatter(t *testing.T) {
	doubled := strings.NewReplacer("\"two\n lines\"", "\"two\n lines\"", " ", "  ")
	eachRandom(t, func(d dice, p *pratt.Parser, f *format.Formatter) (string, func(string) error) {
		table := p.Table().TOML()
		meaningful := strings.Contains(table, "_block") || strings.Contains(table, "_read(") || strings.Contains(table, "keep")
		return strings.ReplaceAll(d.source(p, false), "\t", " "), func(src string) error {
			want, err := f.Source("", src)
			got, _ := f.Source("", doubled.Replace(src))
			if err != nil || meaningful || got == want || strings.Count(src, `"`) != 2*strings.Count(src, `"s"`)+2*strings.Count(src, "\"two\n lines\"") {
				return nil
			}
			return fmt.Errorf("it gives\n%s\nand with more spaces\n%s", want, got)
		}
	})
}

func FuzzPromises(f *testing.F) {
	var parsers []*pratt.Parser
	for _, name := range ops.Presets() {
		parsers = append(parsers, parserOf(f, name))
	}
	for seed := range uint64(20) {
		d := dice{rand.New(rand.NewPCG(seed, 1))}
		parsers = append(parsers, d.parser())
	}
	for i, p := range parsers {
		d := dice{rand.New(rand.NewPCG(uint64(i), 2))}
		f.Add(uint8(i), uint8(20), d.source(p, true))
	}
	for i, preset := range ops.Presets() {
		if archive, err := txtar.ParseFile("testdata/" + preset + ".txtar"); err == nil {
			for _, file := range archive.Files {
				f.Add(uint8(i), uint8(40), string(file.Data))
			}
		}
	}
	f.Fuzz(func(t *testing.T, table, width uint8, src string) {
		p := parsers[int(table)%len(parsers)]
		require.NoError(t, brokenPromise(p, format.New(p, format.Width(int(width))), src))
	})
}
