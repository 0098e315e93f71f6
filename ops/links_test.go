//go:build unix

package ops

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestExtendsThroughLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	defining := func(token string) string { return "[[operator]]\npattern = '_ " + token + " _'\nprecedence = 5\n" }
	for path, text := range map[string]string{
		"real/base.toml":          defining("near"),
		"real/tables/up.toml":     `extends = "../base.toml"`,
		"real/tables/beside.toml": `extends = "up.toml"`,
		"real/tables/old.toml":    `extends = "../only.toml"`,
		"real/tables/lost.toml":   `extends = "../nothing.toml"`,
		"work/base.toml":          defining("decoy"),
		"work/up.toml":            defining("decoy"),
		"work/only.toml":          defining("only"),
		"work/through.toml":       `extends = "tables/../base.toml"`,
	} {
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	}
	require.NoError(t, os.Symlink("../real/tables", "work/tables"))
	require.NoError(t, os.Symlink("../real/tables/beside.toml", "work/link.toml"))

	for path, want := range map[string]string{
		"work/tables/up.toml":               "near",
		"work/tables/beside.toml":           "near",
		"work/link.toml":                    "near",
		"work/through.toml":                 "near",
		"work/tables/../tables/beside.toml": "near",
		"work/tables/old.toml":              "only",
	} {
		table, err := Load(path)
		require.NoError(t, err, path)
		assert.Equal(t, []string{want}, table.Tokens(), path)
	}

	table, err := Parse("work/tables/unsaved.toml", `extends = "../base.toml"`)
	require.NoError(t, err)
	assert.Equal(t, []string{"near"}, table.Tokens())

	_, err = Load("work/tables/lost.toml")
	assert.ErrorContains(t, err, "cannot read the table real/nothing.toml")
}
