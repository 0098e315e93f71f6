package lr_test

import (
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/lex"
	"example.com/formula/lr"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

// parses holds the quick loop, the full one and GLR to the same outcomes, and each tree to its source.
func parses(t *testing.T, grammar string, cases map[string]string, options ...lr.Option) {
	t.Helper()
	p := parser(t, grammar, options...)
	require.Empty(t, p.Conflicts())
	for src, want := range cases {
		result, err := p.Parse(src)
		assert.Equal(t, want, outcome(result, err), "%q", src)
		assert.Equal(t, want, outcome(p.Trace(io.Discard, "in", src)), "traced: %q", src)
		assert.Equal(t, want, byForest(p, src), "GLR: %q", src)
		syntax := checkLossless(t, result, src)
		if forest, err := p.TraceForest(io.Discard, "in", src); err == nil {
			result, _ = forest.Only()
			assert.Equal(t, syntax, checkLossless(t, result, src))
		}
	}
}

type syntaxNode struct {
	Kind, Text string
	Start, End int
	Children   []syntaxNode
}

func (n syntaxNode) joined() (text string) {
	for _, child := range n.Children {
		text += child.joined()
	}
	return text + n.Text
}

func checkLossless(t require.TestingT, result *tree.Tree, src string) (root syntaxNode) {
	var out strings.Builder
	require.NoError(t, result.WriteSyntax(&out))
	require.NoError(t, json.Unmarshal([]byte(out.String()), &root))
	assert.Equal(t, src, root.joined())
	return root
}

func TestShapesOfTrees(t *testing.T) {
	parses(t, `%left '+' '-'
		%%
		s: e | 'if' e 'then' s ('else' s)? 'fi' | '{' s* '}' | 'var' _name _name? ';' %name var | pair | 'skip' ;
		pair: '<' type type '>' ;
		type: _name | _number none ;
		none: ;
		e: e ('+' | '-') e | '(' e ')' | _name '[' (e (',' e)*)? ']' | '#' _number ('.' _number)+ | '@' ('!' _name | _string)+ '@' | _number ;`,
		map[string]string{
			"1 - (2 + 3) - ((4))":        "(1 - (2 + 3)) - 4",
			"if 1 then skip fi":          "if 1 then skip fi",
			"if 1 then 2 else 3 fi":      "if 1 then 2 else 3 fi",
			"{ }":                        "{ () }",
			"{ 1 { 2 3 } skip }":         "{ (1 , ({ (2 , 3) }) , skip) }",
			"{ var a; var a b; }":        "{ (var(a) , var(a, b)) }",
			"< a 1 >":                    "< a type(1, none()) >",
			"f[] + f[1] + f[g[1, 2], 3]": "((f [ ]) + (f [ 1 ])) + (f [ (g [ 1 , 2 ]) , 3 ])",
			"# 1 . 2 . 3":                "# 1 . 2 . 3",
			`@ !a "b\"" @`:               `@ ((! a) , "b\"") @`,
			"f[1,]":                      "1:5 unexpected-token",
		})
}

func TestLabelsSortsAndSpans(t *testing.T) {
	result, err := parser(t, "%%\ns: opt _name[key] '=' _number*[values] opt; opt: | '!';").Parse("  a = 1 2  ")
	require.NoError(t, err)
	root := result.Root()
	assert.Equal(t, "s", root.Sort())
	assert.Equal(t, "a", root.Field("key").Text())
	assert.Equal(t, diag.Span{Start: 6, End: 9}, root.Field("values").Span())
	assert.Equal(t, diag.Span{Start: 2, End: 9}, root.Span())
}

func TestASymbolComesApartWhereOnlyItsStartFits(t *testing.T) {
	// The state after a type's name has `>>` among its look-aheads, but not when the type is an argument.
	parses(t, `%left '>>' '>='
		%%
		s: 'let' type '=' e ;
		type: _name | '*' _name | '<' type '>' ;
		e: e ('>>' | '>=') e | '(' e ')' | _number | _number 'as' type ;`,
		map[string]string{
			"let <<a>> = 1 >> 2":        "let (< (< a >) >) = (1 >> 2)",
			"let <<<a>>>= 1 as <b>>> 2": "let (< (< (< a >) >) >) = ((1 as (< b >)) >> 2)",
			"let a = 1 as b >> 2":       "let a = ((1 as b) >> 2)",
			"let <a>> = 1":              "1:8 unexpected-token",
			"let <a> = 1 > > 2":         "1:13 unexpected-token",
		})
}

func TestUnderGLRASymbolIsTriedWholeAndApart(t *testing.T) {
	p := parser(t, `%left '<' '>' '>>' '>>>'
		%%
		s: e | type _name '=' e ;
		e: _name | e ('<' | '>' | '>>' | '>>>') e | '>' e ;
		type: _name | _name '<' type '>' ;`, lr.GLR())
	for src, want := range map[string]string{
		"a<b<c>> d = e":      "(a < (b < c >) >) d = e",
		"a<b<c<d>>> e = f":   "(a < (b < (c < d >) >) >) e = f",
		"a<b<c>> d":          "((a < b) < c) >> d",
		"a<b<c>> d = e >> f": "(a < (b < c >) >) d = (e >> f)", // and not e > (> f)
		"a >>> b":            "a >>> b",
		"a<b<c>> = d":        "1:9 unexpected-token",
		"a<b<c>>> d = e":     "1:12 unexpected-token",
	} {
		assert.Equal(t, want, outcome(p.Parse(src)), src)
		exercise(t, p, src)
	}
	assert.Equal(t, "5", count(t, parser(t, "%%\ne: e '--' e | e '-' e | '-' e | _name;"), "a--b--c--d"))
	// To try each `**` as two `*` would reduce the whole chain each time, and pass the limit on a forest.
	powers := parser(t, "%left '*'\n%right '**'\n%%\ns: s s | e ';'; e: e ('*' | '**') e | _name;", lr.MaxForest(1000))
	assert.Equal(t, "1", count(t, powers, "a; a"+strings.Repeat(" ** a", 5000)+";"))
}

func TestALongWordIsCutInLinearTime(t *testing.T) {
	const length = 1 << 18
	for _, grammar := range []string{"%%\ns: B+ ';' _name;", "%layout python\n%%\ns: B+ ';' _name _newline;", "%%\ns: B+ ';' _name '\\n';"} {
		result, err := parser(t, "%token B /[ACGT]/\n"+grammar).Parse(strings.Repeat("GATC", length/4) + " A;" + strings.Repeat("G", 300))
		require.NoError(t, err)
		assert.Equal(t, length+1, result.Root().Arg(0).Len())
	}
	rest := strings.Repeat("G", 300)
	assert.Equal(t, "s(A, "+rest+")", outcome(parser(t, "%token B /[ACGT]/\n%%\ns: B (B | _name);").Parse("A"+rest)))
}

func TestSoftKeywords(t *testing.T) {
	parses(t, "%soft 'from' 'to'\n%%\ns: 'copy' _name 'from' _name ('to' _name)?;", map[string]string{
		"copy from from to to from": "copy from from to to from",
		"copy to from from":         "copy to from from",
		"copy copy from a":          "1:6 unexpected-token",
	})
	// Where both fit, LR takes the keyword, and GLR tries both.
	const either = "%soft 'print'\n%%\ns: 'print' _name | _name '=' _name;"
	assert.Equal(t, "1:7 unexpected-token", outcome(parser(t, either).Parse("print = a")))
	assert.Equal(t, "print = a", outcome(parser(t, either, lr.GLR()).Parse("print = a")))
}

func TestTokensByRegularExpression(t *testing.T) {
	parses(t, `%token TYPE /[A-Z]\w*/ VAR "a variable" /\$[a-z-]+/ PATH /[a-z\/.]+/ LE "<="
		%comment "#"
		%%
		s: item* ;
		item: TYPE _name %name decl | VAR LE _number | 'open' PATH | '0' '1' | "a+b" ;`,
		map[string]string{
			"Int Int # c\n$a-b<=2":  "decl(Int, Int) , ($a-b <= 2)",
			"open a/b.c open opens": "(open a/b.c) , (open opens)",
			"open open":             "1:6 unexpected-token",
			"0 1 a+b":               "0 1 , a+b",
			"int x":                 "1:1 unexpected-token",
			"$a <= $b":              "1:7 unexpected-token",
			"$ <= 1":                "1:1 unknown-character",
		})
}

func TestTheLexiconsDirectives(t *testing.T) {
	parses(t, `%ignore-case %word /[a-zA-Z][a-zA-Z-]*/ %number /[0-9]+/ %comment "(*" "*)" nested %string "'" escape "'" multiline
		%%
		s: 'select' (_name | _number '.' _number | _string)+ ;`,
		map[string]string{
			"SeLeCt max-age (* a (* b *) *) 1.2 'it''s\n'": "select (max-age , (1 . 2) , 'it''s\n')",
			"select (* a": "1:8 unclosed-comment",
		})
}

func TestReadersInAFile(t *testing.T) {
	parses(t, `%reader inside TEXT /[^"$]+/
		%comment "#"
		%%
		e: _name | e '+' string | string ;
		string: '"' (TEXT | "${"@inside e '}')* '"'@inside ;`,
		map[string]string{
			`a + " # b ${ "c" # d` + "\n" + `} "`: `a + (" ( # b  , (${ (" (c) ") }) ,  ) ")`,
			`""`:                                  `" () "`,
			`"a`:                                  "1:3 unexpected-end",
			`"a$b"`:                               "1:3 unexpected-token",
		})
}

func TestLineEndsAsTokens(t *testing.T) {
	parses(t, "%comment '#'\n%%\nlines: line*; line: e '\\n'; e: _number | e '+' _number;", map[string]string{
		"1 + 2\n3\n":                 "(1 + 2) , 3",
		"\n1 # one\n\n  # none\r\n2": "1 , 2",
		"1 +\n2":                     "1:4 unexpected-token",
		"1 2":                        "1:3 unexpected-token",
		"1 +":                        "1:4 unexpected-end",
		"":                           "",
	})
}

const blocks = `%layout python '(' ')'
	%comment '#'
	%token VAR /\$[a-z]+/
	%%
	file: statement* ;
	statement: e _newline | 'if' e ':' _newline _indent statement+ _dedent ;
	e: _name | VAR | e '(' e ')' ;`

func TestPythonLayout(t *testing.T) {
	parses(t, blocks, map[string]string{
		"if a:\n  if $b: # c\n    f(\nx)\n\n  $d\ne": "(if a : ((if $b : ((f ( x )))) , $d)) , e",
		"if a:\nb":          "2:1 unexpected-token",
		"if a:\n":           "1:6 unexpected-end",
		"a\n  b":            "2:3 unexpected-token",
		"if a:\n    b\n  c": "3:3 misaligned",
		"f(a\n":             "1:4 unclosed-bracket",
		"a)":                "1:2 unexpected-token",
		"a ?":               "1:3 unknown-character",
	})
}

func TestHaskellLayout(t *testing.T) {
	parses(t, `%layout haskell 'let' 'do'
		%%
		e: _name | '(' e ')' | 'do' block | 'let' block 'in' e ;
		block: _open item (_semi item)* _close ;
		item: e | _name '=' e ;`,
		map[string]string{
			"let x = y in x":             "let ((x = y)) in x",
			"(do a)":                     "do (a)",
			"(do do a\n       b\n    c)": "do ((do (a , b)) , c)",
			"do a\n   b c":               "2:6 unexpected-token",
			"(do a":                      "1:6 unclosed-bracket",
			"(do)":                       "1:4 unexpected-token",
		})
}

func TestExpressionsOfATable(t *testing.T) {
	parses(t, "%table 'formula'\n%%\ns: rule*; rule: 'set' _expr '=' _expr ';' | 'show' _expr ';';", map[string]string{
		"set a.b + 1 = (c = 2) * (d); # e\nshow a = b < c < d;": "(set ((a . b) + 1) = ((c = 2) * d) ;) , (show (a = (b < c < d)) ;)",
		"show 1 + ;": "1:10 unexpected-token",
		"show ;":     "1:6 unexpected-token",
	})
	parses(t, "%table 'formula'\n%layout python\n%%\ns: line*; line: _expr _newline | 'while' _expr ':' _newline _indent s _dedent;", map[string]string{
		"while a < 1:\n  f(b,\nc)\n  -d\n    + e\n-g": "(while (a < 1) : (call(f, b, c) , ((- d) + e))) , (- g)",
	})
	parses(t, "%table 'formula'\n%%\ns: (_expr '\\n')*;", map[string]string{"a\n-b\n  + c\n": "a , ((- b) + c)"})
}

func TestAnExpressionInGo(t *testing.T) {
	table, err := ops.Load("formula")
	require.NoError(t, err)
	g := lr.NewGrammar(lex.Rules{})
	expression, s := g.Expression(pratt.New(table)), lr.NewNonterminal[tree.Node](g, "s")
	s.Rule(func(r *rule) func(values) tree.Node {
		r.Token("print")
		return expression.In(r).Of
	})
	inBothModes(t, s, map[string]string{"print 1 + 2 * 3": "1 + (2 * 3)", "print": "1:6 unexpected-end"})
}

func TestTerminalsByName(t *testing.T) {
	parses(t, `%token NUM "number" PLUS "+" END 0 "end of file"
		%%
		s: e '\n' | e ' ' {} "+" | "end if" | '\'' ;
		e: NUM | '(' e ')' ;`,
		map[string]string{
			`'(' "number" ) '\n'`: `s(e('(', e("number"), )), '\n')`,
			`NUM ' ' PLUS`:        `s(e(NUM), ' ', $@1(), PLUS)`,
			"number\n'\\040'\t+":  `s(e(number), '\040', $@1(), +)`,
			`"end if"`:            `s("end if")`,
			`'\''`:                `s('\'')`,
			`NUN`:                 "1:1 unexpected-token",
			`error`:               "1:1 unexpected-token",
			`'\'' END NUM`:        "1:10 unexpected-token",
			`NUM `:                "1:4 unexpected-end",
		}, lr.Terminals())
}

const statements = "%%\ns: statement*; statement: _name '=' e ';' | '{' s '}' | error ';'; e: _number | '(' e ')' | e '+' _number;"

func TestRecovery(t *testing.T) {
	p := parser(t, statements)
	for src, want := range map[string][2]string{
		"a = 1; b = + 2; c = 3;":          {"1:12 unexpected-token", "(a = 1 ;) , (<error>(b) ;) , (c = 3 ;)"},
		"a = ; { b = 1; c ? d; } e = (1;": {"1:5 unexpected-token, 1:18 unknown-character, 1:31 unexpected-token", "(<error>(a) ;) , ({ ((b = 1 ;) , (<error>(c) ;)) }) , (<error>(e, 1) ;)"},
		"a; b; c = 1;":                    {"1:2 unexpected-token", "(<error>(a) ;) , (<error>(b) ;) , (c = 1 ;)"},
		"a = 1; b = 2":                    {"1:13 unexpected-end", "<error>((a = 1 ;), b, 2)"},
	} {
		result, err := p.Parse(src)
		assert.Equal(t, want, [2]string{outcome("", err), result.String()}, src)
		assert.Equal(t, want[0], byForest(p, src))
		checkLossless(t, result, src)
	}
}

func TestRecoveryPopsThroughHiddenLeftRecursion(t *testing.T) {
	p := parser(t, "%% s: n s 'b' | 'x' error n | '(' s ')'; n: | 'a';", lr.GLR())
	for src, want := range map[string]string{"a b": "1:3 unexpected-token", "a x b ) b": "1:5 unexpected-token", "( a )": "1:5 unexpected-token"} {
		_, err := p.Parse(src)
		assert.Equal(t, want, outcome("", err), src)
	}
}

func TestAnErrorShowsTheStack(t *testing.T) {
	const sentences = `%token noun verb conj adj adv
		%%
		Sent: Clause | Clause conj Sent; Clause: NP VP; NP: noun | adj NP; VP: verb Obj | adv VP; Obj: | NP;`
	const src = "noun adv verb conj adj noun noun"
	p := parser(t, sentences, lr.Terminals())
	_, underGLR := p.Forest("in", src)
	_, err := p.ParseNamed("in", src)
	assert.Equal(t, `in:1:29: expected `+"`verb` or `adv`, found `noun`"+`
 1 | noun adv verb conj adj noun noun
   |                             ^^^^
   = hint: parsed so far: Clause at 1:1, conj at 1:15, NP at 1:20
`, shown(err))
	stack, _ := errors.AsType[lr.Stack](err)
	require.Equal(t, "Clause conj NP", stack.Error())
	assert.Equal(t, diag.Span{Start: 19, End: 27}, stack[2].Span)
	assert.Equal(t, shown(err), shown(underGLR))

	_, err = parser(t, sentences, lr.Terminals(), lr.ShowStates()).Parse(src)
	assert.Regexp(t, `Clause at 1:1 \(state \d+\), conj`, shown(err))
}

func TestWhatIsExpectedIsExact(t *testing.T) {
	// After the number, LALR reduces on `)` too, to a state that no longer takes `!`.
	p := parser(t, "%%\ns: e ';' | '(' e ')'; e: _number | _number '!';")
	_, err := p.Parse("1 )")
	assert.Equal(t, []string{"`;`", "`!`"}, errorsOf(err)[0].Expected)
	assert.Equal(t, []string{"!", ")"}, p.Next("( 1"))
	assert.Empty(t, p.Next("( )"))
	assert.Equal(t, []string{"if"}, parser(t, blocks).Next("if a:\n  b\n"))
}

func TestAReductionJumpsOverStates(t *testing.T) {
	parses(t, "%%\nS: AB 'c' | 'a' BD; AB: 'a' 'b'; BD: 'b' 'd';", map[string]string{"a b c": "S(AB(a, b), c)", "a b d": "S(a, BD(b, d))"}, lr.Terminals())
}

func TestOnlyTheFirstUnknownTerminalsGetSuggestions(t *testing.T) {
	p := parser(t, "%token NUMBER\n%%\ns: | s NUMBER | s error;", lr.Terminals())
	_, err := p.Parse(strings.Repeat("NUMBERS NUMBER NUMBER NUMBER ", 60))
	errs := errorsOf(err)
	require.Len(t, errs, 60)
	assert.Contains(t, errs[0].Hint, "`NUMBER`")
	assert.NotContains(t, errs[59].Hint, "`NUMBER`")
}
