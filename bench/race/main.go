package race

import (
	"errors"
	"fmt"
	"log"
	"os"
	"runtime/pprof"
)

// Main runs the race and prints its tables.
func Main() {
	log.SetFlags(0)
	if err := ParseFlags().race(); err != nil {
		log.Fatal(err)
	}
}

func (f *Flags) race() error {
	heats, err := f.heats()
	if err != nil {
		return err
	}
	if err := f.time(heats); err != nil {
		return err
	}
	var results []result
	for _, h := range heats {
		results = append(results, h.result())
	}
	fmt.Print(table(results), summary(results), madeUp(results))
	if f.chart == "" {
		return nil
	}
	svg, err := chart(results)
	if err != nil {
		log.Printf("%s is left as it was: %v", f.chart, err)
		return nil
	}
	return os.WriteFile(f.chart, []byte(svg), 0o666)
}

// heats loads the chosen workloads, of those whose lexer is in this program.
func (f *Flags) heats() (heats []*heat, err error) {
	enterLibraries()
	for _, w := range f.workloads() {
		if !built(w.lexer) {
			continue
		}
		inputs := withSentinels(w.load())
		if len(inputs) == 0 {
			log.Printf("no input for %s: %s", w.name, w.missing)
			continue
		}
		h, err := newHeat(w, inputs)
		if err != nil {
			return nil, err
		}
		heats = append(heats, h)
	}
	if len(heats) == 0 {
		return nil, errors.New("no chosen workload has both its lexer in this program and an input")
	}
	return heats, nil
}

// time runs the rounds. Each visits every workload, so that a noisy minute spoils none of them.
func (f *Flags) time(heats []*heat) (err error) {
	if f.cpuProfile != "" {
		file, createErr := os.Create(f.cpuProfile)
		if createErr != nil {
			return createErr
		}
		defer func() { err = errors.Join(err, file.Close()) }()
		if err := pprof.StartCPUProfile(file); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	for round := range max(f.Rounds, 1) {
		for _, h := range heats {
			if err := h.time(round); err != nil {
				return err
			}
		}
	}
	return nil
}
