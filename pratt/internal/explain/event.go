// Package explain puts the decisions of the Pratt loop into words.
package explain

import (
	"sort"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
)

// A Kind is a kind of decision.
type Kind uint8

// Decisions about layout. Their Token is first on its line, unless it is the first of a _block.
const (
	Marked        Kind = iota // it leaves a mark, and starts the first item
	Stacked                   // it is on the mark, and starts the next item
	Withheld                  // it would leave a mark, but is not right of the one in force
	Continued                 // it is a led or a juxtaposed operand right of the mark, or under none
	Unfinished                // the line before could not end, so it is taken wherever it stands
	AppliedToItem             // it is a `continues` led on the mark
	ClosedLeft                // it is left of the mark, and ends the stack
	ClosedAwaited             // a pattern further out awaits it, so it ends the stack
	OptionalTaken             // it is an optional token or operand of Pattern, and is taken
	OptionalLeft              // it would have been, but for its column
)

// Decisions about soft keywords and precedence.
const (
	SoftKeyword Kind = iota + OptionalLeft + 1 // Token opens its pattern
	SoftName                                   // Token is a name here
	Takes                                      // Token, at Level, is above Power, so it takes Operand
	Yields                                     // Token, at Level, is not above Power, so Operand stays with Pattern
)

// ByPrecedence reports whether k is one of the steps, which are shown only on request.
func (k Kind) ByPrecedence() bool { return k == Takes || k == Yields }

// An Event is one decision.
type Event struct {
	Kind   Kind
	Token  diag.Span
	IsLed  bool // Token has a led of its own
	OnMark bool // Token is on the mark

	Column int // of the mark that decided, or that is left; -1 if there is none
	Block  int // the offset of the first token of that mark's stack; -1 for the file's

	Pattern      string
	Operand      diag.Span // for Unfinished, the first token of the construct in progress
	Level, Power compiled.Power
}

// OpensFile reports whether e is the first mark of a source, where nothing else could have happened.
func (e Event) OpensFile() bool { return e.Kind == Marked && e.Block < 0 }

// takes reports whether e already says why a token continues the line before.
func (e Event) takes(token diag.Span) bool {
	return e.Token == token && (e.Kind == OptionalTaken || e.Kind == Withheld)
}

// LastReading leaves out the events about text that recovery went back over, and about the
// tokens that it made up.
func LastReading(events []Event) (kept []Event) {
	for _, e := range events {
		if e.Token.Start >= e.Token.End {
			continue
		}
		if n := len(kept); n > 0 && e.Token.Start < kept[n-1].Token.Start {
			kept = kept[:sort.Search(n, func(i int) bool { return kept[i].Token.Start >= e.Token.Start })]
		}
		kept = append(kept, e)
	}
	return kept
}
