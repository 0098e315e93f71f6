package lsp

import (
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/assist"
)

var tokenTypes = [...]string{
	assist.Name: "variable", assist.Keyword: "keyword", assist.Symbol: "operator",
	assist.Number: "number", assist.String: "string", assist.Comment: "comment",
}

func (*server) semanticTokens(d *document, params documentParams) (semanticTokens, error) {
	file := d.parsed.File
	wanted := file.Span()
	if params.Range != nil {
		wanted = spanIn(file, *params.Range)
	}
	data, last := []int{}, position{}
	for _, h := range d.parsed.Highlights() {
		if h.End <= wanted.Start || h.Start >= wanted.End {
			continue
		}
		// Most clients take no token of several lines.
		for start := h.Start; start < h.End; {
			end := h.End
			if i := strings.IndexAny(d.text[start:end], "\r\n"); i >= 0 {
				end = start + i
			}
			if r := rangeIn(file, diag.Span{Start: start, End: end}); start < end {
				if r.Start.Line > last.Line {
					last.Character = 0
				}
				data = append(data, r.Start.Line-last.Line, r.Start.Character-last.Character, r.End.Character-r.Start.Character, int(h.Class), 0)
				last = r.Start
			}
			start = end + 1
		}
	}
	return semanticTokens{data}, nil
}

func (*server) folds(d *document, _ documentParams) ([]foldingRange, error) {
	ranges := []foldingRange{}
	for _, fold := range d.parsed.Folds() {
		r := foldingRange{StartLine: fold.First - 1, EndLine: fold.Last - 1}
		if fold.Comment {
			r.Kind = "comment"
		}
		ranges = append(ranges, r)
	}
	return ranges, nil
}

func (*server) selections(d *document, params documentParams) ([]*selectionRange, error) {
	selections := make([]*selectionRange, len(params.Positions))
	for i, at := range params.Positions {
		for _, span := range slices.Backward(d.parsed.Enclosing(offsetIn(d.parsed.File, at))) {
			selections[i] = &selectionRange{rangeIn(d.parsed.File, span), selections[i]}
		}
	}
	return selections, nil
}

func (s *server) hover(d *document, params documentParams) (*hover, error) {
	g, ok := d.parsed.Why(offsetIn(d.parsed.File, params.Position))
	if !ok {
		return nil, nil
	}
	contents := markup{"plaintext", strings.TrimSpace(g.Item + "\n\n" + strings.Join(g.Reasons, "\n"))}
	if slices.Contains(s.client.Capabilities.TextDocument.Hover.ContentFormat, "markdown") {
		// The reasons quote the source too, so all of it is fenced, by more backquotes than it has.
		fence := "```"
		for strings.Contains(contents.Value, fence) {
			fence += fence
		}
		contents = markup{"markdown", fence + "text\n" + contents.Value + "\n" + fence}
	}
	return &hover{contents, rangeIn(d.parsed.File, g.Token)}, nil
}

func (*server) completions(d *document, params documentParams) ([]completionItem, error) {
	at := offsetIn(d.parsed.File, params.Position)
	word, keywords := assist.Keywords(d.parsed.Parser, d.text[:at])
	typed := rangeIn(d.parsed.File, diag.Span{Start: at - len(word), End: at})
	items := make([]completionItem, len(keywords))
	for i, keyword := range keywords {
		items[i] = completionItem{keyword, completionKeyword, textEdit{typed, keyword}}
	}
	return items, nil
}

func (*server) indentNewLine(d *document, params documentParams) ([]textEdit, error) {
	const maxStep = 64
	step := "\t"
	if params.Options.InsertSpaces {
		step = strings.Repeat(" ", min(max(params.Options.TabSize, 1), maxStep))
	}
	start := offsetIn(d.parsed.File, position{Line: params.Position.Line})
	rest := strings.TrimLeft(d.text[start:], " \t")
	blanks := diag.Span{Start: start, End: len(d.text) - len(rest)}
	indentation, ok := assist.Indentation(d.parsed.Parser, d.text[:start], rest, step)
	if !ok || params.Position.Line == 0 || indentation == d.parsed.File.Text(blanks) {
		return []textEdit{}, nil
	}
	return editsIn(d.parsed.File, diag.Edit{Span: blanks, Text: indentation}), nil
}
