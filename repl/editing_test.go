//go:build unix

package repl

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/creack/pty"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAFirstSession(t *testing.T) {
	u := start(t)
	u.types("a + b * c\r", "hello", ">> a + b * c", "a + (b * c)", ">> ‸")
	u.types("a +\r", "..   ‸")
	u.types("b\r", ">> a +", "..   b", "a + b", ">> ‸")
	u.types("a b\r")
	u.finds("<input>:1:3: ")
	u.types("(1,"+ctrlC, ">> (1,^C", ">> ‸")
	u.types("f(1,\r", "..   ‸")
	u.types(ctrlC+"2\r", "2", ">> ‸")
	u.leaves()
}

func TestLinesAreIndented(t *testing.T) {
	u := start(t)
	u.types("f =\r", ">> f =", "..   ‸")
	u.types("g =\r", "..     ‸")
	u.types("a\r", "..     a", "..     ‸")
	u.types(backspace, "..   ‸")
	u.types("b\r", "..   b", "..   ‸")
	u.types("\t", "..     ‸")
	u.types("+ c\r", "..     + c", "..   ‸")
	u.types("\r", "f = ((g = a) ¶ (b + c))", ">> ‸")
	u.leaves()
}

func TestAPasteIsOneInput(t *testing.T) {
	const tree = "a = (b ¶ c)"
	u := start(t)
	u.types(pasted("a =\r\n\tb\r\n\r\n\tc"), ">> a =", "..         b", "..", "..         c‸")
	u.types("\r", "..         c", tree, ">> ‸")
	u.types(pasted("x\r\ry\r"), ">> x", "..", ".. y", "x ¶ y", ">> ‸")
	u.types(pasted("(1 +\n\n"), ">> (1 +", "..", "..   ‸")
	u.types("2)\r", "1 + 2", ">> ‸")
	u.types(pasted("\n:op _ <> _ 5\n:{\nx <> y\n:}\n"), "x <> y", ">> ‸")
	u.leaves()
}

func TestPastedLinesKeepTheirOwnIndentation(t *testing.T) {
	u := start(t)
	u.types("a =\r", "..   ‸")
	u.types(pasted(" b\n c\n"), "..  b", "..  c", "..  ‸")
	u.types("\r", "a = (b ¶ c)", ">> ‸")

	// Without brackets, as some terminals paste.
	u.types("x =\r\n  y\r\n\t\t+\t1\r\nz\r\n", ">> x =", "..   y", "..     +   1", ".. z", "(x = (y + 1)) ¶ z", ">> ‸")
	u.types("p =\r", "..   ‸")
	u.types(" q\r", "..  q", "..  ‸")
	u.types(" r\r\r", "p = (q ¶ r)", ">> ‸")
	u.leaves()
}

func TestCRLFInTwoPartsIsOneEnter(t *testing.T) {
	u := start(t)
	u.types("a +\r", "..   ‸")
	u.types("\nb\r", "..   b", "a + b", ">> ‸")
	u.leaves()
}

func TestLongPastes(t *testing.T) {
	items := 120_000
	if testing.Short() {
		items = 10_000
	}
	u := start(t, toy)
	for _, source := range []string{"a =\n" + strings.Repeat("  xx + y\n", items), "a" + strings.Repeat(" + xxxxx", items*3/2) + "+b\n"} {
		u.types(pasted(source), fmt.Sprintf("%d nodes in %d bytes", 3*items+3, len(source)), ">> ‸")
	}
	// Line mode would cut each of these lines at 4,095 bytes.
	long := strings.Repeat("x", 20_000)
	u.types("("+long+" +\r"+long+" +\r"+long+")\r", "5 nodes in 60009 bytes", ">> ‸")
	u.leaves()
}

func TestATextTallerThanTheScreen(t *testing.T) {
	u := launch(t, setup{size: &pty.Winsize{Cols: 20, Rows: 4}})
	u.sees(">> ‸")
	u.types(pasted("1\n2\n3\n4\n5\n6\n7"), "hello", ".. 4", ".. 5", ".. 6", ".. 7‸")
	u.types(strings.Repeat(up, 6), "hello", ">> 1‸", ".. 2", ".. 3", ".. 4")
	u.types(ctrlC, "hello", ">> 1", ".. 2", ".. 3", ".. 4", ".. 5", ".. 6", ".. 7^C", ">> ‸")
	u.leaves()
}

