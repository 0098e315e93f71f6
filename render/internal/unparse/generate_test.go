package unparse_test

import (
	"slices"
	"strings"

	"pgregory.net/rapid"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/testkit/invent"
	"example.com/formula/lex"
	"example.com/formula/ops"
	"example.com/formula/tree"
)

// shapes are families of patterns. A, B and C stand for tokens, which families often share.
var shapes = [][]string{
	{"_ A _"}, {"_ A _"}, {"_ A _"}, {"_ A _", "_ B _"}, {"A _"}, {"A _"}, {"_ A"},
	{"_ A _", "_ A"}, {"A", "A _"}, {"_ A B _"}, {"_ A _", "_ A B _"}, {"_ A _ B _"}, {"_ A _", "_ A _ B _"},
	{"A _ B _", "A _ B _ C _"}, {"A _", "A _ B _"}, {"A _ B"}, {"A _ A"}, {"A _ : _"}, {"_ A : _"},
	{"_ _"}, {"_ _string"}, {"A _ _"}, {"A _ _block"}, {"_ A _name"}, {"A _name B _"},
	{"A _block"}, {"A _block B _"}, {"_ A _block"}, {"A _ B _block", "A _ B _block C _block"},
	{"_ ( _list(,) )"}, {"_ [ _ ]"}, {"[ _list(,) ]"}, {"A _list(B) C"}, {"( )"}, {"_ , _"},
	{"/ _read(letters) /"}, {"A _read(line)"},
}

var vocabulary = []string{"+", "-", "--", "*", "<", "<-", "!", ".", "|", ":", "/", "if", "do", "of", "in", "to", "as"}

// randomTable draws families of patterns, and keeps those that the table accepts.
func randomTable(t *rapid.T) *ops.Table {
	spec := ops.Spec{
		Lexer:   ops.Lexer{Comments: []string{"//"}, Strings: []lex.StringForm{{Quote: `"`, Multiline: true}}},
		Layout:  ops.Layout{Refine: new(!invent.OneIn(t, 4)), Strict: new(invent.OneIn(t, 4))},
		Readers: map[string]string{"letters": "[a-z]*", "line": `[^\n]*`},
	}
	if invent.OneIn(t, 3) {
		spec.Lexer.SoftKeywords = []string{invent.Pick(t, "if", "do", "of"), invent.Pick(t, "in", "to", "as")}
	}
	for _, group := range invent.Pick(t, []string{"( _ )"}, []string{"( _ )"}, []string{"( _ )"}, []string{"( _ )", "{ _ }"}, nil) {
		spec.Operators = append(spec.Operators, ops.Operator{Pattern: group, Group: true, NoStack: invent.OneIn(t, 6)})
	}
	table, err := ops.New(spec)
	if err != nil {
		t.Fatal(err)
	}
	for range rapid.IntRange(3, 10).Draw(t, "families") {
		if more, err := table.Extend(ops.Spec{Operators: randomFamily(t, table)}); err == nil {
			table = more
		}
	}
	return table
}

func randomFamily(t *rapid.T, table *ops.Table) (family []ops.Operator) {
	tokens := strings.NewReplacer("A", invent.Pick(t, vocabulary...), "B", invent.Pick(t, vocabulary...), "C", invent.Pick(t, vocabulary...))
	shape := invent.Pick(t, shapes...)
	op := ops.Operator{Precedence: invent.Pick(t, 0, 0, 1, 2, 3), Contained: invent.OneIn(t, 6), NoStack: invent.OneIn(t, 8)}
	if strings.HasPrefix(shape[0], "_") {
		op.Precedence, op.Continues = invent.Pick(t, 1, 2, 3, 4), invent.OneIn(t, 5)
	}
	if invent.OneIn(t, 4) {
		op.RBP = new(invent.Pick(t, 0, 0, 2, 4))
	} else {
		op.Assoc = invent.Pick(t, ops.Left, ops.Left, ops.Right, ops.None, ops.Chain)
	}
	if others := table.Spec().Operators; len(others) > 0 && invent.OneIn(t, 10) {
		if other := invent.Pick(t, others...); !other.Group {
			op.NeedsParens = []string{other.Pattern}
		}
	}
	for _, pattern := range shape {
		op.Pattern = tokens.Replace(pattern)
		family = append(family, op)
	}
	return family
}

