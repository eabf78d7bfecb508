package spec

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/syntax"
)

// A definition is a let line on its way to becoming a Fragment.
type definition struct {
	Fragment
	body      *choice // nil if the line is faulty
	unvisited []token // those of the body that expandFragments has yet to look at
	pattern   pattern
	started   bool
	done      bool
}

// expandFragments builds each fragment after those that it uses. It keeps its
// own stack, since a chain of fragments can be as long as the spec.
func (r *resolver) expandFragments() {
	var path []*definition
	start := func(def *definition) {
		if !def.started {
			def.started = true
			path = append(path, def)
		}
	}
	for _, fragment := range r.spec.Fragments {
		for start(r.fragments[fragment.Name]); len(path) > 0; {
			def := path[len(path)-1]
			if len(def.unvisited) == 0 {
				r.expand(def)
				path = path[:len(path)-1]
				continue
			}
			t := def.unvisited[0]
			def.unvisited = def.unvisited[1:]
			switch used := r.fragments[t.Value]; {
			case used == nil || t.Type != nameToken:
			case used.started && !used.done:
				r.cycle(t, path)
			default:
				start(used)
			}
		}
	}
}

func (r *resolver) expand(def *definition) {
	if def.body != nil {
		r.at = def.Offset
		def.pattern = r.choice(def.body)
	}
	def.done, def.Pattern = true, def.pattern.node
}

// cycle reports a use of one of the fragments that lead to it.
func (r *resolver) cycle(use token, path []*definition) {
	if r.Full() {
		return
	}
	path = path[slices.Index(path, r.fragments[use.Value]):]
	r.Fail(offsetOf(use), "a pattern cannot nest itself; for nested text use a mode, with push and pop",
		"the fragments form a cycle: %s", cycleText(path, func(def *definition) string { return def.Name }))
}

// cycleText writes a path that leads back to its start, as in a → b → a.
func cycleText[T any](path []T, name func(T) string) string {
	const enough = 30 // names to fill a message
	var steps strings.Builder
	for _, step := range path[:min(len(path), enough)] {
		steps.WriteString(diag.Clip(name(step)) + " → ")
	}
	return diag.Clip(steps.String() + name(path[0]))
}

func (r *resolver) reference(name token) pattern {
	def, ok := r.fragments[name.Value]
	if !ok && name.Value == "badbyte" {
		return r.badByte(name)
	}
	if !ok {
		r.failUnknown(name, r.adviceFor(name), "there is no fragment named %s")
		return pattern{}
	}
	r.use(name, def.Offset)
	return def.pattern
}

// adviceFor guesses what was meant by a name that is no fragment.
func (r *resolver) adviceFor(name token) advice {
	if fix := r.fixFor(name); fix != "" {
		return advice{fix: fix}
	}
	// A fragment that is being expanded leads here, so using it would close a cycle.
	near, found := nearest(r, name.Value, r.fragments)
	if !found || r.fragments[near].started && !r.fragments[near].done {
		return advice{fix: `define it with "let ` + diag.Clip(name.Value) + ` = …", or put text in quotes`}
	}
	return didYouMean(near)
}

// fixFor returns the fix for a name that means something other than a fragment, or "".
func (r *resolver) fixFor(name token) string {
	if _, isKind := r.kinds[name.Value]; isKind {
		return diag.Clip(name.Value) + " is a rule; to share its pattern, move that to a let line"
	}
	if r.sets[name.Value] != nil {
		return diag.Clip(name.Value) + ` is a set of kinds; to ask for the token before, write "if after" before it`
	}
	switch name.Value {
	case "after", "same":
		if r.ifIsFragment {
			return "if is a fragment in this spec, so it starts no condition; rename that fragment"
		}
		return "a condition starts with if, as in " + conditionForms
	case "eof":
		return `eof is a whole rule, as in End = eof; after a pattern, write /\z/`
	case "unmatched":
		return "unmatched is a whole rule, as in Text = unmatched; it takes actions, but no lookahead"
	case "until":
		return `until needs the closing text after it, as in "/*" until "*/"`
	case "not", "followed", "by":
		return `lookahead comes after a pattern, as in "a" followed by "b"; a rule that changes the mode may have ""`
	case "skip", "more", "push", "pop":
		return "write -> before actions"
	}
	if group, ok := syntax.InlineFlags(name.Value); ok && r.Text[offsetOf(name)-1] == '/' {
		if group == "" {
			return "delete it: a rule needs no such flag"
		}
		return "flags go inside the regex, as in /" + group + "…/"
	}
	return ""
}
