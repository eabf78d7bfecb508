package scanner

import "slices"

// The fast paths walk a fused table, in which the end of a token is no reason to stop. Where the
// DFA has no edge, the fused table has done the restart already: its edge leads into the next
// token, to a copy of that state which is marked.
//
//	input     i  f  ·  x  1
//	row       i  if ·' x' x1      ' is the mark, and the row before it says which token ended
//
// The restart takes the token's changes of mode into account, so each row belongs to one mode.
//
// Backing up and looking ahead are folded in too, as long as they concern only a few characters.
// A row then holds those characters, and the edge on which the matter is decided scans them
// again. The marked copy lists the tokens that this gave, as events.
//
//	input     1  .  x             with the rules 1, 1.5, . and x
//	row       1  1. x'            events: Number ended 1 byte back, Dot ended 0 bytes back

const (
	maxHeld   = 3           // enough for 1e+x and for operators such as >>>=
	maxEvents = 2 * maxHeld // a token for each held character, and some empty ones
	maxFanOut = 4           // holding a character whose edge more classes take would make too many rows
)

// A place is all that a row of the fused table knows.
type place struct {
	state    cell
	mode     modeID
	beneath  uint32 // the mode that pop returns to, plus 1, if that is known
	fallback cell   // the outcome of the text before held, if the match gets no further; 0 if it is not known
	held     [maxHeld + 1]class
	length   uint8 // of held
	context  uint8 // for a token that starts just before held
	marked   bool
	events   uint16 // an index in fuser.events
	token    cell   // set in a row that no edge leads to: the outcome of an event, which the row stands for
}

// An event is a token that ended so many bytes before a marked one.
type event struct {
	row  uint16 // an index in places, and in the end a wide state
	back uint16
}

// The first three of fuser.events. Under the first two, the row before says which token ended.
const (
	plainEnd   = iota
	specialEnd // that token pushes or pops, or is not plain
	undecidedEnd
)

// An ending is an event on the edge in hand, whose row may never be needed.
type ending struct {
	token place
	back  int
}

type fuser struct {
	m        *machine
	places   []place         // the first is dead, and the second is where an undecided byte leads
	newest   map[cell]uint16 // the places of one DFA state form a chain, of indexes plus 1
	older    []uint16        // by place
	targets  []uint16        // a row for each place; the label's column is for a character's later bytes
	events   [][]event
	endings  []ending
	beneath  []uint32 // for each mode, a guess at the one that pop returns to, plus 1
	lost     []cell   // for each mode, where the walk goes on after a byte that starts no token
	starts   [][3]uint16
	tails    map[cell]int
	done     map[place]int // the first row of each place and its marked copies
	restarts map[place][]uint16
}

const undecidedPlace = 1

// fuse builds the fused table, or returns nil if that takes more than limit rows.
func (m *machine) fuse(limit int) *fuser {
	rows := 2 * len(m.next) / m.stride // about as many as there will be
	f := &fuser{
		m:        m,
		places:   make([]place, 0, rows),
		newest:   make(map[cell]uint16, rows/2),
		older:    make([]uint16, 0, rows),
		targets:  make([]uint16, 0, rows*m.stride),
		starts:   make([][3]uint16, len(m.entries)),
		done:     make(map[place]int, rows/2),
		restarts: map[place][]uint16{},
	}
	f.events = [][]event{undecidedEnd: {{row: f.find(place{})}}}
	f.find(place{marked: true, events: undecidedEnd})
	if m.spec.Lookahead {
		f.tails = map[cell]int{}
	}
	f.prepareGuesses()
	done := 0
	for mode := range m.entries {
		for context := range f.starts[mode] {
			f.starts[mode][context] = f.find(f.restart(place{mode: modeID(mode)}, uint8(context)))
		}
		for ; done < len(f.places); done++ {
			if len(f.places) > limit {
				return nil
			}
			f.addRow(done)
		}
	}
	return f
}

// find returns the index of a place, and adds the place if it is new.
func (f *fuser) find(p place) uint16 {
	for i := f.newest[p.state]; i != 0; i = f.older[i-1] {
		if f.places[i-1] == p {
			return i - 1
		}
	}
	f.places = append(f.places, p)
	f.older = append(f.older, f.newest[p.state])
	f.newest[p.state] = uint16(len(f.places))
	return uint16(len(f.places) - 1)
}

