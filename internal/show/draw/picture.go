package draw

import (
	"errors"
	"math"
	"slices"
	"unicode"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/show/view"
)

// Past these, nobody could read the picture.
const (
	MaxStates = 1000
	maxBoxes  = 100_000
)

// ErrTooLarge is wrapped by the error for an automaton that SVG or TikZ refuses.
var ErrTooLarge = errors.New("the automaton is too large to draw")

// Sizes, in pixels. The font has fixed width, so text can be measured without it.
const (
	charWidth   = 8.5
	lineHeight  = 18
	radius      = 19
	ringGap     = 4
	loopHeight  = 28
	arrowLength = 9
)

// firstWide starts the blocks of East Asian scripts, whose characters take two columns.
const firstWide = 0x2E80

func textWidth(text string) (width float64) {
	for _, c := range text {
		width += charWidth
		if c >= firstWide || unicode.Is(unicode.Hangul, c) {
			width += charWidth
		}
	}
	return width
}

// halfWidth is more than radius for a state with a long name, which has straight sides between its round ends.
func halfWidth(s view.State) float64 {
	return max(radius, math.Ceil(textWidth(diag.Clip(s.Name))/2)+9)
}

// A picture is an automaton with a place for everything.
type picture struct {
	layout
	*view.Automaton
	edges  []view.Edge
	labels []string
	nodes  []*box           // by state
	routes [][]*box         // by edge, from its first state to its second; nil for a loop
	degree map[*box]float64 // how many edges join a state to others
}

// place lays a out with each state in the column that rank gives it.
func place(a *view.Automaton, edges []view.Edge, labels []string, rank []int) *picture {
	p := &picture{Automaton: a, edges: edges, labels: labels, degree: map[*box]float64{}}
	for i, s := range a.States {
		width := max(2*halfWidth(s), textWidth(diag.Clip(s.Action)))
		b := p.add(&box{layer: 2*rank[i] + 1, width: width, above: radius, below: radius})
		p.nodes = append(p.nodes, b)
		if s.Action != "" {
			b.below += lineHeight
		}
		if s.Start {
			connect(p.add(&box{layer: b.layer - 1, width: layerGap}), b, 1)
		}
	}
	joined := map[[2]int]bool{}
	for _, e := range edges {
		if e.From != e.To {
			p.degree[p.nodes[e.From]]++
			p.degree[p.nodes[e.To]]++
		}
	}
	for i, e := range edges {
		from, to, width := p.nodes[e.From], p.nodes[e.To], textWidth(diag.Clip(labels[i]))
		var route []*box
		switch {
		case from == to:
			from.above = radius + loopHeight + lineHeight - 4
			from.width = max(from.width, width)
		case from.layer == to.layer:
			// The first column has room on its left. An edge back takes the other side.
			onLeft := (rank[e.From] == 0) != joined[[2]int{e.To, e.From}]
			route = p.routeBeside(from, to, width, onLeft)
		default:
			route = p.routeAcross(from, to, width)
		}
		joined[[2]int{e.From, e.To}] = true
		p.routes = append(p.routes, route)
	}
	p.arrange()
	return p
}

// routeAcross makes room for an edge between two columns, and for its label.
func (p *picture) routeAcross(from, to *box, labelWidth float64) []*box {
	left, right, pull := from, to, 3.0
	if left.layer > right.layer {
		left, right, pull = right, left, 1
	}
	if right.layer-left.layer > 2 {
		pull = 0.5
	}
	route := []*box{left}
	for layer := left.layer + 1; layer < right.layer; layer++ {
		route = append(route, p.add(&box{layer: layer}))
	}
	route = append(route, right)
	for j := 1; j < len(route); j++ {
		switch j { // an edge keeps level with the end that has fewer others
		case 1:
			connect(left, route[j], pull+pull/p.degree[left])
		case len(route) - 1:
			connect(route[j-1], right, pull+pull/p.degree[right])
		default:
			connect(route[j-1], route[j], 8)
		}
	}
	middle := route[(len(route)/2-1)|1] // in a layer without states
	middle.width = max(labelWidth, 2*charWidth)
	middle.above = lineHeight - 2
	if left != from {
		slices.Reverse(route)
	}
	return route
}

// routeBeside makes room for an edge within a column, which bulges out to its label in the next layer.
func (p *picture) routeBeside(from, to *box, labelWidth float64, onLeft bool) []*box {
	const pull = 0.25 // its ends cannot both be level with it
	b := &box{layer: from.layer + 1, width: labelWidth + charWidth, above: lineHeight / 2, below: lineHeight / 2}
	if onLeft {
		b.layer = from.layer - 1
		connect(b, from, pull)
		connect(b, to, pull)
	} else {
		connect(from, b, pull)
		connect(to, b, pull)
	}
	b.between = true
	return []*box{from, p.add(b), to}
}
