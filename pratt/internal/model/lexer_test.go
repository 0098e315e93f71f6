package model

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"example.com/formula/lex"
	"example.com/formula/ops"
)

type tokenKind int

const (
	endToken tokenKind = iota
	badToken
	nameToken
	numberToken
	stringToken
	tableToken // a keyword or a symbol
)

type token struct {
	kind       tokenKind
	text       string
	start, end int
	first      bool // on its line
}

var defaultNumber = anchored(`0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|[0-9][0-9_]*(\.[0-9][0-9_]*)?([eE][+-]?[0-9][0-9_]*)?`)

func anchored(expr string) *regexp.Regexp { return regexp.MustCompile(`^(?:` + expr + `)`) }

type lexicon struct {
	ops.Lexer
	number       *regexp.Regexp
	tokens, soft []string
}

func newLexicon(rules ops.Lexer) lexicon {
	x := lexicon{Lexer: rules, number: defaultNumber}
	if rules.Number != nil {
		x.number = anchored(*rules.Number)
	}
	return x
}

// scan returns the token after the one that ends at from. The end of the input stands right there.
func (x *lexicon) scan(src string, from int) token {
	first := from == 0
	for at := from; at < len(src); {
		rest := src[at:]
		if n := lineEnd(rest); n > 0 {
			at, first = at+n, true
		} else if n := x.continuation(rest); n > 0 {
			at += n
		} else if r, n := utf8.DecodeRuneInString(rest); unicode.IsSpace(r) {
			at += n
		} else if n, closed := x.comment(rest); !closed {
			return token{badToken, "", at, at, first}
		} else if n > 0 {
			at, first = at+n, first || strings.ContainsAny(rest[:n], "\r\n")
		} else {
			kind, n := x.token(rest)
			return token{kind, rest[:n], at, at + n, first}
		}
	}
	return token{kind: endToken, start: from, end: from}
}

func lineEnd(s string) int {
	switch {
	case strings.HasPrefix(s, "\r\n"):
		return 2
	case strings.HasPrefix(s, "\r"), strings.HasPrefix(s, "\n"):
		return 1
	}
	return 0
}

func (x *lexicon) continuation(s string) int {
	text := valueOr(x.Continuation, "")
	if rest, ok := strings.CutPrefix(s, text); ok && text != "" && lineEnd(rest) > 0 {
		return len(text) + lineEnd(rest)
	}
	return 0
}

// comment returns the length of the comment that s starts with. The longest starter wins.
func (x *lexicon) comment(s string) (length int, closed bool) {
	starter := longestPrefix(s, x.Comments)
	var block lex.BlockComment
	for _, b := range x.BlockComments {
		if strings.HasPrefix(s, b.Open) && len(b.Open) > max(starter, len(block.Open)) {
			block = b
		}
	}
	switch {
	case block.Open != "":
		return blockComment(s, block)
	case starter > 0:
		return strings.IndexAny(s+"\n", "\r\n"), true
	}
	return 0, true
}

func blockComment(s string, b lex.BlockComment) (length int, closed bool) {
	at := len(b.Open)
	for depth := 1; depth > 0; {
		switch {
		case at >= len(s):
			return 0, false
		case strings.HasPrefix(s[at:], b.Close):
			at, depth = at+len(b.Close), depth-1
		case b.Nested && strings.HasPrefix(s[at:], b.Open):
			at, depth = at+len(b.Open), depth+1
		default:
			at++
		}
	}
	return at, true
}

func (x *lexicon) token(s string) (tokenKind, int) {
	if form, opener := x.stringOpener(s); opener > 0 {
		return x.stringLiteral(s, opener, form)
	}
	if n := len(x.number.FindString(s)); n > 0 {
		return numberToken, n
	}
	if n := wordLength(s); n > 0 {
		if slices.Contains(x.tokens, s[:n]) {
			return tableToken, n
		}
		return nameToken, n
	}
	if n := longestPrefix(s, x.tokens); n > 0 {
		return tableToken, n
	}
	return badToken, 0
}

func (x *lexicon) stringOpener(s string) (form lex.StringForm, length int) {
	for _, f := range x.Strings {
		for _, prefix := range append([]string{""}, f.Prefixes...) {
			if strings.HasPrefix(s, prefix+f.Quote) && len(f.Quote) > len(form.Quote) {
				form, length = f, len(prefix+f.Quote)
			}
		}
	}
	return form, length
}

