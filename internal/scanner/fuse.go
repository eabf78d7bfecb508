package scanner

import (
	"slices"
	"unicode/utf8"
)

// The fast paths walk a fused table, in which the end of a token is no reason to stop. Where the
// DFA has no edge, the fused table has done the restart already: its edge leads into the next
// token, to a copy of that state which is marked.
//
//	input     i  f  ·  x  1
//	row       i  if ·' x' x1      ' is the mark, and the row before it says which token ended
//
// Backing up is folded in too, as long as it concerns only a few characters. A row then holds
// those characters, and the edge on which the matter is decided scans them again. The marked
// copy lists the tokens that this gave, as events.
//
//	input     1  .  x             with the rules 1, 1.5, . and x
//	row       1  1. x'            events: Number ended 1 byte back, Dot ended 0 bytes back
//
// So the fused table is the product of the DFA with a little memory. It is built as a subset
// automaton is: from the start states, with a new row for each combination that an edge leads to.

const (
	maxHeld   = 3           // enough for 1e+x and for operators such as >>>=
	maxEvents = 2 * maxHeld // a token for each held character, and some empty ones
	maxFanOut = 4           // holding a character whose edge more classes take would make too many rows
)

// A fusedState is all that a row of the fused table knows.
type fusedState struct {
	dfa      cell // the state of the exact table
	mode     modeID
	beneath  uint32 // the mode that pop returns to, plus 1, if that is known
	fallback cell   // the outcome of the text before held, if the match gets no further; 0 if it is not known
	held     [maxHeld + 1]class
	length   uint8      // of held
	context  uint8      // for a token that starts just before held
	after    afterClass // of the last token; 0 once the match in hand is sure to replace it
	fresh    bool       // the match in hand has no character yet
	marked   bool
	events   uint16 // an index in fuser.events
	token    cell   // set in a row that no edge leads to: the outcome of an event, which the row stands for
}

// An event is a token that ended so many bytes before a marked one.
type event struct {
	row  uint16 // an index in fuser.rows, and in the end a wide state
	back uint16
}

// The first three of fuser.events. Under the first two, the row before says which token ended.
const (
	plainEnd   = iota
	specialEnd // it takes Scanner.add to end that token
	undecidedEnd
)

// An ending is an event on the edge in hand, whose row may never be needed.
type ending struct {
	token fusedState
	back  int
}

// A fuser is the fused table, and what it takes to build it.
type fuser struct {
	m       *machine
	rows    []fusedState // the first is dead, and the second is where an undecided byte leads
	targets []uint16     // stride cells for each row; the label's column is for bytes that are no whole character
	events  [][]event
	starts  [][3]uint16 // as in machine.entries
	limit   int         // on the rows
	refused bool        // a state has found no room

	// The rows of one DFA state form a chain, of indexes plus 1. That is faster than hashing a fusedState.
	newest map[cell]uint16
	older  []uint16 // by row

	endings  []ending      // on the edge in hand
	beneath  []uint32      // for each mode, a guess at the one that pop returns to, plus 1
	inString []cell        // for each set of rules, where the walk goes on after a byte that starts no token
	passing  map[cell]bool // what findPassing has found

	tails    map[cell]int            // what tailLength has found
	done     map[fusedState]int      // the first row of each state and its marked copies
	restarts map[fusedState][]uint16 // what restartsOf has given
}

const undecidedRow = 1

// fuse builds the fused table, breadth first. Once it has all the rows that it may, an edge
// to a new state is undecided. So a lexer of any size has fast paths.
func (m *machine) fuse(sample sample) *fuser {
	rows := lesser(2*len(m.next)/m.stride, m.spec.RowLimit) // about as many as there will be
	f := &fuser{
		m:        m,
		rows:     make([]fusedState, 0, rows),
		newest:   make(map[cell]uint16, rows/2),
		older:    make([]uint16, 0, rows),
		targets:  make([]uint16, 0, rows*m.stride),
		starts:   make([][3]uint16, len(m.entries)),
		done:     make(map[fusedState]int, rows/2),
		restarts: map[fusedState][]uint16{},
	}
	f.limit = m.spec.RowLimit / 4 // the start states must leave room for others
	f.events = [][]event{undecidedEnd: {{row: f.find(fusedState{})}}}
	f.find(fusedState{marked: true, events: undecidedEnd})
	if m.spec.Lookahead {
		f.tails = map[cell]int{}
	}
	if m.spec.After {
		f.passing = m.findPassing()
	}
	f.prepareGuesses()
	for entry := range m.entries {
		for context := range f.starts[entry] {
			f.starts[entry][context] = f.find(f.restart(m.stateAt(entry), uint8(context), 0))
		}
	}
	f.limit = m.spec.RowLimit
	if m.spec.Partial {
		f.addRowsFor(sample)
	}
	for i := 0; i < len(f.rows); i++ {
		f.addRow(i)
	}
	return f
}

