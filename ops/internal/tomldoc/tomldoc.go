// Package tomldoc reads TOML into values that remember where they were written, so that every
// mistake in a file can be reported at its place.
package tomldoc

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"example.com/formula/diag"
)

// A Value is a TOML value.
type Value struct {
	Kind   unstable.Kind // Table for every kind of table, Array for every kind of array
	Span   diag.Span     // for an array or a table, that of its key
	Text   string        // of a scalar; a string's is unquoted
	Items  []*Value
	Fields []Field

	origin origin
	index  map[string]int // into Fields, once there are many
}

// A Field is a key of a table, with its value.
type Field struct {
	Key   string
	Span  diag.Span
	Value *Value
}

// An origin is how a table or an array came to be, which decides what may be added to it.
type origin uint8

const (
	literal origin = iota // closed
	implied               // by a longer header
	dotted
	header
)

// An Error is text that is not TOML.
type Error struct {
	Span    diag.Span
	Message string
	Hint    string
}

// maxNesting keeps the recursion of the TOML parser far from the end of the stack.
const maxNesting = 100_000

// Parse reads a document. After a key given twice it reads on; after a syntax error it cannot,
// and returns no value.
func Parse(text string) (*Value, []Error) {
	if strings.Count(text, "[")+strings.Count(text, "{") > maxNesting {
		return nil, []Error{{Message: fmt.Sprintf("it has more than %d brackets", maxNesting)}}
	}
	var r reader
	r.parser.Reset([]byte(text))
	root := &Value{Kind: unstable.Table, origin: header}
	for current := root; r.parser.NextExpression(); {
		if node := r.parser.Expression(); node.Kind == unstable.KeyValue {
			r.assign(current, node)
		} else {
			current = r.open(root, node)
		}
	}
	if err := r.parser.Error(); err != nil {
		failure := Error{Span: spanAt(len(text), 0), Message: err.Error()}
		if syntax, ok := errors.AsType[*unstable.ParserError](err); ok && len(syntax.Highlight) > 0 {
			failure.Span = spanOf(r.parser.Range(syntax.Highlight))
		}
		return nil, append(r.errs, reword(text, failure))
	}
	return root, r.errs
}

type reader struct {
	parser unstable.Parser
	errs   []Error
}

func spanOf(r unstable.Range) diag.Span {
	return diag.Span{Start: int(r.Offset), End: int(r.Offset + r.Length)}
}

// Get returns the value of a key, or nil.
func (v *Value) Get(key string) *Value {
	if v.index != nil {
		if i, ok := v.index[key]; ok {
			return v.Fields[i].Value
		}
		return nil
	}
	for _, field := range v.Fields {
		if field.Key == key {
			return field.Value
		}
	}
	return nil
}

func (v *Value) add(key *unstable.Node, value *Value) *Value {
	const many = 16
	v.Fields = append(v.Fields, Field{string(key.Data), spanOf(key.Raw), value})
	if len(v.Fields) == many {
		v.index = map[string]int{}
	}
	for i := len(v.index); v.index != nil && i < len(v.Fields); i++ {
		v.index[v.Fields[i].Key] = i
	}
	return value
}

// twice reports a key that is defined again, and returns a table to take what follows.
func (r *reader) twice(key *unstable.Node) *Value {
	r.errs = append(r.errs, Error{Span: spanOf(key.Raw), Message: fmt.Sprintf("the key `%s` is given twice", key.Data)})
	return &Value{Kind: unstable.Table, origin: header}
}

// parent follows all but the last part of a node's key, making tables on the way.
func (r *reader) parent(table *Value, node *unstable.Node, how origin) (*Value, *unstable.Node) {
	keys := node.Key()
	for keys.Next() && !keys.IsLast() {
		key := keys.Node()
		switch next := table.Get(string(key.Data)); {
		case next == nil:
			table = table.add(key, &Value{Kind: unstable.Table, Span: spanOf(key.Raw), origin: how})
		case next.origin == literal || how == dotted && next.origin != dotted:
			table = r.twice(key)
		case next.Kind == unstable.Array:
			table = next.Items[len(next.Items)-1]
		default:
			table = next
		}
	}
	return table, keys.Node()
}

// open returns the table that a header names.
func (r *reader) open(root *Value, node *unstable.Node) *Value {
	parent, key := r.parent(root, node, implied)
	table := &Value{Kind: unstable.Table, Span: spanOf(key.Raw), origin: header}
	switch old := parent.Get(string(key.Data)); {
	case old == nil && node.Kind == unstable.Table:
		parent.add(key, table)
	case old == nil:
		parent.add(key, &Value{Kind: unstable.Array, Span: table.Span, Items: []*Value{table}, origin: header})
	case node.Kind == unstable.Table && old.origin == implied:
		old.origin, table = header, old
	case node.Kind == unstable.ArrayTable && old.Kind == unstable.Array && old.origin == header:
		old.Items = append(old.Items, table)
	default:
		return r.twice(key)
	}
	return table
}

func (r *reader) assign(table *Value, node *unstable.Node) {
	parent, key := r.parent(table, node, dotted)
	if parent.Get(string(key.Data)) != nil {
		parent = r.twice(key)
	}
	parent.add(key, r.value(node.Value(), spanOf(key.Raw)))
}

func (r *reader) value(node *unstable.Node, key diag.Span) *Value {
	v := &Value{Kind: node.Kind, Span: key}
	if node.Raw.Length > 0 {
		v.Span = spanOf(node.Raw)
	}
	switch children := node.Children(); node.Kind {
	case unstable.Array:
		for children.Next() {
			v.Items = append(v.Items, r.value(children.Node(), key))
		}
	case unstable.InlineTable:
		for v.Kind = unstable.Table; children.Next(); {
			r.assign(v, children.Node())
		}
	default:
		v.Text = string(node.Data)
	}
	return v
}
