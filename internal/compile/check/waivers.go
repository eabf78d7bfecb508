package check

import "github.com/munchlex/munch/internal/base/diag"

// undecidable are the names of which these checks cannot say that a waiver is of no use:
// gen --goyacc gives the first three, and the last depends on --max-states.
var undecidable = []diag.Name{diag.MissingToken, diag.UnreadToken, diag.GuessedLiteral, diag.NotChecked}

// giveUpOn records that some of what has these names may not have been found.
func (c *checker) giveUpOn(names ...diag.Name) {
	for _, name := range names {
		c.unsure[name] = true
	}
}

// unusedWaivers notes those that have waived nothing. It runs after all else.
func (c *checker) unusedWaivers() {
	if c.found.FullOfWarnings() || c.found.FullOfNotes() { // the checks have stopped early
		return
	}
	c.giveUpOn(undecidable...)
	note := func(w *diag.Waiver) {
		if !w.Used && !c.unsure[w.Name] {
			c.found.Edit(w.Delete).Note(diag.UnusedWaiver, w.Offset,
				"delete it, or move it to the statement that it is for, or to the line above that",
				"this waiver is of no use: there is no %s here for it to waive", w.Name)
		}
	}
	var ofTheseNotes []*diag.Waiver
	for _, w := range c.found.Waivers.All {
		if w.Name == diag.UnusedWaiver {
			ofTheseNotes = append(ofTheseNotes, w)
		} else {
			note(w)
		}
	}
	c.found.Waivers = nil // or each of these would waive the note on itself
	for _, w := range ofTheseNotes {
		note(w)
	}
}
