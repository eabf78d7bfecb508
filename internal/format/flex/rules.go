package flex

import (
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
)

// A rule is a pattern with an action.
type rule struct {
	pattern
	offset     int
	conditions []int // rising indexes in file.conditions
	action     span
	shares     bool // the action is |, which stands for that of the next rule
	remarks    []string
}

// singles returns the bytes that the rule matches alone, wherever they stand.
func (r *rule) singles() charset.Set {
	if r.head == nil || r.tail != nil || r.lineStart {
		return charset.Set{}
	}
	return r.head.single
}

// A scope is a <conditions>{ … } that is still open.
type scope struct {
	offset     int
	conditions []int
}

// maxMemberships bounds the rules of all start conditions together, as a spec does.
const maxMemberships = 2_000_000

// A ruleReader reads the second section of a file.
type ruleReader struct {
	*file
	scopes      []scope
	hasEOF      map[int]bool // by start condition
	memberships int
}

func (f *file) readRules() {
	r := &ruleReader{file: f, hasEOF: map[int]bool{}}
	before := len(f.code)
	for aside := true; aside && !f.done(); {
		aside = f.readAside()
	}
	if len(f.code) > before {
		f.todo.add(entryCode, f.Line(f.code[before].start))
	}
	for !f.done() && !f.sees("%%") && r.memberships <= maxMemberships && f.parts <= maxParts {
		r.readLine()
	}
	if len(r.scopes) > 0 && !f.Failed() {
		f.Fail(r.scopes[len(r.scopes)-1].offset, "add a }", "this scope is never closed")
	}
	if n := len(f.rules); n > 0 && f.rules[n-1].shares {
		f.Fail(f.rules[n-1].action.start, "give the last rule an action",
			"| stands for the action of the next rule, and there is none")
	}
	if f.sees("%%") {
		f.code = append(f.code, span{f.at + len("%%"), len(f.Text)})
	}
}

func (r *ruleReader) readLine() {
	start := r.at
	r.skipBlanks()
	switch {
	case r.restOfLine() == "", r.sees("/*"), r.sees("%{"), r.sees("//") && r.at > start:
		r.at = start
		r.readAside()
	case r.sees("}") && len(r.scopes) > 0:
		r.scopes = r.scopes[:len(r.scopes)-1]
		r.at++
		r.endLine()
	default:
		r.readRule()
	}
}

// endLine passes over a line end, unless something stands before it.
func (r *ruleReader) endLine() {
	if strings.Trim(r.restOfLine(), blanks) == "" {
		r.nextLine()
	}
}

var scopeStart = regexp.MustCompile(`^\s*\{(\s|/\*|$)`)

func (r *ruleReader) readRule() {
	const eof = "<<EOF>>"
	rule := &rule{offset: r.at}
	if len(r.scopes) > 0 {
		rule.conditions = r.scopes[len(r.scopes)-1].conditions
	}
	if r.sees("<") && !r.sees(eof) {
		listed, ok := r.readConditions()
		if !ok {
			r.readAction(rule)
			return
		}
		rule.conditions = slices.Compact(slices.Sorted(slices.Values(append(listed, rule.conditions...))))
		if opening := scopeStart.FindString(r.Text[r.at:]); opening != "" && !r.golex {
			r.scopes = append(r.scopes, scope{rule.offset, rule.conditions})
			r.at += strings.IndexByte(opening, '{') + 1
			r.endLine()
			r.count(rule)
			return
		}
	}
	ok := true
	if r.sees(eof) {
		r.at += len(eof)
	} else {
		rule.pattern, ok = r.readPattern()
		if ok && r.golex && rule.head.op == opText && rule.head.text == "\x00" {
			rule.pattern = pattern{} // golex reads a NUL at the end of input
		}
	}
	r.readAction(rule)
	if ok {
		r.place(rule)
	}
}

// place settles the start conditions of a rule, and adds it to the file.
func (r *ruleReader) place(rule *rule) {
	isEOF := rule.head == nil
	if rule.conditions == nil {
		for i, c := range r.conditions {
			if !c.exclusive || isEOF && !r.golex {
				rule.conditions = append(rule.conditions, i)
			}
		}
	}
	if isEOF {
		rule.conditions = slices.DeleteFunc(slices.Clone(rule.conditions), func(c int) bool { return r.hasEOF[c] })
		for _, c := range rule.conditions {
			r.hasEOF[c] = true
		}
	}
	r.count(rule)
	rule.remarks = r.takeRemarks()
	r.rules = append(r.rules, rule)
}

func (r *ruleReader) count(rule *rule) {
	r.memberships += len(rule.conditions)
	if r.memberships > maxMemberships {
		r.Fail(rule.offset, "", "the start conditions pass the limit of %s rules in all", diag.Count(maxMemberships))
	}
}

var conditionList = regexp.MustCompile(`^<\s*(\*|[\w-]+(\s*,\s*[\w-]+)*)\s*>`)

func (r *ruleReader) readConditions() (listed []int, ok bool) {
	m := conditionList.FindStringSubmatch(r.Text[r.at:])
	if m == nil {
		r.Fail(r.at, `write <A>, <A,B> or <*>; to match the character, write "<"`,
			"this list of start conditions is malformed")
		r.at += len(word.FindString(r.restOfLine()))
		return nil, false
	}
	start := r.at
	r.at += len(m[0])
	if m[1] == "*" {
		for i := range r.conditions {
			listed = append(listed, i)
		}
		return listed, true
	}
	for name := range strings.SplitSeq(m[1], ",") {
		name = strings.TrimSpace(name)
		index, declared := r.conditionOf[name]
		if !declared {
			r.Fail(start+strings.Index(m[0], name), "declare it with %x or %s above the first %%",
				"there is no start condition named %s", diag.Clip(name))
		}
		listed = append(listed, index)
	}
	return listed, true
}

func (r *ruleReader) readAction(rule *rule) {
	r.skipBlanks()
	rule.shares = r.sees("|")
	switch {
	case r.golex:
		rule.action = r.readGoAction()
	case rule.shares:
		rule.action = span{r.at, r.at + len(r.restOfLine())}
		r.nextLine()
	case r.sees("%{"):
		rule.action = r.readBlock("%}")
	default:
		rule.action = r.readBraced()
		r.nextLine()
	}
}

// readGoAction reads an action of golex, which goes on up to the next pattern.
func (r *ruleReader) readGoAction() span {
	action := span{r.at, r.at + len(r.restOfLine())}
	r.nextLine()
	after := r.at // the blank lines at the end belong to the next rule
	for !r.done() {
		switch line := r.restOfLine(); {
		case r.sees("%{"):
			action.end = r.readBlock("\n%}").end
			after = r.at
		case strings.Trim(line, blanks) == "":
			r.nextLine()
		case line[0] == ' ' || line[0] == '\t':
			action.end = r.at + len(line)
			r.nextLine()
			after = r.at
		default:
			r.at = after
			return action
		}
	}
	return action
}
