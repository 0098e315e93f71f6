// Package effort has the count that keeps a parse by combinators within its limits.
package effort

// A Count is what a parse has spent, together with all the parses that it is nested in. A Pratt
// parser between two of them passes it on.
type Count struct {
	Calls   int // that are open
	Read    int // bytes, counted each time that they are read
	From    int // the offset at which the outermost began
	Reached int // the furthest offset that has been read
}
