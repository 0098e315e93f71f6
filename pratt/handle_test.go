package pratt_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

func groupFunc(h *pratt.Handle) (tree.Node, error) {
	inner, err := h.Enclosed(")")
	if err != nil {
		return inner, err
	}
	return h.Group(inner), h.Expect(")")
}

func whenFunc(h *pratt.Handle) (tree.Node, error) {
	test, err := h.Enclosed("then")
	if err == nil {
		err = h.Expect("then")
	}
	if err != nil {
		return test, err
	}
	yes, err := h.Operand(0, "else")
	if err != nil || !h.Accept("else") {
		return h.Node("when", test, yes), err
	}
	no, err := h.Operand(0)
	return h.Node("when", test, yes, no), err
}

func plusFunc(h *pratt.Handle, left tree.Node) (tree.Node, error) {
	right, err := h.Operand(50)
	return h.Node("plus", left, right), err
}

func fieldFunc(h *pratt.Handle, left tree.Node) (tree.Node, error) {
	name, err := h.Name()
	return h.Node("field", left, name), err
}

// twinParsers returns two parsers of one language: one from patterns, and one mostly from functions.
func twinParsers(tb testing.TB, layout ops.Layout) (patterns, funcs *pratt.Parser) {
	tb.Helper()
	base, err := ops.New(ops.Spec{Layout: layout, Operators: []ops.Operator{
		{Pattern: "_ = _", Precedence: 10, RBP: new(0)},
		{Pattern: "_ |> _", Precedence: 15, Continues: true},
		{Pattern: "_ < _", Precedence: 40, Assoc: ops.None},
		{Pattern: "- _", Precedence: 55},
		{Pattern: "[ _list(,) ]"},
		{Pattern: "match _ : _", Soft: true},
	}})
	require.NoError(tb, err)
	full, err := base.Extend(ops.Spec{Operators: []ops.Operator{
		{Pattern: "( _ )", Group: true},
		{Pattern: "when _ then _", Name: "when"},
		{Pattern: "when _ then _ else _", Name: "when"},
		{Pattern: "repeat _block", Name: "forever"},
		{Pattern: "repeat _block until _", Name: "repeat"},
		{Pattern: "_ + _", Name: "plus", Precedence: 50},
		{Pattern: "_ . _name", Name: "field", Precedence: 90},
	}})
	require.NoError(tb, err)
	return pratt.New(full), pratt.New(base,
		pratt.Nud("(", groupFunc, ")"), pratt.Nud("when", whenFunc, "then", "else"), pratt.Nud("repeat", repeatUntil, "until"),
		pratt.Led("+", 50, plusFunc), pratt.Led(".", 90, fieldFunc))
}

// drawTwinSource returns an expression of the twins' language, laid out at random and sometimes damaged.
func drawTwinSource(t *rapid.T) string {
	forms := []string{
		"a", "a", "_ ¶ _", "_ ¶ _", "( _ )", "when _ then _", "when _ then _ else _", "repeat _", "repeat _ until _",
		"_ + _", "_ . then", "_ = _", "_ |> _", "_ < _", "- _", "[ _ , _ ]", "match _ : _",
	}
	lineStarts := []string{"\n", "\n", "\n  ", "\n  ", "\n    ", "\n       ", "\n\t"}
	var src strings.Builder
	var write func(depth int)
	write = func(depth int) {
		for word := range strings.FieldsSeq(rapid.SampledFrom(forms[:min(1+depth*len(forms), len(forms))]).Draw(t, "form")) {
			switch luck := rapid.IntRange(0, 39).Draw(t, "luck"); {
			case luck == 39:
			case word == "_":
				write(depth - 1)
			case word == "¶":
				src.WriteString(rapid.SampledFrom(lineStarts).Draw(t, "line"))
			case luck >= 32:
				src.WriteString(rapid.SampledFrom(lineStarts).Draw(t, "line") + word + " ")
			default:
				src.WriteString(word + " ")
			}
		}
	}
	write(3)
	return src.String()
}

