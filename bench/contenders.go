package main

import (
	"fmt"
	goparser "go/parser"

	exprparser "github.com/expr-lang/expr/parser"
	"go.starlark.net/syntax"

	"example.com/formula/lex"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

// A contender parses a source. It spells the tree only if asked to.
type contender struct {
	name   string
	parse  func(src string, spell bool) (shape, error)
	target target
}

func newContender[T any](name string, parse func(string) (T, error), shapeOf func(T) shape) contender {
	return contender{name: name, parse: func(src string, spell bool) (shape, error) {
		result, err := parse(src)
		if err != nil || !spell {
			return "", err
		}
		return shapeOf(result), nil
	}}
}

func (c contender) atLeast(ratio float64) contender {
	c.target = target{least: ratio}
	return c
}

func (c contender) on(sources []string) side {
	return side{c.name, func() error {
		for _, src := range sources {
			if _, err := c.parse(src, false); err != nil {
				return err
			}
		}
		return nil
	}, c.target}
}

// agree checks that all the contenders accept each source, and give it the same shape.
func agree(sources []string, contenders ...contender) error {
	for _, src := range sources {
		var want shape
		for i, c := range contenders {
			got, err := c.parse(src, true)
			if err != nil {
				return fmt.Errorf("%s refuses %.100q: %w", c.name, src, err)
			}
			if i == 0 {
				want = got
			} else if got != want {
				return fmt.Errorf("%s and %s disagree on %.100q:\n%.300s\n%.300s", contenders[0].name, c.name, src, want, got)
			}
		}
	}
	return nil
}

func preset(name string) *pratt.Parser {
	table, err := ops.Load(name)
	if err != nil {
		panic(err) // presets are embedded, and tested
	}
	return pratt.New(table)
}

func plain(p *pratt.Parser) contender { return newContender("Parse", p.Parse, formulaShape) }

func reusing(p *pratt.Parser) contender {
	t := new(tree.Tree)
	return newContender("ParseInto", func(src string) (*tree.Tree, error) { return t, p.ParseInto(t, "", src) }, formulaShape)
}

// lexerAlone is the ceiling for a parser that uses it.
func lexerAlone(p *pratt.Parser) contender {
	var l lex.Lexer
	return contender{name: "the lexer alone", parse: func(src string, _ bool) (shape, error) {
		l.Reset(p.Lexicon(), "", src)
		for l.Next(); l.Kind != lex.EOF; l.Next() {
			if l.Kind == lex.Invalid {
				return "", l.Err()
			}
		}
		return "", nil
	}}
}

func goParser() contender { return newContender("go/parser", goparser.ParseExpr, goShape) }

func exprLang() contender {
	return newContender("expr", exprparser.Parse, func(t *exprparser.Tree) shape { return exprShape(t.Node) })
}

func starlarkExpression() contender {
	options := &syntax.FileOptions{}
	return newContender("starlark-go", func(src string) (syntax.Expr, error) { return options.ParseExpr("", src, 0) }, starlarkShape)
}

func starlarkFile() contender {
	options := &syntax.FileOptions{}
	return newContender("starlark-go",
		func(src string) (*syntax.File, error) { return options.Parse("", src, 0) },
		func(f *syntax.File) shape { return starlarkBlock(f.Stmts) })
}
