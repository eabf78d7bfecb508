package json

import (
	"encoding/json"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/budget"
	"github.com/munchlex/munch/internal/base/diag"
)

// Read returns the automaton in src, with every number in range. The error is a diag.List.
func Read(src *diag.Source) (*File, error) { return read(src, budget.State, budget.Move) }

// ReadForTable is Read for a caller that makes a DFA's table of the file, and no NFA, and so has room for more.
func ReadForTable(src *diag.Source) (*File, error) {
	const (
		stateCost = 128 // 72 in the File, and the slack of its slices
		moveCost  = 16  // 8 in the File, 4 in slack, and 4 in the table
	)
	return read(src, stateCost, moveCost)
}

func read(src *diag.Source, stateCost, moveCost int) (*File, error) {
	r := &reader{Collector: diag.NewCollector(src), at: map[string]int{}, stateCost: stateCost, moveCost: moveCost}
	r.budget = budget.New(r.Collector)
	for _, step := range []func(){r.syntax, r.header, r.fields, r.check} {
		step()
		if r.Failed() {
			return nil, r.Err()
		}
	}
	return &r.file, nil
}

type reader struct {
	*diag.Collector
	cursor
	budget              *budget.Budget
	stateCost, moveCost int

	file    File
	at      map[string]int // the offset of each field
	stateAt []int
}

// maxDepth is encoding/json's limit.
const maxDepth = 10_000

func (r *reader) syntax() {
	data := []byte(r.Text)
	if json.Valid(data) {
		return
	}
	var syntax *json.SyntaxError
	switch err := json.Unmarshal(data, &struct{}{}); {
	case !errors.As(err, &syntax):
		r.Fail(0, "", "invalid JSON: %v", err)
	case strings.Contains(err.Error(), "max depth"):
		r.Fail(int(syntax.Offset)-1, "", "the brackets pass the limit of %s levels", diag.Count(maxDepth))
	default:
		r.Fail(int(syntax.Offset)-1, "", "invalid JSON: %v", err)
	}
}

// header checks the format and the version, which decides what the other fields mean.
func (r *reader) header() {
	r.cursor = cursor{text: r.Text}
	number, at := "", 0
	for isObject := r.take('{'); isObject && (number == "" || r.file.Format == "") && !r.take('}'); {
		offset := r.next()
		switch key, _ := r.string(); key {
		case "format":
			r.file.Format, _ = r.string()
		case "version":
			number, at = strings.Trim(r.raw(), `"`), offset
		default:
			r.raw()
		}
	}
	switch given, _ := strconv.ParseFloat(number, 64); {
	case r.file.Format != DFA && r.file.Format != NFA:
		r.Fail(0, "write one with munch show --format json",
			`this is no saved automaton: it needs "format": %q or %q`, DFA, NFA)
	case given > version:
		r.Fail(at, "upgrade munch",
			"this file has version %s, and this munch reads version %d", diag.Clip(number), version)
	case given != version:
		r.Fail(at, "", `the file needs "version": %d`, version)
	}
}

func (r *reader) fields() {
	r.cursor = cursor{text: r.Text}
	r.take('{')
	for !r.Failed() && !r.take('}') {
		offset := r.next()
		key, _ := r.string()
		if _, twice := r.at[key]; twice {
			r.Fail(offset, "", "%q is given twice", key)
		}
		r.at[key] = offset
		switch key {
		case "format", "version":
			r.raw()
		case "start":
			r.list("a state's number", func() bool { return r.appendIndex(&r.file.Start) })
		case "states":
			r.list(`a state such as {"name":"q0","accept":true,"moves":[[0,1]],"epsilon":[2]}`, r.state)
		case "symbols":
			r.list("a string", r.appendSymbol)
		default:
			r.Fail(offset, "the fields are format, version, symbols, start and states",
				"unknown field %q", diag.Clip(key))
		}
	}
}

// list reads a field whose value is a list, by calling read for each element.
func (r *reader) list(element string, read func() bool) {
	if !r.take('[') {
		r.Fail(r.offset, "", "expected a list in [ ]")
		return
	}
	for !r.Failed() && !r.take(']') {
		if offset := r.offset; !read() && !r.Failed() {
			r.Fail(offset, "", "expected %s", element)
		}
	}
}

// each calls read for each element of a list, which may be null, and reports whether all are right.
func (r *reader) each(read func() bool) bool {
	if r.null() {
		return true
	}
	ok := r.take('[')
	for ok && !r.take(']') {
		ok = read()
	}
	return ok
}

func (r *reader) appendIndex(list *[]Index) bool {
	i, ok := r.index()
	*list = append(*list, i)
	return ok && r.budget.Spend(r.offset, r.moveCost)
}

