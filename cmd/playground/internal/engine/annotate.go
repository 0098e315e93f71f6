package engine

import "example.com/formula/internal/assist"

// maxProblems is as many as a list under an editor can show to any use.
const maxProblems = 100

// annotations are what an editor draws on its text.
type annotations struct {
	Highlights []int32   `json:"highlights"` // for each: start, end and class
	Problems   []problem `json:"problems"`
	More       bool      `json:"more"` // there are more problems
}

type problem struct {
	span
	Place   string  `json:"place"` // as the command gives it: line and column from 1
	Message string  `json:"message"`
	Hint    string  `json:"hint"`
	Labels  []piece `json:"labels"`
	Fixes   []fix   `json:"fixes"`
}

// A piece is a label's remark on a span, or an edit's replacement for it.
type piece struct {
	span
	Text string `json:"text"`
}

type fix struct {
	Title string  `json:"title"`
	Edits []piece `json:"edits"`
}

func annotate(name string, u units, highlights []assist.Highlight, err error) (a annotations) {
	for _, h := range highlights {
		a.Highlights = append(a.Highlights, u.at(h.Start), u.at(h.End), int32(h.Class))
	}
	errs := assist.Split(err)
	a.More = len(errs) > maxProblems
	for _, each := range errs[:min(len(errs), maxProblems)] {
		e := assist.Placed(each)
		if e.File == nil || e.File.Name() != name { // as in a preset that the table extends
			a.Problems = append(a.Problems, problem{Place: "1:1", Message: e.Error(), Hint: e.Hint})
			continue
		}
		p := problem{span: u.span(e.Span), Place: e.Position().String(), Message: e.Message, Hint: e.Hint}
		for _, label := range e.Labels {
			if label.File == nil || label.File == e.File {
				p.Labels = append(p.Labels, piece{u.span(label.Span), label.Text})
			}
		}
		for _, f := range e.Fixes {
			converted := fix{Title: f.Title}
			for _, edit := range f.Edits {
				converted.Edits = append(converted.Edits, piece{u.span(edit.Span), edit.Text})
			}
			p.Fixes = append(p.Fixes, converted)
		}
		a.Problems = append(a.Problems, p)
	}
	return a
}
