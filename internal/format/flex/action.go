package flex

import (
	"cmp"
	"slices"

	"github.com/munchlex/munch/spec"
)

// An effect is what an action does, as far as a spec can say it.
type effect struct {
	results []result // the distinct things that it returns; a third would change nothing
	changes []spec.Change
	more    bool
	echo    bool
	message string // of the error that it reports
	mayFail bool   // it reports an error on a condition, or something that may be one
	opaque  bool   // its last statement may give a token in a way that cannot be seen
	rest    bool   // it has other code too
	calls   bool   // that code calls something whose effect is unknown
	strands string // where it goes for certain, if that is no start condition that is known
	saves   saving
	useText bool
	topics  []topic
}

func (e *effect) note(t topic) {
	if !slices.Contains(e.topics, t) {
		e.topics = append(e.topics, t)
	}
}

// An actionReader finds the effect of one action.
type actionReader struct {
	host *host
	effect
	returned    bool              // for certain, so that nothing later runs
	mayHaveLeft bool              // there was a return, a break or a goto
	doubtful    []spec.Change     // the distinct changes that may not be made
	assigned    map[string]result // the variables that hold a token for certain
	hint        result            // the token that the last macro from a header names
	printed     string            // the last text that it printed for certain
}

// readActions returns the effect of each rule.
func (h *host) readActions() []effect {
	each := func(read func(*rule, []token) effect) []effect {
		effects := make([]effect, len(h.file.rules))
		for i, r := range slices.Backward(h.file.rules) {
			if r.shares {
				effects[i] = effects[i+1]
			} else {
				effects[i] = read(r, h.actions[i])
			}
		}
		return effects
	}
	h.stacks = h.findStacks(each(func(_ *rule, action []token) effect { return h.read(action) }))
	return each(h.effectOf)
}

// effectOf reads the action of a rule.
func (h *host) effectOf(r *rule, tokens []token) effect {
	e := h.read(tokens)
	if e.more && (len(e.results) > 0 || r.head == nil) {
		e.more = false
		e.note(unclearMore)
	}
	if len(e.topics) > 0 {
		for _, t := range tokens {
			mode, named := h.file.conditionOf[t.text]
			if named && !slices.ContainsFunc(e.changes, func(c spec.Change) bool { return c.Mode == mode }) {
				h.entered[mode] = true
			}
		}
	}
	return e
}

// read returns the effect of an action, or of a function's body.
func (h *host) read(tokens []token) effect {
	a := &actionReader{host: h, assigned: map[string]result{}}
	for _, s := range statements(tokens, h.file.golex) {
		if a.returned {
			break
		}
		a.opaque = false
		if !a.recognise(s) {
			a.other(s)
		}
	}
	if len(a.doubtful) > 0 {
		a.note(conditionalChange)
		if len(a.doubtful) == 1 && len(a.changes) == 0 {
			a.changes = a.doubtful
		}
	}
	if len(a.results) == 1 && !a.returned && a.results[0].form != endOfInput {
		a.results[0] = result{} // it may be the rare case, such as an error
	}
	if a.mayFail && a.message == "" {
		a.note(doubtfulError)
	}
	if a.opaque && len(a.results) == 0 && !a.more && a.message == "" && a.hint.form != computed {
		a.results = []result{a.hint}
		a.note(guessedKind)
	}
	return a.effect
}

// recognise takes in a statement that a spec can say, and reports whether it is one.
func (a *actionReader) recognise(s statement) bool {
	if a.change(s) {
		return true
	}
	c, _ := callOf(s.tokens)
	switch code := joined(s.tokens); {
	case s.tokens[0].text == "return":
		r := a.result(s.tokens[1:])
		a.returns(r, s)
		a.noteUses(s)
		return r.form != computed
	case (code == "yyterminate()" || exitsWith(c) == goodStatus) && !s.conditional && len(a.results) == 0:
		a.returns(result{form: endOfInput}, s)
	case code == "yymore()":
		a.more = true
		if s.conditional {
			a.note(unclearMore)
		}
	case code == "ECHO", code == "yyecho()":
		a.echo = true
	case code == "break", code == "continue", code == "YY_BREAK", code == "gotoyystate0":
		a.mayHaveLeft = true
	default:
		return false
	}
	return true
}

func (a *actionReader) returns(r result, s statement) {
	if len(a.results) < 2 && !slices.Contains(a.results, r) {
		a.results = append(a.results, r)
	}
	a.returned = !s.conditional
	a.mayHaveLeft = true
}

// other takes in a statement that a spec cannot say.
func (a *actionReader) other(s statement) {
	a.rest = true
	a.noteUses(s)
	a.noteAssignment(s)
	a.noteSaving(s)
	if a.noteReport(s) {
		return
	}
	first := s.tokens[0].text
	a.mayHaveLeft = a.mayHaveLeft || first == "goto"
	c, isCall := callOf(s.tokens)
	_, defined := a.host.macros[first]
	_, builtin := builtins[c.name]
	a.calls = a.calls || isCall && !builtin && !a.host.defines(c.name)
	if first == "goto" || isCall && c.name == first && capitals.MatchString(first) && !defined && !builtin {
		a.opaque = true // a macro from a header may hold a return
		a.hint = result{}
		if !s.conditional {
			a.hint = a.host.namedToken(c.arguments)
		}
	}
}

// noteUses finds the uses of yytext, and of what steers the scanner.
func (a *actionReader) noteUses(s statement) {
	for i, t := range s.tokens {
		a.useText = a.useText || t.text == "yytext" || t.text == "YYText"
		for _, about := range a.host.topicsAt(s.tokens, i) {
			a.note(about)
		}
	}
}

// noteAssignment follows "kind = NUM; return kind;". Any other mention of the variable may change it.
func (a *actionReader) noteAssignment(s statement) {
	for _, t := range s.tokens {
		delete(a.assigned, t.text)
	}
	sign := max(indexOf(s.tokens, "="), indexOf(s.tokens, ":="))
	if sign < 1 || s.conditional || isControl(s.tokens[0].text) || s.tokens[sign-1].tokenType != nameToken {
		return
	}
	r := a.host.plainResult(bare(s.tokens[sign+1:], a.host.file.golex))
	isField := textAt(s.tokens, sign-2) == "." || textAt(s.tokens, sign-2) == "->"
	if !isField && (r.form == constant || r.form == character) {
		a.assigned[s.tokens[sign-1].text] = r
	}
}

// noteReport takes in what a statement reports, and says whether that is an error.
func (a *actionReader) noteReport(s statement) bool {
	report, message := a.host.reportOf(s)
	certain := !s.conditional && !a.mayHaveLeft
	switch {
	case report == failure && certain:
		if a.message == "" || a.message == defaultMessage {
			a.message = cmp.Or(message, a.printed, defaultMessage)
		}
	case report >= complaint:
		a.mayFail = true
	}
	if certain && message != "" {
		a.printed = message
	}
	return report == failure
}
