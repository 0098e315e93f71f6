package format

// commentColumn returns the column of comment i, which has a line of its own before the token t.
// It belongs to the innermost block that its column chose, of those that end there, and otherwise
// to t, whose line is at the column token. Before the end of a pattern it is inside that.
func (l *layout) commentColumn(i, t int32, token column) column {
	p, was := &l.pieces[t], l.read(l.pieces[i].was)
	inside := p.role == closer || p.role == keyword && p.afterBody && (p.final || p.wasFirst && !p.aligned && was > l.read(l.pieces[l.startOfLine(t)].was))
	chosen := token
	for _, f := range l.closed {
		byColumn := f.seen && l.read(f.was) <= was || chosen != token && l.read(f.column) <= l.read(chosen)
		if f.column.rightOf(token, 1) && (byColumn || inside && chosen == token) {
			chosen = f.column
		}
	}
	switch {
	case chosen != token || !inside:
		return chosen
	case p.role == closer:
		return l.inside(p.scope)
	}
	return l.step(token)
}

// startOfLine returns the first piece of the line that piece i is on, as the parser sees lines.
func (d *document) startOfLine(i int32) int32 {
	for i > 0 && (!d.pieces[i].starts || d.pieces[i].ends == 1 && d.pieces[i-1].kind == continuation) {
		i--
	}
	return i
}
