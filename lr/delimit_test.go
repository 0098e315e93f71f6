package lr_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/lr"
	"example.com/formula/tree"
)

const (
	bracketed = "%left '+'\n%start E\n%%\nE: '(' Term ')' %name E; Term: Term '+' Term | E | _name;"
	ambiguous = "%glr-parser\n%start E\n%%\nE: '(' Term ')' %name E; Term: Term '+' Term | E | _name;"
)

func asTerm(grammar string) string { return strings.Replace(grammar, "%start E", "%start Term", 1) }

func TestInternalDelimitingReadsNothingPastTheEnd(t *testing.T) {
	for _, grammar := range []string{bracketed, ambiguous} {
		in := strings.NewReader("(a + (b))\xff and more")
		s := parser(t, grammar, lr.Delimited(lr.InternalBytes)).Stream("in", iotest.OneByteReader(in))
		assert.Equal(t, "E(a + E(b))", strings.NewReplacer("((", "(", ")))", "))").Replace(outcome(s.Next())))
		assert.Equal(t, len("\xff and more"), in.Len())
	}
}

func TestASentenceThatCanGoOnIsNotDelimitedInternally(t *testing.T) {
	for grammar, want := range map[string]string{
		asTerm(bracketed):                   "4:32: the grammar is not delimited internally: a sentence can end here, or go on with `'+'`",
		"%%\ns: a | b 'c'; a: 'x'; b: 'x';": "or go on with `'c'`",
		"%%\ns: '(' ')'?;":                  "or go on with `')'`",
		"%follow ';'\n%%\ns: '.';":          "has no follow tokens",
	} {
		_, err := compile(grammar, lr.Delimited(lr.Internal))
		assert.ErrorContains(t, err, want)
	}
}

func TestThePrefixPropertyOfTheLastTokens(t *testing.T) {
	for grammar, holds := range map[string]bool{
		"%%\ns: _name ';';":                             true,
		"%%\ns: ';;' _name ';';":                        false,
		"%%\ns: ';' _name ';;';":                        true,
		"%%\ns: '(' _name;":                             false,
		"%%\ns: '(' 'end';":                             false,
		"%%\ns: '(' _string;":                           true,
		"%string '\"' escape '\"'\n%%\ns: _string;":     false,
		"%comment '//'\n%%\ns: _name '/';":              false,
		"%%\ns: _name '\\n';":                           true,
		"%token T /<[a-z]*>/\n%%\ns: T;":                true,
		"%token T /<[a-z>]*>/\n%%\ns: T;":               false,
		"%token T /[a-z]{3}/\n%%\ns: T;":                false,
		"%token T /;+!/\n%%\ns: T ';';":                 false,
		"%reader r A /[0-9]+/ B /x/\n%%\ns: A B;":       true,
		"%reader r A /[0-9]+/ B /x/\n%%\ns: B A;":       false,
		"%reader r A /(?i)Xy/ B /x/\n%%\ns: A B;":       false,
		"%reader r A /xy/ %reader q B /x/\n%%\ns: A B;": true,
	} {
		_, err := compile("%delimited tokens\n" + grammar)
		require.NoError(t, err, grammar)
		_, err = compile("%delimited bytes\n" + grammar)
		if holds {
			assert.NoError(t, err, grammar)
		} else {
			assert.ErrorContains(t, err, "the bytes after it would have to be read", grammar)
		}
	}
}

func items(p *treeParser, r io.Reader) (all []string) {
	for t, err := range p.Items("in", r) {
		all = append(all, outcome(t, err))
	}
	return all
}

func TestFollowTokens(t *testing.T) {
	for _, grammar := range []string{asTerm(bracketed), asTerm(ambiguous)} {
		p := parser(t, grammar, lr.Follow(";", "("))
		s := p.Stream("in", strings.NewReader("a + b ; rest"))
		assert.Equal(t, "a + b", outcome(s.Next()))
		rest, err := io.ReadAll(s.Rest())
		require.NoError(t, err)
		assert.Equal(t, " ; rest", string(rest))

		assert.Equal(t, []string{"a", "b + c", "E(d)", "e"}, items(p, strings.NewReader("a; b + c (d);\ne; ")))
		assert.Equal(t, []string{"a", "2:3 unexpected-token"}, items(p, strings.NewReader("a;\nb c")))
		assert.Equal(t, "1:2 unexpected-token", outcome(p.Parse("a; b")))
	}
	assert.Equal(t, 1, parser(t, asTerm(bracketed), lr.Follow("+")).Summary().ShiftReduce)
}

