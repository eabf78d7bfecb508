package witness

import (
	"cmp"
	"math"
	"slices"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
)

// A Change is a kind that has other text in the second lexer than in the first.
type Change struct {
	Topic
	Difference
}

// A Topic says what has become of a kind.
type Topic struct {
	Kind string // its name, or Skipped or Pending; empty if the change is not about one kind
	What string // Gains, Loses, Actions, Groups, Trivia or Other
}

// What can become of a kind.
const (
	Gains   = "gains"   // the second lexer gives it a text that the first does not
	Loses   = "loses"   // the reverse
	Actions = "actions" // a text of the kind has other actions
	Groups  = "groups"  // a text of the kind has other groups
	Trivia  = "trivia"  // the kind is trivia in only one lexer
	Other   = "other"   // the lexers differ in something else, such as option bytes, extern modes, line ends or layout
)

// The rules that give no token have no kind, and are listed under these names.
const (
	Skipped = "(skip)"
	Pending = "(more)"
)

// Changes returns each kind that gains or loses text from a to b. The list is empty exactly if Compare finds a and
// b equal, and it is undecided exactly if Compare is.
//
// Where two matches differ in length, the longer one is the change: a new "->" gains that text, and "-" has lost
// nothing.
//
// Each has a shortest whole input that leads to such a pair of matches while the lexers are in step, whether or
// not the tokens differ on it. Its Note says so if that search was given up. If there is no such input, it has a
// text that starts in some modes.
func Changes(a, b *program.Program, budget *shortest.Budget) ([]Change, error) {
	return run(a, b, budget, (*model).changes)
}

func (m *model) changes() ([]Change, error) {
	// The lists below are complete for plain lexers. For the others, only Compare can say that nothing has changed.
	var verdict *Difference
	if a, b := m.sides[0].program, m.sides[1].program; !a.IsPlain() || !b.IsPlain() {
		var err error
		if verdict, err = Compare(a, b, m.budget); verdict == nil {
			return nil, err
		}
	}
	m.inStep = m.sameChanges // a kind with a new name must not hide the modes behind it
	var changes []Change
	addOther := func(d *Difference) {
		if d != nil {
			changes = append(changes, Change{Topic{What: Other}, *d})
		}
	}
	roots, d := m.comparable()
	addOther(d)
	if roots == nil {
		return changes, m.budget.Err()
	}
	if !m.endsLinesAlike() && d == nil {
		addOther(verdict)
	}
	if _, isomorphic := m.isomorphic(roots); !isomorphic {
		found, err := m.kindChanges(roots)
		if err != nil {
			return nil, err
		}
		changes = append(changes, found...)
	}
	if m.layoutApart(m.allKinds()) != "" {
		addOther(m.layoutChange())
	}
	changes = append(changes, m.triviaChanges(m.triviaApart(m.allKinds()), math.MaxInt)...)
	found, err := m.groupChanges(math.MaxInt)
	if err != nil {
		return nil, err
	}
	changes = append(changes, found...)
	if len(changes) == 0 {
		addOther(verdict)
	}
	slices.SortStableFunc(changes, func(x, y Change) int {
		return cmp.Or(cmp.Compare(x.Kind, y.Kind), cmp.Compare(x.What, y.What))
	})
	return changes, nil
}

// A changeList observes searches, and keeps the best counterexample of each topic.
type changeList struct {
	model       *model
	wholeInputs bool // it observes an input search
	best        map[Topic]counterexample
	partial     int             // how many of them are no whole input
	longest     int             // no whole input among them is longer
	visited     [2]map[int]bool // for each side, the modes that have been searched
}

func (l *changeList) maxLength() int {
	if l.wholeInputs && l.partial == 0 && !l.model.comparesTexts() { // or the mode search may have missed some
		return l.longest
	}
	return math.MaxInt
}

func (l *changeList) visit(s *matchSearch, n node) {
	if !n.moved {
		for i, side := range s.model.sides {
			l.visited[i][side.modes[s.from.modes[i]].mode] = true
		}
	}
	ends, differ := s.differing(n)
	if !differ {
		return
	}
	for _, topic := range l.model.topics(ends) {
		old, known := l.best[topic]
		if known && len(old.input) < s.length() && (old.whole || !l.wholeInputs) {
			continue
		}
		c := s.counterexample(n, l.wholeInputs)
		if known && compareCounterexamples(c, old) >= 0 {
			continue
		}
		s.model.budget.Hold(mapEntryBytes + runeBytes*len(c.input))
		l.best[topic] = c
		if known && !old.whole {
			l.partial--
		}
		if c.whole {
			l.longest = max(l.longest, len(c.input))
		} else {
			l.partial++
		}
	}
}

