package syntax

// These limits hold for a spec, and for a lexer that is read from any other file.
const (
	// MaxTab is the widest tab of a layout, in columns. It is far more than any language has.
	MaxTab = 1000
	// MaxNewlines bounds the line ends, which the scanner tries in turn. Unicode has only eight.
	MaxNewlines = 32
)
