package diag

import (
	"strconv"
	"strings"
)

// Count writes n with thousands separators, as messages give limits.
func Count(n int) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Clip shortens a user's text to fit in a message.
func Clip(text string) string {
	const most = 60 // characters: with the words around it, about a line
	seen := 0
	for i := range text {
		seen++
		if seen > most {
			return text[:i] + "…"
		}
	}
	return text
}

// Nearest returns the candidate that name is most likely a misspelling of.
func Nearest(name string, candidates []string) (string, bool) {
	const longest = 64 // bytes; distance is quadratic, and nobody misspells a longer name by hand
	// A misspelling has one wrong letter, and one more for each three of its length, up to three.
	allowed := min(len(name)/3+1, 3)
	best, least := "", allowed+1
	for _, c := range candidates {
		if len(name) > longest || max(len(c)-len(name), len(name)-len(c)) >= least {
			continue
		}
		if d := distance(strings.ToLower(name), strings.ToLower(c)); d < least && d < len(name) {
			best, least = c, d
		}
	}
	return best, best != ""
}

// distance is Levenshtein's, over bytes.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
