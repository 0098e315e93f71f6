package repl

import (
	"example.com/formula/internal/assist"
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

var styles = map[assist.Class]string{
	assist.Keyword: keywordStyle, assist.Symbol: symbolStyle, assist.Number: numberStyle,
	assist.String: stringStyle, assist.Comment: commentStyle,
}

// maxPainted bounds the text that is parsed for each key.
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
	skipped := len(sofar.text)
	for _, h := range s.highlights(sofar.text + text) {
		if style := styles[h.Class]; h.End > skipped && style != "" {
			spans = append(spans, edit.Span{Start: max(h.Start-skipped, 0), End: h.End - skipped, Style: style})
		}
	}
	return spans
}

func (s *session) highlights(text string) []assist.Highlight {
	if s.parser == nil {
		return assist.HighlightTokens(s.language.lexicon, text)
	}
	return assist.Parse(assist.Recovering(s.parser), inputName, text).Highlights()
}