// A grower builds random trees.
type grower struct {
	t *rapid.T
	*tree.Builder
	operators []*compiled.Operator
	names     []string
	literals  []string
}

func randomTree(t *rapid.T, table *ops.Table) tree.Node {
	lexer := table.Spec().Lexer
	g := grower{t: t, Builder: tree.NewBuilder(table), literals: []string{`"s"`, `""`}}
	g.names = slices.Concat([]string{"a", "b", "c", "x", "名"}, lexer.SoftKeywords)
	if lexer.Strings[0].Multiline {
		g.literals = append(g.literals, "\"s\nt\"")
	}
	for _, op := range compiled.Of(table).Operators {
		if !op.Group && op.Declares == nil {
			g.operators = append(g.operators, op)
		}
	}
	return g.node(rapid.IntRange(2, 4).Draw(t, "depth"))
}

func (g grower) node(depth int) tree.Node {
	switch {
	case depth == 0 || len(g.operators) == 0 || invent.OneIn(g.t, 4):
		return g.operand(invent.Pick(g.t, compiled.Name, compiled.Name, compiled.Name, compiled.Number, compiled.String), 0)
	case invent.OneIn(g.t, 6):
		return g.Stack(g.nodes(invent.Pick(g.t, 2, 2, 3), depth-1)...)
	}
	op := invent.Pick(g.t, g.operators...)
	patterns, args := []string{op.Pattern}, []tree.Node{}
	for _, hole := range op.Holes {
		args = append(args, g.operand(hole.Hole, depth-1))
	}
	if next := invent.Pick(g.t, op, invent.Pick(g.t, g.operators...)); op.Assoc == compiled.Chain && next.Assoc == compiled.Chain && next.Level == op.Level {
		for _, hole := range next.Holes[1:] {
			args = append(args, g.operand(hole.Hole, depth-1))
		}
		return g.Chain(append(patterns, next.Pattern), args...)
	}
	return g.Op(op.Pattern, args...)
}

func (g grower) nodes(n, depth int) (nodes []tree.Node) {
	for range n {
		nodes = append(nodes, g.node(depth))
	}
	return nodes
}

func (g grower) operand(hole compiled.Hole, depth int) tree.Node {
	switch hole {
	case compiled.Name:
		return g.Leaf(tree.Name, invent.Pick(g.t, g.names...))
	case compiled.Number:
		return g.Leaf(tree.Number, invent.Pick(g.t, "1", "2.5"))
	case compiled.String:
		return g.Leaf(tree.String, invent.Pick(g.t, g.literals...))
	case compiled.Read:
		return g.Leaf(tree.Text, invent.Pick(g.t, "", "re"))
	case compiled.List:
		return g.List(g.nodes(invent.Pick(g.t, 0, 1, 2), depth)...)
	default:
		return g.node(depth)
	}
}

// scribble writes n with parentheses and line ends at random. Whatever tree the text has, if
// any, is one that the table can express.
func scribble(t *rapid.T, table *ops.Table, n tree.Node) string {
	s := scribbler{t: t, grammar: compiled.Of(table)}
	if s.grammar.Lookup("( _ )") != nil {
		s.parens = invent.Pick(t, 1, 2, 4)
	}
	s.operand(n, 0)
	return s.String()
}

type scribbler struct {
	strings.Builder
	t       *rapid.T
	grammar *compiled.Table
	parens  int // one operator in so many gets them; 0 for none
}

func (s *scribbler) line(indent int) { s.WriteString("\n" + strings.Repeat(" ", indent)) }

