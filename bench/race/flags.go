package race

import (
	"flag"
	"regexp"
)

// Flags say what to race on. Both stages of the benchmark parse them.
type Flags struct {
	Only, Against     *regexp.Regexp
	Rounds            int
	chart, cpuProfile string

	// Where the inputs are.
	c, sql, javascript, python, cmake, docs, log, fortunes string
}

// ParseFlags reads the command line.
func ParseFlags() *Flags {
	f := &Flags{Only: regexp.MustCompile(""), Against: regexp.MustCompile("")}
	flag.TextVar(f.Only, "only", f.Only, "run only the workloads whose name matches this `regex`")
	flag.TextVar(f.Against, "against", f.Against, "run only the contenders whose name matches this `regex`, and munch")
	flag.IntVar(&f.Rounds, "rounds", 40, "how often to time each contender; the best time counts")
	flag.StringVar(&f.chart, "chart", "", "draw the chart into this SVG `file`")
	flag.StringVar(&f.cpuProfile, "cpuprofile", "",
		"write a profile of the timed rounds to this `file`, for go tool pprof _out/race")
	flag.StringVar(&f.c, "c", "/usr/include", "a `folder` of C headers")
	flag.StringVar(&f.sql, "sql", "/usr/share/postgresql", "a `folder` of SQL files")
	flag.StringVar(&f.javascript, "js", "", "a `folder` of JavaScript (default: npm's own)")
	flag.StringVar(&f.python, "python", "/usr/lib/python3.*", "`folders` of Python, as a glob")
	flag.StringVar(&f.cmake, "cmake", "/usr/share/cmake*", "`folders` of CMake's modules, as a glob")
	flag.StringVar(&f.docs, "docs", "/usr/share/doc", "a `folder` of text to search")
	flag.StringVar(&f.log, "log", "", "a web server's access log `file` (default: one that is made up)")
	flag.StringVar(&f.fortunes, "fortunes", "/usr/share/games/fortunes",
		"a `folder` with Russian text under ru, and Chinese text in chinese")
	flag.Parse()
	return f
}
