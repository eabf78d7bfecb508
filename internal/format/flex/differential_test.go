package flex

import (
	"cmp"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/munchlex/munch/internal/base/shortest"
	"github.com/munchlex/munch/internal/compile"
	"github.com/munchlex/munch/internal/scanner"
	"github.com/munchlex/munch/internal/testing/testenv"
	"github.com/munchlex/munch/spec"
)

var folder = flag.String("flex.dir", "testdata",
	"compare with flex each NAME.l of this folder, on its inputs NAME.in and NAME.*.in")

// TestAgainstFlex checks that flex and the imported spec cut inputs at the same
// places with the same rules, starting in each start condition. On both sides
// an action only gives its rule's number, and makes the changes of start
// condition that the import found in it.
func TestAgainstFlex(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(*folder, "*.l"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			w, _, err := translate(path, testenv.Read(t, path), 0)
			require.NoError(t, err)
			stem := strings.TrimSuffix(path, ".l")
			inputs, _ := filepath.Glob(stem + ".*.in")
			if _, err := os.Stat(stem + ".in"); err == nil {
				inputs = append(inputs, stem+".in")
			}
			if len(inputs) == 0 || w.file.golex {
				t.Skip("it imports, but has no input or is golex's")
			}
			theirs, ours := buildWithFlex(t, w), buildWithMunch(t, w)
			matches, won := 0, map[string]bool{}
			for _, input := range inputs {
				text := testenv.Read(t, input)
				for _, input := range []string{input, testenv.Write(t, t.TempDir(), "shuffled", shuffle(text))} {
					for mode, condition := range w.file.conditions {
						want := strings.Split(testenv.Run(t, "", theirs, input, strconv.Itoa(mode)), "\n")
						got := ours(testenv.Read(t, input), mode)
						for i, line := range want {
							if i >= len(got) || got[i] != line {
								require.Equal(t, want[max(i-3, 0):i+1], got[max(i-3, 0):min(i+1, len(got))],
									"rule, start and end in %s, from %s", input, condition.name)
							}
							if rule, _, ok := strings.Cut(line, " "); ok {
								matches++
								won[rule] = true
							}
						}
					}
				}
			}
			delete(won, "0")
			t.Logf("%d matches agree, by %d of %d rules", matches, len(won), len(w.file.rules))
			require.NotEmpty(t, won)
		})
	}
}

// shuffle returns short pieces of a text in another order, which reaches rules and ties that the text does not.
func shuffle(text []byte) string {
	random := rand.New(rand.NewPCG(1, 2))
	var shuffled []byte
	for len(text) > 0 && len(shuffled) < 20_000 {
		start := random.IntN(len(text))
		shuffled = append(shuffled, text[start:min(start+1+random.IntN(8), len(text))]...)
	}
	return string(shuffled)
}

// cFrame surrounds the definitions and the rules.
const cFrame = `%%option noyywrap stack noyy_top_state
%%{
static long offset;
static void show(int rule, long length) { printf("%%d %%ld %%ld\n", rule, offset, offset + length); offset += length; }
#define ECHO show(0, yyleng)
#define POP if (yy_start_stack_ptr == 0) { puts("underflow"); exit(0); } yy_pop_state()
%%}
%s
%%%%
int main(int argc, char **argv) { yyin = fopen(argv[1], "rb"); BEGIN(atoi(argv[2])); yylex(); return 0; }
`

var (
	optionLine     = regexp.MustCompile(`(?im)^%option.*`)
	matchingOption = regexp.MustCompile(`\S*(case|-compat|8bit)\S*`)
)

// buildWithFlex returns the path of a program that prints the matches of a file.
// The patterns reach flex as they were written.
func buildWithFlex(t *testing.T, w *writer) string {
	type edit struct {
		span
		text string
	}
	var edits []edit
	for _, s := range w.file.code {
		edits = append(edits, edit{s, ""})
	}
	for i, r := range w.file.rules {
		length, end := "yyleng", ""
		if r.head == nil {
			length, end = "0", "return 0;"
		}
		changes := ""
		for _, c := range w.converter.effects[i].changes {
			name := w.file.conditions[c.Mode].name
			changes += map[spec.Verb]string{
				spec.Push: "yy_push_state(" + name + ");", spec.Pop: "POP;", spec.Replace: "BEGIN(" + name + ");",
			}[c.Verb]
		}
		edits = append(edits, edit{r.action, fmt.Sprintf(" { %s show(%d, %s); %s }", changes, i+1, length, end)})
	}
	slices.SortFunc(edits, func(a, b edit) int { return cmp.Compare(b.start, a.start) })
	text := w.file.Text
	for _, e := range edits {
		text = text[:e.start] + e.text + text[e.end:]
	}
	text = optionLine.ReplaceAllStringFunc(strings.TrimSuffix(text, "%%"), func(line string) string {
		return "%option warn " + strings.Join(matchingOption.FindAllString(line, -1), " ")
	})
	dir := t.TempDir()
	testenv.Write(t, dir, "scanner.l", fmt.Sprintf(cFrame, text))
	testenv.Run(t, dir, testenv.Program(t, "flex"), "-o", "scanner.c", "scanner.l")
	testenv.Run(t, dir, testenv.Program(t, "cc"), "-w", "-o", "scanner", "scanner.c")
	return filepath.Join(dir, "scanner")
}

// buildWithMunch compiles the text of the spec, with each rule giving an error whose message is
// the number of the rule that it comes from.
func buildWithMunch(t *testing.T, w *writer) func(input []byte, mode int) []string {
	source := compile.Parse("spec", w.bytes(), 0, &shortest.Budget{})
	parsed := source.Spec
	for _, r := range parsed.Rules {
		origin := w.origins[source.Source.Line(r.Offset)-1].rule
		r.Skip, r.More = false, false
		r.Message = strconv.Itoa(slices.Index(w.file.rules, origin) + 1)
	}
	rules, err := compile.Split(source)
	require.NoError(t, err)
	nfa, err := compile.Thompson(rules)
	require.NoError(t, err)
	subsets, err := compile.Subsets(nfa)
	require.NoError(t, err)
	minimal, err := compile.Minimize(subsets)
	require.NoError(t, err)
	grouped, err := compile.Groups(minimal)
	require.NoError(t, err)
	linked, err := compile.Link(grouped)
	require.NoError(t, err)
	machine := linked.Program.Machine()
	return func(input []byte, mode int) (lines []string) {
		if len(w.converter.start) > 0 {
			mode++ // main comes before INITIAL
		}
		s := machine.NewScanner()
		if s.Reset(input); mode > 0 {
			s.SetMode(scanner.Mode(mode))
		}
		for token := range s.All() {
			var fault *scanner.ScanError
			require.ErrorAs(t, s.TokenErr(token), &fault)
			rule := fault.Msg
			switch {
			case strings.HasPrefix(rule, `unexpected "`), rule == "unexpected end of input":
				// A pop had nothing to return to.
				return append(lines, "underflow", "")
			case strings.HasPrefix(rule, "unexpected") && w.file.noDefault:
				rule = "0"
			}
			lines = append(lines, fmt.Sprintf("%s %d %d", rule, token.Start, token.End))
		}
		return append(lines, "")
	}
}
