package witness

import (
	"iter"
	"math/rand/v2"
	"slices"
	"unicode"

	"github.com/munchlex/munch/dfa"
)

// A cover tests the moves that the spec's DFA has. Another lexer can still differ where it
// splits a class of characters, or a state, in two. These inputs look for that.

// The bounds keep dfatest.Agrees to a second or two, at a few microseconds a scan.
const (
	maxSubstitutions = 150_000    // inputs with another character in some state
	maxMutants       = 150_000    // matches with a character replaced, or a stretch repeated
	maxRandomWalks   = 50_000     // random inputs; small lexers get walksPerInput for each of the cover
	maxPrograms      = 20_000     // inputs of several tokens and lines, for conditions, layout and line ends
	maxFuzzBytes     = 10_000_000 // the bytes of each sort, for lexers whose inputs are long

	walksPerInput = 100
)

// WithMutants yields the cover, and then further inputs, which are the same in every run.
func (c *Cover) WithMutants() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, input := range c.Inputs {
			if !yield(input) {
				return
			}
		}
		f := &fuzzer{cover: c, side: c.side, random: rand.New(rand.NewPCG(1, 2)), others: c.otherCharacters()}
		walks := min(maxRandomWalks, walksPerInput*len(c.Inputs))
		more := limited(f.substitutions, maxSubstitutions, yield) &&
			limited(f.mutants, maxMutants, yield) &&
			limited(f.randomWalks, walks, yield)
		if more && !c.side.program.IsPlain() {
			limited(c.side.vocabulary(c.outcomes.examples).programs, maxPrograms, yield)
		}
	}
}

// limited yields up to count inputs, and reports whether yield wants more.
func limited(inputs iter.Seq[string], count int, yield func(string) bool) bool {
	bytes := 0
	for input := range inputs {
		if !yield(input) {
			return false
		}
		bytes += len(input)
		count--
		if count == 0 || bytes > maxFuzzBytes {
			break
		}
	}
	return true
}

// A fuzzer makes further inputs from the DFA, and from the inputs with which a cover has reached its states.
type fuzzer struct {
	cover  *Cover
	side   *side
	random *rand.Rand
	others []string // characters; see otherCharacters
}

func (f *fuzzer) text(chars []rune) string { return f.side.program.Text(chars) }

// commonTraps are characters that code written by hand often gets wrong: letters of
// two, three and four bytes, a digit, spaces, a line end, marks, and bytes that are no UTF-8.
var commonTraps = []string{
	"é", "世", "\U0001D4B3", "\u0663", "\u00A0", "\u0085", "\u2028", "\u0301", "\uFEFF", "\uFFFD", "\xff", "\xc3",
}

// otherCharacters returns all of ASCII, the traps, and the two ends of each class.
func (c *Cover) otherCharacters() []string {
	others := slices.Clone(commonTraps)
	for char := range rune(unicode.MaxASCII + 1) {
		others = append(others, string(char))
	}
	for _, set := range c.side.program.DFA.Alphabet().Sets() {
		ranges := slices.Collect(set.Ranges())
		for _, char := range []rune{ranges[0].Lo, ranges[len(ranges)-1].Hi} {
			if !c.side.program.Bytes || char <= 0xFF {
				others = append(others, c.model.text([]rune{char}))
			}
		}
	}
	slices.Sort(others)
	return slices.Compact(others)
}

// substitutions yields each other character in each state, and after it an ending. The first round has
// the ending that the DFA asks for. The later ones pretend that the character was another, or was not there.
func (f *fuzzer) substitutions(yield func(string) bool) {
	endings := make([][]string, len(f.cover.accesses))
	order := f.random.Perm(len(f.cover.accesses)) // so that a lexer too large for one round is sampled evenly
	for round, more := -1, true; more; round++ {
		more = round < 0
		for _, i := range order {
			a := f.cover.accesses[i]
			if round == 0 {
				endings[i] = f.endings(a.end.state)
			}
			if round >= len(endings[i]) {
				continue
			}
			more = true
			prefix := f.text(a.input)
			for _, other := range f.others {
				ending := f.text(f.cover.completion(f.after(a.end.state, other)))
				if round >= 0 {
					if endings[i][round] == ending {
						continue
					}
					ending = endings[i][round]
				}
				if !yield(prefix + other + ending) {
					return
				}
			}
		}
	}
}

func (f *fuzzer) after(state dfa.State, text string) dfa.State {
	for text != "" {
		char, width := f.side.program.Decode(text)
		state, text = f.side.program.DFA.Step(state, char), text[width:]
	}
	return state
}