func (x *lexicon) stringLiteral(s string, at int, form lex.StringForm) (tokenKind, int) {
	for open := form.Interpolation.Open; at < len(s); {
		switch {
		case form.Interpolation.Doubled && strings.HasPrefix(s[at:], open+open):
			at += 2 * len(open)
		case open != "" && strings.HasPrefix(s[at:], open):
			at = x.fieldEnd(s, at+len(open), form.Interpolation.Close)
		case form.Escape != "" && strings.HasPrefix(s[at:], form.Escape):
			at += len(form.Escape)
			at += max(1, lineEnd(s[at:]))
		case strings.HasPrefix(s[at:], form.Quote):
			return stringToken, at + len(form.Quote)
		case lineEnd(s[at:]) > 0 && !form.Multiline:
			return badToken, 0
		default:
			at++
		}
	}
	return badToken, 0
}

// fieldEnd returns the end of the tokens from at to the closer that is in no bracket, or len(s).
func (x *lexicon) fieldEnd(s string, at int, closer string) int {
	for depth := 0; ; {
		t := x.scan(s, at)
		switch {
		case t.kind == endToken || t.kind == badToken:
			return len(s)
		case t.text == closer && depth == 0:
			return t.end
		case slices.Contains([]string{"(", "[", "{"}, t.text):
			depth++
		case slices.Contains([]string{")", "]", "}"}, t.text):
			depth--
		}
		at = t.end
	}
}

func inWord(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.Nd, unicode.M) }

func endsSymbol(r rune) bool { return unicode.IsSpace(r) || inWord(r) && !unicode.IsMark(r) }

func wordLength(s string) int {
	for i, r := range s {
		if joiner := r == '\u200c' || r == '\u200d'; joiner && i > 0 {
			if next, _ := utf8.DecodeRuneInString(s[i+len("\u200c"):]); s[i-1] >= utf8.RuneSelf || inWord(next) {
				continue
			}
		}
		if !inWord(r) || i == 0 && r != '_' && !unicode.IsLetter(r) {
			return i
		}
	}
	return len(s)
}

func longestPrefix(s string, texts []string) (length int) {
	for _, text := range texts {
		if strings.HasPrefix(s, text) {
			length = max(length, len(text))
		}
	}
	return length
}

// canProduce reports whether text could be a keyword or a symbol.
func (x lexicon) canProduce(text string) bool {
	x.tokens = []string{text}
	t := x.scan(text, 0)
	return t.kind == tableToken && t.text == text && (wordLength(text) > 0 || !strings.ContainsFunc(text, endsSymbol))
}

// indentedContinuation matches the last line of a text, if continuations start it and one is indented.
var indentedContinuation = regexp.MustCompile(`(?:\A|(?:\A|[^\\])\n)(?:\\\n)*([ \t]+)\\\n(?:[ \t]*\\\n)*[ \t]*(.*)\z`)

// lineBefore returns the text from the start of the line up to an offset, as layout sees it.
func lineBefore(src string, offset int) string {
	if !strings.Contains(src[:offset], `\`) {
		return lastLine(src[:offset])
	}
	if parts := indentedContinuation.FindStringSubmatch(withLF(src[:offset])); parts != nil {
		return parts[1] + parts[2]
	}
	return lastLine(src[:offset])
}

func lastLine(text string) string { return text[strings.LastIndexAny(text, "\r\n")+1:] }

// cells returns the column at the end of line.
func cells(line string, tabWidth int) (column int) {
	for _, r := range line {
		switch kind := width.LookupRune(r).Kind(); {
		case r == '\t':
			column += tabWidth - column%tabWidth
		case r == '\f':
			column = 0
		case unicode.In(r, unicode.Mn, unicode.Me):
		case kind == width.EastAsianWide, kind == width.EastAsianFullwidth:
			column += 2
		default:
			column++
		}
	}
	return column
}

func withLF(s string) string {
	return strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
}

func position(src string, offset int) (line, col int) {
	return 1 + strings.Count(withLF(src[:offset]), "\n"), 1 + utf8.RuneCountInString(lastLine(src[:offset]))
}
