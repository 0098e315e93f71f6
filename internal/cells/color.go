package cells

import "os"

// WantsColor reports whether the environment allows colour on a terminal.
func WantsColor() bool { return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" }
