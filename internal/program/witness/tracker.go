package witness

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/scanner"
)

// A tracker runs the automaton of a capture beside an attempt. That automaton keeps two offsets for each of
// its threads. A tracker keeps only how far the thread's group agrees with the carried text,
// so there are finitely many.
//
// The trackers of an opener decide nothing. They keep a search from taking [[ and [=[ for one node, and so give it
// several texts to carry. There is one for each of the model's wanted texts, and one that counts the first characters.
type tracker struct {
	closer  dfa.Label // the outcome with "if same", or dfa.Reject for an opener
	capture int
	text    string // what the group is compared with; in the tracker that counts, it is empty
	state   uint32
	threads []progress

	// These are for a closer with a followed by.
	head dfa.State
	cuts []cutVerdict // the latest first
}

// A progress counts the bytes that agree, or is mismatch.
type progress struct {
	open   int // since the group last started
	closed int // when it last ended
}

const mismatch = -1

// longText is where an opener's tracker stops counting: texts of 0, 1, 2 and more characters are told apart.
const longText = 3

// A cutVerdict is the tail of a followed by, and whether "if same" holds for the head before it.
type cutVerdict struct {
	tail  dfa.State
	holds bool
}

// A tracking is the trackers of one attempt. It is a state of a lazy DFA.
type tracking struct {
	trackers []tracker
	holding  []dfa.Label  // the closers whose "if same" holds for the text so far
	row      []trackingID // by char, or unknown
}

// A trackingID is an index in side.trackings.
type trackingID int32

// untracked has no trackers.
const untracked trackingID = 0

// startTracking returns the trackers for an attempt that starts in a state: those of its closers,
// and its openers if they are wanted.
func (s *side) startTracking(start dfa.State, carried string, openers bool) trackingID {
	if !s.comparesTexts {
		return untracked
	}
	var trackers []tracker
	add := func(closer dfa.Label, capture int, text string) {
		t := tracker{closer: closer, capture: capture, text: text, threads: []progress{{open: mismatch}}}
		t.state, t.head = s.tableOf(t).Start, s.program.Outcomes[closer].Head
		trackers = append(trackers, s.withCut(t))
	}
	for _, label := range s.labelsFrom(start) {
		if same := s.program.Outcomes[label].Same; same != 0 {
			add(label, same, carried)
		}
		for _, change := range s.action(label).Changes {
			if openers && change.Capture != 0 {
				add(dfa.Reject, change.Capture, "")
				for _, text := range s.wantedTexts {
					add(dfa.Reject, change.Capture, text)
				}
			}
		}
	}
	return s.internTracking(trackers)
}

func (s *side) internTracking(trackers []tracker) trackingID {
	if len(trackers) == 0 {
		return untracked
	}
	var k key
	k.add(len(trackers))
	for _, t := range trackers {
		k.add(int(t.closer), t.capture, int(t.state), int(t.head), len(t.threads), len(t.cuts), len(t.text))
		k = append(k, t.text...)
		for _, p := range t.threads {
			k.add(p.open, p.closed)
		}
		for _, c := range t.cuts {
			k.add(int(c.tail))
			k.addFlag(c.holds)
		}
	}
	s.budget.Spend(allocationSteps*len(trackers) + len(k)/readsPerStep)
	if id, known := s.trackingIndex[string(k)]; known {
		return id
	}
	s.budget.Hold(2*mapEntryBytes + 4*len(s.chars) + 16*len(k)) // as in side.intern, the key measures the rest
	added := &tracking{trackers: trackers, row: slices.Repeat([]trackingID{unknown}, len(s.chars))}
	for _, t := range trackers {
		if t.closer != dfa.Reject && s.holds(t) {
			added.holding = append(added.holding, t.closer)
		}
	}
	id := trackingID(len(s.trackings))
	s.trackingIndex[string(k)], s.trackings = id, append(s.trackings, added)
	return id
}

// track returns the trackers after a character.
func (s *side) track(id trackingID, char int) trackingID {
	if id == untracked {
		return untracked
	}
	from := s.trackings[id]
	if from.row[char] == unknown {
		var alive []tracker
		for _, t := range from.trackers {
			if t = s.stepTracker(t, char); t.state != 0 || len(t.cuts) > 0 {
				alive = append(alive, t)
			}
		}
		from.row[char] = s.internTracking(alive)
	}
	return from.row[char]
}

