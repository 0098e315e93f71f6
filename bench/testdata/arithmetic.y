// One file for both sides: goyacc makes a program of it, and package lr reads its rules.

%{
package main

import (
	"bufio"
	"fmt"
	"log"
	"os"
	"strings"
)

// A node is a leaf, or an operator with its operands.
type node struct {
	text        string
	at          int
	left, right *node
}
%}

%union {
	node *node
	text string
	at   int
}

%token _name _number
%type <node> e

%left '+' '-'
%left '*' '/' '%'
%right NEGATION

%%

top: e { yylex.(*lexer).result = $1 } ;

e : e '+' e               { $$ = &node{"+", $<at>2, $1, $3} }
  | e '-' e               { $$ = &node{"-", $<at>2, $1, $3} }
  | e '*' e               { $$ = &node{"*", $<at>2, $1, $3} }
  | e '/' e               { $$ = &node{"/", $<at>2, $1, $3} }
  | e '%' e               { $$ = &node{"%", $<at>2, $1, $3} }
  | '-' e %prec NEGATION  { $$ = &node{"-", $<at>1, nil, $2} }
  | '(' e ')'             { $$ = $2 }
  | _name                 { $$ = &node{text: $<text>1, at: $<at>1} }
  | _number               { $$ = &node{text: $<text>1, at: $<at>1} }
  ;

%%

type lexer struct {
	src    string
	at     int
	result *node
}

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' }

func (l *lexer) Lex(value *yySymType) int {
	src, i := l.src, l.at
	for i < len(src) && (src[i] == ' ' || src[i] == '\n') {
		i++
	}
	if i == len(src) {
		return 0
	}
	start, kind := i, int(src[i])
	switch i++; {
	case isLetter(src[start]):
		for kind = _name; i < len(src) && (isLetter(src[i]) || isDigit(src[i])); {
			i++
		}
	case isDigit(src[start]):
		for kind = _number; i < len(src) && (isDigit(src[i]) || src[i] == '.'); {
			i++
		}
	}
	l.at, value.at, value.text = i, start, src[start:i]
	return kind
}

func (l *lexer) Error(message string) { log.Fatal(message) }

// spell writes a tree as the benchmark's shapes do.
func (n *node) spell(out *strings.Builder) {
	switch {
	case n.right != nil:
		out.WriteString("(" + n.text + " ")
		if n.left != nil {
			n.left.spell(out)
			out.WriteString(" ")
		}
		n.right.spell(out)
		out.WriteString(")")
	case isDigit(n.text[0]):
		out.WriteString("#")
	default:
		out.WriteString(n.text)
	}
}

// main parses a file once for each line of standard input, and answers with a line: the tree, if
// that is asked for.
func main() {
	src, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	for text, requests := string(src), bufio.NewScanner(os.Stdin); requests.Scan(); {
		l := &lexer{src: text}
		yyParse(l)
		var answer strings.Builder
		if requests.Text() == "true" {
			l.result.spell(&answer)
		}
		fmt.Println(answer.String())
	}
}
