package yacc

import "strings"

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

func commentLength(text string) int { return through(text, len("/*"), "*/") }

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

func actionLength(text string) int {
	for i, depth := 0, 0; i < len(text); i += stepInCode(text[i:]) {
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

func prologueLength(text string) int {
	for i := len("%{"); i < len(text); i += stepInCode(text[i:]) {
		if strings.HasPrefix(text[i:], "%}") {
			return i + len("%}")
		}
	}
	return through(text, len("%{"), "%}") // goyacc sees no strings or comments here
}

// stepInCode returns the length of the comment, string or character that Go or C code starts with,
// or else 1. A quote that nothing closes is just a character.
func stepInCode(code string) int {
	const longestCharacter = len(`'\U0010FFFF'`)
	length := 1
	switch {
	case strings.HasPrefix(code, "//"):
		length = len(firstLine(code))
	case strings.HasPrefix(code, "/*"):
		length = commentLength(code)
		if length < 0 {
			length = len(code)
		}
	case code[0] == '`':
		length = through(code, 1, "`")
	case code[0] == '"':
		length = QuotedLength(code)
	case code[0] == '\'':
		length = QuotedLength(code[:min(len(code), longestCharacter)])
	}
	return max(length, 1)
}