// A sample is text that a scanner has before it, and the entry from which it will walk that.
type sample struct {
	text  []byte
	entry int
}

// addRowsFor gives most of a table that cannot have all its rows to those that a sample needs. Then only
// tokens that are both long and rare leave the fast paths. The tokens themselves never depend on the sample.
func (f *fuser) addRowsFor(sample sample) {
	const longest = 1 << 20 // it takes about as long to walk so much as to build the rest
	row := int(f.starts[sample.entry][atLineStart])
	for _, b := range sample.text[:lesser(len(sample.text), longest)] {
		if len(f.rows) >= f.limit-f.limit/16 {
			return
		}
		f.addRow(row)
		column := class(0)
		if f.m.spec.Bytes || b < utf8.RuneSelf {
			column = f.m.byteClass[b]
		}
		row = int(f.targetsOf(row)[column])
	}
}

// stateAt returns a state that knows only which of the entries holds.
func (m *machine) stateAt(entry int) fusedState {
	p := fusedState{mode: modeID(entry / m.spec.AfterClasses)}
	if m.spec.After {
		p.after = afterClass(entry % m.spec.AfterClasses)
	}
	return p
}

// find returns the row of a state, and adds one if the state is new. Without room for that it returns undecidedRow.
func (f *fuser) find(p fusedState) uint16 {
	for i := f.newest[p.dfa]; i != 0; i = f.older[i-1] {
		if f.rows[i-1] == p {
			return i - 1
		}
	}
	if len(f.rows) >= f.limit {
		f.refused = true
		return undecidedRow
	}
	f.rows = append(f.rows, p)
	f.targets = append(f.targets, make([]uint16, f.m.stride)...)
	f.older = append(f.older, f.newest[p.dfa])
	f.newest[p.dfa] = uint16(len(f.rows))
	return uint16(len(f.rows) - 1)
}

// addRow sets the targets of the i-th row, unless it has them.
func (f *fuser) addRow(i int) {
	if f.targetsOf(i)[firstClass] != 0 { // no edge leads to the dead row
		return
	}
	m, p := f.m, f.rows[i]
	p.marked, p.events = false, plainEnd
	if twin, ok := f.done[p]; ok { // copies differ only in how they were reached
		copy(f.targetsOf(i), f.targetsOf(twin))
		return
	}
	f.done[p] = i
	if m.spec.Translate {
		unmarked := f.find(p)
		f.targetsOf(i)[0] = unmarked
	} else if !m.spec.Bytes {
		high := f.find(f.edge(p, firstClass, true))
		f.targetsOf(i)[0] = high
	}
	restarts := f.restartsOf(p)
	for column := class(firstClass); int(column) < m.stride; column++ {
		shared := restarts != nil && m.step(p.dfa, column) == 0
		if shared && restarts[column] != 0 {
			f.targetsOf(i)[column] = restarts[column]
			continue
		}
		to := f.find(f.edge(p, column, false))
		if shared && f.rows[to].events == plainEnd { // events would name this row's own token
			restarts[column] = to
		}
		f.targetsOf(i)[column] = to
	}
}

func (f *fuser) targetsOf(row int) []uint16 { return f.targets[row*f.m.stride:][:f.m.stride] }

// restartsOf returns the targets, as far as they are known, on which a state ends its token. Most
// states share them, since they hold nothing and their token changes nothing. For others it returns nil.
func (f *fuser) restartsOf(p fusedState) []uint16 {
	o := &f.m.outcomes[f.m.label(p.dfa)]
	if p.length > 0 || !f.m.endsPlainly(o) || o.isError() || f.m.spec.Modes && o.changes != nil || !f.m.alwaysCounts(o) {
		return nil
	}
	p.dfa = 0
	if f.m.spec.After {
		p.after = f.predict(p, o).after
	}
	if f.restarts[p] == nil {
		f.restarts[p] = make([]uint16, f.m.stride)
	}
	return f.restarts[p]
}

