package race

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// A workload is some inputs for one lexer, and the contenders to time beside munch.
type workload struct {
	name, lexer string
	peers       []string
	source
}

// A source gives inputs. Each of them gets a new scanner.
type source struct {
	load    func() [][]byte
	missing string // how to get them, if the machine lacks them
	madeUp  string // of what, unless they are real text
}

// found is a source of text that is on the machine. It is read once.
func found(missing string, load func() [][]byte) source {
	return source{load: sync.OnceValue(load), missing: missing}
}

// then makes other inputs of those that s has, if it has any.
func (s source) then(change func([][]byte) [][]byte) source {
	load := s.load
	s.load = func() [][]byte {
		inputs := load()
		if len(inputs) == 0 {
			return nil
		}
		return change(inputs)
	}
	return s
}

// joined makes one input, of about the workload's size, of all that s has.
func (s source) joined() source {
	return s.then(func(inputs [][]byte) [][]byte { return fill(bytes.Join(inputs, []byte("\n"))) })
}

func (s source) madeOf(what string) source {
	s.madeUp = what
	return s
}

// workloads returns those that -only chooses, with the peers that -against does.
func (f *Flags) workloads() []workload {
	all := slices.Concat(f.bulkWorkloads(), f.parserWorkloads(), f.awkwardWorkloads(), f.regexpWorkloads(), jsonWorkloads())
	all = slices.DeleteFunc(all, func(w workload) bool { return !f.Only.MatchString(w.name) })
	for i, w := range all {
		all[i].peers = slices.DeleteFunc(slices.Clone(w.peers), func(peer string) bool {
			return !f.Against.MatchString(peer)
		})
	}
	return all
}

// Needs returns the contenders on each lexer that the chosen workloads have.
func (f *Flags) Needs() map[string][]string {
	needs := map[string][]string{}
	for _, w := range f.workloads() {
		contenders := slices.Concat(needs[w.lexer], w.peers, []string{"munch"})
		if slices.Contains(w.peers, Form("simd", "All")) {
			contenders = append(contenders, "simd")
		}
		slices.Sort(contenders)
		needs[w.lexer] = slices.Compact(contenders)
	}
	return needs
}

const needsGo = "install Go with its sources"

// re2goAnd lists the peers that nearly every workload has, and more contenders.
func re2goAnd(more ...string) []string { return append([]string{Release, "re2go"}, more...) }

// generatorsAnd lists all other generators, and more contenders.
func generatorsAnd(more ...string) []string { return append(re2goAnd("ragel", "flex"), more...) }

var (
	goFiles   = found(needsGo, func() [][]byte { return files(InGOROOT("src"), ".go", modest) })
	jsonFiles = found(needsGo, func() [][]byte { return JSONDocuments(jsonNames()...) })
)

func (f *Flags) cHeaders() source {
	plainC := func(path string, data []byte) bool { return modest(path, data) && !strings.Contains(path, "++") }
	return found("apt-get install libc6-dev, or pass -c", func() [][]byte { return files(f.c, ".h", plainC) })
}

func (f *Flags) sqlFor(lexer string) source {
	load := func() [][]byte { return files(f.sql, ".sql", withoutErrors(lexer)) }
	return found("apt-get install postgresql, or pass -sql", load).joined()
}

func (f *Flags) pythonFor(lexer string) source {
	load := func() [][]byte { return files(f.python, ".py", withoutErrors(lexer)) }
	return found("apt-get install python3, or pass -python", load)
}

func (f *Flags) bulkWorkloads() []workload {
	fortunes := func(name, debian string) source {
		load := func() [][]byte { return files(filepath.Join(f.fortunes, name), "", anyFile) }
		return found("apt-get install "+debian, load).joined()
	}
	inBulk := func(more ...string) []string { return append(generatorsAnd("All", "simd", "simd All"), more...) }
	return []workload{
		{"Go", "golang", inBulk("reader", "simple", "participle", "go/scanner"), goFiles.joined()},
		{"JSON", "json", inBulk("reader", "simple", "participle", "tdewolff"), jsonFiles.then(jsonArray)},
		{"C", "c", inBulk(), f.cHeaders().joined()},
		{"SQL", "sql", inBulk(), f.sqlFor("sql")},
		{"Cyrillic", "words", generatorsAnd(), fortunes("ru", "fortunes-ru")},
		{"Chinese", "words", generatorsAnd(), fortunes("chinese", "fortunes-zh")},
		{"Go, file by file", "golang", re2goAnd(), goFiles},
		{"backing up", "backtrack", re2goAnd(), source{load: backtrackText, madeUp: "words that end in a hyphen"}},
	}
}

