package ops_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/ops"
	"example.com/formula/pratt"
)

func TestWhatCouldNeverMatchIsRefused(t *testing.T) {
	for _, r := range []struct{ text, want string }{
		{operators("pattern = 'a _tpye'", "pattern = 'b _type'", "pattern = 'c', sort = 'type'"), "2:12: pattern `a _tpye`: `_tpye` is not a hole; did you mean `_type`?"},
		{operators("pattern = 'a _type'", "pattern = 'b', sort = 'type'", "pattern = 'c', sort = 'tpye'"), "4:12: pattern `c` could never match"},
		{operators("pattern = 'a _t'", "pattern = 'b _', sort = 't'"), "2:12: pattern `a _t`: no phrase of the sort `t` could ever be finished"},
		{operators("pattern = 'a', sort = 'name'"), "2:17: `name` cannot name a sort"},
		{operators("pattern = 'a', sort = 'number'"), "2:17: the sort `number` is built in"},
		{"sorts.a.includes = ['b']\nsorts.b.includes = ['a']", "2:9: sort `b`: sorts cannot include one another in a cycle"},
		{"sorts.a.includes = ['expresion']", "1:9: sort `a`: there is no sort `expresion`; did you mean `expression`?"},
		{"sorts.a.shapes.expression = ['_ , _']", "1:30: sort `a`: the sort `expression` has no pattern"},
		{"sorts.a.order = '_a _name'", "1:9: sort `a`: `_name` is no sort"},
		{"sorts.a.order = 'a _a'", "1:9: sort `a`: a token in an order is the separator"},
		{"file = 'statement'", "1:8: `file`: there is no sort `statement`"},
		{"file = '_expression*'", "1:8: `file`: with layout"},
		{operators("pattern = 'a _( b'"), "2:12: pattern `a _( b`: a `_(` is never closed"},
		{operators("pattern = 'a _)'"), "2:12: pattern `a _)`: `_)` stands in no clause"},
		{operators("pattern = 'a _( _? _)*'"), "2:12: pattern `a _( _? _)*`: the clause `_?` could be empty"},
		{operators("pattern = 'a _( b _)* b'"), "2:12: pattern `a _( b _)* b`: `b` cannot both start a clause and follow it"},
		{operators("pattern = 'a _( b _| b _)'"), "2:12: pattern `a _( b _| b _)`: a clause has the choice `b` twice"},
		{operators("pattern = 'a _* _'"), "2:12: pattern `a _* _`: `_*` would take every operand"},
		{operators("pattern = 'a _+(,) ,'"), "2:12: pattern `a _+(,) ,`: `,` cannot both separate a list and end it"},
		{operators("pattern = 'a _*,'"), "2:12: pattern `a _*,`: in `_*,`, a separator goes in brackets"},
		{operators("pattern = 'a _:x b _:x'"), "2:12: pattern `a _ b _`: two holes have the label `x`"},
		{operators("pattern = 'a _:x'", "pattern = 'a _:y'"), "3:12: the pattern `a _` is given twice"},
		{operators("pattern = 'a'", "pattern = 'a _?'"), "3:12: patterns `a` and `a _?` both match"},
		{operators("pattern = 'a _', aligned = 'b'"), "2:19: pattern `a _`: `aligned` names `b`"},
		{operators("pattern = 'a b', aligned = 'a'", "pattern = 'a c'"), "3:12: patterns `a b` and `a c` share the token `a` and differ in `aligned`"},
		{operators("pattern = '- _', unless = 'space-after'"), "2:19: pattern `- _`: only a pattern that starts with its left operand"},
		{operators("pattern = '_ !', precedence = 1, unless = ['space-after', 'no-space-after']"), "2:35: pattern `_ !`: `unless` names a fact and its opposite"},
		{"sorts.expression.includes = ['a', 'b']\n" + operators("pattern = 'x', sort = ['a', 'b']"), "3:12: patterns `x` of the sort `a` and `x` of the sort `b`"},
		{operators("pattern = 'if _ _( else if _ _)* _( else _ _)?'"), "2:12: pattern `if _ _( else if _ _)* _( else _ _)?`: whatever starts `_( else _ _)?` starts one more"},
		{operators("pattern = 'x _* _( _ j _) y'"), "2:12: pattern `x _* _( _ j _) y`: whatever starts"},
		{"sorts.a = {includes = ['number'], order = '_number _string'}", "1:35: sort `a`: its order names `string`"},
		{"extends = 'lua'\n" + operators("pattern = '_variable += _expression', sort = 'statement', precedence = 1"), "3:12: pattern `_variable += _expression` could never match: the order"},
		{"lexer.split = ['>']", "1:7: `split`: only a symbol of two or more characters"},
	} {
		_, err := ops.Parse("t", r.text)
		if assert.Error(t, err, r.text) {
			assert.True(t, strings.HasPrefix(err.Error(), "t:"+r.want), "%s\n got %s\nwant t:%s", r.text, err, r.want)
		}
	}
}

func TestAnAssocWithoutEffectEarnsAWarning(t *testing.T) {
	table, err := ops.Parse("t", operators(
		"pattern = '_ !', precedence = 1, assoc = 'right'", "pattern = '- _', precedence = 1, assoc = 'none'",
		"pattern = '~ _', precedence = 1, assoc = 'right'", "pattern = '_ ^ _', precedence = 1, assoc = 'right'"))
	require.NoError(t, err)
	assert.Equal(t, "t:2:35: warning: `assoc` has no effect on the pattern `_ !`, which is not infix\n"+
		"t:3:35: warning: `assoc` has no effect on the pattern `- _`, which is not infix", table.Warnings().Error())
}

func TestASortedTableCanBeExtendedFromGo(t *testing.T) {
	python, err := ops.Load("python3")
	require.NoError(t, err)
	table, err := python.Extend(ops.Spec{
		File:      "expression",
		Remove:    []string{"_alternatives: _ | _", "_ @ _"},
		Operators: []ops.Operator{{Pattern: "_:value |> _:function", Below: "_ | _"}},
	})
	require.NoError(t, err)
	table, err = ops.Parse("saved", table.TOML())
	require.NoError(t, err)
	p := pratt.New(table)
	parsed, err := p.Parse("a | b |> f")
	require.NoError(t, err)
	root := parsed.Root()
	assert.Equal(t, []string{"_ |> _", "arithmetic", "a | b"}, []string{root.Pattern(), root.Sort(), root.Field("value").String()})
	for _, refused := range []string{"a = 1", "a @ b"} {
		_, err = p.Parse(refused)
		assert.Error(t, err, refused)
	}
}
