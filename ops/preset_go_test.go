package ops_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

// Every operator expression of the standard library counts: each unary or binary operation,
// pointer type, selector, call, index, slice, type assertion and parenthesis. The outermost are
// parsed as they are written, with their comments and line ends. Only an operand that is a
// function literal, a composite literal or a type literal is replaced, by a name; the expressions
// within it count on their own.
func TestGoPresetAgreesWithGoParser(t *testing.T) {
	table, err := ops.Load("go")
	require.NoError(t, err)
	p, paths := pratt.New(table), make(chan string)

	var expressions, multiline, operators atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for path := range paths {
				src, err := os.ReadFile(path)
				assert.NoError(t, err)
				for _, e := range goExpressions(t, path, src) {
					if got := presetShape(p, e.text); got != e.shape {
						assert.Equal(t, e.shape, got, "%s:\n%s", path, e.text)
						break
					}
					expressions.Add(1)
					operators.Add(int64(e.operators))
					if strings.Contains(e.text, "\n") {
						multiline.Add(1)
					}
				}
			}
		})
	}
	files := standardLibrary(t)
	for _, path := range files {
		paths <- path
	}
	close(paths)
	workers.Wait()

	t.Logf("%s: %d files, %d expressions (%d on several lines) with %d operators",
		runtime.Version(), len(files), expressions.Load(), multiline.Load(), operators.Load())
	assert.Greater(t, multiline.Load(), int64(len(files)/10), "too little was compared")
	assert.NotEmpty(t, files)
}

func TestGoComparisonSeesAWrongPrecedence(t *testing.T) {
	table, err := ops.Load("go")
	require.NoError(t, err)
	likeC, err := table.Extend(ops.Spec{Operators: []ops.Operator{{Pattern: "_ << _", Precedence: 35}}})
	require.NoError(t, err)

	found := goExpressions(t, "shift.go", []byte("package p; var v = a<<[]int{b - c}[0] + d"))
	require.Len(t, found, 2)
	assert.Equal(t, []string{"a<<literal[0] + d", "b - c"}, []string{found[0].text, found[1].text})
	assert.Equal(t, found[0].shape, presetShape(pratt.New(table), found[0].text))
	assert.NotEqual(t, found[0].shape, presetShape(pratt.New(likeC), found[0].text))
}

func TestGoLiteralsHaveGoValues(t *testing.T) {
	table, err := ops.Load("go")
	require.NoError(t, err)
	for _, literal := range []string{`"\xff\377é\u00e9\U0001F600\U0010FFFF"`, `"\a\b\f\n\r\t\v\\\"\000"`, `'\''`, "`\\n`"} {
		want, err := strconv.Unquote(literal)
		require.NoError(t, err)
		got, err := table.Lexicon().Unquote(literal)
		require.NoError(t, err)
		assert.Equal(t, want, got, literal)
	}
	for literal, want := range map[string]float64{"017": 017, "0o17": 0o17, "0X1F": 0x1F, "0B11": 0b11, "017.5": 017.5, "0": 0} {
		got, err := table.Lexicon().Numeral(literal)
		require.NoError(t, err)
		assert.InDelta(t, want, got.Float, 0, literal)
	}
}

// standardLibrary returns the Go files of GOROOT/src, tests included, but for cmd and testdata.
func standardLibrary(t *testing.T) (files []string) {
	t.Helper()
	goroot, err := exec.Command("go", "env", "GOROOT").Output()
	require.NoError(t, err)
	src, err := filepath.EvalSymlinks(filepath.Join(strings.TrimSpace(string(goroot)), "src"))
	require.NoError(t, err)

	const sampleEvery = 25
	seen := 0
	require.NoError(t, filepath.WalkDir(src, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (entry.Name() == "testdata" || path == filepath.Join(src, "cmd")):
			return fs.SkipDir
		case !entry.IsDir() && filepath.Ext(path) == ".go":
			if seen++; !testing.Short() || seen%sampleEvery == 0 {
				files = append(files, path)
			}
		}
		return nil
	}))
	return files
}

// A goExpression is source text, with go/parser's tree spelt as {pattern operand...}.
type goExpression struct {
	text, shape string
	operators   int
}

