package render

import (
	"bufio"
	"html"
	"io"
	"math"
	"strings"

	"example.com/formula/internal/cells"
	"example.com/formula/internal/store"
	"example.com/formula/render/internal/tidy"
	"example.com/formula/tree"
)

// The measures of a picture, in pixels.
const (
	fontSize    = 14
	cellWidth   = 8.5 // a little over that of any common monospace font
	boxHeight   = 26
	boxPadding  = 8
	boxGap      = 12
	levelHeight = 56
	border      = 12
)

// maxSVGLabel is the most characters that a box shows. Its tooltip has them all.
const maxSVGLabel = 48

// A box is a node in a picture.
type box struct {
	node          tree.Node
	parent, level int
	top           int
	width, x      float64 // x is its centre
}

// layOut returns the boxes in source order, and the size of their picture, which starts at top.
func layOut(root tree.Node, top int) (boxes []box, width, height float64) {
	var path, done []int // the open boxes, and their finished children
	var shapes []tidy.Shape
	for c := store.NewCursor(store.Node(root)); c.Next(); {
		if n := tree.Node(c.Node); c.Index == 0 {
			text := float64(cells.Width(clip(legalXML(label(n)), maxSVGLabel))) * cellWidth
			b := box{node: n, level: len(path), width: max(math.Ceil(text)+2*boxPadding, boxHeight)}
			if b.level > 0 {
				b.parent = path[b.level-1]
			}
			path, boxes = append(path, len(boxes)), append(boxes, b)
		}
		if c.Index == c.Len {
			self, first := path[len(path)-1], len(done)-c.Len
			shape, offsets := tidy.Join(boxes[self].width+boxGap, shapes[first:])
			for i, offset := range offsets {
				boxes[done[first+i]].x = offset
			}
			path, done, shapes = path[:len(path)-1], append(done[:first], self), append(shapes[:first], shape)
		}
	}
	var left, right float64
	for i := range boxes {
		b := &boxes[i]
		b.x += boxes[b.parent].x
		left, right = min(left, b.x-b.width/2), max(right, b.x+b.width/2)
		height = max(height, float64(b.level*levelHeight+boxHeight))
	}
	for i := range boxes {
		boxes[i].x += border - left
		boxes[i].top = top + border + boxes[i].level*levelHeight
	}
	return boxes, math.Ceil(right-left) + 2*border, height + 2*border
}

// WriteSVG draws trees one below another, in one picture. The format [SVG] draws just one.
func WriteSVG(w io.Writer, roots ...tree.Node) error {
	out := output{bufio.NewWriter(w)}
	var pictures [][]box
	var width, height float64
	for _, root := range roots {
		boxes, right, bottom := layOut(root, int(height))
		pictures, width, height = append(pictures, boxes), max(width, right), height+bottom
	}
	out.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" role="img">`+"\n", width, height)
	out.print(`<rect width="100%" height="100%" rx="6" fill="#ffffff"/>` + "\n")
	for _, boxes := range pictures {
		drawBoxes(out, boxes)
	}
	out.print("</svg>\n")
	return out.Flush()
}

func drawBoxes(out output, boxes []box) {
	out.print(`<g fill="none" stroke="#8c959f">` + "\n")
	for _, b := range boxes {
		if parent := boxes[b.parent]; b.level > 0 {
			from, to := parent.top+boxHeight, b.top
			out.printf(`<path d="M%.1f %d C%.1[1]f %[3]d %.1[4]f %[3]d %.1[4]f %[5]d"/>`+"\n", parent.x, from, (from+to)/2, b.x, to)
		}
	}
	out.printf("</g>\n"+`<g font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="%d" text-anchor="middle" fill="#1f2328">`+"\n", fontSize)
	for _, b := range boxes {
		whole, colours := legalXML(label(b.node)), paintOf(b.node.Kind())
		shown := clip(whole, maxSVGLabel)
		out.print("<g>")
		if shown != whole {
			out.print("<title>", html.EscapeString(whole), "</title>")
		}
		out.printf(`<rect x="%.1f" y="%d" width="%.0f" height="%d" rx="6" fill=%q stroke=%q/>`,
			b.x-b.width/2, b.top, b.width, boxHeight, colours.fill, colours.stroke)
		out.printf(`<text x="%.1f" y="%d" xml:space="preserve">%s</text></g>`+"\n", b.x, b.top+boxHeight/2+fontSize/3+1, html.EscapeString(shown))
	}
	out.print("</g>\n")
}

// legalXML spells out the two characters that a label may have and XML may not.
func legalXML(label string) string {
	return strings.ReplaceAll(strings.ReplaceAll(label, "\uFFFE", `\ufffe`), "\uFFFF", `\uffff`)
}
