//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"testing"

	"github.com/creack/pty"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// onTerminal starts the command, which TestMain has put on PATH, on a pseudo-terminal.
func onTerminal(t *testing.T, noColor string, args ...string) (*exec.Cmd, *os.File) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), commandName, args...)
	cmd.Env = append(os.Environ(), "TERM=xterm", "NO_COLOR="+noColor, "XDG_STATE_HOME="+t.TempDir())
	terminal, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 24, Cols: 80})
	require.NoError(t, err)
	t.Cleanup(func() { _ = terminal.Close() })
	return cmd, terminal
}

func shown(t *testing.T, noColor string, args ...string) string {
	t.Helper()
	cmd, terminal := onTerminal(t, noColor, args...)
	out, _ := io.ReadAll(terminal) // it ends with an error when the command exits
	_ = cmd.Wait()                 // the transcripts check statuses
	return string(out)
}

func TestErrorsAreColoredOnATerminal(t *testing.T) {
	assert.Contains(t, shown(t, "", "-e", "a +"), "\x1b[1;31m")
	plain := shown(t, "1", "-e", "a +")
	assert.Contains(t, plain, "<text>:1:4: ")
	assert.NotContains(t, plain, "\x1b")
}

func TestTreesReachATerminalAsText(t *testing.T) {
	assert.Equal(t, `"\x1b[2J"`+"\r\n", shown(t, "", "-e", "\"\x1b[2J\""))
}

func TestTheBareCommandIsAREPL(t *testing.T) {
	cmd, terminal := onTerminal(t, "1", "--table", "go")
	screen := bufio.NewReader(terminal)
	await := func(want string) {
		for seen := ""; len(seen) < len(want) || seen[len(seen)-len(want):] != want; {
			c, err := screen.ReadByte()
			require.NoError(t, err, "waiting for %q after %q", want, seen)
			seen += string(rune(c))
		}
	}
	for _, step := range [][2]string{{">> ", "a &^ b + c\r"}, {"(a &^ b) + c", ""}, {">> ", "\x04"}} {
		await(step[0])
		_, err := terminal.WriteString(step[1])
		require.NoError(t, err)
	}
	_, _ = io.Copy(io.Discard, screen) // until the command exits
	assert.NoError(t, cmd.Wait())
}
