package flex

import (
	"slices"
	"strings"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/spec"
)

// An entry is a rule of the spec.
type entry struct {
	pattern
	origin  *rule  // nil for flex's default rule
	kind    string // empty if nothing of the rule is left but its comments
	fate    string // skip, more or error "…"; empty for a token
	changes []spec.Change
	modes   []int
	above   []string // comment lines, in which "" is a blank line
	beside  string
}

// A converter turns the rules of a file into entries.
type converter struct {
	file      *file
	host      *host
	effects   []effect // by rule
	returns   bool     // some action returns a token, so the scanner feeds a parser
	collects  []bool   // by start condition: its rules gather text, as for a string, without returning it
	modeNames []string // by start condition
	modeSpace *namespace
	kindSpace *namespace
	kinds     map[kindKey]string
	matched   []charset.Set // by start condition, the bytes that a rule so far matches wherever they stand
	start     []spec.Change // what the code does before the first match; INITIAL is main only if that is nothing
	entries   []entry
	notes     todo
}

// A kindKey stands for the rules that share a kind.
type kindKey struct {
	group kindGroup
	name  string
}

type kindGroup uint8

const (
	fromConstant kindGroup = iota
	fromImport
	unseen // of skip and more rules
)

// convert makes the entries. The rules in cyclic lose their empty match in any case.
func convert(h *host, cyclic map[*rule]bool) *converter {
	c := &converter{
		file: h.file, host: h, effects: h.readActions(),
		modeSpace: newNamespace(gonames.Mode), kindSpace: newNamespace(gonames.Kind),
		kinds: map[kindKey]string{}, matched: make([]charset.Set, len(h.file.conditions)), notes: todo{},
	}
	for about, lines := range h.file.todo {
		c.notes[about] = slices.Clone(lines)
	}
	c.modeNames = []string{c.modeSpace.claim("main")}
	for _, condition := range h.file.conditions[1:] {
		c.modeNames = append(c.modeNames, c.modeSpace.claim(modeName(condition.name)))
	}
	c.findStart()
	for _, name := range c.modeNames {
		c.kindSpace.claim(gonames.Mode(name))
	}
	c.collects = make([]bool, len(h.file.conditions))
	for i, e := range c.effects {
		if len(e.results) == 1 && e.results[0].form == constant {
			c.kind(fromConstant, e.results[0].name) // the constants have the first choice of names
		}
		in := h.file.rules[i].conditions
		onlyUsesText := e.useText && len(e.results) == 0 && len(e.changes) == 0 && e.message == ""
		if onlyUsesText && len(in) == 1 && in[0] != 0 {
			c.collects[in[0]] = true
		}
		givesToken := slices.ContainsFunc(e.results, func(r result) bool { return r.form != endOfInput })
		c.returns = c.returns || e.opaque || givesToken
	}
	for first := 0; first < len(h.file.rules); {
		last := first + slices.IndexFunc(h.file.rules[first:], func(r *rule) bool { return !r.shares })
		c.addRules(h.file.rules[first:last+1], c.effects[last], cyclic)
		first = last + 1
	}
	c.addDefaultRule()
	return c
}

// kind returns the name that the rules of a group share for a wish.
func (c *converter) kind(group kindGroup, wish string) string {
	key := kindKey{group, wish}
	if c.kinds[key] == "" {
		c.kinds[key] = c.kindSpace.claim(usableKind(wish))
	}
	return c.kinds[key]
}

