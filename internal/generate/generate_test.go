package generate_test

import (
	"go/parser"
	"go/token"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/internal/generate"
	"example.com/formula/ops"
)

var structDoc = regexp.MustCompile(`(?m)^// (\S+) is (?:the \S+ )?".*`)

func source(t *testing.T, table *ops.Table) string {
	t.Helper()
	code, err := generate.Source(table, "p", "t.toml")
	require.NoError(t, err)
	return string(code)
}

// Users' code depends on these names, so none may change.
func TestNames(t *testing.T) {
	for want, operators := range map[string]string{
		"Add Neg AddAssign Caret UnaryTilde PostfixBang": `{pattern = ["_ + _", "- _", "_ += _", "_ ^ _", "~ _", "_ !"]}`,
		"LessPlusGreater CircledPlus Brackets Call":      `{pattern = ["_ <+> _", "_ ⊕ _", "[ _ ]", "_ ( _list(,) )"]}`,
		"SelectFrom NotIn Func JSONID":                   `{pattern = ["SELECT _ FROM _", "_ not in _", "func _", "json_id"]}`,
		"BareReturn Return InfixIf If":                   `{pattern = ["return", "return _", "_ if _", "if _ : _"]}`,
		"IfThen IfThenElse IfBraces":                     `{pattern = ["if _ then _", "if _ then _ else _", "if _ { _ }"], name = "if"}`,
		"Lambda LambdaList":                              `{pattern = ["lambda : _", "lambda _list(,) : _"]}`,
		"TryOf1 TryOf2":                                  `{pattern = ["try : _", "try _ : _"]}`,
		"Mul MulType Colon":                              `{pattern = "_ * _", sort = ["expression", "type"]}, {pattern = "_ : _type"}`,
		"AddExpression Add":                              `{pattern = "_ + _"}, {pattern = "_ & _", name = "add"}`,
		"NumberExpression FileExpression":                `{pattern = "# _", name = "number"}, {pattern = "file _"}`,
		"Pair Braces":                                    `{pattern = "_expression : _expression", sort = "pair"}, {pattern = "{ _pair*(,) }", stack = false}`,
		"For ForStep ForIn ForUp ForDown":                `{pattern = "for _ _( , _ _)?:step _( in _ : _ _) _( up _| down _)"}`,
	} {
		text := "operator = [" + strings.ReplaceAll(operators, "{pattern", "{precedence = 1, pattern") + "]\nlayout.wrap = false\n"
		if strings.Contains(text, "_type") {
			text += "sorts.type.includes = ['identifier']"
		}
		table, err := ops.Parse("t", text)
		require.NoError(t, err)
		var names []string
		for _, doc := range structDoc.FindAllStringSubmatch(source(t, table), -1) {
			names = append(names, doc[1])
		}
		assert.Equal(t, want, strings.Join(names, " "), operators)
	}
}

func TestTheOrderOfATableChangesNoName(t *testing.T) {
	tables := []*ops.Table{load(t, "python3"), load(t, "python"), load(t, "testdata/uses/awkward.toml")}
	for seed := range uint64(10) {
		tables = append(tables, randomTable(t, seed))
	}
	namesIn := func(table *ops.Table) []string {
		return slices.Sorted(slices.Values(structDoc.FindAllString(source(t, table), -1)))
	}
	for _, table := range tables {
		spec := table.Spec()
		rand.New(rand.NewPCG(1, 1)).Shuffle(len(spec.Operators), func(i, j int) {
			spec.Operators[i], spec.Operators[j] = spec.Operators[j], spec.Operators[i]
		})
		shuffled, err := ops.New(spec)
		require.NoError(t, err)
		assert.Equal(t, namesIn(table), namesIn(shuffled))
		first := source(t, table)
		assert.Equal(t, first, source(t, table), "a second run")
	}
}

func TestNamesFromTheCommandLineStayText(t *testing.T) {
	for _, pkg := range []string{"", "_", "func", "a.b", "a-b", "1a", "p\nfunc init() {}"} {
		_, err := generate.Source(load(t, "go"), pkg, "t")
		assert.ErrorContains(t, err, "cannot name a Go package")
	}
	code, err := generate.Source(load(t, "go"), "tree", "\npackage other\n`*/\xff")
	require.NoError(t, err)
	file, err := parser.ParseFile(token.NewFileSet(), "", code, 0)
	require.NoError(t, err)
	assert.Equal(t, "tree", file.Name.Name)
}
