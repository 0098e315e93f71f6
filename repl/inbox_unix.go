//go:build unix

package repl

import (
	"io"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// staysSilent waits until r has input, and reports whether it has none by the deadline. It can
// tell only for a file.
func staysSilent(r io.Reader, deadline time.Time) bool {
	file, ok := r.(*os.File)
	for ok {
		milliseconds := max(time.Until(deadline).Milliseconds(), 0)
		n, err := unix.Poll([]unix.PollFd{{Fd: int32(file.Fd()), Events: unix.POLLIN}}, int(milliseconds))
		if err != unix.EINTR {
			return n == 0 && err == nil
		}
	}
	return false
}
