package compiled

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"unicode"

	"example.com/formula/internal/store"
	"example.com/formula/lex"
)

// An Editor changes a dispatch, and can take the changes back. What it changes has no shortcuts.
type Editor struct {
	Dispatch Dispatch
	table    *Table
	kindOf   func(token string) (lex.Kind, error)
	log      []change // what each changed entry was before
	logging  bool
	added    map[addition]*State // nil unless it compiles a table with sorts
}

// NewEditor returns an editor of d, which it owns. All the tokens that it is given must be in lexicon.
func (t *Table) NewEditor(d Dispatch, lexicon *lex.Lexicon) *Editor {
	return &Editor{Dispatch: d, table: t, kindOf: func(text string) (lex.Kind, error) {
		if kind, ok := lexicon.Kind(text); ok {
			return kind, nil
		}
		return lex.Invalid, lexicon.Check(text)
	}}
}

// NewScopedEditor returns an editor of d that can undo. learn gives each token its kind.
func (t *Table) NewScopedEditor(d Dispatch, learn func(token string) (lex.Kind, error)) *Editor {
	return &Editor{Dispatch: d, table: t, kindOf: learn, logging: true}
}

type change struct {
	sort uint8
	kind lex.Kind
	was  Entry
}

// A Version is how far an editor's changes had got.
type Version struct {
	changes int
	Kinds   lex.Kind // how many kinds of token there were
}

// Version returns the point that Undo can come back to.
func (ed *Editor) Version() Version { return Version{len(ed.log), lex.Kind(len(ed.Dispatch[0]))} }

// Undo takes back the changes since v.
func (ed *Editor) Undo(v Version) {
	for _, c := range slices.Backward(ed.log[v.changes:]) {
		ed.Dispatch[c.sort][c.kind] = c.was
	}
	ed.log = ed.log[:v.changes]
	for sort, entries := range ed.Dispatch {
		ed.Dispatch[sort] = entries[:min(len(entries), int(v.Kinds))]
	}
}

func (ed *Editor) edit(sort *Sort, kind lex.Kind, change func(*Entry)) {
	e := &ed.Dispatch[sort.Index][kind]
	ed.remember(sort, kind)
	change(e)
	if e.Soft && sort.Reaches(ed.table.Sorts[IdentifierSort]) {
		e.Leaf = store.Name
	}
	e.Starts = e.Nud != nil || e.Leaf != 0
	e.dropShortcuts()
}

func (ed *Editor) remember(sort *Sort, kind lex.Kind) {
	if ed.logging {
		ed.log = append(ed.log, change{sort.Index, kind, ed.Dispatch[sort.Index][kind]})
	}
}

// SetRoles changes what a token is in every sort.
func (ed *Editor) SetRoles(kind lex.Kind, change func(*Roles)) {
	roles := ed.Dispatch[0][kind].Roles
	change(&roles)
	if roles == ed.Dispatch[0][kind].Roles {
		return
	}
	for _, sort := range ed.table.Sorts {
		if !sort.IsLeaf() {
			ed.edit(sort, kind, func(e *Entry) { e.Roles = roles })
		}
	}
}

// Token returns the kind of a token, which has entries from then on.
func (ed *Editor) Token(text string) (lex.Kind, error) {
	kind, err := ed.kindOf(text)
	if err != nil {
		return kind, err
	}
	if more := int(kind) + 1 - len(ed.Dispatch[0]); more > 0 {
		for sort, entries := range ed.Dispatch {
			if entries != nil {
				ed.Dispatch[sort] = append(entries, make(Entries, more)...)
			}
		}
	}
	ed.SetRoles(kind, func(r *Roles) { r.Word = ed.table.Lexicon.IsWord(text) })
	return kind, nil
}

// SetFunc makes the Go function with the given index the nud of a token, or with a positive
// level its led, in place of the patterns that start with it. It makes an expression.
func (ed *Editor) SetFunc(kind lex.Kind, level Power, index int) {
	expression := ed.table.Sorts[ExpressionSort]
	for _, sort := range ed.table.Sorts {
		if !sort.Reaches(expression) {
			continue
		}
		state := &State{Func: index + 1, Led: Led{Level: level, Left: expression, Checked: !sort.onlyParses(expression)}}
		ed.edit(sort, kind, func(e *Entry) {
			if level > 0 {
				e.Led = state
			} else {
				e.Nud = state
			}
		})
	}
}

// Add adds a pattern, in place of an equal one, to each sort that can start with its own. If it
// fails, no pattern has changed.
func (ed *Editor) Add(op *Operator) error {
	op.Sorts = op.Sort.Within
	steps, err := ed.prepare(op)
	if err == nil {
		err = ed.addTo(op.Sort, op, steps)
	}
	for _, sort := range ed.table.Sorts {
		if err == nil && sort != op.Sort && sort.Reaches(op.Sort) {
			_ = ed.addTo(sort, op, steps) // what another sort has there already hides it
		}
	}
	return err
}

// addTo adds a pattern to the entries of one sort.
func (ed *Editor) addTo(sort *Sort, op *Operator, steps []step) error {
	entries, first := ed.Dispatch[sort.Index], 0
	if op.IsLed() && steps[1].Hole == NoHole {
		first = 1
	}
	kind := steps[first].kind
	if steps[first].Hole != NoHole {
		kind = Juxtaposed
	}
	key := addition{entries[kind].Nud, op, false}
	if op.IsLed() {
		key.root, key.checked = entries[kind].Led, !sort.onlyParses(op.Parts[0].Sort)
	}
	root, err := ed.add(key, steps[first], steps[first+1:])
	if err != nil {
		return err
	}
	ed.edit(sort, kind, func(e *Entry) {
		if op.IsLed() {
			e.Led = root
		} else {
			e.Nud = root
		}
	})
	return nil
}

