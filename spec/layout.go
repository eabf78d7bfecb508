package spec

// This file resolves the lines that give kinds a role: layout, brackets and trivia.

import (
	"strconv"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
)

const (
	layoutUsage = "layout Newline, layout Newline Indent Dedent, or layout Newline Indent Dedent tab 8"

	defaultTab = 8 // as in Python and in terminals
)

// A role is what a kind is to layout, as messages call it. A kind has at most one.
type role string

const (
	triviaRole  role = "trivia"
	newlineRole role = "layout's line end"
	indentRole  role = "layout's indent"
	dedentRole  role = "layout's dedent"
	openRole    role = "an opening bracket"
	closeRole   role = "a closing bracket"
)

// An assignment gives a kind its role, at the offset of its name or of a set that holds it.
type assignment struct {
	kind   string
	role   role
	offset int
}

// roles are what the lines have said so far.
type roles struct {
	assigned []assignment // in the order written
	byKind   map[string]assignment
	layout   *statement // the first layout line, even if it is faulty
	brackets *statement // the first brackets line
}

// with returns the kinds that have a role.
func (rs *roles) with(wanted role) (kinds []string) {
	for _, a := range rs.assigned {
		if a.role == wanted {
			kinds = append(kinds, a.kind)
		}
	}
	return kinds
}

// kinds returns the words of a layout line, without the tab before a number.
func (l *layoutLine) kinds() []word {
	if l.Tab.Type == numberToken {
		return l.Words[:len(l.Words)-1]
	}
	return l.Words
}

// declareLayout declares the two kinds that layout adds.
func (r *resolver) declareLayout(s *statement) {
	if first := r.roles.layout; first != nil {
		r.Fail(offsetOf(s.tokens[0]), "keep one: it holds in every mode",
			"the spec already has a layout line, in line %d", r.Line(offsetOf(first.tokens[0])))
	} else {
		r.roles.layout = s
	}
	words := 0 // after layout itself; a faulty line declares them too
	for _, t := range s.tokens[1:] {
		if t.Type != nameToken {
			continue
		}
		words++
		isAdded := words == 2 || words == 3
		isTab := t.Value == "tab" && s.line != nil && words > len(s.line.Layout.kinds())
		if isAdded && !isTab && t.Value != "EOF" {
			r.declareKind(t)
		}
	}
}

// roleLine resolves a layout, brackets or trivia line that stands in a mode.
func (r *resolver) roleLine(s *statement, mode int) {
	first := s.tokens[0]
	if mode != 0 {
		r.Warn(diag.GlobalStatement, offsetOf(first), "move it out of the mode", "this %s line holds in every mode, not only in %s",
			first.Value, diag.Clip(r.spec.Modes[mode].Name))
	}
	switch l := s.line; {
	case l.Trivia != nil:
		for _, name := range l.Trivia.names() {
			r.assign(name, r.mention(name), triviaRole)
		}
	case l.Brackets != nil:
		r.assign(l.Brackets.Open, r.mention(l.Brackets.Open), openRole)
		r.assign(l.Brackets.Close, r.mention(l.Brackets.Close), closeRole)
		if r.roles.brackets == nil {
			r.roles.brackets = s
		}
	case s == r.roles.layout:
		r.layout(offsetOf(first), l.Layout)
	}
}

// assign gives a role to the kinds that a name stands for. It reports at most one of them.
func (r *resolver) assign(name token, kinds []string, role role) {
	at := offsetOf(name)
	for _, kind := range kinds {
		switch earlier, taken := r.roles.byKind[kind]; {
		case kind == "Error":
			r.Fail(at, "leave Error out, or give the text a rule with another name", "Error cannot be %s", role)
			return
		case !taken:
			r.roles.byKind[kind] = assignment{kind, role, at}
			r.roles.assigned = append(r.roles.assigned, r.roles.byKind[kind])
		case earlier.role != role:
			r.Fail(at, "use a kind of its own for each", "%s cannot be %s: line %d makes it %s",
				diag.Clip(kind), role, r.Line(earlier.offset), earlier.role)
			return
		}
	}
}

