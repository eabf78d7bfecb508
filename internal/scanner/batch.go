package scanner

// The fast paths find tokens ahead of the caller, and put them in the batch: two offsets and a
// wide state for each. All else about a token is looked up by that state, when the caller asks.
//
// A walk of the wide table that starts with a token is right until it meets something that
// only the exact scanner can decide, or until the caller steers. After that a new walk
// starts. Most of a long input has been walked in lanes by then, and there the new walk soon
// runs into the old one.

const (
	batchSize = 156                       // with more, a Scanner would pass the 1,408 bytes that Go clears quickly
	batchRoom = batchSize - maxEvents - 2 // a walk stops here, and leaves room for events, the last token and EOF
	lead      = maxHeld + 1               // the offset of a batch's first byte: events lie before it, and 0 is taken
	atPos     = 0                         // in place of a start: the token starts at pos, which may be too far back for an offset

	// A batch covers at most reach bytes beyond its first token. The reach doubles with each
	// batch, and falls when one is thrown away. Below minReach the exact scanner is faster.
	minReach = 32 // starting a walk costs about what it saves on so many bytes
	maxReach = laneSize
)

// A walk is how far the fast paths have got, which may be into the token in hand.
type walk struct {
	start, at          int // at is 0 if there is no walk to go on with
	state              uint16
	reach              int
	triedFrom, triedTo int // a token that starts between these is left to the exact scanner
	credit             int // skimming goes on while this is positive
	portable           int // how many more bytes are to be cut without the vector kernels
}

// unpack returns the i-th token of the batch, as the walk left it.
func (s *Scanner) unpack(i int) Token {
	return Token{s.m.kinds[s.states[i]], s.anchor + int(uint16(s.spans[i])), s.anchor + int(s.spans[i]>>16)}
}

// token returns the i-th token of the batch. The first may start too far back for a span, so last holds it.
func (s *Scanner) token(i int) Token {
	if i == 0 {
		return s.last
	}
	return s.unpack(i)
}

// returned is how many tokens of the batch the caller has had.
func (s *Scanner) returned() int {
	if s.spec.Layout && s.layout.held {
		return s.taken - 1
	}
	return s.taken
}

// fast fills the batch, and reports whether it could.
func (s *Scanner) fast() bool {
	w := &s.walk
	if w.at == 0 && !s.startWalk() {
		return false
	}
	for going := true; going && s.count == 0; { // a stretch may have only skipped text, or a part of one token
		s.from = atPos
		if s.inLanes() {
			going = s.walkLane()
		} else {
			going = s.walkAlone()
		}
		if going && w.at == s.end() {
			s.endWalk()
			going = false
		}
		if s.count > 0 {
			s.takeFirst()
		}
		if s.from != atPos { // the token in hand is now the one after the batch
			s.pos = s.anchor + int(s.from)
			s.begin = s.pos
		}
		if !going { // leave that token to the exact scanner
			w.triedFrom, w.triedTo = s.pos, w.at+1
			w.at = 0
		}
		if s.spec.Modes && s.count == 0 {
			s.commitModes()
		}
	}
	if s.spec.Modes && w.at != 0 {
		s.mode = s.rowOf(w.state).mode
	}
	return s.count > 0
}

// takeFirst makes the first token of a new batch the one that refill returns.
func (s *Scanner) takeFirst() {
	s.last = s.unpack(0)
	if uint16(s.spans[0]) == atPos {
		s.last.Start = s.pos
	}
	s.taken, s.settled = 1, 0
	if s.spec.Modes {
		s.modes.pinned = 0
	}
}

// mayWalk reports whether a walk is under way, or one from pos is worth trying. Each no for a short reach adds to that.
func (s *Scanner) mayWalk() bool {
	w := &s.walk
	if w.at == 0 && w.reach < minReach {
		w.reach++
		return false
	}
	return w.at != 0 || s.pos >= w.triedTo || s.pos < w.triedFrom
}