// addRow adds the targets of the i-th place.
func (f *fuser) addRow(i int) {
	m, p := f.m, f.places[i]
	p.marked, p.events = false, plainEnd
	if twin, ok := f.done[p]; ok { // copies differ only in how they were reached
		f.targets = append(f.targets, f.targets[twin*m.stride:][:m.stride]...)
		return
	}
	f.done[p] = i
	if m.spec.Translate {
		f.targets = append(f.targets, f.find(p))
	} else {
		f.targets = append(f.targets, 0)
	}
	restarts := f.restartsOf(p)
	for column := class(firstClass); int(column) < m.stride; column++ {
		shared := restarts != nil && m.step(p.state, column) == 0
		if shared && restarts[column] != 0 {
			f.targets = append(f.targets, restarts[column])
			continue
		}
		to := f.find(f.edge(p, column))
		if shared && f.places[to].events == plainEnd { // events would name this place's own token
			restarts[column] = to
		}
		f.targets = append(f.targets, to)
	}
}

// restartsOf returns the targets, as far as they are known, on which a place ends its token. Most
// places share them, since they hold nothing and their token changes nothing. For others it returns nil.
func (f *fuser) restartsOf(p place) []uint16 {
	o := &f.m.outcomes[f.m.label(p.state)]
	if p.length > 0 || !o.endsPlainly() || f.m.spec.Modes && o.changes != nil || f.m.spec.Guards && o.guard != nil {
		return nil
	}
	p.state = 0
	if f.restarts[p] == nil {
		f.restarts[p] = make([]uint16, f.m.stride)
	}
	return f.restarts[p]
}

// edge returns the place that a character leads to, marked if a token has ended.
func (f *fuser) edge(from place, column class) place {
	if from.token != 0 {
		return from
	}
	f.endings = f.endings[:0]
	to, decided := f.feed(from, column, 0)
	if decided && len(f.endings) == 0 {
		return to
	}
	own := f.m.label(from.state)
	o := &f.m.outcomes[own]
	switch {
	case !decided && o.endsPlainly():
		to = f.recover(from, column)
		to.events = undecidedEnd
	case !decided:
		to = f.recover(from, column)
		to.events = specialEnd
	case len(f.endings) > 1 || f.endings[0] != ending{token: from.tokenOf(own)} || !o.endsPlainly():
		to.events = f.listEndings()
	case f.m.spec.Modes && o.movesStack():
		to.events = specialEnd
	}
	to.marked = true
	return to
}

func (p place) tokenOf(label cell) place {
	return place{token: label, mode: p.mode, beneath: p.beneath}
}

// listEndings returns the index of the endings in events.
func (f *fuser) listEndings() uint16 {
	var room [maxEvents]event
	events := room[:0]
	for i, e := range f.endings {
		if i+1 < len(f.endings) && f.justSkips(e) && f.justSkips(f.endings[i+1]) {
			continue // the next takes its text too
		}
		events = append(events, event{f.find(e.token), uint16(e.back)})
	}
	i := slices.IndexFunc(f.events, func(known []event) bool { return slices.Equal(known, events) })
	if i < 0 {
		i = len(f.events)
		f.events = append(f.events, slices.Clone(events))
	}
	return uint16(i)
}

func (f *fuser) justSkips(e ending) bool {
	o := &f.m.outcomes[e.token.token]
	return o.skip && (!f.m.spec.Modes || len(o.changes) == 0)
}

// feed returns the place after a character that lies back bytes before the walk, and notes the
// tokens that it ends. It reports false if only the exact scanner can tell.
func (f *fuser) feed(p place, column class, back int) (place, bool) {
	p, result := f.advance(p, column)
	if result == matchEnds {
		return f.endMatch(p, back)
	}
	return p, result == matchGoesOn
}

// A progression is what one more character does to the match in hand.
type progression uint8

const (
	matchGoesOn  progression = iota
	matchEnds                // with the outcome in fallback, before the held characters
	matchUnknown             // it takes more characters to tell whether the text before this one matches
)

// advance takes the match in hand one character further.
func (f *fuser) advance(p place, column class) (place, progression) {
	m, from := f.m, p.state
	label, known := f.accepts(m.label(from), column)
	if !known {
		return p, matchUnknown
	}
	if label != 0 {
		f.fallBackTo(&p, label)
	}
	p.state = m.step(from, column)
	p.held[p.length] = column
	p.length++
	if m.spec.Lookahead && f.endsLookahead(p.state) {
		f.fallBackTo(&p, m.label(p.state))
		return p, matchEnds
	}
	if p.state == 0 {
		return p, matchEnds
	}
	f.hold(&p, from, column)
	return p, matchGoesOn
}

// endMatch gives the fallback's token, and feeds the held characters to the next match.
func (f *fuser) endMatch(p place, back int) (place, bool) {
	o, last := &f.m.outcomes[p.fallback], int(p.length)-1
	switch {
	case f.m.spec.More && o.onlyGoesOn():
	case !o.isFast() || len(f.endings) == maxEvents:
		return p, false
	default:
		f.endings = append(f.endings, ending{p.tokenOf(p.fallback), back + last})
	}
	next, decided := f.restart(f.predict(p, o), p.context), true
	for i := 0; i <= last && decided; i++ {
		next, decided = f.feed(next, p.held[i], back+last-i)
	}
	return next, decided
}

