package depth

// PerStack is how many levels go on one goroutine. Under WebAssembly, calls also use the host's
// stack, which is about 1 MB and is given back only when a goroutine waits.
const PerStack = 1 << 6
