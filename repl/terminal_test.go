//go:build unix

package repl

import (
	"errors"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestKeysThatLeave(t *testing.T) {
	for name, keys := range map[string]string{"Ctrl-D": ctrlD, "quit": ":quit\r", "typed ahead": "a\r" + ctrlD} {
		t.Run(name, func(t *testing.T) {
			u := start(t)
			assert.NotEqual(t, u.found, u.mode())
			u.look(func(e *emulator) { assert.True(t, e.bracketed) })
			u.types(keys)
			u.ends("exit status 0")
		})
	}
}

func TestCtrlDOnIndentationAnswersAndLeaves(t *testing.T) {
	u := start(t)
	u.types("a =\r", "..   ‸")
	u.types("b\r", "..   b", "..   ‸")
	u.types(ctrlD, "a = b", "‸")
	u.ends("exit status 0")
}

func TestSignalsRestoreTheTerminal(t *testing.T) {
	for signal, how := range map[syscall.Signal]string{
		syscall.SIGTERM: "signal: terminated",
		syscall.SIGHUP:  "signal: hangup",
		syscall.SIGINT:  "signal: interrupt",
		syscall.SIGQUIT: "exit status 2",
		syscall.SIGABRT: "exit status 2",
		syscall.SIGSEGV: "exit status 2",
		syscall.SIGTRAP: "exit status 2",
	} {
		t.Run(signal.String(), func(t *testing.T) {
			skipIfIgnored(t, signal)
			u := start(t, toy)
			u.types("a\r", "1 nodes in 2 bytes", ">> ‸") // it has lent the terminal and taken it back
			u.types("(a\r", "..   ‸")
			require.NoError(t, u.cmd.Process.Signal(signal))
			u.ends(how)
		})
	}
}

func TestErrorsToABrokenPipe(t *testing.T) {
	reader, writer, err := os.Pipe()
	require.NoError(t, err)
	u := launch(t, setup{adjust: func(cmd *exec.Cmd) { cmd.Stderr, cmd.SysProcAttr.Ctty = writer, 0 }})
	require.NoError(t, errors.Join(reader.Close(), writer.Close()))
	u.sees(">> ‸")
	u.types(")\r")
	u.ends("exit status 3")
	u.finds("broken pipe")
}

func TestADumbTerminalGetsNoEscapeCodes(t *testing.T) {
	u := start(t, "TERM=dumb")
	u.hasTerminalBack()
	u.types("a +\r", ">> a +", ".. ‸")
	u.types("b\r", "hello", ">> a +", ".. b", "a + b", ">> ‸")
	u.types(")\r" + ctrlD)
	u.ends("exit status 0")
	u.finds("<input>:1:1: ")
	u.look(func(e *emulator) { assert.Zero(t, e.escapes) })
}

func TestLoadingATableFromTheTerminal(t *testing.T) {
	u := start(t)
	u.types(":load /dev/stdin\r")
	u.waitUntil("line mode", func(e *emulator) bool { return !e.bracketed })
	u.types("extends = 'python'\r"+ctrlD, "extends = 'python'", ">> ‸")
	u.types("a ** b\r", "a ** b", ">> ‸")
	u.leaves()
}

func TestASignalThatTheProgramHandlesEndsRun(t *testing.T) {
	u := start(t, roleVariable+"=handles-signals")
	require.NoError(t, u.cmd.Process.Signal(syscall.SIGTERM))
	u.ends("exit status 3")
	u.finds("Run: ended by a signal: terminated")
}

// asksForALongAnswer has midway called when most of the answer is still to be written.
func (u *user) asksForALongAnswer(midway func()) {
	u.t.Helper()
	u.look(func(*emulator) { u.midway = midway })
	u.types(pasted(strings.Repeat(strings.Repeat("x", 70)+"\n", 4000) + "last\n"))
}

func TestSIGTERMWhileNobodyReadsTheOutput(t *testing.T) {
	u := start(t)
	u.asksForALongAnswer(func() {
		assert.NoError(t, u.cmd.Process.Signal(syscall.SIGTERM))
		select {
		case <-u.exited:
		case <-time.After(patience):
			t.Error("it waits for its output to be read")
		}
	})
	<-u.exited
	assert.Equal(t, "signal: terminated", u.cmd.ProcessState.String())
	assert.Equal(t, u.found, u.mode())
}

func TestCtrlCStopsALongAnswer(t *testing.T) {
	u := start(t)
	u.asksForALongAnswer(func() {
		_, err := u.master.WriteString(ctrlC + "1+2\r")
		assert.NoError(t, err)
	})
	u.sees("1 + 2", ">> ‸")
	assert.NotContains(t, u.text(), "last")
	u.leaves()
}

func TestCtrlCDuringAnEvaluation(t *testing.T) {
	skipIfIgnored(t, syscall.SIGINT)
	u := start(t, toy)
	u.types("cancellable\r", "spinning", "‸")
	u.types(ctrlC, "^C cancelled", ">> ‸")
	u.types("spin\r", "spinning", "‸")
	u.types(ctrlC)
	u.ends("signal: interrupt")
}

func TestAPanickingEvaluator(t *testing.T) {
	u := start(t, toy)
	u.types("crash\r")
	u.finds("the evaluator is broken")
	u.ends("exit status 2")
}

func TestAnEvaluatorCanReadTheTerminal(t *testing.T) {
	u := start(t, toy)
	u.types("ask\r", "name? ‸")
	u.types("you\r", "name? you", "hi you", ">> ‸")
	u.leaves()
}

func TestKeysTypedDuringAnEvaluationAreKept(t *testing.T) {
	u := start(t, toy)
	u.types("wait\r", "waiting", "‸")
	u.types("a+b\r"+ctrlD+"x", "a+b", "x‸") // the echo shows that they have arrived
	require.NoError(t, u.cmd.Process.Signal(syscall.SIGUSR1))
	u.finds("3 nodes")
	u.ends("exit status 0")
}

func TestCtrlZ(t *testing.T) {
	u := launch(t, setup{adjust: func(cmd *exec.Cmd) {
		cmd.Args = []string{"sh", "-mc", `"$0"; echo stopped; read -r line; fg >/dev/null`, cmd.Path}
		cmd.Path = "/bin/sh"
	}})
	u.sees(">> ‸")
	u.types("a +", ">> a +‸")
	u.types(ctrlZ, "stopped", "‸")
	u.hasTerminalBack()
	u.types("\r", ">> a +‸")
	u.types(" b\r", "a + b", ">> ‸")
	u.leaves()
}

func TestCtrlZWithoutAShellGoesOn(t *testing.T) {
	u := start(t)
	u.types("a"+ctrlZ, ">> a^Z", ">> a‸")
	u.leaves()
}

func TestPipedInputGetsNoEscapeCodesOnATerminal(t *testing.T) {
	u := launch(t, setup{adjust: func(cmd *exec.Cmd) { cmd.Stdin = strings.NewReader("a\t+ b\n)\n\"\x1b[2J\"\n") }})
	u.ends("exit status 0")
	u.sees(`"\x1b[2J"`, "‸")
	assert.True(t, strings.HasPrefix(u.text(), "a + b\n<input>:1:1: "), u.text())
	u.look(func(e *emulator) { assert.Empty(t, e.styled()) })
}

func TestRedirectedOutputGetsOnlyAnswers(t *testing.T) {
	out, err := os.CreateTemp(t.TempDir(), "")
	require.NoError(t, err)
	u := launch(t, setup{adjust: func(cmd *exec.Cmd) { cmd.Stdout = out }})
	u.sees(">> ‸")
	u.types("a +\r", ">> a +", ".. ‸")
	u.types("b\r" + ctrlD)
	u.ends("exit status 0")
	require.NoError(t, out.Close())
	assert.Equal(t, "a + b\n", readFile(t, out.Name()))
}

func TestUsersTextStaysText(t *testing.T) {
	u := start(t)
	u.types(pasted("\"\x1b[2J\a\u202e\"\n"), `>> "\x1b[2J\x07\u202e"`, `"\x1b[2J\x07\u202e"`, ">> ‸")
	u.leaves()

	u = start(t, toy)
	u.types("title\r", `\x1b]0;title\x07`, ">> ‸")
	u.leaves()
}
