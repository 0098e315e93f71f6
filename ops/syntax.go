package ops

import (
	"strings"
	"unicode/utf8"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/source"
	"example.com/formula/ops/internal/tomldoc"
)

// syntax reads the text of a table file. It returns nil if that is not TOML.
func (dec *decoder) syntax(text string) *tomldoc.Value {
	if !utf8.ValidString(text) {
		at := firstInvalid(text)
		problem := phrase.BadEncoding(dec.file, diag.Span{Start: at, End: at + 1})
		dec.problems = append(dec.problems, problem)
		return nil
	}
	root, errs := tomldoc.Parse(text)
	for _, err := range errs {
		dec.problems = append(dec.problems, &diag.Error{
			File: dec.file, Span: err.Span, Code: diag.BadTable, Message: "this is not valid TOML: " + err.Message, Hint: err.Hint,
		})
	}
	return root
}

// plainText takes away the ways in which editors differ, which TOML does not allow for.
func plainText(text string) string {
	text = strings.TrimPrefix(text, "\uFEFF")
	if trimmed, closed := strings.CutSuffix(strings.TrimRight(text, " \t\r\n"), "\x1a"); closed {
		text = trimmed
	}
	return source.WithLineFeeds(text)
}

func firstInvalid(text string) int {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			return i
		}
	}
	return len(text)
}
