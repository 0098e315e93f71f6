package repl

import (
	"fmt"
	"os"

	"example.com/formula/internal/cells"
	"example.com/formula/repl/internal/edit"
	"example.com/formula/repl/internal/history"
)

// A console is the input of a terminal, with editing and a history.
type console struct {
	session *session
	editor  *edit.Editor
	color   bool

	file   history.File // empty if the history is not being saved
	latest string       // entry in the history
}

func openConsole(s *session, name string, in, out *os.File) (*console, error) {
	c := &console{session: s, color: cells.WantsColor()}
	entries, err := c.load(name)
	if err != nil {
		c.stopSaving(err)
	}
	if len(entries) > 0 {
		c.latest = entries[len(entries)-1]
	}
	c.editor, err = edit.Open(in, out, entries)
	return c, err
}

func (c *console) load(name string) (entries []string, err error) {
	if name == "" {
		return nil, nil
	}
	c.file, err = history.Of(name)
	if err != nil {
		return nil, err
	}
	return c.file.Load(edit.MaxHistory)
}

func (c *console) stopSaving(why error) {
	c.file = ""
	c.session.show(fmt.Errorf("the history will not be saved: %w", why))
}

func (c *console) read(sofar draft) (string, error) {
	s := c.session
	request := edit.Request{
		Prompt: sofar.prompt(), Continuation: laterPrompt,
		Complete: func(before string) (string, []string) { return s.complete(sofar, before) },
	}
	if c.color && s.language.lexicon != nil {
		request.Paint = func(text string) []edit.Span { return s.paint(sofar, text) }
	}
	if !c.waiting() {
		request.Indent = s.language.nextIndentation(sofar.text)
	}
	return c.editor.Read(request)
}

func (c *console) remember(entry string) {
	if entry == c.latest {
		return
	}
	c.latest = entry
	c.editor.Remember(entry)
	if c.file != "" {
		if err := c.file.Append(entry); err != nil {
			c.stopSaving(err)
		}
	}
}

func (c *console) waiting() bool       { return c.editor.Waiting() }
func (*console) lineFollows() bool     { return false }
func (c *console) interrupted() bool   { return c.editor.Interrupted() }
func (c *console) lend(f func()) error { return c.editor.Lend(f) }
func (c *console) close()              { c.editor.Close() }
