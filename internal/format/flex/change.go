package flex

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munch/spec"
)

var (
	beginCode = regexp.MustCompile(`^(?:\w+(?:->|\.))?(BEGIN|yybegin)\(*(.+?)\)*$`)
	stackCode = regexp.MustCompile(`^(?:\w+(?:->|\.))?yy_(push|pop)_state\(\(*([^,]*?)\)*(?:,.*)?\)$`)
	// golex leaves start conditions to the user's code, which names its functions after flex's.
	goChange = regexp.MustCompile(`(?i)^(?:\w+\.)*(?:yy_?)?(begin|push|pop)_?(?:state|sc|mode|cond)?\((\w*)\)$`)
	verbs    = map[string]spec.Verb{"push": spec.Push, "pop": spec.Pop, "begin": spec.Replace}
)

// changeOf takes apart a statement that changes the start condition.
func (h *host) changeOf(tokens []token) (verb spec.Verb, target string, ok bool) {
	code := joined(tokens)
	if m := beginCode.FindStringSubmatch(code); m != nil && slices.Contains(texts(tokens), m[1]) {
		return spec.Replace, m[2], true
	}
	m := stackCode.FindStringSubmatch(code)
	if m == nil && h.file.golex && len(h.file.conditions) > 1 {
		m = goChange.FindStringSubmatch(code)
	}
	if m != nil {
		return verbs[strings.ToLower(m[1])], m[2], true
	}
	target, ok = strings.CutPrefix(code, h.file.state+"=")
	return spec.Replace, target, ok && h.file.state != ""
}

// change takes in a statement that changes the start condition, and reports whether a spec can say it.
func (a *actionReader) change(s statement) bool {
	verb, target, ok := a.host.changeOf(s.tokens)
	if !ok {
		return false
	}
	mode, known := a.host.conditionNamed(target)
	switch {
	case verb == spec.Pop:
		mode = 0
	case a.host.stacks[target] && verb == spec.Replace && !s.conditional:
		verb = spec.Pop
	case a.host.stacks[a.saves.variable]:
		verb = spec.Push
	case !known && target == a.host.initialName && target != "":
		a.note(guessedInitial)
	case !known:
		a.note(hiddenChange)
		if !s.conditional {
			a.strands = target
		}
		return false
	}
	change := spec.Change{Verb: verb, Mode: mode}
	if !s.conditional {
		a.changes = append(a.changes, change)
	} else if !slices.Contains(a.doubtful, change) {
		a.doubtful = append(a.doubtful, change)
	}
	return true
}

// conditionNamed finds a start condition by its name, by its number, or by a constant for either.
// Both flex and golex number them from INITIAL, which is 0, in the order of their declarations.
func (h *host) conditionNamed(name string) (mode int, ok bool) {
	for range maxMacroDepth {
		if mode, ok := h.file.conditionOf[name]; ok {
			return mode, true
		}
		if mode, err := strconv.Atoi(name); err == nil && 0 <= mode && mode < len(h.file.conditions) {
			return mode, true
		}
		m := h.macros[name]
		if m != nil && !m.takesArguments {
			name = joined(bare(m.body, false))
		} else {
			name = h.constants[name]
		}
	}
	return 0, false
}

// noteConstants finds the values of Go's constants and of C's enumerators, where they are a
// name, a number or iota.
func (h *host) noteConstants(tokens []token) {
	for i := 0; i < len(tokens); i++ {
		var opening, separator, closing string
		switch {
		case h.file.golex && tokens[i].text == "const" && textAt(tokens, i+1) == "(":
			opening, separator, closing = "(", ";", ")"
		case h.file.golex && tokens[i].text == "const":
			opening, separator, closing = "const", ";", ";"
		case tokens[i].text == "enum" && (textAt(tokens, i+1) == "{" || textAt(tokens, i+2) == "{"):
			opening, separator, closing = "{", ",", "}"
		default:
			continue
		}
		i += indexOf(tokens[i:], opening) + 1
		length := indexOf(tokens[i:], closing)
		if length < 0 {
			return
		}
		h.noteValues(split(tokens[i:i+length], separator))
		i += length
	}
}

// noteValues takes the items of one declaration. One without a value follows from the one before.
func (h *host) noteValues(items [][]token) {
	written, writtenAt := "", 0 // the last value, and its item
	if !h.file.golex {
		written = "0"
	}
	for i, item := range items {
		if sign := indexOf(item, "="); sign > 0 {
			written, writtenAt = joined(item[sign+1:]), i
		}
		value := written
		number, err := strconv.Atoi(written)
		switch {
		case written == "iota":
			value = strconv.Itoa(i)
		case h.file.golex || i == writtenAt:
		case err == nil:
			value = strconv.Itoa(number + i - writtenAt)
		default:
			value = ""
		}
		h.constants[item[0].text] = value
	}
}

// guessInitialName finds the user's name for INITIAL, where another file of the package declares
// it: golex has no such constant. It is the only unknown name that the actions of a golex file
// go to, if none of them goes to INITIAL by a name that is known.
func (h *host) guessInitialName(actions [][]token) string {
	guess := ""
	for _, action := range actions {
		for _, s := range statements(action, true) {
			verb, target, ok := h.changeOf(s.tokens)
			if !ok || verb == spec.Pop {
				continue
			}
			mode, known := h.conditionNamed(target)
			_, declared := h.constants[target]
			unknown := !known && !declared && !h.variables[target] && flexName.FindString(target) == target
			if known && mode == 0 || unknown && guess != "" && guess != target {
				return ""
			}
			if unknown {
				guess = target
			}
		}
	}
	return guess
}
