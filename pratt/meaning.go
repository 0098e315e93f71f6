package pratt

import (
	"unicode"

	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// meaning returns the led that the token is after left, or nil. A token may have several, for
// left operands of different sorts or for different spacing, and may start a juxtaposed operand.
func (p *parser) meaning(left node, rbp power, vcol vstack.Mark) *compiled.State {
	if led := p.entry().Led; led != nil && led.Unless == 0 && (!led.Checked || p.sorts.has(p, left, led.Left)) {
		return led
	}
	return p.dispatch.Led(p.sort, p.tok.Kind, func(led *compiled.State) bool {
		if led.Unless != 0 && led.Unless.Exclude(p.facts(led.Unless, vcol)) {
			return false
		}
		if !led.Checked || p.sorts.has(p, left, led.Left) {
			return true
		}
		nearest := !p.isToken(p.declined.at) || p.declined.left == left
		if nearest && rbp < led.Level && !led.Tokenless && (!p.startsLine() || led.Continues) {
			p.declined = declined{at: int32(p.tok.Start) + 1, left: left, wanted: led.Left.Index}
		}
		return false
	})
}

// facts returns those among asked that hold around the token.
func (p *parser) facts(asked compiled.Facts, vcol vstack.Mark) compiled.Facts {
	holding := either(p.tok.Start > p.tok.Prev(), compiled.SpaceBefore, compiled.NoSpaceBefore)
	if asked&(compiled.SpaceAfter|compiled.NoSpaceAfter) != 0 {
		after, size := p.tok.Input(p.tok.End).Rune(0)
		holding |= either(size == 0 || unicode.IsSpace(after), compiled.SpaceAfter, compiled.NoSpaceAfter)
	}
	if asked&(compiled.OperandAfter|compiled.NoOperandAfter) != 0 {
		holding |= either(p.operandFollows(vcol), compiled.OperandAfter, compiled.NoOperandAfter)
	}
	return holding
}

func either(holds bool, fact, opposite compiled.Facts) compiled.Facts {
	if holds {
		return fact
	}
	return opposite
}

// A nextToken is the one after the token at an offset. Every open expression may ask for it in turn.
type nextToken struct {
	after  int32 // one more than that offset
	kind   lex.Kind
	first  bool
	column lex.Column
}

// operandFollows reports whether an optional operand after the token would be taken.
func (p *parser) operandFollows(vcol vstack.Mark) bool {
	if next := &p.ahead; !p.isToken(next.after) || int(next.kind) >= len(p.entries) {
		next.after = int32(p.tok.Start) + 1
		next.first = p.lookAhead(func() bool {
			next.kind, next.column = p.tok.Kind, p.column()
			return p.tok.First
		})
	}
	sameItem := !p.ahead.first || p.free || p.compiled.Wrap && vcol.Place(p.ahead.column) == vstack.Right
	return sameItem && p.entries[p.ahead.kind].Starts && !p.awaitsKind(p.ahead.kind)
}
