package codegen

import (
	"errors"
	"go/ast"
	"go/token"
	"math"
	"slices"
	"sort"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/program"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/spec"
)

// A simpleReader turns the literals of a simple scanner into packed tables, so that
// one reader, Program.Unpack, checks both forms. It checks what only the literals can get wrong.
type simpleReader struct {
	*fileReader
	p        *program.Program
	machine  ast.Node
	parts    map[string]ast.Expr // the machine's fields
	stride   int
	messages []string
}

// A tracedTable is a packed table that knows where each of its numbers came from.
type tracedTable struct {
	text    []byte
	offsets []int
	nodes   []ast.Node
}

// put appends numbers, each on a line of its own, so that an offset just after one still belongs to it.
func (l *tracedTable) put(from ast.Node, numbers ...int) {
	for _, n := range numbers {
		l.offsets = append(l.offsets, len(l.text))
		l.nodes = append(l.nodes, from)
		digits := []byte{'\n', byte('A' + n%scanner.NumberBase)}
		for n /= scanner.NumberBase; n > 0; n /= scanner.NumberBase {
			digits = append(digits, byte('a'+n%scanner.NumberBase))
		}
		slices.Reverse(digits)
		l.text = append(l.text, digits...)
	}
}

func (l *tracedTable) nodeAt(offset int) ast.Node {
	return l.nodes[sort.SearchInts(l.offsets, offset+1)-1]
}

func (r *fileReader) simpleTables(p *program.Program) {
	s := &simpleReader{fileReader: r, p: p, machine: r.value("tables")}
	if pointer, ok := s.machine.(*ast.UnaryExpr); ok && pointer.Op == token.AND {
		s.machine = pointer.X
	}
	s.parts = s.fields(s.machine, "next", "outcomes", "entries", "byteClass", "starts", "classes", "highClasses", "stride")
	step := r.value("specRowStep")
	s.stride = s.number(step)
	if stride, ok := s.parts["stride"]; s.stride <= firstClass || ok && s.number(stride) != s.stride {
		s.fail(step, "this is not the length of a row")
	}
	if s.Failed() {
		return
	}

	lists := map[string]*tracedTable{
		"Classes": s.classes(), "Rows": s.rows(), "Outcomes": s.outcomes(), "Modes": s.entries(),
	}
	if s.Failed() {
		return
	}
	packed := scanner.Packed{Messages: s.messages}
	for _, t := range tablesOf(&packed) {
		*t.text = string(lists[t.field].text)
	}
	var damage *program.TableError
	if errors.As(p.Unpack(packed), &damage) {
		s.fail(lists[damage.Table].nodeAt(damage.Offset), damage.Error())
	}
}

// fields returns the values in a struct literal, which may have only some names, each once.
func (s *simpleReader) fields(n ast.Node, names ...string) map[string]ast.Expr {
	values := map[string]ast.Expr{}
	for _, element := range s.elements(n) {
		name, value := s.pair(element)
		if !slices.Contains(names, name) || values[name] != nil {
			s.fail(element, "this field does not belong here")
		}
		values[name] = value
	}
	return values
}

// part returns the elements of one of the machine's fields.
func (s *simpleReader) part(name string) []ast.Expr {
	if s.parts[name] == nil {
		s.fail(s.machine, "the field "+name+" is missing")
		return nil
	}
	return s.elements(s.parts[name])
}

// number reads a field that is left out as 0, like Go.
func (s *simpleReader) number(n ast.Node) int {
	if n == nil {
		return 0
	}
	if lit, ok := n.(*ast.BasicLit); ok && lit.Kind == token.INT {
		if value, err := strconv.ParseInt(lit.Value, 0, 32); err == nil {
			return int(value)
		}
	}
	s.fail(n, "expected a number up to "+strconv.Itoa(math.MaxInt32))
	return 0
}

// constant returns the place among names of the one that n is. Left out, it is the first.
func (s *simpleReader) constant(n ast.Node, names map[string]int, what string) int {
	if n == nil {
		return 0
	}
	if id, ok := n.(*ast.Ident); ok {
		if value, ok := names[id.Name]; ok {
			return value
		}
	}
	s.fail(n, "expected "+what)
	return 0
}

