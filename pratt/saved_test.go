package pratt_test

import (
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"golang.org/x/text/unicode/norm"

	"example.com/formula/internal/testkit/cases"
	"example.com/formula/pratt"
)

func asUTF16(text string, first, second int) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		out = append(out, byte(unit>>first), byte(unit>>second))
	}
	return string(out)
}

// savings are ways to save a source that change neither its tree nor the place of its error.
var savings = []struct {
	name string
	save func(string) string
}{
	{"as it is", func(s string) string { return s }},
	{"byte order mark", func(s string) string { return "\uFEFF" + s }},
	{"UTF-16LE", func(s string) string { return asUTF16("\uFEFF"+s, 0, 8) }},
	{"UTF-16BE", func(s string) string { return asUTF16("\uFEFF"+s, 8, 0) }},
	{"CRLF", func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") }},
	{"CR", func(s string) string { return strings.ReplaceAll(s, "\n", "\r") }},
	{"no final line end", func(s string) string { return strings.TrimSuffix(s, "\n") }},
	{"blank lines at the end", func(s string) string { return s + " \n\t\n" }},
	{"Ctrl-Z", func(s string) string { return s + "\x1a" }},
}

func TestSourcesAsPeopleSaveThem(t *testing.T) {
	for _, c := range cases.All(t) {
		if strings.ContainsAny(c.Input, "\r\uFEFF") {
			continue // the case is about one way of saving
		}
		p := pratt.New(c.Table)
		for _, saved := range savings {
			assert.Equal(t, c.Want, outcome(p, saved.save(c.Input)), "%s: %s", c.Name, saved.name)
		}
	}
}

func TestWhiteSpaceAndAccentsChangeNoTree(t *testing.T) {
	const src, want = "infixl 55 ≠\nprefix 80 déjà\nf =\n  a ≠ b\n  déjà c\n", "infixl(55, ≠) ¶ (prefix(80, déjà) ¶ (f = ((a ≠ b) ¶ (déjà c))))"
	p := parser(t, "formula")
	head, body, _ := strings.Cut(src, "f =")
	for name, saved := range map[string]string{
		"UTF-16 without a mark": asUTF16(src, 0, 8),
		"trailing spaces":       strings.ReplaceAll(src, "\n", " \t\n"),
		"blank lines":           "\n" + strings.ReplaceAll(src, "\n", "\n \n\n"),
		"indented":              "   " + strings.ReplaceAll(src, "\n", "\n   "),
		"indented by a tab":     "\t" + strings.ReplaceAll(src, "\n", "\n\t"),
		"used decomposed":       head + "f =" + norm.NFD.String(body),
		"declared decomposed":   norm.NFD.String(head) + "f =" + body,
	} {
		assert.Equal(t, want, norm.NFC.String(outcome(p, saved)), name)
	}
}