func (s *scribbler) word(text string, indent int) {
	if !strings.HasSuffix(s.String(), " ") && !strings.HasSuffix(s.String(), "\n") && s.Len() > 0 {
		if s.WriteString(" "); invent.OneIn(s.t, 10) {
			s.line(indent + invent.Pick(s.t, 0, 0, 2))
		}
	}
	s.WriteString(text)
}

func (s *scribbler) operand(n tree.Node, indent int) {
	if s.parens > 0 && (n.Len() > 0 && invent.OneIn(s.t, s.parens) || invent.OneIn(s.t, 10)) {
		s.word("(", indent)
		s.hole(n, indent)
		s.word(")", indent)
	} else {
		s.bare(n, indent)
	}
}

func (s *scribbler) hole(n tree.Node, indent int) {
	if n.Kind() != tree.Stack && !invent.OneIn(s.t, 6) {
		s.bare(n, indent)
		return
	}
	s.line(indent + 4)
	if s.bare(n, indent+4); invent.OneIn(s.t, 2) {
		s.line(indent + invent.Pick(s.t, 0, 2))
	}
}

func (s *scribbler) bare(n tree.Node, indent int) {
	switch n.Kind() {
	case tree.Stack:
		for i := range n.Len() {
			if i > 0 {
				s.line(indent)
			}
			s.operand(n.Arg(i), indent)
		}
	case tree.Op:
		s.parts(s.grammar.Lookup(n.Pattern()).Parts, slices.Collect(n.Args()), indent)
	case tree.Chain:
		parts := []compiled.Part{{Hole: compiled.Expression}}
		for _, pattern := range n.Patterns() {
			parts = append(parts, s.grammar.Lookup(pattern).Parts[1:]...)
		}
		s.parts(parts, slices.Collect(n.Args()), indent)
	default:
		s.word(n.Text(), indent)
	}
}

func (s *scribbler) parts(parts []compiled.Part, args []tree.Node, indent int) {
	for i, part := range parts {
		switch {
		case part.Hole == compiled.NoHole && i > 0 && parts[i-1].Hole == compiled.Read:
			s.WriteString(part.Text)
			continue
		case part.Hole == compiled.NoHole:
			s.word(part.Text, indent)
			continue
		case part.Hole == compiled.Read:
			if s.WriteString(args[0].Text()); part.Text == "line" {
				s.line(indent + invent.Pick(s.t, 0, 2))
			}
		case part.Hole == compiled.List:
			for item := range args[0].Args() {
				s.hole(item, indent)
				s.word(part.Text, indent)
			}
		case !part.Hole.Nests():
			s.word(args[0].Text(), indent)
		case i > 0 && invent.OneIn(s.t, 2):
			s.hole(args[0], indent)
		default:
			s.operand(args[0], indent)
		}
		args = args[1:]
	}
}

// randomProgram writes items for the default table that declare, shadow and use a few operators.
func randomProgram(t *rapid.T, indent string, depth int) string {
	var lines []string
	for range invent.Pick(t, 0, 1, 2) {
		line := randomFormula(t, indent, depth)
		if invent.OneIn(t, 3) {
			line = invent.Pick(t, "infixl", "infixr", "infix", "prefix", "postfix") + invent.Pick(t, " 5 ", " 50 ", " 65 ", " 95 ") + invent.Pick(t, "-", "*", "--", "*-", "of")
		}
		lines = append(lines, indent+line)
	}
	return strings.Join(append(lines, indent+randomFormula(t, indent, depth)), "\n")
}

func randomFormula(t *rapid.T, indent string, depth int) string {
	if depth == 0 || invent.OneIn(t, 4) {
		return invent.Pick(t, "a", "b", "1", "of", "prefix")
	}
	var out strings.Builder
	for _, r := range invent.Pick(t, "_ - _", "_ * _", "(_) * (_)", "- (_)", "_ -- _", "(_) *-", "of _", "(_)", "x = ¶", "(¶)", "(do ¶)") {
		switch r {
		case '_':
			out.WriteString(randomFormula(t, indent, depth-1))
		case '¶':
			out.WriteString("\n" + randomProgram(t, indent+"    ", depth-1))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
