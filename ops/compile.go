package ops

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"unicode"

	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
)

// compile returns the grammar, which is of use only if no problem was found.
func (d *draft) compile() *compiled.Table {
	g := &compiled.Table{
		Readers: d.compileReaders(),
		Refine:  valueOr(d.settings.Layout.Refine, true),
		Strict:  valueOr(d.settings.Layout.Strict, false),
	}
	byPattern := make(map[string]*entry, len(d.entries))
	for i := range d.entries {
		byPattern[d.entries[i].Pattern] = &d.entries[i]
	}
	d.rankAll(byPattern)
	for i := range d.entries {
		if op := d.compileOperator(&d.entries[i], byPattern); op != nil {
			g.Operators = append(g.Operators, op)
		}
	}
	g.Lexicon = d.compileLexicon(tokensOf(g.Operators))
	g.Compile(d.settings.Lexer.SoftKeywords, func(op *compiled.Operator, err error) {
		d.refuse(byPattern[op.Pattern].at.pattern, "%v", err)
		if conflict, ok := errors.AsType[*compiled.Conflict](err); ok {
			d.label(byPattern[conflict.With.Pattern].at.pattern, "the other pattern")
		}
	})
	return g
}

func tokensOf(operators []*compiled.Operator) (tokens []string) {
	for _, op := range operators {
		for _, part := range op.Parts {
			if text, ok := part.Token(); ok {
				tokens = append(tokens, text)
			}
		}
	}
	return tokens
}

// compileOperator returns nil if the entry has a problem that would only cause others.
func (d *draft) compileOperator(e *entry, byPattern map[string]*entry) *compiled.Operator {
	refuse := func(key string, why string) { d.refuse(e.at.of(key), "pattern `%s`: %s", e.Pattern, why) }
	op, err := compiled.NewOperator(e.Pattern)
	if err != nil {
		refuse("", err.Error())
		return nil
	}
	op.Name, op.NeedsParens = e.Name, e.NeedsParens
	op.Group, op.NoStack, op.Continues, op.Contained, op.Soft = e.Group, e.NoStack, e.Continues, e.Contained, e.Soft
	checkAssoc := func(key string, name Assoc) compiled.Assoc {
		assoc, known := name.compiled()
		if !known {
			refuse(key, "`assoc` is left, right, none or chain, not `"+string(name)+"`"+didYouMean(string(name), compiled.AssocNames[1:]))
		}
		return assoc
	}
	checkAssoc("assoc", e.Assoc)
	if e.Assoc != "" && e.RBP != nil {
		refuse("rbp", "give `assoc` or `rbp`, not both")
	}
	if e.Group && len(op.Holes) != 1 {
		refuse("group", "a group must have exactly one hole")
	}
	if strings.ContainsFunc(e.Name, unicode.IsControl) {
		refuse("name", "a name cannot hold a control character")
	}
	if e.Soft && !startsWithWord(op) {
		refuse("soft", "only a pattern whose first token is a word can be soft")
	}
	for _, pattern := range e.NeedsParens {
		if byPattern[pattern] == nil {
			refuse("needs-parens", "`needs-parens` names `"+pattern+"`, which is not in the table"+d.meantPattern(pattern))
		}
	}
	if declares := e.Declares; declares != nil {
		op.Declares = &compiled.Declaration{Template: declares.Pattern, Assoc: checkAssoc("declares", declares.Assoc), Precedence: declares.Precedence}
		if err := op.CheckDeclares(); err != nil {
			refuse("declares", err.Error())
		}
	}
	if e.rank.level == nil {
		return nil
	}
	assoc, _ := e.rank.assoc.compiled()
	if err := op.Rank(e.rank.level.power, assoc, e.rank.rbp); err != nil {
		refuse("", err.Error())
		return nil
	}
	return op
}

func startsWithWord(op *compiled.Operator) bool {
	first := op.Parts[0]
	if op.IsLed() {
		first = op.Parts[1]
	}
	return first.Hole == compiled.NoHole && lex.IsWord(first.Text)
}

// compiled returns Left for the empty Assoc, and for one that is not known.
func (a Assoc) compiled() (assoc compiled.Assoc, known bool) {
	i := slices.Index(compiled.AssocNames, string(a))
	return compiled.Assoc(max(i, int(compiled.Left))), i >= 0
}

func (d *draft) compileReaders() map[string]lex.Reader {
	readers := map[string]lex.Reader{}
	for _, name := range slices.Sorted(maps.Keys(d.settings.Readers)) {
		reader, err := lex.Regexp(d.settings.Readers[name])
		if err != nil {
			d.refuse(d.settingAt["readers."+name], "reader `%s`: %v", name, err)
			reader = lex.Bytes(0) // so that its patterns are checked as if it were sound
		}
		readers[name] = reader
	}
	return readers
}