var truths = map[string]int{"false": 0, "true": 1}

// truth returns 1 for true, and 0 for false.
func (s *simpleReader) truth(n ast.Node) int { return s.constant(n, truths, "true or false") }

func (s *simpleReader) modeNames() map[string]int {
	names := map[string]int{}
	for i, mode := range s.p.Modes {
		names[s.mode(mode.Name)] = i
	}
	return names
}

// An interval is the characters from start up to the next interval's, and their column.
type interval struct {
	start, column int
	node          ast.Node
}

func (s *simpleReader) intervals() (all []interval) {
	narrow := s.part("byteClass")
	want := utf8.RuneSelf
	if s.p.Bytes {
		want = octet.Len()
	}
	if len(narrow) != want {
		s.fail(s.machine, "byteClass needs "+strconv.Itoa(want)+" columns")
	}
	for c, n := range narrow {
		all = append(all, interval{c, s.number(n), n})
	}
	switch {
	case s.p.Bytes: // no input has the characters that the last interval takes in
		return all
	case s.parts["starts"] == nil && s.parts["classes"] == nil:
		return append(all, interval{utf8.RuneSelf, firstClass, s.machine})
	}

	starts, columns := s.part("starts"), s.part("classes")
	if len(starts) != len(columns) || len(starts) == 0 || s.number(starts[0]) != utf8.RuneSelf {
		s.fail(s.machine, "starts must begin with 0x80, and be as long as classes")
		return nil
	}
	for i, n := range starts {
		start := s.number(n)
		if i > 0 && start <= all[len(all)-1].start || start > unicode.MaxRune {
			s.fail(n, "the starts must be characters, in rising order")
		}
		all = append(all, interval{start, s.number(columns[i]), columns[i]})
	}
	return all
}

func (s *simpleReader) classes() *tracedTable {
	all := s.intervals()
	l := new(tracedTable)
	l.put(s.machine, s.stride-firstClass, len(all))
	high := 0
	for i, in := range all {
		if in.column < firstClass {
			s.fail(in.node, "column 0 is not for characters")
		}
		if s.Failed() {
			break
		}
		end := unicode.MaxRune + 1
		if i+1 < len(all) {
			end = rune(all[i+1].start)
		}
		l.put(in.node, int(end)-in.start, in.column-firstClass)
		if in.start >= utf8.RuneSelf {
			high = max(high, in.column+1)
		}
	}
	if n, ok := s.parts["highClasses"]; ok && s.number(n) != high {
		s.fail(n, "this is not the column after those with characters beyond ASCII")
	}
	return l
}

func (s *simpleReader) rows() *tracedTable {
	cells := s.part("next")
	l := new(tracedTable)
	if len(cells) == 0 || len(cells)%s.stride != 0 {
		s.fail(s.machine, "each row of next needs "+strconv.Itoa(s.stride)+" numbers")
		return l
	}
	l.put(s.parts["next"], len(cells)/s.stride)
	for _, n := range cells[:s.stride] {
		if s.number(n) != 0 {
			s.fail(n, "state 0 is dead, so its row is all 0")
		}
	}
	for row := range slices.Chunk(cells[s.stride:], s.stride) {
		l.put(row[0], 0, s.number(row[0]), s.stride-firstClass) // it copies the dead row, and sets each cell
		for _, n := range row[firstClass:] {
			l.put(n, 0, 1, s.number(n))
		}
	}
	return l
}

func (s *simpleReader) outcomes() *tracedTable {
	elements := s.part("outcomes")
	kinds, modes := indexOf(s.p.Kinds, s.kind), s.modeNames()
	if len(elements) == 1 && s.isUnusedOutcome(elements[0]) {
		elements = nil
	}
	l := new(tracedTable)
	l.put(s.machine, len(elements)+1)
	for i, element := range elements {
		pair, ok := element.(*ast.KeyValueExpr)
		if !ok || s.number(pair.Key) != i+1 {
			s.fail(element, "expected outcome "+strconv.Itoa(i+1))
			break
		}
		s.outcome(l, pair.Value, kinds, modes)
	}
	return l
}

