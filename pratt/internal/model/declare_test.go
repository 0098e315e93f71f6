package model

import (
	"strconv"
	"strings"
	"unicode"

	"example.com/formula/ops"
)

// readSymbol reads a word or a run of symbol characters, known to the table or not.
func (p *parser) readSymbol() *node {
	rest := strings.TrimLeftFunc(p.src[p.at:], func(r rune) bool { return unicode.IsSpace(r) && r != '\r' && r != '\n' })
	start, length := len(p.src)-len(rest), wordLength(rest)
	if length == 0 {
		length = strings.IndexFunc(rest+" ", endsSymbol)
	}
	if length == 0 {
		p.refuse(start, "no symbol")
	}
	return p.takeText(start, start+length)
}

// declare adds the operator that n, a use of o, declares.
func (p *parser) declare(o *operator, n *node) {
	entry := ops.Operator{Assoc: o.Declares.Assoc, Precedence: o.Declares.Precedence}
	var symbolAt int
	for _, arg := range n.args {
		text := arg.text
		switch arg.kind {
		case "number":
			precedence, err := strconv.ParseInt(strings.ReplaceAll(text, "_", ""), 0, 32)
			if err != nil {
				p.refuse(arg.start, "a precedence is no integer")
			}
			entry.Precedence = int(precedence)
			continue
		case "text":
			if isHole(text) {
				p.refuse(arg.start, "a declaration is refused")
			}
		case "string":
			text = p.contents(text)
		}
		entry.Pattern, symbolAt = strings.Join(strings.Fields(strings.ReplaceAll(o.Declares.Pattern, "{}", text)), " "), arg.start
	}
	next, err := p.with(entry)
	if err != nil {
		p.refuse(symbolAt, "a declaration is refused")
	}
	p.used.add("a declaration")
	p.table = next
}

// contents returns what a string literal holds.
func (x *lexicon) contents(literal string) string {
	form, opener := x.stringOpener(literal)
	body := literal[opener : len(literal)-len(form.Quote)]
	if form.Escape == "" {
		return body
	}
	return strings.NewReplacer(form.Escape+form.Escape, form.Escape, form.Escape, "").Replace(body)
}
