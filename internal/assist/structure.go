package assist

import (
	"slices"
	"sort"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/store"
)

// A Fold is lines that an editor can hide behind the first of them. Lines count from 1.
type Fold struct {
	First, Last int
	Comment     bool
}

// Folds returns at most one fold for each line, in order: the lines that are indented under it, or
// else the item that starts on it, or a run of comments.
func (d *Document) Folds() (folds []Fold) {
	folds = slices.Concat(d.indentedFolds(), d.itemFolds(), d.commentFolds())
	folds = slices.DeleteFunc(folds, func(f Fold) bool { return f.First >= f.Last })
	slices.SortStableFunc(folds, func(a, b Fold) int { return a.First - b.First })
	return slices.CompactFunc(folds, func(a, b Fold) bool { return a.First == b.First })
}

func (d *Document) line(offset int) int { return d.File.Position(offset).Line }

// indentedFolds looks only at tokens, so the lines of strings and comments end no fold.
func (d *Document) indentedFolds() (folds []Fold) {
	type header struct{ line, depth int }
	var open []header
	end := 0
	closeFrom := func(depth int) {
		for ; len(open) > 0 && open[len(open)-1].depth >= depth; open = open[:len(open)-1] {
			folds = append(folds, Fold{First: open[len(open)-1].line, Last: d.line(end - 1)})
		}
	}
	for _, h := range d.Highlights() {
		if h.Class == Comment {
			continue
		}
		if end == 0 || strings.ContainsAny(d.Text[end:h.Start], "\r\n") {
			depth := len(indentationAt(d.Text, h.Start))
			closeFrom(depth)
			open = append(open, header{d.line(h.Start), depth})
		}
		end = h.End
	}
	closeFrom(0)
	return folds
}

func (d *Document) itemFolds() (folds []Fold) {
	s := d.Syntax()
	if s == nil {
		return nil
	}
	for i, b := range s.Branches {
		if isItem(s, int32(i)) {
			folds = append(folds, Fold{First: d.line(int(b.Start)), Last: d.line(int(b.End) - 1)})
		}
	}
	return folds
}

// isItem reports whether a branch is one of the items of a stack or of the file.
func isItem(s *store.Syntax, branch int32) bool {
	isStack := func(i int32) bool { return !s.Branches[i].Group && s.Node(i).Kind() == store.Stack }
	parent := s.Branches[branch].Parent
	return branch > 0 && !isStack(branch) && (parent == 0 || isStack(parent))
}

func (d *Document) commentFolds() (folds []Fold) {
	lastCode := 0 // the line on which the last token ended
	for _, h := range d.Highlights() {
		first, last := d.line(h.Start), d.line(h.End-1)
		switch n := len(folds); {
		case h.Class != Comment:
			lastCode = last
		case n > 0 && folds[n-1].Last == first-1 && lastCode < folds[n-1].First:
			folds[n-1].Last = last
		default:
			folds = append(folds, Fold{first, last, true})
		}
	}
	return folds
}

// maxEnclosing bounds a selection's steps, which editors take as nested JSON.
const maxEnclosing = 200

// Enclosing returns ever wider parts of the text around an offset: its token, each node and pair
// of parentheses around that, and the whole.
func (d *Document) Enclosing(offset int) (spans []diag.Span) {
	s := d.Syntax()
	if s == nil {
		return []diag.Span{d.File.Span()}
	}
	if i := pieceAt(s, offset); i >= 0 {
		spans = append(spans, spanOf(s.Pieces[i].Start, s.Pieces[i].End))
		offset = spans[0].Start
	}
	for i := s.BranchAt(offset); i > 0 && len(spans) < maxEnclosing; i = s.Branches[i].Parent {
		spans = append(spans, spanOf(s.Branches[i].Start, s.Branches[i].End))
	}
	return slices.Compact(append(spans, d.File.Span()))
}

// pieceAt returns the index of the token or comment that an offset is in, or else of the one that
// ends there, or -1.
func pieceAt(s *store.Syntax, offset int) int {
	i := sort.Search(len(s.Pieces), func(i int) bool { return int(s.Pieces[i].Start) > offset }) - 1
	if i < 0 || int(s.Pieces[i].End) < offset {
		return -1
	}
	return i
}
