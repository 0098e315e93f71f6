package lsp

import (
	"errors"
	"net/url"
	"path/filepath"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/assist"
)

// A document is a text that the client has open.
type document struct {
	uri, name string
	version   int
	text      string
	stale     bool             // it has changed, or the language has, since it was parsed
	parsed    *assist.Document // nil if there is no parser, or if it is the language's own file
	problems  []error
}

func (s *server) open(params documentParams) error {
	s.reloadIfChanged()
	opened := params.TextDocument
	s.documents[opened.URI] = &document{uri: opened.URI, name: pathOf(opened.URI), version: opened.Version, text: opened.Text, stale: true}
	return nil
}

func (s *server) change(params documentParams) error {
	d := s.documents[params.TextDocument.URI]
	if d == nil {
		return errors.New("the document is not open")
	}
	for _, change := range params.ContentChanges {
		span := diag.Span{End: len(d.text)}
		if change.Range != nil {
			span = spanInText(d.text, *change.Range)
		}
		d.text = d.text[:span.Start] + change.Text + d.text[span.End:]
	}
	d.version, d.stale = params.TextDocument.Version, true
	return nil
}

func (s *server) close(params documentParams) error {
	delete(s.documents, params.TextDocument.URI)
	s.report(params.TextDocument.URI, nil)
	return nil
}

// origin returns what diag calls the protocol's position 0 on a line. Besides counting from 1, it
// leaves out a byte order mark, which a client that sends one counts.
func origin(file *diag.File, line int) diag.Position {
	const mark = "\uFEFF"
	if line == 0 && file.Text(diag.Span{End: len(mark)}) == mark {
		return diag.Position{Line: 1}
	}
	return diag.Position{Line: line + 1, Col: 1}
}

func positionIn(file *diag.File, offset int) position {
	if offset <= 0 {
		return position{}
	}
	p := file.PositionUTF16(offset)
	return position{p.Line - 1, p.Col - origin(file, p.Line-1).Col}
}

func offsetIn(file *diag.File, at position) int {
	if at == (position{}) {
		return 0
	}
	p := origin(file, at.Line)
	p.Col += at.Character
	return file.OffsetUTF16(p)
}

func rangeIn(file *diag.File, span diag.Span) textRange {
	return textRange{positionIn(file, span.Start), positionIn(file, span.End)}
}

func spanIn(file *diag.File, r textRange) diag.Span {
	start, end := offsetIn(file, r.Start), offsetIn(file, r.End)
	return diag.Span{Start: min(start, end), End: max(start, end)}
}

// spanInText is spanIn for a text that is about to change, and so is not worth an index of all
// its lines: after formatting, an editor sends thousands of changes at once.
func spanInText(text string, r textRange) diag.Span {
	first, last := min(r.Start.Line, r.End.Line), max(r.Start.Line, r.End.Line)
	if first < 0 || strings.Count(text, "\r") != strings.Count(text, "\r\n") {
		return spanIn(diag.NewFile("", text), r)
	}
	// The line before is kept, so that the first is not taken for the start of a file.
	skipped := max(first-1, 0)
	start := afterLines(text, skipped)
	lines := text[start:][:afterLines(text[start:], min(last, len(text))-skipped+1)]
	r.Start.Line, r.End.Line = r.Start.Line-skipped, r.End.Line-skipped
	span := spanIn(diag.NewFile("", lines), r)
	return diag.Span{Start: start + span.Start, End: start + span.End}
}

// afterLines returns the length of the first n lines of a text, with their line feeds.
func afterLines(text string, n int) (length int) {
	for range n {
		i := strings.IndexByte(text[length:], '\n')
		if i < 0 {
			return len(text)
		}
		length += i + 1
	}
	return length
}

// pathOf returns the path of a file's URI, and any other URI as it is.
func pathOf(uri string) string {
	u, err := url.Parse(uri)
	if err != nil || u.Scheme != "file" {
		return uri
	}
	if onDrive := strings.TrimPrefix(u.Path, "/"); filepath.VolumeName(onDrive) != "" {
		return filepath.FromSlash(onDrive)
	}
	return filepath.FromSlash(u.Path)
}

// uriOf returns the URI of a path, spelt as the client spells it if it has the file open.
func (s *server) uriOf(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	for uri, d := range s.documents {
		if d.name == path {
			return uri
		}
	}
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
