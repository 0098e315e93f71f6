package tomldoc

import (
	"strings"

	"example.com/formula/diag"
)

// The surroundings of a place in a document that is sound up to there.
type surroundings struct {
	brackets   []int // where the arrays and inline tables start that are open
	wantsValue bool

	// The string, or the value without quotes, that the place is in or right after.
	start, end int
	quote      string // what opens the string
	closed     bool
	bare       bool

	// What opens the first long string that ends with `=`: its closer was meant to open another.
	runaway diag.Span
}

func surroundingsOf(text string, at int) (s surroundings) {
	for i := 0; i <= at && i < len(text); {
		next := i + 1
		switch c := text[i]; {
		case c == ' ' || c == '\t':
		case c == '"' || c == '\'':
			if !s.bare {
				next = s.readString(text, i)
			}
			if at < next || at == next && !s.closed {
				return s
			}
			s.quote = ""
		case s.wantsValue && !strings.ContainsRune("[{#\n", rune(c)) && (len(s.brackets) == 0 || c != ']' && c != ','):
			s.start, s.bare, s.wantsValue = i, true, false
		case i == at:
		case c == '#':
			comment, _, _ := strings.Cut(text[i:], "\n")
			next = i + len(comment)
		default:
			s.punctuation(text, i)
		}
		i = next
	}
	return s
}

func (s *surroundings) punctuation(text string, i int) {
	open := len(s.brackets)
	switch c := text[i]; {
	case c == '=':
		s.wantsValue = true
	case (c == '[' || c == '{') && s.wantsValue:
		s.brackets, s.wantsValue = append(s.brackets, i), c == '['
	case (c == ']' || c == '}') && open > 0:
		s.brackets, s.wantsValue = s.brackets[:open-1], false
	case c == ',' && open > 0:
		s.wantsValue = text[s.brackets[open-1]] == '['
	case c != '\n':
		return
	}
	s.bare = false
}

// readString notes the string that opens at start, and returns where it ends.
func (s *surroundings) readString(text string, start int) int {
	mark := text[start : start+1]
	s.start, s.quote, s.closed, s.wantsValue = start, mark, false, false
	if strings.HasPrefix(text[start:], mark+mark+mark) {
		s.quote = mark + mark + mark
	}
	i := start + len(s.quote)
	for i < len(text) && !s.closed && (text[i] != '\n' || s.quote != mark) {
		switch {
		case strings.HasPrefix(text[i:], s.quote) && (s.quote == mark || !strings.HasPrefix(text[i+1:], s.quote)):
			i, s.closed = i+len(s.quote), true
		case mark == `"` && (strings.HasPrefix(text[i:], `\"`) || strings.HasPrefix(text[i:], `\\`)):
			i += 2
		default:
			i++
		}
	}
	s.end = i
	inside := strings.TrimRight(text[start:i], mark+" \t")
	if s.runaway.End == 0 && strings.HasSuffix(inside, " =") && strings.Contains(inside, "\n") {
		s.runaway = spanAt(start, len(s.quote))
	}
	return i
}

// bareValue returns all that seems to be meant as the value without quotes, if there is one.
func (s surroundings) bareValue(text string) diag.Span {
	if !s.bare {
		return diag.Span{}
	}
	value, _, _ := strings.Cut(text[s.start:], "\n")
	value, _, _ = strings.Cut(value, " #")
	if end := strings.IndexAny(value, ",]}"); end >= 0 && len(s.brackets) > 0 {
		value = value[:end]
	}
	return spanAt(s.start, len(strings.TrimRight(value, " \t")))
}
