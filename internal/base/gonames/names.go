// Package gonames decides what a spec's names are called in Go.
package gonames

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/ucd"
)

// reserved holds the names that no kind can have, because any generated file may declare them.
// Adding to it would break specs, so a new name is private where something else has it.
var reserved = []string{
	"EOF", "Kind", "Token", "Scanner", "Position", "ScanError", "Mode",
	"NewScanner", "NewStringScanner", "NewReaderScanner",
}

// Definition is the name that gen --participle adds. A rule may have it otherwise.
const Definition = "Definition"

// CompanionSuffixes end the names of the files that gen --simd adds, in place of the scanner's .go.
// None may be taken out, or gen would no longer remove such a file.
var CompanionSuffixes = []string{"_amd64.go", "_amd64.s", "_other.go"}

// releasedMembers are the exported fields and methods of the first release.
var releasedMembers = strings.Fields(`Kind.String Mode.String Token.Kind Token.Start Token.End
	Position.Offset Position.Line Position.Column Position.String ScanError.Pos ScanError.Msg ScanError.Error
	Scanner.Reset Scanner.ResetString Scanner.ResetReader Scanner.Next Scanner.All Scanner.Text Scanner.Bytes
	Scanner.Position Scanner.TokenErr Scanner.Err Scanner.Rest Scanner.Peek Scanner.Extend Scanner.Unread
	Scanner.Fail Scanner.Keep Scanner.SetMaxBuffer Scanner.Mode Scanner.SetMode Scanner.PushMode Scanner.PopMode`)

// Released reports whether the first release had a name, or a "Type.member". Programs
// rely on those, so they never give way to the package's own.
func Released(name string) bool {
	return name == "Error" || name == Definition || slices.Contains(reserved, name) ||
		slices.Contains(releasedMembers, name)
}

// Private returns a name in a form that is not exported, and that no package has by chance.
func Private(name string) string { return "munch" + name }

// Reserved reports whether a kind cannot have this name because the generated file needs it.
func Reserved(name string) bool { return slices.Contains(reserved, Kind(name)) }

// Kind returns the name of a kind's constant.
func Kind(name string) string {
	first, width := utf8.DecodeRuneInString(name)
	if width == 0 {
		return ""
	}
	return string(ucd.ToUpper(first)) + name[width:]
}

// Mode returns the name of a mode's constant.
func Mode(name string) string { return "Mode" + Kind(name) }
