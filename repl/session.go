package repl

import (
	"errors"
	"io"
	"strings"
	"syscall"

	"golang.org/x/text/encoding"

	"example.com/formula/diag"
	"example.com/formula/pratt"
	"example.com/formula/render"
	"example.com/formula/repl/internal/edit"
	"example.com/formula/tree"
)

const (
	firstPrompt = ">> "
	laterPrompt = ".. "

	inputName = "<input>" // what errors call an entry
)

// values stands in place of a format while entries go to the evaluator.
const values render.Format = "value"

// An input gives pieces of text. A piece is a line, or all the lines that were pasted or recalled
// at once, and has no final line end.
type input interface {
	// read returns the next piece of an entry. Ctrl-C gives [edit.ErrInterrupt].
	read(sofar draft) (string, error)
	// waiting reports whether more input has already come.
	waiting() bool
	// lineFollows reports whether the input is piped, and its next line comes without much delay.
	lineFollows() bool
	// interrupted reports whether Ctrl-C has been pressed outside read and lend.
	interrupted() bool
	// remember adds an entry to the history, if there is one.
	remember(entry string)
	// lend runs f so that Ctrl-C is a signal.
	lend(f func()) error
	close()
}

// A draft is the part of an entry that has been read.
type draft struct {
	started bool
	text    string // whole lines
}

func (d draft) prompt() string {
	if d.started {
		return laterPrompt
	}
	return firstPrompt
}

// A session is one run of a REPL.
type session struct {
	language *Language
	format   render.Format
	commands commandSet
	names    func(before string) []string // Config.Complete

	// These are for a language that a table describes. Otherwise parser is nil.
	parser   *pratt.Parser
	eval     func(io.Writer, *tree.Tree) error
	table    string // what :reload loads
	encoding encoding.Encoding

	input       input
	out         *output
	errs        io.Writer
	colorErrors bool

	unread  *string           // a piece that was given back
	typed   []string          // the pieces that are not in the history yet
	last    string            // entry, for :explain
	saved   map[string]string // what :save wrote, by path
	refused bool              // whether any entry or command was
	ended   error             // why there is no more input
}

func (s *session) setParser(p *pratt.Parser) {
	if p != s.parser {
		s.parser, s.language = p, NewLanguage(p, s.eval)
	}
}

// adopt is setParser for a parser that only has more declarations. Its lexicon takes time to make,
// and differs from the old one only in what a terminal would colour.
func (s *session) adopt(p *pratt.Parser) {
	if _, typed := s.input.(*console); typed || p == s.parser {
		s.setParser(p)
		return
	}
	lexicon := s.language.lexicon
	s.parser, s.language = p, NewLanguage(struct{ judge }{p}, s.eval)
	s.language.lexicon = lexicon
}

// A judge is a parser without its other methods.
type judge interface {
	Grammar[*tree.Tree]
	Status(src string) pratt.Status
}

func (s *session) run(c Config) error {
	s.takeTerminal(c)
	defer s.input.close()
	for s.ended == nil && s.out.err == nil {
		piece, err := s.read(draft{})
		if err == nil {
			err = s.handle(piece)
		}
		s.out.endLine()
		if err != nil && s.out.err == nil && !errors.Is(err, edit.ErrInterrupt) && !errors.Is(err, errEnded) {
			s.show(err)
			s.refused = true
		}
	}
	if s.out.err != nil || errors.Is(s.ended, io.EOF) {
		return s.out.err
	}
	return s.ended
}

// errEnded is what read returns once the input has ended, for whatever reason.
var errEnded = errors.New("the input has ended")

func (s *session) read(sofar draft) (string, error) {
	if piece := s.unread; piece != nil {
		s.unread = nil
		return *piece, nil
	}
	piece, err := s.input.read(sofar)
	switch {
	case errors.Is(err, edit.ErrInterrupt):
		s.typed = nil
		return "", err
	case err != nil:
		s.ended = err
		return "", errEnded
	}
	s.typed = append(s.typed, piece)
	return piece, nil
}

// postpone gives back the piece that was read last, to start the next entry.
func (s *session) postpone(piece string) {
	s.typed = s.typed[:max(len(s.typed)-1, 0)]
	s.commit()
	s.typed, s.unread = []string{piece}, &piece
}

// commit makes one entry in the history of the pieces that were read since the last call.
func (s *session) commit() {
	entry := strings.Join(s.typed, "\n")
	s.typed = nil
	end := len(strings.TrimRight(entry, " \t\n"))
	if blankLines := strings.IndexByte(entry[end:], '\n'); blankLines >= 0 {
		entry = entry[:end+blankLines]
	}
	if end > 0 {
		s.input.remember(entry)
	}
}

// firstLine returns the first line of a piece, and gives back the rest.
func (s *session) firstLine(piece string) string {
	line, rest, more := strings.Cut(piece, "\n")
	if more {
		s.unread = &rest
	}
	return line
}

// handle takes the first piece of an entry or a command.
func (s *session) handle(piece string) error {
	// The blank lines before it would hide a command.
	blank := piece[:len(piece)-len(strings.TrimLeft(piece, " \t\n"))]
	if start := piece[strings.LastIndexByte(blank, '\n')+1:]; s.isCommand(start) {
		return s.runCommand(start)
	}
	text, err := s.gather(piece)
	if err != nil {
		return err
	}
	return s.answerEntry(text)
}

func (s *session) answerEntry(text string) error {
	if s.language.hasNoToken(text) {
		return nil
	}
	s.last = text
	return s.answer(inputName, text)
}

func (s *session) answer(name, text string) error {
	entry, err := s.language.parse(name, text)
	if err != nil || entry.tree != nil && entry.tree.Root().Kind() == tree.None {
		return err
	}
	if s.parser != nil {
		next, err := s.parser.After(entry.tree)
		if err != nil {
			return err
		}
		s.adopt(next)
	}
	if s.format == values {
		return s.runUserCode(entry.eval)
	}
	return entry.write(s.stoppable(), s.format)
}

// runUserCode runs an evaluator, or a command of the language's own.
func (s *session) runUserCode(run func(out io.Writer) error) error {
	return s.interruptibly(func() error {
		defer s.out.endLine()
		return run(s.out)
	})
}

// stoppable returns the output for an answer that may be too long to wait for.
func (s *session) stoppable() io.Writer {
	if !s.out.terminal {
		return s.out
	}
	return &stoppable{to: s.out, stop: s.input.interrupted}
}

// interruptibly runs what may never end.
func (s *session) interruptibly(f func() error) (err error) {
	if lost := s.input.lend(func() { err = f() }); lost != nil {
		s.ended = lost
	}
	return err
}

func (s *session) show(err error) {
	failure := diag.Show(s.errs, err, s.colorErrors)
	if errors.Is(failure, syscall.EPIPE) { // nobody will see another error; other failures may pass
		s.ended = failure
	}
}
