package pratt_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

func TestWhatATableCanSay(t *testing.T) {
	for name, c := range map[string]struct {
		table string
		want  map[string]string
	}{
		"layout off": {"extends = 'formula'\nlayout.enabled = false", map[string]string{
			"a\n+ b": "a + b", "a\nb": "error 2:1", "x =\n  a\n  b": "error 3:3", "do a\n   - b": "do((a - b))", "if a then\n b\nelse\nc": "if(a, b, c)",
		}},
		"a file that is a list": {"extends = 'formula'\nlayout.enabled = false\nfile = '_*[;]'", map[string]string{
			"a\n+ b; c;": "(a + b) ¶ c", "a b": "error 1:3", "a;; b": "error 1:3",
		}},
		"split": {`lexer.split = [">>", ">="]
			operator = [{pattern = "_ : _type = _", precedence = 1}, {pattern = ["_ >> _", "_ >= _"], precedence = 5},
			{pattern = "_ < _*(,) >", sort = "type", precedence = 9, name = "of"}]
			sorts.type.includes = ["identifier"]`, map[string]string{
			"a: L<M<b>>= c >> d": "a : of(L, of(M, b)) = (c >> d)", "a: L<>= b >= c": "a : of(L) = (b >= c)", "a: L<b>> = c": "error 1:8",
		}},
		"an aligned led": {`operator = [{pattern = "if _ : _body"}, {pattern = "_ else : _body", precedence = 1, aligned = true}]`, map[string]string{
			"if a: b\nelse: c": "(if a : b) else : c", "if a: b else: c": "error 1:9", "if a:\n    b\n  else: c": "error 3:3", "if a:\nb": "error 2:1",
		}},
		"blocks in brackets, where lines do not wrap": {`layout.wrap = false
			operator = [{pattern = "{ _block? }", name = "block"}, {pattern = "_ ( _*[,] )", precedence = 9, name = "call"}, {pattern = "- _"}, {pattern = "_ - _", precedence = 5}]`,
			map[string]string{"f(a\n- b, {\n  c\n  -d\n})": "call(f, (a - b), block((c ¶ (- d))))", "a -\n b": "error 1:4", "{}": "block()"}},
		"statements in a list": {`operator = [{pattern = "begin _* end", name = "b"}, {pattern = "- _"}, {pattern = "_ - _", precedence = 5}]`, map[string]string{
			"begin\n  a\n    - b\n  - c d\nend": "b((a - b), (- c), d)",
		}},
		"aligned statements and clauses in lists": {`layout.wrap = false
			operator = [{pattern = "do _* end", name = "do"}, {pattern = "if _ : _body _elif* fi", aligned = true, name = "if"}, {pattern = "elif : _body(expression)", sort = "elif", aligned = true}]`,
			map[string]string{"do\n  a\n  if b: c\n  elif: d\n  fi\n  e\nend": "do(a, if(b, c, (elif : d)), e)", "if a: b\n  elif: c\nfi": "error 2:3"}},
		"a group hides its operand's sort": {`operator = [{pattern = "( _ )", group = true}, {pattern = ["_identifier = _", "_place += _"], precedence = 1}]
			sorts.place = {includes = ["identifier"], shapes.expression = ["( _ )"]}`, map[string]string{
			"a = 1": "a = 1", "(a) = 1": "error 1:5", "((a)) += 1": "a += 1", "(1) += 1": "error 1:5",
		}},
		"a shape with leaves, and two juxtapositions": {`sorts.head.shapes.expression = ["_identifier ( _identifier*(,) )"]
			operator = [{pattern = "_ ( _*(,) )", precedence = 9, name = "f"}, {pattern = "_head = _", precedence = 1}, {pattern = "_ _", precedence = 8},
			{pattern = "_ _guard+", precedence = 2, name = "guarded"}, {pattern = "| _expression !", sort = "guard"}]`, map[string]string{
			"a(b, c) = d e": "f(a, b, c) = (d e)", "a(b, 1) = d": "error 1:6", "a b | c ! | d !": "guarded((a b), (| c !), (| d !))",
		}},
		"an order of lines": {`file = "line"
			sorts.line = {includes = ["identifier", "number"], order = "_identifier+ _number"}`, map[string]string{"a\nb\n1": "a ¶ (b ¶ 1)", "1\na": "error 1:1", "a\nb": "error 2:2"}},
		"a file that may not be empty": {"layout.enabled = false\nfile = '_+'", map[string]string{"": "error 1:1", "a b": "a ¶ b"}},
		"split beside runs of symbols": {`lexer = {operator = "[<>]", split = [">>"]}
			operator = [{pattern = "_ < _+(,) >", precedence = 1, name = "of"}]`, map[string]string{"a<b<c>>": "of(a, of(b, c))"}},
		"choices": {`operator = [{pattern = "by _( _identifier _( asc _| desc _)? _)+(,)", name = "by"}]`, map[string]string{
			"by a desc, b": "by((a desc), (b))", "by a,": "error 1:6", "by": "error 1:3",
		}},
		"declarations reach the sorts that include theirs": {`file = "statement"
			sorts.statement.includes = ["expression"]
			operator = [{pattern = "op _symbol", sort = "statement", declares = {pattern = "_ {} _", precedence = 5}}, {pattern = "print _expression", sort = "statement"}]`,
			map[string]string{"op ++\na ++ b\nprint a ++ b": "(op ++) ¶ ((a ++ b) ¶ (print (a ++ b)))", "op ++\na ++ print b": "error 2:6"}},
	} {
		table, err := ops.Parse(name, c.table)
		require.NoError(t, err)
		for src, want := range c.want {
			assert.Equal(t, want, outcome(pratt.New(table), src), "%s: %q", name, src)
			assert.Equal(t, wholeResult(pratt.New(table), src), pushedResult(pratt.New(table), src, func() int { return 1 }), "%s: %q", name, src)
		}
	}
}

