package ops

import (
	"strconv"

	"github.com/pelletier/go-toml/v2/unstable"

	"example.com/formula/lex"
	"example.com/formula/ops/internal/tomldoc"
)

func (dec *decoder) lexer(section field) {
	l := &dec.layer.Lexer
	dec.table(section.want(unstable.Table, "a table: [lexer]"), "[lexer]", []key{
		{"comments", func(f field) { l.Comments, _ = f.texts() }},
		{"soft-keywords", func(f field) { l.SoftKeywords, _ = f.texts() }},
		{"split", func(f field) { l.Split, _ = f.texts() }},
		{"number", func(f field) { l.Number = optional(f, unstable.String, f.text()) }},
		{"continuation", func(f field) { l.Continuation = optional(f, unstable.String, f.text()) }},
		{"tab-width", func(f field) { l.TabWidth = optional(f, unstable.Integer, f.integer()) }},
		{"block-comments", func(f field) {
			l.BlockComments = []lex.BlockComment{}
			f.eachTable("as in [{ open = \"/*\", close = \"*/\" }]", dec.blockComment)
		}},
		{"strings", func(f field) {
			l.Strings = []lex.StringForm{}
			f.eachTable("as in [{ quote = '\"' }]", dec.stringForm)
		}},
	})
	for _, f := range section.Fields {
		dec.layer.settingAt["lexer."+f.Key] = place{dec.file, f.Span}
	}
}

func (dec *decoder) blockComment(v *tomldoc.Value) {
	var c lex.BlockComment
	dec.table(v, "a block comment", []key{
		{"open", func(f field) { c.Open = f.text() }},
		{"close", func(f field) { c.Close = f.text() }},
		{"nested", func(f field) { c.Nested = f.boolean() }},
	})
	dec.layer.Lexer.BlockComments = append(dec.layer.Lexer.BlockComments, c)
}

func (dec *decoder) stringForm(v *tomldoc.Value) {
	var s lex.StringForm
	dec.table(v, "a form of string", []key{
		{"quote", func(f field) { s.Quote = f.text() }},
		{"escape", func(f field) { s.Escape = f.text() }},
		{"multiline", func(f field) { s.Multiline = f.boolean() }},
		{"prefixes", func(f field) { s.Prefixes, _ = f.texts() }},
	})
	dec.layer.Lexer.Strings = append(dec.layer.Lexer.Strings, s)
}

func lexerKeys(l Lexer) (keys keyLines) {
	keys.list("comments", l.Comments)
	addTables(&keys, "block-comments", l.BlockComments, func(c lex.BlockComment) (k keyLines) {
		k.text("open", c.Open)
		k.text("close", c.Close)
		k.flag("nested", c.Nested)
		return k
	})
	addTables(&keys, "strings", l.Strings, func(s lex.StringForm) (k keyLines) {
		k.text("quote", s.Quote)
		k.text("escape", s.Escape)
		k.flag("multiline", s.Multiline)
		k.list("prefixes", s.Prefixes)
		return k
	})
	addGiven(&keys, "number", l.Number, tomlString)
	addGiven(&keys, "continuation", l.Continuation, tomlString)
	keys.list("soft-keywords", l.SoftKeywords)
	keys.list("split", l.Split)
	addGiven(&keys, "tab-width", l.TabWidth, strconv.Itoa)
	return keys
}
