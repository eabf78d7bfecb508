package listing

import (
	"maps"
	"slices"
	"strings"

	"github.com/munchlex/munch/dfa"
	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/base/gonames"
	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/program/group"
	"github.com/munchlex/munch/internal/scanner"
)

// The groups of a kind are listed as the rows and steps of its scanner.GroupTable, by number.

// markSigns has what comes before a group's name, for the mark at its start and that at its end.
var markSigns = [2]string{"+", "-"}

func (w *writer) groups(kind string, m *group.Matcher) {
	w.line("\ngroups %s %s", kind, strings.Join(m.Names, " "))
	w.matcher(m)
}

func (w *writer) matcher(m *group.Matcher) {
	t := &m.Table
	if t.TwoPasses {
		w.line("  two-passes")
	}
	w.line("  first-row %d", int(t.Start)/m.Width)
	for i, step := range t.Steps[1:] {
		w.line("  step %d", i+1)
		for _, link := range step {
			marks := ""
			for _, mark := range link[1:] {
				marks += " " + markSigns[mark%2] + m.Names[mark/2]
			}
			w.line("    way %d%s", link[0], marks)
		}
	}
	columns := m.Columns()
	for i := 1; i < len(t.Rows)/m.Width; i++ {
		row := t.Rows[i*m.Width:][:m.Width]
		w.line("  row %d enter %d finish %d", i, row[scanner.GroupEnter], row[scanner.GroupFinish])
		byTarget := map[uint32][]int{}
		for column := scanner.GroupClasses; column < m.Width; column++ {
			if row[column] != 0 && !columns[column].IsEmpty() {
				byTarget[row[column]] = append(byTarget[row[column]], column)
			}
		}
		for _, to := range slices.Sorted(maps.Keys(byTarget)) {
			w.line("    %s -> %d", w.set(union(columns, byTarget[to])), int(to)/m.Width)
		}
	}
}

func (r *reader) groups() {
	name := r.take("a kind")
	kind := r.kinds[name.text]
	if kind <= program.KindError || r.p.GroupsOf(kind) != nil {
		r.fail(name.offset, "there is no kind %s, or it has its groups already", diag.Clip(name.text))
	}
	m := &group.Matcher{Names: r.groupNames()}
	r.matcher(name, m)
	r.p.Groups = grown(r.p.Groups, len(r.p.Kinds))
	r.p.Groups[kind] = m
}

// matcher reads the table of a matcher that has its names, from the next line on.
func (r *reader) matcher(name word, m *group.Matcher) {
	m.BadByte = r.p.BadByte
	r.nextLine()
	if r.accept("two-passes") {
		m.Table.TwoPasses = true
		r.nextLine()
	}
	r.expect("first-row")
	first := r.number()
	r.nextLine()
	m.Table.Steps = r.steps(m.Names)
	r.rows(m)
	if r.err != nil {
		return
	}
	m.Table.Start = uint32(min(int(first)*m.Width, len(m.Table.Rows)))
	if err := m.Validate(); err != nil {
		r.fail(name.offset, "the table of these groups is damaged: %v", err)
	}
}

func (r *reader) groupNames() []string {
	var names []string
	fields := map[string]bool{}
	for len(names) == 0 || r.peek().text != "" {
		name := r.identifier("the name of a group")
		r.once(name, fields[gonames.Kind(name.text)])
		fields[gonames.Kind(name.text)] = true
		names = append(names, name.text)
	}
	return names
}

// numbered reads the start of a line such as "step 3", whose number must be the next one.
func (r *reader) numbered(what string, want int) bool {
	if !r.accept(what) {
		return false
	}
	if at := r.peek().offset; int(r.number()) != want {
		r.fail(at, "expected %s %d", what, want)
	}
	return true
}

func (r *reader) steps(names []string) [][][]uint32 {
	marks := map[string]uint32{}
	for _, name := range names {
		for _, sign := range markSigns {
			marks[sign+name] = uint32(len(marks))
		}
	}
	steps := make([][][]uint32, 1)
	for r.numbered("step", len(steps)) {
		var step [][]uint32
		for r.nextLine() && r.accept("way") {
			link := []uint32{r.number()}
			for r.peek().text != "" {
				w := r.take("")
				mark, ok := marks[w.text]
				if !ok {
					r.fail(w.offset, "expected + or - and the name of a group")
				}
				link = append(link, mark)
			}
			step = append(step, link)
		}
		steps = append(steps, step)
	}
	return steps
}

func (r *reader) rows(m *group.Matcher) {
	states := make([]state, 1)
	heads := make([][scanner.GroupClasses]uint32, 1)
	for r.numbered("row", len(states)) {
		var head [scanner.GroupClasses]uint32
		r.expect("enter")
		head[scanner.GroupEnter] = r.number()
		r.expect("finish")
		head[scanner.GroupFinish] = r.number()
		var s state
		for r.nextLine() && r.atSet() {
			e := edge{offset: int32(r.peek().offset), set: int32(r.set())}
			r.expect("->")
			e.to = dfa.State(r.number())
			s.moves = append(s.moves, e)
		}
		states = append(states, s)
		heads = append(heads, head)
	}
	alphabet, next := r.table(states)
	if r.err != nil {
		return
	}
	m.Width = scanner.GroupClasses + alphabet.Len()
	for s, head := range heads {
		m.Table.Rows = append(m.Table.Rows, head[:]...)
		for _, to := range next[s*alphabet.Len():][:alphabet.Len()] {
			// A row that does not exist becomes the one just past the end, for Validate to refuse.
			m.Table.Rows = append(m.Table.Rows, uint32(min(int(to), len(states))*m.Width))
		}
	}
	group.SetColumns(&m.Table, alphabet, r.p.Bytes)
}
