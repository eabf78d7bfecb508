package main

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munch/internal/base/diag"
	"github.com/munchlex/munch/internal/compile/trace"
	"github.com/munchlex/munch/internal/load"
	"github.com/munchlex/munch/internal/show/label"
)

// traceColumns is what scan --trace adds to a token's line.
type traceColumns struct {
	tracer               *trace.Tracer
	modeWidth, ruleWidth int
}

// startTrace makes the printer show every match of a source.
func (p *tokenPrinter) startTrace(c *console, src *load.Source) error {
	lexer, err := src.UncheckedProgram()
	if err != nil {
		return err
	}
	columns := &traceColumns{ruleWidth: len("no rule")}
	if src.Kind == load.KindSpec {
		linked, err := src.Spec.Linked()
		if err != nil {
			return err
		}
		columns.tracer = trace.New(linked)
	} else {
		columns.tracer = trace.WithoutRules(lexer)
	}
	if src.Kind == load.KindCompiled {
		c.report("munch: note: " + diag.Escape(src.Name) + " does not record its rules; trace the spec to see their names")
	}
	columns.tracer.Spell = label.For(lexer.Bytes, lexer.BadByte)

	const widest = 32 // so that one long name does not push all lines to the right
	for _, mode := range lexer.Modes {
		columns.modeWidth = min(max(columns.modeWidth, utf8.RuneCountInString(mode.Name)), widest)
	}
	for _, rule := range columns.tracer.Rules() {
		columns.ruleWidth = min(max(columns.ruleWidth, utf8.RuneCountInString(rule.String())), widest)
	}
	p.trace, p.width = columns, max(p.width, len("(skip)"))
	return nil
}

// around returns a step's text with its mode and its rule before it, and its explanation below.
func (t *traceColumns) around(step trace.Step, text string) string {
	var lines strings.Builder
	fmt.Fprintf(&lines, "%-*s  %-*s  %s", t.modeWidth, diag.Escape(step.Mode), t.ruleWidth, step.Origin(), text)
	for _, line := range step.Why.Lines() {
		lines.WriteString("\n          " + line)
	}
	return lines.String()
}

// A jsonStep is what --trace adds to a token's object.
type jsonStep struct {
	Mode     string `json:"mode"`
	Rule     string `json:"rule,omitempty"`
	RuleLine int    `json:"rule_line,omitempty"`
	Skipped  bool   `json:"skipped"` // scan would not print it without --trace
	More     bool   `json:"more,omitempty"`
	Layout   string `json:"layout,omitempty"`
	Changes  string `json:"changes,omitempty"`

	Note     string     `json:"note,omitempty"`
	Furthest []jsonMiss `json:"furthest,omitempty"`
	Omitted  int        `json:"omitted,omitempty"`
}

type jsonMiss struct {
	Rule     string `json:"rule,omitempty"`
	RuleLine int    `json:"rule_line,omitempty"`
	Stop     int    `json:"stop"`
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Wanted   string `json:"wanted,omitempty"`
	Reason   string `json:"reason"`
}

func jsonStepOf(step trace.Step) *jsonStep {
	object := &jsonStep{
		Mode: step.Mode, Rule: step.Rule.Name, RuleLine: step.Rule.Line,
		Skipped: !step.Fate.IsToken(), More: step.Fate == trace.More, Changes: step.Changes,
	}
	switch step.Fate {
	case trace.Added:
		object.Layout = "added"
	case trace.Dropped:
		object.Layout = "dropped"
	}
	if why := step.Why; why != nil {
		object.Note, object.Omitted = why.Note, why.Omitted
		for _, miss := range why.Misses {
			object.Furthest = append(object.Furthest, jsonMiss{
				Rule: miss.Rule.Name, RuleLine: miss.Rule.Line,
				Stop: miss.Stop, Line: miss.Line, Column: miss.Column, Wanted: miss.Wanted, Reason: miss.Reason,
			})
		}
	}
	return object
}
