package yacc

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
)

type scanner struct {
	file     *diag.File
	src      string
	language language
	at       int
	tokens   []Token
	errs     diag.List
}

func (s *scanner) errorf(span diag.Span, format string, args ...any) {
	s.errs = append(s.errs, &diag.Error{File: s.file, Span: span, Code: diag.BadGrammar, Message: fmt.Sprintf(format, args...)})
}

func (s *scanner) lastError() *diag.Error { return s.errs[len(s.errs)-1] }

// scanAll reads the tokens up to the second %%.
func (s *scanner) scanAll() {
	s.at = len(s.src) - len(strings.TrimPrefix(s.src, "\uFEFF"))
	s.language = languageOf(s.src)
	last := s.at
	for marks := 0; s.skipGap(); {
		start := s.at
		kind, value := s.token()
		if kind == mark {
			marks++
		}
		if marks == 2 {
			break
		}
		if kind != 0 {
			s.tokens, last = append(s.tokens, Token{kind, diag.Span{Start: start, End: s.at}, value}), s.at
		}
	}
	s.tokens = append(s.tokens, Token{Kind: end, Span: diag.Span{Start: last, End: last}})
}

// skipGap passes white space, commas and comments, and reports whether anything is left.
func (s *scanner) skipGap() bool {
	for s.at < len(s.src) {
		rest := s.src[s.at:]
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case unicode.IsSpace(r) || r == ',' || r == '\x1a':
			s.at += size
		case strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "#line "):
			s.at += len(firstLine(rest))
		case strings.HasPrefix(rest, "/*"):
			s.close("/*", "comment", "*/", through(rest, len("/*"), "*/"))
		default:
			return true
		}
	}
	return false
}

// close passes something of the given length, or all that is left if that is negative.
func (s *scanner) close(opener, what, closer string, length int) {
	if length < 0 {
		s.errorf(diag.Span{Start: s.at, End: s.at + len(opener)}, "this %s is never closed: expected `%s`", what, closer)
		length = len(s.src) - s.at
	}
	s.at += length
}

func firstLine(text string) string {
	if n := strings.IndexAny(text, "\r\n"); n >= 0 {
		return text[:n]
	}
	return text
}

// token reads one token. Its kind is 0 if it was none.
func (s *scanner) token() (Kind, string) {
	rest := s.src[s.at:]
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case strings.HasPrefix(rest, `_("`):
		s.at += len("_(")
		kind, value := s.quoted()
		s.at += len(s.src[s.at:]) - len(strings.TrimPrefix(s.src[s.at:], ")"))
		return kind, value
	case '0' <= r && r <= '9':
		return Number, s.word()
	case r != '-' && isNamePart(r):
		return Name, s.word()
	case strings.ContainsRune(":;|()*+?@=", r):
		s.at++
		return symbol, string(r)
	}
	switch r {
	case '\'', '"':
		return s.quoted()
	case '%':
		return s.percent()
	case '{':
		return Code, s.code()
	case '<':
		return s.enclosed(tag, "tag", ">", tagLength(rest))
	case '[':
		return s.enclosed(reference, "name in brackets", "]", referenceLength(rest))
	case '/':
		return s.enclosed(Regexp, "regular expression", "/", regexpLength(rest))
	}
	s.unknown(size)
	return 0, ""
}

func (s *scanner) unknown(size int) {
	span := diag.Span{Start: s.at, End: s.at + size}
	s.at += size
	if !utf8.ValidString(s.file.Text(span)) {
		s.errs = append(s.errs, phrase.BadEncoding(s.file, span))
		return
	}
	e := phrase.UnknownCharacter(s.file, span, "", false)
	if size == 1 && unicode.IsGraphic(rune(s.src[span.Start])) {
		e.Message, e.Hint = phrase.Quote(s.file.Text(span))+" has no meaning in a grammar", "put it in quotes to make it a token"
	}
	s.errs = append(s.errs, e)
}

