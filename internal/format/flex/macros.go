package flex

import (
	"regexp"
	"slices"
)

// A macro is a #define.
type macro struct {
	takesArguments bool
	parameters     []string
	body           []token
	steers         bool // it returns, fails, reads the match or steers the scanner, itself or through others
}

var (
	defineLine     = regexp.MustCompile(`(?s)^#\s*define\s+(\w+)(\([^)]*\))?(.*)`)
	undefLine      = regexp.MustCompile(`^#\s*undef\s+(\w+)`)
	hookDefinition = regexp.MustCompile(`#\s*define\s+YY_(USER_ACTION|USER_INIT|INPUT)\b`)
	parameter      = regexp.MustCompile(`\w+`)
)

func (h *host) define(directive token) {
	if m := undefLine.FindStringSubmatch(directive.text); m != nil && h.macros[m[1]] != nil {
		guard(h.macros[m[1]].body)
	}
	m := defineLine.FindStringSubmatch(directive.text)
	if m == nil {
		return
	}
	name := m[1]
	fresh := &macro{takesArguments: m[2] != "", parameters: parameter.FindAllString(m[2], -1)}
	fresh.body = tokenize(m[3], false)
	if directive.guarded {
		guard(fresh.body)
	}
	if old, seen := h.macros[name]; seen && (old == nil || !slices.Equal(texts(old.body), texts(fresh.body))) {
		fresh = nil
	}
	h.macros[name] = fresh
}

func guard(tokens []token) {
	for i := range tokens {
		tokens[i].guarded = true
	}
}

// markMacros finds the macros that steer. The rest keep their names, since one may be the constant of a token.
func (h *host) markMacros() {
	steers := func(t token) bool {
		_, builtin := builtins[t.text]
		m := h.macros[t.text]
		return builtin || t.text == "return" || t.text == "yytext" || m != nil && m.steers
	}
	fails := func(s statement) bool {
		report, _ := h.reportOf(s)
		return report >= complaint
	}
	for name, m := range h.macros {
		if _, builtin := builtins[name]; m != nil && !builtin {
			m.steers = slices.ContainsFunc(statements(m.body, false), fails)
		}
	}
	for range maxMacroDepth {
		var found []*macro
		for name, m := range h.macros {
			if _, builtin := builtins[name]; m != nil && !builtin && slices.ContainsFunc(m.body, steers) {
				found = append(found, m)
			}
		}
		for _, m := range found {
			m.steers = true
		}
	}
}

// Macros can double at each level, so both their depth and the tokens that they give
// are bounded, at several times what real scanners need.
const (
	maxMacroDepth  = 8
	maxMacroTokens = 2_000_000
)

// expand replaces the macros that steer, but for those that are being replaced.
func (h *host) expand(tokens []token, active []string) (expanded []token) {
	for i := 0; i < len(tokens); i++ {
		name := tokens[i].text
		m, length := h.macros[name], 0
		var list [][]token
		if m != nil && m.takesArguments {
			list, length = arguments(tokens[i+1:])
		}
		isUse := m != nil && m.steers && (!m.takesArguments || length > 0)
		if !isUse || h.budget <= 0 || len(active) > maxMacroDepth || slices.Contains(active, name) {
			expanded = append(expanded, tokens[i])
			continue
		}
		body := m.substitute(list, h.budget)
		if tokens[i].guarded {
			guard(body)
		}
		h.budget -= len(body)
		expanded = append(expanded, h.expand(body, append(active, name))...)
		i += length
	}
	return expanded
}

// substitute returns the macro's body for some arguments, cut short after about most tokens.
func (m *macro) substitute(list [][]token, most int) (body []token) {
	for i, t := range m.body {
		replacement := []token{t}
		if p := slices.Index(m.parameters, t.text); p >= 0 && p < len(list) {
			replacement = list[p]
		}
		switch {
		case t.text == "##" || len(body) > most:
		case textAt(m.body, i-1) == "##" && len(body) > 0 && len(replacement) > 0:
			body[len(body)-1].text += replacement[0].text
			body = append(body, replacement[1:]...)
		default:
			body = append(body, replacement...)
		}
	}
	return body
}
