package lr

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/suggest"
	"example.com/formula/lr/internal/yacc"
)

// Groups and optional parts are written out, so that `a b? c` is the rules `a c` and `a b c`. An
// empty rule in their place would have to be chosen a token too early, and an operator in a group
// would give its rule no precedence. Past these limits a part gets a nonterminal after all.
const (
	maxWrittenOut = 128     // rules for one alternative
	maxSize       = 1 << 21 // symbols in all; at twice that, the grammar is refused
)

func (l *loader) rule(r yacc.Rule) {
	left := l.named[r.Left.Value]
	for _, p := range l.writeOut(r.Sequence) {
		if !left.isTerminal() {
			l.addRule(left, p)
		}
	}
}

func (l *loader) addRule(left *symbol, p production) {
	p.left, p.noPrec = left, l.noPrec
	l.productions = append(l.productions, &p)
}

// writeOut returns the plain rules that a sequence stands for.
func (l *loader) writeOut(s yacc.Sequence) []production {
	rules := []production{l.options(s)}
	for i, e := range s.Elements {
		var choices []production
		if separator := l.separatorOf(s.Elements[max(i-1, 0)], e); separator != nil && len(rules) <= maxWrittenOut {
			choices = l.separated(e, separator)
		} else {
			choices = l.choices(e)
			if len(choices) > 1 && (len(rules)*len(choices) > maxWrittenOut && i > 0 || l.size > maxSize) {
				choices = l.setAside(e, choices)
			}
		}
		var longer []production
		for _, r := range rules {
			for n, choice := range choices {
				pieces := r.pieces
				if n < len(choices)-1 {
					pieces = slices.Clone(pieces)
				}
				longer = append(longer, r.followedBy(pieces, choice))
			}
		}
		rules = longer
		l.size += len(rules)
		if l.size > 2*maxSize {
			l.refuseSize(s)
			return rules[:1]
		}
	}
	return rules
}

func (l *loader) refuseSize(s yacc.Sequence) {
	if !l.isTooLarge {
		l.refuse(place{span: s.Span}, "the grammar is too large: with its groups written out, it has more than %d symbols by here", 2*maxSize)
	}
	l.isTooLarge = true
}

func (p production) followedBy(own []piece, more production) production {
	p.pieces = append(own, more.pieces...) //nolint:gocritic // own is p's, or a copy of it
	if more.prec != "" {
		p.prec = more.prec
	}
	if more.name != "" {
		p.name = more.name
	}
	return p
}

// options returns the empty rule with what a sequence's %prec and the like say.
func (l *loader) options(s yacc.Sequence) production {
	p := production{at: place{span: s.Span}}
	for _, o := range s.Options {
		rest := arguments(o.Arguments)
		switch o.Value {
		case "empty":
			if len(s.Elements) > 0 {
				l.refuse(at(o.Token), "this rule has %%empty, but is not empty")
			}
		case "prec":
			t, ok := rest.take(yacc.Name, yacc.Character, yacc.String)
			l.finish(o, rest, ok, "a token after it")
			if ok {
				l.setPrec(&p, t)
			}
		case "name":
			t, ok := rest.take(yacc.Name, yacc.Character, yacc.String)
			l.finish(o, rest, ok, "the name of the rule's nodes after it")
			p.name = t.Value
		case "dprec", "merge":
			l.warn(o.Token, diag.Skipped, "`%%%s` is skipped, so an input that needs it is ambiguous", o.Value)
		case "?":
			l.warn(o.Token, diag.Skipped, "this predicate is skipped, so its rule always applies")
		}
	}
	return p
}

func (l *loader) setPrec(p *production, t yacc.Token) {
	s := l.terminal(t)
	switch {
	case !s.isTerminal():
		l.refuse(at(t), "`%%prec` needs a token, but %s has rules", phrase.Quote(s.name))
	case p.prec != "":
		l.refuse(at(t), "a rule can have only one `%%prec`")
	case l.precedence[s.name].Level == 0:
		l.warn(t, diag.Useless, "%s has no precedence, so this rule has none", phrase.Quote(s.name))
	}
	p.prec = s.name
}

func just(p piece) production { return production{pieces: []piece{p}} }

// choices returns what an element can be.
func (l *loader) choices(e yacc.Element) []production {
	switch e.Repeat {
	case '?':
		return append([]production{{}}, l.once(e)...)
	case '+':
		return []production{just(piece{symbol: l.list(e, false), label: e.Label})}
	case '*':
		return []production{just(piece{label: e.Label}), just(piece{symbol: l.list(e, false), label: e.Label})}
	}
	return l.once(e)
}

func (l *loader) once(e yacc.Element) (choices []production) {
	switch {
	case e.Group != nil:
		for _, s := range e.Group {
			choices = append(choices, l.writeOut(s)...)
		}
		return choices
	case e.IsSymbol():
		return []production{just(piece{symbol: l.use(e), label: e.Label})}
	}
	l.actions++
	action := l.add(&symbol{name: fmt.Sprintf("$@%d", l.actions), at: at(e.Token), class: helper})
	l.addRule(action, production{at: action.at})
	return []production{just(piece{symbol: action})}
}

