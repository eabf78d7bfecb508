package syntax

// What is said of a regex or a literal that tells ucd.BadByte from ucd.BadByteTwin, in a spec that uses badbyte.
const (
	TwinsMessage = "a spec that uses badbyte cannot tell U+FDE0 from U+FDE1: " +
		"a bad byte takes the place of U+FDE1, which is read as U+FDE0"
	TwinsFix = `write the class [\x{FDE0}\x{FDE1}] in a regex, or leave both out`
)
