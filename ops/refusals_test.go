package ops_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/ops"
)

// operators returns a table with each entry on its own line, from line 2.
func operators(entries ...string) string {
	return "operator = [\n{" + strings.Join(entries, "},\n{") + "}]"
}

// Each has exactly one problem, which starts as want does.
var refusals = []struct{ text, want string }{
	{"a = ", "1:4: this is not valid TOML"},
	{"remove = []\nremove = []", "2:1: this is not valid TOML: the key `remove` is given twice"},
	{"[lexer]\n[lexer]", "2:2: this is not valid TOML: the key `lexer` is given twice"},
	{"# \xe9", "1:3: the byte 0xE9 is not UTF-8"},
	{"extend = 'formula'", "1:1: unknown key `extend` in a table file; did you mean `extends`?"},
	{"[lexer]\ntab_width = 4", "2:1: unknown key `tab_width` in [lexer]; did you mean `tab-width`?"},
	{"[layout]\nfoo = 1", "2:1: unknown key `foo` in [layout]"},
	{"lexer.strings = [{ quote = '|', multi = true }]", "1:33: unknown key `multi` in a form of string; did you mean `multiline`?"},
	{"[operator]\npattern = 'a'", "1:2: `operator` must be a list of tables"},
	{"layout.strict = 1", "1:17: `strict` must be true or false"},
	{"lexer.comments = '#'", "1:18: `comments` must be a list of strings"},
	{"extends = 'none.toml'", "1:11: cannot read the table none.toml"},
	{"remove = ['_ + _']", "1:11: cannot remove `_ + _`"},

	{"lexer.number = '[0-9'", "1:7: `number`: error parsing regexp"},
	{"lexer.number = '[0-9]*'", "1:7: `number`: the number expression matches the empty text"},
	{"lexer.tab-width = 0", "1:7: `tab-width`: the tab width must be from 1 to 64"},
	{"lexer.comments = ['']", "1:7: `comments`: a comment starter cannot be"},
	{"lexer.strings = [{ escape = '!' }]", "1:7: `strings`: a quote cannot be"},
	{"lexer.block-comments = [{ open = '(*' }]", "1:7: `block-comments`: a comment's `close` cannot be"},
	{"lexer.comments = ['#']\nlexer.strings = [{ quote = '#|' }]", "2:7: `strings`: the quote `#|` could never be read"},
	{"lexer.soft-keywords = ['+']", "1:7: the soft keyword `+` is not a word"},
	{"readers.r = '('", "1:13: reader `r`: error parsing regexp"},

	{"[[operator]]\nname = 'a'", "1:3: this operator has no `pattern`"},
	{operators("pattern = ' '"), "2:12: pattern ``: it is empty"},
	{operators("pattern = '_'"), "2:12: pattern `_`: it needs more than one hole"},
	{operators("pattern = '_name !'"), "2:12: pattern `_name !`: it cannot start with `_name`"},
	{operators("pattern = 'a _nmae'"), "2:12: pattern `a _nmae`: `_nmae` is not a hole; did you mean `_name`?"},
	{operators("pattern = 'a _list b'"), "2:12: pattern `a _list b`: `_list` needs an argument"},
	{operators("pattern = 'a _list(,)'"), "2:12: pattern `a _list(,)`: a token must follow `_list(,)`"},
	{operators("pattern = 'a _list(,) ,'"), "2:12: pattern `a _list(,) ,`: `,` cannot both"},
	{operators("pattern = 'a _list(_) b'"), "2:12: pattern `a _list(_) b`: a separator cannot start with `_`"},
	{operators("pattern = '_ _ _', precedence = 1"), "2:12: pattern `_ _ _`: its second hole would take every operand"},
	{operators("pattern = 'a _read(r)'"), "2:12: pattern `a _read(r)`: there is no reader `r`"},
	{operators("pattern = 'a+ _'"), "2:12: pattern `a+ _`: the token `a+` could never be read: it mixes a word with symbols"},
	{operators("pattern = '1st _'"), "2:12: pattern `1st _`: the token `1st` could never be read: `1` is read as a number"},
	{operators("pattern = '#! _'") + "\nlexer.comments = ['#']", "2:12: pattern `#! _`: the token `#!` could never be read: `#` starts a comment"},
	{operators("pattern = '| _'") + "\nlexer.strings = [{ quote = '|' }]", "2:12: pattern `| _`: the token `|` could never be read: `|` starts a string"},

	{operators("pattern = '_ + _'"), "2:12: pattern `_ + _`: it takes a left operand"},
	{operators("pattern = '_ !', precedence = -1"), "2:12: pattern `_ !`: it takes a left operand"},
	{operators("pattern = '_ !', precedence = 'high'"), "2:32: `precedence` must be an integer"},
	{operators("pattern = '- _', precedence = 2_000_000_000"), "2:12: pattern `- _`: a precedence must be between"},
	{operators("pattern = '- _', assoc = 'left', rbp = 1"), "2:35: pattern `- _`: give `assoc` or `rbp`, not both"},
	{operators("pattern = '- _', assoc = 'rigth'"), "2:19: pattern `- _`: `assoc` is left, right, none or chain, not `rigth`; did you mean `right`?"},
	{operators("pattern = '( )', group = true"), "2:19: pattern `( )`: a group must have exactly one hole"},
	{operators("pattern = '- _', soft = true"), "2:19: pattern `- _`: only a pattern whose first token is a word"},
	{operators("pattern = '- _'", "pattern = '-  _'"), "3:12: the pattern `- _` is given twice"},

	{operators("pattern = '_ ! _', precedence = 1", "pattern = '_ !', precedence = 2"), "3:12: patterns `_ ! _` and `_ !` share their first token and differ in precedence"},
	{operators("pattern = '_ ! _', precedence = 1", "pattern = '_ !', precedence = 1, continues = true"), "3:12: patterns `_ ! _` and `_ !` share their first token and differ in `continues`"},
	{operators("pattern = ['a _ b', 'a _name c']"), "2:22: patterns `a _ b` and `a _name c` share a beginning and go on with different holes"},
	{operators("pattern = ['[ _list(,) ]', '[ _list(;) ]']"), "2:29: patterns `[ _list(,) ]` and `[ _list(;) ]` share a beginning"},
	{operators("pattern = ['_ _', '_ _string'], precedence = 1"), "2:20: patterns `_ _` and `_ _string` share a beginning"},
	{operators("pattern = '( _ )'", "pattern = '( _ ]', stack = false"), "3:12: patterns `( _ )` and `( _ ]` share an enclosed hole and differ in `stack`"},
	{operators("pattern = ['/ _read(r) /', '/ /']") + "\nreaders.r = 'a'", "2:29: patterns `/ _read(r) /` and `/ /` share a beginning and only one goes on with that reader"},
	{operators("pattern = ['/ _', '/ _read(r) /']") + "\nreaders.r = 'a'", "2:20: patterns `/ _` and `/ _read(r) /` share a beginning and only one"},
	{operators("pattern = ['/ _read(r) /', '/']") + "\nreaders.r = 'a'", "2:29: patterns `/ _read(r) /` and `/` share a beginning and only one"},

	{operators("pattern = '_ a _', like = '_ b _'"), "2:21: pattern `_ a _`: `like` names `_ b _`, which is not in the table"},
	{operators("pattern = '_ a _', above = '_ b _'", "pattern = '_ b _', below = '_ a _'"), "3:21: precedences are given in a cycle: `_ a _` -> `_ b _` -> `_ a _`"},
	{operators("pattern = 'a _'", "pattern = 'b _', precedence = 0, like = 'a _'"), "3:35: pattern `b _`: give only one of"},
	{operators("pattern = 'a _', needs-parens = ['b _']"), "2:19: pattern `a _`: `needs-parens` names `b _`"},
	{operators("pattern = 'op _', declares = { pattern = '_ {} _' }"), "2:20: pattern `op _`: a pattern that declares has one `_symbol`"},
	{operators("pattern = 'op _symbol', declares = { pattern = '_ + _' }"), "2:26: pattern `op _symbol`: the pattern that it declares must have `{}`"},
}

