package lex

import (
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A vocabulary is a list of keywords and symbols, to be found however their accents are composed.
type vocabulary struct {
	wording
	first    Kind
	texts    []string
	kinds    map[string]Kind // by composed form
	symbols  symbolTrie
	accented bool // whether some token is not ASCII
}

func (v *vocabulary) find(text string) (Kind, bool) {
	if v.accented && !isASCII(text) {
		text = norm.NFC.String(text)
	}
	if v.ignoreCase {
		text = fold(text)
	}
	kind, ok := v.kinds[text]
	return kind, ok
}

func (v *vocabulary) add(text string) Kind {
	kind := v.first + Kind(len(v.texts))
	v.texts = append(v.texts, text)
	v.accented = v.accented || !isASCII(text)
	v.set(text, kind)
	return kind
}

func (v *vocabulary) removeLast() {
	last := len(v.texts) - 1
	v.set(v.texts[last], EOF)
	v.texts = v.texts[:last]
}

// set gives text a kind, or with EOF takes it away.
func (v *vocabulary) set(text string, kind Kind) {
	spellings := []string{text}
	if !isASCII(text) {
		spellings = []string{norm.NFC.String(text), norm.NFD.String(text), text}
	}
	if v.kinds == nil {
		v.kinds = make(map[string]Kind, 64)
	}
	key := spellings[0]
	if v.ignoreCase {
		key = fold(key)
	}
	v.kinds[key] = kind
	if kind == EOF {
		delete(v.kinds, key)
	}
	if !v.isWord(text) {
		for _, spelling := range spellings {
			v.symbols.set(spelling, kind)
		}
	}
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// A symbolTrie has the symbols that start with the bytes that lead to it.
type symbolTrie struct {
	kind  Kind // EOF if no symbol ends here
	bytes []byte
	next  []*symbolTrie
}

func (t *symbolTrie) child(c byte) *symbolTrie {
	for i, b := range t.bytes {
		if b == c {
			return t.next[i]
		}
	}
	return nil
}

func (t *symbolTrie) set(text string, kind Kind) {
	for i := range len(text) {
		child := t.child(text[i])
		if child == nil {
			child = &symbolTrie{}
			t.bytes, t.next = append(t.bytes, text[i]), append(t.next, child)
		}
		t = child
	}
	t.kind = kind
}
