package listing

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/group"
)

// A capture is the automaton that finds one rule's group, for an "if same" or for a mode's text. Rules often give
// their groups one name. So captures are called level, level~2 and so on, in the order in which the listing uses them.

// captureNames gives each capture its name in the listing when it is first used.
type captureNames struct {
	// renamed is the program with those names for its groups, as far as Describe needs it.
	renamed *program.Program
	used    []int // captures, counted from 1
	taken   map[string]int
}

func newCaptureNames(p *program.Program) captureNames {
	renamed := &program.Program{Kinds: p.Kinds, Modes: p.Modes, Captures: make([]*group.Matcher, len(p.Captures))}
	return captureNames{renamed: renamed, taken: map[string]int{}}
}

// capture returns the name of a capture, counted from 1.
func (w *writer) capture(capture int) string {
	names := &w.captureNames
	if names.renamed.Captures[capture-1] == nil {
		name := unique(names.taken, w.p.CaptureName(capture))
		names.renamed.Captures[capture-1] = &group.Matcher{Names: []string{name}}
		names.used = append(names.used, capture)
	}
	return names.renamed.CaptureName(capture)
}

// action writes an action as a spec would, but with the listing's names for its groups.
func (w *writer) action(a program.Action) string {
	for _, change := range a.Changes {
		if change.Capture != 0 {
			w.capture(change.Capture)
		}
	}
	return w.captureNames.renamed.Describe(a, true)
}

// captures lists them all. Even one whose rule never wins gives the scanner the methods Carried and Carry.
func (w *writer) captures() {
	for i := range w.p.Captures {
		w.capture(i + 1)
	}
	for _, capture := range w.captureNames.used {
		w.line("\ncapture %s", w.capture(capture))
		w.matcher(w.p.Captures[capture-1])
	}
}

// captureName matches the name of a capture. Its submatch is that of the group.
var captureName = regexp.MustCompile(`^([\pL\pN_]+)(?:~\d+)?$`)

func (r *reader) declareCapture(first word) {
	r.since2(first)
	name := r.take("the name of a group")
	match := captureName.FindStringSubmatch(name.text)
	if match == nil {
		r.fail(name.offset, "expected the name of a group")
		return
	}
	r.once(name, r.captures[name.text] != 0)
	r.p.Captures = append(r.p.Captures, &group.Matcher{Names: match[1:]})
	r.captures[name.text] = len(r.p.Captures)
	r.endOfLine()
}

// capture returns the number of the capture with a name, counted from 1.
func (r *reader) capture(name word) int {
	if r.captures[name.text] == 0 {
		r.fail(name.offset, "there is no capture %s", cmp.Or(diag.Clip(name.text), "without a name"))
	}
	return r.captures[name.text]
}

// cutCapture takes the group off a word such as long(level). The capture is 0 if it has none.
func (r *reader) cutCapture(w word) (mode word, capture int) {
	name, rest, hasGroup := strings.Cut(w.text, "(")
	if !hasGroup {
		return w, 0
	}
	inside, closed := strings.CutSuffix(rest, ")")
	if !closed {
		r.fail(w.offset+len(w.text), "expected )")
	}
	return word{name, w.offset}, r.capture(word{inside, w.offset + len(name) + len("(")})
}

func (r *reader) defineCapture() {
	name := r.take("")
	r.matcher(name, r.p.Captures[r.captures[name.text]-1])
}
