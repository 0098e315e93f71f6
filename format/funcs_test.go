package format_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/format"
	"example.com/formula/lex"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

var (
	restOfLine, _ = lex.Regexp(`[^\n]*\n`)
	wholeLines, _ = lex.Regexp(`(?:[^E\n][^\n]*\n)*`)
	lowerCase, _  = lex.Regexp(`[a-z ]*`)
)

// functions use each method of a Handle.
var functions = []pratt.Option{
	pratt.Nud("repeat", func(h *pratt.Handle) (tree.Node, error) {
		body, err := h.Block("until")
		if err != nil || !h.Accept("until") {
			return h.Node("forever", body), err
		}
		test, err := h.Operand(0)
		return h.Node("repeat", body, test), err
	}, "until"),
	pratt.Nud("«", func(h *pratt.Handle) (tree.Node, error) {
		inner, err := h.Enclosed("»")
		if err == nil {
			err = h.Expect("»")
		}
		return h.Group(inner), err
	}, "»"),
	pratt.Nud("⟨", func(h *pratt.Handle) (tree.Node, error) {
		var items []tree.Node
		for more := true; more; more = h.Accept(",") {
			item, err := h.Enclosed(",", "⟩")
			if err != nil {
				return item, err
			}
			items = append(items, item)
		}
		err := h.Expect("⟩")
		return h.Node("vector", items...), err
	}, ",", "⟩"),
	pratt.Led("⊕", 45, func(h *pratt.Handle, left tree.Node) (tree.Node, error) {
		right, err := h.Operand(45)
		return h.Node("swapped", right, left), err
	}),
	pratt.Led("§", 65, func(h *pratt.Handle, left tree.Node) (tree.Node, error) {
		name, err := h.Name()
		return h.Node("unit", left, name), err
	}),
	pratt.Nud("plain", func(h *pratt.Handle) (tree.Node, error) { return h.Operand(80) }),
	pratt.Nud("‹", func(h *pratt.Handle) (tree.Node, error) {
		text, err := h.Read("letters", lowerCase)
		if err == nil {
			err = h.Expect("›")
		}
		return h.Node("text", text), err
	}, "›"),
	pratt.Nud("<<<", func(h *pratt.Handle) (tree.Node, error) {
		if _, err := h.Read("a line end", restOfLine); err != nil {
			return tree.Node{}, err
		}
		text, err := h.Read("lines", wholeLines)
		if err == nil {
			err = h.Expect("END")
		}
		return h.Node("heredoc", text), err
	}),
}

// asPatterns say what the functions take, for random sources.
var asPatterns = []string{"repeat _block", "repeat _block until _", "« _ »", "⟨ _+(,) ⟩", "_ ⊕ _", "_ § _name", "‹ _read(regex) ›"}

func TestGoFunctions(t *testing.T) {
	p := parserOf(t, "formula", functions...)
	f := format.New(p)
	for src, want := range map[string]string{
		"repeat\n a\n repeat b\nuntil c\nd":    "repeat\n    a\n    repeat b\nuntil c\nd\n",
		"x=repeat   a\n           b\n until c": "x = repeat a\n           b\n    until c\n",
		"« a+b »*⟨ 1,2§kg ⟩⊕c":                 "«a + b» * ⟨1, 2 § kg⟩ ⊕ c\n",
		"v=⟨\na,\n  # why\nb\n  ⟩":             "v = ⟨\n    a,\n    # why\n    b\n⟩\n",
		"a=\n plain  b\n plain  c+1":           "a =\n    plain b\n    plain c + 1\n",
		"f( ‹ a  b ›,‹› )":                     "f(‹ a  b ›, ‹›)\n",
		"x=\n y=<<< \n  raw  #\nEND\n y+1":     "x =\n    y = <<< \n  raw  #\nEND\n    y + 1\n",
	} {
		got, err := f.Source("", src)
		require.NoError(t, err, src)
		assert.Equal(t, want, got)
		assert.NoError(t, brokenPromise(p, f, src))
	}
}
