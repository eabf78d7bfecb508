package listing

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/program"
)

// A reader goes through a listing twice: first for the names that it declares, and then for the rest.
type reader struct {
	cursor
	version  int
	p        *program.Program
	captures map[string]int // counted from 1
	kinds    map[string]int
	modes    map[string]int
	numbers  map[string]dfa.State
	goNames  map[string]bool // the constants that a generated scanner would have

	states     []state // by number
	modeOffset []int
	labels     map[outcome]dfa.Label
	outcomeAt  []int              // by label, an offset
	loopFree   map[dfa.State]bool // the vetoes that have been checked

	// These can be judged only when all has been read.
	lineEnds             []word                // without their quotes
	conditionals         map[int][]conditional // by mode
	afterAt              map[int]int           // by kind, an offset at which an after line names it
	layoutAt, bracketsAt int                   // offsets, or 0
}

// A state is what a listing says of one.
type state struct {
	offset  int
	like    dfa.State
	label   dfa.Label
	accepts bool // it is a state of a head, a tail or a veto
	moves   []edge
}

type edge struct {
	offset int32
	set    int32 // an index in cursor.sets
	to     dfa.State
}

// Read returns the lexer of a listing. The error is a diag.List.
func Read(src *diag.Source) (*program.Program, error) {
	r := &reader{
		cursor: newCursor(src),
		p:      &program.Program{Kinds: []string{"EOF", "Error"}, Outcomes: make([]program.Outcome, 1)},
		kinds:  map[string]int{"EOF": program.KindEOF, "Error": program.KindError}, modes: map[string]int{},
		numbers: map[string]dfa.State{noState: dfa.Dead}, goNames: map[string]bool{"Error": true},
		states: make([]state, 1), labels: map[outcome]dfa.Label{}, outcomeAt: make([]int, 1),
		loopFree: map[dfa.State]bool{}, captures: map[string]int{},
		conditionals: map[int][]conditional{}, afterAt: map[int]int{},
	}
	if len(src.Text) > maxSize {
		r.fail(0, "%s", tooLarge)
	}
	r.heading()
	body := r.next
	r.declarations()
	r.next = body
	r.definitions()
	if r.err == nil {
		r.build()
	}
	if r.err != nil {
		return nil, r.err
	}
	return r.p, nil
}

func (r *reader) heading() {
	r.nextLine()
	for _, text := range strings.Fields(heading) {
		r.expect(text)
	}
	at := r.peek().offset
	r.version = int(r.number())
	if r.err == nil && (r.version < plainVersion || r.version > latestVersion) {
		d := r.src.Errorf(at, "this listing has version %d, and this munch reads versions %d to %d",
			r.version, plainVersion, latestVersion)
		r.err = diag.List{d.WithFix("upgrade munch")}
	}
}

// since2 refuses a word that came with version 2 in a listing of version 1. It reports whether the word may stand.
func (r *reader) since2(w word) bool {
	if r.version == plainVersion {
		r.fail(w.offset, "a listing of version %d cannot have %s", plainVersion, w.text)
	}
	return r.err == nil
}

func (r *reader) declarations() {
	setName := ""
	for r.nextLine() {
		if setName != "" && r.atSet() {
			r.named[setName] = append(r.named[setName], r.rangesOf(r.take(""))...)
			continue
		}
		setName = ""
		switch first := r.take(""); first.text {
		case "option":
			r.option()
		case "capture":
			r.declareCapture(first)
		case "kind":
			r.declareKind()
		case "extern", "mode":
			r.declareMode(first)
		case "state":
			name := r.take("the name of a state")
			_, repeated := r.numbers[name.text]
			r.once(name, repeated)
			r.numbers[name.text] = dfa.State(len(r.states))
			r.states = append(r.states, state{offset: name.offset})
		case "set":
			name := r.take("the name of a set")
			_, repeated := r.named[name.text]
			r.once(name, repeated)
			setName = name.text
			r.named[setName] = nil
		}
		r.words = nil
	}
	if len(r.p.Modes) == 0 || r.p.Modes[0].Name != "main" {
		r.fail(0, "the first mode must be main")
	}
}

