package lr_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// This file is a second implementation, written from the textbook and sharing nothing with the first.

// A model is a grammar with capitals for nonterminals. It starts with A, and its first rule is Z: A $.
type model struct {
	rules  []modelRule
	levels []modelLevel
}

type modelRule struct {
	left  byte
	right string
}

type modelLevel struct {
	assoc string
	token byte
}

func isTerminal(symbol byte) bool { return symbol < 'A' || symbol > 'Z' }

func drawModel(t *rapid.T, withPrecedence bool) model {
	m := model{rules: []modelRule{{'Z', "A$"}}}
	nonterminals := "ABCDE"[:rapid.IntRange(1, 5).Draw(t, "nonterminals")]
	symbol := rapid.SampledFrom([]byte("abcabc" + nonterminals))
	for _, left := range []byte(nonterminals) {
		for _, right := range rapid.SliceOfN(rapid.SliceOfN(symbol, 0, 4), 1, 4).Draw(t, "rules") {
			m.rules = append(m.rules, modelRule{left, string(right)})
		}
	}
	// Two rules with one right side, in crossed contexts, are what LALR is too weak for.
	if rapid.Bool().Draw(t, "crossed") {
		shared := string(rapid.SliceOfN(symbol, 0, 2).Draw(t, "shared"))
		m.rules = append(m.rules, modelRule{'X', shared}, modelRule{'Y', shared})
		for _, right := range []string{"aXa", "aYb", "bXb", "bYa"} {
			m.rules = append(m.rules, modelRule{nonterminals[len(nonterminals)-1], "c" + right})
		}
	}
	for _, token := range []byte("abc") {
		if withPrecedence && rapid.Bool().Draw(t, "ranked") {
			m.levels = append(m.levels, modelLevel{rapid.SampledFrom([]string{"left", "right", "nonassoc", "precedence"}).Draw(t, "assoc"), token})
		}
	}
	return m
}

func (m model) String() string {
	text := "%token 'a' 'b' 'c'\n"
	for _, level := range m.levels {
		text += fmt.Sprintf("%%%s '%c'\n", level.assoc, level.token)
	}
	text += "%%\n"
	for _, r := range m.rules[1:] {
		text += fmt.Sprintf("%c:%s;\n", r.left, strings.NewReplacer("a", "'a'", "b", "'b'", "c", "'c'").Replace(spaced(" "+r.right)))
	}
	return text
}

func spaced(letters string) string { return strings.Join(strings.Split(letters, ""), " ") }

// drawInput returns a sentence, or something near one.
func (m model) drawInput(t *rapid.T) string {
	form := "A"
	for range 25 {
		i := strings.IndexAny(form, "ABCDEXY")
		if i < 0 || len(form) > 8 {
			break
		}
		rules := slices.DeleteFunc(slices.Clone(m.rules), func(r modelRule) bool { return r.left != form[i] })
		form = form[:i] + rapid.SampledFrom(rules).Draw(t, "rule").right + form[i+1:]
	}
	form = strings.Map(func(r rune) rune {
		if isTerminal(byte(r)) {
			return r
		}
		return -1
	}, form)
	if rapid.IntRange(0, 3).Draw(t, "broken") == 0 {
		at := rapid.IntRange(0, len(form)).Draw(t, "at")
		form = form[:at] + rapid.SampledFrom([]string{"", "a", "b", "c"}).Draw(t, "token") + form[min(at+1, len(form)):]
	}
	return form
}

// useful returns the model without the rules that derive no sentence.
func (m model) useful() model {
	productive := map[byte]bool{}
	isBarren := func(r modelRule) bool {
		return slices.ContainsFunc([]byte(r.right), func(s byte) bool { return !isTerminal(s) && !productive[s] })
	}
	for range m.rules {
		for _, r := range m.rules {
			productive[r.left] = productive[r.left] || !isBarren(r)
		}
	}
	return model{slices.DeleteFunc(slices.Clone(m.rules), isBarren), m.levels}
}

// first returns the terminals that each nonterminal can start with, and "" if it can be empty.
func (m model) first() map[byte]map[string]bool {
	first := map[byte]map[string]bool{}
	for range 4 * len(m.rules) {
		for _, r := range m.rules {
			if first[r.left] == nil {
				first[r.left] = map[string]bool{}
			}
			maps.Copy(first[r.left], firstOf(first, r.right))
		}
	}
	return first
}

func firstOf(first map[byte]map[string]bool, symbols string) map[string]bool {
	set := map[string]bool{}
	for _, s := range []byte(symbols) {
		if isTerminal(s) {
			set[string(s)] = true
			return set
		}
		maps.Copy(set, first[s])
		delete(set, "")
		if !first[s][""] {
			return set
		}
	}
	set[""] = true
	return set
}

