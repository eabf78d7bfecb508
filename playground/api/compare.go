package api

import (
	"errors"
	"strconv"

	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/program/witness"
	"github.com/munchlex/munch/internal/tool/compare"
)

type compareRequest struct{ A, B source }

// A compareResponse has neither a verdict nor a refusal if a source has an error.
type compareResponse struct {
	Problems  [2][]problem `json:"problems"`
	Refusal   string       `json:"refusal,omitempty"`
	Undecided bool         `json:"undecided,omitempty"` // the refusal is that there is neither a proof nor a witness
	Verdict   *verdict     `json:"verdict,omitempty"`
}

type verdict struct {
	Lexers     bool        `json:"lexers"` // they were compared by their tokens, not by their languages
	Difference *difference `json:"difference,omitempty"`
}

type difference struct {
	Input  string   `json:"input"`  // quoted
	Offset int      `json:"offset"` // in bytes, as munch diff gives it
	Modes  []string `json:"modes,omitempty"`
	A      string   `json:"a"`
	B      string   `json:"b"`
	Note   string   `json:"note"`
}

func compareSources(r compareRequest) (response compareResponse) {
	a, errA := prepare("A", r.A, &response.Problems[0])
	b, errB := prepare("B", r.B, &response.Problems[1])
	if errA != nil || errB != nil {
		return response
	}
	d, err := compare.Diff(a, b)
	if err != nil {
		response.Refusal, response.Undecided = pageWords.Replace(err.Error()), errors.Is(err, witness.ErrUndecided)
		return response
	}
	response.Verdict = &verdict{Lexers: a.IsLexer() || b.IsLexer()}
	if d != nil {
		response.Verdict.Difference = &difference{strconv.Quote(d.Input), d.Offset, d.Modes, d.A, d.B, d.Note}
	}
	return response
}

// prepare builds a source as far as its DFA, so that what is wrong with it shows at its own editor.
func prepare(name string, s source, problems *[]problem) (*load.Source, error) {
	src, err := s.load(name, load.Options{Compared: true})
	if err == nil {
		_, err = src.DFA()
	}
	if err != nil {
		*problems = s.faults(err)
		return nil, err
	}
	*problems = s.remarks(src)
	return src, nil
}
