package pratt

import (
	"iter"

	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
)

// awaits reports whether the token may come next in a pattern whose hole is being parsed. If it is
// a symbol that splits, and only its start may, that becomes the token.
func (p *parser) awaits() bool { return p.awaitsKind(p.tok.Kind) || p.split(p.awaitsKind) }

func (p *parser) awaitsKind(kind lex.Kind) bool {
	for hole := range p.awaitedHoles() {
		if hole.Awaits(kind) {
			return true
		}
	}
	return false
}

// mayFollowHole reports whether the token could start what comes after a hole being parsed.
func (p *parser) mayFollowHole() bool {
	for hole := range p.awaitedHoles() {
		if p.dispatch.MayFollow(hole, p.tok.Kind) {
			return true
		}
	}
	return false
}

// awaitedHoles yields the holes whose following tokens are awaited, the innermost first.
func (p *parser) awaitedHoles() iter.Seq[*compiled.State] {
	return func(yield func(*compiled.State) bool) {
		for i := len(p.awaited) - 1; i >= int(p.firstAwaited) && yield(p.stateOf(p.awaited[i])); i-- {
			continue
		}
	}
}

func (p *parser) await(hole *compiled.State) {
	n := len(p.awaited)
	if n == cap(p.awaited) {
		p.awaited = append(p.awaited, stateRef{})
	}
	p.awaited = p.awaited[:n+1]
	p.awaited[n].set(hole)
}

// awaitOnce adds no hole twice, or deep nesting would make every token slow.
func (p *parser) awaitOnce(hole *compiled.State) {
	for known := range p.awaitedHoles() {
		if known == hole {
			return
		}
	}
	p.await(hole)
}

// split makes the longest wanted start of the token the token, if it is a symbol that comes apart.
func (p *parser) split(wanted func(lex.Kind) bool) bool {
	return p.entry().Splits && p.cut(wanted)
}

func (p *parser) cut(wanted func(lex.Kind) bool) bool {
	text := p.tok.Text()
	for n := len(text) - 1; n > 0; n-- {
		if kind, ok := p.tok.KindOf(text[:n]); ok && wanted(kind) {
			p.tok.Cut(kind, p.tok.Start+n)
			return true
		}
	}
	return false
}
