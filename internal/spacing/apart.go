package spacing

import (
	"unicode"
	"unicode/utf8"

	"example.com/formula/lex"
)

// Lookahead is how many bytes after a token can change where it ends: the length of the longest symbol.
const Lookahead = 256

// DoublesSign reports whether two signs would look like one operator, as - -x would.
func DoublesSign(a, b string) bool {
	if a != b {
		return false
	}
	r, _ := utf8.DecodeRuneInString(a)
	return unicode.In(r, unicode.Sm, unicode.Pd)
}

// A Probe asks the lexer whether tokens would run together.
type Probe struct{ lexer lex.Lexer }

// Ends reports whether the first token of text is its first n bytes, no fewer and no more.
// reader is nil unless it reads that token in place of the lexer.
func (p *Probe) Ends(lexicon *lex.Lexicon, reader lex.Reader, text string, n int) bool {
	return p.Reads(lexicon, reader, " "+text, 1, n+1) // at the very start, # may open a comment
}

// Reads is Ends for the token text[start:end], which may depend on what is before it.
func (p *Probe) Reads(lexicon *lex.Lexicon, reader lex.Reader, text string, start, end int) bool {
	p.lexer.Reset(lexicon, "", text)
	p.lexer.Seek(start)
	if reader == nil {
		p.lexer.Next()
	} else if ok, _ := p.lexer.Read(reader); !ok {
		return false
	}
	return p.lexer.Start == start && p.lexer.End == end
}