// trees counts the derivations of input by trying every way to cut it. The grammar is not cyclic.
func (m model) trees(input string) int {
	m = m.useful()
	first, known := m.first(), map[[2]string]int{}
	var derive func(symbols, text string) int
	derive = func(symbols, text string) (n int) {
		key := [2]string{symbols, text}
		switch _, seen := known[key]; {
		case seen:
			return known[key]
		case symbols == text:
			return 1
		case symbols == "" || text == "" && !firstOf(first, symbols)[""]:
			return 0
		case len(symbols) == 1:
			for _, r := range m.rules {
				if r.left == symbols[0] {
					n += derive(r.right, text)
				}
			}
		default:
			for cut := range len(text) + 1 {
				if (cut > 0 || first[symbols[0]][""]) && (cut < len(text) || firstOf(first, symbols[1:])[""]) {
					n += derive(symbols[:1], text[:cut]) * derive(symbols[1:], text[cut:])
				}
			}
		}
		known[key] = n
		return n
	}
	return derive("A", input)
}

type modelItem struct {
	rule, dot int
	ahead     byte
}

// A canonical automaton is Knuth's LR(1), built as far as it is asked for.
type canonical struct {
	model
	firsts map[byte]map[string]bool
}

func (m model) canonical() canonical { return canonical{m.useful(), m.useful().first()} }

func (c canonical) closure(items []modelItem) []modelItem {
	for i := 0; i < len(items); i++ {
		rest := c.rules[items[i].rule].right[items[i].dot:]
		for n, r := range c.rules {
			if rest == "" || r.left != rest[0] {
				continue
			}
			for ahead := range firstOf(c.firsts, rest[1:]+string(items[i].ahead)) {
				if item := (modelItem{n, 0, ahead[0]}); !slices.Contains(items, item) {
					items = append(items, item)
				}
			}
		}
	}
	slices.SortFunc(items, func(a, b modelItem) int { return (a.rule-b.rule)<<16 + (a.dot-b.dot)<<8 + int(a.ahead) - int(b.ahead) })
	return items
}

func (c canonical) start() []modelItem { return c.closure([]modelItem{{0, 0, '$'}}) }

func (c canonical) next(state []modelItem, symbol byte) (items []modelItem) {
	for _, item := range state {
		if strings.HasPrefix(c.rules[item.rule].right[item.dot:], string(symbol)) {
			items = append(items, modelItem{item.rule, item.dot + 1, item.ahead})
		}
	}
	return c.closure(items)
}

// actions returns what precedence leaves of a state's actions on a token.
func (c canonical) actions(state []modelItem, token byte) (shift bool, rules []int) {
	level := func(token byte) int {
		return slices.IndexFunc(c.levels, func(l modelLevel) bool { return l.token == token })
	}
	shift = slices.ContainsFunc(state, func(item modelItem) bool {
		return strings.HasPrefix(c.rules[item.rule].right[item.dot:], string(token))
	})
	for _, item := range state {
		right := c.rules[item.rule].right
		if item.dot < len(right) || item.ahead != token {
			continue
		}
		own, other := -1, level(token)
		if last := strings.LastIndexAny(right, "abc"); last >= 0 {
			own = level(right[last])
		}
		switch {
		case !shift || own < 0 || other < 0 || own == other && c.levels[own].assoc == "precedence":
		case own < other || own == other && c.levels[own].assoc == "right":
			continue
		case own == other && c.levels[own].assoc == "nonassoc":
			return false, nil
		default:
			shift = false
		}
		rules = append(rules, item.rule)
	}
	return shift, rules
}

// survey returns the number of states, and whether any has a conflict.
func (c canonical) survey() (states int, hasConflict bool) {
	seen := map[string]bool{}
	for todo := [][]modelItem{c.start()}; len(todo) > 0; todo = todo[1:] {
		state := todo[0]
		if key := fmt.Sprint(state); len(state) > 0 && !seen[key] {
			seen[key] = true
			for _, symbol := range []byte("abc$ABCDEXY") {
				shift, rules := c.actions(state, symbol)
				hasConflict = hasConflict || len(rules) > 1 || shift && len(rules) > 0
				if shift {
					todo = append(todo, c.next(state, symbol))
				}
			}
		}
	}
	return len(seen), hasConflict
}

// parse returns the tree, or the index of the token that is refused. It settles conflicts as yacc does.
func (c canonical) parse(input string) string {
	states, values := [][]modelItem{c.start()}, []string{""}
	for at := 0; len(states) < 200; {
		token := (input + "$")[at]
		shift, rules := c.actions(states[len(states)-1], token)
		switch {
		case shift && token == '$':
			return values[1]
		case shift:
			states, values, at = append(states, c.next(states[len(states)-1], token)), append(values, string(token)), at+1
		case rules == nil:
			return fmt.Sprint("error at ", at)
		default:
			r := c.rules[rules[0]]
			base := len(states) - len(r.right)
			values = append(values[:base:base], fmt.Sprintf("%c(%s)", r.left, strings.Join(values[base:], ", ")))
			states = append(states[:base], c.next(states[base-1], r.left))
		}
	}
	return "endless"
}
