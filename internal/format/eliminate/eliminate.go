// Package eliminate turns an automaton back into a pattern, by taking its states
// away one at a time (Brzozowski and McCluskey, 1963).
package eliminate

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/show/view"
	"github.com/munchlex/munch/regex"
)

// MaxLength is the most bytes that a pattern may have. That many fit in one argument of a command.
const MaxLength = 100_000

// The partial patterns can grow exponentially. These bound the bytes of those
// that exist at one time, and of all that are ever made.
const (
	maxHeld = 4 * MaxLength
	maxWork = 500 * MaxLength
)

// ErrTooLong is wrapped by the error for a pattern that would be huge.
var ErrTooLong = errors.New("the regex would be too large")

var (
	errLength  = fmt.Errorf("%w: it passes the limit of %s bytes", ErrTooLong, diag.Count(MaxLength))
	errNesting = fmt.Errorf("%w: it passes the nesting limit of %s", ErrTooLong, diag.Count(regex.MaxNesting))
)

// A graph has a pattern on each edge.
type graph struct {
	out []map[int]expr
	in  []map[int]bool
	labels
	held, work int
}

// Pattern returns a pattern that matches exactly the strings that a accepts.
func Pattern(a *view.Automaton) (string, error) {
	e, ok, err := solve(a)
	switch {
	case err != nil:
		return "", err
	case !ok:
		return charset.Set{}.String(), nil
	}
	return finish(e)
}

// solve returns an expr for the strings that a accepts, unless there are none.
func solve(a *view.Automaton) (e expr, ok bool, err error) {
	n := len(a.States)
	if n > maxHeld {
		return nil, false, errLength
	}
	first, last := n, n+1
	g := &graph{out: make([]map[int]expr, n+2), in: make([]map[int]bool, n+2), labels: labels{}}
	for s := range g.out {
		g.out[s], g.in[s] = map[int]expr{}, map[int]bool{}
	}
	edges := a.Edges()
	for i, text := range view.Labels(edges, g.of) {
		if e := edges[i]; !e.On.IsEmpty() {
			g.add(e.From, e.To, class(e.On, text))
		}
		if e := edges[i]; e.Epsilon {
			g.add(e.From, e.To, nil)
		}
	}
	for i, s := range a.States {
		if s.Start {
			g.add(first, i, nil)
		}
		if s.Accept {
			g.add(i, last, nil)
		}
	}
	if err := g.removeAll(g.useful(first, last)); err != nil {
		return nil, false, err
	}
	e, ok = g.out[first][last]
	return e, ok, nil
}

func finish(e expr) (string, error) {
	var texts []string
	for _, choice := range e.choices() { // the outermost need no parentheses
		texts = append(texts, choice.String())
	}
	// A space at either end would be lost in copying.
	text := strings.Join(texts, "|")
	if rest, ok := strings.CutPrefix(text, " "); ok {
		text = "[ ]" + rest
	}
	if rest, ok := strings.CutSuffix(text, " "); ok {
		text = rest + "[ ]"
	}
	if _, err := regex.Parse(text, 0); err != nil {
		return "", errNesting
	}
	return cmp.Or(text, "()"), nil
}

func (g *graph) add(from, to int, e expr) {
	if old, ok := g.out[from][to]; ok {
		e = g.either(old, e)
		g.held -= old.size()
	}
	g.out[from][to], g.in[to][from] = e, true
	g.held, g.work = g.held+e.size(), g.work+1+e.size()
}

// useful returns the states on some way from first to last, and cuts off the others.
func (g *graph) useful(first, last int) (states []int) {
	forward, backward := reach(g.out, first), reach(g.in, last)
	for s := range first {
		if forward[s] && backward[s] {
			states = append(states, s)
		} else {
			g.cut(s)
		}
	}
	return states
}

func reach[T expr | bool](next []map[int]T, start int) []bool {
	seen := make([]bool, len(next))
	for todo := []int{start}; len(todo) > 0; todo = todo[1:] {
		if s := todo[0]; !seen[s] {
			seen[s] = true
			todo = slices.AppendSeq(todo, maps.Keys(next[s]))
		}
	}
	return seen
}

func (g *graph) cut(s int) {
	for from := range g.in[s] {
		g.held -= g.out[from][s].size()
		delete(g.out[from], s)
	}
	for to, e := range g.out[s] {
		g.held -= e.size()
		delete(g.in[to], s)
	}
	g.in[s], g.out[s] = nil, nil
}

// A cost is how much text removing a state adds, and then how much it touches.
type cost [2]int

func (g *graph) cost(s int) cost {
	var ins, outs, inSize, outSize int
	for from := range g.in[s] {
		if from != s {
			ins, inSize = ins+1, inSize+1+g.out[from][s].size()
		}
	}
	for to, e := range g.out[s] {
		if to != s {
			outs, outSize = outs+1, outSize+1+e.size()
		}
	}
	return cost{inSize*(outs-1) + outSize*(ins-1) + g.out[s][s].size()*(ins*outs-1), inSize + outSize}
}

// removeAll takes the cheapest state first. Where there are many it takes a
// share of them at a time, but none whose cost has changed meanwhile.
func (g *graph) removeAll(states []int) error {
	costs := make([]cost, len(g.out))
	for len(states) > 0 {
		for _, s := range states {
			costs[s] = g.cost(s)
		}
		slices.SortFunc(states, func(a, b int) int { return cmp.Or(slices.Compare(costs[a][:], costs[b][:]), b-a) })
		share := 1 + len(states)/16
		var left []int
		for _, s := range states[:share] {
			if g.cost(s) != costs[s] {
				left = append(left, s)
			} else if err := g.remove(s); err != nil {
				return err
			}
		}
		states = append(left, states[share:]...)
	}
	return nil
}

func (g *graph) remove(s int) error {
	loop := repeated(g.out[s][s], "*")
	g.held -= g.out[s][s].size()
	delete(g.out[s], s)
	delete(g.in[s], s)
	targets := slices.Sorted(maps.Keys(g.out[s]))
	for _, from := range slices.Sorted(maps.Keys(g.in[s])) {
		for _, to := range targets {
			g.add(from, to, concat(g.out[from][s], loop, g.out[s][to]))
			if g.out[from][to].size() > MaxLength || g.held > maxHeld || g.work > maxWork {
				return errLength
			}
		}
	}
	g.cut(s)
	return nil
}
