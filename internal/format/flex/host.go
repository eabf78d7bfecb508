package flex

import (
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munch/charset"
)

// A host is what the code around the rules says about the names that actions use.
type host struct {
	file         *file
	actions      [][]token         // by rule, with the macros that steer replaced
	macros       map[string]*macro // nil for one that is defined in several ways
	functions    map[string]*function
	constants    map[string]string // the value of each, as it is written
	variables    map[string]bool
	tokens       map[string]bool // the constants that some action returns as they are
	stacks       map[string]bool // the variables that save a start condition just as push and pop would
	entered      map[int]bool    // the start conditions that code enters where no rule will
	initialName  string          // what a golex file seems to call INITIAL
	classedInput bool            // the bytes from \x80 on stand for classes of runes
	budget       int             // of tokens that macros may still give
	callDepth    int             // of the functions that are being read
	openIfs      int             // the #if lines that are open, as the code outside the rules is read
}

func newHost(f *file) *host {
	h := &host{
		file: f, macros: map[string]*macro{}, functions: map[string]*function{}, constants: map[string]string{},
		variables: map[string]bool{}, tokens: map[string]bool{}, entered: map[int]bool{}, budget: maxMacroTokens,
	}
	pieces := make([][]token, len(f.code))
	for i, s := range f.code {
		pieces[i] = h.readOuterCode(s)
	}
	h.markMacros()
	for _, tokens := range pieces {
		h.noteVariables(tokens)
		h.noteConstants(tokens)
		tokens = h.expand(tokens, nil)
		h.noteFunctions(tokens)
		for _, t := range tokens {
			if mode, ok := h.file.conditionOf[t.text]; ok {
				h.entered[mode] = true
			}
		}
	}
	for _, r := range f.rules {
		tokens := tokenize(f.text(r.action), f.golex)
		h.noteVariables(tokens)
		h.actions = append(h.actions, h.expand(tokens, nil))
	}
	for _, tokens := range h.actions {
		h.noteTokens(tokens)
	}
	if f.golex {
		h.initialName = h.guessInitialName(h.actions)
		h.classedInput = f.hasRuneClasses()
	}
	return h
}

// readOuterCode returns the tokens of some code outside the rules, and takes in its macros.
func (h *host) readOuterCode(s span) []token {
	tokens := tokenize(h.file.text(s), h.file.golex)
	if len(tokens) > 0 {
		h.file.todo.add(outerCode, h.file.Line(s.start))
	}
	rules := h.file.rules
	followsRules := len(rules) > 0 && s.start > rules[len(rules)-1].action.start
	for i, t := range tokens {
		// The scanner's function does not see a hook that is defined below it.
		isLateHook := followsRules && t.tokenType == directiveToken && hookDefinition.MatchString(t.text)
		tokens[i].guarded = h.openIfs > 0 || isLateHook
		if t.tokenType == directiveToken {
			h.openIfs += nestingOf(t)
			h.define(tokens[i])
		}
	}
	for _, found := range hookDefinition.FindAllStringIndex(h.file.text(s), -1) {
		h.file.todo.add(hookMacro, h.file.Line(s.start+found[0]))
	}
	return tokens
}

// lexPackage matches the import of golex/lex, and the methods by which a scanner uses it.
var lexPackage = regexp.MustCompile(`/golex/lex"|\.(Rule0|Enter|Lookahead|RuneClass)\(`)

// hasRuneClasses reports whether a golex scanner is fed a byte from \x80 on in place of each
// class of runes. The code that does so may be in another file. Then it shows in the patterns,
// which name such bytes, but never one that can start a character in UTF-8.
func (f *file) hasRuneClasses() bool {
	const firstLeadByte = 0xC2
	startsCharacter := func(r *rule) bool {
		return namesHighBytes(r.head) && !r.head.bytes.Intersect(charset.Span(firstLeadByte, 0xFF)).IsEmpty()
	}
	return lexPackage.MatchString(f.Text) || !slices.ContainsFunc(f.rules, startsCharacter)
}

// namesHighBytes reports whether a pattern picks some bytes from \x80 on, unlike . or [^a], which take them all.
func namesHighBytes(n *node) bool {
	return n != nil && !n.bytes.Intersect(highBytes).IsEmpty() && !highBytes.Minus(n.bytes).IsEmpty()
}

// takesValue lists the words that a name may follow without being declared.
var takesValue = []string{"return", "case", "else", "goto", "throw", "BEGIN"}

// noteVariables finds the names that code assigns to or declares, outside lists of constants.
func (h *host) noteVariables(tokens []token) {
	closing := "" // of the constants that are being declared
	for i, t := range tokens {
		before, after := textAt(tokens, i-1), textAt(tokens, i+1)
		switch {
		case closing != "":
			if t.text == closing && (closing == ";" || before == ";") {
				closing = ""
			}
		case t.text == "const" && h.file.golex && after == "(":
			closing = ")"
		case t.text == "enum" && (after == "{" || textAt(tokens, i+2) == "{" || after == "class"),
			t.text == "const" && h.file.golex, t.text == "constexpr":
			closing = ";"
		case t.tokenType != nameToken, textAt(tokens, i-2) == "const" && isBasicType(before):
		case after == "=", after == ":=", after == "++", after == "+=",
			isBasicType(before), before == "var", h.file.golex && isBasicType(after):
			h.variables[t.text] = true
		case i > 0 && tokens[i-1].tokenType == nameToken && !slices.Contains(takesValue, before) &&
			(after == ";" || after == "," || after == ")"):
			h.variables[t.text] = true // the name before it is a type
		}
	}
}

// builtins are flex's names that steer the scanner, with what to tell a person about a use that no spec can say.
var builtins = map[string]topic{
	"BEGIN": hiddenChange, "yybegin": hiddenChange, "yy_push_state": hiddenChange, "yy_pop_state": hiddenChange,
	"yymore": unclearMore, "yyless": usesLess, "unput": usesUnput, "yyunput": usesUnput,
	"input": usesInput, "yyinput": usesInput, "REJECT": usesReject, "yyreject": usesReject,
	"yyterminate": stops, "ECHO": echoes, "yyecho": echoes, "yy_set_bol": setsLineStart,
	"yy_switch_to_buffer": switchesInput, "yypush_buffer_state": switchesInput, "yypop_buffer_state": switchesInput,
	"yyrestart": switchesInput, "yy_scan_string": switchesInput, "yy_scan_bytes": switchesInput,
	"yy_scan_buffer": switchesInput,
}

// topicsAt returns what token i does to the scanner, as one of flex's names or as a call of the file's functions.
func (h *host) topicsAt(tokens []token, i int) []topic {
	name, before := tokens[i].text, textAt(tokens, i-1)
	called := textAt(tokens, i+1) == "("
	if about, ok := builtins[name]; ok && (called || name == strings.ToUpper(name)) {
		if (before == "." || before == "->") && !strings.HasPrefix(name, "yy") {
			return nil
		}
		return []topic{about}
	}
	if called && h.defines(name) {
		return h.functions[name].topics
	}
	return nil
}

func isControl(name string) bool {
	switch name {
	case "if", "for", "while", "switch", "catch", "select":
		return true
	}
	return false
}
