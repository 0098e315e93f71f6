package ops

import (
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2/unstable"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/tomldoc"
	"example.com/formula/lex"
)

type reference struct {
	name string
	at   place
}

// A decoder turns the values of one file into a layer, and reports those that do not fit.
type decoder struct {
	*draft
	file  *diag.File
	layer layer
}

// decode reads one table file. It fails only if the text is not TOML.
func (d *draft) decode(name, text string) (l layer, extends reference, ok bool) {
	text = plainText(text)
	dec := decoder{draft: d, file: diag.NewFile(name, text), layer: layer{settingAt: map[string]place{}}}
	if !utf8.ValidString(text) {
		at := firstInvalid(text)
		problem := phrase.BadEncoding(dec.file, diag.Span{Start: at, End: at + 1})
		d.problems = append(d.problems, problem)
		return l, extends, false
	}
	root, errs := tomldoc.Parse(text)
	for _, err := range errs {
		d.refuse(place{dec.file, err.Span}, "this is not valid TOML: %s", err.Message)
	}
	if root == nil {
		return l, extends, false
	}
	dec.table(root, "a table file", []key{
		{"extends", func(f field) {
			if extends = (reference{f.text(), f.at()}); extends.name == "" && f.Kind == unstable.String {
				d.refuse(f.at(), "`extends` is empty: give a preset's name or a path")
			}
		}},
		{"remove", func(f field) { dec.layer.Remove, dec.layer.removeAt = f.texts() }},
		{"lexer", dec.lexer},
		{"layout", dec.layout},
		{"readers", dec.readers},
		{"operator", func(f field) {
			// Most entries have a pattern or two. Growing these shows in the command's start-up time.
			dec.layer.Operators, dec.layer.operatorAt = make([]Operator, 0, 2*len(f.Items)), make([]operatorPlaces, 0, 2*len(f.Items))
			f.eachTable("write each as [[operator]]", dec.operator)
		}},
	})
	return dec.layer, extends, true
}

// plainText takes away the ways in which editors differ, which TOML does not allow for.
func plainText(text string) string {
	text = strings.TrimPrefix(text, "\uFEFF")
	if trimmed, closed := strings.CutSuffix(strings.TrimRight(text, " \t\r\n"), "\x1a"); closed {
		text = trimmed
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

func firstInvalid(text string) int {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			return i
		}
	}
	return len(text)
}

func (dec *decoder) lexer(section field) {
	l := &dec.layer.Lexer
	dec.table(section.want(unstable.Table, "a table: [lexer]"), "[lexer]", []key{
		{"comments", func(f field) { l.Comments, _ = f.texts() }},
		{"soft-keywords", func(f field) { l.SoftKeywords, _ = f.texts() }},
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

func (dec *decoder) layout(section field) {
	dec.table(section.want(unstable.Table, "a table: [layout]"), "[layout]", []key{
		{"refine", func(f field) { dec.layer.Layout.Refine = new(f.boolean()) }},
		{"strict", func(f field) { dec.layer.Layout.Strict = new(f.boolean()) }},
	})
}

func (dec *decoder) readers(section field) {
	dec.layer.Readers = map[string]string{}
	for _, f := range section.want(unstable.Table, "a table: [readers]").Fields {
		dec.layer.Readers[f.Key] = field{f.Value, f.Key, dec}.text()
		dec.layer.settingAt["readers."+f.Key] = place{dec.file, f.Value.Span}
	}
}

func (dec *decoder) operator(v *tomldoc.Value) {
	var op Operator
	var patterns []string
	var places []place
	before := len(dec.problems)
	dec.table(v, "[[operator]]", []key{
		{"pattern", func(f field) {
			if f.Kind == unstable.Array {
				patterns, places = f.texts()
			} else if f.want(unstable.String, "a string or a list of strings") == f.Value {
				patterns, places = []string{f.Text}, []place{f.at()}
			}
		}},
		{"precedence", func(f field) { op.Precedence = f.integer() }},
		{"like", func(f field) { op.Like = f.nonEmpty() }},
		{"above", func(f field) { op.Above = f.nonEmpty() }},
		{"below", func(f field) { op.Below = f.nonEmpty() }},
		{"assoc", func(f field) { op.Assoc = Assoc(f.nonEmpty()) }},
		{"rbp", func(f field) { op.RBP = new(f.integer()) }},
		{"name", func(f field) { op.Name = f.text() }},
		{"needs-parens", func(f field) { op.NeedsParens, _ = f.texts() }},
		{"group", func(f field) { op.Group = f.boolean() }},
		{"stack", func(f field) { op.NoStack = !f.boolean() }},
		{"continues", func(f field) { op.Continues = f.boolean() }},
		{"contained", func(f field) { op.Contained = f.boolean() }},
		{"soft", func(f field) { op.Soft = f.boolean() }},
		{"declares", func(f field) { op.Declares = dec.declaration(f) }},
	})
	damaged := len(dec.problems) > before
	if len(patterns) == 0 && !damaged {
		dec.refuse(place{dec.file, v.Span}, "this operator has no `pattern`")
	}
	for i, pattern := range patterns {
		op.Pattern = pattern
		dec.layer.Operators = append(dec.layer.Operators, op)
		dec.layer.operatorAt = append(dec.layer.operatorAt, operatorPlaces{places[i], v.Fields, damaged})
	}
}

func (dec *decoder) declaration(f field) *Declaration {
	d := new(Declaration)
	dec.table(f.want(unstable.Table, `a table, as in { pattern = "_ {} _" }`), "`declares`", []key{
		{"pattern", func(f field) { d.Pattern = f.text() }},
		{"assoc", func(f field) { d.Assoc = Assoc(f.text()) }},
		{"precedence", func(f field) { d.Precedence = f.integer() }},
	})
	return d
}
