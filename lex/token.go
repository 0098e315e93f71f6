// Package lex turns text into tokens, one at a time and on demand.
//
// [Compile] makes a [Lexicon] from the rules for comments, strings and numbers and from a list
// of keywords and symbols. A [Lexer] reads a string or a stream with it. It can go back, read
// one token with a [Reader] in place of the lexicon, and learn tokens as it goes.
package lex

import (
	"unicode"
)

// A Kind is the class of a token. Each keyword and symbol of a lexicon has a Kind of its own,
// from FirstDefined up.
type Kind uint32

// The kinds that every lexicon has.
const (
	EOF     Kind = iota
	Invalid      // not a token: [Lexer.Err] says why
	Name         // a word that is no keyword
	Number
	String
	Text // what a [Reader] read
	FirstDefined
)

// A Token is a piece of the source.
type Token struct {
	Kind       Kind
	First      bool // whether it is first on its line; never true of EOF
	Start, End int  // offsets into [Lexer.Source]
}

// A Column counts display cells from 0, once with tabs 1 cell wide and once with tab stops
// every 8. If the rules state a tab width, both use it.
type Column struct{ Narrow, Wide int32 }

func isSpace(r rune) bool { return unicode.IsSpace(r) }

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }
