package nest

import "runtime"

// OnFreshStack runs f in a goroutine of its own, and returns, panics or exits as f does. Go bounds
// the stack of each goroutine, so this lets nesting go on where one stack would overflow.
func OnFreshStack(f func()) {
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