func (r *resolver) layout(offset int, l *layoutLine) {
	words := l.kinds()
	hasTab := l.Tab.Type == numberToken
	switch last := l.Words[len(l.Words)-1].Token; {
	case len(words) == 1 && hasTab:
		r.Fail(offsetOf(last), "drop it, or write layout Newline Indent Dedent before it",
			"tab has no meaning without kinds for an indent and a dedent")
		return
	case len(words) == 1, len(words) == 3:
	case last.Value == "tab" && !hasTab:
		r.Fail(endOf(last), "write "+layoutUsage, "expected a number after tab")
		return
	default:
		r.Fail(offset, "write "+layoutUsage, "a layout line names one kind or three, and this has %d", len(words))
		return
	}

	layout := &Layout{Offset: offset, Tab: defaultTab}
	layout.Newline = r.layoutKind(words[0].Token, newlineRole)
	if len(words) == 3 {
		layout.Indent = r.layoutKind(words[1].Token, indentRole)
		layout.Dedent = r.layoutKind(words[2].Token, dedentRole)
	}
	if hasTab {
		layout.Tab, _ = strconv.Atoi(l.Tab.Value) // past int, this is the largest int
		if layout.Tab < 1 || layout.Tab > syntax.MaxTab {
			r.Fail(offsetOf(l.Tab), "write tab 8, or tab 1 to count a tab like a space",
				"a tab is from 1 to %s columns wide", diag.Count(syntax.MaxTab))
		}
	}
	r.spec.Layout = layout
}

// layoutKind resolves a name in the layout line.
func (r *resolver) layoutKind(name token, role role) string {
	kind, ok := name.Value, true
	switch definition, declared := r.kinds[kind]; {
	case r.setNamed(kind) != nil:
		r.Fail(offsetOf(name), "name one kind, which several rules may give", "a set cannot be %s", role)
		return ""
	case !declared || definition != offsetOf(name) || isError(kind):
		kind, ok = r.kind(name, newlineFix(kind))
	}
	if ok {
		r.assign(name, []string{kind}, role)
	}
	return kind
}

func newlineFix(kind string) string {
	return "write " + diag.Clip(kind) + ` = /\r?\n/ without skip; layout drops the line ends that do not count`
}

// finishLayout puts the roles into the spec.
func (r *resolver) finishLayout() {
	r.spec.Trivia = r.roles.with(triviaRole)
	if l := r.spec.Layout; l != nil {
		l.Open, l.Close = r.roles.with(openRole), r.roles.with(closeRole)
	}
}

// checkRoles makes sure that each role has an effect, and that no rule gives a kind that layout adds.
func (r *resolver) checkRoles(sources map[string]source) {
	if r.roles.brackets != nil && r.roles.layout == nil {
		r.Fail(offsetOf(r.roles.brackets.tokens[0]), "add a line such as layout Newline, or delete this one",
			"brackets have no meaning without a layout line")
	}
	for _, a := range r.roles.assigned {
		switch source := sources[a.kind]; {
		case source == fromRule, source == fromLayout:
		case a.role == newlineRole:
			r.Fail(a.offset, newlineFix(a.kind), "layout would never see a line end: %s", source.whyNoToken(a.kind))
		default:
			r.Warn(diag.IdleRole, a.offset, "take it out of this line, or let a rule give it as a token",
				"it has no effect that %s is %s: %s", diag.Clip(a.kind), a.role, source.whyNoToken(a.kind))
		}
	}
	for _, rule := range r.spec.Rules {
		if sources[rule.Name] == fromLayout && givesToken(rule) {
			r.Fail(rule.Offset, r.renameFix("skip the spaces with a rule of another name: layout measures the margin itself", rule.Name),
				"a rule cannot give %s, which is %s", diag.Clip(rule.Name), r.roles.byKind[rule.Name].role)
		}
	}
}
