package diag

import "slices"

// A Name is what all warnings or notes of one sort are called. Each is printed with it, and a spec waives it by it.
// Specs hold these names, so none may change. docs/warnings.md explains them.
//
// It is a struct so that no other package can make one up.
type Name struct{ text string }

func (n Name) String() string { return n.text }

var names []string

// newName takes words joined by hyphens, if a spec can waive the name: a single word could not be told from a waiver's reason.
func newName(text string) Name {
	names = append(names, text)
	return Name{text}
}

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
	HiddenRule          = newName("hidden-rule")
	RunsPastCloser      = newName("runs-past-closer")
	UnusedFragment      = newName("unused-fragment")
	UnusedSet           = newName("unused-set")
	ModeNeverEntered    = newName("mode-never-entered")
	ModeNeverLeft       = newName("mode-never-left")
	UnboundedLookahead  = newName("unbounded-lookahead")
	SwallowedLineEnd    = newName("swallowed-line-end")
	SameNeverHolds      = newName("same-never-holds")
	OverlappingAttempts = newName("overlapping-attempts")
	AfterNeverHolds     = newName("after-never-holds")
	NeverLast           = newName("never-last")
	ManyStates          = newName("many-states")
	ErrorKeyword        = newName("error-keyword")
	GlobalStatement     = newName("global-statement")
	IdleRole            = newName("idle-role")
	CutToken            = newName("cut-token")
	KeywordTaken        = newName("keyword-taken")
	CommentTakesLineEnd = newName("comment-takes-line-end")
	UnlistedLineEnd     = newName("unlisted-line-end")
	LostGroup           = newName("lost-group")
	AmbiguousGroups     = newName("ambiguous-groups")
	NearMisses          = newName("near-misses")
	NotChecked          = newName("not-checked")
	UnusedWaiver        = newName("unused-waiver")
	UnknownWaiver       = newName("unknown-waiver")
)

// Of a regex, in a spec or alone.
var (
	ClassOperator  = newName("class-operator")
	BarePosixClass = newName("bare-posix-class")
	NotACount      = newName("not-a-count")
	NoBreakSpace   = newName("no-break-space")
)

// Of a spec beside other files.
var (
	MissingToken      = newName("missing-token")
	UnreadToken       = newName("unread-token")
	GuessedLiteral    = newName("guessed-literal")
	NameClash         = newName("name-clash")
	GroupsNotCompared = newName("groups-not-compared")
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
