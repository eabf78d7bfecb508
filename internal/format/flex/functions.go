package flex

import "slices"

// A function is one that the file defines.
type function struct {
	parameters []token
	body       []token
	topics     []topic  // what it does to the scanner, which a person must carry over
	summary    *summary // nil until it is asked for
	redefined  bool     // body is only the last of several
}

// A summary is what a function does on every call.
type summary struct {
	result  result
	message string // of the error that it reports
}

func (h *host) defines(name string) bool { return h.functions[name] != nil }

// noteFunctions finds the functions in a piece of code, and what each does to the scanner.
func (h *host) noteFunctions(tokens []token) {
	for i := 0; i < len(tokens); i++ {
		name := tokens[i]
		if name.tokenType != nameToken || isControl(name.text) || name.text == "func" {
			continue
		}
		_, length := arguments(tokens[i+1:])
		opening := i + 1 + length
		if h.file.golex && textAt(tokens, opening) != "{" {
			opening++ // the type of the result
		}
		declared := !h.file.golex || textAt(tokens, i-1) == "func" || textAt(tokens, i-1) == ")"
		if length == 0 || !declared || textAt(tokens, opening) != "{" {
			continue
		}
		end := opening + blockLength(tokens[opening:])
		f := &function{parameters: tokens[i+1 : opening], body: tokens[opening:end]}
		if other := h.functions[name.text]; other != nil { // an overload, or the other branch of an #if
			f.topics, f.redefined = other.topics, true
			f.summary = &summary{}
		}
		for j := opening; j < end && !h.file.golex; j++ {
			for _, about := range h.topicsAt(tokens, j) {
				if !slices.Contains(f.topics, about) {
					f.topics = append(f.topics, about)
				}
			}
		}
		h.functions[name.text] = f
		i = end - 1
	}
}

// blockLength returns how many tokens the { … } takes that they start with; all, if it is never closed.
func blockLength(tokens []token) int {
	depth := 0
	for i, t := range tokens {
		switch t.text {
		case "{":
			depth++
		case "}":
			depth--
		}
		if depth == 0 {
			return i + 1
		}
	}
	return len(tokens)
}

// maxCallDepth is how far calls are followed. An error goes through two or three helpers at most.
const maxCallDepth = 8

// summary reads a function of the file as if it were an action. It is empty for any other name.
func (h *host) summary(name string) summary {
	f := h.functions[name]
	if f == nil || f.summary == nil && h.callDepth >= maxCallDepth {
		return summary{}
	}
	if f.summary == nil {
		f.summary = &summary{} // for a call of itself
		h.callDepth++
		e := h.read(f.body)
		h.callDepth--
		f.summary.message = e.message
		certain := len(e.results) == 1 && !slices.Contains(e.topics, guessedKind)
		if certain && indexOf(f.parameters, e.results[0].name) < 0 {
			f.summary.result = e.results[0]
		}
	}
	return *f.summary
}
