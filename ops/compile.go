package ops

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
)

// compile returns the compiled table, which is of use only if no problem was found.
func (d *draft) compile() *compiled.Table {
	layout := d.settings.Layout
	t := &compiled.Table{
		Readers: d.compileReaders(),
		Layout:  valueOr(layout.Enabled, true), Wrap: valueOr(layout.Wrap, true),
		Refine: valueOr(layout.Refine, true), Strict: valueOr(layout.Strict, false),
	}
	d.defineSorts(t)
	index := d.index()
	d.rankAll(index)
	entryOf := make(map[*compiled.Operator]*entry, len(d.entries))
	for i := range d.entries {
		if op := d.compileOperator(t, &d.entries[i], index); op != nil {
			t.Operators, op.Sort.Operators, entryOf[op] = append(t.Operators, op), append(op.Sort.Operators, op), &d.entries[i]
		}
	}
	d.describeSorts(t)
	file, err := t.Sorts.FileHole(cmp.Or(d.settings.File, "_"), t.Layout)
	if err != nil {
		d.refuse(d.settingAt["file"], "`file`: %v", err)
		file, _ = t.Sorts.FileHole("_", t.Layout)
	}
	tokens := tokensOf(t.Operators, file)
	if d.settings.Lexer.Operator != nil { // a run of symbols must be a token to come apart
		tokens = append(tokens, d.settings.Lexer.Split...)
	}
	t.Lexicon = d.compileLexicon(tokens)
	d.checkTokens(t.Lexicon, file)
	for _, op := range t.Operators {
		if op.Soft && !startsWithWord(op, t.Lexicon) {
			op.Soft = false
			d.refuseKey(entryOf[op], "soft", "only a pattern whose first token is a word can be soft")
		}
	}
	t.Compile(file, compiled.Tokens{Soft: d.settings.Lexer.SoftKeywords, Split: d.settings.Lexer.Split}, func(op *compiled.Operator, err error) {
		d.refuse(entryOf[op].at.pattern, "%v", err)
		if conflict, ok := errors.AsType[*compiled.Conflict](err); ok {
			d.label(entryOf[conflict.With].at.pattern, "the other pattern")
		}
	})
	if len(d.problems) == 0 {
		t.Starved(func(op *compiled.Operator, err error) { d.refuse(entryOf[op].at.pattern, "%v", err) })
		for _, sort := range t.Sorts {
			if foreign := sort.Foreign(); foreign != nil {
				d.refuse(d.settingAt[sortKey(sort.Name, "order")], "sort `%s`: its order names `%s`, which none of its phrases is", sort.Name, foreign.Name)
			}
		}
		t.Unmatched(func(op *compiled.Operator, err error) {
			switch e := entryOf[op]; {
			case d.settings.Sorts[op.Sort.Name].Unused:
			case e.inherited:
				// It says so from now on, so that it still loads when it is written out whole.
				d.settings.overrideSorts(map[string]Sort{op.Sort.Name: {Unused: true}})
			default:
				d.refuse(e.at.pattern, "%v", err)
			}
		})
	}
	return t
}

func tokensOf(operators []*compiled.Operator, file compiled.Part) (tokens []string) {
	for _, op := range operators {
		tokens = slices.AppendSeq(tokens, op.Tokens())
	}
	return append(tokens, file.Tokens()...)
}

// checkTokens checks those that stand outside patterns.
func (d *draft) checkTokens(lexicon *lex.Lexicon, file compiled.Part) {
	for _, separator := range file.Tokens() {
		if err := lexicon.Check(separator); err != nil {
			d.refuse(d.settingAt["file"], "`file`: %v", err)
		}
	}
	for _, symbol := range d.settings.Lexer.Split {
		if lexicon.IsWord(symbol) || utf8.RuneCountInString(symbol) < 2 {
			d.refuse(d.settingAt["lexer.split"], "`split`: only a symbol of two or more characters can come apart, not `%s`", symbol)
		}
	}
}

