// Package scanner is the scanner, as ordinary Go.
//
// It runs in two ways. munch scan and package lexer run it in place, on tables made at run
// time. Package codegen copies it into a generated file, without the parts that the spec does
// not need; copy.go has the rules that the copied files must keep. Every test of s.spec is
// such a part, and costs a generated scanner nothing.
//
// # The idea
//
// A textbook scanner walks its DFA until it has no edge, backs up to the last state that
// accepted, gives that token, and starts again. That is the exact scanner (exact.go). It is
// complete: every other path must give its tokens, and may hand any token back to it.
//
// It is slow for two reasons. Each lookup waits for the one before, and each token ends in
// a branch that the processor mispredicts. The fast paths remove both:
//
//   - The fused table has the restart built in, so a walk never stops at a token's end (fuse.go).
//   - Eight such walks run side by side in lanes, each from a guessed state (lanes.go).
//   - Tokens are then read off the states without branching (marks.go), into a batch
//     from which Next takes them (batch.go).
//
// # An example
//
// Take these rules, and the input "12 1.x":
//
//	Number = /[0-9]+(\.[0-9]+)?/
//	Dot    = "."
//	Name   = /[a-z]+/
//	Space  = " " -> skip
//
// The exact scanner reads "12", finds no edge for the space, and gives Number. It reads the
// space and skips it. It reads "1.", finds no edge for x, backs up to "1" and gives Number.
// Then it reads the dot a second time.
//
// The fused table has an edge for every byte. Where the DFA has none, the edge leads to where
// the byte would lead from the start, and the target is a marked copy of that state. Here each
// state is named by a text that leads to it, and ' is the mark:
//
//	offset   0     1     2     3     4      5
//	byte     1     2     ·     1     .      x
//	state    "1"   "1"   " "'  "1"'  "1."   "x"'
//
// The mark at offset 2 says that a token has ended, and the state before it says which: Number.
// The mark at 3 ends a Space, whose state lacks the keep bit, so the next token overwrites it.
//
// At offset 4 the DFA has left a match behind, so the fused state also holds the dot, and Number
// as its fallback. The edge for x was worked out by backing up and reading ".x" again. It is
// special: it carries the events "Number ended 1 byte back" and "Dot ended here".
//
// A fused state holds three characters at most. Where it would take more, or where the table is
// full, the edge is undecided. The walk then stops, the exact scanner takes that token, and
// a new walk starts.
//
// # Speculation
//
// A lane that starts in the middle of the input cannot know its state, so it guesses that a
// token starts there. When the scan arrives with the true state, it mends the lane: it walks
// again until its state is the one that is stored, which usually takes a token or two. From
// there on the two walks are the same. So a wrong guess costs time, and never a wrong token.
//
// The batch is speculative too. The caller may steer after any token, by changing the mode or
// the token's end. The rest of the batch is then dropped, and the changes of mode that it made
// are taken back from an undo log (modes.go).
//
// # The other files
//
//	scanner.go, steer.go, checkpoint.go    the API: Next, steering, Save and Restore
//	errors.go, reasons.go                  why a token is an Error
//	position.go, cursor.go, runs.go        lines and columns, counted on request
//	lineends.go, ascii.go                  where lines end, and where ASCII does
//	stream.go, buffers.go, pause.go        input from a reader, and going on after a read error
//	lookahead.go, unmatched.go             what the exact scanner needs for such rules
//	sieve.go, leap.go                      the search for the end of unmatched text
//	after.go, carry.go, same.go            if after, the texts that modes carry, and if same
//	layout.go, margin.go                   layout and brackets
//	stack.go                               the stacks of modes and of blocks, which a Checkpoint holds
//	memo.go                                what keeps backing up linear
//	group.go, groupwalk.go                 a token's groups
//	tables.go, unpack.go                   the exact table, and its packed form
//	fusecontext.go, guess.go               what a fused state knows of the last token, and what it guesses
//	wide.go                                from the fused table to one with a column for each byte
//	single.go, pairs.go, translate.go      walks for short inputs, small lexers and text beyond ASCII
//	skim.go, loop.go                       the walk for long tokens
//	vector.go                              marks.go with vector instructions
//	host.go, *_host.go                     what only the scanner that runs in place has
//
// docs/scanner.md has the layout of the tables, and the reasons for their sizes.
package scanner
