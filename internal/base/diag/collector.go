package diag

// A Collector gathers the diagnostics of one source, up to MaxReported errors, and as many
// warnings and notes. It is no method of List, which package munch exports.
type Collector struct {
	*Source
	found List
	// Notes have room of their own, so that they cannot crowd out a warning that would fail --strict.
	errors, warnings, notes int
}

// NewCollector returns an empty Collector for a source.
func NewCollector(source *Source) *Collector { return &Collector{Source: source} }

// Add records diagnostics, as far as there is room for them.
func (c *Collector) Add(found ...Diagnostic) {
	for _, d := range found {
		count := &c.errors
		switch {
		case d.note:
			count = &c.notes
		case d.Warning:
			count = &c.warnings
		}
		*count++
		if *count <= MaxReported {
			c.found = append(c.found, d)
		}
	}
}

// Fail records an error at a byte offset. The fix may be empty.
func (c *Collector) Fail(offset int, fix, format string, args ...any) {
	if c.Full() {
		c.errors++ // placing it would be wasted work
		return
	}
	c.Add(c.Errorf(offset, format, args...).WithFix("%s", fix))
}

// Warn records a warning at a byte offset. The fix may be empty.
func (c *Collector) Warn(offset int, fix, format string, args ...any) {
	if !c.FullOfWarnings() {
		c.Add(c.Warnf(offset, format, args...).WithFix("%s", fix))
	}
}

// Note records a note at a byte offset. The fix may be empty.
func (c *Collector) Note(offset int, fix, format string, args ...any) {
	if !c.FullOfNotes() {
		c.Add(c.Notef(offset, format, args...).WithFix("%s", fix))
	}
}

// Errors returns how many errors were reported, with those that found no room.
func (c *Collector) Errors() int { return c.errors }

// Failed reports whether there was an error.
func (c *Collector) Failed() bool { return c.errors > 0 }

// Full reports whether there is no room for another error, so that reading may stop.
func (c *Collector) Full() bool { return c.errors >= MaxReported }

// FullOfWarnings reports whether there is no room for another warning.
func (c *Collector) FullOfWarnings() bool { return c.warnings >= MaxReported }

// FullOfNotes reports whether there is no room for another note.
func (c *Collector) FullOfNotes() bool { return c.notes >= MaxReported }

// List returns all that was recorded, in order of position.
func (c *Collector) List() List { return c.found.Sorted() }

// Err returns the List if it holds an error, and nil otherwise.
func (c *Collector) Err() error { return c.found.Err() }