// startWalk starts a walk at pos, unless the token there is left to the exact scanner.
func (s *Scanner) startWalk() bool {
	w := &s.walk
	switch {
	case s.halted || s.spec.Modes && s.full || s.pos == s.end():
		return false
	case !s.m.fast.ready.Load() && !s.wanted(s.end()-s.pos):
		w.triedFrom, w.triedTo = s.pos, s.end()
		return false
	case s.spec.Newlines && s.spec.Anchors && s.outsidePair(s.src, s.base, s.pos-s.base) != s.pos-s.base:
		return false // no start state stands for half a line end
	}
	w.start, w.at, w.state = s.pos, s.pos, s.current().fused[inLine]
	if s.spec.Anchors {
		w.state = s.current().fused[s.context(s.pos)]
	}
	if w.state&tagSpecial != 0 { // the table had no room for this start
		w.at = 0
		return false
	}
	return true
}

// endWalk adds the last token of the input, if that is certain, and EOF.
func (s *Scanner) endWalk() {
	end := uint16(s.walk.at - s.anchor)
	if s.spec.Modes {
		s.mode = s.rowOf(s.walk.state).mode
	}
	if s.in == nil && s.add(s.walk.state, end) {
		if !s.spec.EOFRules && s.current().fused[inLine]&tagSpecial == 0 {
			s.put(s.current().fused[inLine], end) // a start state has the kind EOF
		}
	}
	s.releaseBlock()
}

// special adds the tokens that end where the walk comes to a special state, at an offset of the
// batch. It reports false if the exact scanner must take over.
func (s *Scanner) special(before, after, at uint16) bool {
	events := s.rowOf(after).events
	if s.spec.Modes && len(events) == 0 && s.nest(before, s.count) {
		s.put(before, at)
		return true
	}
	if s.spec.Modes {
		s.mode = s.rowOf(before).mode
	}
	going := len(events) > 0 || s.add(before, at)
	for i := 0; going && i < len(events); i++ {
		going = s.add(events[i].row, at-events[i].back)
	}
	if !going {
		s.walk.at = s.anchor + int(at)
		s.shorten(s.walk.at)
	}
	if s.spec.Modes && !going && s.rowOf(before).changes != nil {
		s.restAfterWrongPop()
	}
	return going
}

// restAfterWrongPop leaves the text to the exact scanner for a while, if pops that were guessed wrongly come close together
// in a lexer with many states. They spoil the lanes, and a single lane through so many rows waits for the cache at each byte.
func (s *Scanner) restAfterWrongPop() {
	const (
		manyStates = 1000 // some 300 keywords
		rest       = 2000 // tokens, so that the next try is a small part of the work
	)
	if s.walk.reach < minBlock && len(s.m.next) > manyStates*s.m.stride {
		s.walk.reach -= rest
	}
}

// add ends the token in hand, in a wide state. It reports false if the exact scanner must do that.
func (s *Scanner) add(state, end uint16) bool {
	r := s.rowOf(state)
	if !r.plain || r.reason != nil && !s.noteError(*r.reason, end) {
		return false
	}
	if s.spec.Modes {
		if r.changes != nil && !s.follow(r, stepKey(s.count, state)) { // a pop leads elsewhere than the table has guessed
			return false
		}
		s.mode = r.after
	}
	s.put(state, end)
	return true
}

// noteError notes the reason of an Error that is about to be put in the batch. It reports false for one
// that must wait until it is returned: the first, which Err gives; an empty one, which a Checkpoint counts;
// and one in text that is scanned again, where the caller may hold an Error with another reason.
func (s *Scanner) noteError(why reason, end uint16) bool {
	t := Token{Error, s.pos, s.anchor + int(end)}
	if s.from != atPos {
		t.Start = s.anchor + int(s.from)
	}
	mayBeMark := t.Start == 0
	if s.errs.firstAt.Line == 0 || t.Start == t.End || keyOf(t) < s.errs.reasons.end || mayBeMark {
		return false
	}
	s.errs.lastIsFirst = false
	s.setReason(t, why)
	return true
}

// put writes a token at the end of the batch, where the next overwrites it if it is skipped.
func (s *Scanner) put(state, end uint16) {
	s.spans[s.count], s.states[s.count] = uint32(s.from)|uint32(end)<<16, state
	s.count += int(state & tagKeep)
	s.from = end
}

// stepKey orders the changes of mode in a batch. A match that ends in a state has 2i+1 if it
// is the i-th token, and 2i if it is skipped before that.
func stepKey(i int, state uint16) int { return 2*i + int(state&tagKeep) }

