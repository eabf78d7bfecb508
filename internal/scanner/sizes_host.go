package scanner

// This file chooses the layout of the fast tables. munch does that once, and a generated file has the result as constants.

const (
	// tags is how many values the low bits of a wide state can have.
	tags = 2 * tagSpecial
	// maxFusedRows is as many as have a 16-bit wide state at the least pitch.
	maxFusedRows = wideStates / tags
	// maxFusedCells bounds the work of fusing a lexer with very many classes.
	maxFusedCells = 1 << 21
	// minRowLimit leaves such a lexer room for the first two rows and a start state, within a quarter of its rows.
	minRowLimit = 16
	// smallTable is as many rows as are quick to build, whatever they are for.
	smallTable = 400
	// maxPairCells keeps the pair table within 512 KB. A larger one would miss the cache too often.
	maxPairCells = 1 << 17
)

// chooseFusedTable returns the fused table, and sets the Config for it.
//
// A row can know two things more than a state of the DFA. Each keeps more tokens on the fast
// paths, and each multiplies the rows. So it starts with a table that knows neither, and then
//
//  1. adds the mode beneath, if the table stays within max(400, 3 × rows);
//  2. holds as many characters as keep it within max(400, 2 × rows).
//
// A table that reaches its limit cannot grow, and reaches fewer states of the DFA instead. It may lose a tenth of them.
func (m *machine) chooseFusedTable() *fuser {
	spec := m.spec
	spec.RowLimit = max(min(maxFusedRows, maxFusedCells/m.stride), minRowLimit)
	best := m.fuse(sample{})
	// try keeps a value of a setting if the table grows by at most a factor.
	try := func(setting *int, value, factor int) bool {
		*setting = value
		f := m.fuse(sample{})
		if len(f.rows) > max(smallTable, factor*len(best.rows)) || 10*len(f.newest) < 9*len(best.newest) {
			*setting = 0
			return false
		}
		best = f
		return true
	}
	if spec.Modes {
		try(&spec.Beneath, 1, 3)
	}
	for held := maxHeld; held > 0; held-- {
		if try(&spec.Held, held, 2) {
			break
		}
	}
	spec.Partial = best.refused
	spec.Fast, m.kinds = true, new([wideStates]Kind)
	rows := len(best.rows)
	if spec.Partial { // another sample gives other rows
		rows = spec.RowLimit
	}
	m.chooseScale(rows)
	m.choosePairs(rows)
	return best
}

// chooseScale sets the least scale at which all rows have a wide state, and the pitch that goes with it.
func (m *machine) chooseScale(rows int) {
	width := min(len(m.wideColumns())+1, 256) // translated text may have a column more, for the undecided
	// One addressing instruction multiplies by each of the first four, and two do by the others. The last is the least that
	// fits 256 columns into the least pitch. Odd multiples, of the scale or the pitch, spread a column over the sets of the cache.
	for _, m.spec.Scale = range []int{1, 2, 4, 8, 12, 20, 36} {
		m.spec.Pitch = (ceilDiv(width, m.spec.Scale*tags) | 1) * tags
		if rows*m.spec.Pitch <= wideStates {
			return
		}
	}
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// choosePairs sets the scale of the pair table, and whether that is small enough to be used.
func (m *machine) choosePairs(rows int) {
	spec := m.spec
	spec.PairScale = 1
	for spec.Pitch*spec.PairScale < m.stride*m.stride {
		spec.PairScale *= 2
	}
	spec.Pairs = rows*spec.Pitch*spec.PairScale <= maxPairCells && m.highClasses <= maxTranslated
}
