// Package depth lets parsers recurse as deeply as their input nests.
package depth

import "runtime"

// Max bounds the constructs that may be open at once, in all parsers together. It is enough for
// 100,000 brackets with two operators inside each.
const Max = 320_000

// OnFreshStack runs f in a goroutine of its own, and returns, panics or exits as f does. A parser
// calls it every PerStack levels.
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
