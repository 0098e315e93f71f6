// Package ops holds operator tables: how they are read from files, built in Go, checked and
// written back.
//
// A table that is refused gives a [diag.List] with every problem found, each at its place if
// it came from a file.
package ops

import (
	"cmp"
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
)

// A Table says how text becomes a tree. It is immutable, and safe for concurrent use.
type Table compiled.Sealed

// New returns the table that spec describes.
func New(spec Spec) (*Table, error) { return new(draft).build(layer{Spec: spec}) }

// Extend returns the table that a file would give that extends t and says spec.
func (t *Table) Extend(spec Spec) (*Table, error) { return t.draft().build(layer{Spec: spec}) }

// Spec returns all that t says, with what it inherited merged in. The caller may change it.
func (t *Table) Spec() Spec {
	var spec Spec
	spec.overrideSettings(t.draft().settings)
	for _, entry := range t.draft().entries {
		spec.Operators = append(spec.Operators, entry.clone())
	}
	return spec
}

// Lexicon returns the table's tokens, for reading them without parsing.
func (t *Table) Lexicon() *lex.Lexicon { return compiled.Of(t).Lexicon }

// Tokens returns the keywords and symbols that the table's patterns use, sorted.
func (t *Table) Tokens() []string {
	tokens := tokensOf(compiled.Of(t).Operators, compiled.Of(t).File.Hole)
	slices.Sort(tokens)
	return slices.Compact(tokens)
}

// Warnings returns what is odd in the table but does no harm, such as a key that has no effect.
func (t *Table) Warnings() diag.List { return slices.Clone(t.draft().warnings) }

// A Level is the operators of one precedence.
type Level struct {
	Precedence string // such as "50" or "just above 50"
	Operators  []Operator
}

// Levels returns the operators by precedence, the tightest first. One that is like another
// has that one's Assoc or RBP filled in.
func (t *Table) Levels() []Level {
	sorted := slices.Clone(compiled.Of(t).Operators)
	slices.SortStableFunc(sorted, func(a, b *compiled.Operator) int { return cmp.Compare(b.Level, a.Level) })
	var levels []Level
	for i, op := range sorted {
		if i == 0 || op.Level != sorted[i-1].Level {
			levels = append(levels, Level{Precedence: op.Level.String()})
		}
		entry := t.draft().entries[op.Index]
		entry.Assoc, entry.RBP = entry.rank.assoc, entry.rank.rbp
		last := &levels[len(levels)-1]
		last.Operators = append(last.Operators, entry.clone())
	}
	return levels
}

func (t *Table) draft() *draft {
	d, _ := compiled.SourceOf(t).(*draft)
	return d
}