// shapeOf spells what both twins must agree on.
func shapeOf(p *pratt.Parser, src string) string {
	parsed, err := p.Parse(src)
	if e, ok := errors.AsType[*diag.Error](err); ok {
		return fmt.Sprint("error ", e.Span, e.Incomplete, p.Status(src))
	}
	shape := fmt.Sprint(parsed, p.Status(src))
	tree.Walk(parsed.Root(), func(n tree.Node) bool {
		shape += fmt.Sprint(n.Span(), n.InParens())
		return true
	})
	return shape
}

func TestFunctionsParseAsPatternsDo(t *testing.T) {
	for name, layout := range map[string]ops.Layout{"plain": {}, "strict": {Strict: new(true)}, "unrefined": {Refine: new(false)}} {
		t.Run(name, func(t *testing.T) {
			patterns, funcs := twinParsers(t, layout)
			rapid.Check(t, func(t *rapid.T) {
				src := drawTwinSource(t)
				want := shapeOf(patterns, src)
				require.Equal(t, want, shapeOf(funcs, src), src)
				require.Equal(t, outcome(patterns, src), outcome(funcs.With(pratt.Recover(0)), src), src)
				require.Equal(t, wholeResult(funcs, src), pushedResult(funcs, src, func() int { return 1 }), src)
				require.Equal(t, strings.HasPrefix(want, "error"), funcs.Explain(io.Discard, "f", src, true) != nil, src)
			})
		})
	}
}

// extendedParser has all the functions of the examples.
func extendedParser(tb testing.TB, options ...pratt.Option) *pratt.Parser {
	tb.Helper()
	return pratt.New(cases.Table(tb, "formula"),
		pratt.Nud("repeat", repeatUntil, "until"), pratt.Led("@", 65, unit), pratt.Nud("when", whenFunc), pratt.Nud("(", groupFunc, ")"),
		pratt.Nud("<<", hereDocument), pratt.Nud("$", counted), pratt.Nud("'", interpolated, "{", "}"),
	).With(options...)
}

var handleCases = []struct {
	name, src, want string
	status          pratt.Status
}{
	{"a block in mid-line", "repeat a\n       b\nc", "forever((a ¶ b)) ¶ c", pratt.Complete},
	{"an open block", "repeat\n  a", "forever(a)", pratt.InBlock},
	{"an awaited token on the block's mark", "repeat\n  a\n  until b", "repeat(a, b)", pratt.Complete},
	{"an optional token left of the mark", "repeat\n  repeat a\nuntil b", "repeat(forever(a), b)", pratt.Complete},
	{"an operand that stacks", "when a then\n  b\n  c\nelse d\ne", "when(a, (b ¶ c), d) ¶ e", pratt.Complete},
	{"an enclosed hole is free of the mark", "x =\n  (a\n+ b\n)\n  c", "x = ((a + b) ¶ c)", pratt.InBlock},
	{"a group hides its operator", "(a .. b) .. c", "(a .. b) .. c", pratt.Complete},
	{"a led right of the mark", "a\n  @ m", "unit(a, m)", pratt.Complete},
	{"a led on the mark", "a\n@ m", "error 2:1", pratt.Refused},
	{"a line between two marks", "repeat\n    a\n  b", "error 3:3", pratt.Refused},
	{"no block", "repeat", "error 1:7", pratt.Incomplete},
	{"no expected token", "when a", "error 1:7", pratt.Incomplete},
	{"no name", "a @ 1", "error 1:5", pratt.Refused},
	{"a declaration ends with its block", "repeat\n  infixl 5 ~\n  a ~ b\nuntil a ~ b", "error 4:9", pratt.Refused},

	{"a here-document in a block", "f =\n  <<E\nx\n\ty\nE\n  b\nc", "(f = (heredoc(x\n\ty\n) ¶ b)) ¶ c", pratt.Complete},
	{"an empty here-document", "<<E\nE\nb", "heredoc() ¶ b", pratt.Complete},
	{"a here-document with CRLF", "<<E \r\nEE\r\nE\r\nb", "heredoc(EE\r\n) ¶ b", pratt.Complete},
	{"a here-document goes on", "<<E\nx\nE\n  + b", "heredoc(x\n) + b", pratt.Complete},
	{"an unfinished here-document", "<<E\nx\n", "error 2:1", pratt.Incomplete},
	{"text after the tag", "<<E x\nE", "error 1:4", pratt.Refused},

	{"counted line ends are no line ends", "f =\n  $3:a\nb + c\n  d", "f = ((bytes(a\nb) + c) ¶ d)", pratt.InBlock},
	{"no bytes", "$0: + a", "bytes() + a", pratt.Complete},
	{"bytes that are no characters", "$2:\xff\x00 + a", "bytes(\xff\x00) + a", pratt.Complete},
	{"too few bytes", "$9:short", "error 1:4", pratt.Incomplete},
	{"a huge length", "$9000000000000000000:a", "error 1:22", pratt.Incomplete},

	{"an empty string", "'' + a", "concat() + a", pratt.Complete},
	{"text is not skipped", "' #{a} \"'", "concat( #, a,  \")", pratt.Complete},
	{"a stack in a string", "f =\n    '{\n a\n b\n}'\n    c", "f = (concat((a ¶ b)) ¶ c)", pratt.InBlock},
	{"braces in a string", "'{if a { b }}'", "concat(if(a, b))", pratt.Complete},
	{"an unclosed expression", "'a{b", "error 1:5", pratt.Incomplete},
	{"an unclosed string", "'a{b}c", "error 1:6", pratt.Incomplete},
	{"an error in a nested string", "'a\n{'é{b c}'}'", "error 2:7", pratt.Refused},
}

