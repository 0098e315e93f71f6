//go:build unix

package repl

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAnEntryComesBackWhole(t *testing.T) {
	state := "XDG_STATE_HOME=" + t.TempDir()
	u := start(t, state)
	u.types("first\ra =\r  b\r  c\r\r", "a = (b ¶ c)", ">> ‸")
	u.types(up, ">> a =", "..   b", "..   c‸")
	u.leaves()

	u = start(t, state)
	u.types(up+up, "hello", ">> first‸")
	u.types(down, "hello", ">> a =", "..   b", "..   c‸")
	u.types(left+up+end+"!", ">> a =", "..   b!‸", "..   c")
	u.types("\x1b\r", "..   b!", "..   ‸", "..   c")
	u.types("x\r", "a = ((b !) ¶ (x ¶ c))", ">> ‸")
	u.types(up+up, ">> a =", "..   b", "..   c‸")
	u.leaves()
}

func TestARecalledLineIsKeptAsPartOfItsNewEntry(t *testing.T) {
	u := start(t)
	u.types("b\ra +\r"+up+"\r", "a + b", ">> ‸")
	u.types(up, ">> a +", ".. b‸")
	u.leaves()
}

func TestSearchingTheHistory(t *testing.T) {
	u := start(t)
	u.types(ctrlR+"\a", "hello", ">> ‸")
	u.types("apple + 1\rpear\r"+ctrlR+"ppl", ">> a‸pple + 1", "search: ppl")
	u.types("x", ">> a‸pple + 1", "not found: pplx")
	u.types(backspace+"\r", ">> apple + 1", "apple + 1", ">> ‸")
	u.leaves()
}

func TestGivingUpASearchKeepsTheDraft(t *testing.T) {
	u := start(t)
	u.types("a1\ra2\ra3\rdraft"+left+ctrlR+"a"+ctrlR+ctrlR+ctrlR, ">> ‸a1", "search: a")
	u.types("\a", "a3", ">> draf‸t")
	u.types(up, "a3", ">> a3‸")
	u.types(ctrlR+"a"+ctrlR+ctrlR+"\a"+down, "a3", ">> draft‸")
	u.leaves()
}

func TestTwoREPLsShareAPrivateHistory(t *testing.T) {
	home := t.TempDir()
	one, two := start(t, "XDG_STATE_HOME=", "HOME="+home), start(t, "XDG_STATE_HOME=", "HOME="+home)
	one.types("  a\r  a\r\r", ">>", ">> ‸")
	two.types(":{\rb\r\rc\r:}\r", "b ¶ c", ">> ‸")
	one.types("dropped" + ctrlC + "d =\r e\r:format sexp\r:explain f +\rg\r:quit\r")
	one.ends("exit status 0")
	two.leaves()

	path := filepath.Join(home, ".local", "state", "lang", "history")
	assert.Equal(t, []string{
		`"  a"`, `":{\nb\n\nc\n:}"`, `"d =\n e"`, `":format sexp"`, `":explain f +\ng"`, `":quit"`, "",
	}, strings.Split(readFile(t, path), "\n"))
	assert.Equal(t, os.FileMode(0o600), modeOf(t, path))
	assert.Equal(t, os.FileMode(0o700), modeOf(t, filepath.Dir(path)))
}

func TestAHistoryThatCannotBeWritten(t *testing.T) {
	state := t.TempDir()
	require.NoError(t, os.MkdirAll(filepath.Join(state, "lang", "history"), 0o700))
	u := start(t, "XDG_STATE_HOME="+state)
	u.types("a\rb\r"+up+up, "b", ">> a‸")
	assert.Equal(t, 1, strings.Count(u.text(), "the history will not be saved"))
	u.leaves()
}
