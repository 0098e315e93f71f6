package pratt

import (
	"example.com/formula/diag"
	"example.com/formula/pratt/internal/explain"
)

// A Decision is one thing that [Parser.Explain] tells, as data.
type Decision struct {
	Kind  DecisionKind
	Token diag.Span // what it is about

	// Column is that of the mark that decided or is left, in display cells from 0, and Block is
	// the offset of the first token of that mark's stack. Both are -1 if there is no such mark.
	Column, Block int

	Operand diag.Span // the one that is taken or yielded; for [Unfinished], the construct's first token
	Pattern string    // the one that yields, or whose optional part is decided

	parse *explain.Parse
	event *explain.Event
}

// String says what was decided and why. Its wording may change.
func (d Decision) String() string {
	if d.parse == nil {
		return string(d.Kind)
	}
	return d.parse.Words(*d.event)
}

// A DecisionKind says what a token was found to do. Kinds are stable, and more may be added.
type DecisionKind string

// Decisions about layout.
const (
	OpensBlock    DecisionKind = "opens-block"     // it leaves a mark, and starts the first item
	Stacks        DecisionKind = "stacks"          // it is on the mark, and starts the next item
	MarkWithheld  DecisionKind = "mark-withheld"   // the refinement keeps it from leaving a mark
	Continues     DecisionKind = "continues"       // it is right of the mark, and continues the line before
	Unfinished    DecisionKind = "unfinished"      // the line before could not end
	AppliesToItem DecisionKind = "applies-to-item" // it is a `continues` operator on the mark
	ClosesBlock   DecisionKind = "closes-block"    // it is left of the mark, or awaited further out
	TakesPart     DecisionKind = "takes-part"      // it is an optional part of the pattern
	LeavesPart    DecisionKind = "leaves-part"     // it would be one, but for its column
)

// Decisions about soft keywords and precedence.
const (
	IsKeyword DecisionKind = "is-keyword"
	IsName    DecisionKind = "is-name"
	Takes     DecisionKind = "takes"  // it binds more tightly than what is before the operand, and takes that
	Yields    DecisionKind = "yields" // it does not, so the operand stays with the pattern
)

var decisionKinds = map[explain.Kind]DecisionKind{
	explain.Marked: OpensBlock, explain.Stacked: Stacks, explain.Withheld: MarkWithheld,
	explain.Continued: Continues, explain.Unfinished: Unfinished, explain.AppliedToItem: AppliesToItem,
	explain.ClosedLeft: ClosesBlock, explain.ClosedAwaited: ClosesBlock,
	explain.OptionalTaken: TakesPart, explain.OptionalLeft: LeavesPart,
	explain.SoftKeyword: IsKeyword, explain.SoftName: IsName, explain.Takes: Takes, explain.Yields: Yields,
}

// Decisions parses src and returns the decisions that were made, in the order of their tokens.
// Its error is that of [Parser.ParseNamed]. The decisions then go up to that, or under [Recover] and
// [Repair] they are about the whole source, as if it were mended.
func (p *Parser) Decisions(name, src string) ([]Decision, error) {
	if err := p.refuse(name, src); err != nil {
		return nil, err
	}
	parse, err := p.traced(name, src, p.recovers)
	decisions := make([]Decision, 0, len(parse.Events))
	fileBlock := -1
	for e := range parse.Decisions() {
		d := Decision{decisionKinds[e.Kind], e.Token, e.Column, e.Block, e.Operand, e.Pattern, &parse, e}
		if e.OpensFile() {
			fileBlock = e.Token.Start
		}
		switch {
		case e.Column < 0:
			d.Block = -1
		case e.Block < 0:
			d.Block = fileBlock
		}
		decisions = append(decisions, d)
	}
	return decisions, err
}
