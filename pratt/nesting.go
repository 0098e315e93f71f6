package pratt

import (
	"example.com/formula/internal/depth"
	"example.com/formula/internal/phrase"
)

// nesting bounds how many constructs are open, and how many of them are on one goroutine's stack.
type nesting struct {
	unframed int // levels that frames does not count: Go functions, recovered blocks and outer parsers
	stackEnd int // the level at which to go on in a new goroutine
	room     int // the least of that, the limit, and the capacity of frames
}

// nestWithin starts the count for a parse inside so many constructs of other parsers.
func (p *parser) nestWithin(levels int) {
	p.unframed, p.stackEnd = levels, levels-levels%depth.PerStack+depth.PerStack
	p.measureRoom()
}

func (p *parser) measureRoom() { p.room = min(cap(p.frames), p.stackEnd, p.maxDepth) }

func (p *parser) level() int { return len(p.frames) + p.unframed }

// full reports whether the next construct must be parsed through deeper.
func (p *parser) full() bool { return p.level() >= p.room }

// deeper makes room for one more construct, and parses it. At the limit it fails instead, and
// keeps left, the construct's left operand, for recovery.
func (p *parser) deeper(left node, parse func() node) (n node) {
	level, stackEnd := p.level(), p.stackEnd
	if level >= p.maxDepth {
		p.fail(phrase.TooDeep(p.tok.File(), p.span(), p.maxDepth))
		p.fatal = true
		return p.salvage(left)
	}
	if level >= cap(p.frames) {
		p.frames = append(make([]frame, 0, 2*level+16), p.frames...)
	}
	if level < stackEnd {
		p.measureRoom()
		return parse()
	}
	p.stackEnd = level + depth.PerStack
	p.measureRoom()
	depth.OnFreshStack(func() { n = parse() })
	p.stackEnd = stackEnd
	p.measureRoom()
	return n
}