func TestEditingKeys(t *testing.T) {
	u := start(t)
	for _, c := range []struct{ name, keys, want string }{
		{"Delete on an empty line", del + "a", "a‸"},
		{"Delete and Ctrl-D", "abcd" + home + del + right + ctrlD, "b‸d"},
		{"NUL and other control codes", "a\x00\x1c\x0fb", "ab‸"},
		{"Home and End in tmux", "b" + home + "a" + end + "c", "abc‸"},
		{"Home and End elsewhere", "b\x1b[Ha\x1bOFc\x1bOH", "‸abc"},
		{"unknown sequences", "a\x1b[15~\x1b[1;2P\x1bxb", "axb‸"},
		{"words", "one two three\x1bb\x1b[1;5D\x1bd", "one ‸ three"},
		{"kill and yank", "one two\x17\x01\x19 ", "two ‸one"},
		{"killing the first word", "one two" + home + "\x1bf" + left + "\x17", "‸ two"},
		{"words of any script", "α + β + γ\x17\x17", "α + ‸"},
		{"moving by them", "é1 日本 βγ\x1bb\x1bb\x1bb\x1bf\x1bd", "é1 ‸ βγ"},
		{"marks within them", "a किताब\x17", "a ‸"},
		{"Delete cuts nothing", "ab cd\x17" + home + del + ctrlD + "\x19", "cd‸"},
		{"an empty cut keeps the last", "ab\x15\x15\x0b\x17\x19", "ab‸"},
		{"whole characters", "a🇫🇷🇩🇪👩\u200d💻e\u0301b" + left + left + backspace + backspace + left + del + del, "a‸b"},
		{"transposing", "ae\u0301\x14", "e\u0301a‸"},
		{"transposing one character", "a\x14b\x14", "ba‸"},
	} {
		t.Log(c.name)
		u.types(c.keys, ">> "+c.want)
		u.types(ctrlC, ">> ‸")
	}
	u.leaves()
}

func TestWideTextKeepsTheCursor(t *testing.T) {
	u := launch(t, setup{size: &pty.Winsize{Cols: 12, Rows: 24}})
	u.sees(">> ‸")
	u.types("日本😀e\u0301", ">> 日本😀e\u0301‸")
	u.types(strings.Repeat(left, 3), ">> 日‸本😀e\u0301")
	u.types("語", "hello", ">> 日語‸本😀e\u0301")
	u.types(end, "hello", ">> 日語本😀e\u0301", "‸")
	u.types(home+"ab", "hello", ">> ab‸日語本", "😀e\u0301")
	u.types(right+right+right, "hello", ">> ab日語本", "‸😀e\u0301")
	u.types(ctrlU, "hello", ">> ‸😀e\u0301")
	u.leaves()
}

func TestATerminalOfWidthZero(t *testing.T) {
	u := launch(t, setup{size: &pty.Winsize{}})
	u.sees(">> ‸")
	u.types(strings.Repeat("a", 77)+"bc"+left, "hello", ">> "+strings.Repeat("a", 77), "b‸c")
	u.leaves()
}

func TestResizing(t *testing.T) {
	u := start(t)
	u.types("abcdefghijkl", ">> abcdefghijkl‸")
	u.look(func(e *emulator) { // as a terminal wraps its lines anew
		e.width, e.row, e.column = 10, 2, 5
		e.rows = append(e.rows[:1:1], e.rows[1][:10:10], append(e.rows[1][10:], cell{text: "?"}))
	})
	require.NoError(t, pty.Setsize(u.master, &pty.Winsize{Cols: 10, Rows: 24}))
	u.sees("hello", ">> abcdefg", "hijkl‸") // a redraw has removed the ?
	u.types(home, "hello", ">> ‸abcdefg", "hijkl")
	u.leaves()
}

func TestNarrowingATerminalThatCutsItsLines(t *testing.T) {
	u := start(t)
	u.types("1+2\rabcdefghijklmnopqrst", ">> abcdefghijklmnopqrst‸")
	u.look(func(e *emulator) { e.width, e.column, e.rows[3] = 10, 9, e.rows[3][:10] })
	require.NoError(t, pty.Setsize(u.master, &pty.Winsize{Cols: 10, Rows: 24}))
	u.sees("hello", ">> 1+2", "1 + 2", ">> abcdefg", "hijklmnopq", "rst‸")
	u.leaves()
}

func TestSyllablesWrapWhole(t *testing.T) {
	u := launch(t, setup{size: &pty.Winsize{Cols: 9, Rows: 24}})
	u.sees(">> ‸")
	u.types("किताबकिताब", "hello", ">> किताब", "किताब‸")
	u.types(left+left, "hello", ">> किताब", "कि‸ताब")
	u.types("\x1b\r"+end+"abc"+home+up, "hello", ">> ‸किताब", "कि", ".. ताबabc")
	u.leaves()
}

func TestTabCompletes(t *testing.T) {
	u := start(t)
	require.NoError(t, os.MkdirAll(filepath.Join(u.cmd.Dir, "my tables", "sub"), 0o700))
	u.types(":lo\tpy\t", ">> :load python‸")
	u.types(ctrlU+":load my\t\t", ">> :load my tables/sub/‸")
	u.types(ctrlU+"if a th\tb", ">> if a then b‸")
	u.types(ctrlU+":r\t", ">> :re‸")
	u.types("\t", ">> :re", ":reload  :refine", ">> :re‸")
	u.leaves()
}

func TestTokensAreColoured(t *testing.T) {
	const line = `if x then 12 + "s" # note`
	u := start(t)
	u.types(line, ">> "+line+"‸")
	u.look(func(e *emulator) {
		assert.Equal(t, map[string]string{
			keywordStyle: "ifthen", numberStyle: "12", symbolStyle: "+", stringStyle: `"s"`, commentStyle: "#note",
		}, e.styled())
	})
	u.types(ctrlC + ")\r")
	u.waitUntil("a red error", func(e *emulator) bool { return e.styled()["1;31"] != "" })
	u.leaves()

	u = start(t, "NO_COLOR=1")
	u.types(")"+line+"\r1\r", "1", ">> ‸")
	u.look(func(e *emulator) { assert.Empty(t, e.styled()) })
	u.leaves()
}
