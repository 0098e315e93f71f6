// Package model tests the parser against a second one, which is plain and slow and shares no code
// with it, on random inputs under random tables. For a longer run:
//
//	go test ./internal/model -timeout 0 -tables 50000 -seed 1000
package model

import (
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/internal/testkit/cases"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

var (
	tableCount = flag.Uint64("tables", 400, "how many random tables to try")
	firstSeed  = flag.Uint64("seed", 0, "the seed of the first table")
)

const inputsPerTable = 40

// A tally counts how often each rule has been used. A nil one counts nothing.
type tally map[string]int

func (t tally) add(rule string) {
	if t != nil {
		t[rule]++
	}
}

func TestModelPassesTheCases(t *testing.T) {
	for _, c := range cases.All(t) {
		model, err := newTable(c.Table.Spec())
		require.NoError(t, err, c.Name)
		got, _ := model.expect(strings.TrimPrefix(c.Input, "\ufeff"), nil)
		assert.Equal(t, c.Want, got.Paren, c.Name)
	}
}

// The cases cannot hold JSON, so this one ties the model's to the rules.
func TestModelPlacesEachNodeAtItsFirstToken(t *testing.T) {
	model, err := newTable(cases.Table(t, "formula").Spec())
	require.NoError(t, err)
	got, _ := model.expect("(名) < 1 <= \"s\"\nf(x)", nil)
	text, err := json.Marshal(got.Tree)
	require.NoError(t, err)
	assert.JSONEq(t, `{"kind": "stack", "line": 1, "col": 1, "args": [
		{"kind": "chain", "line": 1, "col": 1, "ops": ["_ < _", "_ <= _"], "args": [
			{"kind": "name", "line": 1, "col": 2, "text": "名"},
			{"kind": "number", "line": 1, "col": 7, "text": "1"},
			{"kind": "string", "line": 1, "col": 12, "text": "\"s\""}]},
		{"kind": "op", "line": 2, "col": 1, "op": "_ ( _list(,) )", "name": "call", "args": [
			{"kind": "name", "line": 2, "col": 1, "text": "f"},
			{"kind": "list", "line": 2, "col": 3, "args": [{"kind": "name", "line": 2, "col": 3, "text": "x"}]}]}]}`, string(text))
}

func seeds() uint64 {
	if testing.Short() {
		return *tableCount / 10
	}
	return *tableCount
}

func TestParserAgreesWithModel(t *testing.T) {
	used := tally{}
	for i := range seeds() {
		compareUnderRandomTable(t, *firstSeed+i, used)
	}
	t.Log(used)

	assert.Greater(t, used["accepted"], used["input"]/2)
	assert.Less(t, used["vague"], used["input"]/100)
	if !testing.Short() {
		for _, rule := range rules {
			assert.GreaterOrEqual(t, used[rule], 5, rule)
		}
	}
}

// rules are what the random inputs must keep exercising.
var rules = []string{
	"refused table", "juxtaposition", "a chain", "a stack", "a declaration", "a led continues an item",
	"an optional operand", "an optional token on the mark", "the refinement withholds a mark",
	"a soft keyword opens by its second token", "a soft keyword opens by what follows", "a soft keyword stays a name",
	"hole _", "hole _block", "hole _list", "hole _name", "hole _string", "hole _number", "hole _symbol", "hole _read",
	"error: no operand", "error: a token is missing", "error: a token is left over", "error: the wrong kind of token",
	"error: a led on the mark", "error: strict", "error: tabs and spaces", "error: a reader finds nothing",
	"error: the left operand needs parentheses", "error: the right operand needs parentheses", "error: a declaration is refused",
}

func compareUnderRandomTable(t *testing.T, seed uint64, used tally) {
	t.Helper()
	d := newDice(seed)
	spec := d.spec()
	model, wantErr := newTable(spec)
	table, err := ops.New(spec)
	require.Equal(t, wantErr == nil, err == nil, "seed %d: the model says %v, and ops says %v", seed, wantErr, err)
	if err != nil {
		used.add("refused table")
		return
	}
	if d.percent(20) {
		table, err = ops.Parse("random.toml", table.TOML())
		require.NoError(t, err, "seed %d", seed)
	}
	compareOnRandomInputs(t, seed, model, table, used)
}

func TestParserAgreesWithModelOnPresets(t *testing.T) {
	for _, name := range []string{"formula", "go", "python"} { // the model knows no sorts
		table := cases.Table(t, name)
		model, err := newTable(table.Spec())
		require.NoError(t, err, name)
		for i := range seeds() / 40 {
			compareOnRandomInputs(t, *firstSeed+i, model, table, nil)
		}
	}
}

func compareOnRandomInputs(t *testing.T, seed uint64, model *table, table *ops.Table, used tally) {
	t.Helper()
	d, p := newDice(^seed), pratt.New(table)
	for range inputsPerTable {
		used.add("input")
		text := d.input(model)
		src := d.encode(text)
		about := report{seed, src, table}

		got := outcomeOf(p.Parse(src))
		if want, vague := model.expect(text, used); vague {
			used.add("vague")
			require.True(t, got.refused(), about)
		} else {
			require.Equal(t, want, got, about)
		}
		compareOtherWays(t, d, p, got, about)
	}
}

// A report is what it takes to repeat a failure.
type report struct {
	seed  uint64
	src   string
	table *ops.Table
}

func (r report) String() string {
	return fmt.Sprintf("seed %d, input %q, table:\n%s", r.seed, r.src, r.table.TOML())
}

// compareOtherWays checks that every other way to parse an input gives the outcome of the plain one.
func compareOtherWays(t *testing.T, d dice, p *pratt.Parser, want outcome, about report) {
	t.Helper()
	require.Equal(t, want, outcomeOf(p.With(pratt.Recover(0)).Parse(about.src)), "Recover: %v", about)
	if err := p.Explain(io.Discard, "", about.src, d.percent(50)); err != nil {
		require.Equal(t, want, outcomeOf(nil, err), "Explain: %v", about)
	} else {
		require.False(t, want.refused(), "Explain: %v", about)
	}
	require.Equal(t, want.byItem(), itemsOf(pull(p, about.src)), "Items: %v", about)
	require.Equal(t, want.byItem(), itemsOf(push(d, p, about.src)), "Push: %v", about)
}

func pull(p *pratt.Parser, src string) (items []*tree.Tree, err error) {
	for item, err := range p.Items("", iotest.OneByteReader(strings.NewReader(src))) {
		if err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	return items, nil
}

func push(d dice, p *pratt.Parser, src string) (items []*tree.Tree, err error) {
	pusher := p.Push("")
	for chunk := range slices.Chunk([]byte(src), 1+d.IntN(12)) {
		more, _, err := pusher.Put(chunk)
		if err != nil {
			return nil, err
		}
		items = append(items, more...)
	}
	more, err := pusher.Close()
	return append(items, more...), err
}
