package tomldoc

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
)

// reword says what the writer did wrong, where the parser's error says only what it could not read.
func reword(text string, e Error) Error {
	at := e.Span.Start
	around := surroundingsOf(text, at)
	if opener := around.runaway; opener.End > 0 {
		return neverClosed(text, opener)
	}
	if around.quote != "" {
		return stringSlip(text, e, around)
	}
	r, size := utf8.DecodeRuneInString(text[at:])
	name, meant := phrase.Character(r)
	value := around.bareValue(text)
	switch written := text[value.Start:value.End]; {
	case size > 0 && isQuote(meant):
		return Error{spanAt(at, size), "found " + name, "write a straight one: " + meant}
	case size > 0 && isInvisible(r):
		return Error{spanAt(at, size), "found " + name, "retype it as a plain space, or delete it"}
	case meant == "-" && scalar().MatchString(text[min(at+size, value.End):value.End]):
		return Error{spanAt(at, size), "found " + name, "write a plain one: -"}
	case written != "" && value.End > at && !scalar().MatchString(written):
		return valueSlip(value, written)
	case r >= utf8.RuneSelf && size > 0: // the parser would name only its first byte
		return Error{spanAt(at, size), "found " + name, "outside quotes and comments, a table file is ASCII"}
	case around.wantsValue && len(around.brackets) == 0 && (size == 0 || r == '\n' || r == '#'):
		return Error{e.Span, "there is no value after `=`", "give one on this line; if it is text, put it in quotes"}
	case len(around.brackets) > 0 && !strings.ContainsAny(text[at:], "]}="):
		open := around.brackets[len(around.brackets)-1]
		return Error{Span: spanAt(open, 1), Message: "this `" + text[open:open+1] + "` is never closed"}
	}
	return e
}

func spanAt(start, size int) diag.Span { return diag.Span{Start: start, End: start + size} }

func isQuote(text string) bool { return text == `"` || text == "'" }

func isInvisible(r rune) bool {
	return !strings.ContainsRune(" \t\n", r) && (unicode.IsSpace(r) || !unicode.IsGraphic(r))
}

// scalar matches what was surely meant for a number or a truth value, and not for text.
var scalar = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([-+]?\d[\d_.]*|true|false)[,;]?$`)
})

func valueSlip(span diag.Span, written string) Error {
	if lower := strings.ToLower(written); lower == "true" || lower == "false" {
		return Error{span, phrase.Quote(written) + " is not a value", "write it in lower case: " + lower}
	}
	return Error{span, phrase.Quote(written) + " is not a value; if it is text, put it in quotes", "write " + quoted(written)}
}

func quoted(text string) string {
	if strings.ContainsAny(text, `"\`) && !strings.Contains(text, "'") {
		return "'" + text + "'"
	}
	return `"` + strings.NewReplacer(`"`, `\"`, `\`, `\\`).Replace(text) + `"`
}

func neverClosed(text string, opener diag.Span) Error {
	return Error{opener, "the string that starts here is never closed", "end it with " + text[opener.Start:opener.End]}
}

// stringSlip is reword for an error within a string.
func stringSlip(text string, e Error, around surroundings) Error {
	const backslashHint = "in double quotes a backslash escapes; in single quotes, as in '\\', it is itself"
	opener, inside := spanAt(around.start, len(around.quote)), text[around.start:around.end]
	r, size := utf8.DecodeRuneInString(text[e.Span.Start:])
	switch {
	case !around.closed:
		slip := neverClosed(text, opener)
		last, _ := utf8.DecodeLastRuneInString(strings.TrimRight(inside, " \t,]}"))
		if name, meant := phrase.Character(last); isQuote(meant) {
			slip.Hint += ", in place of " + name
		} else if around.quote == `"` && strings.Contains(inside, `\"`) {
			slip.Hint = backslashHint
		}
		return slip
	case r == '\\':
		_, escaped := utf8.DecodeRuneInString(text[e.Span.Start+size:])
		span := spanAt(e.Span.Start, size+escaped)
		return Error{span, phrase.Quote(text[span.Start:span.End]) + " is not an escape here", backslashHint}
	}
	return e
}
