package repl

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/assist"
	"example.com/formula/lex"
	"example.com/formula/pratt"
	"example.com/formula/render"
	"example.com/formula/repl/internal/edit"
	"example.com/formula/tree"
)

// A Grammar parses a source to a T, as compiled combinators and LR grammars do. Its error is a
// [*diag.Error] that is Incomplete if the source ended too soon: then the REPL asks for more lines.
//
// The REPL also uses these methods, if it has them:
//
//	Lexicon() *lex.Lexicon          // for colours, and to skip lines that hold only a comment
//	Status(src string) pratt.Status // says whether to ask for more lines, in place of the error
type Grammar[T any] interface {
	ParseNamed(name, src string) (T, error)
}

// A Language is a grammar of any kind, and what to do with what it parses.
type Language struct {
	parse      func(name, src string) (parsed, error)
	status     func(src string) pratt.Status
	lexicon    *lex.Lexicon  // may be nil
	assisted   assist.Parser // for indentation and keywords
	givesTrees bool
	evaluates  bool
}

// A parsed entry has the ways to answer it.
type parsed struct {
	tree  *tree.Tree // nil if the grammar gives something else
	write func(io.Writer, render.Format) error
	eval  func(io.Writer) error
}

// NewLanguage returns the language that g parses. eval answers each entry, as [Config.Eval] does.
// If it is nil, a [*tree.Tree] or a [tree.Node] is shown in the REPL's format, and any other
// value as by [fmt.Println].
//
// An entry is parsed several times as it grows, so g should have no side effects.
func NewLanguage[T any](g Grammar[T], eval func(out io.Writer, value T) error) *Language {
	l := &Language{evaluates: eval != nil}
	switch any(*new(T)).(type) {
	case *tree.Tree, tree.Node:
		l.givesTrees = true
	}
	l.parse = func(name, src string) (parsed, error) {
		value, err := g.ParseNamed(name, src)
		t, _ := any(value).(*tree.Tree)
		return parsed{
			tree:  t,
			write: func(out io.Writer, f render.Format) error { return write(out, f, value) },
			eval:  func(out io.Writer) error { return eval(out, value) },
		}, err
	}
	if lexed, ok := g.(interface{ Lexicon() *lex.Lexicon }); ok {
		l.lexicon = lexed.Lexicon()
	}
	l.assisted = treeless{l}
	if p, ok := g.(assist.Parser); ok {
		l.assisted = p
	}
	l.status = l.statusByParsing
	if judge, ok := g.(interface{ Status(string) pratt.Status }); ok {
		l.status = judge.Status
	}
	return l
}

// treeless is a language whose grammar gives no tree, as package assist sees it.
type treeless struct{ *Language }

func (l treeless) ParseNamed(name, src string) (*tree.Tree, error) {
	_, err := l.parse(name, src)
	return nil, err
}

// nextIndentation returns what the line after text should start with.
func (l *Language) nextIndentation(text string) string {
	indentation, _ := assist.Indentation(l.assisted, text, "", edit.Deeper("")) // inside a string it is none
	return indentation
}

func write[T any](out io.Writer, f render.Format, value T) error {
	switch value := any(value).(type) {
	case *tree.Tree:
		return render.Write(out, f, value)
	case tree.Node:
		return render.WriteNode(out, f, value)
	}
	_, err := fmt.Fprintln(out, value)
	return err
}

// refusal returns why text does not parse, or nil if it does.
func (l *Language) refusal(text string) *diag.Error {
	_, err := l.parse(inputName, text)
	if err == nil {
		return nil
	}
	if placed, ok := errors.AsType[*diag.Error](err); ok {
		return placed
	}
	return &diag.Error{Code: diag.Rejected, Cause: err}
}

func (l *Language) statusByParsing(text string) pratt.Status {
	if l.hasNoToken(text) {
		return pratt.Complete
	}
	switch refusal := l.refusal(text); {
	case refusal == nil && l.endsInBlock(text):
		return pratt.InBlock
	case refusal == nil:
		return pratt.Complete
	case refusal.Incomplete:
		return pratt.Incomplete
	}
	return pratt.Refused
}

// endsInBlock reports whether text ends with indented lines, the first of which could come again.
// That tells the items of a block from the lines within brackets.
func (l *Language) endsInBlock(text string) bool {
	lines := slices.DeleteFunc(slices.Collect(strings.Lines(text)), l.hasNoToken)
	item := ""
	for _, line := range slices.Backward(lines) {
		if len(edit.Indentation(line)) <= len(edit.Indentation(text)) {
			break
		}
		item = line
	}
	if item == "" {
		return false
	}
	refusal := l.refusal(text + item)
	return refusal == nil || refusal.Incomplete || refusal.Code == diag.Rejected // perhaps as a duplicate
}

// hasNoToken reports whether text holds only white space and comments.
func (l *Language) hasNoToken(text string) bool { return l.firstToken(text) == len(text) }

// firstToken returns where the first token of text starts, or its length if it has none.
func (l *Language) firstToken(text string) int {
	if l.lexicon == nil {
		return len(text) - len(strings.TrimLeft(text, " \t\n"))
	}
	lexer := lex.New(l.lexicon, inputName, text)
	lexer.Next()
	if lexer.Kind == lex.EOF {
		return len(text)
	}
	return lexer.Start
}
