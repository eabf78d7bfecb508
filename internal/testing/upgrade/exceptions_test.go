package upgrade

const (
	regenerate = "a new munch writes other bytes, so a check that a scanner is fresh fails until go generate has run"
	oneWord    = "a saved regex that is a plain word cannot be told from somebody's note, so replacing it takes --force"
	named      = "a warning now ends with its name, by which a spec can waive it"
	betterFix  = "the fix that is offered for a lazy repeat now names a second way too"
)

// exceptions are the deliberate changes since each release. docs/upgrading.md tells users of them.
var exceptions = []exception{
	{first, "stored examples", "TestScannersAreFresh", "it gives the same tokens", regenerate},
	{first, "stored examples", "TestScannerIsFresh", "the file is stale", regenerate},
	{second, "stored examples", "TestScannersAreFresh", "it gives the same tokens", regenerate},
	{second, "stored examples", "TestScannerIsFresh", "the file is stale", regenerate},

	{first, "sources", "one-word.txt/line/line", "or add --force", oneWord},
	{second, "sources", "one-word.txt/line/line", "or add --force", oneWord},
	{
		second, "sources", "listing/testdata/version1.txt/line/line", "or add --force",
		"a lexer's regex is not that of its language's minimal DFA, so it cannot be told from a typed one",
	},

	{first, "manual", "cli.md", "or make the repeat greedy", betterFix},
	{second, "manual", "cli.md", "or make the repeat greedy", betterFix},

	{second, "manual", "cli.md", "every match, as an error", "an Error no longer leaves the fast paths, so check --verbose does not list it"},

	{first, "manual", "tutorial.md", "[hidden-rule]", named},
	{first, "manual", "automata-files.md", "[jflap-reading]", named},
	{second, "manual", "tutorial.md", "[hidden-rule]", named},
	{second, "manual", "automata-files.md", "[jflap-reading]", named},

	{
		first, "regenerated examples", "golang/TestAllocations", `is not less than "512"`,
		"a Scanner is larger, since it holds a batch of tokens in place and so allocates nothing for a short input",
	},
	{
		first, "manual", "cli.md", "Places that leave the fast path",
		"check --verbose reports on today's fast paths, which short backing up no longer leaves",
	},
	{
		first, "sources", "stray-pop.munch", "there is no mode to return to",
		"a stray pop is a fault in the input, so its message names the text and not the lexer's modes",
	},
	{
		first, "sources", "euro-column.txt", `input ""`,
		"a lone € column in a typed table is a stand-in for ε, and the release misread it as a character",
	},
}
