package phrase

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/formula/diag"
)

const (
	saveAsUTF8 = "save it as UTF-8"
	removeIt   = "remove it"
	splitIt    = "put a space between two operators"
)

// ForAuthors adds to a hint what only those can do who have the table and the command.
func ForAuthors(e *diag.Error) {
	switch {
	case e.Code == diag.BadEncoding && e.Hint == saveAsUTF8:
		e.Hint += ", or name its encoding, as in `--encoding windows-1252`"
	case e.Code == diag.UnknownCharacter && (e.Hint == removeIt || e.Hint == splitIt):
		e.Hint += ", or add an operator that uses it to the table"
	case e.Code == diag.TabsAndSpaces:
		e.Hint += ", or set `tab-width` in the table"
	}
}

// BadEncoding is the error for the byte at span, which is not UTF-8.
func BadEncoding(file *diag.File, span diag.Span) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.BadEncoding,
		Message: fmt.Sprintf("the byte 0x%02X is not UTF-8: the file seems to be in another encoding", file.Text(span)[0]),
		Hint:    saveAsUTF8,
	}
}

// BinaryFile is the error that stands for all those of a file that is not text.
func BinaryFile(file *diag.File) *diag.Error {
	return &diag.Error{File: diag.NewFile(file.Name(), ""), Code: diag.BinaryFile, Message: "this is a binary file, or text in an encoding that is not known"}
}

// UnclosedString is the error for a string that opens at span and breaks off at end.
func UnclosedString(file *diag.File, span diag.Span, end int, quote string, atEndOfInput bool) *diag.Error {
	e := &diag.Error{
		File: file, Span: span, Code: diag.UnclosedString, Incomplete: atEndOfInput,
		Message:  "this string is never closed: expected " + Quote(quote),
		Note:     "it opens here",
		Expected: []string{Quote(quote)},
		Hint:     "end it with " + Quote(quote),
	}
	if !atEndOfInput {
		e.Labels = []diag.Label{{Span: diag.Span{Start: end, End: end}, Text: "the line ends here"}}
		e.Hint += " on the same line"
	}
	return e
}

// UnclosedComment is the error for a comment that opens at span and runs to the end of the input.
func UnclosedComment(file *diag.File, span diag.Span, closer string) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.UnclosedComment, Incomplete: true,
		Message:  "this comment is never closed: expected " + Quote(closer),
		Note:     "it opens here",
		Expected: []string{Quote(closer)},
		Hint:     "end it with " + Quote(closer),
	}
}

// UnknownOperator is the error for a run of operator characters that is no token.
func UnknownOperator(file *diag.File, span diag.Span) *diag.Error {
	e := &diag.Error{
		File: file, Span: span, Code: diag.UnknownCharacter,
		Message: "unknown operator " + Quote(file.Text(span)), Hint: splitIt,
	}
	if utf8.RuneCountInString(file.Text(span)) == 1 {
		e.Hint = removeIt
	}
	return e
}

// UnknownCharacter is the error for the character at span, which starts no token.
func UnknownCharacter(file *diag.File, span diag.Span, continuation string, atEndOfInput bool) *diag.Error {
	text := file.Text(span)
	r, _ := utf8.DecodeRuneInString(text)
	e := &diag.Error{File: file, Span: span, Code: diag.UnknownCharacter}
	name, meant := lookAlike(r)
	switch {
	case meant != "":
		e.Message = fmt.Sprintf("`%c` is %s (%U), which this language does not use", r, name, r)
		e.Hint = "you probably meant " + Quote(meant)
	case name != "" || !unicode.IsGraphic(r) || unicode.IsMark(r):
		e.Message = fmt.Sprintf("there is an invisible character here: %s (%U)", invisible(r, name), r)
		e.Hint = "delete it"
	case atEndOfInput:
		e.Message, e.Incomplete = Quote(continuation)+" joins two lines, but the input ends after it", true
		e.Hint = "remove it, or go on with the next line"
	case continuation != "" && strings.HasPrefix(continuation, text):
		e.Message = Quote(continuation) + " joins two lines only when it is the last thing on its line"
		e.Hint = "remove what follows it, spaces and comments too"
	default:
		name = Quote(text)
		if r >= utf8.RuneSelf {
			name += fmt.Sprintf(" (%U)", r)
		}
		e.Message = "unknown character " + name + ": no token of this language matches here"
		e.Hint = removeIt
	}
	return e
}

func invisible(r rune, name string) string {
	switch {
	case name != "":
		return name
	case unicode.Is(unicode.Bidi_Control, r):
		return "a mark that changes the writing direction"
	case unicode.IsControl(r):
		return "a control character"
	case unicode.IsMark(r):
		return "a combining mark with no letter before it"
	}
	return "a character that has no shape"
}

// lookAlike names the characters that word processors and web pages put in, and what each
// stands for, if anything.
func lookAlike(r rune) (name, meant string) {
	for _, c := range lookAlikes {
		if strings.ContainsRune(c.runes, r) {
			return c.name, c.meant
		}
	}
	if '！' <= r && r <= '～' {
		return "a full-width form", string(r - '！' + '!')
	}
	return "", ""
}

var lookAlikes = []struct{ runes, name, meant string }{
	{"“”„‟", "a curly quote", `"`},
	{"‘’‚‛", "a curly quote", "'"},
	{"«»", "an angle quote", `"`},
	{"″", "a double prime", `"`},
	{"′´", "a prime or an accent", "'"},
	{"−", "a Unicode minus sign", "-"},
	{"‐‑‒", "a Unicode hyphen", "-"},
	{"–", "an en dash", "-"},
	{"—―", "an em dash", "-"},
	{"×∗·⋅", "a multiplication sign", "*"},
	{"÷∕⁄", "a division sign", "/"},
	{"≤", "a less-than-or-equal sign", "<="},
	{"≥", "a greater-than-or-equal sign", ">="},
	{"≠", "a not-equal sign", "!="},
	{"→", "an arrow", "->"},
	{"…", "an ellipsis", "..."},
	{"\u037E", "a Greek question mark", ";"},
	{"、", "an ideographic comma", ","},
	{"。", "an ideographic full stop", "."},
	{"\x00", "a NUL, as in a binary file or one in another encoding", ""},
	{"\x1b", "an escape", ""},
	{"\u00AD", "a soft hyphen", ""},
	{"\u200B", "a zero-width space", ""},
	{"\u200C", "a zero-width non-joiner", ""},
	{"\u200D", "a zero-width joiner", ""},
	{"\u2060", "a word joiner", ""},
	{"\uFEFF", "a byte order mark that is not at the start", ""},
}
