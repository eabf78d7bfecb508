package witness

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
)

// A guessingScanner is one lexer as a nondeterministic automaton over whole inputs, for the token search.
// It never backs up. In place of that it guesses, after each character, whether its match ends there and with
// which label. Each such guess is a constraint on the rest of the input, so for each input only the
// real scanner's matches come through.
type guessingScanner struct {
	model *model
	side  *side
	index int // of the side in the model

	stacks     []program.Stack
	stackIndex map[string]int32
	begun      map[situation]attempt // the results of side.begin
}

// A thread is a state of a guessingScanner.
type thread struct {
	stack   int32   // an index in guessingScanner.stacks
	after   int32   // the class of the last token
	attempt attempt // of the present match, without a mark
}

// A choice is all that a scanner can guess to do at one place: to go on with its match; or to end it, make
// any number of empty matches, and then start another or meet the end of input.
type choice struct {
	next        thread       // what reads the next character, unless endsInput is set
	endsInput   bool         // the guess is that no character follows
	constraints setID        // what the guesses ask of the text to come
	tokens      []endedToken // those that end at this place
	emptyHanded bool         // no text is in hand any more, so the next token starts here or later
	skipsBOM    bool
}

// An endedToken is a token as seen from its end.
type endedToken struct {
	kind, message string
	empty         bool
}

// A boundary is a choice in the making, which has come to the end of a match.
type boundary struct {
	choice  choice
	context context // of the next match
	// textFollows is set after an empty match, which the scanner does not make at the end of input.
	textFollows bool
}

func (m *model) newGuessingScanner(index int) *guessingScanner {
	return &guessingScanner{
		model: m, side: m.sides[index], index: index,
		stackIndex: map[string]int32{}, begun: map[situation]attempt{},
	}
}

// start returns the thread at the start of input. It has no attempt yet.
func (g *guessingScanner) start(at situation) thread {
	return thread{stack: g.intern(program.Stack{at.mode}), after: int32(at.after)}
}

// situationOf returns where a thread would start a match.
func (g *guessingScanner) situationOf(t thread, ctx context) situation {
	return situation{g.stacks[t.stack].Top(), int(t.after), ctx}
}

// intern returns the number of a stack.
func (g *guessingScanner) intern(stack program.Stack) int32 {
	var k key
	k.add(stack...)
	id, ok := g.stackIndex[string(k)]
	if !ok {
		g.model.budget.Hold(mapEntryBytes + 8*len(stack) + len(k))
		id = int32(len(g.stacks))
		g.stackIndex[string(k)] = id
		g.stacks = append(g.stacks, stack)
	}
	return id
}

// choices returns what a thread can do next. Unless it has moved, it stands at the start of input.
func (g *guessingScanner) choices(t thread, ctx context, moved bool) []choice {
	var choices []choice
	boundaries := []boundary{{choice: choice{next: t, emptyHanded: true}, context: ctx}}
	if moved {
		goOn := choice{next: t}
		choices = append(choices, goOn)
		boundaries = g.endMatch(goOn, ctx, false)
	}
	for i := 0; i < len(boundaries) && !g.model.budget.Exhausted(); i++ {
		b := boundaries[i]
		if !b.textFollows {
			choices = append(choices, g.endInput(b.choice))
		}
		b.choice.next.attempt = g.begin(g.situationOf(b.choice.next, b.context))
		choices = append(choices, b.choice)
		boundaries = append(boundaries, g.endMatch(b.choice, b.context, true)...)
	}
	return choices
}

func (g *guessingScanner) begin(at situation) attempt {
	a, ok := g.begun[at]
	if !ok {
		a = g.side.begin(at)
		g.begun[at] = a
	}
	return a
}

// endMatch returns a boundary for each label with which the match of a choice can end at the present place.
func (g *guessingScanner) endMatch(c choice, ctx context, empty bool) []boundary {
	table := g.model.constraints
	marked := g.side.mark(c.next.attempt)
	var boundaries []boundary
	for _, label := range g.side.endings(marked) {
		b := boundary{choice: c, context: ctx, textFollows: empty}
		b.choice.constraints = table.add(c.constraints, constraint{g.index, marked, label})
		if !table.solve(b.choice.constraints).possible {
			continue
		}
		if g.carryOut(&b.choice, label, empty) == getsStuck {
			b.context = ctx.gotStuck()
		}
		if label == g.side.skippedBOM {
			b.choice.skipsBOM, b.context = true, afterBOM
		}
		boundaries = append(boundaries, b)
	}
	return boundaries
}

// endInput returns a choice once the input has ended: the eof rule is carried out,
// and text that is still held is an Error.
func (g *guessingScanner) endInput(c choice) choice {
	c.endsInput = true
	if label := g.side.entry(g.situationOf(c.next, inLine)).EOF; label != dfa.Reject {
		g.carryOut(&c, label, false)
	}
	if !c.emptyHanded {
		g.emit(&c, program.Action{Kind: program.KindError})
	}
	return c
}

// carryOut adds a match's changes of mode and its token to a choice.
func (g *guessingScanner) carryOut(c *choice, label dfa.Label, empty bool) matchResult {
	action := g.side.action(label)
	stack, result := g.side.carryOut(g.stacks[c.next.stack], label, "", empty)
	if len(action.Changes) > 0 {
		c.next.stack = g.intern(stack)
	}
	switch result {
	case givesToken:
		g.emit(c, action)
	case failsToPop:
		g.emit(c, program.Action{Kind: program.KindError})
	case isSkipped:
		c.emptyHanded = true
	}
	return result
}

// emit makes a token of the text in hand.
func (g *guessingScanner) emit(c *choice, action program.Action) {
	g.model.budget.Spend(allocationSteps + len(c.tokens))
	t := endedToken{g.side.program.Kinds[action.Kind], action.Message, c.emptyHanded}
	c.tokens = append(slices.Clip(c.tokens), t)
	c.emptyHanded = true
	c.next.after = int32(g.side.program.AfterAction(int(c.next.after), action))
}
