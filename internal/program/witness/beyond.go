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
	maxNeighbours = 150_000    // inputs with another character in some state
	maxVariants   = 150_000    // matches with a character replaced, or a stretch repeated
	maxRambles    = 50_000     // random inputs; small lexers get ramblesPerInput for each of the cover
	maxBeyondText = 10_000_000 // the bytes of each sort, for lexers whose inputs are long

	ramblesPerInput = 100
)

// AndBeyond yields the cover, and then further inputs, which are the same in every run.
func (c *Cover) AndBeyond() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, input := range c.Inputs {
			if !yield(input) {
				return
			}
		}
		b := &beyond{Cover: c, random: rand.New(rand.NewPCG(1, 2)), others: c.otherCharacters()}
		if limited(b.neighbours, maxNeighbours, yield) && limited(b.variants, maxVariants, yield) {
			limited(b.rambles, min(maxRambles, ramblesPerInput*len(c.Inputs)), yield)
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
		if count == 0 || bytes > maxBeyondText {
			break
		}
	}
	return true
}

type beyond struct {
	*Cover
	random *rand.Rand
	others []string // characters; see otherCharacters
}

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
	for _, set := range c.side.DFA.Alphabet().Sets() {
		ranges := slices.Collect(set.Ranges())
		for _, char := range []rune{ranges[0].Lo, ranges[len(ranges)-1].Hi} {
			if !c.side.Bytes || char <= 0xFF {
				others = append(others, c.text([]rune{char}))
			}
		}
	}
	slices.Sort(others)
	return slices.Compact(others)
}

// neighbours yields each other character in each state, and after it an ending. The first round has
// the ending that the DFA asks for. The later ones pretend that the character was another, or was not there.
func (b *beyond) neighbours(yield func(string) bool) {
	endings := make([][]string, len(b.visits))
	order := b.random.Perm(len(b.visits)) // so that a lexer too large for one round is sampled evenly
	for round, more := -1, true; more; round++ {
		more = round < 0
		for _, i := range order {
			v := b.visits[i]
			if round == 0 {
				endings[i] = b.endings(v.state)
			}
			if round >= len(endings[i]) {
				continue
			}
			more = true
			prefix := b.text(v.input)
			for _, other := range b.others {
				ending := b.text(b.completion(b.after(v.state, other)))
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

func (b *beyond) after(state dfa.State, text string) dfa.State {
	for text != "" {
		char, width := b.side.Decode(text)
		state, text = b.side.DFA.Step(state, char), text[width:]
	}
	return state
}

// endings returns the different texts that lead to a match from a state, and from the states after it.
func (b *beyond) endings(state dfa.State) []string {
	endings := []string{b.text(b.completion(state))}
	last := dfa.Dead
	for char := range b.chars {
		if to := b.side.next(state, char); to != dfa.Dead && to != last {
			last = to
			if ending := b.text(b.completion(to)); !slices.Contains(endings, ending) {
				endings = append(endings, ending)
			}
		}
	}
	return endings
}

// variants yields slips of one match for each edge of the DFA. They find what neighbours cannot: where
// another lexer goes wrong early in a token, but shows it only at an end that is not the nearest.
func (b *beyond) variants(yield func(string) bool) {
	for _, i := range b.random.Perm(len(b.visits)) {
		v := b.visits[i]
		attempt := b.text(v.input[v.offset:])
		seen := map[dfa.State]bool{dfa.Dead: true}
		for char, c := range b.chars {
			if !yield(b.text(v.input) + attempt + b.text([]rune{c}) + b.text(b.completion(v.state))) {
				return
			}
			if to := b.side.next(v.state, char); !seen[to] {
				seen[to] = true
				match := slices.Concat(v.input[v.offset:], []rune{c}, b.completion(to))
				if !b.slipsOf(v, match, yield) {
					return
				}
			}
		}
	}
}

// slipsOf yields a match after the input that leads to its attempt: with each of its first stretches
// repeated, and with each other character wherever the DFA takes more than one. It reports whether yield wants more.
func (b *beyond) slipsOf(v visit, match []rune, yield func(string) bool) bool {
	state := v.start
	for from := range min(len(match), maxRamble) {
		before := b.text(slices.Concat(v.input[:v.offset], match[:from]))
		for to := from + 1; to <= min(len(match), from+maxRamble); to++ {
			if !yield(before + b.text(match[from:to]) + b.text(match[from:])) {
				return false
			}
		}
		next := b.side.DFA.Step(state, match[from])
		isLast := from == len(match)-1 // which neighbours has tried
		if strangers := b.strangers(state, next); !isLast && len(strangers) < len(b.others)-1 {
			for _, other := range strangers {
				if !yield(before + other + b.text(match[from+1:])) {
					return false
				}
			}
		}
		state = next
	}
	return true
}

// strangers returns the other characters that do not lead from one state to another.
func (b *beyond) strangers(from, to dfa.State) []string {
	return slices.DeleteFunc(slices.Clone(b.others), func(other string) bool { return b.after(from, other) == to })
}

// rambles yields random inputs without end: a token or a few, often with one slip.
func (b *beyond) rambles(yield func(string) bool) {
	if len(b.visits) == 0 {
		return
	}
	for {
		input := b.ramble(true)
		for b.random.IntN(4) == 0 {
			input = append(input, b.ramble(false)...)
		}
		if !yield(b.slip(input)) {
			return
		}
	}
}

// maxRamble is the most random moves in one token. It is enough to go round any loop of a real token twice.
const maxRamble = 12

// ramble returns a text that leads to some state, wanders on, and ends in a match.
func (b *beyond) ramble(withPrefix bool) []rune {
	v := b.visits[b.random.IntN(len(b.visits))]
	text, state := slices.Clone(v.input), v.state
	if !withPrefix {
		text = text[v.offset:]
	}
	for range b.random.IntN(maxRamble) {
		char, ok := b.randomMove(state)
		if !ok {
			break
		}
		text = append(text, b.chars[char])
		state = b.side.next(state, char)
	}
	return append(text, b.completion(state)...)
}

// randomMove picks each live target equally often, so that the one way out of a loop is not drowned.
func (b *beyond) randomMove(state dfa.State) (char int, ok bool) {
	salt := b.random.Uint64() | 1
	best, ties := uint64(0), 0
	for candidate := range b.chars {
		rank := uint64(b.side.next(state, candidate)) * salt // 0 for the dead state
		if rank > best {
			best, ties = rank, 0
		}
		if rank == best && rank != 0 {
			ties++
			if b.random.IntN(ties) == 0 {
				char = candidate
			}
		}
	}
	return char, best != 0
}

// slip returns a text as it is, or with a stretch repeated, dropped, or replaced by some character.
func (b *beyond) slip(text []rune) string {
	from := b.random.IntN(len(text) + 1)
	to := min(from+1+b.random.IntN(1+b.random.IntN(maxRamble)), len(text))
	before, stretch, after := b.text(text[:from]), b.text(text[from:to]), b.text(text[to:])
	other := b.others[b.random.IntN(len(b.others))]
	slips := []string{stretch, stretch, stretch + stretch, stretch + stretch, "", other, other + stretch}
	return before + slips[b.random.IntN(len(slips))] + after
}
