package spec

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/gonames"
)

// A member of a mode is a rule, or else an include line.
type member struct {
	rule    *Rule
	include int
	offset  int
}

// maxMembers bounds the rules of all modes together, which includes multiply.
const maxMembers = 2_000_000

// declareModes returns the mode that each statement stands in.
func (r *resolver) declareModes() []int {
	owners := make([]int, len(r.statements))
	mode := 0
	for i, s := range r.statements {
		owners[i] = mode
		if s.line != nil && s.line.Mode != nil {
			mode = r.declareMode(s.line.Mode)
		} else if s.is(0, "}") {
			mode = 0
		}
	}
	return owners
}

// checkBraces makes sure that each mode is closed before the next opens.
func (f *file) checkBraces() {
	var open *statement // the line of the mode in hand
	spare := 0          // the { of faulty lines, whose } are no fault
	unsure := false     // a faulty line may have hidden the } of the mode
	for _, s := range f.statements {
		switch last := s.tokens[len(s.tokens)-1]; {
		case s.line != nil && s.line.Mode != nil:
			if open != nil && !unsure {
				f.Fail(offsetOf(s.tokens[0]), "close the mode above with }; to share rules, use include",
					"modes do not nest")
				spare++
			}
			open, unsure = s, false
		case last.Value == "{" || last.Type == badToken && s.equals() < 0 && strings.Contains(last.Value, "{"):
			spare++
		case last.Type == badToken:
			unsure = unsure || strings.Contains(last.Value, "}")
		case last.Value != "}":
		case open != nil:
			open = nil
		case spare > 0:
			spare--
		default:
			f.Fail(offsetOf(last), `write "}" for the character`, "this } closes nothing")
		}
	}
	if open != nil && !unsure {
		f.Fail(offsetOf(open.tokens[0]), "add a }", "the mode %s is never closed", diag.Clip(open.line.Mode.Name.Value))
	}
}

func (r *resolver) declareMode(l *modeLine) int {
	name := symbolOf(l.Name)
	index, seen := r.modes[name.Name]
	switch {
	case !seen:
		index = len(r.spec.Modes)
		r.modes[name.Name] = index
		r.spec.Modes = append(r.spec.Modes, &Mode{Symbol: name, Extern: l.Extern})
		r.bodies = append(r.bodies, nil)
	case index == 0: // main may be written out
		r.spec.Modes[0].Offset = name.Offset
		r.externMain = r.externMain || l.Extern
	default:
		r.Fail(name.Offset, "rename one, or join them",
			"the mode %s is already defined in line %d", name.Name, r.Line(r.spec.Modes[index].Offset))
	}
	return index
}

func (r *resolver) mode(t token) (int, bool) {
	index, ok := r.modes[t.Value]
	if ok {
		r.use(t, r.spec.Modes[index].Offset)
	} else {
		fix := suggest(r, t.Value, r.modes, advice{fix: "define it with mode " + diag.Clip(t.Value) + " { … }"})
		r.failUnknown(t, fix, "there is no mode named %s")
	}
	return index, ok
}

// expandModes gives each mode its rules, with every include replaced.
func (r *resolver) expandModes() {
	const (
		waiting = iota
		expanding
		done
	)
	state := make([]int, len(r.spec.Modes))
	total := 0
	var expand func(index int) []*Rule
	expand = func(index int) []*Rule {
		mode := r.spec.Modes[index]
		if state[index] != waiting {
			return mode.Rules
		}
		state[index] = expanding
		seen := map[*Rule]bool{}
		for _, m := range r.bodies[index] {
			rules := []*Rule{m.rule}
			if m.rule == nil {
				if state[m.include] == expanding {
					r.Fail(m.offset, "move the shared rules to a mode of their own",
						"the mode %s includes itself", r.spec.Modes[m.include].Name)
					continue
				}
				rules = expand(m.include)
			}
			if total > maxMembers {
				break // an included mode has reported it
			}
			total += len(rules)
			if total > maxMembers {
				r.Fail(mode.Offset, "",
					"with their includes, the modes pass the limit of %s rules", diag.Count(maxMembers))
				break
			}
			for _, rule := range rules {
				if !seen[rule] {
					seen[rule] = true
					mode.Rules = append(mode.Rules, rule)
				}
			}
		}
		state[index] = done
		return mode.Rules
	}
	for index := range r.spec.Modes {
		if total <= maxMembers {
			expand(index)
		}
	}
}

// checkUnmatched makes sure that no mode has two unmatched rules.
func (r *resolver) checkUnmatched() {
	for _, mode := range r.spec.Modes {
		var first *Rule
		for _, rule := range mode.Rules {
			if rule.Unmatched && first != nil {
				r.Fail(rule.Offset, "keep one; if an include brings the other, move that out of the included mode",
					"the mode %s already has an unmatched rule, %s in line %d",
					mode.Name, first.Name, r.Line(first.Offset))
				break
			}
			if rule.Unmatched {
				first = rule
			}
		}
	}
}

// checkModeNames makes sure that the modes' constants can be declared.
func (r *resolver) checkModeNames() {
	changesMode := func(rule *Rule) bool { return len(rule.Changes) > 0 }
	if len(r.spec.Modes) == 1 && !slices.ContainsFunc(r.spec.Rules, changesMode) {
		return
	}
	modeOf := map[string]string{}
	for _, mode := range r.spec.Modes {
		goName := gonames.Mode(mode.Name)
		if kind, ok := r.goNames[goName]; ok {
			r.Fail(r.kinds[kind], r.renameFix("rename the rule or the mode", kind),
				"the generated file needs the name %s for the mode %s", goName, mode.Name)
		}
		if other, ok := modeOf[goName]; ok {
			r.Fail(mode.Offset, "rename one", "the modes %s and %s would both be %s in Go", other, mode.Name, goName)
		}
		modeOf[goName] = mode.Name
	}
}
