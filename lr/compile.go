package lr

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/lr/internal/automaton"
	"example.com/formula/lr/internal/cfg"
)

// A machine is a compiled grammar: all of a parser that does not depend on its type.
type machine struct {
	*automaton.Automaton
	settings
	tables
	vocabulary

	g           *Grammar // a copy
	symbols     []*symbol
	numbers     map[*symbol]cfg.Symbol
	productions []*production // by the Source of a rule
	start       cfg.Symbol
	startState  int32

	trees   bool // whether it builds them, in place of values
	shapes  []shape
	catalog *store.Catalog
	retrace store.Retracer
	sprints bool

	eager []bool    // by symbol: whether the parse depends on its value. nil if on none
	live  [][]int32 // by state: the depths of the values that the parse may yet depend on

	summary  Summary
	warnings diag.List
}

// compile runs the stages. Each but the first needs those before it to have found no error.
func (g *Grammar) compile(starts []*symbol, trees bool, s settings) (*machine, diag.List) {
	method, err := s.method.stage()
	switch {
	case err != nil:
		return nil, diag.List{g.errorAt(place{}, "%v", err)}
	case len(starts) == 0:
		return nil, diag.List{g.errorAt(place{}, "the grammar has no nonterminal")}
	case len(g.errs) > 0:
		return nil, slices.Clone(g.errs)
	}
	m := g.lower(starts, s)
	m.trees = trees
	if errs := m.checkRules(); len(errs) > 0 {
		return nil, errs
	}
	if errs := m.buildVocabulary(); len(errs) > 0 {
		return nil, errs
	}
	built, err := automaton.Build(m.Grammar, method, s.keepStates)
	if err != nil {
		return nil, diag.List{m.tooLarge()}
	}
	m.Automaton = built
	if len(starts) > 1 {
		m.startState = m.States[0].Shifts[0].To
	}
	if !m.buildTables() {
		return nil, diag.List{m.tooLarge()}
	}
	if errs := slices.Concat(m.chooseReaders(), m.checkBranches(), m.checkSlots(), m.checkDelimiting()); len(errs) > 0 {
		return nil, errs
	}
	m.buildShapes()
	m.summarize()
	m.findDivisible()
	m.afterExpression, m.sprints = m.followersOfExpression(), m.canSprint()
	return m, nil
}

func (m *machine) tooLarge() *diag.Error {
	e := m.g.errorAt(m.symbols[m.start].at, "the automaton of this grammar is too large: it is past the limit of %d states, or of the size of its tables", automaton.MaxStates)
	e.Hint = "many rules that start alike and end differently make the parser remember each way in which they overlap"
	return e
}

// lower returns a machine that has the grammar as numbers, and no states yet.
func (g *Grammar) lower(starts []*symbol, s settings) *machine {
	own := *g
	own.symbols, own.errs, own.precedence = slices.Clip(g.symbols), nil, maps.Clone(g.precedence)
	m := &machine{g: &own, settings: s, numbers: map[*symbol]cfg.Symbol{}}
	accept := &symbol{name: "$accept", at: starts[0].at}
	m.productions = slices.Concat(own.acceptRules(accept, starts, s.follow), g.productions)

	var terminals []cfg.Terminal
	for _, t := range own.symbols {
		if t.isTerminal() {
			m.symbols = append(m.symbols, t)
			terminals = append(terminals, cfg.Terminal{Precedence: g.precedence[t.name], Reader: slices.Index(g.readers, t.reader)})
		}
	}
	m.symbols = append(append(m.symbols, accept), slices.DeleteFunc(slices.Clone(own.symbols), (*symbol).isTerminal)...)
	names := make([]string, len(m.symbols))
	for i, symbol := range m.symbols {
		names[i], m.numbers[symbol] = symbol.name, cfg.Symbol(i)
		if symbol.reader != nil && symbol.reader != g.Lexicon() {
			names[i] += "@" + symbol.reader.name
		}
	}
	rules := make([]cfg.Rule, len(m.productions))
	for i, p := range m.productions {
		rules[i] = m.lowerRule(p)
	}
	m.Automaton, m.start = &automaton.Automaton{Grammar: cfg.New(names, terminals, rules)}, m.numbers[starts[0]]
	return m
}

func (m *machine) lowerRule(p *production) cfg.Rule {
	r := cfg.Rule{Left: m.numbers[p.left], Guard: p.guard != nil}
	for _, s := range p.right() {
		r.Right = append(r.Right, m.numbers[s])
		if s.isTerminal() && !p.noPrec {
			r.Level = m.g.precedence[s.name].Level
		}
	}
	if p.prec != "" {
		r.Level = m.g.precedence[p.prec].Level
	}
	return r
}

