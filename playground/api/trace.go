package api

import (
	"cmp"
	"strings"

	"github.com/munchlex/munch/internal/compile/trace"
	"github.com/munchlex/munch/internal/show/label"
)

// A span says which token, or which skipped text, the page wants to hear more of.
type span struct {
	Token   int  `json:"token"` // its index; for skipped text, that of the next token
	Skipped bool `json:"skipped,omitempty"`
	Start   int  `json:"start"` // in bytes
	End     int  `json:"end"`
}

// holds reports whether a step that comes just before the span's token, or is that token, is part of the span.
func (s span) holds(step trace.Step) bool {
	isInside := s.Start <= step.Start && step.End <= s.End
	return isInside && (step.Fate == trace.More || step.Fate.IsToken() != s.Skipped)
}

func (s *Session) tracer(spec string) (*trace.Tracer, error) {
	src, err := s.load(spec)
	if err != nil || s.traced != nil {
		return s.traced, err
	}
	linked, err := src.Spec.Linked()
	if err != nil {
		return nil, err
	}
	s.traced = trace.New(linked)
	s.traced.Spell = label.For(linked.Program.Bytes, linked.Program.BadByte)
	return s.traced, nil
}

// skippedIn lists the text that is part of no token, as far as the page lists the tokens.
func skippedIn(tracer *trace.Tracer, sample string) (skipped []token) {
	units := unitCounter{text: sample}
	tokens := 0
	var first *trace.Step // of the matches that the action more has joined
	for step := range tracer.Scan(strings.NewReader(sample)) {
		first = cmp.Or(first, &step)
		switch {
		case tokens >= maxTokens || len(skipped) >= maxTokens:
			return skipped
		case step.Fate == trace.More:
			continue
		case step.Fate.IsToken():
			tokens++
		default:
			out := token{Line: first.Line, Column: first.Column, Text: quote(sample[first.Start:step.End])}
			out.Skipper = cmp.Or(step.Rule.Name, step.Origin())
			out.Span = span{Token: tokens, Skipped: true, Start: first.Start, End: step.End}
			out.From = units.upTo(first.Start)
			out.To = units.upTo(step.End)
			skipped = append(skipped, out)
		}
		first = nil
	}
	return skipped
}

type traceRequest struct {
	Spec, Sample string
	Span         span
}

type traceResponse struct {
	Matches []match `json:"matches"` // the last few; none if the spec has an error
	Omitted int     `json:"omitted"` // how many came before them
}

// A match is a line of munch scan --trace.
type match struct {
	Origin  string   `json:"origin"` // the rule, or what stands in for one
	Line    int      `json:"line"`   // of the rule in the spec, or 0
	Mode    string   `json:"mode"`
	Text    string   `json:"text"` // quoted
	Changes string   `json:"changes,omitempty"`
	Why     []string `json:"why,omitempty"`
}

// maxMatches is about a screen of them. The action more can join any number.
const maxMatches = 20

// trace tells which matches made a span, and how the other rules fared.
func (s *Session) trace(r traceRequest) traceResponse {
	matches := []match{}
	tracer, err := s.tracer(r.Spec)
	if err != nil {
		return traceResponse{Matches: matches}
	}
	for _, step := range tracer.Around(strings.NewReader(r.Sample), trace.Focus{Token: r.Span.Token}) {
		if r.Span.holds(step) {
			matches = append(matches, match{
				Origin: step.Origin(), Line: step.Rule.Line, Mode: step.Mode,
				Text: quote(step.Text), Changes: step.Changes, Why: step.Why.Lines(),
			})
		}
	}
	omitted := max(len(matches)-maxMatches, 0)
	return traceResponse{matches[omitted:], omitted}
}
