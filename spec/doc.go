// Package spec parses and formats .munch files. It is for tools that look at a
// spec's text, such as editors and linters. To scan with a spec, use
// munch.CompileSpec.
//
// A spec is a list of rules, each of which gives a kind to the text that a
// pattern matches:
//
//	let digit = /[0-9]/                # a Fragment, which only names a pattern
//
//	Number = digit+                    # a Rule
//	Quote  = "\"" -> push text         # a Rule with a Change
//
//	mode text {                        # a Mode; the rules above are in main
//	    Chars = /[^"]+/
//	    Quote = "\"" -> pop            # rules that share a name share a kind
//	}
//
//	expect `1""` = Number Quote Quote  # an Expect
//
// A rule may end with conditions, and other lines give roles to kinds:
//
//	set ends = Name RParen              # a Set
//	Semi  = "\n" if after ends          # a Rule with an After
//	Close = "]" (g: "="*) if same g     # a Rule with a Same
//	keywords If Else                    # a Rule for each name
//	trivia Comment                      # Spec.Trivia
//	layout Newline Indent Dedent        # a Layout
//	brackets LParen RParen              # its Open and Close
//
// The manual has the whole language, in docs/spec.md.
//
// # Parsing
//
// [Parse] returns a [Spec] in which all names are resolved. A rule's pattern is
// a tree of package regex, with the fragments put in their places. A mode has
// all its rules in order of priority, with those that it includes. In a list of
// kinds, the sets are written out. Each name keeps its offset in Spec.Text, and
// Spec.Uses leads from each mention of a name to its definition.
//
// Each statement is parsed alone, so one call reports the faults of all, with
// line, column and most often a fix. What needs an automaton is left to
// munch.CompileSpec: it finds the rules that can never win, and runs the expect lines.
//
// # Formatting
//
// [Format] lays a spec out as munch fmt does, and keeps its comments.
package spec
