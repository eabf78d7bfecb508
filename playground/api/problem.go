package api

import (
	"errors"

	"github.com/munchlex/munch/internal/base/diag"
)

// A problem is a diagnostic. Its line is 0 if it has no place.
type problem struct {
	Line     int      `json:"line"`
	Column   int      `json:"column"`
	Severity string   `json:"severity"`
	Message  string   `json:"message"`
	Fix      string   `json:"fix"`
	Detail   []string `json:"detail,omitempty"` // lines below the fix, such as a sample table
	Offer    notation `json:"offer,omitempty"`  // in which the text may be meant
	Doubt    bool     `json:"doubt,omitempty"`  // it is so likely meant that way that an answer in this one would mislead
}

// problemsOf returns those of an error, which may be nil.
func problemsOf(err error) []problem {
	var list diag.List
	if err == nil || errors.As(err, &list) {
		return listed(list, "warning")
	}
	return []problem{{Severity: "error", Message: pageWords.Replace(err.Error())}}
}

// listed gives the warnings of a list a severity. It never returns nil, which JSON would write as null.
func listed(list diag.List, warning string) []problem {
	problems := []problem{}
	for _, d := range list {
		severity := "error"
		switch {
		case diag.IsNote(d):
			severity = "info"
		case d.Warning:
			severity = warning
		}
		problems = append(problems, problem{
			Line: d.Line, Column: d.Column, Severity: severity,
			Message: pageWords.Replace(diag.NamedMessage(d)), Fix: pageWords.Replace(d.Fix),
			Detail: diag.DetailOf(d), Offer: offerIn(d.Fix),
		})
	}
	return problems
}
