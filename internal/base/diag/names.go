package diag

import "slices"

// A Name is what all warnings or notes of one sort are called. Each is printed with it, and a spec waives it by it.
// Specs hold these names, so none may change. docs/warnings.md explains them.
//
// It is a struct so that no other package can make one up.
type Name struct{ text string }

func (n Name) String() string { return n.text }

var names, specNames []string

// newName takes words joined by hyphens, if a spec can waive the name: a single word could not be told from a waiver's reason.
func newName(text string) Name {
	names = append(names, text)
	return Name{text}
}

// newSpecName is for what can be said of a spec.
func newSpecName(text string) Name {
	specNames = append(specNames, text)
	return newName(text)
}

// SpecNames returns the text of each Name that can be said of a spec.
func SpecNames() []string { return slices.Clone(specNames) }

// Names returns the text of every Name.
func Names() []string { return slices.Clone(names) }

// Lookup returns the Name with a text, and reports whether there is one.
func Lookup(text string) (Name, bool) {
	if !slices.Contains(names, text) {
		return Name{}, false
	}
	return Name{text}, true
}

// Of a spec's statements.
var (
	HiddenRule          = newSpecName("hidden-rule")
	RunsPastCloser      = newSpecName("runs-past-closer")
	UnusedFragment      = newSpecName("unused-fragment")
	UnusedSet           = newSpecName("unused-set")
	ModeNeverEntered    = newSpecName("mode-never-entered")
	ModeNeverLeft       = newSpecName("mode-never-left")
	UnboundedLookahead  = newSpecName("unbounded-lookahead")
	SwallowedLineEnd    = newSpecName("swallowed-line-end")
	SameNeverHolds      = newSpecName("same-never-holds")
	OverlappingAttempts = newSpecName("overlapping-attempts")
	AfterNeverHolds     = newSpecName("after-never-holds")
	NeverLast           = newSpecName("never-last")
	ManyStates          = newSpecName("many-states")
	ErrorKeyword        = newSpecName("error-keyword")
	GlobalStatement     = newSpecName("global-statement")
	IdleRole            = newSpecName("idle-role")
	CutToken            = newSpecName("cut-token")
	KeywordTaken        = newSpecName("keyword-taken")
	CommentTakesLineEnd = newSpecName("comment-takes-line-end")
	UnlistedLineEnd     = newSpecName("unlisted-line-end")
	LostGroup           = newSpecName("lost-group")
	AmbiguousGroups     = newSpecName("ambiguous-groups")
	NearMisses          = newSpecName("near-misses")
	NotChecked          = newSpecName("not-checked")
	UnusedWaiver        = newSpecName("unused-waiver")
	UnknownWaiver       = newSpecName("unknown-waiver")
)

// Of a regex, in a spec or alone.
var (
	ClassOperator  = newSpecName("class-operator")
	BarePosixClass = newSpecName("bare-posix-class")
	NotACount      = newSpecName("not-a-count")
	NoBreakSpace   = newSpecName("no-break-space")
)

// Of a spec beside other files.
var (
	MissingToken      = newSpecName("missing-token")
	UnreadToken       = newSpecName("unread-token")
	GuessedLiteral    = newSpecName("guessed-literal")
	NameClash         = newSpecName("name-clash")
	GroupsNotCompared = newSpecName("groups-not-compared")
)

// Of a regex alone.
var (
	MatchesEmpty      = newName("matches-empty")
	MatchesNothing    = newName("matches-nothing")
	PastedDelimiters  = newName("pasted-delimiters")
	LooksLikeTextbook = newName("looks-like-textbook")
	LiteralSpace      = newName("literal-space")
	IdleAnchor        = newName("idle-anchor")
	TextbookReading   = newName("textbook-reading")
	SmallAlphabet     = newName("small-alphabet")
	ReadAsRegex       = newName("read-as-regex")
)

// Of an automaton's file.
var (
	LookAlike        = newName("look-alike")
	SymbolReading    = newName("symbol-reading")
	StateReading     = newName("state-reading")
	UndeclaredName   = newName("undeclared-name")
	UnreadMove       = newName("unread-move")
	LineReading      = newName("line-reading")
	FromSentences    = newName("from-sentences")
	SaidTwice        = newName("said-twice")
	SeveralAutomata  = newName("several-automata")
	NoAcceptingState = newName("no-accepting-state")
	UnreachableState = newName("unreachable-state")
	MergedLabels     = newName("merged-labels")
	JFLAPReading     = newName("jflap-reading")
)

// Of a tree of files. The first two are errors in check.
var (
	Stale        = newName("stale")
	MissingInput = newName("missing-input")
	OtherModule  = newName("other-module")
)
