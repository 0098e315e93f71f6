package pratt

// This file has the repairs that put tokens in or leave them out.

import (
	"slices"
	"strings"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/patch"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// insertions returns the repairs that supply what may be missing at a failure, the likeliest first.
func (s *search) insertions(f snag) (all []repair) {
	if line, ok := s.swallowedLine(f); ok {
		for _, kind := range append(s.kindsWith(func(r compiled.Roles) bool { return r.Closes }), holeToken) {
			all = append(all, insertion(line, kind))
		}
	}
	leading := insertion(f.at, holeToken)
	leading.patches[0].Leading = true
	all = append(all, insertion(f.at, holeToken), leading)
	for _, kind := range s.expectedKinds(f) {
		all = append(all, insertion(f.at, kind))
	}
	return append(all, s.otherClosers(f)...)
}

// otherClosers returns the repairs that read a wrong closing bracket as the one that is expected.
func (s *search) otherClosers(f snag) (all []repair) {
	line := s.restOfLine(f.at)
	if len(line) < 2 || !s.entries[line[0].Kind].Closes {
		return nil
	}
	for _, kind := range s.expectedKinds(f) {
		if s.entries[kind].Closes {
			replaced := placedPatch{f.at, patch.Patch{DropTo: line[0].End, Closer: uint32(kind)}}
			all = append(all, repair{patches: []placedPatch{replaced}, resumes: line[1].Start})
		}
	}
	return all
}

// omissions returns the repairs that leave out tokens at a failure or just before it, or that
// supply a bracket that should have opened there.
func (s *search) omissions(f snag) (all []repair) {
	const around, farBack = 3, 256 // tokens, and bytes
	before := s.tokensBetween(max(s.lineStart(s.lineStart(f.prev)-1), s.restart.start, f.prev-farBack), f.at)
	near, at := slices.Concat(before[max(len(before)-around, 0):], s.restOfLine(f.at)), min(len(before), around)
	isKeyword := func(t lex.Token) bool { return t.Kind >= lex.FirstDefined && s.entries[t.Kind].Word }
	drop := func(from, to int, hole bool) {
		if 0 <= from && from < to && to < len(near) {
			dropped := placedPatch{near[from].Start, patch.Patch{DropTo: near[to-1].End, Hole: hole}}
			all = append(all, repair{patches: []placedPatch{dropped}, resumes: near[to].Start, dropsKeyword: slices.ContainsFunc(near[from:to], isKeyword)})
		}
	}
	var openers []lex.Kind
	if s.hasSpareCloser(near[0].Start) {
		openers = s.kindsWith(func(r compiled.Roles) bool { return r.Opens })
	}
	// A whole line is more likely an item of its own than what the one before lacks.
	mayBeItem := s.compiled.Layout && f.item < f.at && f.at == s.lineStart(f.at)
	for count := 1; count <= around; count++ {
		if !mayBeItem || at+count < len(near)-1 {
			drop(at, at+count, true)
		}
		for back := range around {
			drop(at-back, at-back+count, false)
		}
		for _, kind := range openers {
			if i := at + 1 - count; i >= 0 {
				all = append(all, insertion(near[i].Start, kind))
				all[len(all)-1].opensBracket = true
			}
		}
	}
	if !s.compiled.Layout { // with layout, skipping does that better
		drop(at, len(near)-1, true)
		drop(at, len(near)-1, false)
	}
	return all
}

// hasSpareCloser reports whether a bracket that opened at an offset would be closed within a trial's reach.
func (s *search) hasSpareCloser(from int) bool {
	open, end := 0, from+trialReach
	s.tok.Seek(from)
	for s.tok.Next(); open >= 0 && s.tok.Kind != lex.EOF && s.tok.Start < end; s.tok.Next() {
		if e := s.entry(); e.Opens {
			open++
		} else if e.Closes {
			open--
		}
	}
	s.recovery.budget -= s.tok.Start - from
	return open < 0
}

func insertion(at int, kind lex.Kind) repair {
	return repair{patches: []placedPatch{{at, patch.Patch{Insert: []uint32{uint32(kind)}}}}, resumes: at}
}

// longer returns the repairs that go on where r has been taken whole, and the token after it is refused.
func (s *search) longer(r repair, f snag) (all []repair) {
	last := r.patches[len(r.patches)-1]
	if f.at != r.resumes || r.movesLine() || r.opensBracket || last.DropTo != 0 && !last.Hole || f.at == f.end && f.at < len(s.tok.Source()) {
		return nil
	}
	for _, kind := range append(s.expectedKinds(f), holeToken) {
		// Separators and operands could take turns for ever.
		if s.separates(kind) || kind == holeToken && (last.Hole || last.Insert[len(last.Insert)-1] == uint32(kind)) {
			continue
		}
		more := insertion(r.resumes, kind)
		more.dropsKeyword = r.dropsKeyword
		if last.Hole {
			more.patches = slices.Concat(r.patches, more.patches)
		} else {
			more.patches = slices.Clone(r.patches)
			more.patches[len(r.patches)-1].Insert = append(slices.Clone(last.Insert), uint32(kind))
		}
		all = append(all, more)
	}
	return all
}

func (s *search) separates(kind lex.Kind) bool {
	if s.separators == nil {
		s.separators = map[lex.Kind]bool{}
		for _, op := range s.compiled.Operators {
			for i := range op.Parts {
				for _, text := range op.Parts[i].Tokens() {
					kind, _ := s.tok.KindOf(text)
					s.separators[kind] = s.separators[kind] || op.Parts[i].Hole == compiled.List
				}
			}
		}
	}
	return s.separators[kind]
}

// expectedKinds returns a few of the tokens that a failure names. At the end of a line a closer is
// likelier than a separator, so it comes first.
func (s *search) expectedKinds(f snag) (kinds []lex.Kind) {
	const most = 8
	for _, quoted := range f.err.Expected {
		text, isToken := strings.CutPrefix(quoted, "`")
		if kind, ok := s.tok.KindOf(strings.TrimSuffix(text, "`")); ok && isToken && len(kinds) < most {
			kinds = append(kinds, kind)
		}
	}
	if f.at == f.end || s.lineStart(f.at) == f.at {
		slices.Reverse(kinds)
	}
	return kinds
}

func (s *search) kindsWith(role func(compiled.Roles) bool) (kinds []lex.Kind) {
	for kind := range s.entries {
		if role(s.entries[kind].Roles) {
			kinds = append(kinds, lex.Kind(kind))
		}
	}
	return kinds
}

// swallowedLine returns the first token of a line that an unclosed bracket may have swallowed
// before a failure: the earliest that is not indented from its item.
func (s *search) swallowedLine(f snag) (int, bool) {
	mark, open := vstack.At(s.tok.ColumnAt(s.lineStart(f.item))), 0
	for _, t := range s.tokensBetween(f.item, f.at) {
		switch e := &s.entries[t.Kind]; {
		case open > 0 && t.First && !e.Closes && mark.Place(s.tok.ColumnAt(t.Start)) != vstack.Right:
			return t.Start, true
		case e.Opens:
			open++
		case e.Closes:
			open--
		}
	}
	return 0, false
}

// tokensBetween returns the tokens that start from one offset on, and before another.
func (s *search) tokensBetween(start, end int) (tokens []lex.Token) {
	s.recovery.budget -= max(end-start, 0)
	s.tok.Seek(start)
	for s.tok.Next(); s.tok.Start < end; s.tok.Next() {
		tokens = append(tokens, s.tok.Token)
	}
	return tokens
}

// restOfLine returns the token at an offset, some more of its line, and one after those.
func (s *search) restOfLine(offset int) (tokens []lex.Token) {
	const most = 64
	s.tok.Seek(offset)
	for {
		s.tok.Next()
		tokens = append(tokens, s.tok.Token)
		if s.tok.Kind == lex.EOF || s.tok.First && len(tokens) > 1 || len(tokens) == most {
			s.recovery.budget -= s.tok.End - offset
			return tokens
		}
	}
}
