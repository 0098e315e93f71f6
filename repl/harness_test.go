//go:build unix

package repl

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/term"

	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

// With this variable set, the test binary is a REPL: one that prints trees, or a toy language.
const roleVariable = "REPL_TEST_ROLE"

const toy = roleVariable + "=toy"

func TestMain(m *testing.M) {
	role := os.Getenv(roleVariable)
	if role == "" {
		os.Exit(m.Run())
	}
	table, err := ops.Load("formula")
	if err != nil {
		panic(err)
	}
	c := Config{Name: "lang", Banner: "hello", Parser: pratt.New(table), Table: "formula"}
	switch role {
	case "toy":
		c.Eval = evalToy
	case "handles-signals":
		signal.Notify(make(chan os.Signal, 1), syscall.SIGTERM)
	}
	if err := Run(c); err != nil {
		fmt.Println("Run:", err)
		os.Exit(3)
	}
}

func evalToy(out io.Writer, t *tree.Tree) (err error) {
	switch t.String() {
	case "crash":
		panic("the evaluator is broken")
	case "spin":
		_, _ = fmt.Fprintln(out, "spinning")
		time.Sleep(time.Hour)
	case "cancellable":
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
		defer stop()
		_, _ = fmt.Fprintln(out, "spinning")
		<-ctx.Done()
		_, _ = fmt.Fprint(out, " cancelled")
	case "ask":
		_, _ = fmt.Fprint(out, "name? ")
		name, _ := bufio.NewReader(os.Stdin).ReadString('\n')
		_, err = fmt.Fprint(out, "hi ", name)
	case "wait":
		resume := make(chan os.Signal, 1)
		signal.Notify(resume, syscall.SIGUSR1)
		_, _ = fmt.Fprintln(out, "waiting")
		<-resume
	case "title":
		_, err = fmt.Fprint(out, "\x1b]0;title\a")
	default:
		nodes := 0
		tree.Walk(t.Root(), func(tree.Node) bool { nodes++; return true })
		_, err = fmt.Fprintf(out, "%d nodes in %d bytes", nodes, t.File().Span().End)
	}
	return err
}

const (
	ctrlC, ctrlD, ctrlR, ctrlU, ctrlZ = "\x03", "\x04", "\x12", "\x15", "\x1a"
	up, down, right, left             = "\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D"
	home, end, del, backspace         = "\x1b[1~", "\x1b[4~", "\x1b[3~", "\x7f"

	// patience is only ever used up by a test that fails.
	patience = time.Minute
)

func pasted(text string) string { return "\x1b[200~" + text + "\x1b[201~" }

// A user sits at a pseudo-terminal with a REPL on it.
type user struct {
	t           *testing.T
	cmd         *exec.Cmd
	master, tty *os.File
	found       *term.State
	exited      chan struct{}

	mutex   sync.Mutex
	screen  emulator
	changed chan struct{}
	midway  func() // called once when a ¶ is shown, before more output is read
}

type setup struct {
	size   *pty.Winsize // nil for 80 by 24
	env    []string
	adjust func(*exec.Cmd)
}

// start returns once the first prompt is there.
func start(t *testing.T, env ...string) *user {
	t.Helper()
	u := launch(t, setup{env: env})
	u.sees(">> ‸")
	return u
}

