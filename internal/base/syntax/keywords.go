package syntax

import (
	"strings"

	"github.com/munchlex/munch/internal/base/ucd"
)

// KeywordText returns the text that a name in a keywords line matches.
func KeywordText(name string) string { return strings.Map(ucd.ToLower, name) }
