package witness

// The searches can take time and memory exponential in the size of the lexers. So each charges a
// shortest.Budget as it goes, and stops once that is exhausted. These are the rates that several of
// them share. A step of the budget is one look-up in a map that is too large for the cache.
const (
	// allocationSteps is the cost of building a small value on the heap and looking it up.
	allocationSteps = 6
	// readsPerStep is how many reads of a table, or of a small map, cost one step.
	readsPerStep = 4
	// copiedPerStep is how many characters can be copied for one step.
	copiedPerStep = 64

	// mapEntryBytes is about what an entry of a map takes, with a small key, a slice for a value, and room to grow.
	mapEntryBytes = 80
	// runeBytes is what a character of a text takes.
	runeBytes = 4
)
