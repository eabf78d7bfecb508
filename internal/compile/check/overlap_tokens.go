package check

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
)

// A tokenWalk is the scanner as a finite automaton that guesses where each token ends. It can do all
// that the scanner does, and a little more. A match may count unless one that is a character longer is sure to,
// a token with a lookahead may end wherever its head does, and a pop may lead wherever the modeGraph says.
type tokenWalk struct {
	c          *checker
	graph      *modeGraph
	lookaheads map[linkedEntry][]*program.Outcome // those that can be reached from each
}

// A tokenState is a state of a tokenWalk.
type tokenState struct {
	at      linkedEntry
	context program.Context
	state   dfa.State        // of the token in hand; dfa.Dead between tokens
	head    *program.Outcome // if state follows only the head of this outcome
	ended   dfa.State        // between tokens, where the attempt at the last one stands
}

// A tokenEnd says whether a token has ended, and how.
type tokenEnd uint8

const (
	notEnded   tokenEnd = iota
	endedHere           // so its attempt finds no later match
	endedAhead          // its match, with a lookahead, ends later
)

// A tokenStep is an edge of a tokenWalk.
type tokenStep struct {
	to    tokenState
	end   tokenEnd         // of the first token that the edge is about
	ahead *program.Outcome // if a token that is not empty ends here, and this outcome's lookahead comes next
}

func newTokenWalk(c *checker) *tokenWalk {
	return &tokenWalk{c: c, graph: c.modeGraph(), lookaheads: map[linkedEntry][]*program.Outcome{}}
}

// contexts returns those that can come again and again.
func (w *tokenWalk) contexts() []program.Context {
	contexts := []program.Context{program.InLine, program.AtLineStart}
	for _, char := range w.c.program.LineEndChars() {
		if context := w.c.program.ContextAfter(program.InLine, char); !slices.Contains(contexts, context) {
			contexts = append(contexts, context)
		}
	}
	return contexts
}

func (w *tokenWalk) entry(e linkedEntry) *program.Entry {
	return &w.c.program.Modes[e.mode].Entries[e.class]
}

// startState returns where an attempt starts, between tokens and before a character.
func (w *tokenWalk) startState(t tokenState, char rune) dfa.State {
	return w.entry(t.at).Start(w.c.program.Settle(t.context, char))
}

// step returns the edges for a character.
func (w *tokenWalk) step(t tokenState, char rune) (steps []tokenStep) {
	switch {
	case t.state != dfa.Dead:
		steps = w.goOn(t, char)
	case !isSure(w.c.program, w.c.program.DFA.Step(t.ended, char)):
		steps = w.begin(t, char)
	}
	if len(steps) > 0 {
		context := w.c.program.ContextAfter(t.context, char)
		for i := range steps {
			steps[i].to.context = context
		}
	}
	w.c.budget.Spend(1 + len(steps) + len(w.c.program.Newlines)/readsPerStep)
	return steps
}

// begin returns the edges from between two tokens. Empty matches may come before the one that reads the character.
func (w *tokenWalk) begin(t tokenState, char rune) (steps []tokenStep) {
	entries := []linkedEntry{t.at}
	for i := 0; i < len(entries) && w.c.budget.Afford(len(entries)); i++ {
		t.at = entries[i]
		start := w.startState(t, char)
		own := w.goOn(tokenState{at: t.at, state: start}, char)
		own = append(own, w.withoutMatch(t.at, w.c.program.DFA.Step(start, char))...)
		for _, o := range w.lookaheadsOf(t.at) {
			own = append(own, w.goOn(tokenState{at: t.at, state: o.Head, head: o}, char)...)
			if w.c.program.DFA.Label(o.Head) == dfa.Reject || w.c.program.DFA.Step(o.Tail, char) == dfa.Dead {
				continue
			}
			after, failed := w.afterAction(t.at, o.Action)
			own = append(own, endsIn(failed, dfa.Dead, endedAhead)...) // a stray pop makes an Error of the character
			for _, e := range after {
				if !slices.Contains(entries, e) {
					entries = append(entries, e)
				}
			}
		}
		for _, step := range own {
			if i > 0 {
				step.end = endedAhead // the first token was an empty one
			}
			steps = append(steps, step)
		}
	}
	return steps
}

// withoutMatch returns the edges for a character at which no rule matches, and which has led an attempt to a state.
func (w *tokenWalk) withoutMatch(e linkedEntry, state dfa.State) []tokenStep {
	if isSure(w.c.program, state) {
		return nil
	}
	unmatched := w.entry(e).Unmatched
	if unmatched == dfa.Reject {
		after, _ := w.afterAction(e, program.Action{Kind: program.KindError})
		return endsIn(after, state, endedHere)
	}
	after, failed := w.afterAction(e, w.c.program.Outcomes[unmatched].Action)
	return endsIn(slices.Concat([]linkedEntry{e}, after, failed), state, endedHere) // the run goes on, or it ends
}

// goOn returns the edges from within a token.
func (w *tokenWalk) goOn(t tokenState, char rune) []tokenStep {
	p := w.c.program
	if t.state = p.DFA.Step(t.state, char); t.state == dfa.Dead {
		return nil
	}
	steps := []tokenStep{{to: t}}
	if t.head != nil {
		if p.DFA.Label(t.state) != dfa.Reject {
			for _, e := range slices.Concat(w.afterAction(t.at, t.head.Action)) {
				steps = append(steps, tokenStep{tokenState{at: e}, endedAhead, t.head})
			}
		}
		return steps
	}
	for _, o := range outcomesAt(p, t.state) {
		if o.Head == dfa.Dead {
			steps = append(steps, endsIn(slices.Concat(w.afterAction(t.at, o.Action)), t.state, endedHere)...)
		}
	}
	return steps
}

func endsIn(entries []linkedEntry, ended dfa.State, end tokenEnd) (steps []tokenStep) {
	for _, e := range entries {
		steps = append(steps, tokenStep{to: tokenState{at: e, ended: ended}, end: end})
	}
	return steps
}

// afterAction returns the entries that an action can lead to, and those where one of its pops fails.
func (w *tokenWalk) afterAction(e linkedEntry, a program.Action) (after, failed []linkedEntry) {
	p := w.c.program
	tops, bottoms := w.graph.follow(e.mode, a.Changes)
	for _, mode := range tops {
		after = append(after, linkedEntry{mode, p.AfterAction(e.class, a)})
	}
	for _, mode := range bottoms {
		failed = append(failed, linkedEntry{mode, p.AfterAction(e.class, program.Action{Kind: program.KindError})})
	}
	return after, failed
}

func (w *tokenWalk) lookaheadsOf(e linkedEntry) []*program.Outcome {
	if known, ok := w.lookaheads[e]; ok {
		return known
	}
	p := w.c.program
	var found []*program.Outcome
	seen := map[*program.Outcome]bool{}
	for _, s := range program.Reachable(p.DFA, w.entry(e).Starts[:]...) {
		w.c.budget.Spend(1 + p.DFA.Alphabet().Len()/readsPerStep)
		for _, o := range outcomesAt(p, s) {
			if o.Head != dfa.Dead && !seen[o] {
				seen[o] = true
				found = append(found, o)
			}
		}
	}
	w.lookaheads[e] = found
	return found
}
