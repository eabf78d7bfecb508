package spec

// This file resolves set lines, and the lists in which a set can stand for its kinds.

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
)

// A kindSet is a set line on its way to becoming a Set.
type kindSet struct {
	Set
	members []token
	visited int // how many of them expandSets has looked at
	started bool
	done    bool
	used    bool
}

// maxListed bounds the kinds of all lists together, once their sets are written out. A chain of n sets that
// each add a kind lists n²/2. At 16 bytes for each, the lists take some 32 MB.
const maxListed = 2_000_000

func (r *resolver) declareSet(s *statement) {
	set := &kindSet{Set: Set{Symbol: symbolOf(s.tokens[1])}}
	if s.line != nil {
		set.members = s.line.Set.Members.names()
	}
	if first, ok := r.sets[set.Name]; ok {
		r.Fail(set.Offset, "rename one, or join them",
			"the set %s is already defined in line %d", diag.Clip(set.Name), r.Line(first.Offset))
		return
	}
	r.sets[set.Name] = set
	r.spec.Sets = append(r.spec.Sets, &set.Set)
}

// isKind reports whether a name is that of a declared or a built-in kind.
func (r *resolver) isKind(name string) bool {
	_, declared := r.kinds[name]
	return declared || isError(name) || name == "EOF"
}

// setNamed returns the set that a name stands for, or nil. If a kind has the name too, which is an error, that wins.
func (r *resolver) setNamed(name string) *kindSet {
	if r.isKind(name) {
		return nil
	}
	return r.sets[name]
}

// expandSets writes out each set after those that it holds. It keeps its own
// stack, since a chain of sets can be as long as the spec.
func (r *resolver) expandSets() {
	var path []*kindSet
	start := func(set *kindSet) {
		if !set.started {
			set.started = true
			path = append(path, set)
		}
	}
	for _, root := range r.spec.Sets {
		if r.isKind(root.Name) {
			r.Fail(root.Offset, "rename the set", "%s names both a set and a kind", diag.Clip(root.Name))
		}
		for start(r.sets[root.Name]); len(path) > 0; {
			set := path[len(path)-1]
			if set.visited == len(set.members) {
				set.Kinds, set.done = r.kindsOf(set.members), true
				path = path[:len(path)-1]
				continue
			}
			member := set.members[set.visited]
			set.visited++
			switch held := r.setNamed(member.Value); {
			case held == nil || r.Full():
			case held.started && !held.done:
				cycle := cycleText(path[slices.Index(path, held):], func(s *kindSet) string { return s.Name })
				r.Fail(offsetOf(member), "take this one out: a set cannot hold itself", "the sets form a cycle: %s", cycle)
			default:
				start(held)
			}
		}
	}
}

// kindsOf returns the kinds that a list of names stands for, each once.
func (r *resolver) kindsOf(names []token) (kinds []string) {
	seen := map[string]bool{}
	for _, name := range names {
		for _, kind := range r.mention(name) {
			if !seen[kind] {
				seen[kind] = true
				kinds = append(kinds, kind)
			}
		}
	}
	return kinds
}

// mention returns the kinds that one name in a list stands for, or none if it is faulty.
func (r *resolver) mention(t token) []string {
	set := r.setNamed(t.Value)
	if set == nil {
		if kind, ok := r.kind(t, "name a rule, a kind from a kind line, or a set"); ok {
			return []string{kind}
		}
		return nil
	}
	set.used = true
	r.use(t, set.Offset)
	if r.spent.listed > maxListed {
		return nil // it has been reported
	}
	r.spent.listed += len(set.Kinds)
	if r.spent.listed > maxListed {
		r.Fail(offsetOf(t), "",
			"with their sets written out, the lists pass the limit of %s kinds in all", diag.Count(maxListed))
		return nil
	}
	return set.Kinds
}

// kind returns the kind that a name in a list stands for. The fix is for an unknown name that is like no other.
func (r *resolver) kind(t token, fix string) (kind string, ok bool) {
	name := t.Value
	definition, declared := r.kinds[name]
	if declared {
		r.use(t, definition)
	}
	a := advice{fix: fix}
	switch {
	case isError(name):
		return "Error", true
	case declared:
		return name, true
	case strings.EqualFold(name, "EOF"):
		r.Fail(offsetOf(t), `for the end of input, write a rule such as End = eof; for its start, write /\A/ `+
			`before the pattern, or "if not after" with every kind`, "EOF cannot be listed: no rule gives it")
		return "", false
	case r.fragments[name] != nil:
		a.fix = diag.Clip(name) + " is a fragment, and gives no token; name a rule that uses it"
	case name == "if":
		a.fix = "a condition is " + conditionForms
	default:
		a = suggest(r, name, r.kinds, suggest(r, name, r.sets, a))
	}
	r.failUnknown(t, a, "there is no kind named %s")
	return "", false
}

func (r *resolver) checkSetsUsed() {
	for _, set := range r.spec.Sets {
		if !r.sets[set.Name].used {
			edit := r.spec.outline.Delete("Delete the set "+diag.Clip(set.Name), set.Offset)
			r.Edit(edit).Warn(diag.UnusedSet, set.Offset, "delete it, or name it in if after, trivia or brackets",
				"the set %s is never used", diag.Clip(set.Name))
		}
	}
}
