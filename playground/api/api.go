// Package api answers the playground's questions with munch's own compiler. Questions and
// answers are JSON, whose types src/api.ts repeats. Offsets count UTF-16 units, as JavaScript does.
package api

import (
	"encoding/json"
	"fmt"

	"github.com/munchlex/munch/internal/compile/trace"
	"github.com/munchlex/munch/internal/load"
)

// A Session remembers the last spec, so that an edit of the sample compiles nothing.
type Session struct {
	spec   string
	source *load.Source
	traced *trace.Tracer // of source; nil until it is needed
}

// Answer returns the answer to a question. A fault in the user's text is part of the answer, and no error.
func (s *Session) Answer(question string, request []byte) ([]byte, error) {
	switch question {
	case "scan":
		return answer(request, s.scan)
	case "trace":
		return answer(request, s.trace)
	case "generate":
		return answer(request, s.generate)
	case "construct":
		return answer(request, construct)
	case "export":
		return answer(request, export)
	case "compare":
		return answer(request, compareSources)
	case "decode":
		return answer(request, decode)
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