// list returns the nonterminal for one or more of an element. Lists that are spelt alike share it.
func (l *loader) list(e yacc.Element, isSeparated bool) *symbol {
	e.Repeat = '+'
	name := l.spell(e)
	s, isNew := l.share(sharedKey{name: name, value: isSeparated}, symbol{name: name, at: at(e.Token), class: list})
	if isNew {
		for _, item := range l.once(e) {
			item.at, item.isSeparated = s.at, isSeparated
			l.addRule(s, item)
			item.pieces = append([]piece{{symbol: s}}, item.pieces...)
			l.addRule(s, item)
		}
	}
	return s
}

// separatorOf returns the ',' of `x (',' x)*`, which gives one list. Beside one keyword or symbol,
// there may be layout tokens to choose from.
func (l *loader) separatorOf(first, rest yacc.Element) (separator *symbol) {
	if rest.Repeat != '*' && rest.Repeat != '+' || len(rest.Group) != 1 || len(rest.Group[0].Elements) != 2 {
		return nil
	}
	between, item := rest.Group[0].Elements[0], rest.Group[0].Elements[1]
	if !isOneSymbol(first) || !isOneSymbol(item) || l.use(first) != l.use(item) || !l.use(item).isNode() || between.Repeat != 0 {
		return nil
	}
	choices := between.Group
	if choices == nil {
		choices = []yacc.Sequence{{Elements: []yacc.Element{between}}}
	}
	for _, choice := range choices {
		if len(choice.Elements) != 1 || !isOneSymbol(choice.Elements[0]) {
			return nil
		}
		switch s := l.use(choice.Elements[0]); {
		case s.isLayout():
			separator = cmp.Or(separator, s)
		case s.class == literal && (separator == nil || separator.isLayout()):
			separator = s
		default:
			return nil
		}
	}
	return separator
}

func isOneSymbol(e yacc.Element) bool { return e.IsSymbol() && e.Repeat == 0 && e.Reader.Kind == 0 }

// separated returns what the rest of a list can be.
func (l *loader) separated(e yacc.Element, separator *symbol) []production {
	more := just(piece{symbol: l.list(e, true), separator: separator})
	if e.Repeat == '+' {
		return []production{more}
	}
	return []production{just(piece{separator: separator}), more}
}

// setAside gives choices a nonterminal of their own.
func (l *loader) setAside(e yacc.Element, choices []production) []production {
	s := l.add(&symbol{name: l.spell(e), at: at(e.Token)})
	for _, choice := range choices {
		choice.at = s.at
		l.addRule(s, choice)
	}
	return []production{just(piece{symbol: s, label: e.Label})}
}

// spell returns an element as the name of a nonterminal.
func (l *loader) spell(e yacc.Element) string {
	text := l.spelling(e.Token)
	switch {
	case e.Group != nil:
		var alternatives []string
		for _, s := range e.Group {
			var words []string
			for _, inner := range s.Elements {
				words = append(words, l.spell(inner))
			}
			for _, o := range s.Options {
				words = append(words, "%"+o.Value)
				for _, t := range o.Arguments {
					words = append(words, l.spelling(t))
				}
			}
			alternatives = append(alternatives, strings.Join(words, " "))
		}
		text = "(" + strings.Join(alternatives, " | ") + ")"
	case e.IsQuoted():
		text = text[:max(yacc.QuotedLength(text), 0)]
	case e.Kind == yacc.Name:
		text = e.Value
	default:
		text = "{}"
	}
	if e.Reader.Kind != 0 {
		text += "@" + e.Reader.Value
	}
	return text + strings.Trim(string(e.Repeat), "\x00")
}

// use returns the symbol that an element names.
func (l *loader) use(e yacc.Element) *symbol {
	if e.IsQuoted() {
		e.Span.End = e.Span.Start + len(l.spell(yacc.Element{Token: e.Token}))
	} else {
		e.Span.End = e.Span.Start + len(e.Value)
	}
	_, isBuiltin := builtins[e.Value]
	predefined := isBuiltin || e.Value == expressionName || e.Value == "YYEOF" || e.Value == "YYUNDEF"
	if e.Kind == yacc.Name && l.named[e.Value] == nil && !predefined {
		l.refuseUndefined(e.Token)
	}
	s := l.terminal(e.Token)
	if e.Reader.Kind != 0 {
		return l.readBy(s, e)
	}
	return s
}

func (l *loader) refuseUndefined(t yacc.Token) {
	l.refuse(at(t), "%s has no rules, and is not declared as a token", phrase.Quote(t.Value))
	e := l.lastError()
	e.Hint = fmt.Sprintf("give it rules, declare it with %%token, or write '%s' for a keyword", t.Value)
	if len(l.errs) <= mostSuggestions {
		names := slices.AppendSeq(slices.Collect(maps.Keys(builtins)), maps.Keys(l.named))
		names = slices.DeleteFunc(names, func(name string) bool { return l.reported[name] || strings.ContainsAny(name, `'"`) })
		slices.Sort(names)
		if meant, ok := suggest.Closest(t.Value, names); ok && len(t.Value) > 1 {
			e.Hint = "did you mean " + phrase.Quote(meant) + "?"
		}
	}
	l.reported[t.Value] = true
}