// isUnusedOutcome reports whether an element is "0: {}", which is all that a lexer without rules has.
func (s *simpleReader) isUnusedOutcome(element ast.Expr) bool {
	pair, ok := element.(*ast.KeyValueExpr)
	return ok && s.number(pair.Key) == 0 && len(s.elements(pair.Value)) == 0
}

func (s *simpleReader) outcome(l *tracedTable, n ast.Expr, kinds, modes map[string]int) {
	f := s.fields(n, "kind", "skip", "more", "message", "changes", "head", "tail", "guard", "crlf", "veto", "same", "otherwise")
	has := s.truth(f["skip"])*scanner.HasSkip | s.truth(f["more"])*scanner.HasMore | s.truth(f["crlf"])*scanner.HasCRLF
	for name, bit := range map[string]int{
		"message": scanner.HasMessage, "changes": scanner.HasChanges,
		"head": scanner.HasLookahead, "guard": scanner.HasGuard, "veto": scanner.HasVeto, "same": scanner.HasSame,
	} {
		if f[name] != nil {
			has |= bit
		}
	}
	changes := s.changes(f["changes"], modes)
	if (program.Action{Changes: changes}).Captures() {
		has |= scanner.HasCaptures
	}
	l.put(n, s.constant(f["kind"], kinds, "the constant of a kind"), has)
	if f["message"] != nil {
		l.put(n, len(s.messages))
		s.messages = append(s.messages, s.text(f["message"]))
	}
	if f["changes"] != nil {
		l.put(f["changes"], len(changes))
		for _, c := range changes {
			l.put(f["changes"], int(c.Verb), c.Mode)
		}
	}
	if f["head"] != nil {
		l.put(f["head"], s.number(f["head"]), s.number(f["tail"]))
	}
	if f["guard"] != nil {
		l.put(n, s.number(f["otherwise"]))
		guard := s.elements(f["guard"])
		if len(guard) != s.stride {
			s.fail(f["guard"], "a guard needs a value for each column")
			return
		}
		for _, allowed := range guard[firstClass:] {
			l.put(allowed, s.truth(allowed))
		}
	}
	if f["veto"] != nil {
		l.put(f["veto"], s.number(f["veto"]))
	}
	if f["same"] != nil {
		l.put(f["same"], s.number(f["otherwise"]), s.number(f["same"]))
	}
	if has&scanner.HasCaptures != 0 {
		for _, c := range changes {
			l.put(f["changes"], c.Capture)
		}
	}
}

func (s *simpleReader) changes(n ast.Expr, modes map[string]int) (changes []program.Change) {
	if n == nil {
		return nil
	}
	for _, change := range s.elements(n) {
		f := s.fields(change, "verb", "target", "capture")
		changes = append(changes, program.Change{
			Verb:    spec.Verb(s.constant(f["verb"], indexOf(verbs, s.name), s.name(verbs[spec.Push])+" or another verb")),
			Mode:    s.constant(f["target"], modes, "the constant of a mode"),
			Capture: s.number(f["capture"]),
		})
	}
	return changes
}

func (s *simpleReader) entries() *tracedTable {
	elements := s.part("entries")
	modes := s.modeNames()
	l := new(tracedTable)
	l.put(s.machine, len(elements))
	var unmatched []ast.Expr
	for i, element := range elements {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			if s.constant(pair.Key, modes, "the constant of a mode") != i {
				s.fail(element, "the modes are out of order")
			}
			element = pair.Value
		}
		f := s.fields(element, "starts", "eof", "unmatched")
		if f["starts"] == nil || len(s.elements(f["starts"])) != len(program.Entry{}.Starts) {
			s.fail(element, "a mode needs three start states")
			break
		}
		for _, start := range s.elements(f["starts"]) {
			l.put(start, s.number(start))
		}
		l.put(element, s.number(f["eof"]))
		unmatched = append(unmatched, f["unmatched"])
	}
	for i, n := range unmatched {
		l.put(elements[i], s.number(n))
	}
	return l
}