// edge returns the state that a character leads to, marked if a token has ended. A part is
// one of several bytes of a character, which each take a step.
func (f *fuser) edge(from fusedState, column class, part bool) fusedState {
	if from.token != 0 {
		return from
	}
	f.endings = f.endings[:0]
	to, decided := f.feed(from, column, 0)
	// Two strays in a row are more likely a lane's wrong guess, which recover puts right.
	if to.fallback == f.m.stray() && (part || from.fallback == f.m.stray()) {
		decided = false
	}
	if decided && len(f.endings) == 0 {
		return to
	}
	own := f.m.label(from.dfa)
	o := &f.m.outcomes[own]
	switch {
	case !decided && f.m.endsPlainly(o):
		to = f.recover(from, column)
		to.events = undecidedEnd
	case !decided:
		to = f.recover(from, column)
		to.events = specialEnd
	case len(f.endings) > 1 || f.endings[0] != ending{token: f.tokenOf(from, own)} || !f.m.endsPlainly(o):
		to.events = f.listEndings()
	case o.isError() || f.m.spec.Modes && f.m.movesStack(o):
		to.events = specialEnd
	}
	to.marked = true
	return to
}

// tokenOf returns the state that stands for an event: a token with an outcome, which ended in p.
func (f *fuser) tokenOf(p fusedState, label cell) fusedState {
	token := f.lasting(p)
	token.token = label
	return token
}

