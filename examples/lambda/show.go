package main

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"
)

// show returns a value as it would be written in a program.
func show(t *thunk) (string, error) {
	var p printer
	p.write(t, false)
	return p.String(), p.err
}

type printer struct {
	strings.Builder
	items, depth int
	err          error
}

// write adds a value, which as a field of a constructor may need parentheses.
func (p *printer) write(t *thunk, isField bool) {
	p.items++
	if p.items > maxItems || p.depth > maxDepth {
		p.err = cmp.Or(p.err, errTooLarge)
	}
	if p.err != nil {
		return
	}
	var v value
	switch v, p.err = t.force(); v := v.(type) {
	case integer:
		if isField && v.Sign() < 0 {
			p.WriteString("(" + v.String() + ")")
		} else {
			p.WriteString(v.String())
		}
	case text:
		p.WriteString(quote(v))
	case data:
		p.depth++
		p.writeData(v, isField)
		p.depth--
	case function, action:
		p.err = fmt.Errorf("%s cannot be shown; is an argument missing?", v.kind())
	}
}

func (p *printer) writeData(d data, isField bool) {
	switch {
	case d.family == emptyList.family:
		p.writeList(d)
	case d.name == ",":
		p.WriteByte('(')
		for i, field := range d.fields {
			if i > 0 {
				p.WriteByte(',')
			}
			p.write(field, false)
		}
		p.WriteByte(')')
	case isField && len(d.fields) > 0:
		p.WriteByte('(')
		p.writeData(d, false)
		p.WriteByte(')')
	case d.name[0] == ':' && len(d.fields) == 2:
		p.write(d.fields[0], true)
		p.WriteString(" " + d.name + " ")
		p.write(d.fields[1], true)
	default:
		p.WriteString(d.name)
		for _, field := range d.fields {
			p.WriteByte(' ')
			p.write(field, true)
		}
	}
}

func (p *printer) writeList(cell data) {
	p.WriteByte('[')
	for separator := ""; len(cell.fields) > 0 && p.err == nil; separator = "," {
		p.WriteString(separator)
		p.write(cell.fields[0], false)
		if p.err == nil {
			cell, p.err = forceLike(emptyList, cell.fields[1])
		}
	}
	p.WriteByte(']')
}

var (
	controls = strings.Fields("NUL SOH STX ETX EOT ENQ ACK a b t n v f r SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US")
	escaped  = regexp.MustCompile(`[^\0-\x7f][0-9]|\x0eH|[^ -~]|["\\]`) // with what could be taken for more of the escape
)

func quote(s text) string {
	return `"` + escaped.ReplaceAllStringFunc(string(s), func(match string) string {
		r, size := utf8.DecodeRuneInString(match)
		escape := cmp.Or(map[rune]string{'"': `"`, '\\': `\`, 127: "DEL"}[r], fmt.Sprint(r))
		if r < ' ' {
			escape = controls[r]
		}
		return strings.TrimSuffix(`\`+escape+`\&`+match[size:], `\&`)
	}) + `"`
}
