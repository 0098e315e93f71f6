package yacc

import (
	"regexp"
	"strings"
	"sync"
)

// Each function here is given the text from an opener on. It returns the length up to and with the
// closer, or -1 if there is none.

// QuotedLength is for a string or a character, which ends on its line.
func QuotedLength(text string) int {
	for i := 1; i < len(text) && text[i] != '\n' && text[i] != '\r'; i++ {
		switch {
		case text[i] == text[0]:
			return i + 1
		case strings.HasPrefix(text[i:], "\\\r\n"):
			i += 2
		case text[i] == '\\':
			i++
		}
	}
	return -1
}

func through(text string, from int, closer string) int {
	if n := strings.Index(text[from:], closer); n >= 0 {
		return from + n + len(closer)
	}
	return -1
}

func referenceLength(text string) int {
	if n := strings.IndexAny(text, "]\r\n"); n >= 0 && text[n] == ']' {
		return n + 1
	}
	return -1
}

// tagLength counts angle brackets, but not those of the arrows in C++ and Go types.
func tagLength(text string) int {
	for i, depth := 1, 1; i < len(text) && text[i] != '\n'; i++ {
		switch {
		case strings.HasPrefix(text[i:], "->") || strings.HasPrefix(text[i:], "<-"):
			i++
		case text[i] == '<':
			depth++
		case text[i] == '>' && depth == 1:
			return i + 1
		case text[i] == '>':
			depth--
		}
	}
	return -1
}

// regexpLength takes a slash for the closer unless it is escaped or in a class.
func regexpLength(text string) int {
	for i, inClass := 1, false; i < len(text) && text[i] != '\n'; i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '/' && !inClass:
			return i + 1
		case c == '[' || c == ']':
			inClass = c == '['
		}
	}
	return -1
}

func (l language) actionLength(text string) int {
	for i, depth := 0, 0; i < len(text); i += l.step(text[i:]) {
		switch {
		case text[i] == '{':
			depth++
		case text[i] == '}' && depth == 1:
			return i + 1
		case text[i] == '}':
			depth--
		}
	}
	return -1
}

func (l language) prologueLength(text string) int {
	for i := len("%{"); i < len(text); i += l.step(text[i:]) {
		if strings.HasPrefix(text[i:], "%}") {
			return i + len("%}")
		}
	}
	return through(text, len("%{"), "%}") // goyacc sees no strings or comments here
}

// A language is that of a file's code, as far as it matters to where that ends.
type language struct {
	// In C, a backslash at the end of a line joins it to the next, even in a comment or its delimiters.
	joinsLines bool
}

var packageClause = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)^(?:%\{)?[ \t]*package[ \t]+[\pL_]`)
})

// languageOf takes a file for Go if its declarations have a package clause, and else for C.
func languageOf(file string) language {
	declarations, _, _ := strings.Cut(file, "\n%%")
	return language{joinsLines: !strings.Contains(declarations, "package") || !packageClause().MatchString(declarations)}
}

// step returns the length of the comment, string or character that code starts with, or else 1. A
// quote that nothing closes is just a character.
func (l language) step(code string) int {
	length := 1
	switch code[0] {
	case '/':
		length = l.commentLength(code)
	case '`':
		length = through(code, 1, "`")
	case '"':
		length = QuotedLength(code)
	case '\'':
		length = characterLength(code)
	}
	return max(length, 1)
}

// commentLength returns 0 if the slash starts none, and the length of all if nothing closes it.
func (l language) commentLength(code string) int {
	i := l.after(code, 0)
	switch {
	case strings.HasPrefix(code[i:], "/"):
		for i < len(code) && code[i] != '\n' && code[i] != '\r' {
			i = l.after(code, i)
		}
		return i
	case !strings.HasPrefix(code[i:], "*"):
		return 0
	}
	for i = l.after(code, i); i < len(code); i = l.after(code, i) {
		if code[i] == '*' && strings.HasPrefix(code[l.after(code, i):], "/") {
			return l.after(code, i) + 1
		}
	}
	return len(code)
}

// after returns the index of the byte that follows that at i, once lines are joined.
func (l language) after(code string, i int) int {
	for i++; l.joinsLines && strings.HasPrefix(code[i:], `\`); {
		rest, isLineEnd := strings.CutPrefix(strings.TrimLeft(code[i+1:], " \t\r"), "\n")
		if !isLineEnd {
			break
		}
		i = len(code) - len(rest)
	}
	return i
}

// characterLength tells a character from a lone apostrophe, as in 1'000, with another soon after it.
func characterLength(code string) int {
	const longest = len(`'\U0010FFFF'`)
	length := QuotedLength(code[:min(len(code), longest)])
	if length > len(`'\ '`) && strings.ContainsAny(code[:length], " ;,()") {
		return -1
	}
	return length
}
