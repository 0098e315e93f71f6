// Package dfa turns a regular expression into a table that matches ASCII text a byte at a time,
// with the result that package regexp gives for a match at the start of the text.
package dfa

import (
	"regexp/syntax"
	"slices"
	"unicode/utf8"
)

// A State is a row of a Table.
type State uint8

// The states that every table has.
const (
	Dead   State = iota // no longer match is possible
	Unsure              // the table cannot tell: ask package regexp
	Start
)

const maxStates = 256

// A Row is what a state does. Its size is a power of two, to be indexed by a shift.
type Row [256]State

// A Table is a compiled expression.
type Table struct {
	Rows    []Row
	Useless bool            // the expression has assertions, so not even its start is known
	Accepts [maxStates]bool // whether the bytes so far are a match
	Final   [maxStates]bool // whether every byte leads to Dead, so that none need be read
}

// Compile returns the table for a program. For one with assertions or too many states, the
// table answers Unsure.
func Compile(prog *syntax.Prog) *Table {
	b := builder{prog: prog, ids: map[string]State{}, threads: make([][]uint32, Start), seen: make([]bool, len(prog.Inst))}
	b.table.Rows = make([]Row, Start, 16)
	if slices.ContainsFunc(prog.Inst, func(inst syntax.Inst) bool { return inst.Op == syntax.InstEmptyWidth }) {
		b.table.Rows = append(b.table.Rows, Row(slices.Repeat([]State{Unsure}, len(Row{}))))
		b.table.Useless = true
		return &b.table
	}
	alike := b.byteClasses()
	b.state(b.follow(nil, uint32(prog.Start)))
	for s := int(Start); s < len(b.threads); s++ {
		var row Row
		for c, first := range alike {
			if first == c {
				row[c] = b.step(b.threads[s], rune(c))
			} else {
				row[c] = row[first]
			}
		}
		if slices.ContainsFunc(b.threads[s], b.takesNonASCII) {
			for c := utf8.RuneSelf; c < len(row); c++ {
				row[c] = Unsure
			}
		}
		b.table.Rows[s], b.table.Final[s] = row, row == Row{}
	}
	return &b.table
}

type builder struct {
	prog    *syntax.Prog
	table   Table
	ids     map[string]State
	threads [][]uint32 // for each state, the instructions in progress, the preferred one first
	seen    []bool
}

// byteClasses returns, for each ASCII byte, the first one that the program treats alike.
func (b *builder) byteClasses() (alike [utf8.RuneSelf]int) {
	firsts := map[string]int{}
	signature := make([]byte, len(b.prog.Inst))
	for c := range alike {
		for pc := range signature {
			signature[pc] = 0
			if b.takes(uint32(pc), rune(c)) {
				signature[pc] = 1
			}
		}
		first, ok := firsts[string(signature)]
		if !ok {
			first, firsts[string(signature)] = c, c
		}
		alike[c] = first
	}
	return alike
}

func (b *builder) takes(pc uint32, r rune) bool {
	inst := &b.prog.Inst[pc]
	return len(inst.Rune) > 0 && inst.MatchRune(r)
}

func (b *builder) takesNonASCII(pc uint32) bool {
	inst := &b.prog.Inst[pc]
	if len(inst.Rune) == 0 {
		return false
	}
	// Folding takes k to the Kelvin sign, for one.
	return slices.Max(inst.Rune) >= utf8.RuneSelf || syntax.Flags(inst.Arg)&syntax.FoldCase != 0
}

func (b *builder) step(threads []uint32, r rune) State {
	clear(b.seen)
	var next []uint32
	for _, pc := range threads {
		if b.takes(pc, r) {
			next = b.follow(next, b.prog.Inst[pc].Out)
		}
	}
	if len(next) == 0 {
		return Dead
	}
	return b.state(next)
}

// follow adds the instructions that are reached from pc without reading.
func (b *builder) follow(threads []uint32, pc uint32) []uint32 {
	if b.seen[pc] {
		return threads
	}
	b.seen[pc] = true
	switch inst := &b.prog.Inst[pc]; inst.Op {
	case syntax.InstAlt, syntax.InstAltMatch:
		return b.follow(b.follow(threads, inst.Out), inst.Arg)
	case syntax.InstCapture, syntax.InstNop:
		return b.follow(threads, inst.Out)
	default:
		return append(threads, pc)
	}
}

func (b *builder) state(threads []uint32) State {
	// A match beats every less preferred thread, however far that could go.
	match := slices.IndexFunc(threads, func(pc uint32) bool { return b.prog.Inst[pc].Op == syntax.InstMatch })
	if match >= 0 {
		threads = threads[:match+1]
	}
	key := make([]byte, 0, 64)
	for _, pc := range threads {
		key = append(key, byte(pc), byte(pc>>8), byte(pc>>16), byte(pc>>24))
	}
	if id, ok := b.ids[string(key)]; ok {
		return id
	}
	if len(b.threads) == maxStates {
		return Unsure
	}
	id := State(len(b.threads))
	b.ids[string(key)] = id
	b.threads = append(b.threads, threads)
	b.table.Rows = append(b.table.Rows, Row{})
	b.table.Accepts[id] = match >= 0
	return id
}
