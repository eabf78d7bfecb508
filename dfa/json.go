package dfa

import (
	"errors"
	"io"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/files"
	"github.com/munchlex/munch/internal/base/json"
)

// MarshalJSON returns the canonical, versioned form of d's language: DFAs that
// accept the same strings give the same bytes. So it keeps only the first start
// state, and does not tell accepting labels apart.
func (d *DFA) MarshalJSON() ([]byte, error) {
	d = d.language()
	// The empty language keeps one state, to start in.
	f := json.File{Format: json.DFA, Start: []json.Index{0}, States: make([]json.State, max(d.Len()-1, 1))}
	for class, set := range d.alphabet.Sets() {
		symbol := len(f.Symbols)
		for s := State(1); int(s) < d.Len(); s++ {
			if to := d.Next(s, class); to != Dead {
				f.Symbols = append(f.Symbols[:symbol], set)
				f.States[s-1].Moves = append(f.States[s-1].Moves, json.Move{json.Index(symbol), json.Index(to - 1)})
			}
		}
	}
	for s, label := range d.labels[1:] {
		f.States[s].Accept = label != Reject
	}
	return f.Bytes(), nil
}

// UnmarshalJSON sets d, which must not be in use yet, to what MarshalJSON wrote.
func (d *DFA) UnmarshalJSON(data []byte) error {
	f, err := json.ReadForTable(diag.Decode("JSON", data))
	if err != nil {
		return err
	}
	if f.Format != json.DFA {
		return errors.New("this is a saved NFA; read it with munch.Load")
	}
	alphabet := charset.Partition(f.Symbols...)
	if len(f.States)+1 > MaxCells/alphabet.Len() {
		return errCells
	}
	classes := make([]int, len(f.Symbols))
	for i, set := range f.Symbols {
		classes[i] = alphabet.Classes(set)[0] // the only one, as symbols do not overlap
	}
	*d = DFA{alphabet, make([]State, (len(f.States)+1)*alphabet.Len()), []Label{Reject}, []State{State(f.Start[0] + 1)}}
	for i, s := range f.States {
		d.labels = append(d.labels, labelIf(s.Accept))
		for _, move := range s.Moves {
			d.row(State(i + 1))[classes[move[0]]] = State(move[1] + 1)
		}
	}
	return nil
}

// Save writes what MarshalJSON returns.
func (d *DFA) Save(w io.Writer) error {
	data, err := d.MarshalJSON()
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

// Load reads a DFA that Save wrote, in this or any earlier release.
func Load(r io.Reader) (*DFA, error) {
	data, err := files.ReadAll("JSON", r)
	if err != nil {
		return nil, err
	}
	d := &DFA{}
	if err := d.UnmarshalJSON(data); err != nil {
		return nil, err
	}
	return d, nil
}
