package repl

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/formula/internal/phrase"
	"example.com/formula/ops"
	"example.com/formula/render"
)

func (s *session) showTable(string) error { return render.WriteChart(s.out, s.parser.Table()) }

// use switches to a table, unless the parser's own functions do not fit it.
func (s *session) use(table *ops.Table) error {
	p := s.parser.WithTable(table)
	if p.Err() == nil {
		s.setParser(p)
	}
	return p.Err()
}

func (s *session) load(argument string) error { return s.loadFrom(pathIn(argument)) }

func (s *session) loadFrom(nameOrPath string) error {
	load := func() error {
		table, err := ops.LoadEncoded(nameOrPath, s.encoding)
		if err == nil {
			err = s.use(table)
		}
		if err == nil {
			s.table = nameOrPath
		}
		return err
	}
	if info, err := os.Stat(nameOrPath); err == nil && !info.Mode().IsRegular() {
		return s.interruptibly(load) // a pipe or a device may never end
	}
	return load()
}

func (s *session) reload(string) error {
	switch {
	case s.table == "" && s.commands.has(":save"):
		return errors.New("the table did not come from a file; :save FILE makes one")
	case s.table == "":
		return errors.New("the table did not come from a file")
	}
	old := s.parser.Table()
	if err := s.loadFrom(s.table); err != nil {
		s.show(err)
		return errors.New("the table stays as it was")
	}
	report := "reloaded " + s.table
	if gone := patternsOnlyIn(old, s.parser.Table()); len(gone) > 0 {
		report += ", which does not have " + phrase.OneOf(gone)
	}
	s.out.println(report)
	return nil
}

func patternsOnlyIn(table, other *ops.Table) (quoted []string) {
	shared := map[string]bool{}
	for _, op := range other.Spec().Operators {
		shared[op.Pattern] = true
	}
	for _, op := range table.Spec().Operators {
		if !shared[op.Pattern] {
			quoted = append(quoted, phrase.Quote(op.Pattern))
		}
	}
	return quoted
}

func assocs() []string {
	return []string{string(ops.Left), string(ops.Right), string(ops.None), string(ops.Chain)}
}

// addOperator reads from the right, so that a bare pattern may hold any token.
func (s *session) addOperator(argument string) error {
	var op ops.Operator
	rest, last := cutLastWord(argument)
	if slices.Contains(assocs(), last) {
		op.Assoc = ops.Assoc(last)
		rest, last = cutLastWord(rest)
	}
	precedence, err := strconv.ParseInt(last, 10, 32)
	if _, before := cutLastWord(rest); errors.Is(err, strconv.ErrSyntax) && op.Assoc == "" && isDigits(before) {
		return fmt.Errorf("ASSOC is %s, not %s; %w", phrase.OneOf(assocs()), phrase.Quote(last), errUsage)
	}
	if errors.Is(err, strconv.ErrSyntax) || rest == "" {
		return errUsage
	}
	// One that is out of range is now the nearest that 32 bits hold, which the table refuses.
	op.Pattern, op.Precedence = unquote(rest), int(precedence)
	op.Sort = sortNear(s.parser.Table(), op.Precedence)
	table, err := s.parser.Table().Extend(ops.Spec{Operators: []ops.Operator{op}})
	if err != nil {
		return err
	}
	return s.use(table)
}

// sortNear returns the sort of the plain infix operator whose precedence is nearest, since
// precedences are compared only within a sort.
func sortNear(table *ops.Table, precedence int) (sort string) {
	nearest := math.MaxInt
	for _, op := range table.Spec().Operators {
		parts, distance := strings.Fields(op.Pattern), max(op.Precedence-precedence, precedence-op.Precedence)
		if len(parts) == 3 && parts[0] == "_" && parts[2] == "_" && distance < nearest {
			sort, nearest = op.Sort, distance
		}
	}
	return sort
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func cutLastWord(text string) (rest, word string) {
	rest = strings.TrimRightFunc(text, func(r rune) bool { return !unicode.IsSpace(r) })
	return strings.TrimSpace(rest), text[len(rest):]
}

// unquote takes off quotes around the whole text. There are no escapes, so `\` is itself.
func unquote(text string) string {
	if n := len(text); n >= 2 && text[0] == text[n-1] && strings.ContainsRune("\"'`", rune(text[0])) {
		return text[1 : n-1]
	}
	return text
}

// pathIn returns the path that an argument means, as a shell would for quotes and ~.
func pathIn(argument string) string {
	path := unquote(argument)
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	return path
}
