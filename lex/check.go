package lex

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A checker keeps the first thing that is wrong with some rules.
type checker struct{ err error }

func (c *checker) refuseIf(wrong bool, format string, args ...any) {
	if wrong && c.err == nil {
		c.err = fmt.Errorf(format, args...)
	}
}

func (c *checker) marker(what, text string) {
	first, _ := utf8.DecodeRuneInString(text)
	if text == "" || isSpace(first) || strings.ContainsAny(text, "\r\n") || !utf8.ValidString(text) {
		c.refuseIf(true, "%s cannot be %q: it must not be empty, start with white space or hold a line end", what, text)
	}
}

func (c *checker) optionalMarker(what, text string) {
	if text != "" {
		c.marker(what, text)
	}
}

func (r Rules) check() error {
	var c checker
	c.refuseIf(r.TabWidth < 0 || r.TabWidth > maxTabWidth, "the tab width must be from 1 to %d", maxTabWidth)
	for _, text := range r.Comments {
		c.marker("a comment starter", text)
	}
	c.optionalMarker("a comment starter", r.FirstLineComment)
	for _, b := range r.BlockComments {
		if b.Match == "" {
			c.marker("a comment's `open`", b.Open)
		}
		c.marker("a comment's `close`", b.Close)
		c.refuseIf(b.Match != "" && (b.Open != "" || b.Nested), "a comment with `match` cannot have `open` or `nested`")
	}
	for _, s := range r.Strings {
		c.delimiters(s)
		c.optionalMarker("an escape", s.Escape)
		if s.Escapes != "" {
			c.refuseIf(len(r.Escapes[s.Escapes]) == 0, "no escapes are listed under the name `%s`", s.Escapes)
			c.refuseIf(s.Escape == "" || s.Escape == cmp.Or(s.Close, s.Quote), "the escapes `%s` need an `escape` to follow, other than the quote", s.Escapes)
		}
		if s.Interpolation != (Interpolation{}) {
			c.interpolation(s)
		}
	}
	c.optionalMarker("the continuation", r.Continuation)
	for _, symbol := range r.neighbours() {
		c.marker("a symbol", symbol)
	}
	for _, prefix := range slices.Sorted(maps.Keys(r.NumberBases)) {
		c.marker("a number's prefix", prefix)
		c.refuseIf(r.NumberBases[prefix] < 2 || r.NumberBases[prefix] > maxBase, "the base after `%s` must be from 2 to %d", prefix, maxBase)
	}
	return c.err
}

func (c *checker) delimiters(s StringForm) {
	if s.Match == "" {
		c.marker("a quote", s.Quote)
		c.optionalMarker("a string's `close`", s.Close)
	} else {
		c.marker("a string's `close`", s.Close)
		c.refuseIf(s.Quote != "" || len(s.Prefixes) > 0 || s.Character, "a string with `match` cannot have `quote`, `prefixes` or `character`")
	}
	for _, prefix := range s.Prefixes {
		c.marker("a string prefix", prefix+s.Quote)
	}
	c.refuseIf(s.Heredoc && s.Match == "", "a heredoc needs `match` and `close`")
	c.refuseIf(s.Indented && !s.Heredoc, "only a heredoc can be `indented`")
}

func (c *checker) interpolation(s StringForm) {
	fields := s.Interpolation
	c.marker("an interpolation's `open`", fields.Open)
	c.marker("an interpolation's `close`", fields.Close)
	c.optionalMarker("an interpolation's `format`", fields.Format)
	c.refuseIf(!s.Heredoc && strings.HasPrefix(fields.Open, cmp.Or(s.Close, s.Quote)), "`%s` could never open an interpolation: it ends the string", fields.Open)
	c.refuseIf(fields.Format != "" && strings.HasPrefix(fields.Format, fields.Close), "`%s` could never start a format: it ends the interpolation", fields.Format)
	c.refuseIf(s.Character, "a character literal has no room for an interpolation")
}

// neighbours returns the symbols that NotBefore and NumberAfter name.
func (r Rules) neighbours() []string {
	if len(r.NotBefore)+len(r.NumberAfter) == 0 {
		return nil
	}
	symbols := slices.DeleteFunc(slices.Sorted(maps.Keys(r.NotBefore)), func(key string) bool { return key == anyNumber })
	return append(symbols, slices.Sorted(maps.Keys(r.NumberAfter))...)
}

// checkForms refuses the strings and the symbols of the rules that could never be read.
func (x *Lexicon) checkForms() error {
	var c checker
	hidden := func(quote string) {
		if comment := x.probe(quote).commentAt(0); comment != nil {
			c.refuseIf(true, "the quote `%s` could never be read: `%s` starts a comment", quote, comment.Open)
		}
	}
	taken, reached := make(map[string]bool, len(x.openers)), make([]bool, len(x.forms))
	for _, o := range x.openers {
		if x.roles[o.text[0]]&startsComment != 0 {
			hidden(o.text)
		}
		if !taken[o.text] {
			reached[o.form.index], taken[o.text] = true, !o.form.Character
		}
	}
	for i, form := range x.forms {
		if form.match != nil && form.match.prefix != "" {
			hidden(form.match.prefix)
		}
		c.refuseIf(form.Heredoc && form.match.mayHold("\r\n"), "a heredoc's `match` must leave out the line end")
		// A plain form may be hidden, as in table files that must go on loading.
		plain := cmp.Or(form.Escapes, form.Sort, form.Close, form.Interpolation.Open) == "" && !form.ASCII && !form.Character
		c.refuseIf(!reached[i] && !plain && form.match == nil, "a form with the quote `%s` could never be read: an earlier one has its quote and prefixes", form.Quote)
	}
	for _, symbol := range x.rules.neighbours() {
		c.refuseIf(x.Check(symbol) != nil || x.isWord(symbol), "`%s` is not a symbol", symbol)
	}
	return c.err
}

// probe returns a lexer to try text with, as if it stood inside a source.
func (x *Lexicon) probe(text string) *Lexer { return &Lexer{x: x, src: text, offset: 1} }

// Check says why text could not be a keyword or symbol under the lexicon's rules, or returns nil.
func (x *Lexicon) Check(text string) error { return x.probe("").check(text) }

// check makes text the source of l, and tries the rules that come before words and symbols.
func (l *Lexer) check(text string) error {
	l.src = text
	if why := l.unreadable(); why != "" {
		return fmt.Errorf("the token `%s` could never be read: %s", text, why)
	}
	return nil
}

func (l *Lexer) unreadable() string {
	x, text := l.x, l.src
	if text == "" || len(text) > maxTokenBytes {
		return fmt.Sprintf("a token has from 1 to %d bytes", maxTokenBytes)
	}
	if c := l.commentAt(0); c != nil {
		return fmt.Sprintf("`%s` starts a comment", c.Open)
	}
	if o := l.openerAt(0); o != nil {
		return fmt.Sprintf("`%s` starts a string", o.text)
	}
	if x.roles[text[0]]&startsNumber != 0 {
		if end := l.matchEnd(x.number, 0); end > 0 {
			return fmt.Sprintf("`%s` is read as a number", text[:end])
		}
	}
	switch {
	case !utf8.ValidString(text) || strings.ContainsFunc(text, func(r rune) bool { return isSpace(r) || unicode.IsControl(r) }):
		return "it holds white space or a control character"
	case x.isWord(text):
	case IsWord(text):
		return "the word expression does not match it"
	case strings.ContainsFunc(text, func(r rune) bool { return isWordStart(r) || unicode.IsDigit(r) }):
		return "it mixes a word with symbols; put a space between them"
	}
	return ""
}
