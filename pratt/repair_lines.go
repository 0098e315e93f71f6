package pratt

// This file has the repairs that move a line to another column.

import (
	"slices"
	"strings"

	"example.com/formula/internal/patch"
	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// lineMoves returns the moves that may mend a failure, the likeliest first. The line at fault is
// its own, or one that set a column for it: the first of a block or of its item, or the one before.
func (s *search) lineMoves(f snag) []repair {
	if !s.compiled.Layout {
		return nil
	}
	own := s.lineStart(f.at)
	marks, earlier := []vstack.Mark{f.block.mark}, []int{int(f.block.first), f.item, s.lineStart(f.prev)}
	if int(f.closed.by) > f.item || int(f.closed.by) == f.at+1 {
		marks, earlier = slices.Insert(marks, 0, f.closed.mark), slices.Insert(earlier, 0, int(f.closed.first))
	}
	moves := s.appendMoves(nil, own, marks...)
	for _, line := range earlier {
		if line == ofFile {
			line = s.firstToken
		}
		moves = s.appendMoves(moves, line, vstack.At(s.tok.ColumnAt(own)))
	}
	slices.SortStableFunc(moves, func(a, b repair) int { return a.cost - b.cost })
	return moves
}

// appendMoves appends those of the line whose first token is at an offset: onto each mark, and
// onto the nearest level of indentation.
func (s *search) appendMoves(moves []repair, line int, marks ...vstack.Mark) []repair {
	// A run takes the file's column from the item that it starts with.
	if line < s.restart.start || line == s.restart.start && line != s.firstToken || line != s.lineStart(line) {
		return moves
	}
	if s.indentation.step == 0 {
		s.indentation = indentationOf(s.tok.Source())
	}
	from := s.tok.ColumnAt(line)
	levels := s.indentation.levelsNear(from)
	for _, mark := range slices.Concat(marks, levels) {
		to, ok := mark.Column()
		isThis := func(r repair) bool { return r.patches[0].at == line && lex.Column(*r.patches[0].Column) == to }
		if !ok || to == from || slices.ContainsFunc(moves, isThis) {
			continue
		}
		move := repair{patches: []placedPatch{{line, patch.Patch{Column: new(patch.Column(to))}}}, resumes: line, cost: repairCost}
		if slices.Contains(levels, mark) {
			move.cost = slipCost
		}
		moves = append(moves, move)
	}
	return moves
}

// lineStart returns where the text of the line at an offset starts.
func (s *search) lineStart(offset int) int {
	src := s.tok.Source()
	start := strings.LastIndexAny(src[:max(offset, 0)], "\r\n") + 1
	s.recovery.budget -= offset - start
	if start == 0 && offset >= s.firstToken && strings.TrimLeft(src[:s.firstToken], "\uFEFF \t") == "" {
		return s.firstToken
	}
	return len(src) - len(strings.TrimLeft(src[start:], " \t"))
}

// explainMove makes the report of a failure name the line that is at fault, if that is an earlier
// one. Of many lines in a row that are shifted alike, as pasted ones are, only the first is reported.
func (s *search) explainMove(f snag, move *repair) {
	const mostSlips = 3
	line := move.patches[0].at
	move.shift = int(move.patches[0].Column.Wide - s.tok.ColumnAt(line).Wide)
	if line < s.lineStart(f.at) {
		token, _ := s.tokenAt(int32(line))
		phrase.OutOfLine(f.err, token, move.shift, line == int(f.block.first) || line == int(f.closed.first) || line == s.firstToken)
	}
	made := s.recovery.made
	if s.slips++; len(made) == 0 || made[len(made)-1].shift != move.shift || made[len(made)-1].resumes != f.item {
		s.slips = 1
	}
	if s.slips > mostSlips {
		move.err = nil
		for i := range mostSlips - 1 {
			made[len(made)-1-i].err = nil
		}
	}
}

// indentation is the habit of a source: its blocks stand on the columns that are offset more
// than a multiple of step.
type indentation struct{ step, offset int32 }

// indentationOf goes by the spaces that start lines, and takes what is most common.
func indentationOf(src string) indentation {
	const widest = 8
	var steps [widest + 1]int
	var lines [widest + 1][widest]int // by step and offset
	before := 0
	for line := range strings.Lines(src) {
		text := strings.TrimLeft(line, " ")
		if strings.TrimSpace(text) == "" {
			continue
		}
		spaces := len(line) - len(text)
		if step := spaces - before; 1 < step && step <= widest {
			steps[step]++
		}
		for step := 1; step <= widest; step++ {
			lines[step][spaces%step]++
		}
		before = spaces
	}
	// A slip makes an odd step of an even one, so where they are as common, the even one is meant.
	step := 4
	for _, other := range []int{2, 8, 3, 6, 5, 7} {
		if steps[other] > steps[step]*(1+other%2) && lines[other][0]*2 > lines[step][0] {
			step = other
		}
	}
	offsets := lines[step][:step]
	offset := slices.Index(offsets, slices.Max(offsets))
	if offsets[0] > offsets[offset]/4 {
		offset = 0
	}
	return indentation{int32(step), int32(offset)}
}

// levelsNear returns the one or two levels that a column is nearest to, unless it is on one.
func (in indentation) levelsNear(c lex.Column) (levels []vstack.Mark) {
	past := (c.Wide + in.step - in.offset) % in.step
	if past == 0 || c.Narrow != c.Wide {
		return nil
	}
	for _, by := range []int32{-past, in.step - past} {
		if to := c.Wide + by; to >= 0 && 2*max(by, -by) <= in.step {
			levels = append(levels, vstack.At(lex.Column{Narrow: to, Wide: to}))
		}
	}
	return levels
}