func TestRefusals(t *testing.T) {
	for _, r := range refusals {
		_, err := ops.Parse("t", r.text)
		var problems diag.List
		require.ErrorAs(t, err, &problems, r.text)
		assert.Len(t, problems, 1, r.text)
		assert.True(t, strings.HasPrefix(err.Error(), "t:"+r.want), "%s\n got %s\nwant t:%s", r.text, err, r.want)
	}
}

func TestEveryProblemAtOnceInOrder(t *testing.T) {
	_, err := ops.Parse("t", operators("pattern = '_ + _'", "pattern = 'a', nmae = 'b'", "pattern = 'a+'")+"\nlexer.tab-width = -1\nlexer.number = '('")
	var problems diag.List
	require.ErrorAs(t, err, &problems)
	var lines []int
	for _, p := range problems {
		lines = append(lines, p.Position().Line)
	}
	assert.Equal(t, []int{2, 3, 4, 5, 6}, lines)
}

func TestTableSizeLimit(t *testing.T) {
	_, err := ops.Parse("t", strings.Repeat("\n", 1<<20+1))
	assert.ErrorContains(t, err, "the limit is 1 MiB")
	_, err = ops.Parse("t", "a = "+strings.Repeat("[", 1<<19))
	assert.ErrorContains(t, err, "t:1:")
}