// lasting returns what p knows that outlasts any token.
func (f *fuser) lasting(p fusedState) (rest fusedState) {
	if f.m.spec.Modes {
		rest.mode, rest.beneath = p.mode, p.beneath
	}
	return rest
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
	if i < 0 && len(f.rows) >= f.limit { // no row could have them
		return undecidedEnd
	}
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

// feed returns the state after a character that lies back bytes before the walk, and notes the
// tokens that it ends. It reports false if only the exact scanner can tell.
func (f *fuser) feed(p fusedState, column class, back int) (fusedState, bool) {
	to, result := f.advance(p, column)
	switch {
	case result != matchEnds:
		return to, result == matchGoesOn
	case p.fresh && to.dfa == 0 && (!f.m.spec.Unmatched || f.entryOf(p).unmatched == 0):
		to.fallback = f.m.stray()
		f.keepLast(&to, 0)
		return to, true
	}
	return f.endMatch(to, back)
}

// stray returns the outcome for a character that starts no match. It comes after those of the rules.
func (m *machine) stray() cell { return cell(len(m.outcomes) - 1) }

func (f *fuser) entryOf(p fusedState) *entry {
	if f.m.spec.After {
		return &f.m.entries[int(p.mode)*f.m.spec.AfterClasses+int(p.after)]
	}
	return &f.m.entries[p.mode]
}

// A progression is what one more character does to the match in hand.
type progression uint8

const (
	matchGoesOn  progression = iota
	matchEnds                // with the outcome in fallback, before the held characters
	matchUnknown             // it takes more characters to tell whether the text before this one matches
)

// advance takes the match in hand one character further.
func (f *fuser) advance(p fusedState, column class) (fusedState, progression) {
	m, from := f.m, p.dfa
	label, known := f.accepts(p, column)
	if !known {
		return p, matchUnknown
	}
	if label != 0 {
		f.fallBackTo(&p, label)
	}
	p.dfa, p.fresh = m.step(from, column), false
	p.held[p.length] = column
	p.length++
	if m.spec.Lookahead && f.endsLookahead(p.dfa) {
		f.fallBackTo(&p, m.label(p.dfa))
		return p, matchEnds
	}
	if p.dfa == 0 {
		return p, matchEnds
	}
	f.hold(&p, from, column)
	if m.spec.After && !f.passing[p.dfa] && !m.leavesAfter(&m.outcomes[p.fallback]) {
		p.after = 0
	}
	return p, matchGoesOn
}

// endMatch gives the fallback's token, and feeds the held characters to the next match.
func (f *fuser) endMatch(p fusedState, back int) (fusedState, bool) {
	o, last := &f.m.outcomes[p.fallback], int(p.length)-1
	switch {
	case f.m.spec.More && o.onlyGoesOn():
	case !f.m.isFast(o) || len(f.endings) == maxEvents:
		return p, false
	default:
		f.endings = append(f.endings, ending{f.tokenOf(p, p.fallback), back + last})
	}
	next, decided := f.restart(f.predict(p, o), p.context, p.held[0]), true
	for i := 0; i <= last && decided; i++ {
		next, decided = f.feed(next, p.held[i], back+last-i)
	}
	return next, decided
}

// restart returns the state in which a match starts after one that left p, before a character of a class.
func (f *fuser) restart(p fusedState, context uint8, column class) fusedState {
	start := f.lasting(p)
	start.dfa, start.fresh = f.entryOf(p).starts[inLine], true
	if f.m.spec.After {
		start.after = p.after
	}
	if f.m.spec.Anchors {
		start.context = context
		start.dfa = f.entryOf(p).starts[f.m.startFor(context, column)]
	}
	return start
}

// accepts returns the outcome that counts in a state, before a character of a class.
func (f *fuser) accepts(p fusedState, column class) (chosen cell, known bool) {
	label := f.m.label(p.dfa)
	for (f.m.spec.Guards || f.m.spec.Carries) && !f.m.alwaysCounts(&f.m.outcomes[label]) {
		o := &f.m.outcomes[label]
		holds, known := true, true
		if f.m.spec.Guards && o.guard != nil {
			holds, known = f.passesGuard(p, o, column)
		}
		if !known || f.m.spec.Carries && holds && o.same != 0 {
			return 0, false
		}
		if holds {
			break
		}
		label = o.otherwise
	}
	return label, true
}

// passesGuard reports whether an outcome's guard holds in a state, as far as the next character shows that.
func (f *fuser) passesGuard(p fusedState, o *outcome, column class) (holds, known bool) {
	switch {
	case o.veto != 0:
		state := f.m.step(o.veto, column)
		return state == 0, state == 0 || f.m.label(state) != 0
	case o.crlf && !o.guard[column]:
		return f.m.lineEndsBefore(p, column)
	}
	return o.guard[column], true
}

// fallBackTo notes a match that ends after the held characters, which then need not be held.
func (f *fuser) fallBackTo(p *fusedState, label cell) {
	ahead := 0 // how many of them lie past the token's end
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
func (f *fuser) keepLast(p *fusedState, n int) {
	dropped := int(p.length) - n
	if f.m.spec.Anchors {
		for _, column := range p.held[:dropped] {
			p.context = f.m.contextAfter(p.context, column)
		}
	}
	var kept [maxHeld + 1]class
	copy(kept[:], p.held[dropped:p.length])
	p.held, p.length = kept, uint8(n)
}

// hold forgets what a state that was just reached will not need, or cannot afford, to hold.
func (f *fuser) hold(p *fusedState, from cell, column class) {
	m, label := f.m, f.m.label(p.dfa)
	looksAhead := m.spec.Lookahead && m.outcomes[label].head != 0
	certain := label != 0 && !looksAhead && m.alwaysCounts(&m.outcomes[label])
	needed := !certain && (p.fallback != 0 || looksAhead)
	oneByte := m.spec.Bytes || int(column) >= m.highClasses
	if !needed || !oneByte || int(p.length) > m.spec.Held || m.fanOut(from, p.dfa) > maxFanOut {
		p.fallback = 0
		f.keepLast(p, 0)
	}
}

// alwaysCounts reports whether a match with an outcome needs nothing more.
func (m *machine) alwaysCounts(o *outcome) bool {
	return (!m.spec.Guards || o.guard == nil) && (!m.spec.Carries || o.same == 0)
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
	return o.head != 0 && f.m.alwaysCounts(o) && f.m.fanOut(state, 0) == f.m.stride-firstClass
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
func (m *machine) isFast(o *outcome) bool {
	if m.spec.Carries && (o.same != 0 || slices.ContainsFunc(o.changes, func(c change) bool { return c.capture != 0 })) {
		return false
	}
	return o.kind != EOF && (!m.spec.More || !o.more)
}

// isError reports whether the outcome, if it is fast, gives an Error token.
func (o *outcome) isError() bool { return o.kind == Error && !o.skip }

// onlyGoesOn reports whether the outcome does no more than make its text the start of the next token.
func (o *outcome) onlyGoesOn() bool { return o.more && len(o.changes) == 0 }

// endsPlainly reports whether they can, and the token is the whole match.
func (m *machine) endsPlainly(o *outcome) bool {
	return m.isFast(o) && (!m.spec.Lookahead || o.head == 0)
}

// movesStack reports whether an outcome changes more than the mode that a row knows. To replace a mode also replaces its text.
func (m *machine) movesStack(o *outcome) bool {
	return slices.ContainsFunc(o.changes, func(c change) bool { return m.spec.Carries || c.verb != verbReplace })
}
