package repl

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/tree"
)

// A partner is a program at the other end of a REPL's pipes.
type partner struct {
	t       *testing.T
	to      io.WriteCloser
	answers *bufio.Reader
}

func partnerOf(t *testing.T, c Config, to io.WriteCloser) partner {
	t.Helper()
	answers, out := io.Pipe()
	c.Out, c.Err = out, out
	done := make(chan error)
	go func() { done <- Run(c) }()
	t.Cleanup(func() {
		assert.NoError(t, to.Close())
		go func() { _, _ = io.Copy(io.Discard, answers) }()
		assert.NoError(t, <-done)
		assert.NoError(t, out.Close())
	})
	return partner{t, to, bufio.NewReader(answers)}
}

func (p partner) writes(text string) {
	_, err := io.WriteString(p.to, text)
	require.NoError(p.t, err)
}

func (p partner) reads(want string) {
	line, err := p.answers.ReadString('\n')
	require.NoError(p.t, err)
	assert.Equal(p.t, want+"\n", line)
}

func TestAPartnerGetsAnswersThatAClauseCouldHaveFollowed(t *testing.T) {
	t.Parallel()
	in, to := io.Pipe()
	p := partnerOf(t, Config{Parser: parserFor(t, "formula"), In: in}, to)
	p.writes("if a then b\n")
	p.writes("else c\r")
	p.writes("\nif d then e\nel")
	p.reads("if(a, b, c)")
	p.reads("if(d, e)")
	p.writes("k\n")
	p.reads("elk")
}

func TestWaitingForAClauseLeavesAFileToTheEvaluator(t *testing.T) {
	t.Parallel()
	in, to, err := os.Pipe()
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, in.Close()) })
	p := partnerOf(t, Config{Parser: parserFor(t, "formula"), In: in, Eval: func(out io.Writer, _ *tree.Tree) error {
		_, _ = fmt.Fprintln(out, "name?")
		name, _ := bufio.NewReader(in).ReadString('\n')
		_, err := fmt.Fprintln(out, "hi", strings.TrimSpace(name))
		return err
	}}, to)
	p.writes("ask\n")
	p.reads("name?")
	p.writes("Ada\n")
	p.reads("hi Ada")
}
