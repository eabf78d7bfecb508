package draw

import (
	"fmt"
	"html"
	"math"
	"strconv"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/show/label"
	"github.com/munchlex/munch/internal/show/view"
)

const (
	ink   = "#24292f"
	fonts = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace"
)

type svgWriter struct {
	*picture
	out []byte
}

// SVG returns a picture of a. Each state is a group with data-state, and each
// edge one with data-from and data-to, all indexes in a.States.
func SVG(a *view.Automaton) ([]byte, error) {
	p, err := arrange(a, label.Name)
	if err != nil {
		return nil, err
	}
	w := &svgWriter{picture: p}
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg"`)
	w.printf(` width="%v" height="%v" viewBox="0 0 %[1]v %[2]v"`, p.width, p.height)
	w.printf(` role="img" font-family="%s" font-size="14" text-anchor="middle" fill="%s">`+"\n", fonts, ink)
	w.printf(`<rect width="100%%" height="100%%" rx="6" fill="#fff"/>` + "\n")
	for i := range p.edges {
		w.edge(i)
	}
	for i := range a.States {
		w.state(i)
	}
	return append(w.out, "</svg>\n"...), nil
}

// String returns the point as SVG writes it.
func (p point) String() string {
	text := func(v float64) string { return strconv.FormatFloat(math.Round(v*10)/10, 'f', -1, 64) }
	return text(p.x) + "," + text(p.y)
}

func (w *svgWriter) printf(format string, args ...any) { w.out = fmt.Appendf(w.out, format, args...) }

// text writes a line whose middle is at a point, with all of it as a tooltip if it is cut.
func (w *svgWriter) text(at point, attributes, text string) {
	tooltip := ""
	if text != diag.Clip(text) {
		tooltip = "<title>" + html.EscapeString(text) + "</title>"
	}
	w.printf(`<text x="%v" y="%v"%s>%s%s</text>`, at.x, at.y+5, attributes, html.EscapeString(diag.Clip(text)), tooltip)
}

func (w *svgWriter) arrow(s stroke) {
	w.printf(`<path d="M%v`, s.start)
	for _, segment := range s.segments {
		if segment.controls == nil {
			w.printf("L%v", segment.to)
		} else {
			w.printf("C%v %v %v", segment.controls[0], segment.controls[1], segment.to)
		}
	}
	w.printf(`" fill="none" stroke="%s" stroke-width="1.3"/>`, ink)
	const spread = 0.38 // half the angle of the head
	corner := func(side float64) point { return s.tip.toward(s.angle+side*spread, arrowLength+1) }
	w.printf(`<polygon points="%v %v %v"/>`, s.tip, corner(-1), corner(1))
}

func (w *svgWriter) state(i int) {
	s, b := w.States[i], w.nodes[i]
	half := halfWidth(s)
	w.printf(`<g class="state" data-state="%d">`, i)
	if s.Start {
		tip := point{b.x - half, b.y}
		line := []segment{{to: tip.toward(math.Pi, arrowLength)}}
		w.arrow(stroke{start: tip.toward(math.Pi, 2*layerGap), segments: line, tip: tip, angle: math.Pi})
	}
	ring := func(inset float64, fill string) {
		w.printf(`<rect x="%v" y="%v" width="%v" height="%v" rx="%v" fill="%s" stroke="%s" stroke-width="1.3"/>`,
			b.x-half+inset, b.y-radius+inset, 2*(half-inset), 2*(radius-inset), radius-inset, fill, ink)
	}
	ring(0, "#eef4fb")
	if s.Accept {
		ring(ringGap, "none")
	}
	w.text(b.centre(), "", s.Name)
	if s.Action != "" {
		w.text(point{b.x, b.y + radius + lineHeight/2 + 2}, ` fill="#0550ae"`, s.Action)
	}
	w.printf("</g>\n")
}

func (w *svgWriter) edge(i int) {
	s := w.stroke(i)
	w.printf(`<g class="edge" data-from="%d" data-to="%d">`, w.edges[i].From, w.edges[i].To)
	w.arrow(s)
	w.text(s.label, "", w.labels[i])
	w.printf("</g>\n")
}
