// Package api answers the playground's questions with munch's own compiler. Questions and
// answers are JSON, whose types src/api.ts repeats. Offsets count UTF-16 units, as JavaScript does.
package api

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/load"
)

// A Session remembers the last spec, so that an edit of the sample compiles nothing.
type Session struct {
	spec   string
	source *load.Source
}

// Answer returns the answer to a question. A fault in the user's text is part of the answer, and no error.
func (s *Session) Answer(question string, request []byte) ([]byte, error) {
	switch question {
	case "scan":
		return answer(request, s.scan)
	case "generate":
		return answer(request, s.generate)
	case "construct":
		return answer(request, construct)
	case "export":
		return answer(request, export)
	case "compare":
		return answer(request, compareSources)
	}
	return nil, fmt.Errorf("there is no question %q", question)
}

func answer[Request, Response any](data []byte, respond func(Request) Response) ([]byte, error) {
	var request Request
	if err := json.Unmarshal(data, &request); err != nil {
		return nil, err
	}
	return json.Marshal(respond(request))
}

// A problem is a diagnostic. Its line is 0 if it has no place.
type problem struct {
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Severity string `json:"severity"`
	Message  string `json:"message"`
	Fix      string `json:"fix"`
}

// problemsOf returns those of an error, which may be nil.
func problemsOf(err error) []problem {
	var list diag.List
	if err == nil || errors.As(err, &list) {
		return listed(list, "warning")
	}
	return []problem{{Severity: "error", Message: err.Error()}}
}

// listed gives the warnings of a list a severity. It never returns nil, which JSON would write as null.
func listed(list diag.List, warning string) []problem {
	problems := []problem{}
	for _, d := range list {
		severity := "error"
		switch {
		case diag.IsNote(d):
			severity = "info"
		case d.Warning:
			severity = warning
		}
		problems = append(problems, problem{d.Line, d.Column, severity, diag.NamedMessage(d), d.Fix})
	}
	return problems
}
