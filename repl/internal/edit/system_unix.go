//go:build unix

package edit

import (
	"os"
	"os/signal"
	"time"

	"golang.org/x/sys/unix"
)

const supported = true

func notifyOfChanges(c chan<- os.Signal) { signal.Notify(c, unix.SIGWINCH, unix.SIGCONT) }

// notifyOfDeaths sends fatal the signals that end a Go program, and broken the one that does so
// only in a write to its standard output or error.
func notifyOfDeaths(fatal, broken chan<- os.Signal) {
	catch := func(c chan<- os.Signal, name string) {
		if s := unix.SignalNum("SIG" + name); s != 0 && !signal.Ignored(s) { // no system has them all
			signal.Notify(c, s)
		}
	}
	for _, name := range []string{"HUP", "INT", "TERM", "QUIT", "ABRT", "ILL", "TRAP", "SYS", "SEGV", "BUS", "FPE", "STKFLT", "EMT"} {
		catch(fatal, name)
	}
	catch(broken, "PIPE")
}

func isContinue(s os.Signal) bool { return s == unix.SIGCONT }

func hasInput(fd int) bool {
	for {
		n, err := unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN}}, 0)
		if err != unix.EINTR {
			return n > 0
		}
	}
}

func raise(s os.Signal) {
	if number, ok := s.(unix.Signal); ok {
		_ = unix.Kill(os.Getpid(), number) // a process may always signal itself
	}
}

// suspend stops the job, as Ctrl-Z does in line mode, and returns when it is continued.
// Readline's way would also stop the parent process, even if that is not in the job.
func suspend() {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, unix.SIGCONT)
	defer signal.Stop(continued)
	if unix.Kill(0, unix.SIGTSTP) != nil {
		return
	}
	select {
	case <-continued:
	case <-time.After(grace): // without a shell to continue it, a job is not stopped
	}
}
