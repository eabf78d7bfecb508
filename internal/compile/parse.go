package compile

import (
	"errors"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/spec"
)

// A Parsed is a spec with its names resolved.
type Parsed struct {
	Spec   *spec.Spec
	Source *diag.Source
	Budget *shortest.Budget // is charged for the work of the passes

	maxStates int
	faults    diag.List
	kinds     map[string]int // by name, the number of each kind
	after     afterClasses
	captures  captures
}

// Parse reads a spec. It leaves its faults for Split to report, so that one run finds those of both.
func Parse(name string, data []byte, maxStates int, budget *shortest.Budget) *Parsed {
	parsed, err := spec.Parse(name, data)
	p := &Parsed{
		Spec:      parsed,
		Source:    diag.NewSource(name, parsed.Text),
		Budget:    budget,
		maxStates: maxStates,
		kinds:     map[string]int{"Error": program.KindError},
	}
	errors.As(err, &p.faults)
	for i, kind := range parsed.Kinds {
		p.kinds[kind.Name] = program.FirstKind + i
	}
	p.after, p.captures = p.divideKinds(), listCaptures(parsed.Rules)
	return p
}

// Action returns what becomes of a rule's match.
func (p *Parsed) Action(rule *spec.Rule) program.Action {
	a := program.Action{Kind: p.kinds[rule.Name], Skip: rule.Skip, More: rule.More, Message: rule.Message}
	for _, c := range rule.Changes {
		a.Changes = append(a.Changes, program.Change{Verb: c.Verb, Mode: c.Mode, Capture: p.captures.numbers[capture{rule, c.Group.Name}]})
	}
	if a.Skip || a.More || a.Message != "" || gonames.Kind(rule.Name) == "Error" {
		a.Kind = program.KindError
	}
	return a
}

func (p *Parsed) kindNames() []string {
	names := []string{"EOF", "Error"}
	for _, kind := range p.Spec.Kinds {
		names = append(names, kind.Name)
	}
	return names
}

// Names returns a program without automata: it has the spec's names and options, which is enough to describe an action.
func (p *Parsed) Names() *program.Program {
	names := &program.Program{Bytes: p.Spec.Bytes, Kinds: p.kindNames(), Newlines: p.Spec.Newlines, BadByte: p.Spec.BadByte}
	p.setRoles(names)
	for _, c := range p.captures.all {
		names.Captures = append(names.Captures, &group.Matcher{Names: []string{c.name}})
	}
	for _, mode := range p.Spec.Modes {
		names.Modes = append(names.Modes, program.Mode{Name: mode.Name, Extern: mode.Extern})
	}
	if len(p.Spec.Descriptions) > 0 {
		names.Descriptions = make([]string, len(names.Kinds))
		for kind, name := range names.Kinds {
			names.Descriptions[kind] = p.Spec.Descriptions[name]
		}
	}
	return names
}

func (p *Parsed) blameRule(rule *spec.Rule, err error) diag.Diagnostic {
	if fault := (*ruleError)(nil); errors.As(err, &fault) {
		return p.Source.Errorf(rule.Offset, "%s", fault.message).WithFix("%s", fault.fix)
	}
	return blame(p.Source, err, "the rule "+rule.Name, rule.Offset, rule.Pattern, rule.Lookahead)
}

// A ruleError is a fault of a rule as a whole.
type ruleError struct{ message, fix string }

func (e *ruleError) Error() string { return e.message }
