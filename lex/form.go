package lex

import (
	"cmp"
	"slices"
	"strings"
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
	Prefixes []string
	Close    string // what ends the string, if that is not Quote
	// Match is a regular expression in place of Quote and Prefixes. In Close, $1 to $9 then
	// stand for its groups.
	Match string
	// Heredoc says that the text starts on the line after Match, which must end its own, and
	// runs to a line that is Close alone. With Indented, spaces and tabs may stand before Close.
	Heredoc, Indented bool
	// Character says that the string holds one character or escape. Where it would not, its quote
	// opens none, and is free to be a symbol or to start a word.
	Character     bool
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

// An opener is a prefix and a quote, or a match of a form's expression.
type opener struct {
	text, closer string
	form         *stringForm
}

type stringForm struct {
	StringForm
	index   int32 // in Rules.Strings
	match   *pattern
	closer  string
	escapes []escape
	stops   [256]bool // the bytes that the scan of a string must look at
	ender   int       // the byte that ends the string whatever follows, or -1
}

func (x *Lexicon) compileStrings() error {
	escapes, err := compileEscapes(x.rules.Escapes)
	if err != nil {
		return err
	}
	for i, s := range x.rules.Strings {
		form := newStringForm(s)
		form.index, form.escapes = int32(i), escapes[s.Escapes]
		x.forms = append(x.forms, form)
		if s.Match != "" {
			form.match, err = compileOpener(s.Match, s.Close)
			if err != nil {
				return err
			}
			x.matchedForms = append(x.matchedForms, form)
			x.mayStart(form.match, startsString)
		}
	}
	x.compileOpeners()
	return nil
}

func (x *Lexicon) compileOpeners() {
	claimed := map[string]bool{"": true} // a form with Match has no quote
	add := func(prefix string, form *stringForm) {
		x.openers = append(x.openers, opener{prefix + form.Quote, form.closer, form})
		if prefix == "" {
			claimed[form.Quote] = true
		}
	}
	for _, form := range x.forms {
		for _, prefix := range form.Prefixes {
			add(prefix, form)
		}
		if len(form.Prefixes) == 0 && form.match == nil {
			add("", form)
		}
	}
	for _, form := range x.forms {
		if !claimed[form.Quote] {
			add("", form)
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
	form := &stringForm{StringForm: s, closer: cmp.Or(s.Close, s.Quote), ender: -1}
	ordinary := utf8.RuneSelf
	if s.Match != "" && !s.Heredoc && groupAt(s.Close, 0) > 0 {
		ordinary = 0 // the closer may start with any byte
	}
	for c := ordinary; c < len(form.stops); c++ {
		form.stops[c] = true
	}
	for _, marker := range []string{"\r", "\n", form.closer, s.Escape, s.Interpolation.Open, s.Interpolation.Close} {
		if marker != "" {
			form.stops[marker[0]] = true
		}
	}
	if len(form.closer) == 1 && s.Escape != form.closer && !s.Heredoc {
		form.ender = int(form.closer[0])
	}
	return form
}

// Form returns the index in [Rules.Strings] of the form of a string literal, or -1 for text
// that starts none.
func (x *Lexicon) Form(literal string) int {
	o := x.openerOf(literal)
	if o == nil {
		return -1
	}
	return int(o.form.index)
}

// Form is [Lexicon.Form] for the token, which must be a String.
func (l *Lexer) Form() int { return int(l.openerAt(l.Start).form.index) }

// openerOf is openerAt for a text. It makes no lexer unless the forms need one.
func (x *Lexicon) openerOf(text string) *opener {
	if text == "" || x.roles[text[0]]&startsString == 0 {
		return nil
	}
	n := slices.IndexFunc(x.openers[x.firstOpener[text[0]]:], func(o opener) bool { return strings.HasPrefix(text, o.text) })
	if n >= 0 && x.matchedForms == nil {
		if o := &x.openers[int(x.firstOpener[text[0]])+n]; !o.form.Character {
			return o
		}
	}
	return (&Lexer{x: x, src: text}).openerAt(0)
}

func (l *Lexer) openerAt(i int) *opener {
	for _, form := range l.x.matchedForms {
		if text, closer := l.delimiters(i, form.match, form.Close); closer != "" {
			return &opener{text, closer, form}
		}
	}
	src, openers := l.src[i:], l.x.openers
	for n := int(l.x.firstOpener[src[0]]); n < len(openers) && openers[n].text[0] == src[0]; n++ {
		o := &openers[n]
		// Many openers share a first byte, and most fail at the second.
		if len(o.text) > 1 && (len(src) > 1 && src[1] != o.text[1] || !l.startsWith(i, o.text)) {
			continue
		}
		if !o.form.Character || l.oneCharacter(i+len(o.text), o.form) {
			return o
		}
	}
	return nil
}

// oneCharacter reports whether one character or escape stands at i, and then the closer. An escape
// of unknown length is taken to be followed by it.
func (l *Lexer) oneCharacter(i int, form *stringForm) bool {
	if !l.has(i) || isLineEnd(l.src[i]) || l.marks(i, form.closer) && form.Escape != form.closer {
		return false
	}
	if l.marks(i, form.Escape) {
		if form.Escape == form.closer {
			return l.startsWith(i+len(form.closer), form.closer+form.closer)
		}
		e, end := l.escapeAt(i+len(form.Escape), form.escapes)
		return e == nil || l.startsWith(end, form.closer)
	}
	_, size := l.runeAt(i)
	return l.startsWith(i+size, form.closer)
}
