package compiled

import (
	"fmt"
	"math"
	"slices"
	"unicode"

	"example.com/formula/lex"
)

// Juxtaposed is the index of the entry for leds that have no token, such as `_ _`. It is a kind
// that the parser never looks ahead at.
const Juxtaposed = lex.Text

// An Entry is all that the loop needs to know about one kind of token.
type Entry struct {
	Power Power // of its led; 0 if it has none
	// LBP is the most that it can bind the operand before it with. It is Power, unless Doubtful.
	LBP      Power
	Nud, Led *State
	// Infix is its only led, if that is a plain `_ token _` that can clash with nothing.
	Infix *Operator

	Starts    bool // an expression may start with it
	Word      bool
	Soft      bool
	Continues bool
	Awaitable bool // it follows a hole in some pattern
	Doubtful  bool // LBP alone does not say whether it binds: it may be awaited or juxtaposed

	// What recovery goes by.
	Opens, Closes bool // as a bracket
	OpensBlock    bool // a stack may follow it
}

// settle works out LBP and Doubtful. It takes any token that may be an operand to be juxtaposed,
// since a declaration could make it so.
func (e *Entry) settle() {
	e.LBP, e.Doubtful = e.Power, e.Awaitable
	if e.Led == nil && (e.Starts || e.Word) {
		e.LBP, e.Doubtful = math.MaxInt64, true
	}
}

// Entries has an Entry for each kind of token.
type Entries []Entry

func newEntries() Entries {
	entries := make(Entries, lex.FirstDefined, 64)
	for _, kind := range []lex.Kind{lex.Name, lex.Number, lex.String} {
		entries[kind] = Entry{Starts: true, Word: kind == lex.Name}
		entries[kind].settle()
	}
	return entries
}

// Careful returns a copy of the entries that sends every led through every check.
func (es Entries) Careful() Entries {
	es = slices.Clone(es)
	for i := range es {
		es[i].Infix, es[i].Awaitable = nil, true
		es[i].settle()
	}
	return es
}

// An Editor changes entries, and can take the changes back.
type Editor struct {
	Entries Entries
	KindOf  func(token string) (lex.Kind, error)
	Readers map[string]lex.Reader
	// Log holds what each changed entry was before, if Logging.
	Log     []Change
	Logging bool
}

// NewEditor returns an editor of entries whose tokens are all in lexicon.
func NewEditor(entries Entries, lexicon *lex.Lexicon, readers map[string]lex.Reader) *Editor {
	return &Editor{Entries: entries, Readers: readers, KindOf: func(text string) (lex.Kind, error) {
		if kind, ok := lexicon.Kind(text); ok {
			return kind, nil
		}
		return lex.Invalid, lexicon.Check(text)
	}}
}

// A Change is an entry as it was.
type Change struct {
	kind lex.Kind
	was  Entry
}

// Undo takes back all but the first n changes, and leaves the given number of entries.
func (ed *Editor) Undo(n, entries int) {
	for _, change := range slices.Backward(ed.Log[n:]) {
		ed.Entries[change.kind] = change.was
	}
	ed.Log, ed.Entries = ed.Log[:n], ed.Entries[:entries]
}

func (ed *Editor) edit(kind lex.Kind, change func(*Entry)) {
	e := &ed.Entries[kind]
	if ed.Logging {
		ed.Log = append(ed.Log, Change{kind, *e})
	}
	change(e)
	e.Starts = e.Nud != nil || e.Soft
	e.settle()
}

// Token returns the kind of a token, which has an entry from then on.
func (ed *Editor) Token(text string) (lex.Kind, error) {
	kind, err := ed.KindOf(text)
	if err != nil {
		return kind, err
	}
	for int(kind) >= len(ed.Entries) {
		ed.Entries = append(ed.Entries, Entry{})
	}
	if word := lex.IsWord(text); word != ed.Entries[kind].Word {
		ed.edit(kind, func(e *Entry) { e.Word = word })
	}
	return kind, nil
}

// Soften lets a keyword be a name as well.
func (ed *Editor) Soften(kind lex.Kind) { ed.edit(kind, func(e *Entry) { e.Soft = true }) }

