package ops

import (
	"maps"
	"slices"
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
		{"first-line-comment", func(f field) { l.FirstLineComment = optional(f, unstable.String, f.text()) }},
		{"word", func(f field) { l.Word = optional(f, unstable.String, f.text()) }},
		{"ignore-case", func(f field) { l.IgnoreCase = optional(f, unstable.Bool, f.boolean()) }},
		{"operator", func(f field) { l.Operator = optional(f, unstable.String, f.text()) }},
		{"not-before", func(f field) { l.NotBefore = byKey(f, `{ "?." = '[0-9]' }`, unstable.String, field.text) }},
		{"number-after", func(f field) { l.NumberAfter = byKey(f, `{ "." = '[0-9]+' }`, unstable.String, field.text) }},
		{"number-bases", func(f field) { l.NumberBases = byKey(f, `{ 0x = 16 }`, unstable.Integer, field.integer) }},
		{"escapes", dec.escapes},
		{"strings", func(f field) {
			l.Strings = []lex.StringForm{}
			f.eachTable("as in [{ quote = '\"' }]", dec.stringForm)
		}},
	})
	for _, f := range section.Fields {
		dec.layer.settingAt["lexer."+f.Key] = place{dec.file, f.Span}
	}
}

// byKey reads a table whose keys are the user's own, and whose values are all of one kind.
func byKey[T any](section field, example string, kind unstable.Kind, read func(field) T) map[string]T {
	values := map[string]T{}
	for _, f := range section.want(unstable.Table, "a table, as in "+example).Fields {
		if value := read(field{f.Value, f.Key, section.dec}); f.Value.Kind == kind {
			values[f.Key] = value
		}
	}
	return values
}

func addByKey[T any](k *keyLines, key string, values map[string]T, format func(T) string) {
	var keys keyLines
	for _, name := range slices.Sorted(maps.Keys(values)) {
		keys.add(tomlKey(name), format(values[name]))
	}
	k.addIf(len(keys) > 0, key, keys.inline())
}

func (dec *decoder) blockComment(v *tomldoc.Value) {
	var c lex.BlockComment
	dec.table(v, "a block comment", []key{
		{"open", func(f field) { c.Open = f.text() }},
		{"close", func(f field) { c.Close = f.text() }},
		{"match", func(f field) { c.Match = f.nonEmpty() }},
		{"nested", func(f field) { c.Nested = f.boolean() }},
	})
	dec.layer.Lexer.BlockComments = append(dec.layer.Lexer.BlockComments, c)
}

// stringForm reads an entry of `strings`, which stands for one form for each of its quotes.
func (dec *decoder) stringForm(v *tomldoc.Value) {
	var (
		s         lex.StringForm
		quotes    = []string{""}
		multiline field
	)
	dec.table(v, "a form of string", []key{
		{"quote", func(f field) {
			if f.Kind == unstable.Array && len(f.Items) > 0 {
				quotes, _ = f.texts()
			} else {
				quotes[0] = f.text()
			}
		}},
		{"escape", func(f field) { s.Escape = f.text() }},
		{"escapes", func(f field) { s.Escapes = f.nonEmpty() }},
		{"multiline", func(f field) {
			if f.Kind == unstable.Array {
				multiline = f
			} else {
				s.Multiline = f.boolean()
			}
		}},
		{"match", func(f field) { s.Match = f.nonEmpty() }},
		{"close", func(f field) { s.Close = f.nonEmpty() }},
		{"heredoc", func(f field) { s.Heredoc = f.boolean() }},
		{"indented", func(f field) { s.Indented = f.boolean() }},
		{"character", func(f field) { s.Character = f.boolean() }},
		{"ascii", func(f field) { s.ASCII = f.boolean() }},
		{"prefixes", func(f field) { s.Prefixes, _ = f.texts() }},
		{"sort", func(f field) { s.Sort = f.nonEmpty() }},
		{"interpolation", func(f field) { s.Interpolation = dec.interpolation(f) }},
	})
	var long []string
	if multiline.Value != nil {
		long, _ = multiline.texts()
	}
	for _, quote := range long {
		if !slices.Contains(quotes, quote) {
			dec.refuse(multiline.at(), "`multiline` lists `%s`, which is not a `quote` of this form", quote)
		}
	}
	for _, quote := range quotes {
		form := s
		form.Quote, form.Multiline = quote, s.Multiline || slices.Contains(long, quote)
		dec.layer.Lexer.Strings = append(dec.layer.Lexer.Strings, form)
	}
}

