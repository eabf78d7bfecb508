package compile

import (
	"errors"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/program"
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
}

// Parse reads a spec. It leaves its faults for Split to report, so that one run finds those of both.
func Parse(name string, data []byte, maxStates int, budget *shortest.Budget) *Parsed {
	parsed, err := spec.Parse(name, data)
	p := &Parsed{
		Spec:      parsed,
		Source:    diag.NewSource(name, parsed.Text),
		Budget:    budget,
		maxStates: maxStates,
		kinds:     map[string]int{},
	}
	errors.As(err, &p.faults)
	for i, kind := range parsed.Kinds {
		p.kinds[kind.Name] = program.FirstKind + i
	}
	return p
}

// Action returns what becomes of a rule's match.
func (p *Parsed) Action(rule *spec.Rule) program.Action {
	a := program.Action{
		Kind: p.kinds[rule.Name], Skip: rule.Skip, More: rule.More, Message: rule.Message, Changes: rule.Changes,
	}
	if a.Skip || a.More || a.Message != "" || gonames.Kind(rule.Name) == "Error" {
		a.Kind = program.KindError
	}
	return a
}

// Names returns a program that has only the spec's kinds and modes, which is enough to describe an action.
func (p *Parsed) Names() *program.Program {
	names := &program.Program{Bytes: p.Spec.Bytes, Kinds: []string{"EOF", "Error"}}
	for _, kind := range p.Spec.Kinds {
		names.Kinds = append(names.Kinds, kind.Name)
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
