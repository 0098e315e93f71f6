package lex

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"unicode"
)

// An Escape is one thing that may follow the escape character of a string, and its meaning.
type Escape struct {
	Match string // a regular expression
	Means string // in which $0 stands for the match
	// If Base is not 0, the last run of digits in the match is the code of a character.
	Base int
	Byte bool // whether the code is that of a byte
	Max  int  // the highest code; 0 for that of the last character or byte
}

type escape struct {
	Escape
	pattern func() *pattern // made when first needed, as most sources use few escapes; nil for plain text
}

func compileEscapes(lists map[string][]Escape) (map[string][]escape, error) {
	compiled := make(map[string][]escape, len(lists))
	for _, name := range slices.Sorted(maps.Keys(lists)) {
		for _, e := range lists[name] {
			build, err := e.check()
			if err != nil {
				return nil, fmt.Errorf("the escape `%s` of `%s`: %w", e.Match, name, err)
			}
			if build != nil {
				build = sync.OnceValue(build)
			}
			compiled[name] = append(compiled[name], escape{e, build})
		}
	}
	return compiled, nil
}

func (e Escape) check() (build func() *pattern, err error) {
	switch {
	case e.Match == "":
		return nil, errors.New("the expression is empty")
	case e.Base == 0 && (e.Byte || e.Max != 0), e.Base != 0 && (e.Base < 2 || e.Base > 16):
		return nil, errors.New("a code needs a `base` from 2 to 16")
	case e.Base != 0 && e.Means != "":
		return nil, errors.New("it cannot be both a code and a text")
	case e.Max < 0 || e.Max > math.MaxInt32 || e.Byte && e.Max > math.MaxUint8:
		return nil, errors.New("`max` is out of range")
	case regexp.QuoteMeta(e.Match) == e.Match:
		return nil, nil
	}
	return parsePattern(e.Match)
}

// code returns the code that match spells, and whether it is in range.
func (e *Escape) code(match string) (code rune, ok bool) {
	end := len(match)
	for end > 0 && digitValue(match[end-1]) >= e.Base {
		end--
	}
	start := end
	for start > 0 && digitValue(match[start-1]) < e.Base {
		start--
	}
	most := e.Max
	if most == 0 && e.Byte {
		most = math.MaxUint8
	} else if most == 0 {
		most = unicode.MaxRune
	}
	n, err := strconv.ParseInt(match[start:end], e.Base, 32)
	return rune(n), err == nil && int(n) <= most
}

func digitValue(c byte) int {
	switch lower := c | 0x20; {
	case '0' <= c && c <= '9':
		return int(c - '0')
	case 'a' <= lower && lower <= 'z':
		return int(lower-'a') + 10
	}
	return math.MaxInt
}

// escapeAt returns the first of the escapes that matches at i, and its end.
func (l *Lexer) escapeAt(i int, escapes []escape) (*Escape, int) {
	for n := range escapes {
		e, end := &escapes[n], i
		if e.pattern != nil {
			end = l.matchEnd(e.pattern(), i)
		} else if l.startsWith(i, e.Match) {
			end += len(e.Match)
		}
		if end > i {
			return &e.Escape, end
		}
	}
	return nil, i
}
