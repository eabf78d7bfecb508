// Command specs prints random specs with conditions, layout, line ends and bad bytes as JSON, each
// with some inputs. The browser tests hold the viewer's own scanner to munch's on them.
package main

import (
	"encoding/json"
	"flag"
	"log"
	"os"
	"strings"

	"github.com/munchlex/munch/internal/testing/oracle"
)

type trial struct {
	Spec  string   `json:"spec"`
	Texts []string `json:"texts"`
}

// An input of 60 bytes has a few lines, which is enough to open and close blocks.
const inputs, inputLength = 30, 60

func main() {
	count := flag.Int("n", 100, "how many specs")
	flag.Parse()
	var trials []trial
	for seed := range *count {
		spec := oracle.LanguageSpecs().Example(seed)
		t := trial{Spec: spec.String()}
		for i := range uint64(inputs) {
			// A browser's text has no bad bytes.
			t.Texts = append(t.Texts, strings.ToValidUTF8(spec.Input(i, inputLength, i%2 == 0), "\uFDE1"))
		}
		trials = append(trials, t)
	}
	if err := json.NewEncoder(os.Stdout).Encode(trials); err != nil {
		log.Fatal(err)
	}
}
