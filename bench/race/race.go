// Package race times scanners against each other. Package bench generates the
// scanners, which enter themselves, and a main that calls Main.
package race

// A Token has the kind's number in the munch spec.
type Token struct{ Kind, Start, End int }

// A Scan consumes the tokens of each input, and returns their checksum. Unless
// tokens is nil, it also lists them. Two NUL bytes lie beyond each input's length.
type Scan func(inputs [][]byte, tokens *[]Token) (sum uint64)

// Sum returns a token's part of the checksum.
func Sum(kind, start, end int) uint64 { return uint64(kind + start + end) }

// Take is Sum, and also lists the token unless tokens is nil.
func Take(tokens *[]Token, kind, start, end int) uint64 {
	if tokens != nil {
		*tokens = append(*tokens, Token{kind, start, end})
	}
	return Sum(kind, start, end)
}

// Each makes a Scan of a function for one input.
func Each(scan func(input []byte, tokens *[]Token) uint64) Scan {
	return func(inputs [][]byte, tokens *[]Token) (sum uint64) {
		for _, input := range inputs {
			sum += scan(input, tokens)
		}
		return sum
	}
}

// Either makes a Scan of two functions for one input, so that the one that is timed need not test for a list.
func Either(timed func(input []byte) uint64, listed func(input []byte, tokens *[]Token) uint64) Scan {
	return func(inputs [][]byte, tokens *[]Token) (sum uint64) {
		if tokens != nil {
			return Each(listed)(inputs, tokens)
		}
		for _, input := range inputs {
			sum += timed(input)
		}
		return sum
	}
}

type entry struct{ lexer, contender string }

var (
	scans     = map[entry]Scan{}
	kindNames = map[string][]string{}
)

// Kernel names the vector kernel that the scanners of gen --simd run, if any.
var Kernel string

// Release is the commit of the last release, and the name of its scanners as a contender.
const Release = "d4c460b"

// Enter adds a contender for the workloads of a lexer.
func Enter(lexer, contender string, scan Scan) { scans[entry{lexer, contender}] = scan }

// Name gives the names of a lexer's kinds.
func Name(lexer string, kinds []string) { kindNames[lexer] = kinds }

// Form names another use of one of our scanners: "All" for the default one, and "simd All" for a variant.
func Form(variant, use string) string {
	if variant == "munch" {
		return use
	}
	return variant + " " + use
}

// built reports whether this program has a lexer.
func built(lexer string) bool { return scans[entry{lexer, "munch"}] != nil }

// tokensOf returns the tokens that munch finds in a text.
func tokensOf(lexer string, text []byte) (tokens []Token) {
	scans[entry{lexer, "munch"}]([][]byte{text}, &tokens)
	return tokens
}
