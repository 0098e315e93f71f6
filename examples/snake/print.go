package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// display returns v as print shows it.
func display(v value) (string, error) {
	if s, ok := v.(str); ok {
		return string(s), nil
	}
	return repr(v)
}

// repr returns v as it would be written in a program.
func repr(v value) (string, error) {
	var p printer
	p.write(v, 0)
	return p.String(), p.err
}

// hashKey returns a text that is the same for keys that are equal, such as 1, 1.0 and True.
func hashKey(v value) (string, error) {
	p := printer{key: true}
	p.write(v, 0)
	return p.String(), p.err
}

type printer struct {
	strings.Builder
	key  bool
	open []value // the lists and dicts being written, which may hold themselves
	err  error
}

func (p *printer) write(v value, depth int) {
	if p.key {
		v = p.asKey(v)
	}
	if depth > maxNesting {
		p.err = errTooDeep
	} else if p.Len() > maxItems {
		p.err = errTooLarge
	}
	if p.err != nil {
		return
	}
	switch v := v.(type) {
	case tuple:
		p.writeItems(nil, "()", v, nil, depth)
	case *list:
		p.writeItems(v, "[]", v.items, nil, depth)
	case *dict:
		p.writeItems(v, "{}", v.keys, v.values, depth)
	case view:
		items, _ := collect(v)
		p.WriteString("dict_" + v.of + "(")
		p.writeItems(nil, "[]", items, nil, depth)
		p.WriteByte(')')
	case *iterator:
		p.err = errors.New("an iterator cannot be shown; make a list of it")
	default:
		p.WriteString(atom(v))
	}
}

func (p *printer) asKey(v value) value {
	switch v := v.(type) {
	case *list, *dict, *function, view, interval:
		p.err = fmt.Errorf("%s cannot be a key", v.kind())
	case float:
		if isNaN(v) {
			p.err = errIncomparable
		} else if n, err := truncate(v); err == nil && float64(v) == math.Trunc(float64(v)) {
			return n
		}
	}
	return numeric(v)
}

func (p *printer) writeItems(whole value, brackets string, items, values []value, depth int) {
	if whole != nil && slices.Contains(p.open, whole) {
		p.WriteString(brackets[:1] + "..." + brackets[1:])
		return
	}
	p.open = append(p.open, whole)
	defer func() { p.open = p.open[:len(p.open)-1] }()
	p.WriteByte(brackets[0])
	for i, item := range items {
		if i > 0 {
			p.WriteString(", ")
		}
		p.write(item, depth+1)
		if values != nil {
			p.WriteString(": ")
			p.write(values[i], depth+1)
		}
	}
	if brackets == "()" && len(items) == 1 {
		p.WriteByte(',')
	}
	p.WriteByte(brackets[1])
}

func atom(v value) string {
	switch v := v.(type) {
	case boolean:
		return map[boolean]string{true: "True", false: "False"}[v]
	case integer:
		return v.String()
	case float:
		return formatFloat(float64(v))
	case str:
		return quote(string(v))
	case interval:
		if v.step == 1 {
			return fmt.Sprintf("range(%d, %d)", v.start, v.stop)
		}
		return fmt.Sprintf("range(%d, %d, %d)", v.start, v.stop, v.step)
	case *function:
		return "<function " + v.name + ">"
	}
	return "None"
}

func formatFloat(x float64) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return strings.ToLower(strings.TrimPrefix(fmt.Sprint(x), "+"))
	case size >= 1e16 || 0 < size && size < 1e-4:
		return strconv.FormatFloat(x, 'e', -1, 64)
	case x == math.Trunc(x):
		return strconv.FormatFloat(x, 'f', 1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// quote prefers single quotes, unless they would need an escape and double ones would not.
func quote(s string) string {
	quoted := respelt.Replace(strconv.Quote(s))
	if strings.Contains(s, "'") && !strings.Contains(s, `"`) {
		return quoted
	}
	return "'" + strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "'", `\'`).Replace(quoted[1:len(quoted)-1]) + "'"
}

var respelt = strings.NewReplacer(`\\`, `\\`, `\a`, `\x07`, `\b`, `\x08`, `\v`, `\x0b`, `\f`, `\x0c`, `\u00`, `\x`)
