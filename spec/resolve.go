package spec

import (
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/regex"
)

// A resolver turns statements into a Spec. It first declares every name, so
// that any can be used before its line.
type resolver struct {
	*file
	spec  *Spec
	flags regex.Flags

	kinds     map[string]int    // the offset of each kind's first appearance
	goNames   map[string]string // what each constant of the generated file stands for
	fragments map[string]*definition
	sets      map[string]*kindSet
	modes     map[string]int // indexes in spec.Modes
	bodies    [][]member     // by mode
	described map[string]int // by kind, the offset of its describe line

	externMain bool     // main is written as extern, which says only that Go code may give it a text
	newlines   []option // the newline options, which wait for the others
	keywords   map[string]bool
	roles      roles
	afters     []afterList

	at     int        // the offset of the rule or fragment in hand
	inHand *statement // nil while fragments are expanded
	spent  budget
}

func symbolOf(t token) Symbol { return Symbol{t.Value, offsetOf(t)} }

func resolve(f *file) *Spec {
	r := &resolver{
		file: f, spec: &Spec{Name: f.Name, Text: f.Text, Modes: []*Mode{{Symbol: Symbol{Name: "main"}}}},
		kinds: map[string]int{}, goNames: map[string]string{}, fragments: map[string]*definition{},
		modes: map[string]int{"main": 0}, bodies: make([][]member, 1), described: map[string]int{},
		sets: map[string]*kindSet{}, roles: roles{byKind: map[string]assignment{}}, keywords: listKeywords(f.statements),
	}
	r.spec.outline = f.readOutline()
	owners := r.declareModes()
	for _, s := range f.statements {
		r.declare(s)
	}
	r.findBadByte()
	r.expandFragments()
	r.expandSets()
	for i, s := range f.statements {
		if s.line != nil {
			r.inHand = s
			r.line(s, owners[i])
		}
	}
	r.finishLayout()
	r.resolveNewlines()
	r.expandModes()
	r.checkUnmatched()
	r.checkModeNames()
	if len(r.spec.Rules) == 0 && !f.Failed() {
		r.Fail(0, `write one such as Number = /[0-9]+/`, "the spec has no rules")
	}
	if !f.Failed() { // a faulty rule is left out, and these checks would miss it
		sources := r.kindSources()
		r.checkRoles(sources)
		r.checkAfters(sources)
		r.checkSames()
		r.checkSetsUsed()
	}
	return r.spec
}

// line resolves a statement that stands in a mode.
func (r *resolver) line(s *statement, mode int) {
	switch l := s.line; {
	case l.Rule != nil:
		r.addRule(r.rule(l.Rule), mode)
	case l.Keywords != nil:
		for _, name := range l.Keywords.names() {
			r.addRule(r.keyword(name), mode)
		}
	case l.Include != nil:
		if included, ok := r.mode(l.Include.Token); ok {
			r.spec.Uses[len(r.spec.Uses)-1].Include = true
			r.bodies[mode] = append(r.bodies[mode], member{include: included, offset: offsetOf(l.Include.Token)})
		}
	case l.Expect != nil:
		r.expect(l.Expect)
	case l.Describe != nil:
		r.describe(l.Describe)
	case l.Trivia != nil, l.Layout != nil, l.Brackets != nil:
		r.roleLine(s, mode)
	}
}

// addRule adds a rule to a mode, unless it is faulty and so nil.
func (r *resolver) addRule(rule *Rule, mode int) {
	if rule != nil {
		r.spec.Rules = append(r.spec.Rules, rule)
		r.bodies[mode] = append(r.bodies[mode], member{rule: rule})
	}
}

// declare notes the names and options of a statement. A faulty one declares its
// name too, or every use of the name would be reported as well.
func (r *resolver) declare(s *statement) {
	switch {
	case s.isRule() && s.tokens[0].Type == nameToken:
		r.declareKind(s.tokens[0])
	case s.isSet() && s.tokens[1].Type == nameToken:
		r.declareSet(s)
	case s.isLet() && s.tokens[1].Type == nameToken:
		def := &definition{Fragment: Fragment{Symbol: symbolOf(s.tokens[1])}}
		if s.line != nil {
			def.body, def.unvisited = &s.line.Let.Pattern, s.tokens[s.equals()+1:]
		}
		if first, ok := r.fragments[def.Name]; ok {
			r.Fail(def.Offset, "rename one, or join them with |",
				"the fragment %s is already defined in line %d", def.Name, r.Line(first.Offset))
			return
		}
		r.fragments[def.Name] = def
		r.spec.Fragments = append(r.spec.Fragments, &def.Fragment)
	case s.is(0, "kind"), s.is(0, "keywords"):
		for _, t := range s.tokens[1:] {
			if t.Type == nameToken {
				r.declareKind(t)
			}
		}
	case s.is(0, "layout"):
		r.declareLayout(s)
	case s.line != nil:
		for _, option := range s.line.Options {
			r.option(option)
		}
	}
}

