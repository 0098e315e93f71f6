package repl

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"example.com/formula/internal/assist"
	"example.com/formula/lex"
	"example.com/formula/ops"
)

// complete returns the word that before ends with, and what it could become. A candidate ends
// with a space if something is to follow it.
func (s *session) complete(sofar draft, before string) (word string, candidates []string) {
	if sofar.started || !strings.HasPrefix(before, ":") || strings.Contains(before, "\n") {
		return s.completeEntry(sofar.text + before)
	}
	name, argument := splitCommand(before)
	if argument == "" {
		for _, c := range s.commands {
			candidates = append(candidates, c.usage()[:min(len(c.name)+1, len(c.usage()))])
		}
		return name, withPrefix(candidates, name)
	}
	if c, err := s.commands.resolve(name); err == nil && c.complete != nil {
		return c.complete(s, strings.TrimLeftFunc(argument, unicode.IsSpace))
	}
	return "", nil
}

func withPrefix(words []string, prefix string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !strings.HasPrefix(word, prefix) })
}

// completeWith returns the word that before ends with, and those of a language's own choices
// that start with it. choices may be nil.
func completeWith(choices func(before string) []string, before string) (word string, candidates []string) {
	word = before[len(strings.TrimRightFunc(before, func(r rune) bool { return lex.IsWord("a" + string(r)) })):]
	if choices == nil {
		return word, nil
	}
	return word, slices.Compact(slices.Sorted(slices.Values(withPrefix(choices(before), word))))
}

func (s *session) completeEntry(before string) (word string, candidates []string) {
	word, candidates = completeWith(s.names, before)
	typed, keywords := assist.Keywords(s.language.assisted, before)
	if refusal := s.language.refusal(strings.TrimSuffix(before, word)); s.parser != nil && refusal != nil && !refusal.Incomplete {
		// Nothing may follow a mistake, but it may yet be mended, so any keyword will do.
		typed, keywords = word, slices.DeleteFunc(withPrefix(s.parser.Table().Tokens(), word), func(token string) bool {
			return !s.parser.Lexicon().IsWord(token)
		})
	}
	if typed != word && len(keywords) > 0 {
		word, candidates = typed, nil // the table's words have a shape of their own
	}
	for _, keyword := range keywords {
		candidates = append(candidates, keyword+" ")
	}
	return word, candidates
}

func (s *session) completeExplain(argument string) (string, []string) {
	if strings.HasPrefix(argument, "-") && strings.HasPrefix(stepsFlag, argument) {
		return argument, []string{stepsFlag + " "}
	}
	return s.completeEntry(argument)
}

func (s *session) completeFormat(argument string) (string, []string) {
	return argument, withPrefix(s.formats(), argument)
}

func (*session) completeSwitch(argument string) (string, []string) {
	return argument, withPrefix([]string{"on", "off"}, argument)
}

func (*session) completeAssoc(argument string) (string, []string) {
	rest, word := cutLastWord(argument)
	if _, precedence := cutLastWord(rest); !isDigits(precedence) {
		return "", nil
	}
	return word, withPrefix(assocs(), word)
}

func (s *session) completeTable(argument string) (string, []string) {
	word, paths := s.completePath(argument)
	if word != argument {
		return word, paths
	}
	return word, append(withPrefix(ops.Presets(), word), paths...)
}

func (*session) completePath(argument string) (word string, names []string) {
	folder, word := filepath.Split(strings.TrimLeft(argument, `"'`))
	folder = filepath.Clean(pathIn(folder))
	entries, _ := os.ReadDir(folder) // a folder that cannot be read has nothing to offer
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, word) || word == "" && strings.HasPrefix(name, ".") {
			continue
		}
		if info, err := os.Stat(filepath.Join(folder, name)); err == nil && info.IsDir() {
			name += string(filepath.Separator)
		}
		names = append(names, name)
	}
	return word, names
}
