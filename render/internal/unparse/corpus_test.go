package unparse_test

import (
	"flag"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/formula/internal/testkit/cases"
	"example.com/formula/pratt"
	"example.com/formula/render"
	"example.com/formula/tree"
)

var everyFile = flag.Bool("every-file", false, "print back the whole of each standard library, and not a sample")

func TestCases(t *testing.T) {
	for _, c := range cases.All(t) {
		if c.Refused() {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			p := pratt.New(c.Table)
			parsed, err := p.Parse(c.Input)
			require.NoError(t, err)
			requireExact(t, p, parsed.Root())
		})
	}
}

// library returns the sources in the folder that a command prints, without its tests.
func library(t *testing.T, extension string, sample int, command ...string) (sources []string) {
	t.Helper()
	if testing.Short() {
		t.Skip("reads a standard library")
	}
	root, err := exec.Command(command[0], command[1:]...).Output()
	if err != nil {
		t.Skipf("%s: %v", command[0], err)
	}
	seen := 0
	require.NoError(t, filepath.WalkDir(strings.TrimSpace(string(root))+"/", func(path string, d fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if d.IsDir() && slices.Contains([]string{"test", "tests", "testdata", "idle_test", "site-packages", "cmd"}, d.Name()) {
			return fs.SkipDir
		}
		if d.IsDir() || filepath.Ext(path) != extension || strings.HasSuffix(path, "_test.go") {
			return nil
		}
		if seen++; *everyFile || seen%sample == 0 {
			text, err := os.ReadFile(path)
			sources = append(sources, string(text))
			return err
		}
		return nil
	}))
	if len(sources) == 0 {
		t.Skip("the library has no sources here")
	}
	return sources
}

// Go's own parser must find the same expression in the printed text.
func TestGoExpressions(t *testing.T) {
	p, total := pratt.New(cases.Table(t, "go")), 0
	sources := library(t, ".go", 40, "go", "env", "GOROOT")
	for _, src := range sources {
		file, err := parser.ParseFile(token.NewFileSet(), "", src, parser.SkipObjectResolution)
		if err != nil {
			continue
		}
		ast.Inspect(file, func(n ast.Node) bool {
			switch n.(type) {
			case *ast.BinaryExpr, *ast.UnaryExpr, *ast.CallExpr, *ast.IndexExpr, *ast.SliceExpr:
			default:
				return true
			}
			parsed, err := p.Parse(src[n.Pos()-file.FileStart : n.End()-file.FileStart])
			if err != nil || strings.Contains(parsed.String(), "call(func") {
				return true // it holds a type or a literal that the preset leaves out
			}
			text := requireExact(t, p, parsed.Root())
			again, err := parser.ParseExpr(text)
			require.NoError(t, err, text)
			require.Equal(t, goShape(n), goShape(again), text)
			total++
			return false
		})
	}
	t.Logf("%d expressions in %d files", total, len(sources))
	require.Positive(t, total)
}

// goShape lists the operators and operands of an expression in prefix order.
func goShape(expr ast.Node) (parts []string) {
	ast.Inspect(expr, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.BinaryExpr:
			parts = append(parts, "_"+n.Op.String())
		case *ast.UnaryExpr:
			parts = append(parts, n.Op.String())
		case *ast.StarExpr:
			parts = append(parts, "*")
		case *ast.CallExpr:
			parts = append(parts, "("+strings.Repeat(",", len(n.Args)))
		case *ast.SelectorExpr:
			parts = append(parts, ".")
		case *ast.IndexExpr, *ast.SliceExpr:
			parts = append(parts, "[")
		case *ast.Ident:
			parts = append(parts, n.Name)
		case *ast.BasicLit:
			parts = append(parts, n.Value)
		}
		return true
	})
	return parts
}

func TestPythonFiles(t *testing.T) {
	p, statements := pratt.New(cases.Table(t, "python")), 0
	sources := library(t, ".py", 40, "python3", "-c", "import os; print(os.path.dirname(os.__file__))")
	for _, src := range sources {
		parsed, err := p.Parse(src)
		require.NoError(t, err)
		text, err := render.Unparse(p.Table(), parsed.Root())
		require.NoError(t, err)
		readBack(t, p, text, parsed.Root())
		// Parentheses are tried statement by statement, as each takes a parse.
		tree.Walk(parsed.Root(), func(n tree.Node) bool {
			if n.Kind() == tree.Stack {
				for item := range n.Args() {
					requireExact(t, p, item)
					statements++
				}
			}
			return true
		})
	}
	t.Logf("%d files, %d statements", len(sources), statements)
}
