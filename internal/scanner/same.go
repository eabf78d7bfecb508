package scanner

import "unicode/utf8"

// "if same g" is asked wherever its rule's pattern ends, which in `"` (g: "#"*) is after every #.
// To find the group anew each time would be quadratic. So a groupRun follows the group's automaton
// along with the match, and each of its threads compares as it goes. With ## carried:
//
//	read    "     #     #     #
//	group   1–1   1–2   1–3   1–4
//	agreed  0     1     2     2       only at offset 3 are both as long as the text
type groupRun struct {
	label cell // the outcome that it serves; 0 serves push and mode
	table *groupTable
	text  string // to compare the group with

	from, at       int
	state          int
	threads, spare []groupThread

	// With followed by, these are as in headEnd. But a thread needs no offset, and has a verdict on its head in that place.
	head  cell
	tails threads
}

// The verdicts on the group in a head.
const (
	groupDiffers = iota
	groupAgrees
)

// A groupThread is where the group lies if one thread of its automaton wins.
type groupThread struct {
	start, end int
	agreed     int // so many bytes from start on are known to be those of the text
}

// take returns a thread after the tags that it sets at an offset.
func (t groupThread) take(tags []uint32, at int) groupThread {
	for _, tag := range tags {
		if tag == 0 {
			t.start, t.agreed = at, 0
		} else {
			t.end = at
		}
	}
	return t
}

// result returns the group if the match ends where the run stands. One that took no part is empty.
func (r *groupRun) result() groupThread {
	none := groupThread{start: r.from, end: r.from}
	finish := r.table.Rows[r.state+groupFinish]
	if finish == 0 {
		return none
	}
	origin := r.table.Steps[finish][0]
	if t := r.threads[origin[0]].take(origin[1:], r.at); t.start <= t.end {
		return t
	}
	return none
}

func (r *groupRun) isSame() bool {
	group := r.result()
	return group.end-group.start == len(r.text) && group.agreed == len(r.text)
}

// runFor returns an outcome's run for the match between two offsets. It goes on with the last one if it can.
func (s *Scanner) runFor(label cell, table *groupTable, from, to int, text string) *groupRun {
	i := 0
	for i < len(s.groupRuns) && s.groupRuns[i].label != label {
		i++
	}
	if i == len(s.groupRuns) {
		s.groupRuns = append(s.groupRuns, groupRun{label: label})
	}
	r := &s.groupRuns[i]
	if r.table != table || r.from != from || r.at > to || r.text != text {
		r.table, r.from, r.at, r.state = table, from, from, int(table.Start)
		r.threads = append(r.threads[:0], groupThread{start: from, end: from})
		if s.spec.Lookahead {
			r.head, r.tails = s.m.outcomes[label].head, threads{live: r.tails.live[:0]}
		}
	}
	r.text = text // now the two share their memory, and are quick to compare
	return r
}

// stepGroup takes a run one character further.
func (s *Scanner) stepGroup(r *groupRun) {
	char := s.src[r.at-s.base:]
	column, width := int(r.table.ByteColumns[char[0]]), 1
	if !s.spec.Bytes && char[0] >= utf8.RuneSelf {
		column, width = s.m.groupColumn(r.table, char)
	}
	r.state = int(r.table.Rows[r.state+column])
	if step := r.table.Rows[r.state+groupEnter]; step != 0 {
		children := r.spare[:0]
		for _, origin := range r.table.Steps[step] {
			children = append(children, r.threads[origin[0]].take(origin[1:], r.at))
		}
		r.threads, r.spare = children, r.threads
	}
	for i := range r.threads {
		t := &r.threads[i]
		// Byte by byte, since a caller's text may end within a character.
		for next := t.start + t.agreed - r.at; 0 <= next && next < width && t.agreed < len(r.text); next++ {
			if r.text[t.agreed] != char[next] {
				break
			}
			t.agreed++
		}
	}
	r.at += width
	if s.spec.Metered {
		s.work += width
	}
}

// holdsSame reports whether an outcome's group, in the match between two offsets, is the text that the mode carries.
func (s *Scanner) holdsSame(label cell, from, to int) bool {
	o := &s.m.outcomes[label]
	r := s.runFor(label, &s.m.captures[o.same-1], from, to, s.texts().current)
	if s.spec.Lookahead && o.head != 0 {
		return s.headIsSame(r, o, to)
	}
	for r.at < to {
		s.stepGroup(r)
	}
	return r.isSame()
}

// headIsSame is holdsSame for a rule with followed by, where the group lies in the longest head.
func (s *Scanner) headIsSame(r *groupRun, o *outcome, to int) bool {
	for r.at < to {
		if s.m.label(r.head) != 0 {
			verdict := groupDiffers
			if r.isSame() {
				verdict = groupAgrees
			}
			r.tails.live = append(r.tails.live, thread{o.tail, verdict})
		}
		column, _ := s.classAt(r.at)
		r.head, r.tails = s.m.step(r.head, column), s.stepThreads(r.tails, column)
		s.stepGroup(r)
	}
	if s.m.label(r.head) != 0 && s.m.label(o.tail) != 0 { // all of the match is a head
		return r.isSame()
	}
	return s.lastMatching(r.tails, groupDiffers) == groupAgrees
}

// lastSame returns the last offset at which an attempt has met an "if same", or its start.
// What it does up to there depends on where it began, and on the mode's text, so the memo must not hold that.
func (s *Scanner) lastSame(state cell, at, end int) int {
	last := at
	for at < end {
		column, width := s.classAt(at)
		state, at = s.m.step(state, column), at+width
		for label := s.m.label(state); label != 0; label = s.m.outcomes[label].otherwise {
			if s.m.outcomes[label].same != 0 {
				last = at
			}
		}
	}
	return last
}
