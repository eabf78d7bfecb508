package check

import (
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/spec"
)

// A near miss is a text that leads far into a pattern and then fails. The scanner takes what matched instead,
// which may be one character, and starts again. That is slow only if the next attempt is a near miss too:
//
//	rules                       text     reads of each character
//	a×40,000 then b             aaaaa…   40,000: each a starts the literal again
//	the same, and /[a-z]+/      aaaaa…   1: the name takes all that was read
//	x, then a×40,000            xaaaa…   2: no a starts the literal
//	40,000 random letters       any      about 2, since the literal does not overlap itself
//
// So the check takes a shortest text for each deep state without a match, finds the prefix of it that
// repeats most often, and lets a meter show what scanning that costs. It reports only what it has measured.
// It can miss a pattern that is slow only on other texts than these, such as /[0a]a{999}b/.

// manyReads is how often a character must be read for a note. A read takes several ns, so scanning is then
// below 1 MB/s, from hundreds. Counts such as {1,255}, which are common, stay under it.
const manyReads = 500

// measuredPeriods is how many repeats are scanned. The first is left out, since the start of input can be special.
const measuredPeriods = 5

func (c *checker) nearMisses() {
	const cellsPerStep = 16 // of a search that uses no map
	passCost := c.subsets.Len() * c.subsets.Alphabet().Len() / cellsPerStep
	if c.subsets.Len() < manyReads || !c.budget.Afford(passCost) {
		return
	}
	paths, ends := c.deepMisses()
	meter := newMeter(c.program, c.budget)
	noted := map[*spec.Rule]bool{}
	for _, end := range ends {
		if c.found.FullOfNotes() || !c.budget.Afford(int(paths[end].length)) {
			return
		}
		text, states := paths.to(end)
		length, period := mostRepeated(text, func(length int) bool { return c.isMiss(states[length-1]) })
		if length < manyReads*period {
			continue
		}
		unit := c.program.Text(text[:period])
		reads := readsOfEach(meter, c.inputStart(c.entries[paths[end].entry]), c.program.Text(text[:length]), len(unit))
		// Each attempt has a period less of the text to read than the one before.
		if reads < manyReads-measuredPeriods || !c.budget.Afford(passCost) {
			continue
		}
		if rule := c.nearestRule(end); rule != nil && !noted[rule] {
			noted[rule] = true
			c.found.Note(diag.NearMisses, rule.Offset,
				"shorten the repetition, or add a rule that takes a whole run of "+quote(unit)+" as one token",
				"near misses of %s make scanning slow: in a long run of %s, each attempt reads up to %s characters, "+
					"fails, and leaves most of them to be read again", rule.Name, quote(unit), diag.Count(length))
		}
	}
}

// isMiss reports whether a state of subsets is no match, at least while the mode carries another text.
func (c *checker) isMiss(s dfa.State) bool {
	return !slices.ContainsFunc(c.contenders(s), func(index int) bool { return c.rules.Branches[index].Rule.Same == nil })
}

// readsOfEach returns how often the scanner reads each character, early in a text that repeats after some bytes.
func readsOfEach(m *meter, at program.Situation, text string, period int) int64 {
	m.start(at, text)
	m.scanTo(period)
	from, before := m.at, m.reads
	m.scanTo(from + (measuredPeriods-1)*period)
	if m.at == from || m.budget.Exhausted() {
		return 0
	}
	return (m.reads - before) / int64(len(m.program.Chars(text[from:m.at])))
}

// A path is the last step of a shortest text to a state.
type path struct {
	from   dfa.State // dfa.Dead for a start state
	char   rune
	length int32
	entry  int32 // in which the text starts: an index in checker.entries
	found  bool
}

// shortestPaths has a path for each state of a DFA.
type shortestPaths []path

// to returns the text that leads to a state, and the state after each of its characters.
func (paths shortestPaths) to(s dfa.State) (text []rune, states []dfa.State) {
	for ; paths[s].from != dfa.Dead; s = paths[s].from {
		text, states = append(text, paths[s].char), append(states, s)
	}
	slices.Reverse(text)
	slices.Reverse(states)
	return text, states
}

// deepMisses searches subsets breadth first. It returns the states without a match that lie at least
// manyReads characters deep, and from which no shortest text goes on to another without a match.
func (c *checker) deepMisses() (paths shortestPaths, ends []dfa.State) {
	paths = make(shortestPaths, c.subsets.Len())
	paths[dfa.Dead].found = true
	var queue []dfa.State
	for i, e := range c.entries {
		for _, s := range c.startsOf(e) {
			if !paths[s].found {
				paths[s] = path{entry: int32(i), found: true}
				queue = append(queue, s)
			}
		}
	}
	chars := c.chars()
	classes := make([]int, len(chars))
	for i, char := range chars {
		classes[i] = c.subsets.Alphabet().ClassOf(char)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		goesOn := false
		for i, class := range classes {
			if to := c.subsets.Next(s, class); !paths[to].found {
				paths[to] = path{from: s, char: chars[i], length: paths[s].length + 1, entry: paths[s].entry, found: true}
				queue = append(queue, to)
				goesOn = goesOn || c.isMiss(to)
			}
		}
		if !goesOn && c.isMiss(s) && paths[s].length >= manyReads {
			ends = append(ends, s)
		}
	}
	return paths, ends
}

// mostRepeated returns the wanted prefix of text that repeats most often: its length, and that of what it repeats.
// In abababc, that is ababab, which has ab three times.
//
// A prefix's period is its length less that of its border: the longest shorter prefix
// that it also ends with. The borders are Knuth, Morris and Pratt's failure function.
func mostRepeated(text []rune, wanted func(length int) bool) (length, period int) {
	borders := make([]int, len(text)+1) // by the length of a prefix
	length, period = 0, 1
	for n := 2; n <= len(text); n++ {
		border := borders[n-1]
		for border > 0 && text[border] != text[n-1] {
			border = borders[border]
		}
		if text[border] == text[n-1] {
			border++
		}
		borders[n] = border
		if int64(n)*int64(period) > int64(length)*int64(n-border) && wanted(n) {
			length, period = n, n-border
		}
	}
	return length, period
}
