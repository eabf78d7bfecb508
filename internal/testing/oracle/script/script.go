// Package script drives any scanner through the same seeded calls, and writes
// down what it sees. It imports only the standard library, so that tests can copy
// it next to generated scanners.
package script

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strconv"
)

// A Token is a token of any scanner.
type Token struct {
	Kind       string
	Start, End int
}

// A Scanner is the generated API, with plain types.
type Scanner interface {
	Next() Token
	Text(Token) string
	Position(offset int) (line, column int)
	Peek(n int) []byte
	Extend(t Token, n int) Token
	Unread(Token)
	Fail(Token) Token
	Modes() int // 0 if the scanner has no methods for modes
	Mode() int
	SetMode(int)
	PushMode(int)
	PopMode() bool
}

// A Carrier is a Scanner whose modes may carry texts.
type Carrier interface {
	Carries() bool // false if the scanner has no methods for texts
	Carried() string
	Carry(string)
}

// carrier returns the scanner's methods for texts, or nil.
func carrier(s Scanner) Carrier {
	if c, ok := s.(Carrier); ok && c.Carries() {
		return c
	}
	return nil
}

// carried is how a line gives the current mode's text, if the scanner has texts.
func carried(s Scanner) string {
	if c := carrier(s); c != nil {
		return " carrying " + strconv.Quote(c.Carried())
	}
	return ""
}

// Run scans to the end, and returns a line for each event. About one token in
// steerEvery is followed by steering; with 0, none is.
func Run(s Scanner, seed uint64, steerEvery int) []string {
	random := rand.New(rand.NewPCG(seed, 1))
	var lines []string
	var previous Token
	for {
		t := s.Next()
		line, column := s.Position(t.Start)
		text := Line(t, s.Text(t), line, column)
		if steerEvery > 0 {
			text += " after " + strconv.Quote(s.Text(previous))
			if s.Modes() > 0 {
				text += " in " + strconv.Itoa(s.Mode()) + carried(s)
			}
		}
		if lines = append(lines, text); t.Kind == "EOF" {
			return lines
		}
		if steerEvery > 0 && random.IntN(steerEvery) == 0 {
			text, t = steer(s, t, previous, random)
			lines = append(lines, text)
		}
		previous = t
	}
}

// Line is how Run writes a token when it does not steer.
func Line(t Token, text string, line, column int) string {
	return t.Kind + " " + strconv.Itoa(t.Start) + "-" + strconv.Itoa(t.End) + " " + strconv.Itoa(line) + ":" + strconv.Itoa(column) + " " + strconv.Quote(text)
}

// steer makes one to three calls, since some faults show only in what a later call finds.
// It returns what it did, and the token that is the last one after that.
func steer(s Scanner, t, previous Token, random *rand.Rand) (string, Token) {
	done, unread := "", false
	for range 1 + random.IntN(3) {
		switch {
		case carrier(s) != nil && random.IntN(5) == 0:
			done += changeText(s, random)
		case s.Modes() > 0 && random.IntN(5) < 2:
			done += changeMode(s, random)
		case unread: // there is no last token
			done += fmt.Sprintf("Peek %q", s.Peek(random.IntN(40)))
		case random.IntN(4) == 0:
			s.Unread(t)
			done, t, unread = done+"Unread", previous, true
		default:
			var text string
			text, t = changeToken(s, t, random)
			done += text
		}
		if s.Modes() > 0 {
			done += " in " + strconv.Itoa(s.Mode()) + carried(s)
		}
		done += "; "
	}
	return done, t
}

func changeToken(s Scanner, t Token, random *rand.Rand) (string, Token) {
	switch random.IntN(4) {
	case 0:
		return fmt.Sprintf("Peek %q", s.Peek(random.IntN(40))), t
	case 1:
		t = s.Extend(t, len(s.Peek(random.IntN(9))))
	case 2:
		t = s.Extend(t, -random.IntN(max(t.End-t.Start, 1)))
	default:
		t = s.Fail(t)
	}
	return fmt.Sprint("Change to ", t), t
}

func changeMode(s Scanner, random *rand.Rand) string {
	mode := random.IntN(s.Modes())
	switch random.IntN(4) {
	case 0:
		s.SetMode(mode)
	case 1:
		s.SetMode(s.Mode()) // which only Unread can show
	case 2:
		s.PushMode(mode)
		return "PushMode"
	default:
		return fmt.Sprint("PopMode ", s.PopMode())
	}
	return "SetMode"
}

// changeText has the mode carry a text that a closer may well hold: a short one, or the one that comes next.
func changeText(s Scanner, random *rand.Rand) string {
	texts := []string{"", "=", "==", "a", "ab"}
	text := texts[random.IntN(len(texts))]
	if random.IntN(4) == 0 {
		text = string(s.Peek(1 + random.IntN(3)))
	}
	carrier(s).Carry(text)
	return "Carry"
}

// ErrBroken is the error of a Reader that is told to fail.
var ErrBroken = errors.New("broken")

// A Reader gives its text in random cuts, with empty reads between, and
// sometimes gives the last data together with the error.
type Reader struct {
	Text   string
	Most   int // bytes in a read
	Err    error
	Random *rand.Rand
}

// NewReader returns a Reader that ends with io.EOF.
func NewReader(text string, most int, seed uint64) *Reader {
	return &Reader{text, most, io.EOF, rand.New(rand.NewPCG(seed, 2))}
}

func (r *Reader) Read(p []byte) (int, error) {
	n := 0
	if r.Random.IntN(8) > 0 {
		n = copy(p[:min(len(p), 1+r.Random.IntN(r.Most))], r.Text)
	}
	if r.Text = r.Text[n:]; r.Text == "" && (n == 0 || r.Random.IntN(2) == 0) {
		return n, r.Err
	}
	return n, nil
}
