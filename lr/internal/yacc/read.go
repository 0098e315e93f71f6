package yacc

import (
	"cmp"
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
)

const maxGroupDepth = 100

type reader struct {
	scanner
	next   int // of tokens
	sound  int // the token after the last that was skipped, which earns no error of its own
	depth  int // of groups
	result File
}

func (r *reader) peek() Token { return r.tokens[r.next] }

func (r *reader) take() Token {
	r.next++
	return r.tokens[r.next-1]
}

func (t Token) is(text string) bool { return t.Kind == symbol && t.Value == text }

// skip passes a token that makes no sense. A run of them is one error.
func (r *reader) skip(expected string) {
	if r.next != r.sound || r.next == 0 {
		r.errorf(r.peek().Span, "expected %s, found %s", expected, phrase.Quote(r.file.Text(r.peek().Span)))
	}
	r.next++
	r.sound = r.next
}

// atRule reports whether a rule starts here. Its semicolon is optional, so only the colon tells.
func (r *reader) atRule() bool {
	if r.peek().Kind != Name {
		return false
	}
	after := r.tokens[r.next+1]
	if after.Kind == reference {
		after = r.tokens[r.next+2]
	}
	return after.is(":")
}

// declarations = {directive | prologue | ";"} "%%"
func (r *reader) declarations() {
	for {
		switch t := r.peek(); {
		case t.Kind == mark:
			r.next++
			return
		case t.Kind == end:
			return
		case r.atRule():
			r.errorf(t.Span, "expected `%%%%` before the first rule")
			r.lastError().Hint = "a line with just %% ends the declarations, even if there are none"
			return
		case t.Kind == Keyword:
			r.directive()
		case t.Kind == prologue || t.is(";"):
			r.next++
		default:
			r.skip("a directive such as %token")
		}
	}
}

// directive = keyword {name | quoted | number | regexp | code | tag | "="}
func (r *reader) directive() {
	d := Directive{Token: r.take()}
	hasColon := d.Value == "error" // goyacc's examples of errors
	for {
		switch t := r.peek(); {
		case r.atRule() && !hasColon:
		case t.Kind <= Code:
			d.Arguments = append(d.Arguments, r.take())
			continue
		case t.Kind == tag || t.is("=") || t.is(":") && hasColon:
			r.next++
			continue
		}
		r.result.Directives = append(r.result.Directives, d)
		return
	}
}

// rules = {name [reference] ":" sequence | "|" sequence | ";" | directive}
func (r *reader) rules() {
	var left Token
	for t := r.peek(); t.Kind != end; t = r.peek() {
		switch {
		case r.atRule():
			left = r.take()
			r.label()
			fallthrough
		case t.is("|") && left.Kind != 0:
			r.result.Rules = append(r.result.Rules, Rule{left, r.sequence(r.take())})
		case t.is(";") || t.Kind == prologue:
			r.next++
		case t.Kind == Keyword:
			r.directive()
		default:
			r.skip("a rule, as in `name: symbols ;`")
		}
	}
	if len(r.result.Rules) == 0 && len(r.errs) == 0 {
		r.errorf(r.peek().Span, "the grammar has no rules")
		r.lastError().Hint = "they follow a line with just %%, as in `list: %empty | list _name ;`"
	}
}

func (r *reader) label() string {
	if r.peek().Kind != reference {
		return ""
	}
	return strings.TrimSpace(r.take().Value)
}

var ruleOptions = []string{"empty", "prec", "dprec", "merge", "expect", "expect-rr", "name"}

// sequence = {element | [tag] code [reference] | option}
func (r *reader) sequence(opener Token) Sequence {
	s, first := Sequence{Span: opener.Span}, r.next
	for r.extend(&s) {
		s.Span = diag.Span{Start: r.tokens[first].Span.Start, End: r.tokens[r.next-1].Span.End}
	}
	if last := len(s.Elements) - 1; last >= 0 && (s.Elements[last].Kind == Code || s.Elements[last].Kind == Predicate) {
		if last == 0 {
			s.Span = opener.Span
		} else {
			s.Span.End = s.Elements[last-1].Span.End
		}
		s.Elements = s.Elements[:last]
	}
	return s
}

// extend adds one part to a sequence, and reports whether there was one.
func (r *reader) extend(s *Sequence) bool {
	switch t := r.peek(); {
	case r.atRule():
		return false
	case t.IsSymbol() || t.is("("):
		s.Elements = append(s.Elements, r.element())
	case t.Kind == Code || t.Kind == Predicate:
		s.Elements = append(s.Elements, Element{Token: r.take()})
		if t.Kind == Predicate {
			s.Options = append(s.Options, Directive{Token: Token{Keyword, t.Span, "?"}})
		}
		r.label()
	case t.Kind == tag || t.is("=") && r.tokens[r.next+1].Kind == Code:
		r.next++
	case t.Kind == Keyword && slices.Contains(ruleOptions, t.Value):
		s.Options = append(s.Options, r.option())
	case t.Kind == Keyword || t.Kind == end || t.Kind == prologue || t.is(";") || t.is("|") || t.is(")") && r.depth > 0:
		return false
	default:
		r.skip("a name, a quoted token or an action")
	}
	return true
}

func (r *reader) option() Directive {
	d := Directive{Token: r.take()}
	if t := r.peek(); d.Value != "empty" && !r.atRule() && (t.IsSymbol() || t.Kind == Number || t.Kind == tag) {
		d.Arguments = []Token{r.take()}
	}
	return d
}

// element = (symbol ["@" name] | "(" sequence {"|" sequence} ")") ["*" | "+" | "?"] [reference]
func (r *reader) element() Element {
	e := Element{Token: r.take()}
	if e.is("(") {
		e.Group = r.group(e.Token)
	} else if r.peek().is("@") && r.tokens[r.next+1].Kind == Name {
		r.next++
		e.Reader = r.take()
	}
	e.Label = r.label()
	if t := r.peek(); t.is("*") || t.is("+") || t.is("?") {
		e.Repeat = r.take().Value[0]
		e.Label = cmp.Or(r.label(), e.Label)
	}
	if e.Group != nil || e.Repeat != 0 {
		e.Span.End = r.tokens[r.next-1].Span.End
	}
	return e
}

func (r *reader) group(opener Token) []Sequence {
	if r.depth == maxGroupDepth {
		r.errorf(opener.Span, "groups are nested more than %d deep here", maxGroupDepth)
		r.next = len(r.tokens) - 1
		return []Sequence{{}}
	}
	r.depth++
	group := []Sequence{r.sequence(opener)}
	for r.peek().is("|") {
		group = append(group, r.sequence(r.take()))
	}
	r.depth--
	if r.peek().is(")") {
		r.next++
	} else if r.sound != r.next {
		r.errorf(opener.Span, "this `(` is never closed")
		r.lastError().Hint = "a parenthesis that is a token stands in quotes: '('"
		r.sound = r.next
	}
	return group
}