// acceptRules returns `$accept: start $end`, and its like for other start symbols and follow tokens.
func (g *Grammar) acceptRules(accept *symbol, starts []*symbol, follow []string) (rules []*production) {
	var wrappers []*production
	enders := slices.Concat(g.symbols[:1], g.terminalsNamed(follow))
	for _, start := range starts {
		var before []piece
		if len(starts) > 1 {
			before = []piece{{symbol: g.add(&symbol{name: "YY_PARSE_" + start.name, class: special})}}
		}
		if len(follow) > 0 {
			// To reduce first makes a conflict of a follow token that could also go on with the sentence.
			sentence := g.add(&symbol{name: "$start", at: start.at, payload: start.payload})
			passOn := func(v Values) (any, error) { return v.values[v.base], nil }
			wrappers = append(wrappers, &production{left: sentence, pieces: []piece{{symbol: start}}, at: start.at, action: passOn})
			start = sentence
		}
		for _, ender := range enders {
			rules = append(rules, &production{left: accept, pieces: slices.Concat(before, []piece{{symbol: start}, {symbol: ender}}), at: start.at})
		}
	}
	return append(rules, wrappers...)
}

// terminalsNamed returns the terminals with any of the names. A name that none has is a keyword or symbol.
func (g *Grammar) terminalsNamed(names []string) (found []*symbol) {
	for _, name := range names {
		matches := func(s *symbol) bool { return s.isTerminal() && (s.name == name || s.text == name) }
		if !slices.ContainsFunc(g.symbols, matches) {
			g.shared = maps.Clone(g.shared)
			g.token(name, place{})
		}
		for _, s := range g.symbols[cfg.Error+1:] {
			if matches(s) && !slices.Contains(found, s) {
				found = append(found, s)
			}
		}
	}
	return found
}

func (m *machine) production(rule int32) *production { return m.productions[m.Rules[rule].Source] }

func (m *machine) quote(s cfg.Symbol) string { return phrase.Quote(m.Names[s]) }

// spell returns a rule in backquotes, with a dot unless that is negative.
func (m *machine) spell(rule int32, dot int) string { return "`" + m.Spell(&m.Rules[rule], dot) + "`" }

// checkRules refuses a grammar that has no sentence, or has one with no end to its trees.
func (m *machine) checkRules() diag.List {
	if m.Shortest[m.start] == cfg.Never {
		e := m.g.errorAt(m.symbols[m.start].at, "the start symbol %s derives no sentence", m.quote(m.start))
		e.Hint = "each of its rules needs a nonterminal whose recursion never ends"
		return diag.List{e}
	}
	return m.cycles()
}

func (m *machine) cycles() (errs diag.List) {
	for _, cycle := range m.Cycles() {
		var names []string
		for _, rule := range append(cycle, cycle[0]) {
			names = append(names, m.Names[m.Rules[rule].Left])
		}
		e := m.g.errorAt(m.production(cycle[0]).at, "the grammar is cyclic: %s derives itself (%s), so an input would have no end of trees",
			phrase.Quote(names[0]), strings.Join(names, " → "))
		for i, rule := range cycle {
			text := m.spell(rule, -1)
			if len(m.Rules[rule].Right) > 1 {
				text += fmt.Sprintf(", in which all but %s can be empty", phrase.Quote(names[i+1]))
			}
			pointTo(e, m.production(rule).at, text)
		}
		errs = append(errs, e)
	}
	return errs
}

func (m *machine) summarize() {
	s := Summary{Method: m.method, GLR: m.glr, States: len(m.States)}
	useful := make([]bool, len(m.productions))
	for _, r := range m.Rules {
		useful[r.Source] = true
		if r.Left != m.Accept() {
			s.Rules++
		}
	}
	s.ShiftReduce, s.ReduceReduce = m.CountConflicts()
	s.Unexpected = s.ShiftReduce > m.expected.shiftReduce || s.ReduceReduce > m.expected.reduceReduce
	m.summary, m.warnings = s, inOrder(slices.Concat(m.g.warnings, m.warnings, m.useless(useful)))
}

// useless warns of each nonterminal that is in no sentence, and of other rules that use one.
func (m *machine) useless(useful []bool) (warnings diag.List) {
	warned := map[any]bool{}
	for i, p := range m.productions {
		switch isUsed := len(m.RulesOf[m.numbers[p.left]]) > 0; {
		case useful[i] || p.left.class != nonterminal:
		case !isUsed && !warned[p.left]:
			warned[p.left] = true
			warnings = append(warnings, m.g.warningAt(p.left.at, diag.Useless, "%s is useless: no sentence has it, so its rules are dropped", phrase.Quote(p.left.name)))
		case isUsed && !warned[p.at]:
			warned[p.at] = true
			warnings = append(warnings, m.g.warningAt(p.at, diag.Useless, "this rule is useless: one of its symbols derives no sentence"))
		}
	}
	return warnings
}
