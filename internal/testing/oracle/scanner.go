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
	spec   *Spec
	input  string
	origin int // past a skipped byte-order mark
	state
	before state    // at the start of the last token
	steps  []Change // the caller's changes of mode since then

	cursor, line, lineStart int
	errors                  []errorToken // those that have not been taken back, from the first on
	work                    int          // bytes that regexp has read
}

type state struct {
	pos           int
	stack         []int // the current mode is last
	ended         bool
	emptyErrorEnd int // one more than the offset of the last Error token that was empty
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
	return run(&scanner{spec: s, input: input, state: state{stack: []int{0}}})
}

// regexp compiles a pattern within a frame, in which @ stands for it.
func (s *Spec) regexp(frame, pattern string) *regexp.Regexp {
	key := [2]string{frame, pattern}
	if s.compiled[key] == nil {
		if s.compiled == nil {
			s.compiled = map[[2]string]*regexp.Regexp{}
		}
		flags := "(?:"
		if s.IgnoreCase {
			flags = "(?i:"
		}
		s.compiled[key] = regexp.MustCompile(strings.Replace(frame, "@", flags+pattern+")", 1))
		s.compiled[key].Longest()
	}
	return s.compiled[key]
}

// A runes reads the input as the spec does. regexp reports offsets by the widths that it is told.
type runes struct {
	text  string
	bytes bool
}

func (r *runes) ReadRune() (c rune, width int, err error) {
	if r.text == "" {
		return strings.NewReader("").ReadRune()
	}
	if c, width = rune(r.text[0]), 1; !r.bytes {
		c, width = utf8.DecodeRuneInString(r.text)
	}
	r.text = r.text[width:]
	return c, width, nil
}

func (s *scanner) find(frame, pattern string, from, to int) []int {
	reader := &runes{s.input[from:to], s.spec.Bytes}
	found := s.spec.regexp(frame, pattern).FindReaderIndex(reader)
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
	_, width, _ := (&runes{s.input[at:], s.spec.Bytes}).ReadRune()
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
	rest := s.input[at:]
	switch {
	case rest == "":
		return true
	case r.Ahead == "not followed by":
		return s.find("^@", r.Tail.Text, at, len(s.input)) == nil
	case r.End == "$":
		return strings.HasPrefix(rest, "\n") || strings.HasPrefix(rest, "\r\n")
	}
	return r.End == ""
}

// match returns where the rule's token ends, and how far its match counts; -1 for no match.
func (s *scanner) match(r *Rule) (end, counted int) {
	if r.EOF || r.Unmatched || r.Start != "" && s.pos != s.origin && (r.Start == `\A` || s.input[s.pos-1] != '\n') {
		return 0, -1
	}
	counted = -1
	heads, works := s.heads(r)
	for _, head := range heads {
		if r.Ahead != "followed by" {
			if s.endHolds(r, head) && works(head) {
				return head, head
			}
			continue
		}
		longest := s.find("^@", r.Tail.Text, head, len(s.input))
		if longest == nil {
			continue
		}
		for _, tail := range s.boundaries(head, head+longest[1]) {
			if tail > counted && s.endHolds(r, tail) && s.whole(r.Tail.Text, head, tail) && works(head) {
				end, counted = head, tail
			}
		}
	}
	return end, counted
}

func (s *scanner) apply(c Change) bool {
	top := len(s.stack) - 1
	s.stack = slices.Clone(s.stack)
	switch {
	case c.Verb == "push":
		s.stack = append(s.stack, c.Mode)
	case c.Verb == "mode":
		s.stack[top] = c.Mode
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

// ruleFor returns the mode's first rule of a sort, or nil.
func (s *scanner) ruleFor(is func(Rule) bool) *Rule {
	rules := s.spec.rules(s.Mode())
	if i := slices.IndexFunc(rules, is); i >= 0 {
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
	token := func(kind string, end int) script.Token {
		s.pos = end
		return script.Token{Kind: kind, Start: s.before.pos, End: end}
	}
	fail := func(end int, reason string) script.Token { return s.note(token("Error", end), reason) }
	for {
		if s.skipMark() {
			s.before = s.state
		}
		r, end := s.nextMatch()
		if r == nil && end == s.before.pos {
			return token("EOF", end)
		} else if r == nil {
			return fail(end, s.unexpected(s.pos))
		}
		for _, c := range r.Changes {
			if s.apply(c) {
				continue
			}
			if end > s.pos {
				return fail(end, "unexpected "+strconv.Quote(s.input[s.pos:end]))
			}
			return fail(s.pos+s.width(s.pos), s.unexpected(s.pos))
		}
		s.pos = end
		switch r.Fate {
		case "":
			return token(r.Name, end)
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