func (r *reader) state() bool {
	offset := r.offset
	var s State
	ok := r.take('{') && r.budget.Spend(offset, r.stateCost)
	for ok && !r.take('}') {
		switch key, _ := r.string(); strings.ToLower(key) {
		case "name":
			if !r.null() {
				s.Name, ok = r.string()
			}
		case "accept":
			word := r.raw()
			s.Accept = word == "true"
			ok = s.Accept || word == "false" || word == "null"
		case "moves":
			ok = r.each(func() bool { return r.appendMove(&s.Moves) })
		case "epsilon":
			ok = r.each(func() bool { return r.appendIndex(&s.Epsilon) })
		default:
			ok = false
		}
	}
	r.file.States = append(r.file.States, s)
	r.stateAt = append(r.stateAt, offset)
	return ok
}

func (r *reader) appendMove(list *[]Move) bool {
	var m Move
	count := 0
	ok := r.each(func() bool {
		i, ok := r.index()
		m[count%len(m)] = i
		count++
		return ok
	})
	if count != len(m) {
		m = Move{-1, -1} // check reports it
	}
	*list = append(*list, m)
	return ok && r.budget.Spend(r.offset, r.moveCost)
}

func (r *reader) appendSymbol() bool {
	offset := r.offset
	text, ok := r.string()
	// A range takes far longer to read than a move, so it is charged as a state.
	if ok && r.budget.Spend(offset, (strings.Count(text, " ")+2)*budget.State) {
		r.file.Symbols = append(r.file.Symbols, r.symbol(text, offset))
	}
	return ok
}

var rangeItem = regexp.MustCompile(`^(U\+[[:xdigit:]]{4,6}|.)(?:-(U\+[[:xdigit:]]{4,6}|.))?$`)

func (r *reader) symbol(text string, offset int) charset.Set {
	char := func(text string) rune {
		if digits, ok := strings.CutPrefix(text, "U+"); ok {
			code, _ := strconv.ParseInt(digits, 16, 32)
			return rune(code)
		}
		c, _ := utf8.DecodeRuneInString(text)
		return c
	}
	var ranges []charset.Range
	for item := range strings.SplitSeq(text, " ") {
		span := charset.Range{Lo: 1}
		if m := rangeItem.FindStringSubmatch(item); m != nil && m[2] == "" {
			span = charset.Range{Lo: char(m[1]), Hi: char(m[1])}
		} else if m != nil {
			span = charset.Range{Lo: char(m[1]), Hi: char(m[2])}
		}
		if span.Hi > unicode.MaxRune || charset.FromRanges(span).IsEmpty() {
			r.Fail(offset, `list characters and ranges, as in "0-9 _ U+00C0-U+00D6"`,
				"%q is no character or range", diag.Clip(item))
			break
		}
		ranges = append(ranges, span)
	}
	return charset.FromRanges(ranges...)
}

func (r *reader) check() {
	f := &r.file
	missing := func(s Index) bool { return s < 0 || int(s) >= len(f.States) }
	if len(f.Start) == 0 || slices.ContainsFunc(f.Start, missing) {
		r.Fail(r.at["start"], "", `"start" must list states, by their place in "states" from 0`)
	}
	names := map[string]bool{}
	for i, s := range f.States {
		// A state without a name goes by its number.
		number, err := strconv.Atoi(s.Name)
		takesNumber := err == nil && strconv.Itoa(number) == s.Name && number >= 0 && number < len(f.States) &&
			f.States[number].Name == ""
		if names[s.Name] || takesNumber {
			r.Fail(r.stateAt[i], "", "two states have the name %q", diag.Clip(s.Name))
		}
		names[s.Name] = s.Name != ""
		if slices.ContainsFunc(s.Epsilon, missing) {
			r.Fail(r.stateAt[i], "", "an ε-move leads to a state that does not exist")
		}
		for _, m := range s.Moves {
			if m[0] < 0 || int(m[0]) >= len(f.Symbols) || missing(m[1]) {
				r.Fail(r.stateAt[i], "a move is [symbol,state], both counted from 0",
					"this state has a move that does not fit %d symbols and %d states", len(f.Symbols), len(f.States))
				break
			}
		}
	}
	if f.Format == DFA && !r.Failed() {
		r.checkDeterministic()
	}
}

func (r *reader) checkDeterministic() {
	const fix = `set "format" to "` + NFA + `"`
	if len(r.file.Start) > 1 {
		r.Fail(r.at["start"], fix, "a DFA has one start state")
	}
	var ranges []charset.Range
	size := 0
	for _, set := range r.file.Symbols {
		ranges = slices.AppendSeq(ranges, set.Ranges())
		size += set.Len()
	}
	if charset.FromRanges(ranges...).Len() != size {
		r.Fail(r.at["symbols"], fix, "the symbols of a DFA must not overlap")
	}
	usedBy := make([]int, len(r.file.Symbols)) // the last state with a move on each, from 1
	for i, s := range r.file.States {
		choice := len(s.Epsilon) > 0
		for _, m := range s.Moves {
			choice = choice || usedBy[m[0]] == i+1
			usedBy[m[0]] = i + 1
		}
		if choice {
			r.Fail(r.stateAt[i], fix, "a state of a DFA has no ε-move, and at most one move on a symbol")
		}
	}
}
