package flex

// A topic is something in a file that needs a person.
type topic uint8

// The topics, with those first that change where tokens end.
const (
	unfinished topic = iota
	lookalike
	negatedUnion
	usesLess
	usesUnput
	usesInput
	usesReject
	unclearMore
	hiddenChange
	conditionalChange
	unclearStart
	guessedInitial
	emptyWithContext
	looseContext
	setsLineStart
	switchesInput
	stops
	endGoesOn
	classedUnicode
	golexMatching
	unclearKind
	guessedKind
	keptText
	manyCharacters
	renamedKind
	reportsError
	doubtfulError
	echoes
	defaultRule
	skippedCode
	tokenCode
	entryCode
	hookMacro
	outerCode
	topicCount
)

var topics = [topicCount]struct{ title, advice string }{
	unfinished: {
		"rule that gives an error until you finish it",
		"Without its code, it would lose text, stay in its mode or accept bad input, unseen. Do what its TODO " +
			"says, then replace the error action.",
	},
	lookalike: {
		"no-break space or curly quote",
		"As in flex, it is part of the pattern. If it came from a web page, retype it and import again.",
	},
	negatedUnion: {
		"{+} beside a negated class",
		"flex overlooks the ^ there, and so does the spec. For the union that was meant, write /[^a]/ | /[b]/.",
	},
	usesLess: {
		"yyless",
		`The rule takes its whole match. End it with "followed by", or shorten the token in Go: s.Extend(t, ` +
			`n-(t.End-t.Start)). For yyless(0) with BEGIN, write "" followed by PATTERN -> skip, mode M.`,
	},
	usesUnput: {
		"unput",
		`Nothing is put back. For the text just matched, use "followed by", s.Extend with a negative count, or ` +
			"s.Unread(t). For other text, start a second Scanner on it.",
	},
	usesInput: {
		"input",
		`Nothing more is read. Match the text in the rule, as in "/*" until "*/", or look with s.Peek(n) and take ` +
			"it with s.Extend(t, n).",
	},
	usesReject: {
		"REJECT",
		`The match stands. Take the unwanted texts out of the pattern with -, or use "not followed by"; or in Go, ` +
			"s.Unread(t) and scan again in another mode.",
	},
	unclearMore: {
		"yymore, in doubt",
		"It hangs on a condition, or stands in a function or beside a return, and more joins the match to the " +
			"next token always. Split the rule, or join the offsets in Go.",
	},
	hiddenChange: {
		"start condition chosen by code",
		"The spec does not make this change. Use push and pop in place of a saved YY_START, or call s.SetMode, " +
			"s.PushMode or s.PopMode.",
	},
	conditionalChange: {
		"start condition changed on a condition",
		"Where that is the action's only change, the rule makes it always, and otherwise never. Count nesting " +
			"with push and pop, or call s.SetMode, s.PushMode or s.PopMode.",
	},
	unclearStart: {
		"start condition chosen before the first match",
		"YY_USER_INIT or main may change it, and the spec does not. Call s.SetMode before the first Next.",
	},
	guessedInitial: {
		"unknown name taken for INITIAL",
		"The file does not declare it, and has no other way back. Check that the constant is 0.",
	},
	emptyWithContext: {
		"empty match before trailing context",
		"The rule loses that match. munch allows one only with a lookahead that needs a character, and a change " +
			"of mode that leads to no cycle.",
	},
	looseContext: {
		"trailing context that overlaps its rule",
		"Both parts vary in length, and flex may cut where the context does not match. munch cuts at the last " +
			"place where it does.",
	},
	setsLineStart: {
		"yy_set_bol",
		"In munch, ^ holds after a line end and at the start of input. Use a mode for any other place.",
	},
	switchesInput: {
		"switching input",
		"Make a Scanner for each input, and keep a stack of them in Go.",
	},
	stops: {
		"stopping early",
		"The scanner goes on after yyterminate or return 0. Leave the loop in Go.",
	},
	endGoesOn: {
		"<<EOF>> without a return",
		"flex would go on to the <<EOF>> rule of the next start condition. munch runs one eof rule, and then " +
			"gives EOF.",
	},
	classedUnicode: {
		`bytes from \x80 stand for classes of runes`,
		"That is how golex scanners take Unicode, as with golex/lex and its RuneClass; one such byte is often the " +
			`end of input. munch reads the real bytes. Drop option bytes, and write each class, such as /\p{L}/, or ` +
			"eof.",
	},
	golexMatching: {
		"golex",
		"munch backs up to the longest match, as golex does with %yym. Text that no rule matches is an Error " +
			`token, and does not reach the code after the rules. A rule for \0 alone has become eof; any other ` +
			"NUL is an ordinary character.",
	},
	unclearKind: {
		"no clear kind",
		"The action does not always return one constant, so the rule has a kind of its own.",
	},
	guessedKind: {
		"kind taken from an argument",
		"The token is passed to a function or a macro. Check that this always returns it.",
	},
	keptText: {
		"text used, nothing returned",
		"flex gave no token here. The rule has a kind of its own, so that Go sees the text. Add -> more to make " +
			"it part of the next token, or -> skip to drop it.",
	},
	manyCharacters: {
		"return yytext[0] for nearly any byte",
		"Punctuation and white space have a kind each, and the other bytes share one. Add a rule for any that the " +
			"grammar names.",
	},
	renamedKind: {
		"constant renamed",
		"The generated file needs the name, or Go could not tell it from another.",
	},
	reportsError: {
		"error reported",
		"The rule gives an Error token; s.TokenErr(t) has the message. Check its wording.",
	},
	doubtfulError: {
		"possible error",
		"The action reports one on a condition, or calls something that may. Split the rule and use -> error, or " +
			"check the token in Go.",
	},
	echoes: {
		"ECHO",
		"A scanner prints nothing. Write s.Bytes(t) in Go; a rule that does nothing else gives the kind Echo.",
	},
	defaultRule: {
		"flex's default rule",
		"A byte that no rule matches, which flex prints, gives the kind Echo. Delete that rule to get an Error " +
			"token.",
	},
	skippedCode: {
		"code in a rule without a token",
		"The code is a comment now. s.Position gives lines and columns; to run anything else, drop skip or more " +
			"and act on the token.",
	},
	tokenCode: {
		"code in a rule with a token",
		"The code is a comment now. Do it in Go when Next gives the token; s.Text(t) is yytext.",
	},
	entryCode: {
		"code before the first rule",
		"It ran at each call of the scanner. Do it in Go before Next.",
	},
	hookMacro: {
		"YY_USER_ACTION, YY_USER_INIT or YY_INPUT",
		"s.Position gives locations, and NewReaderScanner takes any io.Reader. Of YY_USER_INIT, only a change " +
			"of start condition carries over.",
	},
	outerCode: {
		"code outside the rules",
		"It is not carried over.",
	},
}
