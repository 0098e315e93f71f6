package lsp

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/formula/diag"
	"example.com/formula/format"
	"example.com/formula/pratt"
)

// formats reports whether the language has a formatter, or may have once it loads.
func (s *server) formats() bool {
	_, isTable := s.parser.(*pratt.Parser)
	return isTable || s.parser == nil
}

// format leaves a document with errors as it is, without a word: editors format on every save,
// and the errors are shown already. The style is the table's, whatever the client's options say.
func (*server) format(d *document, _ documentParams) ([]textEdit, error) {
	p, isTable := d.parsed.Parser.(*pratt.Parser)
	if !isTable || d.parsed.Err != nil {
		return nil, nil
	}
	tidy, err := format.New(p).Source(d.name, d.text)
	if err != nil {
		return nil, err
	}
	return editsIn(d.parsed.File, spaceEdits(d.text, tidy)...), nil
}

// spaceEdits returns an edit for each run of white space in which two texts differ, so that an
// editor keeps its cursor and marks. From any other difference on, it replaces all.
func spaceEdits(before, after string) (edits []diag.Edit) {
	for rest := before; rest != "" || after != ""; {
		start := len(before) - len(rest)
		text, wanted := strings.TrimLeftFunc(rest, unicode.IsSpace), strings.TrimLeftFunc(after, unicode.IsSpace)
		_, size := utf8.DecodeRuneInString(text)
		if !strings.HasPrefix(wanted, text[:size]) || text == "" && wanted != "" {
			return append(edits, diag.Edit{Span: diag.Span{Start: start, End: len(before)}, Text: after})
		}
		old, space := rest[:len(rest)-len(text)], after[:len(after)-len(wanted)]
		if old != space {
			edits = append(edits, diag.Edit{Span: diag.Span{Start: start, End: start + len(old)}, Text: space})
		}
		rest, after = text[size:], wanted[size:]
	}
	return edits
}
