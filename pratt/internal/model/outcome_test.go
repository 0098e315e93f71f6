package model

import (
	"encoding/json"
	"errors"
	"fmt"

	"example.com/formula/diag"
	"example.com/formula/tree"
)

// An outcome is a tree in both forms, or else "error LINE:COL" and no tree.
type outcome struct {
	Paren string
	Tree  *jsonNode
}

// expect returns the outcome of src, and whether the rules leave the place of its error open.
func (t *table) expect(src string, used tally) (want outcome, vague bool) {
	p := &parser{table: t, src: src, used: used}
	root, errorAt, ok := p.parse()
	if !ok {
		line, col := position(src, int(errorAt))
		return outcome{Paren: fmt.Sprintf("error %d:%d", line, col)}, p.vague
	}
	used.add("accepted")
	return outcome{root.paren(), root.json(src)}, false
}

func (o outcome) refused() bool { return o.Tree == nil && o.Paren != "" }

func outcomeOf(t *tree.Tree, err error) outcome {
	if placed, ok := errors.AsType[*diag.Error](err); ok {
		return outcome{Paren: "error " + placed.Position().String()}
	} else if err != nil {
		return outcome{Paren: err.Error()}
	}
	result := outcome{Paren: t.String()}
	text, err := t.Root().MarshalJSON()
	if err = errors.Join(err, json.Unmarshal(text, &result.Tree)); err != nil {
		return outcome{Paren: err.Error()}
	}
	result.Tree.dropEmptyArgs()
	return result
}

func (j *jsonNode) dropEmptyArgs() {
	if j == nil {
		return
	}
	if len(j.Args) == 0 {
		j.Args = nil
	}
	for _, arg := range j.Args {
		arg.dropEmptyArgs()
	}
}

// byItem is an outcome as a stream shows it: the JSON of each top-level item, or the error.
type byItem struct {
	Error string
	Items []*jsonNode
}

func itemsOf(items []*tree.Tree, err error) (result byItem) {
	if err != nil {
		return byItem{Error: outcomeOf(nil, err).Paren}
	}
	if len(items) == 1 {
		return outcomeOf(items[0], nil).byItem()
	}
	for _, item := range items {
		result.Items = append(result.Items, outcomeOf(item, nil).Tree)
	}
	return result
}

func (o outcome) byItem() byItem {
	switch {
	case o.Tree == nil:
		return byItem{Error: o.Paren}
	case o.Tree.Kind == "stack":
		return byItem{Items: o.Tree.Args}
	}
	return byItem{Items: []*jsonNode{o.Tree}}
}