func goExpressions(t *testing.T, path string, src []byte) (found []goExpression) {
	t.Helper()
	file, err := parser.ParseFile(token.NewFileSet(), path, src, parser.SkipObjectResolution)
	if !assert.NoError(t, err) {
		return nil
	}
	for todo := []ast.Node{file}; len(todo) > 0; todo = todo[1:] {
		ast.Inspect(todo[0], func(n ast.Node) bool {
			if pattern, _ := goOperator(n); pattern == "" {
				return true
			}
			s := goSpeller{src: src, base: file.FileStart, copied: n.Pos()}
			s.spell(n)
			s.copyUpTo(n.End())
			found, todo = append(found, goExpression{s.text.String(), s.shape.String(), s.operators}), append(todo, s.literals...)
			return false
		})
	}
	return found
}

// goList is the operand of a _list hole.
type goList struct {
	ast.Node
	items []ast.Expr
	dots  bool // whether ... follows the last
}

// goOperator returns the preset's pattern for a node, or "", and its operands.
func goOperator(n ast.Node) (pattern string, operands []ast.Node) {
	switch n := n.(type) {
	case *ast.ParenExpr:
		return "( _ )", []ast.Node{n.X}
	case *ast.BinaryExpr:
		return "_ " + n.Op.String() + " _", []ast.Node{n.X, n.Y}
	case *ast.UnaryExpr:
		return n.Op.String() + " _", []ast.Node{n.X}
	case *ast.StarExpr:
		return "* _", []ast.Node{n.X}
	case *ast.SelectorExpr:
		return "_ . _name", []ast.Node{n.X, n.Sel}
	case *ast.TypeAssertExpr:
		if n.Type == nil {
			return "_ . ( _ )", []ast.Node{n.X, ast.NewIdent("type")}
		}
		return "_ . ( _ )", []ast.Node{n.X, n.Type}
	case *ast.CallExpr:
		return "_ ( _list(,) )", []ast.Node{n.Fun, goList{n, n.Args, n.Ellipsis.IsValid()}}
	case *ast.IndexExpr:
		return "_ [ _ ]", []ast.Node{n.X, n.Index}
	case *ast.IndexListExpr:
		return "_ [ _ , _list(,) ]", []ast.Node{n.X, n.Indices[0], goList{n, n.Indices[1:], false}}
	case *ast.SliceExpr:
		pattern, operands = "_ [", []ast.Node{n.X}
		for i, bound := range []ast.Expr{n.Low, n.High, n.Max} {
			if i == 1 || i == 2 && n.Slice3 {
				pattern += " :"
			}
			if bound != nil {
				pattern, operands = pattern+" _", append(operands, bound)
			}
		}
		return pattern + " ]", operands
	}
	return "", nil
}

// A goSpeller writes the shape of one expression, and its text with names for its literals.
type goSpeller struct {
	src          []byte
	base, copied token.Pos
	text, shape  strings.Builder
	literals     []ast.Node
	operators    int
}

func (s *goSpeller) copyUpTo(end token.Pos) {
	s.text.Write(s.src[s.copied-s.base : end-s.base])
	s.copied = end
}

func (s *goSpeller) spell(n ast.Node) {
	switch n := n.(type) {
	case *ast.ParenExpr:
		s.spell(n.X)
	case *ast.Ident:
		s.shape.WriteString(" " + n.Name)
	case *ast.BasicLit:
		s.shape.WriteString(" " + n.Value)
	case goList:
		s.shape.WriteString("{")
		for i, item := range n.items {
			if n.dots && i == len(n.items)-1 {
				s.apply("_ ...", item)
			} else {
				s.spell(item)
			}
		}
		s.shape.WriteString("}")
	default:
		if pattern, operands := goOperator(n); pattern != "" {
			s.apply(pattern, operands...)
			return
		}
		s.copyUpTo(n.Pos())
		s.text.WriteString("literal")
		s.shape.WriteString(" literal")
		s.copied, s.literals = n.End(), append(s.literals, n)
	}
}

func (s *goSpeller) apply(pattern string, operands ...ast.Node) {
	s.operators++
	s.shape.WriteString("{" + pattern)
	for _, operand := range operands {
		s.spell(operand)
	}
	s.shape.WriteString("}")
}

// presetShape returns the tree of text as a goExpression spells it, or the error.
func presetShape(p *pratt.Parser, text string) string {
	parsed, err := p.Parse(text)
	if err != nil {
		return err.Error()
	}
	var shape strings.Builder
	var spell func(tree.Node)
	spell = func(n tree.Node) {
		if n.Kind() <= tree.Text {
			shape.WriteString(" " + n.Text())
			return
		}
		shape.WriteString("{" + n.Pattern())
		for i := range n.Len() {
			spell(n.Arg(i))
		}
		shape.WriteString("}")
	}
	spell(parsed.Root())
	return shape.String()
}