// An addition is a pattern and the trie that it is added to.
type addition struct {
	root    *State
	op      *Operator
	checked bool // its left operand could be of another sort
}

// add returns the trie with the pattern. Many sorts have the same patterns for a token, and share one.
func (ed *Editor) add(a addition, first step, rest []step) (root *State, err error) {
	switch known := ed.added[a]; {
	case known != nil:
		return known, nil
	case a.op.IsLed():
		root, err = a.root.withLed(a.op, a.checked, first, rest)
	case a.root != nil && a.root.Func != 0:
		err = handledByGo(a.op)
	default:
		root, err = a.root.with(a.op, first, rest)
	}
	if err == nil && ed.added != nil {
		ed.added[a] = root
	}
	return root, err
}

// prepare looks up the tokens, readers and clauses of a pattern, and notes their roles.
func (ed *Editor) prepare(op *Operator) ([]step, error) {
	steps, err := ed.steps(op, 0)
	if _, conflict := errors.AsType[*Conflict](err); conflict {
		return nil, fmt.Errorf("pattern `%s`: in a clause, %s", op.Pattern, err.Error())
	} else if err != nil {
		return nil, fmt.Errorf("pattern `%s`: %w", op.Pattern, err)
	}
	if op.Soft {
		first := slices.IndexFunc(steps, func(s step) bool { return s.Hole == NoHole })
		ed.SetRoles(steps[first].kind, func(r *Roles) { r.Soft = true })
	}
	return steps, nil
}

// steps returns those of an operator, or of a clause that stands in so many open brackets.
func (ed *Editor) steps(op *Operator, brackets int) ([]step, error) {
	steps := make([]step, len(op.Parts))
	for i := range op.Parts {
		s := &steps[i]
		s.Part = &op.Parts[i]
		if err := ed.lookUp(s, brackets); err != nil {
			return nil, err
		}
		if s.Hole == NoHole {
			s.aligned = slices.Contains(cmp.Or(op.Owner, op).Aligned, s.Text)
			brackets = max(brackets+bracketCount(s.Text), 0)
		}
		s.inBrackets = brackets > 0
	}
	ed.noteRoles(op, steps)
	return steps, nil
}

func (ed *Editor) lookUp(s *step, brackets int) error {
	for i, text := range s.Tokens() {
		kind, err := ed.Token(text)
		if err != nil {
			return err
		}
		if i == 0 {
			s.kind = kind
		} else {
			s.others = append(s.others, kind)
		}
		if s.Hole == List {
			ed.SetRoles(kind, func(r *Roles) { r.Awaitable = true })
		}
	}
	if s.Hole == Read {
		s.reader = ed.table.Readers[s.Text]
		if s.reader == nil {
			return fmt.Errorf("there is no reader `%s` in [readers]", s.Text)
		}
	}
	for i, choice := range s.Choices {
		if slices.ContainsFunc(s.Choices[:i], choice.is) {
			return fmt.Errorf("a clause has the choice `%s` twice", choice.Pattern)
		}
		choice.NoStack = choice.Owner.NoStack
		steps, err := ed.steps(choice, brackets)
		if err != nil {
			return err
		}
		if s.clause, err = s.clause.with(choice, step{Part: s.Part, inBrackets: brackets > 0}, steps); err != nil {
			return err
		}
		s.clause.Tokenless = true
	}
	return nil
}

// Brackets reports whether a token has an opening bracket in it, and whether a closing one.
func Brackets(token string) (opens, closes bool) {
	for _, r := range token {
		opens, closes = opens || unicode.Is(unicode.Ps, r), closes || unicode.Is(unicode.Pe, r)
	}
	return opens, closes
}

// bracketCount returns 1 for a token that opens a bracket, -1 for one that closes one, and else 0.
func bracketCount(token string) int {
	switch opens, closes := Brackets(token); {
	case opens == closes:
		return 0
	case opens:
		return 1
	}
	return -1
}

// noteRoles records what the pattern's tokens are to the holes beside them.
func (ed *Editor) noteRoles(op *Operator, steps []step) {
	opener, followsHole := -1, op.Owner != nil
	for i, s := range steps {
		if followsHole && s.Hole == NoHole {
			ed.SetRoles(s.kind, func(r *Roles) { r.Awaitable = true })
		}
		followsHole = s.Hole.Nests() && (i > 0 || !op.IsLed())
		if s.Hole != NoHole {
			continue
		}
		if i+1 < len(steps) && ed.holdsBlock(op, steps[i+1].Part, i+2 == len(steps)) {
			ed.SetRoles(s.kind, func(r *Roles) { r.OpensBlock = true })
		}
		switch count := bracketCount(s.Text); {
		case count > 0:
			opener = i
		case count < 0 && opener >= 0:
			ed.SetRoles(steps[opener].kind, func(r *Roles) { r.Opens = true })
			ed.SetRoles(s.kind, func(r *Roles) { r.Closes = true })
		}
	}
}

// holdsBlock reports whether a hole of op is where indented lines would be expected.
func (ed *Editor) holdsBlock(op *Operator, hole *Part, last bool) bool {
	return hole.Item == Block || hole.Item == Body || ed.table.Wrap && last && hole.Hole == Expression && op.Power == 0
}
