package format

// This file overrules custom where a space, or the lack of one, would change what is read.

import (
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/spacing"
	"example.com/formula/lex"
)

// A touchy token follows an operand, and is or is not some led by the spaces around it.
type touchy struct {
	piece  int32
	unless []compiled.Facts
}

func (w *walker) noteTouchy(i int32) {
	p := &w.pieces[i]
	if i == 0 || !w.wish.token || p.role != led && !w.wish.endsPhrase {
		return
	}
	unless := w.rules.unless[w.rules.kindOf(w.text(i))]
	if juxtaposed := w.rules.unless[compiled.Juxtaposed]; len(juxtaposed) > 0 && !w.rules.isOnlyLed(w.text(i)) {
		unless = slices.Concat(juxtaposed, unless)
	}
	if len(unless) > 0 {
		w.touchy = append(w.touchy, touchy{i, unless})
	}
}

func (d *document) settleSpaces() {
	var probe spacing.Probe
	// Where spaces have meanings, what one step changes may upset the others.
	for range min(len(d.touchy), 1) + 1 {
		d.keepMeanings()
		if d.respaced || len(d.touchy) > 0 {
			d.keepApart(&probe)
		}
		for _, r := range d.readings {
			d.endReading(&probe, r)
		}
	}
}

// endReading keeps the gap after a token as it is, unless its reader stops at the customary one too.
func (d *document) endReading(probe *spacing.Probe, r reading) {
	next, between := &d.pieces[r.piece+1], " "
	switch {
	case next.ends > 0 || r.piece+1 == d.last():
		between = "\n"
	case next.gap == tight && !next.starts:
		between = ""
	}
	text := d.text(r.piece)
	after := d.src[next.start:min(int(next.start)+spacing.Lookahead, len(d.src))]
	if next.group = 0; !probe.Ends(d.rules.lexicon, r.reader, text+between+after, len(text)) || next.kind != token {
		next.gap = asWritten
	}
}

// touching reports whether nothing will stand between piece i and the one before.
func (d *document) touching(i int32) bool {
	p := &d.pieces[i]
	if p.starts || p.gap == asWritten || p.off {
		return !p.starts && p.start == d.pieces[i-1].end
	}
	return p.gap == tight && !d.endsLine(i)
}

// endsLine reports whether piece i is a comment with nothing after it on its line.
func (d *document) endsLine(i int32) bool { return d.pieces[i].kind == comment && d.pieces[i+1].starts }

// keepMeanings keeps the spaces around each touchy token where custom would make it another operator.
func (d *document) keepMeanings() {
	for k := 0; k < len(d.touchy); k++ {
		// To put a gap back may upset the token on its other side.
		for back := k; back >= 0 && d.keepMeaning(d.touchy[back]); {
			back--
		}
	}
}

// keepMeaning reports whether it changed anything.
func (d *document) keepMeaning(t touchy) (changed bool) {
	i, afterToken := t.piece, d.pieces[t.piece-1].kind == token
	// A comment would not touch the token if a line came to end after it.
	next := &d.pieces[i+1]
	if next.kind == comment && next.gap == tight {
		next.gap = spaced
	}
	// If a reader has read nothing, what touches the token is in the next gap.
	if next.start == next.end && i+1 < d.last() {
		d.pieces[i+2].gap = asWritten
	}
	was := factsOf(afterToken && d.gapText(i) == "", d.gapText(i+1) == "" && i+1 != d.last())
	now := factsOf(afterToken && d.touching(i), d.touching(i+1))
	var asked compiled.Facts
	for _, unless := range t.unless {
		asked, changed = asked|unless, changed || unless.Exclude(was) != unless.Exclude(now)
	}
	for side, facts := range []compiled.Facts{compiled.SpaceBefore | compiled.NoSpaceBefore, compiled.SpaceAfter | compiled.NoSpaceAfter} {
		if asked&facts == 0 || side == 0 && !afterToken {
			continue
		}
		gap := i + int32(side)
		p := &d.pieces[gap]
		if changed && d.gapText(gap) == "" {
			p.gap = asWritten
		} else if changed && p.gap == tight {
			p.gap = spaced
		}
		if changed || d.touching(gap) {
			p.group = 0
		}
	}
	return changed
}

func factsOf(touchedBefore, touchedAfter bool) compiled.Facts {
	facts := compiled.SpaceBefore | compiled.SpaceAfter
	if touchedBefore {
		facts ^= compiled.SpaceBefore | compiled.NoSpaceBefore
	}
	if touchedAfter {
		facts ^= compiled.SpaceAfter | compiled.NoSpaceAfter
	}
	return facts
}

// keepApart puts a space between tokens that the lexer would run together. It asks only about
// the runs of touching pieces that the source does not have just so.
func (d *document) keepApart(probe *spacing.Probe) {
	start, changed := int32(0), false
	for i := int32(1); i <= d.last(); i++ {
		p := &d.pieces[i]
		touches := d.touching(i)
		differs := touches != (p.start == d.pieces[i-1].end) && i < d.last()
		if changed = changed || differs; touches {
			continue
		}
		if changed && i-start > 1 {
			d.separate(probe, start, i)
		}
		start, changed = i, differs
	}
}

// separate checks the run of pieces from start to end.
func (d *document) separate(probe *spacing.Probe, start, end int32) {
	d.out = append(d.out[:0], ' ')
	for i := start; i < end; i++ {
		d.out = append(d.out, d.text(i)...)
	}
	d.out = append(d.out, ' ')
	text, at := string(d.out), 1
	for i := start; i < end-1; i++ {
		p, next := &d.pieces[i], &d.pieces[i+1]
		size := int(p.end - p.start)
		fixed := p.kind != token || p.gap == asWritten && d.rules.kindOf(d.text(i)) == lex.Invalid || next.gap == asWritten || next.off
		if !fixed && !d.reads(probe, text, at, i, end) {
			next.gap = spaced
			if s := d.scopes[next.scope]; s.opener == i && d.pieces[d.tokenFrom(s.end)].gap == tight {
				d.pieces[d.tokenFrom(s.end)].gap = spaced // so that the brackets match
			}
		}
		at += size
	}
}

// reads reports whether token i, which is at an offset of the text of its run, is read as itself.
func (d *document) reads(probe *spacing.Probe, text string, at int, i, end int32) bool {
	stop := at + len(d.text(i))
	for k := i + 1; ; k++ {
		if probe.Reads(d.rules.lexicon, nil, text[:min(len(text), stop+spacing.Lookahead)], at, stop) {
			return k == i+1 || d.rules.roles(text[at:stop]).Splits
		}
		// Closers may make a symbol that comes apart again, as >> does.
		if k == end || !d.pieces[i].final || !d.pieces[k].final && d.pieces[k].role != closer || k > i+8 {
			return false
		}
		stop += len(d.text(k))
	}
}
