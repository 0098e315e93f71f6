//go:build !unix

package edit

import "os"

// Elsewhere [Open] fails, and the console's own line editing is used.
const supported = false

func notifyOfChanges(chan<- os.Signal)     {}
func notifyOfDeaths(_, _ chan<- os.Signal) {}
func isContinue(os.Signal) bool            { return false }
func hasInput(int) bool                    { return false }
func raise(os.Signal)                      {}
func suspend()                             {}
