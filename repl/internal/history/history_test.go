package history

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func fileWith(t *testing.T, text string) File {
	t.Helper()
	path := filepath.Join(t.TempDir(), "history")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
	return File(path)
}

func load(t *testing.T, f File, limit int) []string {
	t.Helper()
	entries, err := f.Load(limit)
	require.NoError(t, err)
	return entries
}

// Every later release must read this text in the same way.
func TestTheStoredFormat(t *testing.T) {
	const stored = `"a + b"
" a =\n\t\"é\\\" \u001b "

{"some": "other record"}
null
"crlf"` + "\r\n" + `"torn \"`
	f := fileWith(t, stored)
	require.NoError(t, f.Append("x\n\ty"))
	assert.Equal(t, []string{"a + b", " a =\n\t\"é\\\" \x1b ", "crlf", "x\n\ty"}, load(t, f, 10))
	assert.Equal(t, []string{"crlf", "x\n\ty"}, load(t, f, 2))

	text, err := os.ReadFile(string(f))
	require.NoError(t, err)
	assert.Equal(t, stored+"\n"+`"x\n\ty"`+"\n", string(text))
	info, err := os.Stat(string(f))
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode().Perm())
}

func TestOnlyTheEndIsRead(t *testing.T) {
	f := fileWith(t, `"old"`+"\n"+`"`+strings.Repeat("x", maxRead)+`"`+"\n"+`"new"`+"\n")
	assert.Equal(t, []string{"new"}, load(t, f, 10))
}

func TestWritersAtOnceLoseNothing(t *testing.T) {
	f := File(filepath.Join(t.TempDir(), "new", "history"))
	assert.Empty(t, load(t, f, 10))
	var want []string
	var writers sync.WaitGroup
	for i := range 100 {
		entry := fmt.Sprint(i, strings.Repeat("\nline", 2000))
		want = append(want, entry)
		writers.Go(func() { assert.NoError(t, f.Append(entry)) })
	}
	writers.Wait()
	assert.ElementsMatch(t, want, load(t, f, 1000))
}

func TestOf(t *testing.T) {
	t.Setenv("HOME", "/home/me")
	for state, want := range map[string]File{
		"/state":   "/state/calc/history",
		"":         "/home/me/.local/state/calc/history",
		"relative": "/home/me/.local/state/calc/history",
	} {
		t.Setenv("XDG_STATE_HOME", state)
		f, err := Of("calc")
		require.NoError(t, err)
		assert.Equal(t, want, f)
	}
	_, err := Of("../calc")
	assert.Error(t, err)
}
