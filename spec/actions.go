package spec

const actionList = `the actions are skip, more, push MODE, pop, mode MODE and error "text", joined by commas; ` +
	`a mode carries the text of a group after push MODE(group) or mode MODE(group)`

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
			fix := advice{fix: actionList}
			if near, ok := nearest(r, verb, arguments); ok && arguments[near].Type == a.Argument.Type {
				fix.near = near
			}
			r.failUnknown(a.Verb, fix, "unknown action %s")
		case a.Argument.Type != want.Type, a.Group.Type == nameToken && want.Type != nameToken:
			r.Fail(offset, actionList, "the action %s is malformed", verb)
		case changesMode:
			mode := 0
			fine = change == Pop
			if !fine {
				mode, fine = r.mode(a.Argument)
			}
			rule.Changes = append(rule.Changes, Change{Verb: change, Mode: mode, Group: symbolOf(a.Group)})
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
