package scanner

import "slices"

// A groupTable is a tagged DFA, which finds the groups of one kind in a token's text.
//
// Each group has two tags, the offsets of its start and its end: those of group g are 2g and 2g+1.
// A state stands for a list of threads: the paths through the kind's patterns that match the text so
// far, in order of priority. To enter a state is to take a step, which gives the origin of each thread:
// its parent in the state before, and then the tags that it set just before the character was read.
// Step 0 leaves all threads as they were.
//
// Which thread wins is known only at the end. So a first pass records the steps, and a second follows
// the winner back through its parents. For (?P<x>a*)ab on aab, thread 0 is still in x and thread 1 has left it:
//
//	offset  read  step                 the winner is
//	0       a     {{0, 0}, {0, 0, 1}}  thread 0, which sets tag 0: x starts at 0
//	1       a     {{0}, {0, 1}}        thread 1, a child of 0, which sets tag 1: x ends at 1
//	2       b     {{1}}                thread 0, a child of 1
//
// In most patterns all the threads of each step set the same tags. Then they count as one, and
// the first pass sets the tags as it goes.
type groupTable struct {
	Rows      []uint32 // a state is the index of its row's first cell; state 0 is dead
	Start     uint32
	Steps     [][][]uint32 // by step and thread, its parent and then its tags
	TwoPasses bool

	ByteColumns [256]uint32 // groupDecode for a byte that is no whole character
	WideStarts  []rune      // the first character of each interval beyond ASCII
	WideColumns []uint32
}

// A row has a column for each class of characters, after three others.
const (
	groupEnter  = iota // the step on entering the state
	groupFinish        // the step if the text ends here, which has one thread; 0 if that is no match
	groupDecode        // always dead
	groupClasses
)

// groupState is the memory for two passes, which a scanner keeps from one token to the next.
type groupState struct {
	history []uint32 // by offset in the text, the step that was taken there
}

// blankHistory returns a history of zeros for a text of n bytes.
func (m *groupState) blankHistory(n int) []uint32 {
	if len(m.history) < n {
		m.history = make([]uint32, n)
	}
	history := m.history[:n]
	for i := range history {
		history[i] = 0
	}
	return history
}

// A groupPlace is a state of a groupTable, after some bytes of a text.
type groupPlace struct{ state, at int }

// findTags goes on from a place, and sets each tag to one more than its offset in text. They must have
// been 0 at the text's start, and those of a group that takes no part stay so. Only two passes need memory.
func (m *machine) findTags(g *groupTable, from groupPlace, text []byte, tags []int, memory *groupState) {
	var history []uint32
	if g.TwoPasses {
		history = memory.blankHistory(len(text))
	}
	state, i := from.state, from.at
	if i < len(text) {
		state, i = g.walk(text, i, state, tags, history)
	}
	for i < len(text) {
		column, width := m.groupColumn(g, text[i:])
		state = int(g.Rows[state+column])
		if step := g.Rows[state+groupEnter]; step != 0 {
			g.take(step, i, tags, history)
		}
		state, i = g.walk(text, i+width, state, tags, history)
	}

	finish := g.Rows[state+groupFinish]
	if finish == 0 {
		for tag := range tags {
			tags[tag] = 0
		}
		return
	}
	last := g.Steps[finish][0]
	for _, tag := range last[1:] {
		tags[tag] = len(text) + 1
	}
	if g.TwoPasses {
		g.retrace(history, last[0], tags)
	}
}

// walk goes on from offset i, up to a character that needs decoding. It is a function
// of its own so that its variables can stay in registers.
func (g *groupTable) walk(text []byte, i, state int, tags []int, history []uint32) (int, int) {
	rows := g.Rows
	for uint(i) < uint(len(text)) {
		column := g.ByteColumns[text[i]]
		if column == groupDecode {
			break
		}
		next := int(rows[state+int(column)])
		i++
		if step := rows[next+groupEnter]; step != 0 {
			g.take(step, i-1, tags, history)
		} else if next == state {
			// While the state stays the same, no lookup has to wait for the one before.
			for uint(i) < uint(len(text)) && int(rows[state+int(g.ByteColumns[text[i]])]) == state {
				i++
			}
		}
		state = next
	}
	return state, i
}

// take sets the tags of a step at an offset, or records the step for the second pass.
func (g *groupTable) take(step uint32, at int, tags []int, history []uint32) {
	if g.TwoPasses {
		history[at] = step
		return
	}
	for _, tag := range g.Steps[step][0][1:] {
		tags[tag] = at + 1
	}
}

// retrace follows a thread from the end of the text to its start. The last setting of a tag counts.
func (g *groupTable) retrace(history []uint32, thread uint32, tags []int) {
	for at := len(history) - 1; at >= 0; at-- {
		if history[at] == 0 {
			continue
		}
		origin := g.Steps[history[at]][thread]
		for _, tag := range origin[1:] {
			if tags[tag] == 0 {
				tags[tag] = at + 1
			}
		}
		thread = origin[0]
	}
}

// groupColumn returns the column and the width of the first character of text, which is beyond ASCII.
func (m *machine) groupColumn(g *groupTable, text []byte) (column, width int) {
	c, width := m.decode(text)
	after, _ := slices.BinarySearch(g.WideStarts, c+1)
	return int(g.WideColumns[after-1]), width
}

// groupToken returns the part of t between two tags.
func groupToken(t Token, start, end int) Token {
	if start == 0 || end < start {
		return Token{EOF, t.Start, t.Start}
	}
	return Token{t.Kind, t.Start + start - 1, t.Start + end - 1}
}

// A kindGroups is the automaton for the groups of one kind.
type kindGroups struct {
	kind  string
	names []string
	width int // of a row
	table groupTable
	walk  groupWalk
}

// findGroups sets the tags of a token's groups, as findTags does.
func (s *Scanner) findGroups(g *kindGroups, t Token, tags []int) {
	text := s.span(t.Start, t.End)
	var from groupPlace
	if s.spec.Simple {
		from.state = int(g.table.Start)
	} else {
		from = g.walk.walk(&g.table, g.width, text, tags)
	}
	if g.table.TwoPasses && s.groups == nil {
		s.groups = new(groupState)
	}
	s.m.findTags(&g.table, from, text, tags, s.groups)
}
