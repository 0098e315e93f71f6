package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strings"
)

// A request is one call of a built-in function.
type request struct {
	*interpreter
	args     []value
	keywords map[string]value
}

// arg returns argument i, or the fallback if there are not that many.
func (r request) arg(i int, fallback value) value {
	if i < len(r.args) {
		return r.args[i]
	}
	return fallback
}

// A builtin is a function written in Go, with the arguments that it takes.
type builtin struct {
	least, most int
	run         func(request) (value, error)
	keywords    []string
}

func (b builtin) named(name string) *function {
	return &function{name, func(in *interpreter, args []value, keywords map[string]value) (value, error) {
		if len(args) < b.least || len(args) > b.most {
			return nil, fmt.Errorf("`%s` cannot take %d argument(s)", name, len(args))
		}
		if err := checkKeywords(name, keywords, b.keywords); err != nil {
			return nil, err
		}
		return b.run(request{in, args, keywords})
	}}
}

// newGlobals returns the scope of a program, which starts with the built-in functions.
func newGlobals() *scope {
	s := newScope(nil)
	for name, b := range map[string]builtin{
		"print":     {0, math.MaxInt, printValues, []string{"sep", "end"}},
		"len":       {1, 1, length, nil},
		"range":     {1, 3, makeRange, nil},
		"abs":       {1, 1, absolute, nil},
		"round":     {1, 2, round, nil},
		"int":       {1, 1, convertToInt, nil},
		"float":     {1, 1, convertToFloat, nil},
		"bool":      {1, 1, func(r request) (value, error) { return boolean(truthy(r.args[0])), nil }, nil},
		"str":       {1, 1, textBy(display), nil},
		"repr":      {1, 1, textBy(repr), nil},
		"list":      {0, 1, onItems(func(_ request, items []value) (value, error) { return &list{items}, nil }), nil},
		"tuple":     {0, 1, onItems(func(_ request, items []value) (value, error) { return tuple(items), nil }), nil},
		"sum":       {1, 2, onItems(sum), nil},
		"any":       {1, 1, someItemIs(true), nil},
		"all":       {1, 1, someItemIs(false), nil},
		"reversed":  {1, 1, reversed, nil},
		"enumerate": {1, 2, enumerate, nil},
		"sorted":    {1, 1, onItems(sorted), []string{"key", "reverse"}},
		"min":       {1, math.MaxInt, extreme(false), []string{"key"}},
		"max":       {1, math.MaxInt, extreme(true), []string{"key"}},
		"zip":       {1, math.MaxInt, zip, nil},
	} {
		s.variables[name] = b.named(name)
	}
	return s
}

func printValues(r request) (value, error) {
	option := func(name, fallback string) (string, error) {
		s, err := as[str](cmp.Or(r.keywords[name], value(str(fallback))))
		return string(s), err
	}
	sep, sepErr := option("sep", " ")
	end, endErr := option("end", "\n")
	err := cmp.Or(sepErr, endErr)
	texts := make([]string, len(r.args))
	for i := 0; i < len(texts) && err == nil; i++ {
		texts[i], err = display(r.args[i])
	}
	if err == nil {
		_, err = io.WriteString(r.out, strings.Join(texts, sep)+end)
	}
	return none, err
}

func length(r request) (value, error) {
	s, err := iterable(r.args[0])
	return newInteger(s.len()), err
}

func makeRange(r request) (value, error) {
	if len(r.args) == 1 {
		r.args = []value{newInteger(0), r.args[0]}
	}
	start, startErr := toInt(r.args[0])
	stop, stopErr := toInt(r.args[1])
	step, stepErr := toStep(r.arg(2, newInteger(1)))
	return interval{start, stop, step}, cmp.Or(startErr, stopErr, stepErr)
}

func textBy(format func(value) (string, error)) func(request) (value, error) {
	return func(r request) (value, error) {
		text, err := format(r.args[0])
		return str(text), err
	}
}