func (dec *decoder) interpolation(f field) (in lex.Interpolation) {
	dec.table(f.want(unstable.Table, `a table, as in { open = "${", close = "}" }`), "an interpolation", []key{
		{"open", func(f field) { in.Open = f.text() }},
		{"close", func(f field) { in.Close = f.text() }},
		{"doubled", func(f field) { in.Doubled = f.boolean() }},
		{"format", func(f field) { in.Format = f.nonEmpty() }},
		{"sort", func(f field) { in.Sort = f.nonEmpty() }},
	})
	if f.Kind == unstable.Table && in == (lex.Interpolation{}) {
		dec.refuse(f.at(), "an interpolation needs `open` and `close`")
	}
	return in
}

func (dec *decoder) escapes(section field) {
	lists := map[string][]lex.Escape{}
	for _, list := range section.want(unstable.Table, "a table of lists: [lexer.escapes.NAME]").Fields {
		for _, f := range (field{list.Value, list.Key, dec}).want(unstable.Table, `a table, as in { n = "\n" }`).Fields {
			e := lex.Escape{Match: f.Key}
			if f.Value.Kind == unstable.Table {
				dec.table(f.Value, "an escape", []key{
					{"base", func(f field) { e.Base = f.integer() }},
					{"byte", func(f field) { e.Byte = f.boolean() }},
					{"max", func(f field) { e.Max = f.integer() }},
				})
				if len(f.Value.Fields) == 0 {
					dec.refuse(place{dec.file, f.Span}, "a code needs a `base`")
				}
			} else {
				e.Means = field{f.Value, f.Key, dec}.want(unstable.String, "the text that it stands for, or a table, as in { base = 16 }").Text
			}
			lists[list.Key] = append(lists[list.Key], e)
		}
	}
	dec.layer.Lexer.Escapes = lists
}

func lexerKeys(l Lexer) (keys keyLines) {
	keys.list("comments", l.Comments)
	addTables(&keys, "block-comments", l.BlockComments, func(c lex.BlockComment) (k keyLines) {
		k.text("open", c.Open)
		k.text("match", c.Match)
		k.text("close", c.Close)
		k.flag("nested", c.Nested)
		return k
	})
	addTables(&keys, "strings", l.Strings, func(s lex.StringForm) (k keyLines) {
		k.text("quote", s.Quote)
		k.text("match", s.Match)
		k.text("close", s.Close)
		k.text("escape", s.Escape)
		k.text("escapes", s.Escapes)
		k.flag("multiline", s.Multiline)
		k.flag("heredoc", s.Heredoc)
		k.flag("indented", s.Indented)
		k.flag("character", s.Character)
		k.flag("ascii", s.ASCII)
		k.list("prefixes", s.Prefixes)
		k.text("sort", s.Sort)
		var in keyLines
		in.text("open", s.Interpolation.Open)
		in.text("close", s.Interpolation.Close)
		in.flag("doubled", s.Interpolation.Doubled)
		in.text("format", s.Interpolation.Format)
		in.text("sort", s.Interpolation.Sort)
		k.addIf(len(in) > 0, "interpolation", in.inline())
		return k
	})
	addGiven(&keys, "number", l.Number, tomlString)
	addGiven(&keys, "continuation", l.Continuation, tomlString)
	keys.list("soft-keywords", l.SoftKeywords)
	keys.list("split", l.Split)
	addGiven(&keys, "tab-width", l.TabWidth, strconv.Itoa)
	addGiven(&keys, "first-line-comment", l.FirstLineComment, tomlString)
	addGiven(&keys, "word", l.Word, tomlString)
	addGiven(&keys, "ignore-case", l.IgnoreCase, strconv.FormatBool)
	addGiven(&keys, "operator", l.Operator, tomlString)
	addByKey(&keys, "not-before", l.NotBefore, tomlString)
	addByKey(&keys, "number-after", l.NumberAfter, tomlString)
	addByKey(&keys, "number-bases", l.NumberBases, strconv.Itoa)
	for _, name := range slices.Sorted(maps.Keys(l.Escapes)) {
		for _, e := range l.Escapes[name] {
			meaning := tomlString(e.Means)
			if e.Base != 0 {
				var code keyLines
				code.number("base", e.Base)
				code.flag("byte", e.Byte)
				code.number("max", e.Max)
				meaning = code.inline()
			}
			keys.add("escapes."+tomlKey(name)+"."+tomlKey(e.Match), meaning)
		}
	}
	return keys
}
