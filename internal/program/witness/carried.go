package witness

import (
	"slices"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/group"
)

// No finite automaton can do "if same", since a mode can carry any text. But for one given text it is regular.
// So the model has a mode of its own for each text that it meets, such as long("") and long("="), and within
// those it is right. It only tries few texts, and so it can find a difference, but never prove that there is none.

// A carrier is a mode with the text that it carries.
type carrier struct {
	mode int
	text string
}

func hasSame(p *program.Program) bool {
	return slices.ContainsFunc(p.Outcomes, func(o program.Outcome) bool { return o.Same != 0 })
}

// carrierOf returns the index of a carrier in side.modes. With the empty text, that is the mode's own number.
func (s *side) carrierOf(c carrier) int {
	if c.text == "" {
		return c.mode
	}
	id, known := s.modeIndex[c]
	if !known {
		s.budget.Hold(2*mapEntryBytes + len(c.text))
		id = len(s.modes)
		s.modeIndex[c], s.modes = id, append(s.modes, c)
	}
	return id
}

// entered returns the index in side.modes of what a change enters, given the text of its match.
func (s *side) entered(change program.Change, match string) int {
	if !s.comparesTexts || change.Capture == 0 {
		return change.Mode
	}
	s.budget.Spend(allocationSteps + len(match)/scannedPerStep)
	return s.carrierOf(carrier{change.Mode, s.program.Captured(change.Capture, match)})
}

// opens reports whether a match with a label gives a mode a text that may be compared.
func (s *side) opens(label dfa.Label) bool {
	carries := func(c program.Change) bool { return c.Capture != 0 }
	return s.comparesTexts && slices.ContainsFunc(s.action(label).Changes, carries)
}

// maxOpenerTexts is how many different matches of one opener a model goes on from. Each may add a mode,
// in which the opener can have other matches again.
const maxOpenerTexts = 16

// admitOpener reports whether the model goes on from a match that gives a mode a text.
func (m *model) admitOpener(labels [2]dfa.Label, text string) bool {
	texts := m.openerTexts[labels]
	if slices.Contains(texts, text) {
		return true
	}
	if len(texts) == maxOpenerTexts {
		return false
	}
	m.openerTexts[labels] = append(texts, text)
	return true
}

const (
	maxWantedTexts = 8 // of each sort; each adds a tracker to every opener, and a mode
	// maxWantedCaptures is how many of each lexer's captures give wanted texts. Each is compared with each of the other's.
	maxWantedCaptures = 16
	wantedTextsShare  = 32 // of the steps that are left
)

// wantedTexts returns texts that are worth carrying, though they may be long or rare: the group in
// a shortest match of each capture, and in a shortest that tells a capture of one lexer from one of the other.
// Then come the carriableTexts.
func (m *model) wantedTexts() (texts []string) {
	var captures [2][]*group.Matcher
	for i, s := range m.sides {
		for _, capture := range s.program.Captures[:min(len(s.program.Captures), maxWantedCaptures)] {
			captures[i] = append(captures[i], unnamed(capture))
		}
		captures[i] = slices.Insert(captures[i], 0, nil) // it differs from a capture wherever that has a group
	}
	work := &group.Budget{Command: m.budget.Part(wantedTextsShare)}
	for i, a := range captures[0] {
		for j, b := range captures[1] {
			chars, found, err := group.DifferenceAcross([2]*group.Matcher{a, b}, [2]*dfa.DFA{}, m.badBytes, work)
			if found && err == nil {
				match := m.text(chars)
				texts = append(texts, m.sides[0].program.Captured(i, match), m.sides[1].program.Captured(j, match))
			}
		}
	}
	return distinct(slices.Concat(firstWanted(texts), firstWanted(m.carriableTexts(captures))))
}

func firstWanted(texts []string) []string {
	texts = slices.DeleteFunc(distinct(texts), func(text string) bool { return text == "" })
	return texts[:min(len(texts), maxWantedTexts)]
}

// carriableTexts returns texts that an opener can carry, and on which its lexer's closer differs from one
// of the other lexer. The closers \w+ and [a-z]+ first differ on 0, but if a heredoc's tag must start with a letter,
// only A shows it. The captures are by their numbers.
func (m *model) carriableTexts(captures [2][]*group.Matcher) (texts []string) {
	work := &group.Budget{Command: m.budget.Part(wantedTextsShare)}
	var openers, closers [2][]int
	for i, s := range m.sides {
		openers[i], closers[i] = capturesByUse(s.program, len(captures[i]))
	}
	for own, s := range m.sides {
		other := 1 - own
		for _, opener := range openers[own] {
			carried, err := group.Texts(captures[own][opener], work)
			if err != nil {
				return texts
			}
			for _, closer := range closers[own] {
				for _, rival := range append([]int{0}, closers[other]...) {
					var pair [2]*group.Matcher
					pair[own], pair[other] = captures[own][closer], captures[other][rival]
					chars, found, err := group.DifferenceHolding(pair, group.Holding{Side: own, Texts: carried}, m.badBytes, work)
					if err != nil {
						return texts
					}
					if found {
						texts = append(texts, s.program.Captured(closer, m.text(chars)))
					}
				}
			}
		}
	}
	return texts
}

// capturesByUse returns the numbers below a limit of the captures that modes carry, and of those that "if same" compares.
func capturesByUse(p *program.Program, limit int) (openers, closers []int) {
	add := func(list []int, capture int) []int {
		if capture == 0 || capture >= limit || slices.Contains(list, capture) {
			return list
		}
		return append(list, capture)
	}
	for _, o := range p.Outcomes {
		closers = add(closers, o.Same)
		for _, change := range o.Changes {
			openers = add(openers, change.Capture)
		}
	}
	return openers, closers
}

// unnamed returns a capture with the name that all have in a comparison, where only what they capture counts.
func unnamed(capture *group.Matcher) *group.Matcher {
	return capture.Renamed([]string{"group"})
}

// captureSets returns what the captures of a lexer tell apart. It divides each of their classes in two,
// since "if same" tells two characters of one class apart.
func captureSets(p *program.Program) (sets []charset.Set) {
	for _, capture := range p.Captures {
		for _, column := range capture.Columns() {
			if !column.IsEmpty() {
				example, _ := column.Example()
				sets = append(sets, column, charset.Of(example))
			}
		}
	}
	return sets
}
