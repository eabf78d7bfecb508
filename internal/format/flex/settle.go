package flex

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/munchlex/munch/internal/base/gonames"
)

// settle decides what becomes of a match of the rules from r to last, which share an
// action. The kind is empty if each character has its own.
func (c *converter) settle(r, last *rule, e *effect) (kind, fate string) {
	if e.echo {
		e.note(echoes)
	}
	if last.head == nil && len(e.results) == 0 && len(e.changes) > 0 && e.message == "" {
		e.note(endGoesOn)
	}
	if e.message != "" && !e.givesErrorToken() {
		e.note(reportsError)
		return "Error", errorAction(e.message)
	}
	kind, fate = c.outcome(r, e)
	if fate == "skip" && e.calls && isLastResort(last) {
		e.note(doubtfulError)
	}
	if about, ok := e.obstacle(last, fate); ok {
		e.note(unfinished)
		message := fmt.Sprintf("TODO: finish the rule from line %d (%s)", c.file.Line(last.offset), topics[about].title)
		return cmp.Or(kind, "Error"), errorAction(message)
	}
	return kind, fate
}

func errorAction(message string) string { return "error " + strconv.Quote(message) }

// givesErrorToken reports whether an action hands the parser a token for bad input, which its grammar may name.
func (e *effect) givesErrorToken() bool {
	return len(e.results) == 1 && e.results[0].form == constant && isErrorToken(e.results[0].name)
}

// isLastResort reports whether a rule stands where scanners report errors: it takes any
// character in INITIAL, or the end of input in other start conditions only.
func isLastResort(r *rule) bool {
	inInitial := slices.Contains(r.conditions, 0)
	if r.head == nil {
		return !inInitial
	}
	return inInitial && isAnyCharacter(r.head)
}

// obstacles are what makes it wrong to drop a match: with the action's code gone, the
// scanner would lose text, stay in its mode, or accept bad input, and nobody would see it.
var obstacles = []topic{usesLess, usesUnput, usesInput, usesReject, hiddenChange, doubtfulError, switchesInput}

// obstacle returns the reason why a rule must give an error until a person has finished it.
func (e *effect) obstacle(r *rule, fate string) (topic, bool) {
	if e.strands != "" && r.head != nil {
		return hiddenChange, true
	}
	if fate == "" {
		return 0, false // Go sees the token
	}
	for _, about := range obstacles {
		// At the end of input nothing is left to lose, or to scan in the wrong mode.
		if slices.Contains(e.topics, about) && (r.head != nil || about == doubtfulError) {
			return about, true
		}
	}
	return conditionalChange, e.skipsChange() && r.head != nil
}

// skipsChange reports whether the action changes the start condition on a condition, and its rule never does.
func (e *effect) skipsChange() bool {
	return slices.Contains(e.topics, conditionalChange) && len(e.changes) == 0
}

// outcome is settle for an action that reports no error.
func (c *converter) outcome(r *rule, e *effect) (kind, fate string) {
	wish := c.wish(r, e)
	own := func(about topic) string {
		e.note(about)
		return c.kindSpace.claim(usableKind(wish))
	}
	var result result
	if len(e.results) == 1 {
		result = e.results[0]
	}
	switch {
	case result.form == constant:
		kind = c.kind(fromConstant, result.name)
		if kind != result.name {
			e.note(renamedKind)
		}
		return kind, ""
	case result.form == character:
		return c.kind(fromImport, charName(result.char)), ""
	case result.form == firstByte:
		return "", ""
	case result.form == endOfInput && r.head != nil:
		return own(stops), ""
	case len(e.results) > 0 && result.form != endOfInput, e.opaque && !e.more && len(e.results) == 0:
		return own(unclearKind), ""
	case e.more:
		return c.kind(unseen, wish), "more"
	case r.head == nil:
		return c.kind(unseen, wish), "skip"
	case e.echo && !e.rest:
		return c.kind(fromImport, "Echo"), ""
	case e.rest && !c.returns:
		return own(unclearKind), ""
	case e.useText || e.echo || e.rest && len(e.changes) == 0 && c.collects[r.conditions[0]]:
		return own(keptText), ""
	}
	return c.kind(unseen, wish), "skip"
}

// wish returns a name for a rule whose action gives it none.
func (c *converter) wish(r *rule, e *effect) string {
	if r.head == nil {
		return "End"
	}
	mode := ""
	if len(r.conditions) == 1 && r.conditions[0] != 0 {
		mode = gonames.Kind(c.modeNames[r.conditions[0]])
	}
	name := describe(r.head)
	if len(e.changes) > 0 && len(e.results) == 0 && r.head.op != opFragment {
		if to := e.changes[len(e.changes)-1].Mode; to != 0 {
			return gonames.Kind(c.modeNames[to]) + "Start"
		}
		if mode != "" {
			return mode + "End"
		}
	}
	if name == "" || name == "Other" && mode != "" {
		return mode + "Text"
	}
	return name
}