func launch(t *testing.T, s setup) *user {
	t.Helper()
	master, tty, err := pty.Open()
	require.NoError(t, err)
	if s.size == nil {
		s.size = &pty.Winsize{Cols: 80, Rows: 24}
	}
	require.NoError(t, pty.Setsize(master, s.size))
	u := &user{t: t, master: master, tty: tty, exited: make(chan struct{}), changed: make(chan struct{}, 1)}
	if u.screen.width, u.screen.height = int(s.size.Cols), int(s.size.Rows); s.size.Cols == 0 {
		u.screen.width, u.screen.height = 80, 24
	}
	u.screen.answer = func(text string) { _, _ = master.WriteString(text) }
	u.found = u.mode()

	self, err := os.Executable()
	require.NoError(t, err)
	u.cmd = exec.Command(self)
	u.cmd.Dir = t.TempDir()
	u.cmd.Env = append([]string{
		roleVariable + "=trees", "XDG_STATE_HOME=" + t.TempDir(), "TERM=xterm", "GOTRACEBACK=none",
		"GORACE=halt_on_error=1 atexit_sleep_ms=0", "GOCOVERDIR=" + t.TempDir(),
	}, s.env...)
	u.cmd.Stdin, u.cmd.Stdout, u.cmd.Stderr = tty, tty, tty
	u.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true, Ctty: 2}
	if s.adjust != nil {
		s.adjust(u.cmd)
	}
	require.NoError(t, u.cmd.Start())
	go func() {
		defer close(u.exited)
		_ = u.cmd.Wait()
	}()
	go u.watch()
	t.Cleanup(func() {
		_ = u.cmd.Process.Kill()
		<-u.exited
		_, _ = tty.Close(), master.Close()
		u.look(func(e *emulator) { assert.Empty(t, e.unknown, "control codes") })
	})
	return u
}

func (u *user) watch() {
	for chunk := make([]byte, 64<<10); ; {
		n, err := u.master.Read(chunk)
		if err != nil {
			return
		}
		u.look(func(e *emulator) {
			if e.write(chunk[:n]); u.midway != nil && bytes.Contains(chunk[:n], []byte("¶")) {
				u.midway()
				u.midway = nil
			}
		})
		select {
		case u.changed <- struct{}{}:
		default:
		}
	}
}

func (u *user) look(f func(*emulator)) {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	f(&u.screen)
}

func (u *user) mode() *term.State {
	state, err := term.GetState(int(u.master.Fd()))
	require.NoError(u.t, err)
	return state
}

func (u *user) waitUntil(what string, holds func(*emulator) bool) {
	u.t.Helper()
	for timeout := time.After(patience); ; {
		var ok bool
		if u.look(func(e *emulator) { ok = holds(e) }); ok {
			return
		}
		select {
		case <-u.changed:
		case <-timeout:
			u.t.Fatalf("waited for\n%s\nbut the screen has\n%s", what, u.text())
		}
	}
}

func (u *user) text() (text string) {
	u.look(func(e *emulator) { text = e.text(60) })
	return text
}

// sees waits until the screen ends with the given rows, in which ‸ is the cursor.
func (u *user) sees(rows ...string) {
	u.t.Helper()
	want := strings.Join(rows, "\n")
	u.waitUntil(want, func(e *emulator) bool { return e.text(len(rows)) == want })
}

func (u *user) finds(text string) {
	u.t.Helper()
	u.waitUntil(text, func(e *emulator) bool { return strings.Contains(e.text(60), text) })
}

// types sends keys, and then waits for rows if there are any.
func (u *user) types(keys string, rows ...string) {
	u.t.Helper()
	_, err := io.WriteString(u.master, keys)
	require.NoError(u.t, err)
	if len(rows) > 0 {
		u.sees(rows...)
	}
}

// ends waits for the process to end as described, with the terminal as it was found.
func (u *user) ends(how string) {
	u.t.Helper()
	select {
	case <-u.exited:
	case <-time.After(patience):
		u.t.Fatalf("it is still running, with\n%s", u.text())
	}
	assert.Equal(u.t, how, u.cmd.ProcessState.String(), u.text())
	u.hasTerminalBack()
}

func (u *user) hasTerminalBack() {
	u.t.Helper()
	assert.Equal(u.t, u.found, u.mode())
	u.waitUntil("the end of bracketed paste", func(e *emulator) bool { return !e.bracketed })
}

func (u *user) leaves() {
	u.t.Helper()
	u.types(ctrlC + ctrlD)
	u.ends("exit status 0")
}

// skipIfIgnored is for tests run under nohup or in the background, whose children inherit that.
func skipIfIgnored(t *testing.T, s os.Signal) {
	t.Helper()
	if signal.Ignored(s) {
		t.Skipf("this process ignores the signal %v", s)
	}
}
