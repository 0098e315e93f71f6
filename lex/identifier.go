package lex

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"
)

// Most languages take their names from two properties of Unicode's annex 31, which package
// regexp lacks. They are spelt out before it sees an expression.

const (
	xidStart    = `\p{XID_Start}`
	xidContinue = `\p{XID_Continue}`
)

// roughIdentifiers are right for ASCII, and have some other character: all that a table needs.
var roughIdentifiers = map[string]string{xidStart: `A-Za-zª`, xidContinue: `0-9A-Z_a-zª`}

var exactIdentifiers = sync.OnceValue(func() map[string]string {
	const (
		// These would not stay in a name under normalization, but for U+2E2F, which is punctuation.
		never    = "\u037A\u2E2F\u309B\u309C\uFC5E\uFC5F\uFC60\uFC61\uFC62\uFC63\uFDFA\uFDFB\uFE70\uFE72\uFE74\uFE76\uFE78\uFE7A\uFE7C\uFE7E"
		notFirst = "\u0E33\u0EB3\uFF9E\uFF9F"
		joiners  = "\u200C\u200D\u30FB\uFF65" // since Unicode 15.1
	)
	start := spellClass(never+notFirst, unicode.L, unicode.Nl, unicode.Other_ID_Start)
	rest := spellClass("", unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue)
	return map[string]string{xidStart: start, xidContinue: start + rest + notFirst + joiners}
})

// spellClass returns the characters of the tables as the inside of a class in brackets.
func spellClass(except string, tables ...*unicode.RangeTable) string {
	var class strings.Builder
	add := func(low, high, stride rune) {
		if stride == 1 && !strings.ContainsFunc(except, func(r rune) bool { return low <= r && r <= high }) {
			fmt.Fprintf(&class, "%c-%c", low, high)
			return
		}
		for r := low; r <= high; r += stride {
			if !strings.ContainsRune(except, r) {
				fmt.Fprintf(&class, "%c-%c", r, r)
			}
		}
	}
	for _, table := range tables {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return class.String()
}

// classParts matches what decides whether a place in an expression is inside a class.
var classParts = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)\\p\{XID_\w+\}|\\Q.*?(?:\\E|$)|\\.|\[:\^?\w+:\]|\[\^?\]?|\]`)
})

func usesIdentifiers(expr string) bool { return strings.Contains(expr, `\p{XID_`) }

// spellIdentifiers replaces the two properties in expr with the given classes.
func spellIdentifiers(expr string, classes map[string]string) string {
	inClass := false
	return classParts().ReplaceAllStringFunc(expr, func(part string) string {
		switch class := classes[part]; {
		case class != "" && inClass:
			return class
		case class != "":
			return "[" + class + "]"
		case part[0] != '\\' && !strings.HasPrefix(part, "[:"):
			inClass = part[0] == '[' && (!inClass || !strings.HasSuffix(part, "]"))
		}
		return part
	})
}
