package scanner

import "embed"

// This file tells package specialize how to copy the scanner for one Config.
//
// In the copy, a bool x.spec.Field is true or false, and the code that this makes dead is
// gone. An int x.spec.Field is the constant specField. Exported names, Roots and what they
// use are kept; every other function, type, variable, constant and field is dropped. A
// comment between declarations is kept if anything of its file is.
//
// The copy is refused, with the line at fault, unless the copied files:
//
//   - test a flag before a call in the same condition: s.spec.Modes && s.read(), not the reverse;
//   - declare no variable or label that only guarded code uses;
//   - use x.spec only to read a field, and never set a field that is among Globals.
//
// Nothing checks that they also:
//
//   - give no package-level variable an initial value that has a side effect;
//   - list in Roots each field that only assembly, or only a generated literal, refers to;
//   - write comments for the reader of a generated file.
//
// Tests in package codegen check that they use nothing newer than Go 1.23, and only those of Go's
// predeclared names that the releases used. A user's package may have its own min, delete or int16.

// Files holds the source of the scanner.
//
//go:embed scanner.go errors.go reasons.go position.go runs.go cursor.go lineends.go ascii.go
//go:embed steer.go checkpoint.go stack.go modes.go carry.go same.go after.go layout.go margin.go group.go groupwalk.go
//go:embed stream.go buffers.go pause.go exact.go lookahead.go unmatched.go sieve.go leap.go memo.go
//go:embed batch.go single.go skim.go loop.go lanes.go pairs.go marks.go vector.go translate.go fuse.go fusecontext.go guess.go wide.go tables.go unpack.go compare.go
var Files embed.FS

// VectorFiles holds the files that gen --simd writes beside the scanner, with their names changed.
//
//go:embed vector_amd64.go vector_amd64.s vector_other.go
var VectorFiles embed.FS

// VectorNames lists the package-level names that those files declare or use.
var VectorNames = []string{"hasKernels", "findKernel", "keepKernel", "switchedOff", "cpuid", "xgetbv"}

// A Part is a run of files that a generated file presents under one heading.
type Part struct {
	Title string // for the heading, and for the map that opens the engine
	Files []string
}

// Parts lists the copied files in the order that a reader should meet them.
var Parts = []Part{
	{"Scanning, errors and positions", []string{"scanner.go", "errors.go", "reasons.go", "position.go", "runs.go", "cursor.go", "lineends.go", "ascii.go"}},
	{"Steering and checkpoints", []string{"steer.go", "checkpoint.go", "stack.go", "modes.go"}},
	{"Conditions", []string{"carry.go", "same.go", "after.go"}},
	{"Layout", []string{"layout.go", "margin.go"}},
	{"Groups", []string{"group.go", "groupwalk.go"}},
	{"Input from a reader", []string{"stream.go", "buffers.go", "pause.go"}},
	{"The exact matcher", []string{
		"exact.go", "lookahead.go", "unmatched.go", "sieve.go", "leap.go", "memo.go", "tables.go", "unpack.go", "compare.go",
	}},
	{"The fast paths", []string{"batch.go", "single.go", "skim.go", "loop.go", "lanes.go", "pairs.go", "marks.go", "vector.go", "translate.go"}},
	{"Building the tables of the fast paths", []string{"fuse.go", "fusecontext.go", "guess.go", "wide.go"}},
}

// Order is the files of all Parts.
var Order = func() (files []string) {
	for _, part := range Parts {
		files = append(files, part.Files...)
	}
	return files
}()

// Copies reports whether a file is copied at all. Those of the modes and their texts declare exported
// methods, which would be kept even where nothing uses them.
func (c Config) Copies(file string) bool {
	return (file != "modes.go" || c.Modes) && (file != "carry.go" || c.Carries)
}

// Selector is the field through which the copied files read their Config.
const Selector = "spec"

// Globals maps each field that is a package-level variable in the copy to that variable.
var Globals = map[string]string{
	"Scanner.m": "tables", "machine.kinds": "kindOfState", "machine.roles": "kindRoles", "machine.captures": "captureTables",
	"machine.layout": "layoutLine", "machine.lineEnds": "lineEnds", "machine.startsLineEnd": "startsLineEnd",
}

// Stubs declares what the copied files use and package codegen writes. What a kept stub
// uses is kept too. Config is not among them, so a copy that still needs one does not type-check.
const Stubs = `package scanner

type Kind uint32

type Mode uint32

const (
	EOF Kind = iota
	Error
)

type (
	modeID    = Mode
	cell      = uint32
	class     = uint32
	wideTable = *[specScale<<16 + 256]uint16
	wideColumn = *[specScale << 16]uint16
)

var (
	tables    *machine
	kindNames []string
	kindOfState [1 << 16]Kind

	kindRoles     [2]role
	captureTables []groupTable
	layoutLine    layoutRules
	lineEnds      []lineEnd
	startsLineEnd [256]bool
)

func hasKernels() bool { return false }

func findKernel(*uint16, int, int, *uint16, *uint16, *uint8, *uint8) int { return 0 }

func keepKernel(*uint16, *uint16, *uint8, *uint32, *uint16, int) (int, int) { return 0, 0 }
`

// Roots returns the private names that the code from package codegen uses. A member
// is "Type.member", and is kept if its type is.
func Roots(c Config) []string {
	roots := []string{"tables"}
	if !c.Simple {
		roots = append(roots, "machine.packed", "packed.classes", "packed.rows", "packed.outcomes", "packed.modes", "packed.messages")
	}
	if c.Groups {
		roots = append(roots, groupRoots...)
	}
	if c.Carries { // a table is read back whole, and top is called only through an interface
		roots = append(roots, "groupTable.TwoPasses", "groupTable.WideStarts", "groupTable.WideColumns", "stackedText.top")
	}
	return roots
}

// Possible reports whether some spec may give these flags. A test type-checks the copy for each such Config.
func (c Config) Possible() bool {
	implies := func(a, b bool) bool { return !a || b }
	return !c.Metered &&
		implies(c.Bytes, !c.Translate) &&
		implies(c.Unicode, c.Translate) &&
		implies(c.BadByte, !c.Bytes) &&
		implies(c.Carries, c.Modes) &&
		c.Simple != c.Fast &&
		implies(c.SIMD || c.Pairs || c.Partial, c.Fast)
}