func TestALongStreamKeepsItsPlaces(t *testing.T) {
	checkLongStream(t, parser(t, "%comment '#'\n"+bracketed, lr.Delimited(lr.Internal)))
	checkLongStream(t, parser(t, "%comment '#'\n"+ambiguous, lr.Delimited(lr.Internal)))
}

func checkLongStream(t *testing.T, p *treeParser) {
	t.Helper()
	var kept []*tree.Tree
	line := 0
	for item, err := range p.Items("in", strings.NewReader(strings.Repeat("(a + # c\n  b)\n", 5000)+"(+")) {
		line += 2
		if err != nil {
			assert.Equal(t, "10001:2 unexpected-token", outcome(item, err))
			break
		}
		b := item.Root().Arg(0).Arg(1)
		require.Equal(t, diag.Position{Line: line, Col: 3}, b.File().Position(b.Span().Start))
		require.Equal(t, "b", b.Text())
		require.Less(t, item.File().Span().End-item.File().Span().Start, 50_000)
		if line%1000 == 0 {
			kept = append(kept, item)
		}
	}
	assert.Equal(t, 10002, line)
	for _, item := range kept {
		checkLossless(t, item, "\n(a + # c\n  b)")
		_, within, _ := item.Root().Comments()
		assert.Len(t, within, 1)
	}
}

func TestAStreamEnds(t *testing.T) {
	lines := parser(t, "%delimited tokens\n%%\ns: _name+ '\\n';")
	assert.Equal(t, []string{"a , b", "c", "d"}, items(lines, strings.NewReader("a b\n\nc\r\nd")))
	assert.Equal(t, []string{"a"}, items(lines, strings.NewReader("a\n\n \n")))
	assert.Empty(t, items(lines, strings.NewReader("")))

	raw := parser(t, "%reader r B /\\x00./\n%delimited bytes\n%%\ns: B;")
	assert.Equal(t, []string{"\x00a", "\x00b"}, items(raw, strings.NewReader("\x00a\x00b\n")))

	empty := parser(t, "%delimited tokens\n%%\ns: ;")
	assert.Equal(t, []string{"1:1 bad-grammar"}, items(empty, strings.NewReader("a")))

	broken := errors.New("broken")
	_, err := lines.Stream("in", io.MultiReader(strings.NewReader("a b"), iotest.ErrReader(broken))).Next()
	assert.ErrorIs(t, err, broken)
}

// words is a Tokenizer of single characters, which notes what it is asked.
type words struct {
	file      *diag.File
	next, end int // of what is not committed, and of the token that was peeked at
	calls     []string
}

func (w *words) File() *diag.File { return w.file }
func (w *words) Commit()          { w.next, w.calls = w.end, append(w.calls, "commit") }

func (w *words) Read(reader string, _ any) (lr.Token, error) {
	w.next, w.end, w.calls = w.end, w.end+1, append(w.calls, "read"+reader)
	span := diag.Span{Start: w.next, End: w.end}
	switch text := w.file.Text(span); {
	case text == "":
		return lr.Token{}, io.EOF
	case "a" <= text && text <= "z":
		return lr.Token{Terminal: "_name", Span: span}, nil
	default:
		return lr.Token{Terminal: text, Span: span}, nil
	}
}

func TestATokenizerPeeksAndCommits(t *testing.T) {
	for _, c := range []struct {
		p                *treeParser
		src, want, calls string
		next             int
	}{
		{parser(t, bracketed, lr.Delimited(lr.Internal)), "(a)b", "E(a)", "read read read commit", 3},
		{parser(t, ambiguous, lr.Delimited(lr.Internal)), "(a)b", "E(a)", "read read read commit", 3},
		{parser(t, asTerm(bracketed), lr.Follow(";")), "a+b;c", "a + b", "read read read read", 3},
		{parser(t, asTerm(bracketed)), "a", "a", "read read", 1},
		{parser(t, asTerm(bracketed)), "a?", "1:2 unexpected-token", "read read", 1},
		{parser(t, "%reader raw\n%delimited tokens\n%%\ns: _name '!'@raw;"), "a!", "a !", "read readraw commit", 2},
	} {
		w := &words{file: diag.NewFile("in", c.src)}
		assert.Equal(t, c.want, outcome(c.p.ParseTokens(w)))
		assert.Equal(t, c.calls, strings.Join(w.calls, " "))
		assert.Equal(t, c.next, w.next)
	}
}
