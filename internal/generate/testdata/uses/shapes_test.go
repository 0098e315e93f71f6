package shapes

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/repl"
)

// These must compile.
var (
	_ Statement    = Expression(nil)
	_ Target       = (*List)(nil)
	_ []Statement  = If{}.Body
	_ []*IfElif    = If{}.Elifs
	_ *IfElse      = If{}.Else
	_ *Identifier  = Sort{}.Arg0
	_ []Expression = Declared{}.Operands
	_ []Expression = Chain{}.Operands
	_ []Expression = Stack{}.Items
)

func last[T Node](t *testing.T, src string) T {
	file, err := Parse("f", src)
	require.NoError(t, err)
	return Node(file.Items[len(file.Items)-1]).(T)
}

func TestASortHasOnlyItsMembers(t *testing.T) {
	assert.NotImplements(t, (*Target)(nil), new(Add))
	assert.NotImplements(t, (*Expression)(nil), new(If))
}

func TestOptionalAndRepeatedParts(t *testing.T) {
	n := last[*If](t, "if a:\n  b\n  c\nelif d: e")
	assert.Len(t, n.Body, 2)
	assert.Equal(t, "e", n.Elifs[0].Body[0].(*Identifier).Text)
	assert.Nil(t, n.Else)
	assert.True(t, last[*Return](t, "return").Value == nil)
	assert.True(t, last[*Sort](t, "sort x").Order == nil)
	assert.IsType(t, new(SortDown), last[*Sort](t, "sort x down").Order)
	assert.IsType(t, new(Add), last[*Sort](t, "sort x by (a + b)").Order.(*SortBy).Arg0)
}

func TestChainsStacksAndDeclarations(t *testing.T) {
	assert.Equal(t, []Link{LinkLess, LinkLessEqual}, last[*Chain](t, "a < b <= c").Links)
	assert.Len(t, last[*Stack](t, "(\n  a\n  b\n)").Items, 2)
	assert.Equal(t, "_ <> _", last[*Declared](t, "infix <>\na <> b").Pattern)
	assert.NotNil(t, last[*Add](t, "infix +\na + b"))
}

func TestValues(t *testing.T) {
	number, err := last[*Number](t, "0x10").Value()
	require.NoError(t, err)
	assert.Equal(t, int64(16), number.Int.Int64())
	text, err := last[*String](t, `"a\nb"`).Value()
	require.NoError(t, err)
	assert.Equal(t, "a\nb", text)

	parts := last[*Interpolated](t, `'\t{a + b:\n{w}}'`).Parts
	field := parts[1].(*StringField)
	assert.IsType(t, new(Add), field.Code)
	assert.IsType(t, new(Identifier), field.Format[1].(*StringField).Code)
	for want, part := range map[string]StringPart{"\t": parts[0], "\n": field.Format[0]} {
		text, err = part.(*StringText).Value()
		require.NoError(t, err)
		assert.Equal(t, want, text)
	}
}

func TestPlaces(t *testing.T) {
	n := last[*Assign](t, "x\n[a] = (b + c)").Value
	assert.Equal(t, diag.Span{Start: 9, End: 14}, n.Span())
	assert.EqualError(t, n.Errorf("no %s", "way"), "f:2:8: no way")
}

func TestTreesThatHaveNoType(t *testing.T) {
	other, err := ops.Load("formula")
	require.NoError(t, err)
	for src, parser := range map[string]*pratt.Parser{"x\n+ +": Parser().With(pratt.Recover(10)), "x\ninfixl 5 <>": pratt.New(other)} {
		untyped, _ := parser.Parse(src)
		_, err := Convert(untyped)
		assert.ErrorContains(t, err, ": this is not supported here")
	}
}

func TestAREPLKeepsDeclarations(t *testing.T) {
	var last Statement
	eval := Evaluator(func(_ io.Writer, file *File) error {
		last = file.Items[0]
		return nil
	})
	assert.Zero(t, repl.Main(repl.Config{Parser: Parser(), Eval: eval, In: strings.NewReader("infix <>\na <> b + c\n")}, nil))
	assert.Equal(t, "_ <> _", last.(*Add).Arg0.(*Declared).Pattern)
}

func TestAnEvaluatorRecoversOnlyErrorsWithAPlace(t *testing.T) {
	untyped, err := Parser().Parse("a\nb")
	require.NoError(t, err)
	stops := Evaluator(func(_ io.Writer, file *File) error { panic(file.Items[1].Errorf("stop")) })
	assert.EqualError(t, stops(nil, untyped), "<input>:2:1: stop")
	crashes := Evaluator(func(_ io.Writer, file *File) error { return file.Items[2].Errorf("unreached") })
	assert.Panics(t, func() { _ = crashes(nil, untyped) })
}
