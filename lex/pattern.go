package lex

import (
	"fmt"
	"io"
	"regexp"
	"regexp/syntax"
	"sync"
	"unicode/utf8"

	"example.com/formula/lex/internal/dfa"
)

// A pattern is a regular expression: a table for ASCII text, and package regexp for the rest.
type pattern struct {
	table  *dfa.Table
	regexp func() *regexp.Regexp
	groups int
	prefix string // of every match
}

func compilePattern(expr string) (*pattern, error) {
	build, err := parsePattern(expr)
	if err != nil {
		return nil, err
	}
	return build(), nil
}

// compileToken is compilePattern for the text of a token, which cannot be empty.
func compileToken(what, expr string) (*pattern, error) {
	p, err := compilePattern(expr)
	if err == nil && p.matchesEmpty() {
		err = fmt.Errorf("%s matches the empty text", what)
	}
	return p, err
}

// parsePattern checks an expression, and returns the rest of the work.
func parsePattern(expr string) (build func() *pattern, err error) {
	rough := expr
	if usesIdentifiers(expr) {
		rough = spellIdentifiers(expr, roughIdentifiers)
	}
	parsed, err := syntax.Parse(rough, syntax.Perl)
	if err != nil {
		return nil, err
	}
	slow := sync.OnceValue(func() *regexp.Regexp {
		exact := parsed.String()
		if usesIdentifiers(expr) {
			exact = spellIdentifiers(expr, exactIdentifiers())
		}
		// This can fail only at the very limit of an expression's size: then nothing matches.
		if anchored, err := regexp.Compile(`\A(?:` + exact + `)`); err == nil {
			return anchored
		}
		return regexp.MustCompile(`\A[^\x00-\x{10FFFF}]`)
	})
	return func() *pattern {
		prog, _ := syntax.Compile(parsed.Simplify()) // it never fails
		prefix, _ := prog.Prefix()
		return &pattern{dfa.Compile(prog), slow, parsed.MaxCap(), prefix}
	}, nil
}

// mayHold reports whether it is known that some match has one of the ASCII characters.
func (p *pattern) mayHold(characters string) bool {
	for state := range p.table.Rows {
		for _, c := range characters {
			if p.table.Rows[state][c] >= dfa.Start {
				return true
			}
		}
	}
	return false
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
		state = rows[state][src[i]]
		if state == dfa.Dead {
			return end
		}
		if state == dfa.Unsure {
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

// matchEnd returns the end of the match at start, or start if there is none or p is nil.
func (l *Lexer) matchEnd(p *pattern, start int) int {
	if p == nil {
		return start
	}
	length, _ := p.read(Input{l, start})
	return start + length
}

// length returns that of the match at the start of text.
func (p *pattern) length(text string) int { return (&Lexer{src: text}).matchEnd(p, 0) }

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

// runes gives package regexp the input only as far as it reads, and as it is UTF-8.
type runes struct {
	in   Input
	next int
}

func (r *runes) ReadRune() (rune, int, error) {
	c, size := r.in.Rune(r.next)
	if c == utf8.RuneError && size == 1 {
		r.in.l.badByte, size = r.in.start+r.next, 0
	}
	if size == 0 {
		return 0, 0, io.EOF
	}
	r.next += size
	return c, size, nil
}
