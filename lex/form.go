package lex

import (
	"cmp"
	"slices"
	"unicode/utf8"
)

// A StringForm is one way to write a string literal.
type StringForm struct {
	Quote string
	// Escape takes the next character, a line end too. If it is the quote, a doubled quote
	// stands for one.
	Escape string
	// Escapes names the list in [Rules.Escapes] of all that may follow Escape.
	Escapes   string
	Multiline bool
	ASCII     bool // whether other characters are refused
	// Prefixes may stand right before the opening quote. The quote alone belongs to the first
	// form that has no prefixes or the empty one, or else to the first that has the quote.
	Prefixes      []string
	Sort          string // for the parser; the lexer does not look at it
	Interpolation Interpolation
}

// An Interpolation says how a string holds fields of code. The zero one says that it holds none.
type Interpolation struct {
	Open, Close string
	Doubled     bool   // whether Open and Close stand for themselves when written twice, and only then
	Format      string // outside brackets, it ends the code; text and more fields follow
	Sort        string // for the parser; the lexer does not look at it
}

// An opener is a prefix and a quote.
type opener struct {
	text string
	form *stringForm
}

type stringForm struct {
	StringForm
	index   int32 // in Rules.Strings
	escapes []escape
	stops   [256]bool // the bytes that the scan of a string must look at
	ender   int       // the byte that ends the string whatever follows, or -1
}

func (x *Lexicon) compileStrings(escapes map[string][]escape) {
	claimed := map[string]bool{}
	for i, s := range x.rules.Strings {
		form := newStringForm(s)
		form.index, form.escapes = int32(i), escapes[s.Escapes]
		x.forms = append(x.forms, form)
		for _, prefix := range s.Prefixes {
			x.openers = append(x.openers, opener{prefix + s.Quote, form})
		}
		if len(s.Prefixes) == 0 {
			x.openers = append(x.openers, opener{s.Quote, form})
		}
	}
	for _, o := range x.openers {
		claimed[o.text] = true
	}
	for _, form := range x.forms {
		if !claimed[form.Quote] {
			x.openers, claimed[form.Quote] = append(x.openers, opener{form.Quote, form}), true
		}
	}
	slices.SortStableFunc(x.openers, func(a, b opener) int {
		return cmp.Or(cmp.Compare(a.text[0], b.text[0]), len(b.form.Quote)-len(a.form.Quote))
	})
	for i, o := range slices.Backward(x.openers) {
		x.firstOpener[o.text[0]] = int32(i)
		x.roles[o.text[0]] |= startsString
	}
}

func newStringForm(s StringForm) *stringForm {
	form := &stringForm{StringForm: s, ender: -1}
	for c := utf8.RuneSelf; c < len(form.stops); c++ {
		form.stops[c] = true
	}
	for _, marker := range []string{"\r", "\n", s.Quote, s.Escape, s.Interpolation.Open, s.Interpolation.Close} {
		if marker != "" {
			form.stops[marker[0]] = true
		}
	}
	if len(s.Quote) == 1 && s.Escape != s.Quote {
		form.ender = int(s.Quote[0])
	}
	return form
}

// Form returns the index in [Rules.Strings] of the form of a string literal, or -1 for text
// that starts none.
func (x *Lexicon) Form(literal string) int {
	if literal == "" {
		return -1
	}
	l := Lexer{x: x, src: literal}
	if o := l.openerAt(0); o != nil {
		return int(o.form.index)
	}
	return -1
}

// Form is [Lexicon.Form] for the token, which must be a String.
func (l *Lexer) Form() int { return int(l.openerAt(l.Start).form.index) }

func (l *Lexer) openerAt(i int) *opener {
	c, openers := l.src[i], l.x.openers
	for n := int(l.x.firstOpener[c]); n < len(openers) && openers[n].text[0] == c; n++ {
		if o := &openers[n]; len(o.text) == 1 || l.startsWith(i, o.text) {
			return o
		}
	}
	return nil
}
