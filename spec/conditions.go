package spec

// This file resolves if after and if same, and refuses those that cannot hold.

import (
	"slices"

	"github.com/munchlex/munch/internal/base/diag"
)

// An afterList is an if after, with its list as it was written.
type afterList struct {
	after *After
	names []token
}

// conditions gives a rule its conditions, and reports whether they are sound.
func (r *resolver) conditions(rule *Rule, conditions []condition) bool {
	before := r.Errors()
	for _, c := range conditions {
		switch at := offsetOf(c.If); {
		case c.After == nil && rule.Same != nil:
			r.Fail(at, "keep one: a mode carries one text", "a rule can have only one if same")
		case c.After == nil:
			group := symbolOf(c.Same)
			rule.Same = &group
		case rule.After != nil:
			r.Fail(at, "list the kinds in one", "a rule can have only one if after")
		default:
			names := c.After.names()
			rule.After = &After{Offset: at, Kinds: r.kindsOf(names), Negative: c.Negative}
			r.afters = append(r.afters, afterList{rule.After, names})
		}
	}
	return r.Errors() == before
}

// checkAfters looks for kinds that an if after lists in vain, because the last token never has them.
func (r *resolver) checkAfters(sources map[string]source) {
	const fix = "name a kind that a rule gives as a token; skipped text and trivia do not count"
	whyNeverLast := func(kind string) string {
		switch {
		case isError(kind):
		case sources[kind] != fromRule:
			return sources[kind].whyNoToken(kind)
		case r.roles.byKind[kind].role == triviaRole:
			return diag.Clip(kind) + " is trivia"
		}
		return ""
	}
	canBeLast := func(kind string) bool { return whyNeverLast(kind) == "" }

	for _, list := range r.afters {
		after := list.after
		isVain := !slices.ContainsFunc(after.Kinds, canBeLast)
		if isVain && !after.Negative {
			r.Fail(after.Offset, fix, "this condition can never hold: %s", list.cause(whyNeverLast))
			continue
		}
		warned := false
		for _, name := range list.names {
			if r.setNamed(name.Value) == nil && !canBeLast(name.Value) {
				r.Warn(diag.NeverLast, offsetOf(name), fix, "the last token is never %s: %s", diag.Clip(name.Value), whyNeverLast(name.Value))
				warned = true
			}
		}
		if isVain && !warned {
			r.Warn(diag.NeverLast, after.Offset, fix, "this condition always holds: %s", list.cause(whyNeverLast))
		}
	}
}

// cause says why the last token has none of a list's kinds.
func (l afterList) cause(whyNeverLast func(kind string) string) string {
	switch kinds := l.after.Kinds; {
	case len(l.names) == 0:
		return "its list is empty"
	case len(kinds) == 0:
		return "the set " + diag.Clip(l.names[0].Value) + " is empty"
	case len(kinds) == 1:
		return whyNeverLast(kinds[0])
	default:
		return whyNeverLast(kinds[0]) + ", and the last token has none of the other kinds either"
	}
}

// checkSames makes sure that each rule with if same is in a mode that can carry a text.
func (r *resolver) checkSames() {
	carries := make([]bool, len(r.spec.Modes))
	carries[0] = r.externMain
	for _, rule := range r.spec.Rules {
		for _, change := range rule.Changes {
			carries[change.Mode] = carries[change.Mode] || change.Group.Name != ""
		}
	}
	hasText := map[*Rule]bool{}
	for i, mode := range r.spec.Modes {
		for _, rule := range mode.Rules {
			if rule.Same != nil && (carries[i] || mode.Extern) {
				hasText[rule] = true
			}
		}
	}
	for i, body := range r.bodies {
		name := diag.Clip(r.spec.Modes[i].Name)
		for _, m := range body {
			if m.rule != nil && m.rule.Same != nil && !hasText[m.rule] {
				group := diag.Clip(m.rule.Same.Name)
				r.Fail(m.rule.Same.Offset,
					"enter it with push "+name+"("+group+"), or write extern mode "+name+" and call Carry from Go",
					"if same has nothing to compare %s with: the mode %s never carries a text", group, name)
			}
		}
	}
}
