package main

import (
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/program/witness"
	"github.com/munchlex/munch/internal/tool/compare"
)

// changeHeadings has what follows a kind's name in the heading of a change.
var changeHeadings = map[string]string{
	witness.Gains:   " gains",
	witness.Loses:   " loses",
	witness.Actions: " has other actions",
	witness.Groups:  " has other groups",
	witness.Trivia:  " is trivia in only one",
	witness.Other:   "different",
}

// listChanges is diff --all.
func (d *diffCommand) listChanges(c *console, first, second *load.Source) error {
	changes, err := compare.Changes(first, second)
	if err != nil {
		return err
	}
	c.warn(compare.Omissions(first, second))
	var lines []string
	for _, change := range changes {
		line := change.Kind + changeHeadings[change.What] + ": " + change.Report(compare.Names(first, second))
		if d.JSON {
			v := verdictOf(first, second, &change.Difference)
			v.Kind, v.Change = change.Kind, change.What
			line = compactJSON(v)
		}
		lines = append(lines, line)
	}
	switch {
	case len(changes) > 0:
		return answer(c, lines, false)
	case d.JSON:
		return answer(c, []string{compactJSON(verdictOf(first, second, nil))}, true)
	}
	return answer(c, []string{"equal"}, true)
}
