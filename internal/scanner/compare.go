package scanner

// lesser is min, a name that the package may have taken for itself.
func lesser(a, b int) int {
	if a < b {
		return a
	}
	return b
}

// greater is max, likewise.
func greater(a, b int) int { return a + b - lesser(a, b) }
