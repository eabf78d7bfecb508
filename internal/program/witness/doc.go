// Package witness finds inputs for lexers: one that tells two lexers apart ([Compare]), one for
// each kind that has changed ([Changes]), or enough of them to cover one lexer ([NewCover]).
//
// # The idea
//
// To compare two DFAs, one searches their product breadth first for a pair of states of which only
// one accepts. This package does the same for lexers, where three things are in the way.
//
// First, where a match ends depends on the text after it: on whether a longer match follows, and
// on lookahead. A finite automaton cannot keep an offset for that. So the search guesses. It puts
// a mark at one place in the text, and each lexer's automaton, an attempt, need only say whether
// its match ends before the mark, at it or after it. Every text is tried with the mark at every place.
//
// Second, a match limits what can come next. If /a+/ has matched "a", the input did not go on with
// another a. That is a constraint. It is simply the attempt of that match, kept running on the text
// to come, which must still say in the end that the match ended at its mark.
//
// Third, there is no end to the stacks of modes. But what happens between a push and its pop does
// not depend on the modes beneath. So that stretch, a frame, is searched once for all that enter it.
//
// # An example
//
// These two lexers differ in one rule. Below, | is the mark.
//
//	Tag = /a+/ -> push args          Tag = /a+/ -> push args
//	mode args {                      mode args {
//	    Sep = ","                        Sep = ","
//	    Arg = "a"                        Arg = /ab?/
//	}                                }
//
// A match search looks at one match of each lexer, from one pair of modes. A node is a pair of
// attempts, and counts where the longer match ends at the mark. From main and main it finds:
//
//	text    the first's match     the second's match
//	a|      Tag, at the mark      Tag, at the mark      in step
//	a|a     after the mark        after the mark        a wrong guess, which is dropped
//	aa|                                                 the same node as a|, so the search ends
//
// The mode search runs a match search for each pair of modes that matches in step lead to. If none
// of them finds a difference, the lexers are equal, and this is the whole proof. Here Tag leads to
// args and args, where the match search finds a counterexample:
//
//	a|      Arg, at the mark      Arg, at the mark      in step
//	ab|     before the mark       Arg, at the mark      they differ
//
// But "ab" is no whole input: something must lead to args first. And "a" + "ab" will not do, since
// Tag would take both a's. So the input search strings together matches that are in step, shortest
// input first. It keeps the constraints, and runs a match search from each configuration that it reaches:
//
//	input   modes         constraints    the match search finds
//	""      main, main    none           Tag "a", which opens a frame
//	"a"     args, args    no a next      Sep ","; but not "ab", which violates the constraint
//	"a,"    args, args    none           the counterexample "ab"
//
// All this is a model of the scanner, and it only proposes. The real scanner is run on "a,ab", with
// both lexers, and as their tokens differ, that is the witness. The tests hold the model to the
// scanner from the other side too: they scan every short input with random pairs of lexers.
//
// # When the tokens are alike
//
// Different matches can make the same tokens, as those of " " -> skip and / +/ -> skip do. Then a
// fourth search takes over, the token search, in which the lexers need not stay in step. It finds
// a shortest input on which the tokens differ, or shows that there is none. It cannot use frames,
// so where modes nest without end it may have to give up, and the report says so.
//
// # What else is regular
//
// "if after" picks the start state by the class of the last token, so a configuration has that class for each
// lexer, beside its mode. With option newline it can take one more character to show whether a line has started,
// so a context can be "after \r", and an attempt from there waits with both start states. A bad byte is one more
// character, which a lexer without badbyte reads as U+FFFD. With all of these the model is still exact.
//
// # What is not
//
// "if same" compares texts of any length, and layout counts margins and brackets. Two such lexers are equal if
// their parts are: the tables, what the captures find, and the statements about the kinds that the rules give.
// Without "if same", the mode search can stand in for the tables. If that proves nothing, these look for a witness:
//
//	the input search    The model leaves layout out. It has "if same" exactly, but only for a few texts.
//	small programs      Lines, margins, brackets and near misses, made of a text for each outcome.
//	the token search    Again without layout.
//	the two covers      And the inputs that go on from them.
//	the mode search     For a text to which only Go code leads.
//
// The real scanners judge each input. If none differs, the answer is [ErrUndecided].
//
// # The files
//
//	model.go                     two lexers side by side, over one alphabet
//	context.go                   what comes before a match
//	attempt.go, history.go       one match of one lexer, as a deterministic automaton
//	question.go, lookahead.go    its parts for guards, and for followed by
//	unmatched.go                 its part for text that no rule matches
//	tracker.go, carried.go       its part for "if same", and the texts that modes are tried with
//	constraints.go               what earlier matches ask of the text to come
//	matchsearch.go               the match search
//	modesearch.go                the mode search, which isomorphism.go can often spare
//	classes.go                   its part for "if after"
//	inputsearch.go, edges.go     the input search
//	tokensearch.go, choices.go   the token search
//	best.go, selector.go         which input to report; counterexample.go and difference.go word it
//	confirm.go, replay.go        running the real scanner, within the budget
//	compare.go, changes.go       Compare and Changes; groups.go adds the groups to both
//	statements.go                layout, trivia, line ends and captures, side by side
//	trial.go, programs.go        the comparison where the model is not exact, and its small programs
//	cover.go, examples.go        the input search on one lexer; fuzz.go goes on from a cover
//	cost.go                      what work and memory are charged to the budget
package witness
