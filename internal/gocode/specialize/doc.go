// Package specialize makes a copy of a small Go package for one configuration. It is how a generated
// scanner comes to carry only the code that its spec needs.
//
// The scanner is written once, as ordinary Go that tests can run in place. It asks a configuration
// what the spec needs, as in "if s.spec.Modes". When a scanner is generated, the answers are known. So
// this package does to the source text what a compiler would do to the machine code: it is a partial
// evaluator, for flags and numbers alone.
//
// # An example
//
// Take this package, with the configuration {Modes: false, Size: 7}:
//
//	type Scanner struct {
//		spec  *Config
//		pos   int
//		stack []int
//	}
//
//	func (s *Scanner) Skip() {
//		if s.spec.Modes && s.pos > 0 {
//			s.pop()
//		}
//		s.pos += step(s.spec.Size)
//	}
//
//	func (s *Scanner) pop() { s.stack = s.stack[1:] }
//
//	func step(size int) int { return size }
//
// The copy is made in three passes.
//
// Constant folding and dead-code elimination (fold.go) put false for s.spec.Modes, and the constant specSize for
// s.spec.Size. Then "false && s.pos > 0" folds to false, and the if statement is dead.
//
// Reachability (prune.go) starts at the exported names, Scanner and Skip, and follows what they use: pos, step
// and specSize. Nothing reaches pop any more, and so nothing reaches stack, nor spec. Those three go.
//
// Renaming (rename.go) gives the rest the names that the caller chooses, which keep them clear of the user's.
// With munch before each private package-level name, the copy is:
//
//	type Scanner struct {
//		pos int
//	}
//
//	func (s *Scanner) Skip() {
//		s.pos += munchStep(munchSpecSize)
//	}
//
//	func munchStep(size int) int { return size }
//
//	const (
//		munchSpecSize int = 7
//	)
//
// # Why it edits text
//
// People read the copy, so each comment must stay beside the code that it is about, and go when that goes.
// Go's syntax tree holds comments by position, and loses track of them when nodes move. So the passes only
// read the tree, and make their edits in the text (source.go).
//
// # What it refuses
//
// A pass that cannot keep the program's meaning returns an error with the line at fault. For example,
// "s.read() && s.spec.Modes" is false too, but to fold it would lose the call. Last, the copy is
// type-checked (check.go). That needs no Go toolchain, since imports are not read.
package specialize
