package pratt

import (
	"math"

	"example.com/formula/internal/depth"
	"example.com/formula/tree"
)

// An Option changes how a [Parser] works.
type Option func(*settings)

type settings struct {
	refine, strict bool
	recovers       bool
	keepsRepairs   bool
	maxErrors      int
	maxSize        int
	maxDepth       int
	functions      []function
}

// Refine turns the refinement on or off, whatever the table says. With it, an expression leaves
// a mark only right of the mark in force.
func Refine(on bool) Option { return func(s *settings) { s.refine = on } }

// MaxSize sets the most bytes of source that a parse takes, up to 2 GiB. Streams have no such limit.
func MaxSize(bytes int) Option { return func(s *settings) { s.maxSize = min(bytes, math.MaxInt32) } }

// MaxDepth lowers how many constructs may be open at once, from 320,000. A bracket is one, and so
// is an operator that waits for its operand. Each takes some hundred bytes of Go stack.
func MaxDepth(constructs int) Option {
	return func(s *settings) { s.maxDepth = min(max(constructs, 1), depth.Max) }
}

// Recover makes a parse of a whole source go on after a broken item. It then returns a
// [diag.List] of at most maxErrors errors, or of all if that is 0, and with it a tree that has
// a node of kind [tree.Error] for each broken item. The first error is the one that a parse
// without Recover gives.
func Recover(maxErrors int) Option {
	if maxErrors <= 0 {
		maxErrors = math.MaxInt
	}
	return func(s *settings) { s.recovers, s.maxErrors = true, maxErrors }
}

// Repair is [Recover] with a tree that keeps all it can, as an editor wants it. A missing operand is
// an empty node of kind [tree.Error] in its hole, a missing closer is assumed, and a stray token is
// passed over. Only an item that no small repair mends is an Error as a whole. Where several lines
// have slipped before the first error of a plain parse, their reports stand for it.
func Repair(maxErrors int) Option {
	return func(s *settings) {
		Recover(maxErrors)(s)
		s.keepsRepairs = true
	}
}

// A NudFunc parses the rest of a construct whose first token has just been taken.
// It may be called more than once for one place in a source, so it should have no side effects.
type NudFunc func(h *Handle) (tree.Node, error)

// A LedFunc is a NudFunc for a token that follows the operand left.
type LedFunc func(h *Handle, left tree.Node) (tree.Node, error)

// Nud lets fn parse what starts with token, in place of any pattern that does. uses lists the
// other keywords and symbols that fn expects, if the table does not have them.
func Nud(token string, fn NudFunc, uses ...string) Option {
	return addFunc(function{tokens: append([]string{token}, uses...), nud: fn})
}

// Led is Nud for a token that follows an operand and binds it at a precedence of at least 1.
func Led(token string, precedence int, fn LedFunc, uses ...string) Option {
	return addFunc(function{tokens: append([]string{token}, uses...), led: fn, precedence: precedence})
}

func addFunc(f function) Option { return func(s *settings) { s.functions = append(s.functions, f) } }
