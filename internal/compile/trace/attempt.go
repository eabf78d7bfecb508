package trace

import (
	"maps"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// To try a rule at every Error would be quadratic where a long attempt fails again and again, as on
// "/* /* /* …". So an attempt notes its state at each post, which is every postStep-th offset, with how
// it ended. A later one that comes to a post in the same state ends in the same way, and need not go on.
const (
	postStep   = 128  // a note takes about as many bytes as the text between two posts
	leastPrune = 1024 // fewer notes are not worth a pass to drop the old ones
)

// An ending is how an attempt ended.
type ending struct {
	stop    int       // the offset of the first character that it could not take
	state   dfa.State // before that character
	matched int       // the end of its longest match, or noMatch
}

const noMatch = -1

type visit struct {
	automaton *dfa.DFA
	state     dfa.State
	at        int
}

// attempts runs automata on one input, from offsets that never fall.
type attempts struct {
	lexer  *program.Program
	tape   *tape
	budget *shortest.Budget // nil if the work has no limit

	endings map[visit]ending // matched is noMatch unless it is at the visit or later
	kept    int              // how many were left by the last pruning
	work    int              // the characters that were read
}

func (a *attempts) exhausted() bool { return a.budget != nil && a.budget.Exhausted() }

// run follows an automaton from a state and an offset, as far as it goes.
func (a *attempts) run(d *dfa.DFA, state dfa.State, from int) ending {
	a.prune(from)
	var visits []visit
	e := ending{stop: from, state: state, matched: noMatch}
	before := a.work
	for {
		if d.Label(e.state) != dfa.Reject {
			e.matched = e.stop
		}
		if e.stop == a.tape.end() && !goesOn(d, e.state) { // so there is no need to wait for input
			break
		}
		c, width := a.tape.char(a.lexer, e.stop)
		a.work++
		if width == 0 || d.Step(e.state, c) == dfa.Dead {
			break
		}
		e.state, e.stop = d.Step(e.state, c), e.stop+width
		if e.stop%postStep >= width { // the character reaches no post
			continue
		}
		v := visit{d, e.state, e.stop}
		if known, ok := a.endings[v]; ok {
			e = ending{known.stop, known.state, max(known.matched, e.matched)}
			break
		}
		visits = append(visits, v)
	}
	if a.budget != nil {
		a.budget.Spend(a.work - before)
	}
	for _, v := range visits {
		later := e
		if e.matched < v.at {
			later.matched = noMatch
		}
		a.endings[v] = later
	}
	return e
}

// prune drops the notes before an offset, once their number has doubled.
func (a *attempts) prune(from int) {
	if a.endings == nil {
		a.endings = map[visit]ending{}
	}
	if len(a.endings) > 2*a.kept+leastPrune {
		maps.DeleteFunc(a.endings, func(v visit, _ ending) bool { return v.at < from })
		a.kept = len(a.endings)
	}
}

// shortestMatch returns the end of an automaton's shortest match at an offset, if that has at most so many characters.
func (a *attempts) shortestMatch(d *dfa.DFA, at, most int) int {
	state := d.Start()
	for range most {
		c, width := a.tape.char(a.lexer, at)
		a.work++
		if a.budget != nil {
			a.budget.Spend(1)
		}
		if state, at = d.Step(state, c), at+width; width == 0 || state == dfa.Dead {
			break
		}
		if d.Label(state) != dfa.Reject {
			return at
		}
	}
	return noMatch
}

// goesOn reports whether a state has an edge.
func goesOn(d *dfa.DFA, state dfa.State) bool {
	for class := range d.Alphabet().Len() {
		if d.Next(state, class) != dfa.Dead {
			return true
		}
	}
	return false
}
