package lex

import (
	"io"
	"regexp"
	"regexp/syntax"
	"sync"

	"example.com/formula/lex/internal/dfa"
)

// A pattern is a regular expression: a table for ASCII text, and package regexp for the rest.
type pattern struct {
	table  *dfa.Table
	regexp func() *regexp.Regexp
}

func compilePattern(expr string) (*pattern, error) {
	parsed, err := syntax.Parse(expr, syntax.Perl)
	if err != nil {
		return nil, err
	}
	return newPattern(parsed), nil
}

func newPattern(parsed *syntax.Regexp) *pattern {
	prog, _ := syntax.Compile(parsed.Simplify()) // it never fails
	return &pattern{dfa.Compile(prog), sync.OnceValue(func() *regexp.Regexp {
		// Anchoring can fail only at the very limit of an expression's size: then nothing matches.
		if anchored, err := regexp.Compile(`\A(?:` + parsed.String() + `)`); err == nil {
			return anchored
		}
		return regexp.MustCompile(`\A[^\x00-\x{10FFFF}]`)
	})}
}

func (p *pattern) mayStartWith(c byte) bool { return p.table.Rows[dfa.Start][c] != dfa.Dead }

func (p *pattern) matchesEmpty() bool {
	return p.table.Accepts[dfa.Start] || p.table.Useless && p.regexp().MatchString("")
}

// quickMatch returns the end of the match at start, or start if there is none or it takes more
// than the table and src to tell. whole says that no text will follow src.
func (p *pattern) quickMatch(src string, start int, whole bool) int {
	rows, state, end := p.table.Rows, dfa.Start, start
	for i := start; i < len(src); i++ {
		if state = rows[state][src[i]]; state == dfa.Dead {
			return end
		} else if state == dfa.Unsure {
			return start
		}
		if p.table.Accepts[state] {
			end = i + 1
		}
	}
	if !whole {
		return start
	}
	return end
}

func (l *Lexer) match(p *pattern, start int) (end int, ok bool) {
	length, ok := p.read(Input{l, start})
	return start + length, ok
}

func (p *pattern) read(in Input) (length int, ok bool) {
	state := dfa.Start
	for i := 0; state != dfa.Dead; i++ {
		if state == dfa.Unsure || p.table.Useless {
			return p.readSlowly(in)
		}
		if p.table.Accepts[state] {
			length, ok = i, true
		}
		if p.table.Final[state] || len(in.Peek(i+1)) <= i {
			break
		}
		state = p.table.Rows[state][in.l.src[in.start+i]]
	}
	return length, ok
}

func (p *pattern) readSlowly(in Input) (length int, ok bool) {
	if found := p.regexp().FindReaderIndex(&runes{in: in}); found != nil {
		return found[1], true
	}
	return 0, false
}

// runes gives package regexp the input only as far as it reads.
type runes struct {
	in   Input
	next int
}

func (r *runes) ReadRune() (rune, int, error) {
	c, size := r.in.Rune(r.next)
	if size == 0 {
		return 0, 0, io.EOF
	}
	r.next += size
	return c, size, nil
}
