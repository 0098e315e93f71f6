package docs

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

var follow = flag.Bool("follow", false, "follow the tutorial in a module of its own, which may download modules")

// TestFollowingTheTutorial has no program but those that the tutorial builds.
func TestFollowingTheTutorial(t *testing.T) {
	if !*follow {
		t.Skip("it needs -follow")
	}
	text, err := os.ReadFile("tutorial.md")
	require.NoError(t, err)
	home := t.TempDir()
	checkout, module := filepath.Join(home, "checkout"), filepath.Join(home, "mycalc")
	require.NoError(t, os.CopyFS(checkout, os.DirFS("..")))

	p := page{t, checkout, module, projectSources(t)}
	for _, block := range fence.FindAllStringSubmatch(string(text), -1) {
		if block[1] != "sh" {
			p.check(block[1], block[2], block[3])
			continue
		}
		cmd := exec.CommandContext(t.Context(), "bash", "-ec", block[3])
		cmd.Dir, p.dir = p.dir, module
		out, err := cmd.CombinedOutput()
		require.NoError(t, err, "%s%s", block[3], out)
	}
}
