package lr

import (
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/lr/internal/forest"
)

// ambiguity returns the error for the smallest part that has two readings, or nil if none has.
func (w *woods) ambiguity() *diag.Error {
	parts := w.Parts(w.root)
	d := describer{w, w.Spans(parts), map[int32]string{}}
	sizes, several := make([]int32, w.Len()), make([]bool, w.Len()) // in tokens; and with no look below its own symbols
	var smallest forest.Ref
	for _, part := range parts {
		r := w.At(part)
		several[part] = r.Next != 0
		if r.IsLeaf() {
			sizes[part] = min(int32(r.Right-r.Left), 1)
		} else {
			sizes[part] = sizes[r.Left] + sizes[r.Right]
			several[part] = several[part] || r.Right != 0 && w.At(r.Right).IsTail() && several[r.Right]
		}
		isSmaller := smallest == 0 || sizes[part] < sizes[smallest] || sizes[part] == sizes[smallest] && d.spans[part].End <= d.spans[smallest].Start
		if several[part] && (!r.IsTail() || part == w.root) && isSmaller {
			smallest = part
		}
	}
	if smallest == 0 {
		return nil
	}
	two := d.someReadings(smallest, 2)
	one, other := d.whereTheyPart(two[0], two[1])
	texts := [2]string{d.sketch(one, false), d.sketch(other, false)}
	if texts[0] == texts[1] {
		texts = [2]string{d.sketch(one, true), d.sketch(other, true)}
	}
	return phrase.Ambiguous(w.job.in.file(), one.Span, one.Symbol, texts[0]+"  by  "+one.Rule, texts[1]+"  by  "+other.Rule)
}

func (d *describer) someReadings(part forest.Ref, most int) (readings []Reading) {
	for record, symbols := range d.Readings(part) {
		readings = append(readings, d.reading(part, record, symbols))
		if len(readings) == most {
			break
		}
	}
	return readings
}

// whereTheyPart goes down two readings while they look alike. They can, if it was values or a soft
// keyword that kept their parts from being packed.
func (d *describer) whereTheyPart(one, other Reading) (_, _ Reading) {
	for one.Rule == other.Rule && slices.Equal(one.Parts, other.Parts) {
		i := 0
		for i < len(one.symbols) && d.areAlike(one.symbols[i], other.symbols[i]) {
			i++
		}
		if i == len(one.symbols) {
			break
		}
		one, other = d.someReadings(one.symbols[i], 1)[0], d.someReadings(other.symbols[i], 1)[0]
	}
	return one, other
}

// areAlike reports whether the first trees of two parts are the same.
func (d *describer) areAlike(a, b forest.Ref) bool {
	seen := map[[2]forest.Ref]bool{}
	for todo := [][2]forest.Ref{{a, b}}; len(todo) > 0; {
		pair := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if pair[0] == pair[1] || seen[pair] {
			continue
		}
		seen[pair] = true
		x, y := *d.At(pair[0]), *d.At(pair[1])
		x.Next, y.Next = 0, 0
		if !x.IsLeaf() && !y.IsLeaf() && x.Rule() == y.Rule() {
			todo = append(todo, [2]forest.Ref{x.Left, y.Left}, [2]forest.Ref{x.Right, y.Right})
		} else if x != y {
			return false
		}
	}
	return true
}

// sketch returns a reading's text, with parentheses around its longer parts, or with the name of
// every nonterminal.
func (d *describer) sketch(r Reading, named bool) string {
	var words []string
	for i, part := range r.Parts {
		text := strings.Join(strings.Fields(part.Text), " ")
		if runes := []rune(text); len(runes) > 40 {
			text = string(runes[:24]) + " ... " + string(runes[len(runes)-11:])
		}
		_, isToken := d.At(r.symbols[i]).Terminal()
		switch {
		case named && !isToken:
			words = append(words, part.Symbol+"("+text+")")
		case !isToken && len(r.Parts) > 1 && d.hasSeveralTokens(r.symbols[i]):
			words = append(words, "("+text+")")
		case text != "":
			words = append(words, text)
		}
	}
	if words == nil {
		return "nothing"
	}
	return strings.Join(words, " ")
}

func (d *describer) hasSeveralTokens(part forest.Ref) bool {
	for r := d.At(part); !r.IsLeaf(); r = d.At(part) {
		left, whole := d.spans[r.Left], d.spans[part]
		switch {
		case left == whole:
			part = r.Left
		case left.Start == left.End:
			part = r.Right
		default:
			return true
		}
	}
	return false
}