// topics returns what two differing matches say about kinds.
func (m *model) topics(ends [2]matchEnd) []Topic {
	loses := Topic{m.sides[0].kindOf(ends[0].label), Loses}
	gains := Topic{m.sides[1].kindOf(ends[1].label), Gains}
	// That a new rule takes its text from Error or from EOF goes without saying.
	isRule := [2]bool{m.sides[0].isRule(ends[0].label), m.sides[1].isRule(ends[1].label)}
	switch {
	case ends[1].region != atMark, ends[0].region == atMark && isRule[0] && !isRule[1]:
		return []Topic{loses}
	case ends[0].region != atMark, isRule[1] && !isRule[0]:
		return []Topic{gains}
	case loses.Kind == gains.Kind:
		return []Topic{{loses.Kind, Actions}}
	}
	return []Topic{loses, gains}
}

func (s *side) isRule(label dfa.Label) bool { return label != dfa.Reject && label < s.noRule }

func (s *side) kindOf(label dfa.Label) string {
	switch action := s.action(label); {
	case action.Skip:
		return Skipped
	case action.More:
		return Pending
	default:
		return s.program.Kinds[action.Kind]
	}
}

// kindChanges finds the topics by a mode search, and then whole inputs for them by an input search.
func (m *model) kindChanges(roots [][2]int) ([]Change, error) {
	l := &changeList{model: m, best: map[Topic]counterexample{}, visited: [2]map[int]bool{{}, {}}}
	never := func() bool { return false }
	search := m.newModeSearch(roots)
	search.run(l, never)
	if len(l.best) == 0 && !m.comparesTexts() {
		return nil, m.budget.Err()
	}
	// If the way into a mode has changed, the lexers never get there together.
	for _, modes := range l.modesWithOneName() {
		search.add(modes, startOfInput.after, atLineStart)
	}
	search.run(l, never)
	if err := m.budget.Err(); err != nil {
		return nil, err
	}

	givenUp := false
	if l.partial > 0 || !m.matchesStartAlike() {
		fork := m.fork(inputSearchShare)
		l.wholeInputs = true
		fork.newInputSearch(l).run()
		givenUp = fork.budget.Exhausted()
	}
	changes, err := l.loneModes()
	if err != nil {
		return nil, err
	}
	for topic, c := range l.best {
		d, err := m.describe(c)
		if err != nil && !m.endsLinesAlike() && !m.budget.Exhausted() {
			continue // the model has the contexts of only one lexer
		}
		if err != nil {
			return nil, err
		}
		if givenUp && c.whole {
			d.addNote(notProvenShortest)
		} else if givenUp {
			d.addNote(noWholeInputFound)
		}
		changes = append(changes, Change{topic, *d})
	}
	return changes, nil
}

// modesWithOneName returns the pairs of modes that have one name, and of which neither has been searched.
func (l *changeList) modesWithOneName() [][2]int {
	others := l.model.sides[1].modesByName()
	var pairs [][2]int
	for mode, info := range l.model.sides[0].program.Modes {
		if other, ok := others[info.Name]; ok && !l.visited[0][mode] && !l.visited[1][other] {
			pairs = append(pairs, [2]int{mode, other})
		}
	}
	return pairs
}

// loneModes lists the kinds of the modes that have been compared with no other: all their text is gained, or lost.
func (l *changeList) loneModes() ([]Change, error) {
	var changes []Change
	listed := map[Topic]bool{}
	for i, s := range l.model.sides {
		if len(l.visited[i]) == len(s.program.Modes) {
			continue
		}
		examples, err := examplesOf(s.program, l.model.budget)
		if err != nil {
			return nil, err
		}
		for _, e := range examples {
			topic := Topic{s.kindOf(e.outcome.label), [2]string{Loses, Gains}[i]}
			_, known := l.best[topic]
			if known || listed[topic] || l.visited[i][e.outcome.entry.mode] || !s.isRule(e.outcome.label) {
				continue
			}
			listed[topic] = true
			changes = append(changes, Change{topic, l.model.describeExample(i, e)})
		}
	}
	return changes, l.model.budget.Err()
}

// describeExample words a match of one side beside the token that the other really has in that place.
func (m *model) describeExample(side int, e example) Difference {
	d := Difference{Input: e.input(), Offset: len(e.before)}
	var says [2]string
	says[side] = m.sides[side].describe(e.outcome.label, e.match)
	says[1-side] = "no token"
	for t := range m.sides[1-side].scan(wholeInput, d.Input, false) {
		if t.start <= d.Offset && d.Offset < t.end {
			says[1-side] = t.describe(&d)
		}
		if t.end > d.Offset {
			break
		}
	}
	d.A, d.B = says[0], says[1]
	return d
}
