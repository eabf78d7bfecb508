// Package regex parses patterns, in the syntax of Go's regexp package, into
// syntax trees. It matches nothing itself: package thompson makes an NFA of a
// tree, and munch.CompileRegex goes from a pattern to its DFA in one call.
//
// # Trees
//
// [Parse] returns a [Node], whose [Op] says what it is and whose Subs are its
// operands. [Node.String] prints a tree in prefix form:
//
//	(a|b)*c     cat(repeat{0,}(alt(a b)) c)
//	(?i)x\d?    cat([Xx] repeat{0,1}([0-9]))
//
// A tree has few kinds of node. A character, a class and the dot are each an
// [OpClass] with a set of characters; *, +, ? and {n,m} are each an [OpRepeat]
// with bounds. Flags such as (?i) have been applied, and parentheses leave no
// node. Named groups are in a second tree, which [Node.WithGroups] returns.
//
// To build a tree without a pattern, use [Literal], [Class], [Concat],
// [Alternate] and [Repeat].
//
// # Differences from Go's syntax
//
// By default a pattern is read as the rule of a lexer, where the longest match wins:
//
//   - A lazy repeat such as .*? is refused, unless the flag is [AllowLazy].
//   - \b and \B are refused, and ^ and $ hold at each line, unless the flag is [Assertions].
//   - (?x) ignores spaces and # comments.
//   - \p{…} also takes Unicode's binary properties, such as ID_Start.
//   - Classes and letter case are those of Unicode 15.0, or with [Unicode17] of
//     17.0, whichever Go runs the parser.
//   - With [BadBytes], as in a spec that uses badbyte, U+FDE1 stands for a byte that
//     is not valid UTF-8. The dot and negated classes hold it, and no other class does.
//     The real U+FDE1 is then read as U+FDE0, so a pattern may not tell those two apart.
//
// # Errors
//
// An [Error] has the offset of the first fault, and most often a fix. Syntax
// that is legal but probably a slip, such as a{,3}, goes to Parser.Warn, and
// what other engines read differently, such as [a-z--[aeiou]], to Parser.Note.
package regex
