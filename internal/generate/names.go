package generate

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/formula/internal/compiled"
)

// A scope is the names that are taken in a package or a struct.
type scope map[string]bool

func newScope(reserved ...string) scope {
	s := scope{}
	for _, name := range reserved {
		s[name] = true
	}
	return s
}

// A claim is something that needs a name.
type claim struct {
	name   *string
	wishes []string // the best first
	key    string   // orders those whose wishes all fail
}

// grant gives each claim its first wish that is free and that no other makes at the same time.
// A contested name goes to nobody, so the order of a table's entries has no say.
func (s scope) grant(claims []claim) {
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(a.key, b.key) })
	for round := 0; slices.ContainsFunc(claims, func(c claim) bool { return round < len(c.wishes) }); round++ {
		wish := func(c claim) string { return exported(c.wishes[min(round, len(c.wishes)-1)]) }
		rivals := map[string]int{}
		for _, c := range claims {
			rivals[wish(c)]++
		}
		claims = slices.DeleteFunc(claims, func(c claim) bool { return rivals[wish(c)] == 1 && s.give(c, wish(c)) })
	}
	for _, c := range claims {
		for n := 1; *c.name == ""; n++ {
			s.give(c, exported(c.wishes[0])+strconv.Itoa(n))
		}
	}
}

func (s scope) give(c claim, name string) (ok bool) {
	if s[name] {
		return false
	}
	s[name], *c.name = true, name
	return true
}

// operatorClaims returns the claims of operators that either all have a name, or all have none.
func (l *language) operatorClaims(operators []*kind) (claims []claim) {
	stems, namesakes := make([]string, len(operators)), map[string][]*compiled.Operator{}
	for i, k := range operators {
		stems[i] = cmp.Or(spell(k.op.Name), describe(k.op))
		namesakes[stems[i]] = append(namesakes[stems[i]], k.op)
	}
	for i, k := range operators {
		claims = append(claims, claim{&k.name, l.operatorWishes(k.op, stems[i], namesakes[stems[i]]), k.op.Sort.Name + " " + k.op.Pattern})
	}
	return claims
}

// operatorWishes tells op from its namesakes, among which it is: by its pattern from those of its
// own sort, and by its sort from the others. Expressions and the file's items need not say theirs.
func (l *language) operatorWishes(op *compiled.Operator, stem string, namesakes []*compiled.Operator) (wishes []string) {
	siblings := slices.DeleteFunc(slices.Clone(namesakes), func(other *compiled.Operator) bool { return other.Sort != op.Sort })
	names, sort := patternWishes(op, stem, siblings), spell(op.Sort.Name)
	if strings.Contains(stem, sort) {
		sort = ""
	}
	within := &op.Sort.Within
	isMain := within.Has(l.table.Sorts[compiled.ExpressionSort]) || within.Has(l.table.File.Hole.Sort)
	for _, name := range names {
		if len(siblings) == len(namesakes) || isMain {
			wishes = append(wishes, name)
		}
		if len(op.Holes) == 0 && len(namesakes) == 1 {
			wishes = append(wishes, "Bare"+name)
		}
		if len(siblings) < len(namesakes) || len(siblings) == 1 {
			wishes = append(wishes, name+sort)
		}
	}
	return append(wishes, names[0]+"Node")
}

// patternWishes returns names that tell op from its siblings, the shortest first.
func patternWishes(op *compiled.Operator, stem string, siblings []*compiled.Operator) []string {
	formOf := formsAmong(siblings)
	form := formOf(op)
	rivals := slices.DeleteFunc(slices.Clone(siblings), func(other *compiled.Operator) bool { return formOf(other) != form })
	if len(rivals) == 1 {
		return []string{form + stem}
	}
	short, long := form+stem+distinction(op, stem, rivals, false), form+stem+distinction(op, stem, rivals, true)
	return []string{short, long, short + "Node", short + "Of" + strconv.Itoa(len(op.Holes))}
}

// formsAmong returns what gives the word for a pattern's form. The plainest of the siblings' has none.
func formsAmong(siblings []*compiled.Operator) func(*compiled.Operator) string {
	someHaveHoles := slices.ContainsFunc(siblings, func(op *compiled.Operator) bool { return len(op.Holes) > 0 })
	someArePrefix := slices.ContainsFunc(siblings, func(op *compiled.Operator) bool { return len(op.Holes) > 0 && !op.IsLed() })
	return func(op *compiled.Operator) string {
		switch {
		case len(op.Holes) == 0 && someHaveHoles:
			return "Bare"
		case !op.IsLed() || !someArePrefix:
			return ""
		case op.EndsOpen():
			return "Infix"
		}
		return "Postfix"
	}
}

// distinction spells a pattern without the words of its stem, and without the symbols and holes
// that all its rivals have too.
func distinction(op *compiled.Operator, stem string, rivals []*compiled.Operator, withHoles bool) (spelt string) {
	tokens := slices.Collect(op.Tokens())
	for _, word := range wordsOf(op, withHoles) {
		isKeyword := slices.ContainsFunc(tokens, func(token string) bool { return isWord(token) && spell(token) == word })
		lacksIt := func(rival *compiled.Operator) bool { return !slices.Contains(wordsOf(rival, withHoles), word) }
		if !strings.Contains(stem, word) && (isKeyword || slices.ContainsFunc(rivals, lacksIt)) {
			spelt += word
		}
	}
	return spelt
}

// clauseWishes returns names for one choice of a clause, which fills a field of the struct owner.
func clauseWishes(owner, field string, hole *compiled.Part, choice *compiled.Operator) []string {
	word := describe(choice)
	switch first := choice.Parts[0]; {
	case len(hole.Choices) > 1:
		return []string{owner + word, owner + field + word, owner + field + strings.Join(wordsOf(choice, true), "")}
	case first.Hole == compiled.NoHole && isWord(first.Text):
		word = spell(first.Text)
	case hole.Label != "":
		word = field
	}
	if strings.HasSuffix(owner, word) {
		word = "Clause"
	}
	return []string{owner + word, owner + field, owner + field + "Clause"}
}

// fieldNames returns the names of an operator's holes: their labels, or else their numbers.
func fieldNames(op *compiled.Operator) []string {
	names, taken := make([]string, len(op.Holes)), newScope("Span", "Errorf", "Syntax")
	var labelled, numbered []claim
	for i, hole := range op.Holes {
		number := "Arg" + strconv.Itoa(i)
		if label := spell(hole.Label); label != "" {
			labelled = append(labelled, claim{&names[i], []string{label, label + "Arg", label + number}, number})
		} else {
			numbered = append(numbered, claim{&names[i], []string{number, number + "Hole"}, number})
		}
	}
	taken.grant(labelled)
	taken.grant(numbered)
	return names
}
