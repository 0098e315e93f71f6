package lsp

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"example.com/formula/diag"
	"example.com/formula/internal/assist"
	"example.com/formula/lsp/internal/rpc"
)

// keystroke is about the time between two keys of a fast typist.
const keystroke = 100 * time.Millisecond

// languageCause is the cause of the diagnostics in the language's own files. It is no URI.
const languageCause = ""

// publish parses the documents that have changed, and sends the diagnostics that are due.
func (s *server) publish() {
	if s.stage != running {
		return
	}
	if s.language.stale {
		s.language.stale = false
		s.report(languageCause, s.diagnoseAll(&s.language))
	}
	for _, uri := range slices.Sorted(maps.Keys(s.documents)) {
		if d := s.documents[uri]; d.stale {
			start := time.Now()
			s.parse(d)
			s.report(uri, s.diagnoseAll(d))
			s.slow = time.Since(start) > keystroke
		}
	}
}

// diagnoseAll returns the diagnostics of d by the file that they belong in. That of d is always there.
func (s *server) diagnoseAll(d *document) map[string][]diagnostic {
	found := map[string][]diagnostic{d.uri: nil}
	for _, problem := range d.problems {
		uri, each := s.diagnose(problem, d)
		found[uri] = append(found[uri], each)
	}
	return found
}

func (s *server) parse(d *document) {
	d.stale, d.parsed, d.problems = false, nil, nil
	if s.parser == nil || s.watched.has(d.name) {
		return
	}
	err := s.guard("the parser", func() error {
		d.parsed = assist.Parse(s.parser, d.name, d.text)
		return d.parsed.Err
	})
	if err == nil && s.config.Check != nil {
		err = s.guard("the check", func() error {
			found := errors.Join(assist.Split(s.config.Check(d.parsed.Tree))...)
			if found != nil {
				_ = found.Error() // an error's methods are the user's code too
			}
			return found
		})
	}
	d.problems = assist.Split(err)
}

// diagnose returns a problem of d as a diagnostic, and the file that it belongs in. One without
// a place stands at the start of d.
func (s *server) diagnose(problem error, d *document) (uri string, found diagnostic) {
	e := assist.Placed(problem)
	at := s.locate(e.File, e.Span, d)
	found = diagnostic{Range: at.Range, Severity: severityError, Code: string(e.Code), Source: s.config.Name, Message: e.Message}
	if _, ok := errors.AsType[warning](problem); ok {
		found.Severity = severityWarning
	}
	if e.Note != "" {
		found.Message += "\nnote: " + e.Note
	}
	if e.Hint != "" {
		found.Message += "\nhint: " + strings.ReplaceAll(e.Hint, "\n", "\n      ")
	}
	for _, label := range e.Labels {
		found.Related = append(found.Related, relatedInfo{s.locate(cmp.Or(label.File, e.File), label.Span, d), label.Text})
	}
	return at.URI, found
}

func (s *server) locate(file *diag.File, span diag.Span, d *document) location {
	switch {
	case file != nil && file.Name() == d.name:
		return location{d.uri, rangeIn(file, span)}
	case file == nil || isPreset(file.Name()):
		return location{URI: d.uri}
	}
	return location{s.uriOf(file.Name()), rangeIn(file, span)}
}

// publications has the diagnostics that the client shows, by what caused them and then by the file
// that they stand in. The two differ for a table, and for a check that follows an import.
type publications map[string]map[string][]diagnostic

// report replaces the diagnostics of one cause, and sends those of each file that this touches.
func (s *server) report(cause string, found map[string][]diagnostic) {
	touched := slices.AppendSeq(slices.Collect(maps.Keys(s.published[cause])), maps.Keys(found))
	slices.Sort(touched)
	if s.published[cause] = found; found == nil {
		delete(s.published, cause)
	}
	for _, uri := range slices.Compact(touched) {
		all := publishedDiagnostics{URI: uri, Diagnostics: []diagnostic{}}
		for _, each := range slices.Sorted(maps.Keys(s.published)) {
			all.Diagnostics = append(all.Diagnostics, s.published[each][uri]...)
		}
		if d := s.documents[uri]; d != nil && !d.stale {
			all.Version = &d.version
		}
		rpc.Notify(s.out, "textDocument/publishDiagnostics", all)
	}
}

// codeActions offers the fixes of the problems that stand on the lines of a range, or whose cause
// does, and those that change these lines: a bracket's error may stand far below it.
func (s *server) codeActions(d *document, params documentParams) ([]codeAction, error) {
	actions := []codeAction{}
	if only := params.Context.Only; len(only) > 0 && !slices.Contains(only, quickFix) {
		return actions, nil
	}
	asked := func(at location) bool {
		r := params.Range
		return at.URI == d.uri && (r == nil || at.Range.Start.Line <= r.End.Line && r.Start.Line <= at.Range.End.Line)
	}
	for _, problem := range d.problems {
		uri, found := s.diagnose(problem, d)
		labelled := slices.ContainsFunc(found.Related, func(info relatedInfo) bool { return asked(info.Location) })
		e := assist.Placed(problem)
		// The label of a line that is out of line is on another, which has no need of its fix.
		wanted := asked(location{uri, found.Range}) || labelled && e.Code != diag.Misaligned
		for _, fix := range e.Fixes {
			edits := editsIn(d.parsed.File, fix.Edits...)
			changesAsked := slices.ContainsFunc(edits, func(edit textEdit) bool { return asked(location{uri, edit.Range}) })
			if uri == d.uri && (wanted || changesAsked) {
				change := workspaceEdit{map[string][]textEdit{uri: edits}}
				actions = append(actions, codeAction{fix.Title, quickFix, []diagnostic{found}, len(e.Fixes) == 1, change})
			}
		}
	}
	return actions, nil
}

func editsIn(file *diag.File, edits ...diag.Edit) []textEdit {
	converted := make([]textEdit, len(edits))
	for i, edit := range edits {
		converted[i] = textEdit{rangeIn(file, edit.Span), edit.Text}
	}
	return converted
}
