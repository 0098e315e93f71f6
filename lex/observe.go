package lex

import "example.com/formula/internal/patch"

// An Observer is told of each token and comment that a lexer reads, by its offsets into
// [Lexer.Source]. Text that is read again is told again, perhaps cut another way.
type Observer interface {
	Saw(start, end int, comment bool)
}

// Observe makes l tell o of all that it reads, until it is reset. A lexer that nothing observes
// loses no speed.
func (l *Lexer) Observe(o Observer) {
	l.observer = o
	l.patcher, _ = o.(patch.Patcher)
	l.Use(l.x)
}

// observed sends every token to nextObserved, so that Next has no test for an observer.
var observed quickTables

// nextObserved is Next with the lexicon's own tables, and tells the observer what it has read.
func (l *Lexer) nextObserved() {
	l.quick, l.told = &l.x.quick, false
	l.Next()
	l.quick = &observed
	if !l.told {
		l.tell(l.Start, l.End, false)
	}
}

// Cut makes the token a shorter one of the given kind. Reading goes on at its new end.
func (l *Lexer) Cut(kind Kind, end int) {
	l.Kind, l.End = kind, end
	l.tell(l.Start, end, false)
}

func (l *Lexer) tell(start, end int, comment bool) {
	if l.observer != nil && start < end {
		l.told = true
		l.observer.Saw(start, end, comment)
	}
}
