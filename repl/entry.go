package repl

import (
	"strings"

	"example.com/formula/diag"
	"example.com/formula/pratt"
)

// To parse an entry anew for each line takes quadratic time. These bound that.
const (
	// From this size, a Pratt parser has the entry pushed through one parse.
	longEntry = 4 << 10

	// What cannot be learnt that way may cost the parsing of so many bytes, and of so many more
	// for each byte of the entry.
	parseAllowance, parsesPerByte = 16 << 20, 8
)

// An entry is the lines that have been gathered.
type entry struct {
	language *Language
	parser   *pratt.Parser // nil for another kind of grammar
	text     strings.Builder

	pusher  *pratt.Pusher // follows a long entry
	pushed  int           // how much of the text it has had
	spent   int           // of the allowance
	inToken bool          // what endsInToken found last
}

func (e *entry) add(piece string) {
	e.text.WriteString(piece)
	e.text.WriteByte('\n')
}

func (e *entry) overspent() bool { return e.spent-parseAllowance > parsesPerByte*e.text.Len() }

// endsInToken reports whether the text ends within a string or a comment.
func (e *entry) endsInToken() bool {
	if e.inToken && e.overspent() {
		return true
	}
	e.spent += e.text.Len()
	refusal := e.language.refusal(e.text.String())
	e.inToken = refusal != nil && refusal.Incomplete &&
		(refusal.Code == diag.UnclosedString || refusal.Code == diag.UnclosedComment)
	return e.inToken
}

// status is the language's status for the text, which was before until the last piece was added.
// While more input is waiting, a long entry may be found complete late: wasComplete says that
// before was.
func (e *entry) status(before string, waiting bool) (status pratt.Status, wasComplete bool) {
	switch size := e.text.Len(); {
	case size <= longEntry || size > pratt.DefaultMaxSize:
	case e.parser != nil && (waiting || e.pusher != nil):
		return e.pushedStatus(before, waiting)
	case waiting && e.overspent():
		return pratt.Incomplete, false
	default:
		e.spent += size
	}
	return e.language.status(e.text.String()), false
}

// pushedStatus sees that an entry is complete one line late, when the next item starts.
func (e *entry) pushedStatus(before string, waiting bool) (status pratt.Status, wasComplete bool) {
	if e.pusher == nil {
		e.pusher = e.parser.Push("")
	}
	text := e.text.String()
	items, _, err := e.pusher.Put([]byte(text[e.pushed:]))
	e.pushed = len(text)
	mayHaveEnded := err != nil
	if n := len(items); n > 0 && !mayHaveEnded {
		// The last item alone is enough to tell that it ended in a block.
		start := min(items[n-1].File().Span().Start, len(before))
		mayHaveEnded = e.parser.Status(before[start:]) != pratt.InBlock
	}
	switch {
	case mayHaveEnded && e.parser.Status(before) == pratt.Complete:
		return pratt.Complete, true
	case err != nil:
		return pratt.Refused, false
	case waiting:
		return pratt.Incomplete, false
	}
	return e.parser.Status(text), false
}

func (e *entry) close() {
	if e.pusher != nil {
		_, _ = e.pusher.Close() // the entry is parsed again for its answer
	}
}
