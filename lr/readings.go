package lr

import (
	"errors"
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/lr/internal/forest"
)

// A Part is a symbol of the grammar, over a stretch of the source.
type Part struct {
	Symbol string
	Span   diag.Span
	Text   string
}

// A Reading is one way in which a rule gives a part. A token has one reading, with no rule.
type Reading struct {
	Part
	Rule  string // as in "e: e '+' e"
	Parts []Part

	record  forest.Record
	symbols []forest.Ref
}

// Fold returns the value of a whole forest. It calls read once for each reading of each part, with
// the values of its own parts, and merge to join the values of two readings of one part. So its time
// goes with the size of the forest, and not with the number of trees.
//
// It is an error if there are more readings than [MaxForest] allows, or none.
func Fold[T, V any](f *Forest[T], read func(r Reading, parts []V) V, merge func(a, b V) V) (V, error) {
	w := f.woods()
	values := make([]V, w.Len())
	err := w.eachPart(func(part forest.Ref, readings []Reading) {
		for i, r := range readings {
			parts := make([]V, len(r.symbols))
			for n, symbol := range r.symbols {
				parts[n] = values[symbol]
			}
			var value V
			if part == w.root {
				value = parts[0]
			} else {
				value = read(r, parts)
			}
			if i > 0 {
				value = merge(values[part], value)
			}
			values[part] = value
		}
	})
	return values[w.root], err
}

// Filter returns the forest that has only the readings which choose returns. It is given those of
// each nonterminal's part, from the leaves up, without any that need a part that has none left.
//
// It is an error if there are more readings than [MaxForest] allows, or if no tree is left.
func (f *Forest[T]) Filter(choose func(readings []Reading) []Reading) (*Forest[T], error) {
	w := f.woods()
	kept := *w
	kept.Forest = new(forest.Forest)
	copies := make([]forest.Ref, w.Len())
	var lastLost diag.Span
	err := w.eachPart(func(part forest.Ref, readings []Reading) {
		readings = slices.DeleteFunc(readings, func(r Reading) bool {
			return slices.ContainsFunc(r.symbols, func(symbol forest.Ref) bool { return copies[symbol] == 0 })
		})
		if len(readings) > 0 && readings[0].Rule != "" {
			span := readings[0].Span
			readings = choose(readings)
			if len(readings) == 0 {
				lastLost = span
			}
		}
		for _, r := range readings {
			copies[part] = kept.Pack(copies[part], kept.copyOf(r, copies))
		}
	})
	kept.root = copies[w.root]
	if err == nil && kept.root == 0 {
		err = phrase.Rejected(w.job.in.file(), lastLost, errors.New("the filter has left no reading of this"))
	}
	if err != nil {
		return nil, err
	}
	return &Forest[T]{woods: func() *woods { return &kept }}, nil
}

func (w *woods) copyOf(r Reading, copies []forest.Ref) forest.Record {
	symbols := make([]forest.Ref, len(r.symbols))
	for i, symbol := range r.symbols {
		symbols[i] = copies[symbol]
	}
	r.record.Next = 0
	switch {
	case r.record.IsLeaf():
		return r.record
	case r.record.IsTail():
		return forest.Tail(symbols[0], 0)
	}
	return w.Join(r.record.Rule(), symbols)
}

// eachPart calls visit for the root and all symbols below it, each after its own.
func (w *woods) eachPart(visit func(part forest.Ref, readings []Reading)) error {
	if w.root == 0 {
		return w.err
	}
	parts := w.Parts(w.root)
	d := describer{w, w.Spans(parts), map[int32]string{}}
	left := w.m.maxForest + len(parts)
	for _, part := range parts {
		if w.At(part).IsTail() && part != w.root {
			continue
		}
		var readings []Reading
		for record, symbols := range w.Readings(part) {
			left--
			if left < 0 {
				return phrase.ForestTooLarge(w.job.in.file(), d.part(part).Span, w.m.maxForest)
			}
			readings = append(readings, d.reading(part, record, symbols))
		}
		visit(part, readings)
	}
	return nil
}

type describer struct {
	*woods
	spans []forest.Span
	rules map[int32]string
}

func (d *describer) part(ref forest.Ref) Part {
	r, span, symbol := d.At(ref), d.spans[ref], d.m.start
	if terminal, ok := r.Terminal(); ok {
		symbol = cfg.Symbol(terminal)
	} else if !r.IsTail() {
		symbol = d.m.steps[r.Rule()].left
	}
	start, end := int(span.Start), int(span.End)
	return Part{d.m.symbols[symbol].name, d.job.in.span(start, end), d.job.in.text(token{start: start, end: end})}
}

func (d *describer) reading(part forest.Ref, record forest.Record, symbols []forest.Ref) Reading {
	r := Reading{Part: d.part(part), record: record, symbols: slices.Clone(symbols)}
	if _, isToken := record.Terminal(); !isToken && !record.IsTail() {
		if d.rules[record.Rule()] == "" {
			d.rules[record.Rule()] = d.m.Spell(&d.m.Rules[record.Rule()], -1)
		}
		r.Rule = d.rules[record.Rule()]
	}
	for _, symbol := range symbols {
		r.Parts = append(r.Parts, d.part(symbol))
	}
	return r
}
