// Package assist is what the REPL, the language server and the playground share: colours,
// completion, indentation, folds, and why an operator groups as it does. It speaks in offsets, and
// knows no terminal or protocol.
package assist

import (
	"errors"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

// A Parser is a language. What needs its tokens, or what may come next, uses the methods Lexicon
// and Next where it has them.
type Parser interface {
	ParseNamed(name, src string) (*tree.Tree, error)
}

// A predictor knows the keywords and symbols that may follow a source.
type predictor interface{ Next(src string) []string }

// lexiconOf returns the tokens of p, or nil if it does not tell.
func lexiconOf(p Parser) *lex.Lexicon {
	if with, ok := p.(interface{ Lexicon() *lex.Lexicon }); ok {
		return with.Lexicon()
	}
	return nil
}

// maxErrors is more than anyone reads, and keeps a file in another language cheap.
const maxErrors = 200

// Recovering returns p with the best recovery that it has.
func Recovering(p Parser) Parser {
	if table, ok := p.(*pratt.Parser); ok {
		return table.With(pratt.Repair(maxErrors))
	}
	return p
}

// A Document is a text as a parser read it. It is not safe for concurrent use.
type Document struct {
	Parser Parser
	Text   string
	File   *diag.File
	Tree   *tree.Tree // nil if the parser gave none
	Err    error

	highlights []Highlight
	decisions  []pratt.Decision
}

// Parse returns the document of a text in UTF-8.
func Parse(p Parser, name, text string) *Document {
	d := &Document{Parser: p, Text: text, File: diag.NewFile(name, text)}
	d.Tree, d.Err = p.ParseNamed(name, text)
	if d.Tree != nil && d.Tree.File().Span() != d.File.Span() {
		d.Tree = nil // NULs made it pass for UTF-16, so its offsets are another text's
	}
	return d
}

// Syntax returns the tokens and nodes of the document, or nil if it has no tree.
func (d *Document) Syntax() *store.Syntax {
	if d.Tree == nil {
		return nil
	}
	return (*store.Tree)(d.Tree).Syntax()
}

// Split returns each of the errors that err joins, or err alone.
func Split(err error) (errs []error) {
	switch joined := err.(type) { //nolint:errorlint // it takes the wrappers apart itself
	case nil:
	case interface{ Unwrap() []error }:
		for _, each := range joined.Unwrap() {
			errs = append(errs, Split(each)...)
		}
	case *diag.Error:
		if joined != nil {
			errs = []error{err}
		}
	default:
		if errs = Split(errors.Unwrap(err)); len(errs) < 2 {
			errs = []error{err}
		}
	}
	return errs
}

// Placed returns err as a [*diag.Error], which has no File if err has no place.
func Placed(err error) *diag.Error {
	if e, ok := errors.AsType[*diag.Error](err); ok {
		return e
	}
	return &diag.Error{Message: err.Error()}
}

func spanOf(start, end int32) diag.Span { return diag.Span{Start: int(start), End: int(end)} }

// lineStart returns where the line that an offset is on starts.
func lineStart(text string, offset int) int {
	return strings.LastIndexAny(text[:min(offset, len(text))], "\r\n") + 1
}

// indentationAt returns the indentation of the line that an offset is on.
func indentationAt(text string, offset int) string {
	line := strings.TrimPrefix(text[lineStart(text, offset):], "\uFEFF")
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}
