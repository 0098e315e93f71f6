package model

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/formula/ops"
)

// The parts of a pattern that are not tokens. A list and a reader have an argument too.
const (
	exprHole   = "_"
	blockHole  = "_block"
	nameHole   = "_name"
	stringHole = "_string"
	numberHole = "_number"
	symbolHole = "_symbol"
	listHole   = "_list"
	readHole   = "_read"
)

// halfStep is less than the distance between any two levels.
const halfStep = 1e-9

func isHole(part string) bool { return strings.HasPrefix(part, "_") }

// splitHole takes "_list(,)" apart.
func splitHole(hole string) (kind, arg string) {
	kind, arg, _ = strings.Cut(hole, "(")
	return kind, strings.TrimSuffix(arg, ")")
}

func kindOf(part string) string {
	kind, _ := splitHole(part)
	return kind
}

// An operator is an entry of a table with its precedence worked out.
type operator struct {
	ops.Operator
	parts []string
	level float64
	step  float64 // how far away the levels just above and below it are
}

func newOperator(entry ops.Operator) *operator {
	return &operator{Operator: entry, parts: strings.Fields(entry.Pattern), level: float64(entry.Precedence), step: 0.25}
}

func (o *operator) isLed() bool   { return o.parts[0] == exprHole }
func (o *operator) last() string  { return o.parts[len(o.parts)-1] }
func (o *operator) isInfix() bool { return o.isLed() && o.last() == exprHole }

// associates reports whether the rule about operators of one precedence applies to o.
func (o *operator) associates() bool { return o.isInfix() && o.RBP == nil }

func (o *operator) assoc() ops.Assoc {
	if o.Assoc == "" {
		return ops.Left
	}
	return o.Assoc
}

// power returns the power of the last hole, inside an expression of the given power.
func (o *operator) power(around float64) float64 {
	power := o.level
	if o.RBP != nil {
		power = float64(*o.RBP)
	} else if o.Assoc == ops.Right {
		power -= halfStep
	}
	if o.Contained {
		power = max(power, around)
	}
	return max(power, 0)
}

// A fork is the operators that begin with the same parts, and how many of those have been read.
type fork struct {
	operators []*operator
	read      int
}

func (f fork) exists() bool { return len(f.operators) > 0 }

// after returns the operators that go on with part.
func (f fork) after(part string) fork {
	next := fork{read: f.read + 1}
	for _, o := range f.operators {
		if f.read < len(o.parts) && o.parts[f.read] == part {
			next.operators = append(next.operators, o)
		}
	}
	return next
}

// ending returns the operator that has no more parts, or nil.
func (f fork) ending() *operator {
	for _, o := range f.operators {
		if len(o.parts) == f.read {
			return o
		}
	}
	return nil
}

// next returns the tokens and the holes that may come next.
func (f fork) next() (tokens, holes []string) {
	for _, o := range f.operators {
		if f.read == len(o.parts) {
			continue
		}
		if part := o.parts[f.read]; !isHole(part) && !slices.Contains(tokens, part) {
			tokens = append(tokens, part)
		} else if isHole(part) && !slices.Contains(holes, part) {
			holes = append(holes, part)
		}
	}
	return tokens, holes
}

// A table is a spec that has passed the checks.
type table struct {
	lexicon
	operators      []*operator
	readers        map[string]*regexp.Regexp
	refine, strict bool
}

func (t *table) nuds() fork { return fork{operators: t.operators} }
func (t *table) leds() fork { return t.nuds().after(exprHole) }

func newTable(spec ops.Spec) (*table, error) {
	t := &table{
		lexicon: newLexicon(spec.Lexer),
		readers: map[string]*regexp.Regexp{},
		refine:  valueOr(spec.Layout.Refine, true),
		strict:  valueOr(spec.Layout.Strict, false),
	}
	for name, expr := range spec.Readers {
		t.readers[name] = anchored(expr)
	}
	for _, entry := range spec.Operators {
		if t.find(entry.Pattern) != nil {
			return nil, fmt.Errorf("%q is there twice", entry.Pattern)
		}
		t.operators = append(t.operators, newOperator(entry))
	}
	for _, o := range t.operators {
		if err := t.rank(o, 0); err != nil {
			return nil, err
		}
	}
	return t, t.finish()
}

// with returns the table that also has entry, in place of any operator with its pattern.
func (t *table) with(entry ops.Operator) (*table, error) {
	next := *t
	next.operators = slices.DeleteFunc(slices.Clone(t.operators), func(o *operator) bool { return o.Pattern == entry.Pattern })
	next.operators = append(next.operators, newOperator(entry))
	return &next, next.finish()
}

// finish collects the tokens, and checks the table.
func (t *table) finish() error {
	t.tokens, t.soft = nil, slices.Clone(t.SoftKeywords)
	for _, o := range t.operators {
		if err := t.checkOperator(o); err != nil {
			return fmt.Errorf("%q: %w", o.Pattern, err)
		}
		t.tokens = append(t.tokens, tokensOf(o)...)
		if o.Soft {
			t.soft = append(t.soft, o.parts[0])
		}
	}
	return checkFork(t.nuds())
}

func tokensOf(o *operator) (tokens []string) {
	for _, part := range o.parts {
		if kind, separator := splitHole(part); kind == listHole {
			tokens = append(tokens, separator)
		} else if !isHole(part) {
			tokens = append(tokens, part)
		}
	}
	return tokens
}

func (t *table) find(pattern string) *operator {
	for _, o := range t.operators {
		if o.Pattern == pattern {
			return o
		}
	}
	return nil
}

// rank works out the level of an operator that names another in place of a precedence.
func (t *table) rank(o *operator, depth int) error {
	pattern := o.Like + o.Above + o.Below
	if pattern == "" {
		return nil
	}
	base := t.find(pattern)
	if base == nil || depth > len(t.operators) {
		return errors.New("an unknown pattern or a cycle")
	}
	if err := t.rank(base, depth+1); err != nil {
		return err
	}
	switch pattern {
	case o.Above:
		o.level, o.step = base.level+base.step, base.step/4
	case o.Below:
		o.level, o.step = base.level-base.step, base.step/4
	default:
		o.level, o.step = base.level, base.step
		if o.Assoc == "" && o.RBP == nil {
			o.Assoc, o.RBP = base.Assoc, base.RBP
		}
	}
	return nil
}

func valueOr[T any](p *T, otherwise T) T {
	if p == nil {
		return otherwise
	}
	return *p
}
