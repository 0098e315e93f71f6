package lex

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"

	"example.com/formula/diag"
	"example.com/formula/internal/source"
)

// usualEscapes are the meanings for a form that lists none.
var usualEscapes = sync.OnceValue(func() []escape {
	lists, _ := compileEscapes(map[string][]Escape{"": { // they are sound
		{Match: "n", Means: "\n"}, {Match: "t", Means: "\t"}, {Match: "r", Means: "\r"}, {Match: "a", Means: "\a"},
		{Match: "b", Means: "\b"}, {Match: "f", Means: "\f"}, {Match: "v", Means: "\v"}, {Match: `\r\n?|\n`},
		{Match: `[0-7]{1,3}`, Base: 8},
		{Match: `x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|U[[:xdigit:]]{8}|u\{[[:xdigit:]]+\}`, Base: 16},
		{Match: `(?s:.)`, Means: "$0"},
	}})
	return lists[""]
})

// Unquote returns the value of a string literal: its text between the delimiters, decoded as by
// [Lexicon.Unescape]. It refuses a literal with fields, and text that is not one literal.
func (x *Lexicon) Unquote(literal string) (string, error) {
	l := &Lexer{x: x, src: literal, offset: 1, origin: diag.Position{Line: 1, Col: 1}}
	o := x.openerOf(literal)
	if o == nil {
		return "", fmt.Errorf("%q is not a string literal", literal)
	}
	l.Kind, l.End = l.stringLiteral(0, o)
	if l.Kind == Invalid {
		return "", errors.New(l.Err().Message)
	}
	if l.End < len(literal) {
		return "", fmt.Errorf("%q is more than a string literal", literal)
	}
	if o.form.Interpolation.Open != "" && slices.ContainsFunc(l.AppendPieces(nil), func(p Piece) bool { return p.Kind == PieceCode }) {
		return "", errors.New("a string with interpolations has no value of its own")
	}
	return x.Unescape(int(o.form.index), o.inside(literal))
}

// inside returns the text of a literal that starts with o.
func (o *opener) inside(literal string) string {
	text := strings.TrimSuffix(literal[len(o.text):], o.closer)
	if !o.form.Heredoc {
		return text
	}
	_, text, _ = strings.Cut(source.WithLineFeeds(text), "\n")
	text = strings.TrimRight(text, " \t")
	if o.form.Indented {
		return dedent(text)
	}
	return text
}

// dedent takes from each line as many spaces and tabs as all start with that are not blank.
func dedent(text string) string {
	indent := func(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }
	common := len(text)
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) != "" {
			common = min(common, indent(line))
		}
	}
	var out strings.Builder
	for line := range strings.Lines(text) {
		out.WriteString(line[min(common, indent(line)):])
	}
	return out.String()
}

// Unescape decodes the text of a string whose [Lexicon.Form] is given, such as a piece between
// two fields. Line ends become LF, doubled delimiters single ones, and escapes what the form's
// list says. Without a list, \n, \t, \r, \a, \b, \f, \v, \101, \x41, \u0041, \U00000041 and
// \u{41} are the usual characters, an escaped line end is nothing, and any other character is itself.
func (x *Lexicon) Unescape(form int, text string) (string, error) {
	if form < 0 || form >= len(x.forms) {
		return "", fmt.Errorf("there is no form of string %d", form)
	}
	f, l := x.forms[form], &Lexer{x: x, src: source.WithLineFeeds(text)}
	out := make([]byte, 0, len(text))
	for i := 0; i < len(l.src); {
		var err error
		switch single := l.doubledAt(i, f); {
		case single != "":
			out, i = append(out, single...), i+2*len(single)
		case l.marks(i, f.Escape) && f.Escape != f.closer && l.escapes(i+len(f.Escape), f):
			out, i, err = l.appendEscape(out, i, f)
		default:
			out, i = append(out, l.src[i]), i+1
		}
		if err != nil {
			return "", err
		}
	}
	return string(out), nil
}

// doubledAt returns the delimiter that is written twice at i to stand for itself, or "".
func (l *Lexer) doubledAt(i int, f *stringForm) string {
	twice := func(marker string) bool { return l.marks(i, marker) && l.startsWith(i+len(marker), marker) }
	switch fields := &f.Interpolation; {
	case f.Escape == f.closer && twice(f.closer):
		return f.closer
	case fields.Doubled && twice(fields.Open):
		return fields.Open
	case fields.Doubled && twice(fields.Close):
		return fields.Close
	}
	return ""
}

// appendEscape appends the meaning of the escape at start, and returns its end.
func (l *Lexer) appendEscape(out []byte, start int, f *stringForm) ([]byte, int, error) {
	i, escapes := start+len(f.Escape), f.escapes
	if escapes == nil {
		escapes = usualEscapes()
	}
	e, end := l.escapeAt(i, escapes)
	if e == nil {
		_, size := l.runeAt(i)
		return nil, 0, fmt.Errorf("the escape %q is unknown or incomplete", l.src[start:i+size])
	}
	if e.Base == 0 {
		return append(out, strings.ReplaceAll(e.Means, "$0", l.src[i:end])...), end, nil
	}
	code, ok := e.code(l.src[i:end])
	switch {
	case !ok:
		return nil, 0, fmt.Errorf("the code in the escape %q is too high", l.src[start:end])
	case e.Byte:
		return append(out, byte(code)), end, nil
	case utf16.IsSurrogate(code) && l.startsWith(end, f.Escape):
		// JSON and its kin write a character beyond U+FFFF as two halves.
		if next, further := l.escapeAt(end+len(f.Escape), escapes); next != nil && next.Base != 0 {
			low, _ := next.code(l.src[end+len(f.Escape) : further])
			if pair := utf16.DecodeRune(code, low); pair != utf8.RuneError {
				code, end = pair, further
			}
		}
	}
	return appendCode(out, code), end, nil
}

// appendCode appends any code in the manner of UTF-8, even one that is no character, so that
// different codes never give the same text.
func appendCode(out []byte, code rune) []byte {
	if utf8.ValidRune(code) {
		return utf8.AppendRune(out, code)
	}
	tail := 2 // bytes after the first, each with six bits
	for int64(code) >= 1<<(5*tail+6) {
		tail++
	}
	out = append(out, ^byte(0xFF>>(tail+1))|byte(code>>(6*tail)))
	for tail--; tail >= 0; tail-- {
		out = append(out, 0x80|byte(code>>(6*tail))&0x3F)
	}
	return out
}

// Contents returns what a string literal holds: its text without prefix and quotes, and with
// each escape replaced by the character that it takes, so that \n is n. Any other text is returned
// as it is. [Lexicon.Unquote] gives escapes their meanings.
func (x *Lexicon) Contents(literal string) string {
	o := x.openerOf(literal)
	if o == nil {
		return literal
	}
	rest := o.inside(literal)
	var out strings.Builder
	for o.form.Escape != "" {
		before, after, _ := strings.Cut(rest, o.form.Escape)
		if after == "" {
			break
		}
		out.WriteString(before + after[:1])
		rest = after[1:]
	}
	return out.String() + rest
}