func isNamePart(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || strings.ContainsRune("_.-$", r)
}

func (s *scanner) word() string {
	rest := s.src[s.at:]
	word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, isNamePart))]
	s.at += len(word)
	return word
}

func (s *scanner) percent() (Kind, string) {
	rest := s.src[s.at:]
	switch {
	case strings.HasPrefix(rest, "%%"):
		s.at += 2
		return mark, ""
	case strings.HasPrefix(rest, "%{"):
		s.close("%{", "block", "%}", s.language.prologueLength(rest))
		return prologue, ""
	case strings.HasPrefix(rest, "%="):
		s.at += 2
		return Keyword, "prec"
	case strings.HasPrefix(rest, "%?") && strings.HasPrefix(strings.TrimSpace(rest[2:]), "{"):
		s.at += strings.IndexByte(rest, '{')
		return Predicate, s.code()
	}
	s.at++
	return Keyword, strings.ReplaceAll(s.word(), "_", "-")
}

func (s *scanner) code() string {
	start := s.at
	s.close("{", "action", "}", s.language.actionLength(s.src[s.at:]))
	return strings.TrimSpace(strings.TrimSuffix(s.src[start+1:s.at], "}"))
}

// enclosed reads a token of the given length, which is not positive if its line ends first.
func (s *scanner) enclosed(kind Kind, what, closer string, length int) (Kind, string) {
	start := s.at
	if length <= 0 {
		s.errorf(diag.Span{Start: start, End: start + 1}, "this %s is never closed: expected `%s` on its line", what, closer)
		s.at += len(firstLine(s.src[start:]))
		return 0, ""
	}
	s.at += length
	return kind, s.src[start+1 : s.at-1]
}

func (s *scanner) quoted() (Kind, string) {
	start, kind := s.at, Character
	if s.src[start] == '"' {
		kind = String
	}
	kind, _ = s.enclosed(kind, "quoted token", s.src[start:start+1], QuotedLength(s.src[start:]))
	if kind == 0 {
		return 0, ""
	}
	span := diag.Span{Start: start, End: s.at}
	value, ok := Unquote(s.file.Text(span))
	if !ok {
		s.errorf(span, "%s has an escape that neither C nor Go has", s.file.Text(span))
		s.lastError().Hint = `write a backslash as \\`
	} else if value == "" && kind == Character {
		s.errorf(span, "a token cannot be empty")
		s.lastError().Hint = "write %empty for an empty rule"
	}
	return kind, value
}

// Unquote returns what stands between the quotes of a token, with the escapes of C and Go undone.
func Unquote(literal string) (value string, ok bool) {
	var out strings.Builder
	for rest := literal[1 : len(literal)-1]; ; {
		plain, escape, found := strings.Cut(rest, `\`)
		out.WriteString(plain)
		if !found {
			return out.String(), true
		}
		r, length := unescape(escape)
		if length == 0 {
			return literal, false
		}
		out.WriteRune(r)
		rest = escape[length:]
	}
}

// unescape reads what follows a backslash. The length is 0 if that is no escape.
func unescape(text string) (r rune, length int) {
	if text == "" {
		return 0, 0
	}
	if i := strings.IndexByte(`abfnrtv\'"?`, text[0]); i >= 0 {
		return rune("\a\b\f\n\r\t\v\\'\"?"[i]), 1
	}
	from, most, base, digits := 0, 3, 8, "01234567"
	if i := strings.IndexByte("xuU", text[0]); i >= 0 {
		from, most, base, digits = 1, 2<<i, 16, "0123456789abcdefABCDEF"
	}
	number := text[from:min(from+most, len(text))]
	number = number[:len(number)-len(strings.TrimLeft(number, digits))]
	code, err := strconv.ParseInt(number, base, 32)
	if err != nil {
		return 0, 0
	}
	return rune(code), from + len(number)
}
