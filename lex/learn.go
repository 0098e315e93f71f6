package lex

// learned holds the tokens that one lexer has added to its lexicon.
type learned struct {
	vocabulary
	under *Lexicon
}

func (l *Lexer) learning() bool {
	return l.learned != nil && l.learned.under == l.x && len(l.learned.texts) > 0
}

// Learn makes text a keyword or symbol for this lexer alone, from the next token on, and
// returns its kind. A token that it knows keeps the kind it has.
func (l *Lexer) Learn(text string) (Kind, error) {
	if kind, ok := l.KindOf(text); ok {
		return kind, nil
	}
	if err := l.x.Check(text); err != nil {
		return Invalid, err
	}
	if l.learned == nil || l.learned.under != l.x {
		l.learned = &learned{vocabulary{wording: l.x.wording, first: FirstDefined + Kind(len(l.x.texts))}, l.x}
	}
	l.quick = &allSlow
	return l.learned.add(text), nil
}

// Restart is Reset with the same lexicon, and keeps the tokens that l has learned.
func (l *Lexer) Restart(name, src string) {
	learned := l.learned
	l.Reset(l.x, name, src)
	l.learned = learned
	l.Use(l.x)
}

// Forget drops the learned tokens whose kind is from or higher. Kinds are given out in order.
func (l *Lexer) Forget(from Kind) {
	for l.learning() && l.learned.first+Kind(len(l.learned.texts)) > from {
		l.learned.removeLast()
	}
	l.Use(l.x)
}

// KindOf returns the kind of a keyword or symbol of the lexicon, or of one that l has learned.
func (l *Lexer) KindOf(text string) (Kind, bool) {
	kind, ok := l.x.find(text)
	if !ok && l.learning() {
		return l.learned.find(text)
	}
	return kind, ok
}
