package compile

import (
	"encoding/binary"

	"github.com/munchlex/munch/charset"
	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/regex"
)

// A patternID is the same for patterns that are written alike, wherever they stand.
type patternID int32

// A patternIDs numbers patterns by their structure, which is known as hash-consing.
type patternIDs struct {
	byNode map[*regex.Node]patternID
	byKey  map[string]patternID
}

func newPatternIDs() *patternIDs {
	return &patternIDs{byNode: map[*regex.Node]patternID{}, byKey: map[string]patternID{}}
}

func (ids *patternIDs) of(n *regex.Node) patternID {
	if id, known := ids.byNode[n]; known {
		return id
	}
	key := []byte{byte(n.Op)}
	key = binary.AppendVarint(key, int64(n.Min))
	key = binary.AppendVarint(key, int64(n.Max))
	key = appendSet(key, n.Set)
	for _, sub := range n.Subs {
		key = binary.AppendVarint(key, int64(ids.of(sub)))
	}
	id, known := ids.byKey[string(key)]
	if !known {
		id = patternID(len(ids.byKey))
		ids.byKey[string(key)] = id
	}
	ids.byNode[n] = id
	return id
}

// appendSet adds a set of characters to a key.
func appendSet(key []byte, set charset.Set) []byte {
	for r := range set.Ranges() {
		key = binary.AppendVarint(key, int64(r.Lo))
		key = binary.AppendVarint(key, int64(r.Hi))
	}
	return key
}

// maxCachedCells keeps a dfaCache to 64 MiB and one table.
const maxCachedCells = 16 << 20

// A dfaCache has the minimal DFAs of the patterns that were compiled last. When it is full, it starts afresh.
type dfaCache struct {
	dfas  map[patternID]*dfa.DFA
	cells int
}

func (c *dfaCache) add(id patternID, d *dfa.DFA) {
	if c.cells > maxCachedCells {
		clear(c.dfas)
		c.cells = 0
	}
	c.dfas[id] = d
	const cellsPerRange = 12 // an alphabet holds a range three times, in slices with room to spare
	c.cells += cells(d) + d.Len() + cellsPerRange*countRanges(d.Alphabet().Sets()...)
}