// compileOperator returns nil if the entry has a problem that would only cause others.
func (d *draft) compileOperator(t *compiled.Table, e *entry, index index) *compiled.Operator {
	if e.sort == nil {
		return nil
	}
	op, err := t.Sorts.NewOperator(e.Pattern, e.sort)
	if err != nil {
		d.refuseKey(e, "", err.Error())
		return nil
	}
	op.Name, op.Aligned = e.Name, e.Aligned
	op.Group, op.NoStack, op.Continues, op.Contained, op.Soft = e.Group, e.NoStack, e.Continues, e.Contained, e.Soft
	op.Spacing = e.Spacing
	d.checkKeys(e, op)
	op.Unless = d.compileUnless(e, op)
	for _, pattern := range e.NeedsParens {
		if other := index.find(pattern, e); other != nil {
			op.NeedsParens = append(op.NeedsParens, other.plain)
		} else {
			d.refuseKey(e, "needs-parens", "`needs-parens` names `"+pattern+"`, which is not in the table"+d.meantPattern(pattern))
		}
	}
	if e.Declares != nil {
		d.compileDeclaration(t, e, op)
	}
	if e.rank.level == nil {
		return nil
	}
	assoc, _ := e.rank.assoc.compiled()
	if err := op.Rank(e.rank.level.power, assoc, e.rank.rbp); err != nil {
		d.refuseKey(e, "", err.Error())
		return nil
	}
	if e.Assoc != "" && op.Assoc == compiled.Exempt && (e.Assoc != Right || !op.EndsOpen() || op.Power == 0) {
		d.warnings = append(d.warnings, problem(e.at.of("assoc"), "warning: `assoc` has no effect on the pattern `%s`, which is not infix", e.plain))
	}
	return op
}

func (d *draft) refuseKey(e *entry, key, why string) {
	d.refuse(e.at.of(key), "pattern `%s`: %s", e.plain, why)
}

// checkKeys refuses the keys that do not go with the pattern, or with one another.
func (d *draft) checkKeys(e *entry, op *compiled.Operator) {
	d.checkAssoc(e, "assoc", e.Assoc)
	if e.Assoc != "" && e.RBP != nil {
		d.refuseKey(e, "rbp", "give `assoc` or `rbp`, not both")
	}
	if e.Group && len(op.Holes) != 1 {
		d.refuseKey(e, "group", "a group must have exactly one hole")
	}
	if strings.ContainsFunc(e.Name, unicode.IsControl) {
		d.refuseKey(e, "name", "a name cannot hold a control character")
	}
	for _, token := range e.Aligned {
		if !d.someSiblingHas(e, token) {
			d.refuseKey(e, "aligned", "`aligned` names `"+token+"`, which is no token of it")
		}
	}
}

// someSiblingHas reports whether a token is in the pattern of e, or in one with the same `aligned`,
// as those of one entry have.
func (d *draft) someSiblingHas(e *entry, token string) bool {
	has := func(other entry) bool {
		return slices.Equal(other.Aligned, e.Aligned) && slices.Contains(strings.Fields(other.plain), token)
	}
	return e.inherited || has(*e) || slices.ContainsFunc(d.entries, has)
}

func (d *draft) checkAssoc(e *entry, key string, name Assoc) compiled.Assoc {
	assoc, known := name.compiled()
	if !known {
		d.refuseKey(e, key, "`assoc` is left, right, none or chain, not `"+string(name)+"`"+didYouMean(string(name), compiled.AssocNames[1:]))
	}
	return assoc
}

func (d *draft) compileUnless(e *entry, op *compiled.Operator) (facts compiled.Facts) {
	for _, name := range e.Unless {
		if i := slices.Index(compiled.FactNames, name); i >= 0 {
			facts |= 1 << i
		} else {
			d.refuseKey(e, "unless", "`unless` takes "+strings.Join(compiled.FactNames, ", ")+"; not `"+name+"`")
		}
	}
	if facts != 0 && !op.IsLed() {
		d.refuseKey(e, "unless", "only a pattern that starts with its left operand can have `unless`")
	} else if facts.Contradictory() {
		d.refuseKey(e, "unless", "`unless` names a fact and its opposite, which never hold together")
	}
	return facts
}

func (d *draft) compileDeclaration(t *compiled.Table, e *entry, op *compiled.Operator) {
	sort := d.parsedSort(t, e.Declares.Sort, e.at.of("declares"))
	if sort == nil {
		return
	}
	assoc := d.checkAssoc(e, "declares", e.Declares.Assoc)
	op.Declares = &compiled.Declaration{Template: e.Declares.Pattern, Sort: sort, Assoc: assoc, Precedence: e.Declares.Precedence}
	if err := t.Sorts.CheckDeclares(op); err != nil {
		d.refuseKey(e, "declares", err.Error())
	}
}

func startsWithWord(op *compiled.Operator, lexicon *lex.Lexicon) bool {
	first := op.Parts[0]
	if op.IsLed() {
		first = op.Parts[1]
	}
	return first.Hole == compiled.NoHole && lexicon.IsWord(first.Text)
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
