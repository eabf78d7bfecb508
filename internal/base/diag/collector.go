package diag

// A Collector gathers the diagnostics of one source, up to MaxReported errors, and as many
// warnings and notes. It is no method of List, which package munch exports.
type Collector struct {
	*Source
	Waivers *Waivers // if set, what they waive is dropped, and takes no room

	found List
	// Notes have room of their own, so that they cannot crowd out a warning that would fail --strict.
	errors, warnings, notes int
}

// NewCollector returns an empty Collector for a source.
func NewCollector(source *Source) *Collector { return &Collector{Source: source} }

// Add records diagnostics, as far as there is room for them.
func (c *Collector) Add(found ...Diagnostic) {
	for _, d := range found {
		if d.Warning && c.Waivers != nil && c.Waivers.waive(d.name, d.Line) {
			continue
		}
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

// Waives reports whether a name is waived at a byte offset, and if so marks the waiver as used.
func (c *Collector) Waives(name Name, offset int) bool {
	return c.Waivers != nil && c.Waivers.waive(name, c.Line(offset))
}

// Fail records an error at a byte offset. The fix may be empty.
func (c *Collector) Fail(offset int, fix, format string, args ...any) {
	c.Edit(Edit{}).Fail(offset, fix, format, args...)
}

// Warn records a warning at a byte offset. The fix may be empty.
func (c *Collector) Warn(name Name, offset int, fix, format string, args ...any) {
	c.Edit(Edit{}).Warn(name, offset, fix, format, args...)
}

// Note records a note at a byte offset. The fix may be empty.
func (c *Collector) Note(name Name, offset int, fix, format string, args ...any) {
	c.Edit(Edit{}).Note(name, offset, fix, format, args...)
}

// An Editing records diagnostics that have an edit.
type Editing struct {
	to   *Collector
	edit Edit
}

// Edit returns what records a diagnostic with an edit, as in c.Edit(e).Fail(…). The zero Edit is none.
func (c *Collector) Edit(e Edit) Editing { return Editing{c, e} }

// Fail is Collector.Fail with the edit.
func (e Editing) Fail(offset int, fix, format string, args ...any) {
	if e.to.Full() {
		e.to.errors++ // placing it would be wasted work
		return
	}
	e.add(e.to.Errorf(offset, format, args...), fix)
}

// Warn is Collector.Warn with the edit.
func (e Editing) Warn(name Name, offset int, fix, format string, args ...any) {
	if !e.to.Waives(name, offset) && !e.to.FullOfWarnings() {
		e.add(e.to.Warnf(name, offset, format, args...), fix)
	}
}

// Note is Collector.Note with the edit.
func (e Editing) Note(name Name, offset int, fix, format string, args ...any) {
	if !e.to.Waives(name, offset) && !e.to.FullOfNotes() {
		e.add(e.to.Notef(name, offset, format, args...), fix)
	}
}

func (e Editing) add(d Diagnostic, fix string) { e.to.Add(WithEdit(d.WithFix("%s", fix), e.edit)) }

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
