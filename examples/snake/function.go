package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"example.com/formula/tree"
)

// A function is built in, or comes from a def or a lambda.
type function struct {
	name string
	call func(in *interpreter, args []value, keywords map[string]value) (value, error)
}

// define returns the function of a def or a lambda, which closes over s.
func (in *interpreter) define(name string, n tree.Node, s *scope) (_ value, err error) {
	sig, body := signature{name: name, defaults: map[string]value{}}, n.Field("body")
	bindings, err := bindingsOf(body, s)
	for param := range n.Field("parameters").Args() {
		id := cmp.Or(param.Field("parameter"), param)
		id = cmp.Or(id.Field("name"), id) // an annotation has no effect
		if slices.Contains(sig.params, id.Text()) || bindings[id.Text()] > local {
			return nil, id.Errorf("each parameter must be a name of its own")
		} else if param.Sort() == "default-parameter" && err == nil {
			sig.defaults[id.Text()], err = in.eval(param.Field("default"), s)
		}
		sig.params = append(sig.params, id.Text())
	}
	return &function{name, func(in *interpreter, args []value, keywords map[string]value) (value, error) {
		variables, err := sig.bind(args, keywords)
		if err != nil {
			return nil, err
		}
		inner := &scope{variables, bindings, s}
		if n.Name() == "lambda" {
			return in.eval(body, inner)
		}
		_, err = in.exec(body, inner)
		if j, ok := errors.AsType[*jump](err); ok {
			return j.result, nil
		}
		return none, err
	}}, err
}

type signature struct {
	name     string
	params   []string
	defaults map[string]value
}

// bind gives each parameter its argument.
func (sig signature) bind(args []value, keywords map[string]value) (map[string]value, error) {
	if len(args) > len(sig.params) {
		return nil, fmt.Errorf("`%s` takes %d argument(s), not %d", sig.name, len(sig.params), len(args))
	}
	if err := checkKeywords(sig.name, keywords, sig.params[len(args):]); err != nil {
		return nil, err
	}
	variables := make(map[string]value, len(sig.params))
	for i, param := range sig.params {
		variables[param] = request{args: args}.arg(i, cmp.Or(keywords[param], sig.defaults[param]))
		if variables[param] == nil {
			return nil, fmt.Errorf("`%s` needs an argument for `%s`", sig.name, param)
		}
	}
	return variables, nil
}

func checkKeywords(name string, keywords map[string]value, allowed []string) error {
	for _, keyword := range slices.Sorted(maps.Keys(keywords)) {
		if !slices.Contains(allowed, keyword) {
			return fmt.Errorf("`%s` cannot take `%s=` here", name, keyword)
		}
	}
	return nil
}

// call evaluates the arguments in a list node, and calls f with them.
func (in *interpreter) call(f value, list tree.Node, s *scope) (_ value, err error) {
	var args []value
	keywords := map[string]value{}
	for arg := range list.Args() {
		switch name := arg.Arg(0); {
		case arg.Sort() != "keyword-argument":
			args = append(args, nil)
			args[len(args)-1], err = in.eval(arg, s)
		case keywords[name.Text()] != nil:
			err = name.Errorf("`%s=` is given twice", name.Text())
		default:
			keywords[name.Text()], err = in.eval(arg.Arg(1), s)
		}
		if err != nil {
			return nil, err
		}
	}
	return in.apply(f, args, keywords)
}

func (in *interpreter) apply(v value, args []value, keywords map[string]value) (value, error) {
	f, err := as[*function](v)
	if err != nil {
		return nil, err
	}
	return f.call(in, args, keywords)
}
