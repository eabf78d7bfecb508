package oracle

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/testing/oracle/script"
)

// A scanner tries every rule at every token. It implements script.Scanner.
type scanner struct {
	spec     *Spec
	input    string
	lines    []line
	badBytes bool // the spec uses badbyte
	origin   int  // past a skipped byte-order mark
	state
	before state    // at the start of the last token
	steps  []func() // the caller's changes of mode and text since then

	errors []errorToken // those that have not been taken back, from the first on
	work   int          // bytes that regexp has read
}

type state struct {
	pos           int
	stack         []entry // the current mode is last
	last          string  // the kind that `if after` sees, or ""
	layout        layoutState
	ended         bool
	emptyErrorEnd int // one more than the offset of the last Error token that was empty
}

// An entry of the mode stack is a mode and the text that it carries.
type entry struct {
	mode int
	text string
}

type errorToken struct {
	token  script.Token
	reason string
}

// Being naive, the oracle takes cubic time on some inputs, and gives those up.
const maxWork = 5_000_000

var errTooMuchWork = errors.New("too much work")

// Run is script.Run on the oracle. It returns nil if the input is too hard.
func (s *Spec) Run(input string, seed uint64, steerEvery int) []string {
	return s.drive(input, func(o *scanner) []string { return script.Run(o, seed, steerEvery) })
}

// Roam is script.Roam on the oracle, in the same way.
func (s *Spec) Roam(input string, seed uint64, every int) []string {
	return s.drive(input, func(o *scanner) []string { return script.Roam(o, seed, every) })
}

// Reasons returns the message of each Error token of an input, in the same way.
func (s *Spec) Reasons(input string) []string {
	return s.drive(input, func(o *scanner) []string {
		script.Run(o, 0, 0)
		reasons := []string{}
		for _, e := range o.errors {
			reasons = append(reasons, e.reason)
		}
		return reasons
	})
}

func (s *Spec) drive(input string, run func(*scanner) []string) []string {
	defer func() {
		if r := recover(); r != nil && r != errTooMuchWork { //nolint:errorlint // It is a panic's own value.
			panic(r)
		}
	}()
	return run(s.newScanner(input))
}

func (s *Spec) newScanner(input string) *scanner {
	return &scanner{spec: s, input: input, lines: s.lines(input), badBytes: s.usesBadByte(), state: state{stack: []entry{{}}}}
}

// A regexpKey is a pattern within a frame, in which @ stands for it.
type regexpKey struct {
	frame, pattern string
	longest        bool // leftmost-longest, and not leftmost-first
}

func (s *Spec) regexp(key regexpKey) *regexp.Regexp {
	if s.compiled[key] == nil {
		if s.compiled == nil {
			s.compiled = map[regexpKey]*regexp.Regexp{}
		}
		flags := "(?:"
		if s.IgnoreCase {
			flags = "(?i:"
		}
		s.compiled[key] = regexp.MustCompile(strings.Replace(key.frame, "@", flags+key.pattern+")", 1))
		if key.longest {
			s.compiled[key].Longest()
		}
	}
	return s.compiled[key]
}

// A runes reads the input as the spec does. regexp reports offsets by the widths that it is told.
type runes struct {
	text            string
	bytes, badBytes bool
}

func (r *runes) ReadRune() (c rune, width int, err error) {
	if r.text == "" {
		return strings.NewReader("").ReadRune()
	}
	if c, width = rune(r.text[0]), 1; !r.bytes {
		c, width = utf8.DecodeRuneInString(r.text)
	}
	if r.badBytes && c == utf8.RuneError && width == 1 {
		c = badByteRune
	}
	r.text = r.text[width:]
	return c, width, nil
}

func (s *scanner) runes(from, to int) *runes {
	return &runes{s.input[from:to], s.spec.Bytes, s.badBytes}
}

func (s *scanner) find(frame, pattern string, from, to int) []int {
	reader := s.runes(from, to)
	found := s.spec.regexp(regexpKey{frame, pattern, true}).FindReaderIndex(reader)
	s.work += to - from - len(reader.text)
	if s.work > maxWork {
		panic(errTooMuchWork)
	}
	return found
}

