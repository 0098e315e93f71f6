//go:build js && wasm

// Command wasm is the playground's parser, as the page's worker runs it.
package main

import (
	"syscall/js"

	"example.com/formula/cmd/playground/internal/engine"
)

func main() {
	var e engine.Engine
	// syscall/js asks for any.
	js.Global().Set("answer", js.FuncOf(func(_ js.Value, args []js.Value) any { return e.Answer(args[0].String()) }))
	select {}
}
