package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/ops"
)

func writeFile(t *testing.T, name, text string) {
	t.Helper()
	require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
}

func TestItWritesASite(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles the parser")
	}
	t.Chdir(t.TempDir())
	for range 2 {
		cmd := command()
		cmd.SetArgs([]string{"-o", "a/site"})
		require.NoError(t, cmd.Execute())
	}
	wasm, err := os.ReadFile("a/site/parser.wasm")
	require.NoError(t, err)
	assert.Equal(t, "\x00asm", string(wasm[:4]))
	assert.FileExists(t, "a/site/wasm_exec.js")
}

func TestItReplacesNothingOfTheUsers(t *testing.T) {
	s, err := pages(content{})
	require.NoError(t, err)
	for _, name := range []string{"index.html", "page.css"} {
		dir := t.TempDir()
		writeFile(t, filepath.Join(dir, name), "mine")
		assert.ErrorContains(t, s.write(dir), name+" is there already")
		left, _ := os.ReadDir(dir)
		assert.Len(t, left, 1)
	}
}

func TestContent(t *testing.T) {
	t.Chdir(t.TempDir())
	const own = "# My own words.\nextends = 'formula'\n"
	writeFile(t, "base.toml", "\uFEFF"+own)
	writeFile(t, "mine.toml", "extends = 'base.toml'")
	writeFile(t, "bare.toml", "")
	writeFile(t, "sum.x", "\xff\xfea\x00\r\x00\n\x00")
	writeFile(t, "latin.x", "caf\xe9")

	c, err := loadContent("base.toml", "", []string{"sum.x"})
	require.NoError(t, err)
	assert.Equal(t, content{"base", []example{{"sum", own, "a\n"}}}, c)

	c, err = loadContent("bare.toml", "Bare", nil)
	require.NoError(t, err)
	assert.Equal(t, content{"Bare", []example{{Name: "Empty"}}}, c)

	_, err = loadContent("", "", []string{"missing.x"})
	assert.ErrorContains(t, err, "cannot read missing.x")
	_, err = loadContent("", "", []string{"latin.x"})
	assert.ErrorContains(t, err, "latin.x is not UTF-8")

	// The page has no files, so each table must stand alone.
	for _, name := range append(ops.Presets(), "mine.toml") {
		c, err = loadContent(name, "", nil)
		require.NoError(t, err)
		_, err = ops.Parse(filepath.Join(t.TempDir(), "table"), c.Examples[0].Table)
		assert.NoError(t, err, name)
	}
}