// addRules adds some rules that share one action.
func (c *converter) addRules(rules []*rule, e effect, cyclic map[*rule]bool) {
	last := rules[len(rules)-1]
	e.topics = slices.Clone(e.topics)
	named := max(slices.IndexFunc(rules, func(r *rule) bool { return r.head != nil }), 0)
	kind, fate := c.settle(rules[named], last, &e)
	start := len(c.entries)
	for _, r := range rules {
		next := entry{
			pattern: r.pattern, origin: r, kind: kind, fate: fate,
			changes: e.changes, modes: r.conditions, above: slices.Clone(r.remarks),
		}
		switch reason := c.fitPattern(&next, &e, cyclic[r]); {
		case reason != "":
			line, _, _ := strings.Cut(c.file.Text[r.offset:], "\n")
			next.kind, next.pattern = "", pattern{}
			next.above = append(next.above, "Left out, since "+reason+":", "  "+line)
			if len(next.modes) == 0 {
				next.modes = []int{0}
			}
			c.entries = append(c.entries, next)
		case r.head == nil && (kind == "" || fate == "more"):
			next.kind, next.fate = c.kind(unseen, "End"), "skip"
			c.entries = append(c.entries, next)
		case kind != "":
			c.entries = append(c.entries, next)
		default:
			c.addCharacters(next, &e)
		}
		for _, mode := range r.conditions {
			c.matched[mode] = c.matched[mode].Union(r.singles())
		}
	}
	c.annotate(&c.entries[start], last, e)
}

// fitPattern takes from a pattern what flex allows and munch does not. If nothing is left, it says why.
func (c *converter) fitPattern(next *entry, e *effect, cyclic bool) (reason string) {
	head, tail := next.head, next.tail
	switch {
	case len(next.modes) == 0:
		return "its start conditions have an <<EOF>> rule already"
	case head == nil:
		return ""
	case c.host.classedInput && namesHighBytes(head):
		e.note(classedUnicode)
	case tail != nil && head.length == unbounded && tail.length == unbounded &&
		!head.bytes.Intersect(tail.first).IsEmpty():
		e.note(looseContext)
	}
	if !head.nullable || tail != nil && !tail.nullable && len(e.changes) > 0 && !cyclic {
		return ""
	}
	if tail != nil {
		e.note(emptyWithContext)
	}
	if head.first.IsEmpty() {
		return "it matches only the empty string"
	}
	next.head = withoutEmpty(head)
	next.above = append(next.above, "In flex this also matches the empty string.")
	return ""
}

// addCharacters adds a rule that returns yytext[0], as an entry for each byte that can come first.
func (c *converter) addCharacters(whole entry, e *effect) {
	wanted := whole.head.first
	catchAll := takesMost(wanted)
	if whole.head.length == 1 && whole.tail == nil {
		hidden := allBytes
		for _, mode := range whole.modes {
			hidden = hidden.Intersect(c.matched[mode])
		}
		if open := wanted.Minus(hidden); !open.IsEmpty() {
			wanted = open
		}
	}
	add := func(name string, head *node) {
		part := whole
		part.kind, part.head = c.kind(fromImport, name), head
		c.entries = append(c.entries, part)
		whole.above = nil
	}
	rest := false
	for b := range rune(allBytes.Len()) {
		switch _, named := charNames[byte(b)]; {
		case !wanted.Contains(b):
		case !catchAll || named && b != 0:
			add(charName(byte(b)), startingWith(whole.head, charset.Of(b)))
		default:
			rest = true
		}
	}
	if rest {
		e.note(manyCharacters)
	}
	if rest || wanted.IsEmpty() {
		add("Char", whole.head)
	}
}

// addDefaultRule adds flex's last rule to the start conditions in which it can match.
func (c *converter) addDefaultRule() {
	if c.file.golex {
		c.notes.add(golexMatching, 0)
	}
	var modes []int
	for mode, matched := range c.matched {
		if !matched.Equal(allBytes) {
			modes = append(modes, mode)
		}
	}
	if len(modes) > 0 && !c.file.golex && !c.file.noDefault {
		c.notes.add(defaultRule, 0)
		echo := entry{pattern: pattern{head: anyByte}, kind: c.kind(fromImport, "Echo"), modes: modes}
		echo.beside = "flex's default rule"
		c.entries = append(c.entries, echo)
	}
}
