package diag

import "slices"

// A Waiver is one name in a munch:allow comment.
type Waiver struct {
	Name   Name
	Offset int  // of the name
	Delete Edit // takes it out
	Used   bool // it has kept something from being reported
}

// Waivers are those of one source. The zero value has none.
type Waivers struct {
	All []*Waiver // in order of position

	starts  []int // of the scopes, rising
	ends    []int
	byPlace map[waived]*Waiver
}

// A waived is a name in a scope, or in only one line of it.
type waived struct {
	name        Name
	scope, line int
}

// WholeScope is the line of a waiver that holds in all lines of its scope.
const WholeScope = 0

// OpenScope starts a run of lines, which must lie below the last, for the waivers that are added next.
func (ws *Waivers) OpenScope(firstLine, lastLine int) {
	ws.starts, ws.ends = append(ws.starts, firstLine), append(ws.ends, lastLine)
}

// Add adds a waiver for a line of the last scope, or for the WholeScope. One that repeats another is never used.
func (ws *Waivers) Add(w *Waiver, line int) {
	if ws.byPlace == nil {
		ws.byPlace = map[waived]*Waiver{}
	}
	ws.All = append(ws.All, w)
	if key := (waived{w.Name, len(ws.starts) - 1, line}); ws.byPlace[key] == nil {
		ws.byPlace[key] = w
	}
}

// waive reports whether a name is waived in a line, and marks the waiver as used.
func (ws *Waivers) waive(name Name, line int) bool {
	scope, _ := slices.BinarySearch(ws.ends, line)
	if scope == len(ws.ends) || line < ws.starts[scope] {
		return false
	}
	for _, key := range []waived{{name, scope, line}, {name, scope, WholeScope}} {
		if w := ws.byPlace[key]; w != nil {
			w.Used = true
			return true
		}
	}
	return false
}
