// Package listing writes a whole lexer as text that a reviewer can read, and reads it back.
// dfatest.Golden saves a lexer so. docs/testing.md describes the format.
//
// A small change to a spec should change few lines. So nothing in a listing is
// numbered or aligned: a state is named by its kind or by a text that leads to it,
// and lists only how it differs from a state that it is like.
package listing

import (
	"bytes"
	"strconv"

	"github.com/munchlex/munch/internal/base/diag"
)

// The first line is the heading and the version. A later munch must read every earlier version.
const (
	heading = "munch lexer listing"
	// plainVersion is written wherever it can hold the lexer, so that earlier releases read the file.
	plainVersion = 1
	// latestVersion adds conditions, carried texts, trivia, layout, option newline and badbyte.
	latestVersion = 2
)

// badByte stands for a byte that is not valid UTF-8, beside the characters of a set.
const badByte = "badbyte"

// lastLine shows that a file has not been cut short.
const lastLine = "end"

// noState is the name of the dead state.
const noState = "none"

// maxSize bounds a listing. Reading takes up to some 12 bytes for each of its bytes, which stays under 1 GiB.
const maxSize = 64 << 20

var tooLarge = "the listing passes the limit of " + strconv.Itoa(maxSize>>20) + " MiB"

// Is reports whether data starts as a listing does, however an editor has saved it.
func Is(data []byte) bool {
	const enough = 256 // for the heading in UTF-16, after some blank lines
	start := diag.Decode("", data[:min(len(data), enough)]).Text
	return bytes.HasPrefix(bytes.TrimSpace([]byte(start)), []byte(heading))
}
