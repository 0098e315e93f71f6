package pratt

import "runtime"

// Go bounds the stack of each goroutine. A level of nesting that is a stack takes several times
// the room of one that is not, so after this many of them the parse goes on in a new goroutine.
const stacksPerGoroutine = 1 << 14

// onFreshStack runs f in a goroutine of its own, and returns, panics or exits as f does.
func onFreshStack(f func()) {
	done := make(chan func())
	go func() {
		then := runtime.Goexit
		defer func() {
			if value := recover(); value != nil {
				then = func() { panic(value) }
			}
			done <- then
		}()
		f()
		then = func() {}
	}()
	(<-done)()
}
