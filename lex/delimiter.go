package lex

import (
	"fmt"
	"strings"
)

// Looking for a closer may take as many steps at every byte as it is long.
const maxCloserBytes = 512

// delimiters returns the match of p at i, and the closer that it asks for, or "" if there is none.
func (l *Lexer) delimiters(i int, p *pattern, template string) (opener, closer string) {
	end := l.matchEnd(p, i)
	if end == i {
		return "", ""
	}
	return l.src[i:end], closerFor(p, l.src[i:end], template)
}

// closerFor returns template with each of $1 to $9 replaced by that group of p in the opener.
func closerFor(p *pattern, opener, template string) string {
	if highestGroup(template) == 0 {
		return template
	}
	groups := p.regexp().FindStringSubmatch(opener)
	var closer strings.Builder
	for i := 0; i < len(template); i++ {
		n := groupAt(template, i)
		if n == 0 {
			closer.WriteByte(template[i])
			continue
		}
		i++
		if n < len(groups) {
			closer.WriteString(groups[n])
		}
	}
	return closer.String()
}

// groupAt returns the group that the template names at i, or 0.
func groupAt(template string, i int) int {
	if template[i] != '$' || i+1 == len(template) || template[i+1] < '1' || template[i+1] > '9' {
		return 0
	}
	return int(template[i+1] - '0')
}

func highestGroup(template string) (n int) {
	for i := range len(template) {
		n = max(n, groupAt(template, i))
	}
	return n
}

func compileOpener(expr, closer string) (*pattern, error) {
	p, err := compileToken("`match`", expr)
	if err == nil && highestGroup(closer) > p.groups {
		err = fmt.Errorf("`close` uses $%d, but `match` has no such group", highestGroup(closer))
	}
	return p, err
}

// tooLong reports whether the opener from start to end asks for too long a closer, and notes the fault.
func (l *Lexer) tooLong(closer string, start, end int) bool {
	if len(closer) <= maxCloserBytes {
		return false
	}
	l.fault = fault{kind: longCloser, start: start, end: end}
	return true
}
