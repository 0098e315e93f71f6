package unparse

import (
	"strings"
	"unicode"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/source"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// hasFields reports whether n is a string whose fields are parsed.
func (t *table) hasFields(n tree.Node) bool {
	return t.Interpolated != nil && n.Pattern() == compiled.InterpolatedPattern
}

// literal makes the tokens of a name, a number or a string. A language may show the text of a
// field as well as its value, so a string that was parsed stays as it was written.
func (p *planner) literal(n tree.Node, c *context) {
	leaf, kind, text := p.leaf(n)
	if leaf == tree.String && p.first != nil && !p.first.line {
		if form, _ := p.Lexicon.Opened(text); form.Heredoc {
			p.endLine()
		}
	}
	switch {
	case !p.hasFields(n):
		p.emit(text, kind, c)
	case p.parsed:
		p.emit(source.WithLineFeeds(n.File().Text(n.Span())), lex.String, c)
	default:
		p.deeper(func() { p.interpolated(n, c) })
	}
}

// piece makes a part of a string, which touches what comes before it.
func (p *planner) piece(text string, c *context) *token {
	t := p.emit(text, lex.Text, c)
	t.pinned, t.fixed = compiled.NoSpaceBefore|compiled.NoSpaceAfter, true
	return t
}

func (p *planner) interpolated(n tree.Node, c *context) {
	opener := n.Arg(0).Text()
	form, ok := p.Lexicon.Opened(opener)
	if !ok || p.Forms[p.Lexicon.Form(opener)].Field == nil {
		p.refuse(n, phrase.NoSuchOpener(opener))
		return
	}
	field := p.Forms[p.Lexicon.Form(opener)].Field
	in := context{sort: field.Index, free: true, block: c.block, inString: true, field: &form.Interpolation}
	in.needs.Add(field)

	p.piece(form.Close, c).pinned = compiled.NoSpaceBefore
	p.pieces(n.Arg(1), &in, !c.inString)
	p.emit(opener, lex.String, c).opener = true
}

// pieces makes the texts and fields of a string or of a format.
func (p *planner) pieces(list tree.Node, c *context, outermost bool) {
	if list.Kind() != tree.List {
		p.refuse(list, phrase.WrongOperand(compiled.InterpolatedPattern, "parts", list.Kind().String()))
	}
	for k := list.Len() - 1; k >= 0 && p.err == nil; k-- {
		code := list.Arg(k)
		if code.Kind() == tree.Text {
			p.piece(code.Text(), c)
			continue
		}
		p.piece(c.field.Close, c)
		if code.Pattern() == compiled.FormattedPattern {
			p.deeper(func() { p.pieces(code.Arg(1), c, outermost) })
			p.piece(c.field.Format, c)
			code = code.Arg(0)
		}
		in, end := *c, p.first
		p.fill(code, &in)
		if p.err != nil {
			return
		}
		if text, ok := asWritten(code, p.first, end, c.field, outermost); ok {
			p.first = end
			p.piece(source.WithLineFeeds(text), c)
		} else if c.field.Doubled && strings.HasPrefix(p.first.text, c.field.Open) {
			end.text = " " + end.text
			p.piece(" ", c)
		}
		p.piece(c.field.Open, c)
	}
}

// asWritten returns the text of the field in whose place code stands, if that has the tokens from
// first up to end. Fields further in are not looked at again, which would take quadratic time.
func asWritten(code tree.Node, first, end *token, field *lex.Interpolation, outermost bool) (string, bool) {
	file := code.File()
	if file == nil || !outermost {
		return "", false
	}
	source := file.Text(file.Span())
	start := len(strings.TrimRightFunc(source[:min(max(code.Span().Start-file.Span().Start, 0), len(source))], unicode.IsSpace))
	rest, ok := source[start:], strings.HasSuffix(source[:start], field.Open)
	for t, touches := first, false; ok && t != end.next; t = t.next {
		if !touches || t.kind != lex.Text {
			rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
		}
		if t == end {
			return source[start : len(source)-len(rest)], strings.HasPrefix(rest, t.text)
		}
		rest, ok = strings.CutPrefix(rest, t.text)
		touches = t.kind == lex.Text && t.pinned&compiled.NoSpaceAfter != 0 || t.opener
	}
	return "", false
}
