package pratt

import (
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
)

// awaits reports whether the token may come next in a pattern whose hole is being parsed. If it is
// a symbol that splits, and only its start may, that becomes the token.
func (p *parser) awaits() bool { return p.awaitsKind(p.tok.Kind) || p.split(p.awaitsKind) }

func (p *parser) awaitsKind(kind lex.Kind) bool {
	for _, hole := range p.awaited[p.firstAwaited:] {
		if hole.Awaits(kind) {
			return true
		}
	}
	return false
}

// mayFollowHole reports whether the token could start what comes after a hole being parsed.
func (p *parser) mayFollowHole() bool {
	for _, hole := range p.awaited[p.firstAwaited:] {
		if p.dispatch.MayFollow(hole, p.tok.Kind) {
			return true
		}
	}
	return false
}

// await adds a hole to those awaited. It adds none twice, or deep nesting would make every token slow.
func (p *parser) await(hole *compiled.State) {
	if !slices.Contains(p.awaited[p.firstAwaited:], hole) {
		p.awaited = append(p.awaited, hole)
	}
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
