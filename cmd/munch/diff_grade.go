package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/tool/compare"
)

// leastShare gives each FILE a twentieth of the command's steps at least, about a quarter of a second.
// So one costly file cannot leave the others uncompared, nor can many take long.
const leastShare = 20

// grade is diff REF FILE FILE…. A file that cannot be read does not stop it.
func (d *diffCommand) grade(c *console, reference *load.Source, operands []operand) error {
	if _, err := reference.DFA(); err != nil {
		return err
	}
	counts := map[string]int{}
	for _, o := range operands {
		d.budget.Renew(leastShare)
		v, err := d.judge(c, reference, o)
		if err != nil {
			c.report(err.Error())
			reason, _, _ := strings.Cut(err.Error(), "\n")
			v = verdict{Reference: reference.Name, File: o.name(), Verdict: verdictError, Error: reason}
		}
		counts[v.Verdict]++
		line := v.line()
		if d.JSON {
			line = compactJSON(v)
		}
		if err := c.write("", []byte(line+"\n")); err != nil {
			return err
		}
	}
	switch {
	case counts[verdictError] > 0:
		return fmt.Errorf("%d of the %d SOURCEs could not be compared", counts[verdictError], len(operands))
	case counts[verdictDifferent] > 0:
		return errNo
	}
	return nil
}

func (d *diffCommand) judge(c *console, reference *load.Source, o operand) (verdict, error) {
	src, err := d.open(c, o)
	if err != nil {
		return verdict{}, err
	}
	difference, err := compare.Diff(reference, src)
	if err != nil {
		return verdict{}, err
	}
	c.warn(compare.Omissions(reference, src))
	return verdictOf(reference, src, difference), nil
}

// line words a verdict in one line.
func (v verdict) line() string {
	text := diag.Escape(v.File) + ": " + v.Verdict
	if v.Verdict == verdictError {
		return text + ": " + diag.Escape(strings.TrimPrefix(v.Error, v.File+": "))
	}
	if w := v.jsonWitness; w != nil {
		text += " on " + strconv.Quote(w.Input)
		if len(w.Modes) > 0 {
			text += " in mode " + w.Modes[1]
		}
		if w.Second == "accepts" || w.Second == "rejects" {
			text += ", which it " + w.Second
		} else {
			text += ", where it has " + w.Second + " for " + w.First
		}
	}
	text += "; " + diag.Count(v.States) + " state"
	if v.States != 1 {
		text += "s"
	}
	if !v.Deterministic {
		return text + ", nondeterministic"
	}
	return text + ", deterministic"
}