func TestLayoutInsideFunctions(t *testing.T) {
	p := extendedParser(t)
	for _, c := range handleCases {
		t.Run(c.name, func(t *testing.T) {
			assert.Equal(t, c.want, outcome(p, c.src))
			assert.Equal(t, c.want, outcome(p.With(pratt.Recover(0)), c.src), "with recovery")
			assert.Equal(t, c.status, p.Status(c.src))
			// The lines before it make a stream discard text, so that its offsets move.
			src := "first\nsecond\n" + c.src
			for size := 1; size <= len(src); size++ {
				assert.Equal(t, wholeResult(p, src), pushedResult(p, src, func() int { return size }), "in chunks of %d", size)
			}
		})
	}
}

func TestRecoveryInsideFunctions(t *testing.T) {
	for src, want := range map[string]string{
		"repeat\n  a b\n  c\n  d e\nuntil f\ng h":  "2:5 4:5 6:3",
		"a @ stone\nb\nc @ yard":                   "1:5 3:5",
		"'{a b}'\nc\n$x:y\nd e":                    "1:5 3:2 4:3",
		"x = (a\ny = b\nz w":                       "2:1 3:3",
		"a b\n<<E\n) )\nE\nc d":                    "1:3 5:3",
		"repeat\n  a @ stone\n  b c\nuntil d\ne f": "2:7 3:5 5:3",
	} {
		_, err := extendedParser(t, pratt.Recover(0)).Parse(src)
		assert.Equal(t, want, positions(err), src)
	}
}

func TestAnUnclosedBracketOfAFunctionIsNamed(t *testing.T) {
	_, funcs := twinParsers(t, ops.Layout{})
	_, err := funcs.Parse("x = (a +\n  b")
	e := placed(t, err)
	assert.Equal(t, diag.UnclosedBracket, e.Code)
	require.Len(t, e.Labels, 1)
	assert.Equal(t, diag.Span{Start: 4, End: 5}, e.Labels[0].Span)
}

func TestARejectionKeepsItsCauseAndContext(t *testing.T) {
	cause := errors.New("not today")
	p := extendedParser(t, pratt.Nud("no", func(h *pratt.Handle) (tree.Node, error) {
		n, _ := h.Take()
		return n, cause
	}))
	_, err := p.Parse("x = ('{no way}')")
	require.ErrorIs(t, err, cause)
	e := placed(t, err)
	assert.Equal(t, diag.Rejected, e.Code)
	assert.Equal(t, "no way", e.File.Text(e.Span))
	var open []string
	for _, construct := range e.Context {
		open = append(open, construct.Name)
	}
	assert.Equal(t, []string{"_ = _", "(", "'", "no"}, open)
}

