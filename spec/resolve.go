package spec

import (
	"maps"
	"slices"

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
	modes     map[string]int // indexes in spec.Modes
	bodies    [][]member     // by mode
	described map[string]int // by kind, the offset of its describe line

	at    int // the offset of the rule or fragment in hand
	spent budget
}

func symbolOf(t token) Symbol { return Symbol{t.Value, offsetOf(t)} }

func resolve(f *file) *Spec {
	r := &resolver{
		file: f, spec: &Spec{Name: f.Name, Text: f.Text, Modes: []*Mode{{Symbol: Symbol{Name: "main"}}}},
		kinds: map[string]int{}, goNames: map[string]string{}, fragments: map[string]*definition{},
		modes: map[string]int{"main": 0}, bodies: make([][]member, 1), described: map[string]int{},
	}
	owners := r.declareModes()
	for _, s := range f.statements {
		r.declare(s)
	}
	r.expandFragments()
	for i, s := range f.statements {
		switch {
		case s.line == nil:
		case s.line.Rule != nil:
			if rule := r.rule(s.line.Rule); rule != nil {
				r.spec.Rules = append(r.spec.Rules, rule)
				r.bodies[owners[i]] = append(r.bodies[owners[i]], member{rule: rule})
			}
		case s.line.Include != nil:
			if mode, ok := r.mode(s.line.Include.Token); ok {
				r.spec.Uses[len(r.spec.Uses)-1].Include = true
				include := member{include: mode, offset: offsetOf(s.line.Include.Token)}
				r.bodies[owners[i]] = append(r.bodies[owners[i]], include)
			}
		case s.line.Expect != nil:
			r.expect(s.line.Expect)
		case s.line.Describe != nil:
			r.describe(s.line.Describe)
		}
	}
	r.expandModes()
	r.checkUnmatched()
	r.checkModeNames()
	if len(r.spec.Rules) == 0 && !f.Failed() {
		r.Fail(0, `write one such as Number = /[0-9]+/`, "the spec has no rules")
	}
	return r.spec
}

// declare notes the names and options of a statement. A faulty one declares its
// name too, or every use of the name would be reported as well.
func (r *resolver) declare(s *statement) {
	switch equals := s.equals(); {
	case equals == 1 && s.tokens[0].Type == nameToken:
		r.declareKind(s.tokens[0])
	case equals == 2 && s.tokens[1].Type == nameToken:
		def := &definition{Fragment: Fragment{Symbol: symbolOf(s.tokens[1])}}
		if s.line != nil {
			def.body, def.unvisited = &s.line.Let.Pattern, s.tokens[equals+1:]
		}
		if first, ok := r.fragments[def.Name]; ok {
			r.Fail(def.Offset, "rename one, or join them with |",
				"the fragment %s is already defined in line %d", def.Name, r.Line(first.Offset))
			return
		}
		r.fragments[def.Name] = def
		r.spec.Fragments = append(r.spec.Fragments, &def.Fragment)
	case s.line != nil:
		for _, kind := range s.line.Kinds {
			r.declareKind(kind.Token)
		}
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
		r.Fail(offsetOf(t), "rename the rule, say to "+goName+"Tok", "the generated file needs the name %s", goName)
	case taken:
		r.Fail(offsetOf(t), "rename one, or spell both alike to share a kind",
			"%s and %s would both be %s in Go", other, name, goName)
	default:
		r.goNames[goName] = name
		r.spec.Kinds = append(r.spec.Kinds, symbolOf(t))
	}
}

func (r *resolver) use(t token, definition int) {
	r.spec.Uses = append(r.spec.Uses, Use{Symbol: symbolOf(t), Definition: definition})
}

// suggest returns the fix for an unknown name: the known one that it is nearest to, or else otherwise.
func suggest[V any](r *resolver, name string, known map[string]V, otherwise string) string {
	if near, found := nearest(r, name, known); found {
		return didYouMean(near)
	}
	return otherwise
}

func didYouMean(name string) string { return "did you mean " + name + "?" }

// nearest returns the known name that an unknown one is most likely a misspelling of.
func nearest[V any](r *resolver, name string, known map[string]V) (near string, found bool) {
	const most = 20_000 // each error compares with them all
	if r.Full() || len(known) > most {
		return "", false
	}
	return diag.Nearest(name, slices.Sorted(maps.Keys(known)))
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
	if !ok {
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

const actionList = `the actions are skip, more, push MODE, pop, mode MODE and error "text", joined by commas`

var (
	verbs     = map[string]Verb{"push": Push, "pop": Pop, "mode": Replace}
	arguments = map[string]token{
		"skip": {}, "more": {}, "pop": {},
		"push": {Type: nameToken}, "mode": {Type: nameToken}, "error": {Type: stringToken},
	}
)

func (r *resolver) actions(rule *Rule, actions []action) bool {
	ok := true
	fate := "" // which of skip, more and error was given
	for _, a := range actions {
		verb, offset := a.Verb.Value, offsetOf(a.Verb)
		want, known := arguments[verb]
		change, changesMode := verbs[verb]
		fine := false
		switch {
		case !known:
			r.Fail(offset, actionList, "unknown action %s", diag.Clip(verb))
		case a.Argument.Type != want.Type:
			r.Fail(offset, actionList, "the action %s is malformed", verb)
		case changesMode:
			mode := 0
			fine = change == Pop
			if !fine {
				mode, fine = r.mode(a.Argument)
			}
			rule.Changes = append(rule.Changes, Change{Verb: change, Mode: mode})
		case fate != "":
			r.Fail(offset, "keep one of them", "%s and %s cannot both say what becomes of the match", fate, verb)
		case verb == "error":
			fate = verb
			rule.Message, fine = r.text(a.Argument)
			if fine && rule.Message == "" {
				r.Fail(offsetOf(a.Argument), "say what is wrong with the input", "the error message is empty")
				fine = false
			}
		default:
			fate, fine = verb, true
			rule.Skip, rule.More = verb == "skip", verb == "more"
		}
		ok = ok && fine
	}
	return ok
}

func (r *resolver) expect(l *expectLine) {
	input, ok := r.text(l.Input)
	e := Expect{Offset: offsetOf(l.Input), Input: input}
	for _, kind := range l.Kinds {
		name := kind.Token.Value
		offset, declared := r.kinds[name]
		if declared {
			r.use(kind.Token, offset)
		}
		if gonames.Kind(name) == "Error" {
			name = "Error"
		} else if !declared {
			fix := suggest(r, name, r.kinds, "list the kinds of the tokens, without skipped ones and without EOF")
			r.Fail(offsetOf(kind.Token), fix, "there is no kind named %s", diag.Clip(name))
			ok = false
		}
		e.Kinds = append(e.Kinds, name)
	}
	if ok {
		r.spec.Expects = append(r.spec.Expects, e)
	}
}