func (r *reader) once(name word, repeated bool) {
	if repeated {
		r.fail(name.offset, "%s is there twice, or is a name that munch keeps for itself", diag.Clip(name.text))
	}
}

func (r *reader) declareKind() {
	name := r.identifier("the name of a kind")
	kind, known := r.kinds[name.text]
	if !known || kind > program.KindError { // EOF and Error are listed only to be described
		r.once(name, r.goNames[gonames.Kind(name.text)] || gonames.Reserved(name.text))
		r.goNames[gonames.Kind(name.text)] = true
		kind = len(r.p.Kinds)
		r.kinds[name.text] = kind
		r.p.Kinds = append(r.p.Kinds, name.text)
	}
	if r.peek().text != "" {
		r.p.Descriptions = grown(r.p.Descriptions, kind+1)
		r.p.Descriptions[kind] = r.quoted()
	}
	r.endOfLine()
}

// grown returns list with at least n entries.
func grown[T any](list []T, n int) []T { return append(list, make([]T, max(n-len(list), 0))...) }

func (r *reader) declareMode(first word) {
	mode := program.Mode{Extern: first.text == "extern"}
	if mode.Extern {
		r.expect("mode")
	}
	name := r.identifier("the name of a mode")
	_, repeated := r.modes[name.text]
	r.once(name, repeated)
	mode.Name = name.text
	r.modes[name.text] = len(r.p.Modes)
	r.p.Modes = append(r.p.Modes, mode)
	r.modeOffset = append(r.modeOffset, name.offset)
	r.endOfLine()
}

// definitions reads the sections. The function for each starts after its first word, and ends on the first line that is no part of it.
func (r *reader) definitions() {
	r.nextLine()
	for len(r.words) > 0 {
		switch first := r.take(""); first.text {
		case "option", "kind":
			r.words = nil
			r.nextLine()
		case "extern":
			r.expect("mode")
			r.mode()
		case "mode":
			r.mode()
		case "state":
			r.state()
		case "groups":
			r.groups()
		case "capture":
			r.defineCapture()
		case "layout":
			r.layout(first)
		case "trivia", "opening", "closing":
			r.role(first)
		case "set":
			r.take("")
			for r.nextLine() && r.atSet() {
				r.take("")
			}
		case lastLine:
			if r.nextLine() {
				r.fail(r.peek().offset, "the listing goes on after its end")
			}
			return
		default:
			r.fail(first.offset, "a line cannot start with %s here", diag.Clip(first.text))
		}
	}
	r.fail(r.end, "the listing is cut short: its last line must be %q", lastLine)
}

func (r *reader) stateName() dfa.State {
	name := r.take("the name of a state")
	s, ok := r.numbers[name.text]
	if !ok {
		r.fail(name.offset, "there is no state %s", diag.Clip(name.text))
	}
	return s
}

func (r *reader) state() {
	s := &r.states[r.stateName()]
	if r.accept("like") {
		s.like = r.stateName()
	}
	r.nextLine()
	if r.accept("accepts") {
		s.accepts = true
		r.nextLine()
	}
	var chain []given
	for !s.accepts && r.peek().text == "gives" {
		if len(chain) > 0 && !chain[len(chain)-1].MayFail() {
			r.fail(r.peek().offset, "this is never reached, as the match before it has no condition")
		}
		r.accept("gives")
		chain = append(chain, r.given())
	}
	for _, g := range slices.Backward(chain) {
		s.label = r.label(g, s.label)
	}
	for r.atSet() {
		e := edge{offset: int32(r.peek().offset), set: int32(r.set())}
		r.expect("->")
		e.to = r.stateName()
		s.moves = append(s.moves, e)
		r.nextLine()
	}
}