func (f *Flags) parserWorkloads() []workload {
	javascript := found("install npm, or pass -js", func() [][]byte { return files(f.javascriptFolder(), ".js", modest) })
	cmake := found("apt-get install cmake-data, or pass -cmake", func() [][]byte {
		return files(f.cmake, ".cmake", withoutErrors("template"))
	})
	return []workload{
		{"JavaScript", "javascript", re2goAnd("simd"), javascript},
		{"steered", "steered", re2goAnd("simd"), javascript},
		{"modes", "modes", re2goAnd("simd"), javascript},
		{"lookahead", "lookahead", re2goAnd("simd"), javascript},
		{"short", "javascript", re2goAnd("Reset", "simple"), javascript.then(shortLines)},
		{"Python", "python", re2goAnd(), f.pythonFor("python")},
		{"template", "template", generatorsAnd(), cmake},
		{"Python with layout", "layout", []string{"re2go"}, f.pythonFor("layout")},
		{"Go with semicolons", "semicolons", []string{"re2go"}, goFiles},
		{"byte columns", "bytecolumns", []string{Release, "Next", "go/scanner"}, goFiles},
		{"UTF-16 columns", "utf16columns", []string{Release, "Next"}, goFiles},
		{"parse, long", "jsontree", []string{"by hand"}, jsonFiles},
		{"parse, short", "jsontree", []string{"by hand"}, jsonFiles.then(shortValues)},
	}
}

// awkwardWorkloads have a lexer or a text that is ordinary, and yet hard for the fast paths.
func (f *Flags) awkwardWorkloads() []workload {
	csv := func(length int) source {
		return goFiles.then(csvRecords(length)).madeOf("records around the words of Go's comments")
	}
	spoiltC := func(lexer string) source {
		return f.cHeaders().joined().then(withStrays(lexer)).madeOf("C headers with a stray @ for every 19 tokens")
	}
	return []workload{
		{"800 keywords", "sql800", re2goAnd(), f.sqlFor("sql800")},
		{"2,000 keywords", "sql2000", re2goAnd(), f.sqlFor("sql2000")},
		{"2,000 keywords, all in use", "sql2000used", re2goAnd(), f.sqlFor("sql2000used")},
		{"dozens of modes", "manymodes", re2goAnd(), f.cHeaders().joined()},
		{"CSV, 400 B lines", "csv", re2goAnd(), csv(400)},
		{"CSV, 4 KB lines", "csv", re2goAnd(), csv(4000)},
		{"base64", "json", re2goAnd("simple"), source{load: attachments, madeUp: "JSON objects around random bytes"}},
		{"errors of a rule", "errorrule", re2goAnd(), spoiltC("errorrule")},
		{"errors of no rule", "norule", re2goAnd(), spoiltC("norule")},
		{"push and pop", "brackets", re2goAnd(), jsonFiles.then(jsonArray)},
		{"push and pop, four modes", "nested", re2goAnd(), jsonFiles.then(jsonArray)},
	}
}

// regexpWorkloads are those for which a Go program would otherwise use package regexp.
func (f *Flags) regexpWorkloads() []workload {
	docs := found("pass -docs", func() [][]byte { return files(f.docs, "", modest) })
	log := source{load: accessLog, madeUp: "random requests"}
	if f.log != "" {
		log = found("pass a -log that can be read", func() [][]byte {
			text, _ := os.ReadFile(f.log)
			return fill(text)
		})
	}
	return []workload{
		{"fields", "fields", re2goAnd("regexp", "regexp prefix"), log},
		{"groups not asked for", "requests", []string{"bare"}, log},
		{"search", "search", re2goAnd("regexp", "reader"), docs.joined()},
		{"one literal", "literal", re2goAnd("bytes.Index"), goFiles.joined()},
		{"rare words", "todo", re2goAnd(), goFiles.joined()},
		{"rare dates", "dates", re2goAnd(), goFiles.joined()},
	}
}

func jsonWorkloads() (all []workload) {
	for _, name := range jsonNames() {
		document := found(needsGo, func() [][]byte { return JSONDocuments(name) })
		all = append(all, workload{"JSON " + name, "json", generatorsAnd("tdewolff"), document.then(jsonArray)})
	}
	return all
}