// endings returns the different texts that lead to a match from a state, and from the states after it.
func (f *fuzzer) endings(state dfa.State) []string {
	endings := []string{f.text(f.cover.completion(state))}
	last := dfa.Dead
	for char := range f.side.chars {
		if to := f.side.next(state, char); to != dfa.Dead && to != last {
			last = to
			if ending := f.text(f.cover.completion(to)); !slices.Contains(endings, ending) {
				endings = append(endings, ending)
			}
		}
	}
	return endings
}

// mutants yields mutations of one match for each edge of the DFA. They find what substitutions cannot: where
// another lexer goes wrong early in a token, but shows it only at an end that is not the nearest.
func (f *fuzzer) mutants(yield func(string) bool) {
	for _, i := range f.random.Perm(len(f.cover.accesses)) {
		a := f.cover.accesses[i]
		attempt := f.text(a.input[a.offset:])
		seen := map[dfa.State]bool{dfa.Dead: true}
		for char, c := range f.side.chars {
			if !yield(f.text(a.input) + attempt + f.text([]rune{c}) + f.text(f.cover.completion(a.end.state))) {
				return
			}
			if to := f.side.next(a.end.state, char); !seen[to] {
				seen[to] = true
				match := slices.Concat(a.input[a.offset:], []rune{c}, f.cover.completion(to))
				if !f.mutantsOf(a, match, yield) {
					return
				}
			}
		}
	}
}

// mutantsOf yields a match after the input that leads to its attempt: with each of its first stretches
// repeated, and with each other character wherever the DFA takes more than one. It reports whether yield wants more.
func (f *fuzzer) mutantsOf(a access, match []rune, yield func(string) bool) bool {
	state := a.start
	for from := range min(len(match), maxWalk) {
		before := f.text(slices.Concat(a.input[:a.offset], match[:from]))
		for to := from + 1; to <= min(len(match), from+maxWalk); to++ {
			if !yield(before + f.text(match[from:to]) + f.text(match[from:])) {
				return false
			}
		}
		next := f.side.program.DFA.Step(state, match[from])
		isLast := from == len(match)-1 // which substitutions has tried
		if others := f.leadingElsewhere(state, next); !isLast && len(others) < len(f.others)-1 {
			for _, other := range others {
				if !yield(before + other + f.text(match[from+1:])) {
					return false
				}
			}
		}
		state = next
	}
	return true
}

// leadingElsewhere returns the other characters that do not lead from one state to another.
func (f *fuzzer) leadingElsewhere(from, to dfa.State) []string {
	return slices.DeleteFunc(slices.Clone(f.others), func(other string) bool { return f.after(from, other) == to })
}

// randomWalks yields random inputs without end: a token or a few, often with one mutation.
func (f *fuzzer) randomWalks(yield func(string) bool) {
	if len(f.cover.accesses) == 0 {
		return
	}
	for {
		input := f.randomWalk(true)
		for f.random.IntN(4) == 0 {
			input = append(input, f.randomWalk(false)...)
		}
		if !yield(f.mutate(input)) {
			return
		}
	}
}

// maxWalk is the most random moves in one token. It is enough to go round any loop of a real token twice.
const maxWalk = 12

// randomWalk returns a text that leads to some state, wanders on, and ends in a match.
func (f *fuzzer) randomWalk(withPrefix bool) []rune {
	a := f.cover.accesses[f.random.IntN(len(f.cover.accesses))]
	text, state := slices.Clone(a.input), a.end.state
	if !withPrefix {
		text = text[a.offset:]
	}
	for range f.random.IntN(maxWalk) {
		char, ok := f.randomMove(state)
		if !ok {
			break
		}
		text = append(text, f.side.chars[char])
		state = f.side.next(state, char)
	}
	return append(text, f.cover.completion(state)...)
}

// randomMove picks each live target equally often, so that the one way out of a loop is not drowned.
func (f *fuzzer) randomMove(state dfa.State) (char int, ok bool) {
	salt := f.random.Uint64() | 1
	best, ties := uint64(0), 0
	for candidate := range f.side.chars {
		rank := uint64(f.side.next(state, candidate)) * salt // 0 for the dead state
		if rank > best {
			best, ties = rank, 0
		}
		if rank == best && rank != 0 {
			ties++
			if f.random.IntN(ties) == 0 {
				char = candidate
			}
		}
	}
	return char, best != 0
}

// mutate returns a text as it is, or with a stretch repeated, dropped, or replaced by some character.
func (f *fuzzer) mutate(text []rune) string {
	from := f.random.IntN(len(text) + 1)
	to := min(from+1+f.random.IntN(1+f.random.IntN(maxWalk)), len(text))
	before, stretch, after := f.text(text[:from]), f.text(text[from:to]), f.text(text[to:])
	other := f.others[f.random.IntN(len(f.others))]
	mutations := []string{stretch, stretch, stretch + stretch, stretch + stretch, "", other, other + stretch}
	return before + mutations[f.random.IntN(len(mutations))] + after
}
