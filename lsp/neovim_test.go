package lsp_test

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// TestNeovim runs testdata/neovim.lua in a Neovim that is set up as the manual says.
func TestNeovim(t *testing.T) {
	missing := exec.Command("nvim", "--clean", "--headless", "-c", `if has("nvim-0.12") | quit | else | cquit | endif`).Run()
	if os.Getenv("FORMULA_NO_SKIP") != "" {
		require.NoError(t, missing)
	} else if missing != nil || testing.Short() {
		t.Skip("it builds the command, and needs Neovim 0.12")
	}
	dir := t.TempDir()
	out, err := exec.Command("go", "build", "-o", dir, "../cmd/formula").CombinedOutput()
	require.NoError(t, err, "%s", out)

	manual, err := os.ReadFile("../docs/editors.md")
	require.NoError(t, err)
	setUp := regexp.MustCompile("(?s)```text init.lua\n(.*?)```").FindSubmatch(manual)
	require.NotNil(t, setUp)
	require.NoError(t, os.WriteFile(filepath.Join(dir, "init.lua"), setUp[1], 0o600))
	script, err := filepath.Abs("testdata/neovim.lua")
	require.NoError(t, err)

	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	nvim := exec.CommandContext(ctx, "nvim", "--clean", "--headless", "-n", "-u", "init.lua", "-l", script)
	nvim.Dir = dir
	nvim.Env = append(os.Environ(), "PATH="+dir+string(os.PathListSeparator)+os.Getenv("PATH"), "XDG_STATE_HOME="+dir)
	out, err = nvim.CombinedOutput()
	require.NoError(t, err, "%s", out)
	require.Contains(t, string(out), "all is well")
}
