package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"
)

// method returns the function that v.name stands for.
func method(v value, name string) (value, error) {
	if owner, ok := v.(interface{ methods() map[string]builtin }); ok {
		if b, ok := owner.methods()[name]; ok {
			return b.named(name), nil
		}
	}
	return nil, fmt.Errorf("%s has no method `%s`", v.kind(), name)
}

func (l *list) methods() map[string]builtin {
	return map[string]builtin{
		"append":  {1, 1, func(r request) (value, error) { return none, l.extend(tuple(r.args)) }, nil},
		"extend":  {1, 1, func(r request) (value, error) { return none, l.extend(r.args[0]) }, nil},
		"insert":  {2, 2, l.insert, nil},
		"pop":     {0, 1, l.pop, nil},
		"reverse": {0, 0, func(request) (value, error) { slices.Reverse(l.items); return none, nil }, nil},
		"sort":    {0, 0, l.sort, []string{"key", "reverse"}},
	}
}

func (l *list) insert(r request) (value, error) {
	i, err := toInt(r.args[0])
	if i < 0 {
		i += len(l.items)
	}
	if err == nil {
		l.items = slices.Insert(l.items, min(max(i, 0), len(l.items)), r.args[1])
	}
	return none, err
}

func (l *list) pop(r request) (value, error) {
	i, err := position(l, r.arg(0, newInteger(-1)))
	if err != nil {
		return nil, err
	}
	item := l.items[i]
	l.items = slices.Delete(l.items, i, i+1)
	return item, nil
}

func (l *list) sort(r request) (value, error) {
	items := slices.Clone(l.items)
	_, err := sorted(r, items)
	if err == nil {
		l.items = items
	}
	return none, err
}

var upper, lower = cases.Upper(language.Und), cases.Lower(language.Und)

func (s str) methods() map[string]builtin {
	converted := func(convert func(string) string) builtin {
		return builtin{0, 0, func(request) (value, error) { return str(convert(string(s))), nil }, nil}
	}
	tested := func(test func(s, part string) bool) builtin {
		return builtin{1, 1, func(r request) (value, error) {
			part, err := as[str](r.args[0])
			return boolean(test(string(s), string(part))), err
		}, nil}
	}
	return map[string]builtin{
		"upper":      converted(upper.String),
		"lower":      converted(lower.String),
		"strip":      converted(func(s string) string { return strings.TrimFunc(s, isSpace) }),
		"startswith": tested(strings.HasPrefix),
		"endswith":   tested(strings.HasSuffix),
		"split":      {0, 1, s.split, nil},
		"join":       {1, 1, onItems(s.join), nil},
	}
}

func isSpace(r rune) bool { return unicode.IsSpace(r) || '\x1c' <= r && r <= '\x1f' }

func (s str) split(r request) (value, error) {
	parts := strings.FieldsFuncSeq(string(s), isSpace)
	if len(r.args) > 0 {
		sep, err := as[str](r.args[0])
		if len(sep) == 0 {
			return nil, cmp.Or(err, errors.New("the separator is empty"))
		}
		parts = strings.SplitSeq(string(s), string(sep))
	}
	l := new(list)
	for part := range parts {
		l.items = append(l.items, str(part))
	}
	return l, nil
}

func (s str) join(_ request, items []value) (value, error) {
	var joined str
	for i, item := range items {
		part, err := as[str](item)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			joined = append(joined, s...)
		}
		joined = append(joined, part...)
		if len(joined) > maxItems {
			return nil, errTooLarge
		}
	}
	return joined, nil
}

func (d *dict) methods() map[string]builtin {
	viewOf := func(part string) builtin {
		return builtin{0, 0, func(request) (value, error) { return view{d, part}, nil }, nil}
	}
	get := func(r request) (value, error) {
		item, err := d.get(r.args[0])
		return cmp.Or(item, r.arg(1, none)), err
	}
	return map[string]builtin{"keys": viewOf("keys"), "values": viewOf("values"), "items": viewOf("items"), "get": {1, 2, get, nil}}
}
