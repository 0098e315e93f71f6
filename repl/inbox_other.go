//go:build !unix

package repl

import (
	"io"
	"time"
)

func staysSilent(io.Reader, time.Time) bool { return false }
