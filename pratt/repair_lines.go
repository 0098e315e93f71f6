package pratt

// This file has the repairs that move lines to other columns.

import (
	"math/bits"
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/patch"
	"example.com/formula/internal/phrase"
	"example.com/formula/vstack"
)

// mostSlips is how many lines that are shifted alike count as a mistake each. More were pasted so.
const mostSlips = 3

// ontoMarks returns the moves that put the line of a failure on a mark, or a line that set one on its column.
func (s *search) ontoMarks(f snag) (moves []repair) {
	add := func(line int, to vstack.Mark) {
		column, ok := to.Column()
		if ok && s.mayMove(line) && column != s.tok.ColumnAt(line) {
			moves = append(moves, repair{patches: []placedPatch{moved(line, to)}, resumes: line})
		}
	}
	own := s.lineStart(f.at)
	ownMark := vstack.At(s.tok.ColumnAt(own))
	if int(f.closed.by) > f.item {
		add(own, f.closed.mark)
		add(s.firstOf(f.closed.block), ownMark)
	}
	add(own, f.block.mark)
	add(s.firstOf(f.block), ownMark)
	add(f.item, ownMark)
	return moves
}

// ontoLevels returns the moves of one or more of the lines that have slipped before a failure, or
// at it, onto their nearest levels of indentation.
func (s *search) ontoLevels(f snag) (moves []repair) {
	lines := s.slippedLines(s.lineStart(f.at))
	for chosen := uint(1); chosen < 1<<len(lines); chosen++ {
		left, right := repair{resumes: lines[bits.TrailingZeros(chosen)]}, []placedPatch(nil)
		for i, line := range slices.Backward(lines) {
			if chosen>>i&1 != 0 {
				levels := s.indentation.levelsNear(s.tok.ColumnAt(line))
				left.patches, right = append(left.patches, moved(line, levels[0])), append(right, moved(line, levels[len(levels)-1]))
			}
		}
		moves = append(moves, left)
		if !slices.EqualFunc(left.patches, right, func(a, b placedPatch) bool { return *a.Column == *b.Column }) {
			moves = append(moves, repair{patches: right, resumes: left.resumes})
		}
	}
	slices.SortStableFunc(moves, func(a, b repair) int { return len(a.patches) - len(b.patches) })
	return slices.DeleteFunc(moves, func(r repair) bool { return len(r.patches) > mostSlips })
}

func moved(line int, to vstack.Mark) placedPatch {
	column, _ := to.Column()
	return placedPatch{line, patch.Patch{Column: new(patch.Column(column))}}
}

func (s *search) firstOf(b block) int {
	if b.first == ofFile {
		return s.firstToken
	}
	return int(b.first)
}

func (s *search) mayMove(token int) bool {
	return s.mayPatch(token) && token == s.lineStart(token) && token < len(s.tok.Source())
}

// lineStart returns where the text of the line at an offset starts.
func (s *search) lineStart(offset int) int {
	src, offset := s.tok.Source(), max(offset, 0)
	// The part of a line that it saw last is not searched again, for that may be all the source.
	from := s.line.End
	if offset < s.line.Start {
		from, s.line = 0, diag.Span{}
	}
	if offset > from {
		if i := strings.LastIndexAny(src[from:offset], "\r\n"); i >= 0 {
			s.line.Start = from + i + 1
		}
		s.line.End = offset
		s.recovery.budget -= offset - max(from, s.line.Start)
	}
	start := s.line.Start
	if start == 0 && offset >= s.firstToken && strings.TrimLeft(src[:s.firstToken], "\uFEFF \t") == "" {
		return s.firstToken
	}
	return len(src) - len(strings.TrimLeft(src[start:], " \t"))
}

// reportMoves gives a repair one report for each line that it moves. The failure's own error is
// that of its line. If that is sound but has the source's first error, the error stays and names
// the last line that is moved. Only under Repair, and for several lines, does it give way to theirs.
func (s *search) reportMoves(f snag, r *repair) {
	own := s.lineStart(f.at)
	r.errs = nil
	givesWay := s.keepsRepairs && len(r.patches) > 1 && r.patches[len(r.patches)-1].at != own
	if f.err == s.first && givesWay {
		s.recovery.replacesFirst = true
	}
	for i, move := range r.patches {
		r.shift = int(move.Column.Wide - s.tok.ColumnAt(move.at).Wide)
		token, _ := s.tokenAt(int32(move.at))
		line := phrase.Slip{Token: token, By: r.shift, OpensBlock: move.at == s.firstOf(f.block) || move.at == s.firstOf(f.closed.block)}
		switch {
		case move.at == own:
			r.errs = append(r.errs, f.err)
		case f.err == s.first && i == len(r.patches)-1 && !givesWay:
			phrase.CausedBy(f.err, line)
			r.errs = append(r.errs, f.err)
		default:
			r.errs = append(r.errs, phrase.OutOfLine(s.tok.File(), line))
		}
	}

	made := s.recovery.made
	s.slips++
	if len(made) == 0 || made[len(made)-1].shift != r.shift || made[len(made)-1].resumes != f.item {
		s.slips = 1
	}
	if s.slips > mostSlips {
		r.errs = nil
		for i := range mostSlips - 1 {
			made[len(made)-1-i].errs = nil
		}
	}
}
