package ops

import (
	"maps"
	"slices"

	"example.com/formula/lex"
)

// Lexer is the [lexer] section.
type Lexer struct {
	Comments      []string
	BlockComments []lex.BlockComment
	Strings       []lex.StringForm
	Escapes       map[string][]lex.Escape // the lists that forms of string name
	Number        *string
	Continuation  *string
	SoftKeywords  []string
	TabWidth      *int
	Split         []string // symbols that come apart where a pattern awaits their start

	// These are as in [lex.Rules].
	FirstLineComment *string
	Word             *string
	IgnoreCase       *bool
	Operator         *string
	NotBefore        map[string]string
	NumberAfter      map[string]string
	NumberBases      map[string]int
}

// override replaces the keys that other gives, with copies.
func (l *Lexer) override(other Lexer) {
	overrideList(&l.Comments, other.Comments)
	overrideList(&l.BlockComments, other.BlockComments)
	overrideList(&l.SoftKeywords, other.SoftKeywords)
	overrideList(&l.Split, other.Split)
	overrideList(&l.Strings, other.Strings)
	for i, form := range other.Strings {
		l.Strings[i].Prefixes = slices.Clone(form.Prefixes)
	}
	if len(other.Escapes) > 0 {
		lists := map[string][]lex.Escape{}
		maps.Copy(lists, l.Escapes)
		for name, list := range other.Escapes {
			lists[name] = slices.Clone(list)
		}
		l.Escapes = lists
	}
	override(&l.Number, other.Number)
	override(&l.Continuation, other.Continuation)
	override(&l.TabWidth, other.TabWidth)
	override(&l.FirstLineComment, other.FirstLineComment)
	override(&l.Word, other.Word)
	override(&l.IgnoreCase, other.IgnoreCase)
	override(&l.Operator, other.Operator)
	overrideMap(&l.NotBefore, other.NotBefore)
	overrideMap(&l.NumberAfter, other.NumberAfter)
	overrideMap(&l.NumberBases, other.NumberBases)
}

func overrideMap[T any](m *map[string]T, other map[string]T) {
	if other != nil {
		*m = maps.Clone(other)
	}
}

func (l Lexer) rules() lex.Rules {
	return lex.Rules{
		Comments: l.Comments, BlockComments: l.BlockComments, Strings: l.Strings, Escapes: l.Escapes,
		Number: valueOr(l.Number, ""), Continuation: valueOr(l.Continuation, ""), TabWidth: valueOr(l.TabWidth, 0),
		FirstLineComment: valueOr(l.FirstLineComment, ""), Word: valueOr(l.Word, ""), IgnoreCase: valueOr(l.IgnoreCase, false),
		Operator: valueOr(l.Operator, ""), NotBefore: l.NotBefore, NumberAfter: l.NumberAfter, NumberBases: l.NumberBases,
	}
}

// compileLexicon returns the lexicon with those tokens that can be read. The grammar refuses
// the patterns of the others.
func (d *draft) compileLexicon(tokens []string) *lex.Lexicon {
	lexicon := d.soundLexicon(tokens)
	for _, word := range d.settings.Lexer.SoftKeywords {
		if !lexicon.IsWord(word) {
			d.refuse(d.settingAt["lexer.soft-keywords"], "the soft keyword `%s` is not a word", word)
		}
	}
	return lexicon
}

// soundLexicon leaves out the keys that it refuses.
func (d *draft) soundLexicon(tokens []string) *lex.Lexicon {
	settings := d.settings.Lexer
	if settings.TabWidth != nil && *settings.TabWidth == 0 {
		settings.TabWidth = new(-1) // to the lexer 0 means that none is stated
	}
	if settings.Number != nil && *settings.Number == "" {
		d.refuse(d.settingAt["lexer.number"], "`number`: the expression is empty")
	}
	if lexicon, err := lex.Compile(settings.rules(), tokens...); err == nil {
		return lexicon
	}

	// Add the keys one by one, to find all that are wrong.
	var sound Lexer
	for _, key := range []struct {
		name  string
		alone Lexer
	}{
		{"word", Lexer{Word: settings.Word, IgnoreCase: settings.IgnoreCase}},
		{"operator", Lexer{Operator: settings.Operator}},
		{"first-line-comment", Lexer{FirstLineComment: settings.FirstLineComment}},
		{"comments", Lexer{Comments: settings.Comments}},
		{"block-comments", Lexer{BlockComments: settings.BlockComments}},
		{"escapes", Lexer{Escapes: settings.Escapes}},
		{"strings", Lexer{Strings: settings.Strings}},
		{"number", Lexer{Number: settings.Number}},
		{"not-before", Lexer{NotBefore: settings.NotBefore}},
		{"number-after", Lexer{NumberAfter: settings.NumberAfter}},
		{"number-bases", Lexer{NumberBases: settings.NumberBases}},
		{"continuation", Lexer{Continuation: settings.Continuation}},
		{"tab-width", Lexer{TabWidth: settings.TabWidth}},
	} {
		more := sound
		more.override(key.alone)
		if _, err := lex.Compile(more.rules()); err != nil {
			d.refuse(d.settingAt["lexer."+key.name], "`%s`: %v", key.name, err)
		} else {
			sound = more
		}
	}
	// These rules have compiled, and the tokens that are left have been checked.
	bare, _ := lex.Compile(sound.rules())
	lexicon, _ := bare.With(slices.DeleteFunc(tokens, func(text string) bool { return bare.Check(text) != nil })...)
	return lexicon
}