// Await notes that a token may be awaited.
func (ed *Editor) Await(kind lex.Kind) { ed.edit(kind, func(e *Entry) { e.Awaitable = true }) }

// SetFunc makes the Go function with the given index the nud of a token, or with a positive
// power its led, in place of the patterns that start with it.
func (ed *Editor) SetFunc(kind lex.Kind, power Power, index int) {
	state := &State{Func: index + 1}
	ed.edit(kind, func(e *Entry) {
		if power > 0 {
			e.Led, e.Power, e.Infix, e.Continues = state, power, nil, false
		} else {
			e.Nud = state
		}
	})
}

// Add adds a pattern, in place of an equal one. If it fails, no pattern has changed.
func (ed *Editor) Add(op *Operator) error {
	steps, err := ed.steps(op)
	if err != nil {
		return fmt.Errorf("pattern `%s`: %w", op.Pattern, err)
	}
	kind, rest := steps[0].kind, steps[1:]
	root := ed.Entries[kind].Nud
	if op.IsLed() {
		if kind = Juxtaposed; rest[0].Hole == NoHole {
			kind, rest = rest[0].kind, rest[1:]
		}
		root = ed.Entries[kind].Led
		if err := sameLed(op, root.rival(op)); err != nil {
			return err
		}
	}
	if root != nil && root.Func != 0 {
		return fmt.Errorf("pattern `%s`: its first token is handled by a Go function", op.Pattern)
	}
	if root, err = root.with(op, rest); err != nil {
		return err
	}
	ed.edit(kind, func(e *Entry) {
		if op.IsLed() {
			e.Led, e.Power, e.Continues = root, op.Level, op.Continues
		} else {
			e.Nud = root
		}
		e.Soft = e.Soft || op.Soft
	})
	ed.noteRoles(op, steps)
	return nil
}

func sameLed(op, other *Operator) error {
	switch {
	case other == nil:
		return nil
	case other.Level != op.Level:
		return &Conflict{op, other, fmt.Sprintf("share their first token and differ in precedence, %s and %s", other.Level, op.Level)}
	case other.Continues != op.Continues:
		return &Conflict{op, other, "share their first token and differ in `continues`"}
	}
	return nil
}

func (ed *Editor) steps(op *Operator) ([]step, error) {
	steps := make([]step, len(op.Parts))
	for i, part := range op.Parts {
		steps[i].Part = part
		if text, ok := part.Token(); ok {
			var err error
			if steps[i].kind, err = ed.Token(text); err != nil {
				return nil, err
			}
		}
		if part.Hole == Read {
			if steps[i].reader = ed.Readers[part.Text]; steps[i].reader == nil {
				return nil, fmt.Errorf("there is no reader `%s` in [readers]", part.Text)
			}
		}
	}
	return steps, nil
}

// Brackets reports whether a token has an opening bracket in it, and whether a closing one.
func Brackets(token string) (opens, closes bool) {
	for _, r := range token {
		opens, closes = opens || unicode.Is(unicode.Ps, r), closes || unicode.Is(unicode.Pe, r)
	}
	return opens, closes
}

// noteRoles records what the pattern's tokens are to the holes beside them.
func (ed *Editor) noteRoles(op *Operator, steps []step) {
	opener := -1
	for i, s := range steps {
		followsHole := i > 0 && steps[i-1].Hole.Nests() && (i > 1 || !op.IsLed())
		if s.Hole == List || s.Hole == NoHole && followsHole {
			ed.Await(s.kind)
		}
		if s.Hole != NoHole {
			continue
		}
		if i+1 < len(steps) && steps[i+1].Hole.Nests() && (i+2 == len(steps) && op.Power == 0 || steps[i+1].Hole == Block) {
			ed.edit(s.kind, func(e *Entry) { e.OpensBlock = true })
		}
		switch opens, closes := Brackets(s.Text); {
		case opens && !closes:
			opener = i
		case closes && !opens && opener >= 0:
			ed.edit(steps[opener].kind, func(e *Entry) { e.Opens = true })
			ed.edit(s.kind, func(e *Entry) { e.Closes = true })
		}
	}
}
