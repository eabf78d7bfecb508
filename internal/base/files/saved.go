package files

import (
	"bytes"
	encoding "encoding/json"
)

// isSavedAutomaton reports whether text is one JSON object that has only munch's keys,
// in its states too. Its spaces do not count: formatters change them.
func isSavedAutomaton(text []byte) bool {
	var saved struct {
		Format, Version, Symbols, Start encoding.RawMessage
		States                          []struct{ Name, Accept, Moves, Epsilon encoding.RawMessage }
	}
	decoder := encoding.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	return encoding.Valid(text) && decoder.Decode(&saved) == nil
}
