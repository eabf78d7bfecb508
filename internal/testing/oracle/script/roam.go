package script

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"unicode/utf8"
)

// A Place is a checkpoint of any scanner.
type Place struct {
	Offset  int
	Restore func()
}

// A Roamer is a Scanner that can go back and forth.
type Roamer interface {
	Scanner
	Save() Place
	Keep(offset int)
	FirstError() int // the offset in Err, or -1
	ByteColumn(offset int) int
	UTF16Column(offset int) int
	Line(offset int) string
}

const (
	heldPlaces  = 4   // how many checkpoints Roam chooses from
	maxRestores = 300 // after so many it only goes forward, and so comes to an end
	maxColumn   = 500 // in a longer line, a reader's scanner may cut what Line gives
)

// Roam is like Run, but about one token in every is followed by steering, Save or Restore.
func Roam(s Roamer, seed uint64, every int) []string {
	random := rand.New(rand.NewPCG(seed, 4))
	var lines []string
	places := []Place{s.Save()}
	s.Keep(0)
	for restores := 0; ; {
		t := s.Next()
		line, column := s.Position(t.Start)
		lines = append(lines, fmt.Sprint(Line(t, s.Text(t), line, column), " first error ", s.FirstError(), carried(s)))
		if t.Kind == "EOF" && (restores >= maxRestores || random.IntN(2) == 0) {
			return lines
		}
		if t.Kind != "EOF" && random.IntN(every) > 0 {
			continue
		}
		switch choice := random.IntN(8); {
		case restores < maxRestores && (t.Kind == "EOF" || choice < 2):
			place := places[random.IntN(len(places))]
			place.Restore()
			restores++
			lines = append(lines, fmt.Sprint("Restore ", place.Offset, " first error ", s.FirstError(), carried(s)))
		case choice < 5:
			places = append(places[max(len(places)+1-heldPlaces, 0):], s.Save())
			s.Keep(slices.MinFunc(places, func(a, b Place) int { return a.Offset - b.Offset }).Offset)
			lines = append(lines, fmt.Sprint("Save ", places[len(places)-1].Offset))
		case choice < 6:
			lines = append(lines, columns(s, t))
		default:
			text, _ := steer(s, t, t, random)
			lines = append(lines, text)
		}
	}
}

func columns(s Roamer, t Token) string {
	column := s.ByteColumn(t.Start)
	if column > maxColumn {
		return fmt.Sprint("byte column ", column)
	}
	line := s.Line(t.Start)
	line = line[:min(len(line), 2*maxColumn)]
	// With option bytes, UTF16Column has rules of its own for what is not whole UTF-8.
	if text := s.Text(t); !utf8.ValidString(line) || text == "" || !utf8.RuneStart(text[0]) {
		return fmt.Sprintf("byte column %d of %q", column, line)
	}
	return fmt.Sprintf("byte column %d, UTF-16 column %d of %q", column, s.UTF16Column(t.Start), line)
}

// A Resumer is a Roamer that reads, and can go on after a read error.
type Resumer interface {
	Roamer
	TokenErr(Token) error
	Resume() bool
}

// Resuming hides a reader's ErrBroken from whoever drives the scanner: it calls Resume, and tries again.
type Resuming struct {
	Resumer
	Random  *rand.Rand
	Resumed int
	Valid   bool // the input is valid UTF-8
}

// Next returns the next token that is not a read error.
func (r *Resuming) Next() Token {
	for {
		t := r.Resumer.Next()
		if !errors.Is(r.TokenErr(t), ErrBroken) {
			return t
		}
		r.look(t.End)
		if r.Random.IntN(2) == 0 && r.Resumer.Next().Kind != "EOF" {
			panic("a read error is not followed by EOF")
		}
		if !r.Resume() {
			panic("Resume finds no error to clear")
		}
		r.look(t.Start)
		if r.Modes() > 0 && r.Random.IntN(4) == 0 { // steering that changes nothing, but has the cut text scanned anew
			r.PushMode(0)
			r.PopMode()
		}
		r.Resumed++
	}
}

// look asks one of the questions that a caller may have at a read error. None of them may change what follows.
func (r *Resuming) look(offset int) {
	switch r.Random.IntN(6) {
	case 0:
		r.Position(offset)
	case 1:
		r.UTF16Column(offset)
	case 2:
		r.Save()
	case 3:
		r.Resumer.Line(offset)
	}
}

// Peek returns fewer than n bytes only at the end of input.
func (r *Resuming) Peek(n int) []byte {
	for {
		if text := r.Resumer.Peek(n); !r.Resume() {
			return text
		}
	}
}

// Line returns the whole line.
func (r *Resuming) Line(offset int) string {
	for {
		if line := r.Resumer.Line(offset); !r.Resume() {
			return line
		}
	}
}

// Extend may end a token in a character that a read error has cut off. Positions then take that
// character to be valid, so where it may not be, Extend reads it first.
func (r *Resuming) Extend(t Token, n int) Token {
	if !r.Valid {
		r.Peek(max(n, 0) + utf8.UTFMax)
	}
	return r.Resumer.Extend(t, n)
}

// Carries reports whether the scanner within has texts.
func (r *Resuming) Carries() bool { return carrier(r.Resumer) != nil }

// Carried returns the current mode's text.
func (r *Resuming) Carried() string { return carrier(r.Resumer).Carried() }

// Carry sets it.
func (r *Resuming) Carry(text string) { carrier(r.Resumer).Carry(text) }

// A Flaky is a Reader that fails with ErrBroken before about one read in three, and then goes on.
type Flaky struct{ *Reader }

func (f Flaky) Read(p []byte) (int, error) {
	if f.Random.IntN(3) == 0 {
		return 0, ErrBroken
	}
	n, err := f.Reader.Read(p)
	if err == nil && f.Random.IntN(8) == 0 {
		err = ErrBroken
	}
	return n, err
}