// restart returns the place at which a token starts in p's modes.
func (f *fuser) restart(p place, context uint8) place {
	from := uint8(inLine)
	if f.m.spec.Anchors {
		from = context
	}
	return place{state: f.m.entries[p.mode].starts[from], mode: p.mode, beneath: p.beneath, context: from}
}

// accepts returns the outcome, from label on, that a character of a class lets stand.
func (f *fuser) accepts(label cell, column class) (chosen cell, known bool) {
	for f.m.spec.Guards && f.m.outcomes[label].guard != nil {
		o := &f.m.outcomes[label]
		holds := o.guard[column]
		if o.veto != 0 {
			state := f.m.step(o.veto, column)
			if state != 0 && f.m.label(state) == 0 {
				return 0, false
			}
			holds = state == 0
		}
		if holds {
			break
		}
		if o.crlf && column == f.m.byteClass['\r'] {
			return 0, false
		}
		label = o.otherwise
	}
	return label, true
}

// fallBackTo notes a match that ends after the held characters. Only its lookahead stays held.
func (f *fuser) fallBackTo(p *place, label cell) {
	ahead := 0
	if f.m.spec.Lookahead && f.m.outcomes[label].head != 0 {
		ahead = f.tailLength(f.m.outcomes[label].tail)
	}
	if ahead < 0 || ahead > int(p.length) { // the token's end is not among the held characters
		label, ahead = 0, 0
	}
	p.fallback = label
	f.keepLast(p, ahead)
}

// keepLast forgets all but the last n of the held characters.
func (f *fuser) keepLast(p *place, n int) {
	dropped := int(p.length) - n
	if f.m.spec.Anchors && dropped > 0 {
		p.context = inLine
		if p.held[dropped-1] == f.m.byteClass['\n'] {
			p.context = atLineStart
		}
	}
	var kept [maxHeld + 1]class
	copy(kept[:], p.held[dropped:p.length])
	p.held, p.length = kept, uint8(n)
}

// hold forgets what a place that was just reached will not need, or cannot afford, to hold.
func (f *fuser) hold(p *place, from cell, column class) {
	m, label := f.m, f.m.label(p.state)
	looksAhead := m.outcomes[label].head != 0
	certain := label != 0 && !looksAhead && (!m.spec.Guards || m.outcomes[label].guard == nil)
	needed := !certain && (p.fallback != 0 || looksAhead)
	oneByte := m.spec.Bytes || int(column) >= m.highClasses
	if !needed || !oneByte || int(p.length) > m.spec.Held || m.fanOut(from, p.state) > maxFanOut {
		p.fallback = 0
		f.keepLast(p, 0)
	}
}

// fanOut counts the classes that lead from one state to another.
func (m *machine) fanOut(from, to cell) (classes int) {
	for column := firstClass; column < m.stride; column++ {
		if m.step(from, class(column)) == to {
			classes++
		}
	}
	return classes
}

// endsLookahead reports whether a followed by has matched at a state, and nothing longer can.
func (f *fuser) endsLookahead(state cell) bool {
	o := &f.m.outcomes[f.m.label(state)]
	return o.head != 0 && (!f.m.spec.Guards || o.guard == nil) && f.m.fanOut(state, 0) == f.m.stride-firstClass
}

// tailLength returns how many characters a lookahead has from a state on, or -1 if that varies.
func (f *fuser) tailLength(state cell) int {
	if n, ok := f.tails[state]; ok {
		return n
	}
	f.tails[state] = -1 // which a loop will find
	lengths := []int{}
	if f.m.label(state) != 0 {
		lengths = append(lengths, 0)
	}
	for column := firstClass; column < f.m.stride; column++ {
		if to := f.m.step(state, class(column)); to != 0 {
			rest := f.tailLength(to)
			if rest < 0 {
				return -1
			}
			lengths = append(lengths, rest+1)
		}
	}
	if len(slices.Compact(lengths)) == 1 {
		f.tails[state] = lengths[0]
	}
	return f.tails[state]
}

// isFast reports whether the fast paths can give the outcome's token.
func (o *outcome) isFast() bool { return o.kind != EOF && (o.kind != Error || o.skip) && !o.more }

// onlyGoesOn reports whether the outcome does no more than make its text the start of the next token.
func (o *outcome) onlyGoesOn() bool { return o.more && len(o.changes) == 0 }

// endsPlainly reports whether they can, and the token is the whole match.
func (o *outcome) endsPlainly() bool { return o.isFast() && o.head == 0 }

func (o *outcome) movesStack() bool {
	return slices.ContainsFunc(o.changes, func(c change) bool { return c.verb != verbReplace })
}
