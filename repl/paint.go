package repl

import (
	"strings"

	"example.com/formula/diag"
	"example.com/formula/lex"
	"example.com/formula/repl/internal/edit"
)

// The terminal's own palette, which suits its background.
const (
	commandStyle = "1"
	commentStyle = "2"
	stringStyle  = "32"
	symbolStyle  = "33"
	keywordStyle = "35"
	numberStyle  = "36"
)

// maxPainted bounds the text that is lexed for each key.
const maxPainted = 64 << 10

// paint colours text, which goes on from a draft that may have left a string or a comment open.
func (s *session) paint(sofar draft, text string) (spans []edit.Span) {
	if !sofar.started && s.commands.startOf(text) {
		name, _ := splitCommand(text)
		return []edit.Span{{End: len(name), Style: commandStyle}}
	}
	if len(sofar.text)+len(text) > maxPainted {
		return nil
	}
	add := func(start, end int, style string) {
		if skipped := len(sofar.text); end > skipped && style != "" {
			spans = append(spans, edit.Span{Start: max(start-skipped, 0), End: end - skipped, Style: style})
		}
	}
	for l := lex.New(s.language.lexicon, "", sofar.text+text); ; {
		l.Next()
		if strings.TrimSpace(l.Source()[l.Prev():l.Start]) != "" {
			add(l.Prev(), l.Start, commentStyle)
		}
		if l.Kind == lex.EOF || l.End == l.Start {
			return spans
		}
		add(l.Start, l.End, styleOf(l))
	}
}

func styleOf(l *lex.Lexer) string {
	switch {
	case l.Kind == lex.Number:
		return numberStyle
	case l.Kind == lex.String, l.Kind == lex.Invalid && l.Err().Code == diag.UnclosedString:
		return stringStyle
	case l.Kind == lex.Invalid && l.Err().Code == diag.UnclosedComment:
		return commentStyle
	case l.Kind < lex.FirstDefined:
		return ""
	case lex.IsWord(l.Text()):
		return keywordStyle
	}
	return symbolStyle
}