func (r *resolver) declareKind(t token) {
	name, goName := t.Value, gonames.Kind(t.Value)
	if _, seen := r.kinds[name]; seen {
		return
	}
	r.kinds[name] = offsetOf(t)
	switch other, taken := r.goNames[goName]; {
	case goName == "Error":
	case gonames.Reserved(name) || name == "_":
		r.Fail(offsetOf(t), r.renameFix("rename the rule, say to "+goName+"Tok", name),
			"the generated file needs the name %s", goName)
	case taken:
		r.Fail(offsetOf(t), r.renameFix("rename one, or spell both alike to share a kind", name, other),
			"%s and %s would both be %s in Go", other, name, goName)
	default:
		r.goNames[goName] = name
		r.spec.Kinds = append(r.spec.Kinds, symbolOf(t))
	}
}

// isError reports whether a name is that of the built-in kind of errors, which can be written error too.
func isError(name string) bool { return gonames.Kind(name) == "Error" }

func (r *resolver) use(t token, definition int) {
	r.spec.Uses = append(r.spec.Uses, Use{Symbol: symbolOf(t), Definition: definition})
}

// rule returns nil if the rule is faulty.
func (r *resolver) rule(l *ruleLine) *Rule {
	rule := &Rule{Symbol: symbolOf(l.Name)}
	r.at = rule.Offset
	ok := r.actions(rule, l.Actions)
	if l.EOF && rule.More {
		r.Fail(rule.Offset, "drop more", "nothing comes after the end of input")
		ok = false
	}
	rule.Unmatched = r.isUnmatched(l)
	if !l.EOF && !rule.Unmatched {
		rule.Pattern = r.choice(l.Pattern).node
		ok = ok && rule.Pattern != nil
	}
	if look := l.Lookahead; look != nil {
		rule.Lookahead, rule.Negative = r.choice(&look.Pattern).node, look.Negative
		ok = ok && rule.Lookahead != nil
		if len(l.Pattern.Terms) > 1 || len(look.Pattern.Terms) > 1 {
			r.Fail(offsetOf(look.Followed),
				`put the alternatives in ( ), as in ("a" | "b") followed by ("c" | "d"), `+
					`or write two rules of one name`,
				"lookahead beside a bare | is ambiguous")
			ok = false
		}
	}
	ok = r.conditions(rule, l.Conditions) && ok
	if !ok || !r.checkGroups(rule) {
		return nil
	}
	return rule
}

// isUnmatched reports whether a rule's pattern is the word unmatched alone, and no fragment has that name.
func (r *resolver) isUnmatched(l *ruleLine) bool {
	if l.EOF || l.Lookahead != nil || len(l.Pattern.Terms) > 1 || r.fragments["unmatched"] != nil {
		return false
	}
	t := l.Pattern.Terms[0]
	first := t.First[0]
	alone := len(t.First) == 1 && len(t.Rest) == 0 && len(first.Repeats) == 0 && first.Until.Value == ""
	return alone && first.Atom.Value == "unmatched"
}

func (r *resolver) expect(l *expectLine) {
	input, ok := r.text(l.Input)
	e := Expect{Offset: offsetOf(l.Input), Input: input}
	for _, kind := range l.Kinds.names() {
		name := kind.Value
		offset, declared := r.kinds[name]
		if declared {
			r.use(kind, offset)
		}
		if isError(name) {
			name = "Error"
		} else if !declared {
			fix := suggest(r, name, r.kinds, advice{fix: "list the kinds of the tokens, without skipped ones and without EOF"})
			if r.sets[name] != nil {
				fix = advice{fix: diag.Clip(name) + " is a set; name the one kind that the token has"}
			}
			r.failUnknown(kind, fix, "there is no kind named %s")
			ok = false
		}
		e.Kinds = append(e.Kinds, name)
	}
	if ok {
		r.spec.Expects = append(r.spec.Expects, e)
	}
}
