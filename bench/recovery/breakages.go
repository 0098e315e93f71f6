package main

import (
	"math/rand/v2"
	"strings"

	"example.com/formula/lex"
)

type token struct {
	lex.Token
	text string
}

// A statement is a logical line: a simple statement, or the head of a compound one.
type statement struct {
	tokens []token
	line   int
	indent int32
}

func statements(x *lex.Lexicon, src string) (all []statement) {
	l, depth := lex.New(x, "", src), 0
	for l.Next(); l.Kind != lex.EOF; l.Next() {
		if l.First && depth == 0 {
			all = append(all, statement{line: l.File().Position(l.Start).Line, indent: l.Column().Wide})
		}
		t := token{l.Token, l.Text()}
		if opens(t) {
			depth++
		} else if closes(t) {
			depth--
		}
		all[len(all)-1].tokens = append(all[len(all)-1].tokens, t)
	}
	return all
}

func opens(t token) bool  { return t.text == "(" || t.text == "[" || t.text == "{" }
func closes(t token) bool { return t.text == ")" || t.text == "]" || t.text == "}" }

// An edit replaces some bytes. None adds or removes a line.
type edit struct {
	start, end int
	text       string
}

func (e edit) on(src string) string { return src[:e.start] + e.text + src[e.end:] }

type breakage struct {
	name  string
	apply func(statement, *rand.Rand) (edit, bool)
}

// atToken makes a breakage of one token, chosen among those that fit.
func atToken(name string, fits func(token) bool, change func(token) edit) breakage {
	return breakage{name, func(s statement, random *rand.Rand) (edit, bool) {
		for _, i := range random.Perm(len(s.tokens)) {
			if fits(s.tokens[i]) {
				return change(s.tokens[i]), true
			}
		}
		return edit{}, false
	}}
}

func anyToken(token) bool  { return true }
func remove(t token) edit  { return edit{t.Start, t.End, ""} }
func isComma(t token) bool { return t.text == "," }

func add(text string) func(token) edit {
	return func(t token) edit { return edit{t.End, t.End, text} }
}

var breakages = []breakage{
	atToken("character", anyToken, add(" $ ")),
	atToken("operator", anyToken, add(" == == ")),
	atToken("operand", anyToken, add(" 1 2 ")),
	atToken("extra-closer", anyToken, add(")")),
	atToken("extra-opener", anyToken, add(" (")),
	atToken("closer", closes, remove),
	atToken("opener", opens, func(t token) edit { return edit{t.Start, t.End, " "} }),
	atToken("comma", isComma, func(t token) edit { return edit{t.Start, t.End, " "} }),
	atToken("quote", func(t token) bool {
		return t.Kind == lex.String && !strings.HasSuffix(t.text, `"""`) && !strings.HasSuffix(t.text, "'''")
	}, func(t token) edit { return edit{t.End - 1, t.End, ""} }),
	{"colon", func(s statement, _ *rand.Rand) (edit, bool) {
		last := s.tokens[len(s.tokens)-1]
		return remove(last), last.text == ":"
	}},
	{"indent", func(s statement, _ *rand.Rand) (edit, bool) {
		return edit{s.tokens[0].Start, s.tokens[0].Start, " "}, true
	}},
	{"dedent", func(s statement, _ *rand.Rand) (edit, bool) {
		return edit{s.tokens[0].Start - 1, s.tokens[0].Start, ""}, s.indent > 0
	}},
}
