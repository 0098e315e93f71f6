package offside

import (
	"fmt"
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// Python is the [Stream] with [Newline], [Indent] and [Dedent] tokens.
//
// A Newline's text is the line end, which the last line may lack. An Indent's is the
// indentation. A Dedent is empty, and stands at the first token of its line.
type Python struct {
	reader
	pairs  []pair
	open   []openBracket
	levels []level // never empty: the first is the margin
	inLine bool    // whether a logical line waits for its Newline

	queue []lex.Token
	taken int       // how much of queue has been handed out
	probe lex.Lexer // for reading the lines between tokens

	lineAfterLast int // 0 until it is asked for
}

type openBracket struct {
	token lex.Token
	pair  *pair
}

// A level is the indentation of an open block.
type level struct {
	column lex.Column
	first  diag.Span // the block's first token; empty for the margin
}

// NewPython returns the Python-style stream of l. Layout is off between the given brackets, and
// l learns those that it does not know.
func NewPython(l *lex.Lexer, brackets ...Brackets) (*Python, error) {
	p := &Python{reader: reader{lexer: l}, levels: []level{{}}}
	for _, b := range brackets {
		next, err := p.learnPair(b)
		if err != nil {
			return nil, err
		}
		if p.opens(next.open) != nil || p.opens(next.close) != nil || p.closes(next.open) {
			return nil, fmt.Errorf("the brackets `%s` and `%s` clash with others: only closers may be shared", b.Open, b.Close)
		}
		p.pairs = append(p.pairs, next)
	}
	return p, nil
}

// Next returns the next token, as [Stream] says.
func (p *Python) Next() (lex.Token, error) {
	if p.taken == len(p.queue) && p.err == nil {
		p.queue, p.taken = p.queue[:0], 0
		p.fill()
	}
	if p.taken == len(p.queue) {
		return p.failure()
	}
	p.taken++
	return p.queue[p.taken-1], nil
}

// Position returns where a token starts. EOF and the Dedents before it start a line of their
// own, even if the last line has no line end.
func (p *Python) Position(t lex.Token) diag.Position {
	at, src := p.reader.Position(t), p.lexer.Source()
	if t.Kind != lex.EOF && (t.Kind != Dedent || t.Start < len(src)) {
		return at
	}
	if p.lineAfterLast == 0 {
		p.lineAfterLast = at.Line
		if lastLine := src[strings.LastIndexAny(src, lineEnds)+1:]; unindented(lastLine) != "" {
			p.lineAfterLast++
		}
	}
	return diag.Position{Line: p.lineAfterLast, Col: 1}
}

// fill queues the next real token after the virtual ones before it, or as many as precede an error.
func (p *Python) fill() {
	l := p.lexer
	p.read()
	if len(p.open) == 0 && (l.First || l.Kind == lex.EOF && p.err == nil) {
		p.breakLine()
	}
	if p.err == nil && !p.deferred {
		p.err = p.matchBracket()
	}
	if p.err == nil {
		p.queue, p.inLine = append(p.queue, l.Token), l.Kind != lex.EOF
	}
}

// breakLine queues what stands between two logical lines.
func (p *Python) breakLine() {
	between := p.gap()
	if p.inLine {
		p.queue = append(p.queue, between.newline)
	}
	switch {
	case p.err != nil:
	case p.lexer.Kind == lex.EOF:
		end := len(p.lexer.Source())
		p.leaveLevels(1, lex.Token{Kind: Dedent, Start: end, End: end})
	default:
		p.err = p.indent(between.indent)
	}
}

// indent queues the Indent or the Dedents of a line with the given indentation.
func (p *Python) indent(indentation lex.Token) error {
	l := p.lexer
	column, here := l.ColumnAt(indentation.End), p.span(l.Token)
	block := func(i int) phrase.Block {
		return phrase.Block{First: p.levels[i].first, Offset: int(column.Wide - p.levels[i].column.Wide)}
	}
	// No column is left of the margin, so this ends.
	for i := len(p.levels) - 1; ; i-- {
		switch vstack.At(p.levels[i].column).Place(column) {
		case vstack.Left:
			continue
		case vstack.Unclear:
			return phrase.TabsAndSpaces(l.File(), here, block(i))
		case vstack.On:
			p.leaveLevels(i+1, lex.Token{Kind: Dedent, Start: indentation.End, End: indentation.End})
		case vstack.Right:
			if i+1 < len(p.levels) {
				return phrase.LeftOfBlock(l.File(), here, block(i+1), new(block(i)))
			}
			p.queue, p.levels = append(p.queue, indentation), append(p.levels, level{column, here})
		}
		return nil
	}
}

func (p *Python) leaveLevels(keep int, dedent lex.Token) {
	for range p.levels[keep:] {
		p.queue = append(p.queue, dedent)
	}
	p.levels = p.levels[:keep]
}

// matchBracket follows the lexer's token into or out of brackets.
func (p *Python) matchBracket() error {
	t, last := p.lexer.Token, len(p.open)-1
	if opened := p.opens(t.Kind); opened != nil {
		p.open = append(p.open, openBracket{t, opened})
		return nil
	}
	switch closes := p.closes(t.Kind); {
	case closes && last < 0:
		return phrase.ClosesNothing(p.lexer.File(), p.span(t))
	case closes && p.open[last].pair.close == t.Kind:
		p.open = p.open[:last]
	case closes || t.Kind == lex.EOF && last >= 0:
		return p.stillOpen(p.open[last].token, p.open[last].pair.Close)
	}
	return nil
}

func (p *Python) opens(kind lex.Kind) *pair {
	if i := slices.IndexFunc(p.pairs, func(b pair) bool { return b.open == kind }); i >= 0 {
		return &p.pairs[i]
	}
	return nil
}

func (p *Python) closes(kind lex.Kind) bool {
	return slices.ContainsFunc(p.pairs, func(b pair) bool { return b.close == kind })
}