func TestErrorsUseTheNamesOfSorts(t *testing.T) {
	for table, messages := range map[string]map[string]string{
		"python3": {
			"a, [f()] = 1":           "1:5: a call cannot be assigned to",
			"del a, 1":               "1:8: a number cannot be deleted",
			"f() += 1":               "1:5: expected a name, an attribute or a subscript before `+=`, found a call",
			"f(a=1, b)":              "1:8: a positional argument cannot follow a keyword argument",
			"match a:\n  case +1: b": "2:8: expected a pattern after `case`, found `+`",
			"x =\n1":                 "1:4: expected an expression after `=`, found the end of the line",
			"if a:\nb":               "2:1: expected an indented block after `:`, found `b`",
			"if a: b else: c":        "1:9: `else` must start a line, on the column of its statement",
			"f'{a +}'":               "1:7: expected an operand after `+`, found `}`",
			"f'{a}' b'c'":            "1:8: expected a string, found a bytes literal",
		},
		"lua": {
			"return 1 f()":  "1:10: a statement cannot follow `return`",
			"x = 'a':len()": "1:8: expected a variable, a call or an expression in parentheses before `:`, found a string",
			"a:b":           "1:4: expected a string or a table or `(`, found the end of the input",
		},
	} {
		for src, want := range messages {
			_, err := parser(t, table).Parse(src)
			assert.EqualError(t, err, "<input>:"+want)
		}
	}
}

func TestLineEndsInAStringWithFieldsAreLF(t *testing.T) {
	parsed, err := parser(t, "python3").Parse("f'''a\r\n{b}'''")
	require.NoError(t, err)
	assert.Equal(t, "a\n", parsed.Root().Field("parts").Arg(0).Text())
}

func TestStatusUnderExactLayout(t *testing.T) {
	for table, statuses := range map[string]map[string]pratt.Status{
		"python3": {
			"x = 1": pratt.Complete, "if a:": pratt.Incomplete, "@a": pratt.Incomplete, "try: a": pratt.Incomplete, "f(a,": pratt.Incomplete,
			"x = \\": pratt.Incomplete, "f'''{a": pratt.Incomplete, "if a:\n  b": pratt.InBlock, "x =": pratt.Refused, "if a": pratt.Refused, "f'{a +}'": pratt.Refused,
		},
		"lua": {"x": pratt.Incomplete, "do f()": pratt.Incomplete, "do\n  f()\nend": pratt.Complete, "x y": pratt.Refused},
	} {
		for src, want := range statuses {
			assert.Equal(t, want, parser(t, table).Status(src), src)
		}
	}
}

func TestAFrontTakesAnExpressionOrANamedSort(t *testing.T) {
	for pattern, want := range map[string]string{"_": "call(f, a) + 1", "_prefix": "call(f, a)"} {
		front, err := parser(t, "lua").Front(pattern)
		require.NoError(t, err)
		parsed, _, err := front.Parse("", "f(a) + 1 }}")
		require.NoError(t, err)
		assert.Equal(t, want, parsed.String())
	}
}

func TestNext(t *testing.T) {
	python := parser(t, "python3")
	words := func(src string) (found []string) {
		for _, token := range python.Next(src) {
			if slices.Contains(strings.Fields("if else elif except in not return"), token) {
				found = append(found, token)
			}
		}
		return found
	}
	assert.Equal(t, []string{"elif", "else", "if", "not", "return"}, words("1 = 2\nif a:\n    b\n"))
	assert.Equal(t, []string{"if", "not", "return"}, words("if a:\n    b\n    "))
	assert.Equal(t, []string{"except"}, words("try: a\n"))
	assert.Equal(t, []string{"in"}, words("for a "))
	assert.Equal(t, []string{"not"}, words("x = "))
}

func TestSortedTablesNestDeeply(t *testing.T) {
	const levels = 30_000
	for _, c := range []struct{ table, open, inner, close, end string }{
		{"python3", "[", "a", "]", " = 1"},
		{"python3", "(", "a", ",)", " = 1"},
		{"python3", "f'{", "a", "}'", ""},
		{"python3", "match (", "a", ")", ""},
		{"lua", "if a then ", "f()", " end", ""},
	} {
		parsed, err := parser(t, c.table).Parse(rep(c.open, levels) + c.inner + rep(c.close, levels) + c.end)
		require.NoError(t, err, c.open)
		assert.Greater(t, useWhole(t, parsed), levels)
	}
	_, err := parser(t, "python3").Parse(rep("[", levels) + "1" + rep("]", levels) + " = 1")
	assert.Equal(t, levels+1, placed(t, err).Position().Col)
}

func TestMaxDepth(t *testing.T) {
	for _, p := range []*pratt.Parser{parser(t, "formula", pratt.MaxDepth(1000)), parser(t, "formula", pratt.MaxDepth(1000), pratt.Recover(0))} {
		assert.Equal(t, "a", outcome(p, rep("(", 1000)+"a"+rep(")", 1000)))
		_, err := p.Parse(rep("(", 300_000))
		assert.Equal(t, diag.TooDeep, placed(t, err).Code)
		assert.EqualError(t, err, "<input>:1:1001: this is nested too deeply: more than 1000 constructs are open here")
	}
}
