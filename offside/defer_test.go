package offside_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/lex"
	"example.com/formula/offside"
)

func TestADeferredTokenActsAsItIsTaken(t *testing.T) {
	lexicon, err := lex.Compile(lex.Rules{}, "(", ")")
	require.NoError(t, err)
	l := lex.New(lexicon, "in", "$ (:\n  b")
	stream, err := offside.NewPython(l, offside.Brackets{Open: "(", Close: ")"})
	require.NoError(t, err)
	stream.Defer()

	var kinds []lex.Kind
	for {
		token, err := stream.Next()
		require.NoError(t, err)
		kinds = append(kinds, token.Kind)
		if token.Kind == lex.EOF {
			break
		}
		if _, isVirtual := offside.Virtual(token.Kind); isVirtual {
			continue
		}
		if l.Text() == "(" {
			l.Cut(lex.Text, l.End+1) // a smiley, which opens nothing
		}
		require.NoError(t, stream.Take())
		if l.Text() == "b" {
			margin, ok := stream.Margin()
			assert.True(t, ok)
			assert.EqualValues(t, 2, margin.Wide)
		}
	}
	open, _ := lexicon.Kind("(")
	assert.Equal(t, []lex.Kind{lex.Invalid, open, offside.Newline, offside.Indent, lex.Name, offside.Newline, offside.Dedent, lex.EOF}, kinds)
}
