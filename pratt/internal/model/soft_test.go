package model

import "slices"

// A trial is a look ahead from a soft keyword to the second token of its pattern.
type trial struct {
	brackets int  // how many enclosed holes further in are open
	broken   bool // by a line end outside them
}

// meet notes a line end before next. A nil trial notes nothing.
func (t *trial) meet(next token) {
	if t != nil && next.first && t.brackets == 0 {
		t.broken = true
	}
}

func (t *trial) enter() (leave func()) {
	t.brackets++
	return func() { t.brackets-- }
}

// opens reports whether the soft keyword that starts an item opens its pattern.
func (p *parser) opens(c context) bool {
	ahead := *p
	ahead.trial, ahead.used = nil, nil
	f := goOn(p.nuds(), ahead.take())
	next := ahead.peek()
	if !f.exists() || next.first || next.kind == endToken {
		return false
	}
	_, holes := f.next()
	if len(holes) > 0 && !goOn(f, next).exists() && goOn(f.after(holes[0]), next).exists() {
		return false // the first hole is empty
	}
	fits := !slices.Contains(holes, numberHole) || next.kind == numberToken
	for _, o := range f.operators {
		if len(tokensOf(o)) == 1 && p.startsExpression(next) && fits && !goOn(p.leds(), next).exists() {
			p.used.add("a soft keyword opens by what follows")
			return true
		}
	}
	opens := false
	catch[refusal](func() { opens = ahead.reachesSecondToken(f, c) })
	if opens {
		p.used.add("a soft keyword opens by its second token")
	} else {
		p.used.add("a soft keyword stays a name")
	}
	return opens
}

func (p *parser) reachesSecondToken(f fork, c context) bool {
	p.trial = &trial{}
	for n := new(node); f.exists(); {
		if t := p.peek(); goOn(f, t).exists() {
			return !t.first && !p.trial.broken
		}
		_, holes := f.next()
		if len(holes) == 0 {
			break
		}
		if p.trial.brackets = 0; f.after(holes[0]).ending() == nil {
			p.trial.brackets = -1 // the pattern's own hole is not further in
		}
		f = p.part(f, n, c)
	}
	return false
}
