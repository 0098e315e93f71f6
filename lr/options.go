package lr

import (
	"fmt"
	"slices"

	"example.com/formula/lr/internal/automaton"
)

// A Method says how much a parser knows of the token that may come next.
type Method string

// The methods, from the weakest.
const (
	LR0  Method = "lr0"
	SLR  Method = "slr"
	LALR Method = "lalr" // as yacc has it, and the default
	LR1  Method = "lr1"  // the power of canonical LR(1), with few more states than LALR
)

// Methods returns all the methods, from the weakest.
func Methods() []Method { return []Method{LR0, SLR, LALR, LR1} }

func (m Method) stage() (automaton.Method, error) {
	i := slices.Index(Methods(), m)
	if i < 0 {
		return 0, fmt.Errorf("there is no method %q; the methods are lr0, slr, lalr and lr1", string(m))
	}
	return automaton.Method(i), nil
}

// A Delimiting says how a parser knows that a sentence has ended.
type Delimiting uint8

// The ways of delimiting.
const (
	// External needs the end of the input, or a token of [Follow]. It is the default.
	External Delimiting = iota
	// Internal reads no token past the sentence, and refuses a grammar that would need one.
	Internal
	// InternalBytes also refuses a grammar in which a sentence's last token could be the start of
	// a longer token, so that no byte past it is needed. It takes a [lex.Reader] on trust.
	InternalBytes
)

// DefaultMaxForest is the limit of [MaxForest]. An entry takes from 16 to about 50 bytes.
const DefaultMaxForest = 1 << 24

type settings struct {
	method     Method
	glr        bool
	terminals  bool
	showStates bool
	keepStates bool // that precedence has cut off
	maxForest  int
	delimiting Delimiting
	follow     []string // names of terminals
	expected   struct{ shiftReduce, reduceReduce int }
}

var defaultSettings = settings{method: LALR, maxForest: DefaultMaxForest}

// An Option changes a parser. It overrides what a grammar's file says.
type Option func(*settings)

// Using chooses the method.
func Using(m Method) Option { return func(s *settings) { s.method = m } }

// GLR makes Parse follow every conflict that precedence does not settle, and refuse an input that
// has more than one tree. Without it, a shift wins, and then the earlier rule.
func GLR() Option { return func(s *settings) { s.glr = true } }

// Terminals makes the input the names of terminals between white space, as the grammar spells
// them. A tree then has a named node for each reduction, and a leaf for each terminal.
func Terminals() Option { return func(s *settings) { s.terminals = true } }

// ShowStates puts the automaton's states in the hints of errors.
func ShowStates() Option { return func(s *settings) { s.showStates = true } }

// MaxForest bounds the entries of a GLR parse's forest: to n, and 64 more for each token.
func MaxForest(n int) Option { return func(s *settings) { s.maxForest = n } }

// Delimited says how a sentence ends.
func Delimited(d Delimiting) Option { return func(s *settings) { s.delimiting = d } }

// Follow lets a sentence end before any of the tokens, as well as at the end of the input. Each is
// a keyword, a symbol, or the name of a terminal. The token is looked at, but not taken.
func Follow(tokens ...string) Option { return func(s *settings) { s.follow = slices.Clone(tokens) } }
