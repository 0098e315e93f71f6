// Package engine answers the playground's page. Both speak JSON, and count offsets in UTF-16 units,
// as JavaScript does.
package engine

import (
	"encoding/json"

	"example.com/formula/diag"
	"example.com/formula/format"
	"example.com/formula/internal/assist"
	"example.com/formula/lex"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

const (
	tableName  = "table"
	sourceName = "source"

	// maxDepth keeps a source of nothing but openers quick: depth is costly under WebAssembly.
	maxDepth = 10_000
)

// An Engine holds the last source that it was asked to analyze. Other requests are about that.
type Engine struct {
	tableText string
	table     *ops.Table // of tableText; nil until one has loaded
	parser    *pratt.Parser
	document  *assist.Document
	units     units
}

type request struct {
	Action string

	Table, LastGoodTable, Source string
	Refine                       *bool // nil leaves it to the table

	Start, End int // of the text to explain
}

type failure struct {
	Failure string `json:"failure"`
}

// Answer returns the answer to a request.
func (e *Engine) Answer(text string) string {
	var r request
	switch err := json.Unmarshal([]byte(text), &r); {
	case err != nil:
		return encode(failure{err.Error()})
	case r.Action == "analyze":
		return encode(e.analyze(r))
	case e.document == nil:
		return encode(failure{"there is no table to parse with"})
	case r.Action == "explain":
		return encode(e.explain(r.Start, r.End))
	case r.Action == "format":
		return e.format()
	}
	return encode(failure{"unknown action " + r.Action})
}

func encode[Answer any](answer Answer) string {
	text, _ := json.Marshal(answer) // answers hold only texts and numbers
	return string(text)
}

type analysis struct {
	Table    annotations `json:"table"`
	Source   annotations `json:"source"`
	Refine   bool        `json:"refine"`
	TabWidth int         `json:"tabWidth"` // 0 if the table states none
	Tree     outline     `json:"tree"`
	Layout   marks       `json:"layout"`
}

func (e *Engine) analyze(r request) (a analysis) {
	err := e.load(r.Table)
	a.Table = annotate(tableName, unitsOf(r.Table), assist.HighlightTokens(tomlTokens, r.Table), err)
	if err != nil && r.LastGoodTable != "" {
		_ = e.load(r.LastGoodTable) // a worker that has just started lacks it
	}
	if e.document = nil; e.table == nil {
		return a
	}
	spec := e.table.Spec()
	a.Refine = spec.Layout.Refine == nil || *spec.Layout.Refine
	if r.Refine != nil {
		a.Refine = *r.Refine
	}
	if spec.Lexer.TabWidth != nil {
		a.TabWidth = *spec.Lexer.TabWidth
	}
	e.parser = pratt.New(e.table, pratt.Refine(a.Refine), pratt.MaxDepth(maxDepth))
	d := assist.Parse(assist.Recovering(e.parser), sourceName, r.Source)
	e.document, e.units = d, unitsOf(r.Source)
	a.Source = annotate(sourceName, e.units, d.Highlights(), d.Err)
	a.Tree, a.Layout = outlineOf(d, e.units), marksOf(d, e.units)
	return a
}

func (e *Engine) load(text string) error {
	if e.table != nil && text == e.tableText {
		return nil
	}
	table, err := ops.Parse(tableName, text)
	if err == nil {
		e.tableText, e.table = text, table
	}
	return err
}

// tomlTokens is enough of TOML to colour a table.
var tomlTokens, _ = lex.Compile(lex.Rules{
	Comments: []string{"#"},
	Strings: []lex.StringForm{
		{Quote: `"`, Escape: `\`}, {Quote: `'`},
		{Quote: `"""`, Escape: `\`, Multiline: true}, {Quote: `'''`, Multiline: true},
	},
}, "=", "[", "]", "{", "}", ",", "true", "false")

type formatted struct {
	Text string `json:"text"`
}

func (e *Engine) format() string {
	if e.document.Err != nil {
		return encode(failure{"the source has errors"})
	}
	text, err := format.New(e.parser).Source(sourceName, e.document.Text)
	if err != nil {
		return encode(failure{err.Error()})
	}
	return encode(formatted{text})
}

// units has the UTF-16 offset of each byte of a text, and of its end.
type units []int32

func unitsOf(text string) units {
	u, count := make(units, len(text)+1), int32(0)
	for i := range len(text) {
		u[i] = count
		// A character counts at its first byte, and twice if it has four.
		if c := text[i]; c >= 0xF0 {
			count += 2
		} else if c&0xC0 != 0x80 {
			count++
		}
	}
	u[len(text)] = count
	return u
}

func (u units) at(offset int) int32 { return u[min(max(offset, 0), len(u)-1)] }

// A span is a [diag.Span] in UTF-16 units.
type span struct {
	Start int32 `json:"start"`
	End   int32 `json:"end"`
}

func (u units) span(s diag.Span) span { return span{u.at(s.Start), u.at(s.End)} }