func (s *scanner) whole(pattern string, from, to int) bool {
	return s.find(`^@\z`, pattern, from, to) != nil
}

func (s *scanner) width(at int) int {
	_, width, _ := s.runes(at, len(s.input)).ReadRune()
	return width
}

// boundaries lists the ends of characters from one offset to another, highest first.
func (s *scanner) boundaries(from, to int) []int {
	list := []int{from}
	for from < to {
		from += s.width(from)
		list = append(list, from)
	}
	slices.Reverse(list)
	return list
}

// heads returns places where the rule's pattern may end, highest first, and a test for them.
func (s *scanner) heads(r *Rule) (ends []int, works func(int) bool) {
	longest := s.find("^@", r.Pattern.Text, s.pos, len(s.input))
	if longest == nil {
		return nil, nil
	}
	end := s.pos + longest[1]
	if r.Op != "until" {
		return s.boundaries(s.pos, end), func(end int) bool {
			return s.whole(r.Pattern.Text, s.pos, end) && (r.Op == "" || s.whole(r.Operand.Text, s.pos, end) == (r.Op == "&"))
		}
	}
	first := s.find("@", r.Operand.Text, end, len(s.input))
	if first == nil {
		return nil, nil
	}
	at := end + first[0]
	for s.find(`@\z`, r.Operand.Text, end+first[0], at) == nil {
		at += s.width(at)
	}
	return []int{at}, func(int) bool { return true }
}

func (s *scanner) endHolds(r *Rule, at int) bool {
	switch {
	case at == len(s.input):
		return true
	case r.Ahead == "not followed by":
		return s.find("^@", r.Tail.Text, at, len(s.input)) == nil
	case r.End == "$":
		return s.atLineEnd(at)
	}
	return r.End == ""
}

// match returns where the rule's token ends, and how far its match counts; -1 for no match.
func (s *scanner) match(r *Rule) (end, counted int) {
	if r.EOF || r.Unmatched || r.Start != "" && s.pos != s.origin && (r.Start == `\A` || !s.atLineStart(s.pos)) {
		return 0, -1
	}
	end, counted = s.longestMatch(r)
	if counted >= 0 && !s.afterHolds(r) {
		return 0, -1
	}
	return end, counted
}

// longestMatch is match, whatever stands before pos.
func (s *scanner) longestMatch(r *Rule) (end, counted int) {
	counted = -1
	split := map[int]bool{} // the ends of whole matches whose longest head has been found
	heads, works := s.heads(r)
	for _, head := range heads {
		if r.Ahead != "followed by" {
			if s.endHolds(r, head) && works(head) && s.sameHolds(r, head) {
				return head, head
			}
			continue
		}
		longest := s.find("^@", r.Tail.Text, head, len(s.input))
		if longest == nil {
			continue
		}
		for _, tail := range s.boundaries(head, head+longest[1]) {
			if tail <= counted || split[tail] || !s.endHolds(r, tail) || !s.whole(r.Tail.Text, head, tail) || !works(head) {
				continue
			}
			split[tail] = true
			if s.sameHolds(r, head) {
				end, counted = head, tail
			}
		}
	}
	return end, counted
}

// apply changes the mode, and reports whether it could. A mode that it enters carries the text.
func (s *scanner) apply(c Change, text string) bool {
	top := len(s.stack) - 1
	s.stack = slices.Clone(s.stack)
	switch {
	case c.Verb == "push":
		s.stack = append(s.stack, entry{c.Mode, text})
	case c.Verb == "mode":
		s.stack[top] = entry{c.Mode, text}
	case top == 0:
		return false
	default:
		s.stack = s.stack[:top]
	}
	return true
}

// winner returns the rule that wins at pos, or nil, and the end of its token.
func (s *scanner) winner() (winner *Rule, end int) {
	rules := s.spec.rules(s.Mode())
	best := -1
	for i := range rules {
		if ruleEnd, counted := s.match(&rules[i]); counted > best {
			winner, end, best = &rules[i], ruleEnd, counted
		}
	}
	return winner, end
}