func (s *side) tableOf(t tracker) *scanner.GroupTable { return &s.program.Captures[t.capture-1].Table }

func (s *side) stepTracker(t tracker, char int) tracker {
	table := s.tableOf(t)
	after := tracker{closer: t.closer, capture: t.capture, text: t.text, head: s.next(t.head, char)}
	after.state = table.Rows[t.state+s.captureColumns(t.capture)[char]]
	if after.state != 0 {
		after.threads = tagged(t.threads, table, table.Rows[after.state+scanner.GroupEnter])
	}
	text := s.program.Text(s.chars[char : char+1])
	for i := range after.threads {
		switch open := &after.threads[i].open; {
		case *open == mismatch:
		case t.closer == dfa.Reject && t.text == "":
			*open = min(*open+1, longText)
		case strings.HasPrefix(t.text[*open:], text):
			*open += len(text)
		default:
			*open = mismatch
		}
	}
	for _, c := range t.cuts {
		if c.tail = s.next(c.tail, char); c.tail != dfa.Dead {
			after.cuts = append(after.cuts, c)
		}
	}
	return s.withCut(after)
}

// captureColumns returns, by char, the column in the table of a capture.
func (s *side) captureColumns(capture int) []uint32 {
	if s.columns[capture] == nil {
		sets := s.program.Captures[capture-1].Columns()
		s.budget.Spend(len(s.chars) * len(sets))
		for _, c := range s.chars {
			column := slices.IndexFunc(sets, func(set charset.Set) bool { return set.Contains(c) })
			s.columns[capture] = append(s.columns[capture], uint32(max(column, scanner.GroupDecode)))
		}
	}
	return s.columns[capture]
}

// tagged returns the threads after a step of a capture's table,
// which starts and ends the group before the next character.
func tagged(threads []progress, table *scanner.GroupTable, step uint32) []progress {
	if step == 0 {
		return slices.Clone(threads)
	}
	const startTag, endTag = 0, 1
	var children []progress
	for _, origin := range table.Steps[step] {
		child := threads[origin[0]]
		if slices.Contains(origin[1:], startTag) {
			child.open = 0
		}
		if slices.Contains(origin[1:], endTag) {
			child.closed = child.open
		}
		children = append(children, child)
	}
	return children
}

// withCut starts a tail at the present place, if a head ends there. Of two tails in one state, the later wins.
func (s *side) withCut(t tracker) tracker {
	cuts := t.cuts
	if s.accepts(t.head) {
		cuts = slices.Insert(cuts, 0, cutVerdict{s.program.Outcomes[t.closer].Tail, s.agrees(t)})
	}
	t.cuts = nil
	for _, c := range cuts {
		s.budget.Spend(1 + len(t.cuts)/readsPerStep)
		if !slices.ContainsFunc(t.cuts, func(later cutVerdict) bool { return later.tail == c.tail }) {
			t.cuts = append(t.cuts, c)
		}
	}
	return t
}

// agrees reports whether the group is the tracker's text, if the capture's pattern takes just the text so far.
func (s *side) agrees(t tracker) bool {
	table := s.tableOf(t)
	finish := table.Rows[t.state+scanner.GroupFinish]
	if finish == 0 {
		return t.text == ""
	}
	return tagged(t.threads, table, finish)[0].closed == len(t.text)
}

// holds reports whether a closer's "if same" holds, if its match, with any lookahead, is the text so far.
func (s *side) holds(t tracker) bool {
	if s.program.Outcomes[t.closer].Head == dfa.Dead {
		return s.agrees(t)
	}
	i := slices.IndexFunc(t.cuts, func(c cutVerdict) bool { return s.accepts(c.tail) })
	return i >= 0 && t.cuts[i].holds
}

// passing is chain without the outcomes whose "if same" fails.
func (s *side) passing(label dfa.Label, id trackingID) []dfa.Label {
	return slices.DeleteFunc(s.chain(label), func(l dfa.Label) bool { return s.failsSame(l, id) })
}

// firstPassing returns the first of those, or dfa.Reject.
func (s *side) firstPassing(label dfa.Label, id trackingID) dfa.Label {
	for s.failsSame(label, id) {
		label = s.program.Outcomes[label].Otherwise
	}
	return label
}

func (s *side) failsSame(label dfa.Label, id trackingID) bool {
	return s.comparesTexts && s.program.Outcomes[label].Same != 0 && !slices.Contains(s.trackings[id].holding, label)
}
