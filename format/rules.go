package format

import (
	"cmp"
	"maps"
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

// rules are what the parser goes by, as far as white space can change it.
type rules struct {
	*compiled.Table
	lexicon     *lex.Lexicon // with the tokens of Go functions, and those that the source declares
	dispatch    compiled.Dispatch
	shapes      []*shape // by the index of their operators
	groupShapes []*shape

	continuation, firstLineComment string

	aligned map[string]bool // the tokens that are so in some pattern
	// What `unless` says of spaces, by the kind of a led's token.
	unless map[lex.Kind][]compiled.Facts
}

func newRules(p *pratt.Parser, spec ops.Spec) *rules {
	t := compiled.Of(p.Table())
	r := &rules{
		Table: t, lexicon: p.Lexicon(), dispatch: t.Dispatch,
		shapes: make([]*shape, len(t.Catalog().All)), unless: map[lex.Kind][]compiled.Facts{},
	}
	r.continuation, r.firstLineComment = *cmp.Or(spec.Lexer.Continuation, new("")), *cmp.Or(spec.Lexer.FirstLineComment, new(""))
	r.aligned = map[string]bool{}
	for _, op := range t.Operators {
		for _, token := range op.Aligned {
			r.aligned[token] = true
		}
	}
	for i, op := range t.Operators {
		r.add(op, &spec.Operators[i])
	}
	return r
}

func (r *rules) add(op *compiled.Operator, keys *ops.Operator) {
	s := r.shapeOf(op, r.statesOf(op), keys, nil)
	if op.Group {
		r.groupShapes = append(r.groupShapes, s)
	}
	const aboutSpaces = compiled.SpaceBefore | compiled.NoSpaceBefore | compiled.SpaceAfter | compiled.NoSpaceAfter
	if facts := op.Unless & aboutSpaces; facts != 0 {
		kind := r.firstKind(op)
		r.unless[kind] = append(r.unless[kind], facts)
	}
}

// withDeclared returns the rules for a tree with the given catalog. They have all that its source
// declares, whatever its scope.
func (r *rules) withDeclared(catalog *store.Catalog) *rules {
	var declared []*compiled.Operator
	var tokens []string
	for _, d := range catalog.All[min(len(r.shapes), len(catalog.All)):] {
		if op := compiled.OperatorOf(d); op != nil && op.Parts != nil && op.Owner == nil {
			declared, tokens = append(declared, op), slices.AppendSeq(tokens, op.Tokens())
		}
	}
	lexicon := r.lexicon
	if len(declared) > 0 {
		lexicon, _ = r.lexicon.With(tokens...) // the parser has checked them
	}
	if len(declared) == 0 || lexicon == nil {
		return r
	}
	more := *r
	more.lexicon, more.dispatch, more.unless = lexicon, r.dispatch.Clone(), maps.Clone(r.unless)
	more.shapes = slices.Concat(r.shapes, make([]*shape, len(catalog.All)-len(r.shapes)))
	editor := r.NewEditor(more.dispatch, lexicon)
	for _, op := range declared {
		_ = editor.Add(op) // one that conflicts with another scope's gets no states, and is treated with care
		more.dispatch = editor.Dispatch
		more.add(op, &ops.Operator{})
	}
	return &more
}

func (r *rules) kindOf(text string) lex.Kind {
	if kind, ok := r.lexicon.Kind(text); ok {
		return kind
	}
	return lex.Invalid
}

// firstKind returns the kind under which the dispatch has a pattern.
func (r *rules) firstKind(op *compiled.Operator) lex.Kind {
	first := op.Parts[0]
	if op.IsLed() {
		first = op.Parts[1]
	}
	if first.Hole != compiled.NoHole {
		return compiled.Juxtaposed
	}
	return r.kindOf(first.Text)
}

// roles returns what a token is in every sort.
func (r *rules) roles(text string) compiled.Roles {
	if entries, kind := r.dispatch[compiled.ExpressionSort], r.kindOf(text); int(kind) < len(entries) {
		return entries[kind].Roles
	}
	return compiled.Roles{}
}

// mayBeNud reports whether some pattern or Go function may start with a token.
func (r *rules) mayBeNud(text string) bool {
	kind := r.kindOf(text)
	return slices.ContainsFunc(r.dispatch, func(entries compiled.Entries) bool {
		return entries != nil && (int(kind) >= len(entries) || entries[kind].Nud != nil)
	})
}

// mayOpenSoftly reports whether a token is a soft keyword whose pattern opens or not by what follows on its line.
func (r *rules) mayOpenSoftly(text string) bool { return r.roles(text).Soft && r.mayBeNud(text) }

// isOnlyLed reports whether a token is a keyword or a symbol that nothing starts with.
func (r *rules) isOnlyLed(text string) bool {
	return r.kindOf(text) != lex.Invalid && !r.mayBeNud(text) && !r.roles(text).Soft
}

// mayContinue reports whether a token is a led that may stand on the mark.
func (r *rules) mayContinue(text string) bool {
	kind := r.kindOf(text)
	return slices.ContainsFunc(r.dispatch, func(entries compiled.Entries) bool {
		return int(kind) < len(entries) && (entries[kind].Continues() || entries[compiled.Juxtaposed].Continues())
	})
}

// statesOf returns the parser's state before each part of a pattern and after the last, with nil up
// to its first token. It returns nil if the dispatch does not have the pattern.
func (r *rules) statesOf(op *compiled.Operator) []*compiled.State {
	entries, kind := r.dispatch[op.Sort.Index], r.firstKind(op)
	if int(kind) >= len(entries) {
		return nil
	}
	if !op.IsLed() {
		return r.follow(op, 1, entries[kind].Nud)
	}
	from := 2
	if kind == compiled.Juxtaposed {
		from = 1
	}
	for led := entries[kind].Led; led != nil; led = led.Else {
		if states := r.follow(op, from, led); states != nil {
			return states
		}
	}
	return nil
}

// follow is statesOf for a way into the trie: state is the one before part from.
func (r *rules) follow(op *compiled.Operator, from int, state *compiled.State) []*compiled.State {
	states := make([]*compiled.State, len(op.Parts)+1)
	for i := from; state != nil && i < len(op.Parts); i++ {
		states[i] = state
		if op.Parts[i].Hole == compiled.NoHole {
			state = state.Next(r.kindOf(op.Parts[i].Text))
		} else {
			state = state.After
		}
	}
	if state == nil || state.Op != op {
		return nil
	}
	states[len(op.Parts)] = state
	return states
}

// isToken reports whether text is the token of a part, or a separator of its list.
func (r *rules) isToken(text string, p *compiled.Part) bool {
	if text == p.Text || slices.Contains(p.Others, text) {
		return true
	}
	kind := r.kindOf(text) // it may be spelt in another case, or with its accents apart
	return kind != lex.Invalid && slices.ContainsFunc(p.Tokens(), func(token string) bool { return r.kindOf(token) == kind })
}
