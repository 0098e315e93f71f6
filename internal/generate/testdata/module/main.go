// This program stands in a module of its own, beside generated packages. It parses the sources on
// its standard input with each, and prints where a typed tree differs from the untyped one.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"reflect"

	"example.com/formula/tree"
)

type node interface{ Syntax() tree.Node }

// parsers is filled by a file that the test writes.
var parsers = map[string]func(name, src string) (node, error){}

func main() {
	var sources map[string][]string
	if err := json.NewDecoder(os.Stdin).Decode(&sources); err != nil {
		log.Fatal(err)
	}
	for pkg, texts := range sources {
		c := checker{operators: map[reflect.Type]string{}}
		for _, text := range texts {
			root, err := parsers[pkg](pkg, text)
			if err == nil {
				err = c.check(root)
			}
			if err != nil {
				fmt.Printf("%v\n\tin %.300q\n", err, text)
				break
			}
		}
	}
}

type checker struct {
	todo      []node
	operators map[reflect.Type]string
}

func (c *checker) check(root node) error {
	for c.todo = []node{root}; len(c.todo) > 0; {
		n := c.todo[len(c.todo)-1]
		c.todo = c.todo[:len(c.todo)-1]
		if !c.agrees(reflect.ValueOf(n).Elem(), n.Syntax()) {
			return n.Syntax().Errorf("a %T differs from its syntax", n)
		}
	}
	return nil
}

func (c *checker) agrees(v reflect.Value, syntax tree.Node) bool {
	switch v.Type().Name() {
	case "Identifier", "Number", "String", "RawText", "StringText":
		return syntax.Len() == 0 && v.FieldByName("Text").String() == syntax.Text()
	case "File":
		return c.holds(v.Field(1), syntax)
	case "Stack", "Sequence":
		return c.holdsAll(v.Field(1), syntax)
	case "Chain":
		return fmt.Sprint(v.Field(1)) == fmt.Sprint(syntax.Patterns()) && c.holdsAll(v.Field(2), syntax)
	case "Declared":
		return v.Field(1).String() == syntax.Pattern() && c.holdsAll(v.Field(2), syntax)
	case "Interpolated":
		return v.Field(1).String() == syntax.Arg(0).Text() && c.holdsAll(v.Field(2), syntax.Arg(1))
	case "StringField":
		if syntax.Pattern() != "_formatted" {
			return c.is(v.Field(1), syntax) && v.Field(2).IsNil()
		}
		return c.is(v.Field(1), syntax.Arg(0)) && c.holdsAll(v.Field(2), syntax.Arg(1))
	}
	operator := syntax.Sort() + ": " + syntax.Pattern()
	if known, ok := c.operators[v.Type()]; ok && known != operator || v.NumField() != 1+syntax.Len() {
		return false
	}
	c.operators[v.Type()] = operator
	for i := range syntax.Len() {
		if !c.holds(v.Field(1+i), syntax.Arg(i)) {
			return false
		}
	}
	return true
}

// holds reports whether a field has all of a child: as a node, as lines, or as a list.
func (c *checker) holds(field reflect.Value, child tree.Node) bool {
	isBare := func(kind tree.Kind) bool { return child.Kind() == kind && !child.InParens() }
	switch {
	case field.IsNil():
		return child.Kind() == tree.None || isBare(tree.List) && child.Len() == 0
	case field.Kind() != reflect.Slice && isBare(tree.List):
		return child.Len() == 1 && c.is(field, child.Arg(0))
	case field.Kind() != reflect.Slice:
		return c.is(field, child)
	case isBare(tree.List):
		return c.holdsAll(field, child) || child.Len() == 1 && c.holds(field, child.Arg(0))
	case isBare(tree.Stack):
		return c.holdsAll(field, child)
	}
	return field.Len() == 1 && c.is(field.Index(0), child)
}

func (c *checker) holdsAll(items reflect.Value, parent tree.Node) bool {
	same := items.Len() == parent.Len()
	for i := 0; same && i < items.Len(); i++ {
		same = c.is(items.Index(i), parent.Arg(i))
	}
	return same
}

func (c *checker) is(v reflect.Value, syntax tree.Node) bool {
	n := v.Interface().(node)
	if n.Syntax() == syntax {
		c.todo = append(c.todo, n)
	}
	return n.Syntax() == syntax
}