func TestPeekAndTake(t *testing.T) {
	p := extendedParser(t, pratt.Nud("quote", func(h *pratt.Handle) (tree.Node, error) {
		next := h.Peek()
		n, err := h.Take()
		if err == nil {
			assert.Equal(t, next.Span, n.Span())
			assert.Equal(t, next.Text, n.Text())
		}
		return h.Node(n.Kind().String(), n), err
	}))
	for src, want := range map[string]string{
		"quote a": "name(a)", "quote 1": "number(1)", `quote "s"`: `string("s")`, "quote if": "text(if)",
		"quote + + a": "text(+) + a", "quote": "error 1:6", "quote ~": "error 1:7",
	} {
		assert.Equal(t, want, outcome(p, src), src)
	}
}

func TestAFunctionsMistakeIsAnError(t *testing.T) {
	other, err := extendedParser(t).Parse("a")
	require.NoError(t, err)
	for want, fn := range map[string]pratt.NudFunc{
		"returned no node":       func(*pratt.Handle) (tree.Node, error) { return tree.Node{}, nil },
		"no node of this parse":  func(h *pratt.Handle) (tree.Node, error) { return h.Group(other.Root()), nil },
		"is not from this parse": func(h *pratt.Handle) (tree.Node, error) { return h.Node("n", other.Root()), nil },
		"has no name":            func(h *pratt.Handle) (tree.Node, error) { return h.Node(""), nil },
	} {
		_, err := extendedParser(t, pratt.Nud("oops", fn)).Parse("a + oops")
		assert.ErrorContains(t, err, want)
		assert.Equal(t, "1:5", placed(t, err).Position().String())
	}
}

func TestAWrongFunctionOptionIsAnError(t *testing.T) {
	for _, option := range []pratt.Option{
		pratt.Nud("x", nil), pratt.Led("x", 5, nil), pratt.Led("x", 0, unit), pratt.Nud("", counted), pratt.Nud("#x", counted), pratt.Nud("x", counted, "a b"),
	} {
		p := extendedParser(t, option)
		require.Error(t, p.Err())
		_, err := p.Parse("a")
		assert.Equal(t, p.Err(), err)
	}
}

func TestDeepNestingInsideFunctions(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a large stack")
	}
	p := extendedParser(t)
	_, err := p.Parse(strings.Repeat("'{repeat ", 50_000) + "a" + strings.Repeat(" until a}'", 50_000))
	require.NoError(t, err)
	_, err = p.Parse(strings.Repeat("(when a then ", 500_000))
	assert.Equal(t, diag.TooDeep, placed(t, err).Code)
}

func TestANodeSpansTheCloserThatIsExpectedAfterIt(t *testing.T) {
	angled := func(h *pratt.Handle) (tree.Node, error) {
		inner, err := h.Enclosed("»")
		if err != nil {
			return inner, err
		}
		return h.Node("angled", inner), h.Expect("»")
	}
	parsed, err := formulaWith(pratt.Nud("«", angled, "»")).Parse("x + « a » * y")
	require.NoError(t, err)
	n := parsed.Root().Arg(1).Arg(0)
	assert.Equal(t, "« a »", n.File().Text(n.Span()))
}

func TestTokensThatAcceptTriedAreExpected(t *testing.T) {
	turn := func(h *pratt.Handle) (tree.Node, error) {
		if h.Accept("left") || h.Accept("right") {
			return h.Node("turn"), h.Expect("now")
		}
		return h.Node("turn"), h.Expect("back")
	}
	p := formulaWith(pratt.Nud("turn", turn, "left", "right", "back", "now"))
	for src, want := range map[string][]string{"turn 1": {"`left`", "`right`", "`back`"}, "turn right 1": {"`now`"}} {
		_, err := p.Parse(src)
		var refusal *diag.Error
		require.ErrorAs(t, err, &refusal)
		assert.Equal(t, want, refusal.Expected, src)
	}
}