// nest is follow for the usual row, which only pushes or pops once. Its token is the batch's i-th.
// It reports false for any other row, and where the change must be left to follow.
func (s *Scanner) nest(state uint16, i int) bool {
	r, ms := s.rowOf(state), &s.modes
	if !r.nests {
		return false
	}
	verb, depth := r.changes[0].verb, len(ms.stack.bytes)
	switch {
	case verb == verbPush && depth < maxDepth*s.spec.ModeBytes:
		s.push(r.mode)
	case verb == verbPush || depth == 0:
		return false
	default:
		if to := s.pop(); to != r.after {
			s.push(to)
			return false
		}
	}
	ms.log = append(ms.log, step{verb: verb, from: r.mode, to: r.after, key: stepKey(i, state)})
	ms.done++
	return true
}

// follow makes a row's changes of mode, if they lead where the table has gone.
func (s *Scanner) follow(r *row, key int) bool {
	done, possible := s.modes.done, true
	for _, c := range r.changes {
		possible = possible && s.apply(c, key)
	}
	if possible && s.mode == r.after {
		return true
	}
	for s.modes.done > done {
		s.undo()
	}
	s.modes.log, s.mode = s.modes.log[:done], r.mode
	return false
}

// shorten sets the reach by how far the walk that ends at an offset was of use.
func (s *Scanner) shorten(at int) {
	w := &s.walk
	used := lesser(greater(at-w.start, 0), maxReach)
	w.reach = lesser(w.reach/4+used, maxReach) // so the last few walks count, and the last one most
}

// endBatch leaves a batch that is used up.
func (s *Scanner) endBatch() {
	if s.spec.After {
		s.afterBefore = s.afterTokens(s.count - 1)
	}
	s.last, s.count, s.taken = s.token(s.count-1), 0, 1
	if s.spec.Modes {
		s.showUpTo(none)
	}
	if s.walk.at != 0 {
		s.walk.reach = lesser(2*s.walk.reach, maxReach)
	}
}

// dropBatch throws away the tokens that have not been returned. What is left is as if the exact
// scanner had given the last one.
func (s *Scanner) dropBatch() {
	if s.count == 0 {
		return
	}
	i := s.taken - 1
	if !s.spec.Layout && s.in != nil && i > 0 && s.taken != s.settled {
		s.in.before = s.token(i - 1)
	}
	if s.spec.After {
		s.after, s.afterBefore = s.afterTokens(i+1), s.afterTokens(i)
	}
	s.last, s.count, s.taken = s.token(i), 0, 1
	s.begin, s.pos, s.walk.at = s.last.End, s.last.End, 0
	s.shorten(s.pos)
	if s.spec.Modes {
		s.redoLast(i)
	}
	if i+1 == s.settled {
		s.taken = 0
	}
}

// redoLast makes the changes of the batch's i-th token again, as the only ones that Unread can take back.
func (s *Scanner) redoLast(i int) {
	r := s.rowOf(s.states[i])
	s.showUpTo(stepKey(i, tagKeep))
	s.commitModes()
	s.mode = r.mode
	for _, c := range r.changes {
		s.apply(c, byRule)
	}
	if s.mode != r.after {
		s.apply(change{verb: verbReplace, target: r.after}, byRule)
	}
	if s.modes.pinned == i+1 {
		s.apply(change{verb: verbReplace, target: r.after}, byCaller)
	}
}

// restoreInBatch goes to a checkpoint if it lies after one of the batch's tokens. If not, it drops the batch.
func (s *Scanner) restoreInBatch(c Checkpoint) bool {
	if s.count == 0 {
		return false
	}
	taken, end := s.taken, c.offset-s.anchor
	for s.taken > 1 && int(s.spans[s.taken-1]>>16) > end {
		s.taken--
	}
	for s.taken < s.count && int(s.spans[s.taken-1]>>16) < end {
		s.taken++
	}
	if s.Save() == c && s.last.Start >= s.base {
		s.settled = s.taken
		if s.spec.Modes {
			s.modes.pinned = 0
		}
		return true
	}
	s.shorten(s.anchor + int(s.spans[taken-1]>>16))
	s.count, s.walk.at = 0, 0
	return false
}
