package generate

// This file turns a table's text into the words of Go names.

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/unicode/runenames"

	"example.com/formula/internal/compiled"
)

// usualNames has the outlines that mean much the same in most languages. Users' code depends on
// all the names in this file, so none may change.
var usualNames = map[string]string{
	"_ + _": "Add", "_ - _": "Sub", "_ * _": "Mul", "_ / _": "Div", "_ // _": "FloorDiv", "_ % _": "Mod", "_ ** _": "Pow",
	"_ == _": "Equal", "_ != _": "NotEqual", "_ ~= _": "NotEqual", "_ <= _": "LessEqual", "_ >= _": "GreaterEqual",
	"_ === _": "StrictEqual", "_ !== _": "NotStrictEqual", "_ && _": "And", "_ || _": "Or", "_ << _": "ShiftLeft", "_ >> _": "ShiftRight", "_ |> _": "Pipe",
	"_ = _": "Assign", "_ := _": "Define", "_ ? _ : _": "Conditional", "_ _": "Juxtaposed",
	"- _": "Neg", "! _": "Not", "_ ( _ )": "Call", "_ [ _ ]": "Index",
	"_ [ _ : _ ]": "Slice", "_ [ _ : ]": "SliceFrom", "_ [ : _ ]": "SliceTo", "_ [ : ]": "SliceAll",
}

// symbolNames has the symbols that programmers call otherwise than Unicode does. A closing
// bracket adds nothing to its opener.
var symbolNames = map[string]string{
	"!": "Bang", `"`: "Quote", "#": "Hash", "$": "Dollar", "%": "Percent", "&": "Amp", "'": "Prime", "*": "Star",
	"+": "Plus", ",": "Comma", "-": "Minus", ".": "Dot", "/": "Slash", ":": "Colon", ";": "Semicolon", "<": "Less",
	"=": "Equals", ">": "Greater", "?": "Question", "@": "At", `\`: "Backslash", "^": "Caret", "_": "Underscore",
	"`": "Backquote", "|": "Bar", "~": "Tilde", "(": "Parens", ")": "", "[": "Brackets", "]": "", "{": "Braces", "}": "",
	"->": "Arrow", "<-": "LeftArrow", "=>": "FatArrow", "...": "Ellipsis",
}

var initialisms = strings.Fields("API HTML HTTP ID JSON SQL URI URL XML")

func fitsName(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func isWord(text string) bool { return strings.ContainsFunc(text, fitsName) }

// spell returns a text in CamelCase: its letters and digits, or if it has none, the names of its symbols.
func spell(text string) string {
	if isWord(text) {
		return camelCase(text)
	}
	if name, ok := symbolNames[text]; ok {
		return name
	}
	var out strings.Builder
	for _, r := range text {
		name, ok := symbolNames[string(r)]
		if !ok {
			name = cmp.Or(camelCase(runenames.Name(r)), fmt.Sprintf("U%04X", r))
		}
		out.WriteString(name)
	}
	return out.String()
}

func camelCase(text string) string {
	// Go has no combining marks in names.
	text = strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return r
	}, norm.NFC.String(text))

	var out strings.Builder
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return !fitsName(r) }) {
		first, size := utf8.DecodeRuneInString(word)
		switch upper := strings.ToUpper(word); {
		case slices.Contains(initialisms, upper):
			out.WriteString(upper)
		case word == upper:
			out.WriteString(string(first) + strings.ToLower(word[size:]))
		default:
			out.WriteString(string(unicode.ToUpper(first)) + word[size:])
		}
	}
	return out.String()
}

// exported returns name, after an X if it does not start with a capital.
func exported(name string) string {
	if token.IsExported(name) {
		return name
	}
	return "X" + name
}

// describe returns a name for an operator that has none: its keywords, or else what its symbols are called.
func describe(op *compiled.Operator) string {
	var outline, keywords []string
	for _, part := range op.Parts {
		if part.Hole != compiled.NoHole {
			outline = append(outline, "_")
			continue
		}
		outline = append(outline, part.Text)
		if isWord(part.Text) {
			keywords = append(keywords, spell(part.Text))
		}
	}
	if len(keywords) > 0 {
		return strings.Join(keywords, "")
	}
	return cmp.Or(describeSymbols(outline), strings.Join(wordsOf(op, true), ""), "Closer")
}

func describeSymbols(outline []string) string {
	if name, ok := usualNames[strings.Join(outline, " ")]; ok {
		return name
	}
	var symbols string
	for _, part := range outline {
		if part != "_" {
			symbols += spell(part)
		}
	}
	switch first, last := outline[0], outline[len(outline)-1]; {
	case symbols == "":
	case len(outline) == 2 && last == "_":
		return "Unary" + symbols
	case len(outline) == 2 && first == "_":
		return "Postfix" + symbols
	case len(outline) == 3 && first == "_" && last == "_":
		operator, assigns := strings.CutSuffix(outline[1], "=")
		if assigns && !strings.HasSuffix(operator, "=") {
			return describeSymbols([]string{"_", operator, "_"}) + "Assign"
		}
	}
	return symbols
}

// wordsOf spells the tokens of a pattern, those in its clauses too, and perhaps the labels or sorts of its holes.
func wordsOf(op *compiled.Operator, withHoles bool) (words []string) {
	for _, part := range op.Parts {
		switch {
		case part.Hole == compiled.NoHole:
			words = append(words, spell(part.Text))
		case part.Item == compiled.Clause:
			words = append(words, wordsOf(part.Choices[0], withHoles)...)
		case withHoles:
			words = append(words, cmp.Or(camelCase(part.Label), camelCase(part.Spelling)))
		}
	}
	return words
}
