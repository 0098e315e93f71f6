package lex

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

func (r Rules) check() error {
	if r.TabWidth < 0 || r.TabWidth > maxTabWidth {
		return fmt.Errorf("the tab width must be from 1 to %d", maxTabWidth)
	}
	var errs []error
	marker := func(what, text string) {
		first, _ := utf8.DecodeRuneInString(text)
		if text == "" || isSpace(first) || strings.ContainsAny(text, "\r\n") || !utf8.ValidString(text) {
			errs = append(errs, fmt.Errorf("%s cannot be %q: it must not be empty, start with white space or hold a line end", what, text))
		}
	}
	for _, text := range r.Comments {
		marker("a comment starter", text)
	}
	for _, c := range r.BlockComments {
		marker("a comment's `open`", c.Open)
		marker("a comment's `close`", c.Close)
	}
	for _, s := range r.Strings {
		marker("a quote", s.Quote)
		for _, prefix := range s.Prefixes {
			marker("a string prefix", prefix+s.Quote)
		}
		if s.Escape != "" {
			marker("an escape", s.Escape)
		}
		if s.Escapes != "" && len(r.Escapes[s.Escapes]) == 0 {
			errs = append(errs, fmt.Errorf("no escapes are listed under the name `%s`", s.Escapes))
		}
		if s.Escapes != "" && (s.Escape == "" || s.Escape == s.Quote) {
			errs = append(errs, fmt.Errorf("the escapes `%s` need an `escape` to follow, other than the quote", s.Escapes))
		}
		if fields := s.Interpolation; fields != (Interpolation{}) {
			marker("an interpolation's `open`", fields.Open)
			marker("an interpolation's `close`", fields.Close)
			if fields.Format != "" {
				marker("an interpolation's `format`", fields.Format)
			}
			if strings.HasPrefix(fields.Open, s.Quote) || fields.Format != "" && strings.HasPrefix(fields.Format, fields.Close) {
				errs = append(errs, errors.New("an interpolation's `open` cannot start with the quote, nor its `format` with its `close`"))
			}
		}
	}
	if r.Continuation != "" {
		marker("the continuation", r.Continuation)
	}
	return cmp.Or(append(errs, nil)...)
}

// Check says why text could not be a keyword or symbol under the lexicon's rules, or returns nil.
func (x *Lexicon) Check(text string) error { return (&Lexer{x: x}).check(text) }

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
		if end, ok := l.match(x.number, 0); ok && end > 0 {
			return fmt.Sprintf("`%s` is read as a number", text[:end])
		}
	}
	switch {
	case !utf8.ValidString(text) || strings.ContainsFunc(text, func(r rune) bool { return isSpace(r) || unicode.IsControl(r) }):
		return "it holds white space or a control character"
	case !IsWord(text) && strings.ContainsFunc(text, func(r rune) bool { return isWordStart(r) || unicode.IsDigit(r) }):
		return "it mixes a word with symbols; put a space between them"
	}
	return ""
}
