package offside

import (
	"strings"
	"unicode"

	"example.com/formula/lex"
)

const lineEnds = "\r\n"

// A gap is what matters of the text between two logical lines.
type gap struct {
	newline lex.Token // the first line end that no continuation takes, or else the end of the gap
	indent  lex.Token // the start of the line after the last
}

// gap reads the text before the lexer's token.
func (p *Python) gap() gap {
	src, end := p.lexer.Source(), p.lexer.Start
	g, found := gap{newline: p.virtual(Newline)}, false
	logical, physical := p.lexer.Prev(), p.lexer.Prev()
	indented := logical // where the line starts that gives the depth
	for {
		length := strings.IndexAny(src[physical:end], lineEnds)
		if length < 0 {
			break
		}
		lineEnd := lex.Token{Kind: Newline, Start: physical + length, End: physical + length + 1}
		if strings.HasPrefix(src[lineEnd.Start:end], "\r\n") {
			lineEnd.End++
		}
		if length == 0 || !p.continued(src[physical:lineEnd.End]) {
			if !found {
				g.newline, found = lineEnd, true
			}
			logical, indented = lineEnd.End, lineEnd.End
		} else if line := withoutBOM(src[physical:lineEnd.Start]); indented == physical && unindented(line) == line {
			indented = lineEnd.End // a continuation on the margin leaves the depth to the next line
		}
		physical = lineEnd.End
	}
	if unindented(src[indented:end]) != withoutBOM(src[indented:end]) {
		logical = indented
	}
	// A line that starts with an indented continuation is as deep as that, wherever its first token stands.
	if logical < physical {
		end -= len(unindented(src[logical:end]))
	}
	g.indent = lex.Token{Kind: Indent, Start: end - len(withoutBOM(src[logical:end])), End: end}
	return g
}

// continued reports whether a line without tokens ends in a continuation. Only a lexer can tell,
// since a comment may end in the same text.
func (p *Python) continued(line string) bool {
	p.probe.Reset(p.lexer.Lexicon(), "", line)
	p.probe.Next()
	return p.probe.Continued()
}

func withoutBOM(text string) string { return strings.TrimPrefix(text, "\uFEFF") }

func unindented(line string) string { return strings.TrimLeftFunc(withoutBOM(line), unicode.IsSpace) }