// ruleFor returns the mode's first rule of a sort whose condition holds, or nil.
func (s *scanner) ruleFor(is func(Rule) bool) *Rule {
	rules := s.spec.rules(s.Mode())
	if i := slices.IndexFunc(rules, func(r Rule) bool { return is(r) && s.afterHolds(&r) }); i >= 0 {
		return &rules[i]
	}
	return nil
}

// unmatchedEnd returns the next place after pos where a rule matches, or the end of input.
func (s *scanner) unmatchedEnd() int {
	defer func(pos int) { s.pos = pos }(s.pos)
	for s.pos += s.width(s.pos); s.pos < len(s.input); s.pos += s.width(s.pos) {
		if r, _ := s.winner(); r != nil {
			break
		}
	}
	return s.pos
}

// skipMark skips a byte-order mark that no rule matches, and reports whether there is one.
func (s *scanner) skipMark() bool {
	if s.pos > 0 || !strings.HasPrefix(s.input, byteOrderMark) {
		return false
	}
	if r, _ := s.winner(); r != nil {
		return false
	}
	s.origin, s.pos = len(byteOrderMark), len(byteOrderMark)
	return true
}

const byteOrderMark = "\uFEFF"

// nextMatch returns the rule that takes the text at pos, or nil, and the end of that text.
func (s *scanner) nextMatch() (r *Rule, end int) {
	if s.pos == len(s.input) {
		if !s.ended {
			r = s.ruleFor(func(r Rule) bool { return r.EOF })
		}
		s.ended = s.ended || r != nil || s.before.pos < s.pos
		return r, s.pos
	}
	if r, end = s.winner(); r != nil {
		return r, end
	}
	if r = s.ruleFor(func(r Rule) bool { return r.Unmatched }); r != nil {
		return r, s.unmatchedEnd()
	}
	return nil, s.pos + s.width(s.pos)
}

// Next returns the next token.
func (s *scanner) Next() script.Token {
	s.before, s.steps = s.state, nil
	t, reason := s.nextLaidOut()
	if t.Kind == "Error" {
		s.note(t, reason)
	}
	return t
}

// nextByRules returns the next token that the rules give, and the reason if it is an Error.
// It moves s.before past the text that it skips.
func (s *scanner) nextByRules() (t script.Token, reason string) {
	token := func(kind string, end int) script.Token {
		s.pos = end
		if kind != "EOF" && !s.isTrivia(kind) {
			s.last = kind
		}
		return script.Token{Kind: kind, Start: s.before.pos, End: end}
	}
	fail := func(end int, reason string) (script.Token, string) { return token("Error", end), reason }
	for {
		if s.skipMark() {
			s.before = s.state
		}
		r, end := s.nextMatch()
		if r == nil && end == s.before.pos {
			return token("EOF", end), ""
		} else if r == nil {
			return fail(end, s.unexpected(s.pos))
		}
		for _, c := range r.Changes {
			text := ""
			if c.Carry {
				text = s.group(r, s.pos, end)
			}
			if s.apply(c, text) {
				continue
			}
			if end > s.pos {
				return fail(end, "unexpected "+strconv.Quote(s.input[s.pos:end]))
			}
			return fail(s.pos+s.width(s.pos), s.unexpected(s.pos))
		}
		s.countMatch(r, end)
		s.pos = end
		switch r.Fate {
		case "":
			return token(r.Name, end), ""
		case "error":
			return fail(end, r.message())
		case "skip":
			s.before = s.state
		}
	}
}

// unexpected is the message for the character at an offset.
func (s *scanner) unexpected(at int) string {
	c, width := utf8.DecodeRuneInString(s.input[at:])
	switch {
	case width == 0:
		return "unexpected end of input"
	case c >= utf8.RuneSelf && (s.spec.Bytes || width == 1):
		return fmt.Sprintf("unexpected byte %#x", s.input[at])
	}
	return fmt.Sprintf("unexpected character %q", c)
}

// note records an Error token.
func (s *scanner) note(t script.Token, reason string) script.Token {
	s.errors = append(s.errors, errorToken{t, reason})
	if t.Start == t.End {
		s.emptyErrorEnd = t.End + 1
	}
	return t
}
