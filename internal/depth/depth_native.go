//go:build !wasm

package depth

// PerStack is how many levels go on one goroutine. Go bounds the stack of each, and copies all
// of it whenever it grows.
const PerStack = 1 << 10
